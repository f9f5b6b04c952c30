//! A document's board, kept in step with its text, and the changes on their way into that text.

use std::collections::VecDeque;
use std::sync::Arc;

use egui::Context;

use crate::design::{self, Change, Draft, Drawing, Painted, Refusal, Unbuilt};
use crate::language::limits::StepLimit;
use crate::source::Span;
use crate::studio::documents::{Document, Revision};
use crate::studio::worker::Worker;
use crate::words::Language;

/// What a board is built from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    pub revision: Revision,
    pub seed: i32,
    pub steps: StepLimit,
}

#[derive(Clone)]
pub struct Built {
    pub stamp: Stamp,
    pub draft: Arc<Draft>,
}

enum Done {
    Built(Result<Draft, Unbuilt>),
    Painted(Result<Painted, Refusal>),
}

#[derive(Default)]
pub struct Easel {
    worker: Worker<Done>,
    /// What the worker's job, or its last one, started from.
    asked: Option<Stamp>,
    built: Option<Built>,
    /// Why the present text gives no board.
    trouble: Option<Unbuilt>,
    /// Changes that are shown but not yet written, the oldest first.
    waiting: VecDeque<Change>,
    shown: Option<Drawing>,
    /// Counts the changes to `shown`.
    version: u64,
    /// What is needed to go on while the pane is hidden.
    language: Language,
    pub refused: Option<(Change, Refusal)>,
}

impl Easel {
    /// The last good build.
    pub fn built(&self) -> Option<&Built> {
        self.built.as_ref()
    }

    /// That build, if its spans are those of the present text.
    pub fn current(&self) -> Option<&Built> {
        self.built().filter(|built| Some(built.stamp) == self.asked)
    }

    /// That build, with the changes that are still on their way.
    pub fn shown(&self) -> Option<&Drawing> {
        self.shown.as_ref()
    }

    pub fn version(&self) -> u64 {
        self.version
    }

    pub fn trouble(&self) -> Option<&Unbuilt> {
        self.trouble.as_ref()
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy() || self.is_writing()
    }

    pub fn is_writing(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// The change shows at once, and becomes one undo step as soon as it is written.
    pub fn change(&mut self, change: Change) {
        if let Some(shown) = self.shown.as_mut().filter(|_| self.trouble.is_none()) {
            change.preview(shown);
            self.waiting.push_back(change);
            (self.refused, self.version) = (None, self.version + 1);
        }
    }

    /// Takes back the last change, whether or not it has reached the text.
    pub fn undo(&mut self, document: &mut Document) {
        if self.waiting.pop_back().is_none() {
            return document.undo();
        }
        if self.waiting.is_empty() && self.current().is_some() {
            self.worker.cancel();
        }
        self.reshow();
    }

    /// Goes on writing, but builds nothing that no one would see.
    pub fn rest(&mut self, ctx: &Context, document: &mut Document) {
        if let Some(asked) = self.asked.filter(|_| self.is_busy()) {
            self.update(ctx, document, asked.seed, asked.steps, self.language);
        }
    }

    pub fn update(
        &mut self,
        ctx: &Context,
        document: &mut Document,
        seed: i32,
        steps: StepLimit,
        language: Language,
    ) {
        self.language = language;
        let was_busy = self.worker.is_busy();
        match (self.worker.poll(), self.asked) {
            (Some(done), Some(asked)) => self.receive(done, asked, document),
            // The job died. Trying it again would never end.
            _ if was_busy && !self.worker.is_busy() => self.refuse(Refusal::Unwritable),
            _ => {}
        }
        let stamp = Stamp { revision: document.revision(), seed, steps };
        if self.asked.replace(stamp) != Some(stamp) {
            let snapshot = document.snapshot();
            self.refused = None;
            self.worker.run(ctx, move |cancel| {
                Some(Done::Built(Draft::build(&snapshot.source(), seed, steps, cancel)))
            });
        } else if let (Some(change), Some(built)) = (self.waiting.front(), self.current())
            && !self.worker.is_busy()
        {
            let (change, draft) = (change.clone(), built.draft.clone());
            self.worker.run(ctx, move |cancel| {
                Some(Done::Painted(design::paint(&draft, &change, language, cancel)))
            });
        }
    }

    fn receive(&mut self, done: Done, asked: Stamp, document: &mut Document) {
        match done {
            Done::Built(Ok(draft)) => self.adopt(draft, asked),
            Done::Built(Err(trouble)) => {
                self.trouble = Some(trouble);
                self.waiting.clear();
                self.reshow();
            }
            // The text has changed meanwhile. The change waits, to be painted on the new one.
            Done::Painted(_) if document.revision() != asked.revision => {}
            Done::Painted(Ok(Painted { edits, draft })) if document.apply(&edits) => {
                let change = self.waiting.pop_front().filter(|_| !edits.is_empty());
                if let Some(span) = change.and_then(|change| written_at(&change, &draft)) {
                    document.scroll_to(span);
                }
                let stamp = Stamp { revision: document.revision(), ..asked };
                self.asked = Some(stamp);
                self.adopt(draft, stamp);
            }
            Done::Painted(result) => self.refuse(result.err().unwrap_or(Refusal::Unwritable)),
        }
    }

    fn adopt(&mut self, draft: Draft, stamp: Stamp) {
        (self.built, self.trouble) = (Some(Built { stamp, draft: Arc::new(draft) }), None);
        self.reshow();
    }

    fn refuse(&mut self, refusal: Refusal) {
        self.refused = self.waiting.pop_front().map(|change| (change, refusal));
        self.reshow();
    }

    fn reshow(&mut self) {
        self.version += 1;
        self.shown = self.built.as_ref().map(|built| built.draft.drawing.clone());
        if let Some(shown) = &mut self.shown {
            self.waiting.iter().for_each(|change| change.preview(shown));
        }
    }
}

/// The statement that now sets the last square of a stroke.
fn written_at(change: &Change, draft: &Draft) -> Option<Span> {
    let Change::Tiles(patch) = change else { return None };
    let author = draft.author(patch.last()?.0)?;
    Some(author.call.unwrap_or(author.set))
}
