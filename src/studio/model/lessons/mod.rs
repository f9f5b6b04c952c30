//! The courses, the learner's progress, and the open lesson.

mod course_entry;
mod islands;
mod open_lesson;
mod run_result;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::Context;

pub use self::course_entry::{CourseEntry, LessonPosition, LoadedCourse};
pub use self::open_lesson::{LastTry, OpenLesson, RunPhase};
pub use self::run_result::RunResult;
use crate::campaign::{Lesson, Progress};
use crate::i18n::Message;

/// The state that the Learn pane shows.
pub struct Lessons {
    pub progress: Progress,
    /// The bundled campaign, then the teachers' folders.
    pub courses: Vec<CourseEntry>,
    pub open: Option<OpenLesson>,
    /// Why the last command failed.
    pub failure: Option<Message>,
    /// The error that the user has closed.
    dismissed: Option<Message>,
}

impl Lessons {
    /// Reads the progress that is kept in `data_folder`. The courses are read by [`Self::update`].
    pub fn new(data_folder: &Path) -> Self {
        let progress = Progress::open(data_folder);
        let folders = progress.folders().map(|folder| Some(folder.to_owned()));
        let courses = [None].into_iter().chain(folders).map(CourseEntry::new).collect();
        Self { progress, courses, open: None, failure: None, dismissed: None }
    }

    /// Adds a teacher's lesson, or folder of lessons, to the map. A folder that is there already is
    /// read again.
    pub fn open_folder(&mut self, folder: &Path) {
        self.courses.retain(|entry| entry.folder.as_deref() != Some(folder));
        self.courses.push(CourseEntry::new(Some(folder.to_owned())));
        self.progress.remember_folder(folder, true);
        self.leave();
    }

    pub fn close_folder(&mut self, folder: PathBuf) {
        self.courses.retain(|entry| entry.folder.as_ref() != Some(&folder));
        self.progress.remember_folder(&folder, false);
    }

    /// Goes back to the map.
    pub fn leave(&mut self) {
        self.progress.set_current(None);
        self.open = None;
    }

    /// Reads the courses, and takes in the open lesson's background work.
    pub fn update(&mut self, ctx: &Context) {
        for entry in &mut self.courses {
            entry.update(ctx);
        }
        if let Some(open) = &mut self.open {
            open.poll();
        }
    }

    /// The lesson that was open when the program last ended, once its course is read.
    pub fn lesson_to_resume(&self) -> Option<Arc<Lesson>> {
        let key = self.progress.current().filter(|_| self.open.is_none())?;
        self.courses.iter().flat_map(CourseEntry::lessons).find(|lesson| lesson.key == key).cloned()
    }

    /// Whether a lesson is to be resumed from a course that is still being read.
    pub fn is_resuming(&self) -> bool {
        self.progress.current().is_some() && self.courses.iter().any(CourseEntry::is_loading)
    }

    pub fn position_of(&self, lesson: &Arc<Lesson>) -> Option<LessonPosition<'_>> {
        self.courses.iter().find_map(|entry| entry.position_of(lesson))
    }

    /// Why the last command failed, or what went wrong with progress, until that is dismissed.
    pub fn error(&self) -> Option<&Message> {
        let in_progress = self.progress.error().map(|error| &error.0);
        self.failure
            .as_ref()
            .or(in_progress.filter(|error| Some(*error) != self.dismissed.as_ref()))
    }

    pub fn dismiss_error(&mut self) {
        if self.failure.take().is_none() {
            self.dismissed = self.progress.error().map(|error| error.0.clone());
        }
    }
}
