//! A document's tree, kept from one edit to the next, and colours for a text too large for one.

use ropey::Rope;
use tree_sitter::{InputEdit, Point, Tree};

use super::structure::{self, Structure};
use crate::source::Span;
use crate::studio::model::documents::{RopeExt, shared_ends};
use crate::studio::panes::editor::folds::Fold;
use crate::studio::views::syntax::snippet::ParsedSnippet;
use crate::studio::views::syntax::{Tokens, grammar};

/// The size of the largest text that is parsed whole, since a tree takes some 30 times its text's
/// memory. Past it, only what is in view is parsed.
pub(super) const LARGEST_TREE: usize = 1 << 20;

/// A document's last syntax tree, for incremental parsing.
#[derive(Default)]
pub(super) struct TreeCache {
    /// The last text that was parsed whole, and its tree.
    last: Option<(Rope, Tree)>,
    /// The size of a text that took too long. It is not tried again at each key.
    timed_out_size: Option<usize>,
}

impl TreeCache {
    pub fn tokens(&mut self, text: &Rope, windows: &[Span]) -> Tokens {
        let of_windows = |tree| -> Option<Vec<_>> {
            windows.iter().map(|window| grammar::tokens(tree, text, *window)).collect()
        };
        match self.update(text).and_then(of_windows) {
            Some(parts) => parts.concat(),
            None => {
                self.last = None;
                self.timed_out_size.get_or_insert(text.len_bytes());
                tokens_without_tree(text, windows)
            }
        }
    }

    pub fn folds(&mut self, text: &Rope, windows: &[Span]) -> Vec<Fold> {
        self.update(text).and_then(|tree| structure::folds(tree, text, windows)).unwrap_or_default()
    }

    pub fn structure(&mut self, text: &Rope) -> Option<Structure> {
        Structure::of(self.update(text)?, text)
    }

    pub fn update(&mut self, text: &Rope) -> Option<&Tree> {
        let size = text.len_bytes();
        self.timed_out_size
            .take_if(|tried| *tried > LARGEST_TREE || tried.abs_diff(size) > *tried / 8);
        let earlier = self.last.take().filter(|_| size <= LARGEST_TREE);
        let tree = match earlier {
            _ if size > LARGEST_TREE || self.timed_out_size.is_some() => return None,
            Some((old, tree)) if old.is_instance(text) => tree,
            Some((old, mut tree)) => {
                tree.edit(&input_edit(&old, text));
                grammar::parse(text, Some(&tree))?
            }
            None => grammar::parse(text, None)?,
        };
        Some(&self.last.insert((text.clone(), tree)).1)
    }
}

fn input_edit(old: &Rope, new: &Rope) -> InputEdit {
    let old_len = old.len_bytes();
    let new_len = new.len_bytes();
    let (start, tail) = shared_ends(old, new);
    let point = |text: &Rope, offset| {
        Point::new(text.line_at(offset), offset - text.line_span_at(offset).start)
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
    let mut tokens = Tokens::new();
    let mut state = CommentState::Code;
    let mut scanned = 0;
    let mut scan_to = |offset| {
        for chunk in text.slice_span(Span::new(scanned, offset)).chunks() {
            state = chunk.bytes().fold(state, CommentState::after);
        }
        scanned = offset;
        state
    };
    for window in windows {
        let before = format!("declare and retain {}", scan_to(window.start).opening());
        let after = scan_to(window.end).closing();
        let found = ParsedSnippet::between(&before, &text.string(*window), after)
            .map(ParsedSnippet::tokens);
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
