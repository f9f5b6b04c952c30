//! The Learn pane: a map of lessons, and for the open one its brief, hints, goals and stars.
//!
//! The learner's code is an ordinary file in the editor, so every other pane works on it. This pane
//! asks the shell to open, save or play that file, and judges its text on a worker.

mod course_entry;
mod goals;
mod map;
mod page;
mod stars;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{Context, Ui};

use self::course_entry::CourseEntry;
use crate::campaign::{Judge, Lesson, LessonError, LessonVerdict, Progress};
use crate::i18n::{Language, Message};
use crate::language::limits::StepLimit;
use crate::source::{FileLoader, Origin, Source};
use crate::studio::model::commands::LearnRequest;
use crate::studio::model::worker::Worker;

/// What the learner clicked.
enum LearnAction {
    Enter(Arc<Lesson>),
    Leave,
    OpenCode,
    Hint,
    Check,
    Watch(i32),
    Restart,
    ChooseFolder,
    CloseFolder(PathBuf),
}

/// The Learn pane: the courses, the learner's progress, and the open lesson.
pub struct Learn {
    progress: Progress,
    /// The bundled campaign, then the teachers' folders.
    courses: Vec<CourseEntry>,
    open_lesson: Option<OpenLesson>,
    /// Why the last click failed.
    failure: Option<Message>,
}

/// The open lesson.
struct OpenLesson {
    lesson: Arc<Lesson>,
    judging: Worker<CheckReport>,
    report: Option<CheckReport>,
    /// The time at which the report came, from which its stars pop up.
    reported_at: f64,
}

/// The verdict on one text.
struct CheckReport {
    strategy: Source,
    verdict: Result<LessonVerdict, LessonError>,
}

impl Learn {
    /// Creates the pane, with progress and code kept in `data_folder`. Lessons are read when the
    /// pane is first shown.
    pub fn new(data_folder: &Path) -> Self {
        let progress = Progress::open(data_folder);
        let folders = progress.folders().map(|folder| Some(folder.to_owned()));
        let courses = [None].into_iter().chain(folders).map(CourseEntry::new).collect();
        Self { progress, courses, open_lesson: None, failure: None }
    }

    /// Adds a teacher's lesson, or folder of lessons, to the map. A folder that is there already is read again.
    pub fn open_folder(&mut self, folder: &Path) {
        self.courses.retain(|entry| entry.folder.as_deref() != Some(folder));
        self.courses.push(CourseEntry::new(Some(folder.to_owned())));
        self.progress.remember_folder(folder, true);
        self.progress.set_current(None);
        self.open_lesson = None;
    }

    /// Shows the open lesson, or else the map. `files` holds the texts that are open in the editor.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        language: Language,
        files: &FileLoader,
    ) -> Vec<LearnRequest> {
        self.poll(ui.ctx());
        let resumed = self.resume(files);
        let trouble = self.failure.as_ref().or(self.progress.error().map(|error| &error.0));
        let action = match &self.open_lesson {
            Some(open_lesson) => {
                let code =
                    open_text(files, &self.progress.lesson_files(&open_lesson.lesson).strategy);
                let position =
                    self.courses.iter().find_map(|entry| entry.position_of(&open_lesson.lesson));
                page::LessonPage {
                    language,
                    open_lesson,
                    progress: &self.progress,
                    code,
                    position,
                    error: trouble,
                }
                .show(ui)
            }
            None => map::LessonMap {
                language,
                courses: &self.courses,
                progress: &self.progress,
                error: trouble,
            }
            .show(ui),
        };
        let Some(action) = action.or(resumed) else { return Vec::new() };
        ui.ctx().request_repaint();
        let result = self.handle(action, ui.ctx(), language, files);
        self.failure = result.as_ref().err().map(|error| error.0.clone());
        result.unwrap_or_default()
    }

    /// Checks the open lesson's code automatically, if it is the strategy of a game that was just
    /// watched to its end.
    pub fn check_watched(&mut self, ctx: &Context, strategy: &Source) {
        let Some(open_lesson) =
            self.open_lesson.as_mut().filter(|open_lesson| !open_lesson.judging.is_busy())
        else {
            return;
        };
        let is_code = *strategy.origin()
            == Origin::File(self.progress.lesson_files(&open_lesson.lesson).strategy);
        if is_code && open_lesson.report.as_ref().is_none_or(|report| report.strategy != *strategy)
        {
            open_lesson.check(ctx, strategy.clone());
        }
    }

    /// Takes the workers' results, and records the stars earned.
    fn poll(&mut self, ctx: &Context) {
        for entry in &mut self.courses {
            entry.poll(ctx);
        }
        let Some(open_lesson) = &mut self.open_lesson else { return };
        if let Some(report) = open_lesson.judging.poll() {
            let stars = report.verdict.as_ref().map_or(0, LessonVerdict::stars);
            if stars > self.progress.stars(&open_lesson.lesson) {
                self.progress.record_stars(&open_lesson.lesson, stars);
            }
            open_lesson.report = Some(report);
            open_lesson.reported_at = ctx.input(|input| input.time);
        }
    }

    /// Goes back to the lesson that was open when the program last ended.
    fn resume(&mut self, files: &FileLoader) -> Option<LearnAction> {
        let current = self.progress.current().filter(|_| self.open_lesson.is_none())?;
        let lesson = self
            .courses
            .iter()
            .flat_map(CourseEntry::lessons)
            .find(|lesson| lesson.key == current)?;
        self.open_lesson = Some(OpenLesson::new(lesson));
        // The editor restores its tabs, but nothing else restores a lesson's rival and seed.
        let is_open = open_text(files, &self.progress.lesson_files(lesson).strategy).is_some();
        (is_open && (lesson.opponent.is_some() || lesson.seeds[0] != 0))
            .then_some(LearnAction::OpenCode)
    }

    /// Applies a click, and returns what the shell must do for it.
    fn handle(
        &mut self,
        action: LearnAction,
        ctx: &Context,
        language: Language,
        files: &FileLoader,
    ) -> Result<Vec<LearnRequest>, LessonError> {
        // The learner never has to think of saving: each step in a lesson does it.
        let lesson_files = self
            .open_lesson
            .as_ref()
            .map(|open_lesson| self.progress.lesson_files(&open_lesson.lesson));
        let mut requests: Vec<_> = lesson_files
            .into_iter()
            .map(|lesson_files| LearnRequest::Save(lesson_files.strategy))
            .collect();
        match (action, &mut self.open_lesson) {
            (LearnAction::Enter(lesson), _) => {
                requests.push(LearnRequest::Open {
                    lesson_files: self.progress.create_lesson_files(&lesson, language)?,
                    seed: lesson.seeds[0],
                });
                self.progress.set_current(Some(&lesson));
                self.open_lesson = Some(OpenLesson::new(&lesson));
            }
            (LearnAction::Leave, _) => {
                self.progress.set_current(None);
                self.open_lesson = None;
            }
            (LearnAction::ChooseFolder, _) => requests.push(LearnRequest::ChooseFolder),
            (LearnAction::CloseFolder(folder), _) => {
                self.courses.retain(|entry| entry.folder.as_ref() != Some(&folder));
                self.progress.remember_folder(&folder, false);
            }
            (LearnAction::Hint, Some(OpenLesson { lesson, .. })) => self.progress.open_hint(lesson),
            (LearnAction::OpenCode, Some(OpenLesson { lesson, .. })) => {
                requests.push(LearnRequest::Open {
                    lesson_files: self.progress.create_lesson_files(lesson, language)?,
                    seed: lesson.seeds[0],
                });
            }
            (LearnAction::Watch(seed), Some(OpenLesson { lesson, .. })) => {
                requests.push(LearnRequest::Watch {
                    lesson_files: self.progress.create_lesson_files(lesson, language)?,
                    seed,
                });
            }
            (LearnAction::Restart, Some(OpenLesson { lesson, .. })) => {
                let text = lesson.starter(language).text().to_owned();
                requests.push(LearnRequest::Replace {
                    path: self.progress.lesson_files(lesson).strategy,
                    text,
                });
            }
            (LearnAction::Check, Some(open_lesson)) => {
                let path = self.progress.lesson_files(&open_lesson.lesson).strategy;
                open_lesson.check(
                    ctx,
                    open_text(files, &path).cloned().map_or_else(|| Source::read(&path), Ok)?,
                );
            }
            (
                LearnAction::Hint
                | LearnAction::OpenCode
                | LearnAction::Watch(_)
                | LearnAction::Restart
                | LearnAction::Check,
                None,
            ) => {}
        }
        Ok(requests)
    }
}

impl OpenLesson {
    fn new(lesson: &Arc<Lesson>) -> Self {
        Self {
            lesson: Arc::clone(lesson),
            judging: Worker::default(),
            report: None,
            reported_at: 0.0,
        }
    }

    fn verdict(&self) -> Option<&LessonVerdict> {
        self.report.as_ref()?.verdict.as_ref().ok()
    }

    fn check(&mut self, ctx: &Context, strategy: Source) {
        let lesson = Arc::clone(&self.lesson);
        self.judging.run(ctx, move |cancel| {
            let judge = Judge::new(&lesson, StepLimit::default());
            let verdict = judge.map(|judge| judge.judge(&strategy, cancel)).transpose()?;
            Some(CheckReport { strategy, verdict })
        });
    }
}

fn open_text<'a>(files: &'a FileLoader, path: &Path) -> Option<&'a Source> {
    files.open.iter().find(|source| matches!(source.origin(), Origin::File(open) if open == path))
}

#[cfg(test)]
mod tests;
