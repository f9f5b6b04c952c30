//! Colours for code: PILS from the tree-sitter grammar, a companion language from its own lexer.

pub mod companion;
pub mod grammar;
pub mod snippet;

pub use snippet::{highlight, highlight_companion};

use crate::source::Span;
use crate::studio::ui::theme::code::HighlightKind;

/// Spans with their highlight kinds, in the order of the text and never overlapping.
pub type Tokens = Vec<(Span, HighlightKind)>;
