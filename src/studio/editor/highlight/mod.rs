//! Colours, blocks and the outline, from the tree-sitter grammar: for open documents on a worker,
//! for snippets at once. A companion language is coloured by its own lexer.

mod companion;
mod grammar;
mod snippet;
mod structure;
mod tree_cache;
mod worker;

pub use snippet::{highlight, highlight_companion};
pub(super) use structure::{Structure, SymbolKind, label};
pub(super) use worker::Highlighter;

use crate::source::Span;
use crate::studio::theme::code::HighlightKind;

/// Spans with their highlight kinds, in the order of the text and never overlapping.
pub(super) type Tokens = Vec<(Span, HighlightKind)>;

#[cfg(test)]
mod agreement;
#[cfg(test)]
mod tests;
