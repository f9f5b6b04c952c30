//! Comparing texts, and putting a large change as one edit.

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

/// Like `==`, but it does not read the chunks that a rope shares with an earlier copy of itself.
pub fn same_text(one: &Rope, other: &Rope) -> bool {
    if one.len_bytes() != other.len_bytes() {
        return false;
    }
    let shared = |(one, other): &(&str, &str)| std::ptr::eq(*one, *other);
    let length = |(chunk, _): (&str, &str)| chunk.len();
    let start: usize = one.chunks().zip(other.chunks()).take_while(shared).map(length).sum();
    let [one_back, other_back] =
        [one, other].map(|rope| rope.chunks_at_byte(rope.len_bytes()).0.reversed());
    let tail: usize = one_back.zip(other_back).take_while(shared).map(length).sum();
    let middle = start..start.max(one.len_bytes() - tail);
    one.byte_slice(middle.clone()) == other.byte_slice(middle)
}
