//! Colours from the tree-sitter grammar: for open documents on a worker, for snippets at once.

mod grammar;
mod snippet;
mod worker;

pub use snippet::highlight;
pub(super) use worker::Highlighter;

use crate::source::Span;
use crate::studio::theme::code::Token;

/// In the order of the text, and never overlapping.
pub(super) type Tokens = Vec<(Span, Token)>;

#[cfg(test)]
mod agreement;
#[cfg(test)]
mod tests;
