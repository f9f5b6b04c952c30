//! Tells code from comments before a place. It reads the text itself, since a key cannot wait for
//! the tree.

use crate::source::Span;
use crate::studio::model::documents::{Document, RopeExt};
use crate::syntax::{TokenKind, lex};

/// How much of the text before a place is read.
const BYTES_READ: usize = 16 << 10;

/// The text that is read before an offset, and where it starts.
fn text_before(document: &Document, offset: usize) -> (usize, String) {
    let start = document.rope().floor_boundary(offset.saturating_sub(BYTES_READ));
    (start, document.rope().string(Span::new(start, offset)))
}

/// Whether a bracket typed at this offset would be code, and not in a comment or a string.
pub fn is_code(document: &Document, offset: usize, bracket: char) -> bool {
    let (_, before) = text_before(document, offset);
    // What follows the bracket ends a comment or a string that is still open.
    match document.companion() {
        None => {
            let tokens = lex(&format!("{before}{bracket} */")).tokens;
            tokens.iter().any(|token| token.span.start == before.len())
        }
        Some(companion) => {
            let line = before.rsplit('\n').next().unwrap_or_default();
            let tokens = companion.highlight(&format!("{line}{bracket} \""));
            tokens.iter().any(|(span, _)| span.start == line.len())
        }
    }
}

/// The end of the last code before an offset. A companion language's comments count as code.
pub fn end_of_code_before(document: &Document, offset: usize) -> Option<usize> {
    let (start, before) = text_before(document, offset);
    let end = match document.companion() {
        None => lex(&before).tokens.iter().rfind(|token| token.kind != TokenKind::End)?.span.end,
        Some(_) => before.trim_end().len(),
    };
    (end > 0).then_some(start + end)
}
