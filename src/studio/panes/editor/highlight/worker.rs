//! Keeps a document's tree on a thread of its own, and colours the parts that are in view.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

use egui::Context;
use ropey::Rope;

use super::Structure;
use super::tree_cache::TreeCache;
use crate::source::Span;
use crate::studio::model::documents::{Document, Revision, RopeExt};
use crate::studio::panes::editor::folds::Fold;
use crate::studio::panes::editor::pacing;
use crate::studio::views::syntax::{Tokens, companion};

/// How much is coloured around what is in view, so that scrolling finds colours ready.
const MARGIN: usize = 4 << 10;
/// The size up to which a text's first colours are waited for, so that it never shows plain.
const SHORT_TEXT: usize = 64 << 10;
/// How long a frame waits for a short text's first colours. Tests wait for all its colours as long
/// as it takes, so that they always draw the same frames.
const FIRST_WAIT: Duration = Duration::from_millis(if cfg!(test) { 20_000 } else { 8 });

type Job = Box<dyn FnOnce(&mut TreeCache) + Send>;

struct Colouring {
    windows: Vec<Span>,
    tokens: Tokens,
    folds: Vec<Fold>,
}

/// The tokens and the folds in and around the view.
#[derive(Default)]
pub(in crate::studio::panes::editor) struct ViewSyntax {
    pub tokens: Tokens,
    pub folds: Vec<Fold>,
}

/// A document's highlighting thread, and its latest results. The thread ends when this is dropped.
pub(in crate::studio::panes::editor) struct Highlighter {
    jobs: Sender<Job>,
    colouring: LatestResult<Colouring>,
    structure: LatestResult<Option<Arc<Structure>>>,
}

impl Default for Highlighter {
    fn default() -> Self {
        let (jobs, inbox) = channel::<Job>();
        let work = move || {
            let mut cache = TreeCache::default();
            for job in inbox {
                job(&mut cache);
            }
        };
        // Without a thread the text is plain, and the editor still works.
        let _ = std::thread::Builder::new().name("highlighter".into()).spawn(work);
        Self { jobs, colouring: LatestResult::EMPTY, structure: LatestResult::EMPTY }
    }
}

impl Highlighter {
    /// The tokens and folds around the spans in view. Until new ones come, the old ones follow
    /// their text.
    pub fn view_syntax(
        &mut self,
        ctx: &Context,
        document: &Document,
        in_view: &[Span],
    ) -> ViewSyntax {
        let served =
            self.colouring.current(document).is_some_and(|Colouring { windows, .. }| {
                in_view.iter().all(|span| windows.iter().any(|window| window.covers(*span)))
            });
        if !served {
            let windows = windows(document.rope(), in_view);
            let language = document.companion();
            self.colouring.request(ctx, &self.jobs, document, move |cache, text| match language {
                Some(language) => {
                    let of_window = |window: &Span| companion::tokens(language, text, *window);
                    let tokens = windows.iter().flat_map(of_window).collect();
                    Colouring { tokens, folds: Vec::new(), windows }
                }
                None => Colouring {
                    tokens: cache.tokens(text, &windows),
                    folds: cache.folds(text, &windows),
                    windows,
                },
            });
        }
        let Some((since, latest)) = &self.colouring.result else { return ViewSyntax::default() };
        let follow = |&(span, token)| Some((document.map_span(span, *since)?, token));
        ViewSyntax {
            tokens: latest.tokens.iter().filter_map(follow).collect(),
            folds: latest
                .folds
                .iter()
                .filter_map(|fold| fold.map_to_current(document, *since))
                .collect(),
        }
    }

    /// The structure of the newest revision that has been parsed. A text too large for a tree has
    /// none.
    pub fn structure(
        &mut self,
        ctx: &Context,
        document: &Document,
    ) -> Option<(Revision, Option<Arc<Structure>>)> {
        if self.structure.current(document).is_none() {
            let read = |cache: &mut TreeCache, text: &Rope| cache.structure(text).map(Arc::new);
            self.structure.request(ctx, &self.jobs, document, read);
        }
        self.structure.result.clone()
    }
}

/// The latest result of one kind of job.
struct LatestResult<T> {
    result: Option<(Revision, T)>,
    /// The receiver of the running job. There is one job at a time, so the next one starts from the
    /// newest text.
    pending: Option<Receiver<(Revision, T)>>,
}

impl<T: Send + 'static> LatestResult<T> {
    const EMPTY: Self = Self { result: None, pending: None };

    fn current(&mut self, document: &Document) -> Option<&T> {
        self.receive(Duration::ZERO);
        let (revision, found) = self.result.as_ref()?;
        (*revision == document.revision()).then_some(found)
    }

    fn request(
        &mut self,
        ctx: &Context,
        jobs: &Sender<Job>,
        document: &Document,
        work: impl FnOnce(&mut TreeCache, &Rope) -> T + Send + 'static,
    ) {
        if self.pending.is_some() {
            return;
        }
        let text = document.rope().clone();
        let revision = document.revision();
        let ctx = ctx.clone();
        let waits = text.len_bytes() <= SHORT_TEXT && (self.result.is_none() || cfg!(test));
        let (sender, receiver) = channel();
        let _ = jobs.send(Box::new(move |cache| {
            if !waits {
                pacing::let_frame_finish();
            }
            let _ = sender.send((revision, work(cache, &text)));
            if !(waits && cfg!(test)) {
                ctx.request_repaint();
            }
        }));
        self.pending = Some(receiver);
        if waits {
            self.receive(FIRST_WAIT);
        }
    }

    fn receive(&mut self, timeout: Duration) {
        match self.pending.as_ref().map(|awaited| awaited.recv_timeout(timeout)) {
            Some(Ok(found)) => {
                self.result = Some(found);
                self.pending = None;
            }
            Some(Err(RecvTimeoutError::Disconnected)) => self.pending = None,
            Some(Err(RecvTimeoutError::Timeout)) | None => {}
        }
    }
}

/// The spans to colour: those in view, with a margin. There is one as a rule, and several when the
/// lines in view are very long.
fn windows(text: &Rope, in_view: &[Span]) -> Vec<Span> {
    let mut windows: Vec<Span> = Vec::new();
    for span in in_view {
        let start = text.floor_boundary(span.start.saturating_sub(MARGIN));
        let end = text.floor_boundary(span.end + MARGIN);
        match windows.last_mut() {
            Some(last) if start <= last.end => last.end = end,
            _ => windows.push(Span::new(start, end)),
        }
    }
    windows
}
