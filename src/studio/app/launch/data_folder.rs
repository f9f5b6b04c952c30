//! Finding the folder that holds the settings, the unsaved edits and the lessons' progress.

use std::path::{Path, PathBuf};

/// The environment variable that names another data folder, as on a shared computer.
const VARIABLE: &str = "PILS_STUDIO_DATA";
/// The folder that makes a copy portable, when it stands beside the program.
const PORTABLE: &str = "pils-data";

/// The folder that the environment names, else the portable one, else the system's usual one.
pub fn find() -> PathBuf {
    let named = std::env::var_os(VARIABLE).filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let folder = named
        .or_else(|| portable(&std::env::current_exe().ok()?))
        .or_else(usual)
        .unwrap_or_else(|| std::env::temp_dir().join("pils-studio"));
    std::path::absolute(&folder).unwrap_or(folder)
}

fn portable(program: &Path) -> Option<PathBuf> {
    Some(dunce::simplified(program).with_file_name(PORTABLE)).filter(|folder| folder.is_dir())
}

fn usual() -> Option<PathBuf> {
    Some(directories::ProjectDirs::from("", "", "PILS Studio")?.data_dir().to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_is_portable_once_the_folder_stands_beside_it() {
        let stick = tempfile::tempdir().unwrap();
        let program = stick.path().join("pils-studio.exe");
        assert_eq!(portable(&program), None);
        let folder = stick.path().join("pils-data");
        std::fs::create_dir(&folder).unwrap();
        assert_eq!(portable(&program), Some(folder));
    }
}
