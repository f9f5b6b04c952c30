//! Parses a document in the background, and colours the parts that are in view.

use std::sync::{Arc, Mutex};

use egui::Context;
use ropey::Rope;

use super::Structure;
use super::tree_cache::TreeCache;
use crate::source::Span;
use crate::studio::model::documents::{Document, Revision, RopeExt};
use crate::studio::model::task::Task;
use crate::studio::panes::editor::folds::Fold;
use crate::studio::ui::environment::Environment;
use crate::studio::views::syntax::{Tokens, companion};

/// How much is coloured around what is in view, so that scrolling finds colours ready.
const MARGIN: usize = 4 << 10;
/// The size up to which a frame may wait for a text's colours.
const SHORT_TEXT: usize = 64 << 10;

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

/// A document's highlighting jobs, the tree that they share, and their latest results.
#[derive(Default)]
pub(in crate::studio::panes::editor) struct Highlighter {
    cache: Arc<Mutex<TreeCache>>,
    colouring: LatestResult<Vec<Span>, Colouring>,
    structure: LatestResult<(), Option<Arc<Structure>>>,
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
            self.colouring.request(
                ctx,
                &self.cache,
                document,
                windows.clone(),
                move |cache, text| match language {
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
                },
            );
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
            self.structure.request(ctx, &self.cache, document, (), read);
        }
        self.structure.result.clone()
    }
}

/// The latest result of one kind of job, which works on a `Part` of a revision.
struct LatestResult<Part, T> {
    result: Option<(Revision, T)>,
    task: Task<(Revision, Part), T>,
}

impl<Part, T> Default for LatestResult<Part, T> {
    fn default() -> Self {
        Self { result: None, task: Task::default() }
    }
}

impl<Part: PartialEq, T: Send + 'static> LatestResult<Part, T> {
    fn current(&mut self, document: &Document) -> Option<&T> {
        self.receive();
        let (revision, found) = self.result.as_ref()?;
        (*revision == document.revision()).then_some(found)
    }

    /// Starts a job, unless one is running: that one is left to end, so that results keep coming
    /// while the user types. A job that failed is not tried again on the same text.
    fn request(
        &mut self,
        ctx: &Context,
        cache: &Arc<Mutex<TreeCache>>,
        document: &Document,
        part: Part,
        work: impl FnOnce(&mut TreeCache, &Rope) -> T + Send + 'static,
    ) {
        let key = (document.revision(), part);
        if self.task.is_running() || self.task.is_for(&key) {
            return;
        }
        let text = document.rope().clone();
        let environment = Environment::of(ctx);
        let timeout = match self.result {
            None => environment.first_colours_timeout,
            Some(_) => environment.later_colours_timeout,
        };
        let waits = text.len_bytes() <= SHORT_TEXT && !timeout.is_zero();
        let cache = cache.clone();
        let job = move || {
            let mut tree = cache.lock().unwrap_or_else(|poisoned| {
                // A panic may have left the tree half edited.
                let mut tree = poisoned.into_inner();
                *tree = TreeCache::default();
                cache.clear_poison();
                tree
            });
            Some(work(&mut tree, &text))
        };
        if waits {
            self.task.start(ctx, key, |_| job());
            self.task.wait(timeout);
            self.receive();
        } else {
            self.task.start_after_frame(ctx, key, |_| job());
        }
    }

    fn receive(&mut self) {
        if let Some(found) = self.task.take()
            && let Some((revision, _)) = self.task.key()
        {
            self.result = Some((*revision, found));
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
