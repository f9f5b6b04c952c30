//! What a learner keeps between runs: stars, opened hints, teachers' folders, and their own code.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::folder::split_number;
use super::lesson::{FORMAT, Lesson, LessonError, OPPONENT, WORLD, read_toml};
use crate::i18n::Language;
use crate::language::ProgramKind;
use crate::source::comments::translated;
use crate::source::{FileError, Source, read_text, save_bytes};

const FILE: &str = "progress.toml";

/// The contents of `progress.toml`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
struct ProgressFile {
    format: u32,
    /// The key of the lesson that is open.
    current: Option<String>,
    folders: Vec<String>,
    lessons: BTreeMap<String, LessonRecord>,
    /// What a later release wrote, kept for it.
    #[serde(flatten)]
    unknown: toml::Table,
}

/// The progress on one lesson.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
struct LessonRecord {
    stars: usize,
    hints: usize,
    #[serde(flatten)]
    unknown: toml::Table,
}

/// A learner's progress. Each change is saved at once. When that fails, it still holds until the
/// program ends.
#[derive(Debug)]
pub struct Progress {
    folder: PathBuf,
    saved: ProgressFile,
    error: Option<LessonError>,
}

/// The files on which a learner works for one lesson. They are ordinary files, that every pane and `pils run` can use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LessonFiles {
    pub strategy: PathBuf,
    pub opponent: Option<PathBuf>,
}

impl Progress {
    /// Reads the progress in a data folder. It writes nothing until there is something to keep.
    pub fn open(data_folder: &Path) -> Self {
        let folder = data_folder.join("lessons");
        match read(&folder) {
            Ok(saved) => Self { folder, saved, error: None },
            Err(error) => Self { folder, saved: ProgressFile::default(), error: Some(error) },
        }
    }

    /// Why progress is not being kept.
    pub fn error(&self) -> Option<&LessonError> {
        self.error.as_ref()
    }

    /// The most stars ever earned on a lesson.
    pub fn stars(&self, lesson: &Lesson) -> usize {
        self.saved.lessons.get(&lesson.key).map_or(0, |record| record.stars.min(lesson.goals.len()))
    }

    /// The stars recorded under a lesson's key, for when the lesson itself is not at hand.
    pub fn stars_by_key(&self, key: &str) -> usize {
        self.saved.lessons.get(key).map_or(0, |record| record.stars.min(super::MAX_STARS))
    }

    pub fn hints_opened(&self, lesson: &Lesson) -> usize {
        self.saved.lessons.get(&lesson.key).map_or(0, |record| record.hints)
    }

    pub fn current(&self) -> Option<&str> {
        self.saved.current.as_deref()
    }

    pub fn folders(&self) -> impl Iterator<Item = &Path> {
        self.saved.folders.iter().map(Path::new)
    }

    pub fn record_stars(&mut self, lesson: &Lesson, stars: usize) {
        self.update_record(lesson, |record| record.stars = record.stars.max(stars));
    }

    pub fn open_hint(&mut self, lesson: &Lesson) {
        let opened = self.hints_opened(lesson).saturating_add(1);
        self.update_record(lesson, |record| record.hints = record.hints.max(opened));
    }

    pub fn set_current(&mut self, lesson: Option<&Lesson>) {
        self.update(|saved| saved.current = lesson.map(|lesson| lesson.key.clone()));
    }

    /// Adds a teacher's folder to those that open at the start, or takes it out.
    pub fn remember_folder(&mut self, folder: &Path, remembered: bool) {
        let folder = folder.to_string_lossy().into_owned();
        self.update(|saved| {
            saved.folders.retain(|known| *known != folder);
            saved.folders.extend(remembered.then(|| folder.clone()));
        });
    }

    /// The paths of a lesson's files, which may not exist yet.
    pub fn lesson_files(&self, lesson: &Lesson) -> LessonFiles {
        let folder = self.folder.join(&lesson.key);
        let name =
            format!("{}.{}", split_number(&lesson.name).1, ProgramKind::Strategy.extension());
        let name = if name.eq_ignore_ascii_case(OPPONENT) { format!("my-{name}") } else { name };
        LessonFiles {
            strategy: folder.join(name),
            opponent: lesson.opponent.as_ref().map(|_| folder.join(OPPONENT)),
        }
    }

    /// Creates a lesson's files: its world, its opponent and the starter code. The learner's own
    /// code is never replaced.
    pub fn create_lesson_files(
        &self,
        lesson: &Lesson,
        language: Language,
    ) -> Result<LessonFiles, FileError> {
        let folder = self.folder.join(&lesson.key);
        let lesson_files = self.lesson_files(lesson);
        make_folder(&folder)?;
        sync_copy(&folder.join(WORLD), &lesson.world, language)?;
        if let (Some(path), Some(opponent)) = (&lesson_files.opponent, &lesson.opponent) {
            sync_copy(path, opponent, language)?;
        }
        if !lesson_files.strategy.exists() {
            save_bytes(&lesson_files.strategy, lesson.starter(language).text().as_bytes())?;
        }
        Ok(lesson_files)
    }

    fn update_record(&mut self, lesson: &Lesson, change: impl Fn(&mut LessonRecord)) {
        self.update(|saved| change(saved.lessons.entry(lesson.key.clone()).or_default()));
    }

    /// Applies a change and saves it. The file is read again first: another window may have changed
    /// it, and what cannot be read is not overwritten.
    fn update(&mut self, change: impl Fn(&mut ProgressFile)) {
        let saved = read(&self.folder).and_then(|mut saved| {
            for (key, ours) in &self.saved.lessons {
                let record = saved.lessons.entry(key.clone()).or_default();
                record.stars = record.stars.max(ours.stars);
                record.hints = record.hints.max(ours.hints);
            }
            change(&mut saved);
            saved.format = FORMAT;
            write(&self.folder, &saved)?;
            Ok(saved)
        });
        match saved {
            Ok(saved) => {
                self.saved = saved;
                self.error = None;
            }
            Err(error) => {
                change(&mut self.saved);
                self.error = Some(error);
            }
        }
    }
}

fn read(folder: &Path) -> Result<ProgressFile, LessonError> {
    let path = folder.join(FILE);
    if path.exists() { read_toml(&Source::read(&path)?) } else { Ok(ProgressFile::default()) }
}

fn write(folder: &Path, saved: &ProgressFile) -> Result<(), FileError> {
    let path = folder.join(FILE);
    let text = toml::to_string(saved)
        .map_err(|error| FileError::writing(&path, &std::io::Error::other(error)))?;
    make_folder(folder)?;
    save_bytes(&path, text.as_bytes())
}

fn make_folder(folder: &Path) -> Result<(), FileError> {
    fs::create_dir_all(folder).map_err(|error| FileError::writing(folder, &error))
}

/// Makes a file match the lesson's original, since what the learner watches must be what is judged.
/// A copy that differs is renamed, not lost.
fn sync_copy(path: &Path, original: &Source, language: Language) -> Result<(), FileError> {
    let found = read_text(path).ok().map(|(text, _)| text);
    let is_in = |language| found.as_deref() == Some(translated(original, language).text());
    if is_in(language) {
        return Ok(());
    }
    if path.exists() && !Language::ALL.into_iter().any(is_in) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let mut places = (1..).map(|number: u32| path.with_file_name(format!("old{number}{name}")));
        if let Some(aside) = places.find(|place| !place.exists()) {
            fs::rename(path, &aside).map_err(|error| FileError::writing(&aside, &error))?;
        }
    }
    save_bytes(path, translated(original, language).text().as_bytes())
}
