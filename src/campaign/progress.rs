//! What a learner keeps between runs: stars, opened hints, teachers' folders, and their own code.

use std::fs;
use std::path::{Path, PathBuf};

use super::folder::split_number;
use super::lesson::{Lesson, LessonError, OPPONENT, WORLD};
use super::progress_file::{LessonRecord, ProgressFile, StoredProgress, make_folder};
use crate::i18n::Language;
use crate::language::ProgramKind;
use crate::source::comments::translated;
use crate::source::{FileError, Source, read_text, save_bytes};

/// A learner's progress. Each change is saved at once. When that fails, it still holds until the
/// program ends.
#[derive(Debug)]
pub struct Progress {
    folder: PathBuf,
    saved: ProgressFile,
    error: Option<LessonError>,
    repair_notice: Option<LessonError>,
}

/// The files on which a learner works for one lesson. They are ordinary files, that every pane and `pils run` can use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LessonFiles {
    pub strategy: PathBuf,
    pub opponent: Option<PathBuf>,
    /// The new names of edited copies of the world or the opponent, if creating the files met any.
    pub set_aside: Vec<PathBuf>,
}

impl LessonFiles {
    /// The copy of the lesson's world, which the strategy imports.
    pub fn world(&self) -> PathBuf {
        self.strategy.with_file_name(WORLD)
    }
}

impl Progress {
    /// Reads the progress in a data folder. It writes nothing until there is something to keep,
    /// or to repair.
    pub fn open(data_folder: &Path) -> Self {
        let folder = data_folder.join("lessons");
        let stored = StoredProgress::read(&folder);
        let is_damaged = stored.is_damaged();
        let error = stored.warning();
        let mut progress = Self { folder, saved: stored.contents, error, repair_notice: None };
        if is_damaged {
            progress.update(|_| {});
        }
        progress
    }

    /// Why progress is not being kept as usual, or what was done about a damaged file.
    pub fn error(&self) -> Option<&LessonError> {
        self.error.as_ref().or(self.repair_notice.as_ref())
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
            set_aside: Vec::new(),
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
        let mut lesson_files = self.lesson_files(lesson);
        make_folder(&folder)?;
        lesson_files.set_aside.extend(sync_copy(&folder.join(WORLD), &lesson.world, language)?);
        if let (Some(path), Some(opponent)) = (&lesson_files.opponent, &lesson.opponent) {
            lesson_files.set_aside.extend(sync_copy(path, opponent, language)?);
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
        let mut stored = StoredProgress::read(&self.folder);
        if stored.is_damaged() {
            // This window read the file while it was whole.
            stored.contents.add_missing(&self.saved);
        }
        stored.contents.add_records(&self.saved);
        change(&mut stored.contents);
        match stored.write(&self.folder) {
            Ok(repair_notice) => {
                self.error = stored.warning();
                self.repair_notice = repair_notice.or(self.repair_notice.take());
                self.saved = stored.contents;
            }
            Err(error) => {
                change(&mut self.saved);
                self.error = Some(error.into());
            }
        }
    }
}

/// Makes a file match the lesson's original. A copy that was edited is renamed, not lost: its new
/// path is returned.
fn sync_copy(
    path: &Path,
    original: &Source,
    language: Language,
) -> Result<Option<PathBuf>, FileError> {
    let found = read_text(path).ok().map(|(text, _)| text);
    if found.as_deref() == Some(translated(original, language).text()) {
        return Ok(None);
    }
    let mut aside = None;
    if path.exists() && !found.is_some_and(|text| is_unedited_copy(&text, original)) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let mut places = (1..).map(|number: u32| path.with_file_name(format!("old{number}{name}")));
        aside = places.find(|place| !place.exists());
    }
    if let Some(aside) = &aside {
        fs::rename(path, aside).map_err(|error| FileError::writing(aside, &error))?;
    }
    save_bytes(path, translated(original, language).text().as_bytes())?;
    Ok(aside)
}

/// Whether a text is a lesson's own, with its comments in any language.
pub fn is_unedited_copy(text: &str, original: &Source) -> bool {
    Language::ALL.into_iter().any(|language| translated(original, language).text() == text)
}
