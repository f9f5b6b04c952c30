//! What is kept of a crash, and what the user is told of it.

use std::backtrace::Backtrace;
use std::env::consts::{ARCH, OS};
use std::panic::PanicHookInfo;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::i18n::{Language, tr};
use crate::source;

/// A panic that ended the window.
pub struct Crash {
    /// The panic's message, place and backtrace.
    pub details: String,
    /// Whether every unsaved edit reached the recovery file.
    pub is_work_safe: bool,
}

/// The details of a panic, for its report. Call it from the panic hook, where the stack is whole.
pub fn describe(panic: &PanicHookInfo) -> String {
    format!("{panic}\n\n{}", Backtrace::force_capture())
}

impl Crash {
    /// Writes the report, in the data folder or else the temporary one. Returns the text for the
    /// user.
    pub fn report(&self, data_folder: &Path, language: Language) -> String {
        let folders = [data_folder.join("crashes"), std::env::temp_dir()];
        let work = match self.is_work_safe {
            true => tr!(language, "launch-crashed"),
            false => tr!(language, "launch-crashed-unsaved"),
        };
        let report = match folders.iter().find_map(|folder| self.write_in(folder)) {
            Some(path) => tr!(language, "launch-report", path = path.display().to_string()),
            None => tr!(language, "launch-no-report"),
        };
        format!("{work}\n\n{report}")
    }

    fn write_in(&self, folder: &Path) -> Option<PathBuf> {
        let seconds = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
        let path = folder.join(format!("pils-studio-crash-{seconds}.txt"));
        let version = env!("CARGO_PKG_VERSION");
        let text = format!("PILS Studio {version}, on {OS} {ARCH}\n\n{}\n", self.details);
        std::fs::create_dir_all(folder).ok()?;
        source::save_bytes(&path, text.as_bytes()).ok()?;
        Some(path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The text for the user, and that of the file which its last line names.
    fn report(is_work_safe: bool, data_folder: &Path) -> (String, String) {
        let crash = Crash { details: "index out of bounds".to_owned(), is_work_safe };
        let text = crash.report(data_folder, Language::English);
        let path = text.lines().last().unwrap();
        let written = std::fs::read_to_string(path).unwrap();
        std::fs::remove_file(path).unwrap();
        (text, written)
    }

    #[test]
    fn the_user_is_told_that_the_work_is_safe_and_where_the_report_is() {
        let folder = tempfile::tempdir().unwrap();
        let (text, written) = report(true, folder.path());
        assert!(text.contains("Your work is safe"), "{text}");
        assert!(text.contains(folder.path().to_str().unwrap()), "{text}");
        assert!(written.contains("index out of bounds") && written.contains(OS), "{written}");
    }

    #[test]
    fn without_a_data_folder_nothing_is_promised_and_there_is_still_a_report() {
        let not_a_folder = tempfile::NamedTempFile::new().unwrap();
        let (text, written) = report(false, not_a_folder.path());
        assert!(!text.contains("is safe"), "{text}");
        assert!(written.contains("index out of bounds"), "{written}");
    }
}
