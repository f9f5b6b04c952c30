//! Reading and writing `progress.toml`, also when it is damaged or from a newer release.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::lesson::{FORMAT, LessonError, read_toml};
use crate::i18n::{Message, msg};
use crate::source::{FileError, Source, read_bytes, save_bytes};

const FILE: &str = "progress.toml";
/// Where progress goes while [`FILE`] must be left as it is.
const PENDING_FILE: &str = "progress.pending.toml";

/// The contents of `progress.toml`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct ProgressFile {
    format: u32,
    /// The key of the lesson that is open.
    pub current: Option<String>,
    pub folders: Vec<String>,
    pub lessons: BTreeMap<String, LessonRecord>,
    /// What a later release wrote, kept for it.
    #[serde(flatten)]
    unknown: toml::Table,
}

/// The progress on one lesson.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct LessonRecord {
    pub stars: usize,
    pub hints: usize,
    #[serde(flatten)]
    unknown: toml::Table,
}

impl ProgressFile {
    /// Takes the best of its own and another's stars and hints.
    pub fn add_records(&mut self, other: &Self) {
        for (key, theirs) in &other.lessons {
            let record = self.lessons.entry(key.clone()).or_default();
            record.stars = record.stars.max(theirs.stars);
            record.hints = record.hints.max(theirs.hints);
        }
    }

    /// Takes another's open lesson if it has none, and the folders that it lacks.
    pub fn add_missing(&mut self, other: &Self) {
        if self.current.is_none() {
            self.current.clone_from(&other.current);
        }
        for folder in &other.folders {
            if !self.folders.contains(folder) {
                self.folders.push(folder.clone());
            }
        }
    }

    /// What can be read of a damaged file: each line that makes sense under its heading.
    fn salvage(text: &str) -> Self {
        let mut salvaged = Self::default();
        let mut heading = "";
        for line in text.lines().map(str::trim) {
            // Under a damaged heading, stars must not go to the lesson before.
            if !line.contains('=') && (line.contains(['[', ']']) || line.contains("lessons")) {
                heading = line;
            } else if let Ok(part) = toml::from_str::<Self>(&format!("{heading}\n{line}")) {
                salvaged.format = salvaged.format.max(part.format);
                salvaged.add_records(&part);
                salvaged.add_missing(&part);
            }
        }
        salvaged
    }
}

/// The state in which a progress file was found.
enum FileState {
    /// It is whole, or does not exist yet.
    Sound,
    Damaged,
    /// It stays as it is, for this reason: it is newer, or cannot be read or written.
    Protected(Message),
}

/// The progress that a folder holds.
pub(super) struct StoredProgress {
    pub contents: ProgressFile,
    state: FileState,
}

impl StoredProgress {
    /// Reads all that can be read, the pending progress included.
    pub fn read(folder: &Path) -> Self {
        let mut stored = Self::read_file(&folder.join(FILE));
        let pending = Self::read_file(&folder.join(PENDING_FILE)).contents;
        stored.contents.add_records(&pending);
        stored.contents.add_missing(&pending);
        stored
    }

    fn read_file(path: &Path) -> Self {
        let empty = |state| Self { contents: ProgressFile::default(), state };
        if !path.exists() {
            return empty(FileState::Sound);
        }
        let source = match Source::read(path) {
            Ok(source) => source,
            Err(error) => return empty(FileState::Protected(error.message())),
        };
        if let Ok(contents) = read_toml(&source) {
            return Self { contents, state: FileState::Sound };
        }
        let contents = ProgressFile::salvage(source.text());
        if contents.format > FORMAT {
            return empty(FileState::Protected(msg!("progress-newer")));
        }
        Self { contents, state: FileState::Damaged }
    }

    pub fn is_damaged(&self) -> bool {
        matches!(self.state, FileState::Damaged)
    }

    /// What to tell the user if some progress is out of reach.
    pub fn warning(&self) -> Option<LessonError> {
        let FileState::Protected(cause) = &self.state else { return None };
        Some(LessonError(msg!("progress-pending", cause = cause.clone())))
    }

    /// Saves the contents. A damaged file is first copied aside, and the result then says so.
    pub fn write(&mut self, folder: &Path) -> Result<Option<LessonError>, FileError> {
        self.contents.format = FORMAT;
        let path = folder.join(FILE);
        let pending = folder.join(PENDING_FILE);
        let text = toml::to_string(&self.contents)
            .map_err(|error| FileError::writing(&path, &std::io::Error::other(error)))?;
        make_folder(folder)?;
        let notice = match self.state {
            FileState::Protected(_) => return save_bytes(&pending, text.as_bytes()).map(|()| None),
            FileState::Sound => None,
            FileState::Damaged => {
                let aside = copy_aside(&path)?.display().to_string();
                Some(LessonError(msg!("progress-repaired", path = aside)))
            }
        };
        if let Err(error) = save_bytes(&path, text.as_bytes()) {
            save_bytes(&pending, text.as_bytes()).map_err(|_| error.clone())?;
            self.state = FileState::Protected(error.message());
            return Ok(None);
        }
        if matches!(Self::read_file(&pending).state, FileState::Sound) {
            let _ = fs::remove_file(pending);
        }
        Ok(notice)
    }
}

/// Copies a damaged file to a free name, unless an earlier try has. Returns the copy's path.
fn copy_aside(path: &Path) -> Result<PathBuf, FileError> {
    let bytes = read_bytes(path)?;
    let mut aside = path.with_extension("damaged.toml");
    for number in 2.. {
        if !aside.exists() || read_bytes(&aside).is_ok_and(|copy| copy == bytes) {
            break;
        }
        aside = path.with_extension(format!("damaged-{number}.toml"));
    }
    save_bytes(&aside, &bytes)?;
    Ok(aside)
}

pub(super) fn make_folder(folder: &Path) -> Result<(), FileError> {
    fs::create_dir_all(folder).map_err(|error| FileError::writing(folder, &error))
}
