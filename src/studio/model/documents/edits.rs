//! Comparing texts, and putting a large change as one edit.

use ropey::Rope;

use super::RopeExt;
use super::journal::Change;
use crate::source::{Span, TextEdit, apply_edits};

/// The number of edits past which it is faster to merge them into one.
pub const MANY_EDITS: usize = 1_000;

/// Merges edits, sorted by position, into one equivalent edit.
pub fn merge(rope: &Rope, edits: &[TextEdit]) -> TextEdit {
    let span = edits.iter().map(|edit| edit.span).reduce(Span::to).unwrap_or_default();
    let edited = apply_edits(&rope.string(Span::new(0, span.end)), edits);
    TextEdit::replace(span, &edited[span.start..])
}

/// Maps an offset through edits that are sorted by position.
pub fn map_offset(edits: &[TextEdit], offset: usize) -> usize {
    edits.iter().rev().fold(offset, |offset, edit| Change::of(edit).map_offset(offset))
}

/// Returns a function that maps offsets through sorted edits that move text. An offset inside moved
/// text goes with it.
pub fn move_mapping(rope: &Rope, edits: &[TextEdit]) -> impl Fn(usize) -> usize + use<> {
    let new_start = |index: usize| map_offset(&edits[..index], edits[index].span.start);
    let carried = |removal: &TextEdit| {
        let removed = rope.string(removal.span);
        let words = Some(removed.trim()).filter(|words| !words.is_empty())?;
        let start = removal.span.start + removed.len() - removed.trim_start().len();
        let found =
            |(index, edit): (usize, &TextEdit)| Some(new_start(index) + edit.text.find(words)?);
        Some((Span::new(start, start + words.len()), edits.iter().enumerate().find_map(found)?))
    };
    let carried: Vec<_> = edits.iter().filter_map(carried).collect();
    let edits = edits.to_vec();
    move |offset| match carried.iter().find(|(old, _)| old.contains(offset)) {
        Some((old, new)) => new + offset - old.start,
        None => map_offset(&edits, offset),
    }
}

/// The one edit, of whole lines, that turns `old` into `new`.
pub fn diff_lines(old: &str, new: &str) -> TextEdit {
    fn shared<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> usize {
        pairs.take_while(|(old, new)| old == new).map(|(line, _)| line.len()).sum()
    }
    let start = shared(old.split_inclusive('\n').zip(new.split_inclusive('\n')));
    let old = &old[start..];
    let new = &new[start..];
    let tail = shared(old.split_inclusive('\n').rev().zip(new.split_inclusive('\n').rev()));
    TextEdit::replace(Span::new(start, start + old.len() - tail), &new[..new.len() - tail])
}

/// Whether two ropes are equal. Faster than `==` on a rope and an earlier copy of it.
pub fn same_text(one: &Rope, other: &Rope) -> bool {
    one.len_bytes() == other.len_bytes() && {
        let (start, tail) = shared_chunks(one, other);
        let middle = start..start.max(one.len_bytes() - tail);
        one.byte_slice(middle.clone()) == other.byte_slice(middle)
    }
}

/// How many bytes two texts have in common at their start, and after those at their end.
pub fn shared_ends(one: &Rope, other: &Rope) -> (usize, usize) {
    let same = |(one, other): &(u8, u8)| one == other;
    let (start, tail) = shared_chunks(one, other);
    let start = start + one.bytes_at(start).zip(other.bytes_at(start)).take_while(same).count();
    let rest = one.len_bytes().min(other.len_bytes()) - start;
    let tail = tail.min(rest);
    let [one, other] = [one, other].map(|rope| rope.bytes_at(rope.len_bytes() - tail).reversed());
    (start, tail + one.zip(other).take(rest - tail).take_while(same).count())
}

/// The bytes at the start and at the end that a rope shares with a copy, found without reading them.
fn shared_chunks(one: &Rope, other: &Rope) -> (usize, usize) {
    let shared = |(one, other): &(&str, &str)| std::ptr::eq(*one, *other);
    let length = |(chunk, _): (&str, &str)| chunk.len();
    let start = one.chunks().zip(other.chunks()).take_while(shared).map(length).sum();
    let [one, other] = [one, other].map(|rope| rope.chunks_at_byte(rope.len_bytes()).0.reversed());
    (start, one.zip(other).take_while(shared).map(length).sum())
}
