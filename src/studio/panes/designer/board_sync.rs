//! Keeps a document's board in step with its text, and writes painted changes into that text.

use std::collections::VecDeque;
use std::sync::Arc;

use egui::Context;

use crate::design::{
    self, BoardChange, Drawing, PaintError, Painted, TracedWorld, WorldBuildError,
};
use crate::i18n::Language;
use crate::language::limits::StepLimit;
use crate::source::Span;
use crate::studio::model::documents::{Document, Revision};
use crate::studio::model::task::Task;

/// The inputs that a board is built from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BoardKey {
    pub revision: Revision,
    pub seed: i32,
    pub steps: StepLimit,
}

/// A built world, with the inputs that it was built from.
#[derive(Clone)]
pub struct BuiltBoard {
    pub key: BoardKey,
    pub traced: Arc<TracedWorld>,
}

/// The result of a build job or a paint job.
enum JobResult {
    Built(Result<TracedWorld, WorldBuildError>),
    Painted(Result<Painted, PaintError>),
}

/// Rebuilds the board when the text changes, and turns queued changes into text edits, both in the
/// background.
#[derive(Default)]
pub struct BoardSync {
    task: Task<BoardKey, JobResult>,
    built: Option<BuiltBoard>,
    /// Why the current text gives no board.
    build_error: Option<WorldBuildError>,
    /// Changes that are shown but not yet written, the oldest first.
    pending: VecDeque<BoardChange>,
    shown: Option<Drawing>,
    /// Counts the changes to `shown`.
    version: u64,
    /// The language of the last update, kept so that writing can go on while the pane is hidden.
    language: Language,
    /// The last change that could not be written, and why.
    pub refused: Option<(BoardChange, PaintError)>,
}

impl BoardSync {
    /// The last good build.
    pub fn built(&self) -> Option<&BuiltBoard> {
        self.built.as_ref()
    }

    /// The last good build, if its spans are those of the current text.
    pub fn current(&self) -> Option<&BuiltBoard> {
        self.built().filter(|built| self.task.is_for(&built.key))
    }

    /// The last good build's drawing, with the pending changes applied.
    pub fn shown(&self) -> Option<&Drawing> {
        self.shown.as_ref()
    }

    pub fn version(&self) -> u64 {
        self.version
    }

    pub fn build_error(&self) -> Option<&WorldBuildError> {
        self.build_error.as_ref()
    }

    pub fn is_busy(&self) -> bool {
        self.task.is_running() || self.is_writing()
    }

    pub fn is_writing(&self) -> bool {
        !self.pending.is_empty()
    }

    /// Queues a change. It shows at once, and becomes one undo step when it is written.
    pub fn queue_change(&mut self, change: BoardChange) {
        if let Some(shown) = self.shown.as_mut().filter(|_| self.build_error.is_none()) {
            change.preview(shown);
            self.pending.push_back(change);
            self.refused = None;
            self.version += 1;
        }
    }

    /// Takes back the last change, whether or not it has reached the text.
    pub fn undo(&mut self, document: &mut Document) {
        if self.pending.pop_back().is_none() {
            return document.undo();
        }
        if self.pending.is_empty() && self.current().is_some() {
            self.task.stop();
        }
        self.refresh_shown();
    }

    /// Updates only while work is under way, so that a hidden pane finishes its writes but is not
    /// rebuilt at each edit.
    pub fn update_if_busy(&mut self, ctx: &Context, document: &mut Document) {
        if let Some(requested) = self.task.key().copied().filter(|_| self.is_busy()) {
            self.update(ctx, document, requested.seed, requested.steps, self.language);
        }
    }

    /// Takes the task's result, then starts a build if the inputs have changed, or else writes
    /// the next pending change.
    pub fn update(
        &mut self,
        ctx: &Context,
        document: &mut Document,
        seed: i32,
        steps: StepLimit,
        language: Language,
    ) {
        self.language = language;
        if self.task.poll() && self.task.failure().is_some() {
            self.give_up();
        }
        while let Some(finished) = self.task.take()
            && let Some(&requested) = self.task.key()
        {
            self.receive(finished, requested, document);
        }
        let key = BoardKey { revision: document.revision(), seed, steps };
        if !self.task.is_for(&key) {
            let snapshot = document.snapshot();
            self.refused = None;
            self.task.start_stoppable(ctx, key, move |cancel| {
                Some(JobResult::Built(TracedWorld::build(&snapshot.source(), seed, steps, cancel)))
            });
        } else if let (Some(change), Some(built)) = (self.pending.front(), self.current())
            && !self.task.is_running()
        {
            let change = change.clone();
            let traced = built.traced.clone();
            self.task.start_stoppable(ctx, key, move |cancel| {
                Some(JobResult::Painted(design::paint(&traced, &change, language, cancel)))
            });
        }
    }

    fn receive(&mut self, finished: JobResult, requested: BoardKey, document: &mut Document) {
        match finished {
            JobResult::Built(Ok(traced)) => self.set_built(traced, requested),
            JobResult::Built(Err(error)) => self.set_build_error(error),
            // The text has changed meanwhile. The change waits, to be painted on the new one.
            JobResult::Painted(_) if document.revision() != requested.revision => {}
            JobResult::Painted(Ok(Painted { edits, traced })) if document.apply(&edits) => {
                let change = self.pending.pop_front().filter(|_| !edits.is_empty());
                if let Some(span) = change.and_then(|change| written_at(&change, &traced)) {
                    document.scroll_to(span);
                }
                let key = BoardKey { revision: document.revision(), ..requested };
                // Painting has built the new text already.
                self.task.set_result(key, JobResult::Built(Ok(traced)));
            }
            JobResult::Painted(result) => {
                self.refuse(result.err().unwrap_or(PaintError::Unwritable))
            }
        }
    }

    fn set_built(&mut self, traced: TracedWorld, key: BoardKey) {
        self.built = Some(BuiltBoard { key, traced: Arc::new(traced) });
        self.build_error = None;
        self.refresh_shown();
    }

    fn set_build_error(&mut self, error: WorldBuildError) {
        self.build_error = Some(error);
        self.pending.clear();
        self.refresh_shown();
    }

    /// Drops the work of a job that gave no result, since trying it again would never end.
    fn give_up(&mut self) {
        if self.current().is_some() {
            self.refuse(PaintError::Unwritable);
        } else {
            self.set_build_error(WorldBuildError::Cancelled);
        }
    }

    fn refuse(&mut self, refusal: PaintError) {
        self.refused = self.pending.pop_front().map(|change| (change, refusal));
        self.refresh_shown();
    }

    fn refresh_shown(&mut self) {
        self.version += 1;
        self.shown = self.built.as_ref().map(|built| built.traced.drawing.clone());
        if let Some(shown) = &mut self.shown {
            for change in &self.pending {
                change.preview(shown);
            }
        }
    }
}

/// The statement that now sets the last square of a stroke.
fn written_at(change: &BoardChange, traced: &TracedWorld) -> Option<Span> {
    let BoardChange::Tiles(patch) = change else { return None };
    let write_site = traced.write_site(patch.last()?.0)?;
    Some(write_site.call.unwrap_or(write_site.set))
}
