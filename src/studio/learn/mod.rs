//! The Learn pane: a map of lessons, and for the open one its brief, hints, goals and stars.
//!
//! The learner's code is an ordinary file in the editor, so every other pane works on it. This pane
//! asks the shell to open, save or play that file, and judges its text on a worker.

mod goals;
mod map;
mod page;
mod prose;
mod shelf;
mod stars;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{Context, Ui};

pub use self::prose::blocks;
use self::shelf::Shelf;
use crate::campaign::{Desk, Judge, Lesson, LessonError, Progress, Verdict};
use crate::language::limits::StepLimit;
use crate::source::{Files, Origin, Source};
use crate::studio::worker::Worker;
use crate::words::{Language, Message};

/// What the pane asks of the shell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    /// Show the learner's file, on the island of this seed.
    Open { desk: Desk, seed: i32 },
    /// The same, and play it from the start.
    Watch { desk: Desk, seed: i32 },
    /// Save this file, if it is open.
    Save(PathBuf),
    /// Replace this file's text, as one edit that can be undone.
    Replace { path: PathBuf, text: String },
    /// Ask for a folder, and give it to [`Learn::open_folder`].
    ChooseFolder,
}

/// What the learner clicked.
enum Wish {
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

pub struct Learn {
    progress: Progress,
    /// The bundled campaign, then the teachers' folders.
    shelves: Vec<Shelf>,
    visit: Option<Visit>,
    /// Why the last click failed.
    failure: Option<Message>,
}

/// The open lesson.
struct Visit {
    lesson: Arc<Lesson>,
    judging: Worker<Report>,
    report: Option<Report>,
    /// The time at which the report came, from which its stars pop up.
    reported_at: f64,
}

/// The verdict on one text.
struct Report {
    strategy: Source,
    verdict: Result<Verdict, LessonError>,
}

impl Learn {
    /// Progress and code are kept in `data_folder`. Lessons are read when the pane is first shown.
    pub fn new(data_folder: &Path) -> Self {
        let progress = Progress::open(data_folder);
        let folders = progress.folders().map(|folder| Some(folder.to_owned()));
        let shelves = [None].into_iter().chain(folders).map(Shelf::new).collect();
        Self { progress, shelves, visit: None, failure: None }
    }

    /// Adds a teacher's lesson, or folder of lessons, to the map. A folder that is there already is read again.
    pub fn open_folder(&mut self, folder: &Path) {
        self.shelves.retain(|shelf| shelf.folder.as_deref() != Some(folder));
        self.shelves.push(Shelf::new(Some(folder.to_owned())));
        self.progress.remember_folder(folder, true);
        self.progress.set_current(None);
        self.visit = None;
    }

    /// `files` holds the texts that are open in the editor.
    pub fn show(&mut self, ui: &mut Ui, language: Language, files: &Files) -> Vec<Request> {
        self.poll(ui.ctx());
        let resumed = self.resume(files);
        let trouble = self.failure.as_ref().or(self.progress.error().map(|error| &error.0));
        let wish = match &self.visit {
            Some(visit) => {
                let code = open_text(files, &self.progress.desk(&visit.lesson).strategy);
                let place = self.shelves.iter().find_map(|shelf| shelf.place_of(&visit.lesson));
                page::Page { language, visit, progress: &self.progress, code, place, trouble }
                    .show(ui)
            }
            None => {
                map::Map { language, shelves: &self.shelves, progress: &self.progress, trouble }
                    .show(ui)
            }
        };
        let Some(wish) = wish.or(resumed) else { return Vec::new() };
        ui.ctx().request_repaint();
        let granted = self.grant(wish, ui.ctx(), language, files);
        self.failure = granted.as_ref().err().map(|error| error.0.clone());
        granted.unwrap_or_default()
    }

    /// A game has been watched to its end. If it was the open lesson's code, that is checked unasked.
    pub fn check_watched(&mut self, ctx: &Context, strategy: &Source) {
        let Some(visit) = self.visit.as_mut().filter(|visit| !visit.judging.is_busy()) else {
            return;
        };
        let is_code =
            *strategy.origin() == Origin::File(self.progress.desk(&visit.lesson).strategy);
        if is_code && visit.report.as_ref().is_none_or(|report| report.strategy != *strategy) {
            visit.check(ctx, strategy.clone());
        }
    }

    /// Takes in what the workers have finished.
    fn poll(&mut self, ctx: &Context) {
        self.shelves.iter_mut().for_each(|shelf| shelf.poll(ctx));
        let Some(visit) = &mut self.visit else { return };
        if let Some(report) = visit.judging.poll() {
            let stars = report.verdict.as_ref().map_or(0, Verdict::stars);
            if stars > self.progress.stars(&visit.lesson) {
                self.progress.earn(&visit.lesson, stars);
            }
            (visit.report, visit.reported_at) = (Some(report), ctx.input(|input| input.time));
        }
    }

    /// Goes back to the lesson that was open when the program last ended.
    fn resume(&mut self, files: &Files) -> Option<Wish> {
        let current = self.progress.current().filter(|_| self.visit.is_none())?;
        let lesson =
            self.shelves.iter().flat_map(Shelf::lessons).find(|lesson| lesson.key == current)?;
        self.visit = Some(Visit::new(lesson));
        // The editor restores its tabs, but nothing else restores a lesson's rival and seed.
        let is_open = open_text(files, &self.progress.desk(lesson).strategy).is_some();
        (is_open && (lesson.opponent.is_some() || lesson.seeds[0] != 0)).then_some(Wish::OpenCode)
    }

    fn grant(
        &mut self,
        wish: Wish,
        ctx: &Context,
        language: Language,
        files: &Files,
    ) -> Result<Vec<Request>, LessonError> {
        // The learner never has to think of saving: each step in a lesson does it.
        let desk = self.visit.as_ref().map(|visit| self.progress.desk(&visit.lesson));
        let mut requests: Vec<_> =
            desk.into_iter().map(|desk| Request::Save(desk.strategy)).collect();
        match (wish, &mut self.visit) {
            (Wish::Enter(lesson), _) => {
                requests.push(Request::Open {
                    desk: self.progress.lay_desk(&lesson, language)?,
                    seed: lesson.seeds[0],
                });
                self.progress.set_current(Some(&lesson));
                self.visit = Some(Visit::new(&lesson));
            }
            (Wish::Leave, _) => {
                self.progress.set_current(None);
                self.visit = None;
            }
            (Wish::ChooseFolder, _) => requests.push(Request::ChooseFolder),
            (Wish::CloseFolder(folder), _) => {
                self.shelves.retain(|shelf| shelf.folder.as_ref() != Some(&folder));
                self.progress.remember_folder(&folder, false);
            }
            (Wish::Hint, Some(Visit { lesson, .. })) => self.progress.open_hint(lesson),
            (Wish::OpenCode, Some(Visit { lesson, .. })) => {
                requests.push(Request::Open {
                    desk: self.progress.lay_desk(lesson, language)?,
                    seed: lesson.seeds[0],
                });
            }
            (Wish::Watch(seed), Some(Visit { lesson, .. })) => {
                requests
                    .push(Request::Watch { desk: self.progress.lay_desk(lesson, language)?, seed });
            }
            (Wish::Restart, Some(Visit { lesson, .. })) => {
                let text = lesson.starter(language).text().to_owned();
                requests.push(Request::Replace { path: self.progress.desk(lesson).strategy, text });
            }
            (Wish::Check, Some(visit)) => {
                let path = self.progress.desk(&visit.lesson).strategy;
                visit.check(
                    ctx,
                    open_text(files, &path).cloned().map_or_else(|| Source::read(&path), Ok)?,
                );
            }
            (Wish::Hint | Wish::OpenCode | Wish::Watch(_) | Wish::Restart | Wish::Check, None) => {}
        }
        Ok(requests)
    }
}

impl Visit {
    fn new(lesson: &Arc<Lesson>) -> Self {
        Self {
            lesson: Arc::clone(lesson),
            judging: Worker::default(),
            report: None,
            reported_at: 0.0,
        }
    }

    fn verdict(&self) -> Option<&Verdict> {
        self.report.as_ref()?.verdict.as_ref().ok()
    }

    fn check(&mut self, ctx: &Context, strategy: Source) {
        let lesson = Arc::clone(&self.lesson);
        self.judging.run(ctx, move |cancel| {
            let judge = Judge::new(&lesson, StepLimit::default());
            let verdict = judge.map(|judge| judge.judge(&strategy, cancel)).transpose()?;
            Some(Report { strategy, verdict })
        });
    }
}

fn open_text<'a>(files: &'a Files, path: &Path) -> Option<&'a Source> {
    files.open.iter().find(|source| matches!(source.origin(), Origin::File(open) if open == path))
}

#[cfg(test)]
mod tests;
