//! A folder that is read the same way whether it is bundled or on disk.

use std::fmt;
use std::fs;
use std::path::{Path, PathBuf};

use crate::source::{FileError, Source, bundled, find_file};

/// A lesson's or a course's folder, bundled or on disk.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Folder {
    /// A bundled folder, by its path inside `worlds/`.
    Bundled(String),
    Disk(PathBuf),
}

impl Folder {
    /// Reads a file by its name, in any letter case.
    pub fn read(&self, name: &str) -> Result<Option<Source>, FileError> {
        match self {
            Self::Bundled(path) => Ok(bundled::file(&format!("{path}/{name}"))),
            Self::Disk(path) => find_file(path, name).map(|file| Source::read(&file)).transpose(),
        }
    }

    /// Its subfolders, in the order of their names, where 2 comes before 10.
    pub fn subfolders(&self) -> Result<Vec<Self>, FileError> {
        let mut folders: Vec<_> = match self {
            Self::Bundled(path) => {
                let inside =
                    bundled::FOLDER.get_dir(path).into_iter().flat_map(|folder| folder.dirs());
                inside
                    .map(|folder| Self::Bundled(format!("{path}/{}", name_of(folder.path()))))
                    .collect()
            }
            Self::Disk(path) => {
                let entries =
                    fs::read_dir(path).map_err(|error| FileError::reading(path, &error))?;
                entries
                    .flatten()
                    .map(|entry| entry.path())
                    .filter(|path| path.is_dir())
                    .map(Self::Disk)
                    .collect()
            }
        };
        folders.sort_by_cached_key(|folder| {
            let name = folder.name();
            (split_number(&name).0.unwrap_or(u32::MAX), name.to_lowercase())
        });
        Ok(folders)
    }

    pub fn name(&self) -> String {
        match self {
            Self::Bundled(path) => name_of(Path::new(path)),
            Self::Disk(path) => name_of(&canonical(path)),
        }
    }

    /// The key that progress is stored under. It stays the same when a teacher's course is moved.
    pub fn key(&self) -> String {
        match self {
            Self::Bundled(_) => self.name(),
            Self::Disk(path) => {
                let course = canonical(path).parent().map(name_of).unwrap_or_default();
                format!("courses/{course}/{}", self.name())
            }
        }
    }
}

impl fmt::Display for Folder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bundled(path) => path.fmt(f),
            Self::Disk(path) => path.display().fmt(f),
        }
    }
}

fn canonical(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// Splits a folder's name into its number and the rest: `04-nearby` is lesson 4, called `nearby`.
pub(super) fn split_number(name: &str) -> (Option<u32>, &str) {
    let rest = name.trim_start_matches(|c: char| c.is_ascii_digit());
    let short = rest.trim_start_matches(['-', '_', ' ', '.']);
    (name[..name.len() - rest.len()].parse().ok(), if short.is_empty() { name } else { short })
}
