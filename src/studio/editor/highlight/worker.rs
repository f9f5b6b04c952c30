//! Keeps a document's tree on a thread of its own, and colours the parts that are in view.

use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

use egui::Context;
use ropey::Rope;
use tree_sitter::{InputEdit, Point, Tree};

use super::snippet::Reading;
use super::{Tokens, grammar};
use crate::source::Span;
use crate::studio::documents::{Document, Lines, Revision};

/// A tree takes some 30 times its text's memory. Past this size, only what is in view is parsed.
pub(super) const LARGEST_TREE: usize = 1 << 20;
/// How much is coloured around what is in view, so that scrolling finds colours ready.
const MARGIN: usize = 4 << 10;
/// The first colours of a text this short are waited for a moment, so that it never shows plain.
const SHORT_TEXT: usize = 64 << 10;
/// Tests wait for all its colours as long as it takes, so that they always draw the same frames.
const MOMENT: Duration = Duration::from_millis(if cfg!(test) { 20_000 } else { 8 });
const POLL: Duration = Duration::from_millis(16);

struct Job {
    text: Rope,
    revision: Revision,
    windows: Vec<Span>,
}

struct Colouring {
    revision: Revision,
    windows: Vec<Span>,
    tokens: Tokens,
}

impl Colouring {
    fn serves(&self, revision: Revision, in_view: &[Span]) -> bool {
        let covered = |span: &Span| self.windows.iter().any(|window| window.covers(*span));
        self.revision == revision && in_view.iter().all(covered)
    }
}

/// The thread ends when this is dropped.
pub(in crate::studio::editor) struct Highlighter {
    jobs: Sender<Job>,
    results: Receiver<Colouring>,
    /// One job at a time: the next one then starts from the newest text.
    busy: bool,
    latest: Option<Colouring>,
}

impl Default for Highlighter {
    fn default() -> Self {
        let ((jobs, inbox), (outbox, results)) = (channel::<Job>(), channel());
        let work = move || {
            let mut parsed = Parsed::default();
            for Job { text, revision, windows } in inbox {
                let tokens = parsed.tokens(&text, &windows);
                let _ = outbox.send(Colouring { revision, windows, tokens });
            }
        };
        // Without a thread the text is plain, and the editor still works.
        let _ = std::thread::Builder::new().name("highlighter".into()).spawn(work);
        Self { jobs, results, busy: false, latest: None }
    }
}

impl Highlighter {
    /// The tokens around the spans in view. Until new ones come, the old ones follow their text.
    pub fn tokens(&mut self, ctx: &Context, document: &Document, in_view: &[Span]) -> Tokens {
        let (text, revision) = (document.rope(), document.revision());
        self.receive(Duration::ZERO);
        let served = self.latest.as_ref().is_some_and(|latest| latest.serves(revision, in_view));
        if !served && !self.busy {
            let job = Job { text: text.clone(), revision, windows: windows(text, in_view) };
            self.busy = self.jobs.send(job).is_ok();
            if text.len_bytes() <= SHORT_TEXT && (self.latest.is_none() || cfg!(test)) {
                self.receive(MOMENT);
            }
        }
        if self.busy {
            ctx.request_repaint_after(POLL);
        }
        let Some(latest) = &self.latest else { return Tokens::new() };
        let follow = |&(span, token)| Some((document.follow(span, latest.revision)?, token));
        latest.tokens.iter().filter_map(follow).collect()
    }

    fn receive(&mut self, patience: Duration) {
        match self.results.recv_timeout(patience) {
            Ok(colouring) => (self.latest, self.busy) = (Some(colouring), false),
            Err(RecvTimeoutError::Disconnected) => self.busy = false,
            Err(RecvTimeoutError::Timeout) => {}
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

/// The last text that was parsed whole, and its tree.
#[derive(Default)]
pub(super) struct Parsed(Option<(Rope, Tree)>);

impl Parsed {
    pub fn tokens(&mut self, text: &Rope, windows: &[Span]) -> Tokens {
        let of_windows = |tree| -> Option<Vec<_>> {
            windows.iter().map(|window| grammar::tokens(tree, text, *window)).collect()
        };
        match self.update(text).and_then(of_windows) {
            Some(parts) => parts.concat(),
            None => tokens_without_tree(text, windows),
        }
    }

    pub fn update(&mut self, text: &Rope) -> Option<&Tree> {
        let earlier = self.0.take().map(|(old, mut tree)| {
            tree.edit(&difference(&old, text));
            tree
        });
        if text.len_bytes() > LARGEST_TREE {
            return None;
        }
        let tree = grammar::parse(text, earlier.as_ref())?;
        Some(&self.0.insert((text.clone(), tree)).1)
    }
}

fn difference(old: &Rope, new: &Rope) -> InputEdit {
    let (old_len, new_len) = (old.len_bytes(), new.len_bytes());
    let start = old.bytes().zip(new.bytes()).take_while(|(old, new)| old == new).count();
    let backwards = old.bytes_at(old_len).reversed().zip(new.bytes_at(new_len).reversed());
    let rest = old_len.min(new_len) - start;
    let tail = backwards.take(rest).take_while(|(old, new)| old == new).count();
    let point = |text: &Rope, offset| {
        Point::new(text.line_at(offset), offset - text.line_around(offset).start)
    };
    InputEdit {
        start_byte: start,
        old_end_byte: old_len - tail,
        new_end_byte: new_len - tail,
        start_position: point(old, start),
        old_end_position: point(old, old_len - tail),
        new_end_position: point(new, new_len - tail),
    }
}

/// Parses each window by itself. Of the text before it, only an open comment matters.
fn tokens_without_tree(text: &Rope, windows: &[Span]) -> Tokens {
    let (mut tokens, mut state, mut scanned) = (Tokens::new(), CommentState::Code, 0);
    let mut scan_to = |offset| {
        for chunk in text.part(Span::new(scanned, offset)).chunks() {
            state = chunk.bytes().fold(state, CommentState::after);
        }
        scanned = offset;
        state
    };
    for window in windows {
        let before = format!("declare and retain {}", scan_to(window.start).opening());
        let after = scan_to(window.end).closing();
        let found = Reading::between(&before, &text.string(*window), after).map(Reading::tokens);
        let place = |span: Span| Span::new(span.start + window.start, span.end + window.start);
        let found = found.into_iter().flatten();
        tokens.extend(found.map(|(span, token)| (place(span), token)));
    }
    tokens
}

#[derive(Clone, Copy)]
enum CommentState {
    Code,
    AfterSlash,
    Line,
    Block,
    BlockAfterStar,
}

impl CommentState {
    fn after(self, byte: u8) -> Self {
        match (self, byte) {
            (Self::Code, b'/') => Self::AfterSlash,
            (Self::AfterSlash, b'/') => Self::Line,
            (Self::AfterSlash, b'*') => Self::Block,
            (Self::Line, b'\n') | (Self::BlockAfterStar, b'/') => Self::Code,
            (Self::Code | Self::AfterSlash, _) => Self::Code,
            (Self::Line, _) => Self::Line,
            (Self::Block | Self::BlockAfterStar, b'*') => Self::BlockAfterStar,
            (Self::Block | Self::BlockAfterStar, _) => Self::Block,
        }
    }

    /// The shortest text that leads to this state.
    fn opening(self) -> &'static str {
        ["", "/", "//", "/*", "/**"][self as usize]
    }

    fn closing(self) -> &'static str {
        if matches!(self, Self::Block | Self::BlockAfterStar) { "*/" } else { "" }
    }
}
