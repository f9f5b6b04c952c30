//! Ways to put a large change as one edit.

use ropey::Rope;

use super::Lines;
use crate::source::{Span, TextEdit, apply_edits};

/// Past this many, edits are faster made as one.
pub const MANY_EDITS: usize = 1_000;

/// One edit that does what all of these, in the order of the text, do.
pub fn merge(rope: &Rope, edits: &[TextEdit]) -> TextEdit {
    let span = edits.iter().map(|edit| edit.span).reduce(Span::to).unwrap_or_default();
    let edited = apply_edits(&rope.string(Span::new(0, span.end)), edits);
    TextEdit::replace(span, &edited[span.start..])
}

/// The one edit, of whole lines, that turns `old` into `new`.
pub fn difference(old: &str, new: &str) -> TextEdit {
    fn shared<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> usize {
        pairs.take_while(|(old, new)| old == new).map(|(line, _)| line.len()).sum()
    }
    let start = shared(old.split_inclusive('\n').zip(new.split_inclusive('\n')));
    let (old, new) = (&old[start..], &new[start..]);
    let tail = shared(old.split_inclusive('\n').rev().zip(new.split_inclusive('\n').rev()));
    TextEdit::replace(Span::new(start, start + old.len() - tail), &new[..new.len() - tail])
}
