//! Keeps a document's tree on a thread of its own, and colours the parts that are in view.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

use egui::Context;
use ropey::Rope;

use super::parsed::Parsed;
use super::{Structure, Tokens, companion};
use crate::source::Span;
use crate::studio::documents::{Document, Lines, Revision};
use crate::studio::editor::folds::Fold;
use crate::studio::editor::pace;

/// How much is coloured around what is in view, so that scrolling finds colours ready.
const MARGIN: usize = 4 << 10;
/// The first colours of a text this short are waited for a moment, so that it never shows plain.
const SHORT_TEXT: usize = 64 << 10;
/// Tests wait for all its colours as long as it takes, so that they always draw the same frames.
const MOMENT: Duration = Duration::from_millis(if cfg!(test) { 20_000 } else { 8 });

type Job = Box<dyn FnOnce(&mut Parsed) + Send>;

struct Colouring {
    windows: Vec<Span>,
    tokens: Tokens,
    folds: Vec<Fold>,
}

/// What is known of the text around the view.
#[derive(Default)]
pub(in crate::studio::editor) struct Surroundings {
    pub tokens: Tokens,
    pub folds: Vec<Fold>,
}

/// The thread ends when this is dropped.
pub(in crate::studio::editor) struct Highlighter {
    jobs: Sender<Job>,
    colouring: Latest<Colouring>,
    structure: Latest<Option<Arc<Structure>>>,
}

impl Default for Highlighter {
    fn default() -> Self {
        let (jobs, inbox) = channel::<Job>();
        let work = move || {
            let mut parsed = Parsed::default();
            inbox.into_iter().for_each(|job| job(&mut parsed));
        };
        // Without a thread the text is plain, and the editor still works.
        let _ = std::thread::Builder::new().name("highlighter".into()).spawn(work);
        Self { jobs, colouring: Latest::NOTHING, structure: Latest::NOTHING }
    }
}

impl Highlighter {
    /// Until new colours come, the old ones follow their text.
    pub fn around(&mut self, ctx: &Context, document: &Document, in_view: &[Span]) -> Surroundings {
        let served =
            self.colouring.current(document).is_some_and(|Colouring { windows, .. }| {
                in_view.iter().all(|span| windows.iter().any(|window| window.covers(*span)))
            });
        if !served {
            let (windows, language) = (windows(document.rope(), in_view), document.companion());
            self.colouring.ask(ctx, &self.jobs, document, move |parsed, text| match language {
                Some(language) => {
                    let of_window = |window: &Span| companion::tokens(language, text, *window);
                    let tokens = windows.iter().flat_map(of_window).collect();
                    Colouring { tokens, folds: Vec::new(), windows }
                }
                None => Colouring {
                    tokens: parsed.tokens(text, &windows),
                    folds: parsed.folds(text, &windows),
                    windows,
                },
            });
        }
        let Some((since, latest)) = &self.colouring.found else { return Surroundings::default() };
        let follow = |&(span, token)| Some((document.follow(span, *since)?, token));
        Surroundings {
            tokens: latest.tokens.iter().filter_map(follow).collect(),
            folds: latest.folds.iter().filter_map(|fold| fold.follow(document, *since)).collect(),
        }
    }

    /// That of the newest revision that has been read. A text too large for a tree has none.
    pub fn structure(
        &mut self,
        ctx: &Context,
        document: &Document,
    ) -> Option<(Revision, Option<Arc<Structure>>)> {
        if self.structure.current(document).is_none() {
            let read = |parsed: &mut Parsed, text: &Rope| parsed.structure(text).map(Arc::new);
            self.structure.ask(ctx, &self.jobs, document, read);
        }
        self.structure.found.clone()
    }
}

/// The last answer to one kind of question.
struct Latest<T> {
    found: Option<(Revision, T)>,
    /// One job at a time: the next one then starts from the newest text.
    awaited: Option<Receiver<(Revision, T)>>,
}

impl<T: Send + 'static> Latest<T> {
    const NOTHING: Self = Self { found: None, awaited: None };

    fn current(&mut self, document: &Document) -> Option<&T> {
        self.receive(Duration::ZERO);
        let (revision, found) = self.found.as_ref()?;
        (*revision == document.revision()).then_some(found)
    }

    fn ask(
        &mut self,
        ctx: &Context,
        jobs: &Sender<Job>,
        document: &Document,
        work: impl FnOnce(&mut Parsed, &Rope) -> T + Send + 'static,
    ) {
        if self.awaited.is_some() {
            return;
        }
        let (text, revision, ctx) = (document.rope().clone(), document.revision(), ctx.clone());
        let waits = text.len_bytes() <= SHORT_TEXT && (self.found.is_none() || cfg!(test));
        let (sender, receiver) = channel();
        let _ = jobs.send(Box::new(move |parsed| {
            if !waits {
                pace::let_frame_finish();
            }
            let _ = sender.send((revision, work(parsed, &text)));
            if !(waits && cfg!(test)) {
                ctx.request_repaint();
            }
        }));
        self.awaited = Some(receiver);
        if waits {
            self.receive(MOMENT);
        }
    }

    fn receive(&mut self, patience: Duration) {
        match self.awaited.as_ref().map(|awaited| awaited.recv_timeout(patience)) {
            Some(Ok(found)) => (self.found, self.awaited) = (Some(found), None),
            Some(Err(RecvTimeoutError::Disconnected)) => self.awaited = None,
            Some(Err(RecvTimeoutError::Timeout)) | None => {}
        }
    }
}

/// One window as a rule; several when the lines in view are very long.
fn windows(text: &Rope, in_view: &[Span]) -> Vec<Span> {
    let mut windows: Vec<Span> = Vec::new();
    for span in in_view {
        let start = text.boundary(span.start.saturating_sub(MARGIN));
        let end = text.boundary(span.end + MARGIN);
        match windows.last_mut() {
            Some(last) if start <= last.end => last.end = end,
            _ => windows.push(Span::new(start, end)),
        }
    }
    windows
}
