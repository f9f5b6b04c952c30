//! Line and span helpers for a rope, in byte offsets. An offset or line that is out of range is
//! clamped.

use ropey::{Rope, RopeSlice};

use crate::source::Span;

/// Extends a rope with queries by byte offset and by line. Lines count from 0.
pub trait RopeExt {
    /// The nearest place, at or before `offset`, that is not inside a character.
    fn floor_boundary(&self, offset: usize) -> usize;
    fn is_boundary(&self, offset: usize) -> bool;
    fn line_at(&self, offset: usize) -> usize;
    /// The span of a line, without its line end.
    fn line_span(&self, line: usize) -> Span;
    fn slice_span(&self, span: Span) -> RopeSlice<'_>;

    fn line_span_at(&self, offset: usize) -> Span {
        self.line_span(self.line_at(offset))
    }

    /// The spaces and tabs that start a line.
    fn indentation(&self, line: usize) -> Span {
        let line = self.line_span(line);
        let blanks = self.slice_span(line).bytes().take_while(|byte| matches!(byte, b' ' | b'\t'));
        Span::new(line.start, line.start + blanks.count())
    }

    fn string(&self, span: Span) -> String {
        self.slice_span(span).into()
    }
}

impl RopeExt for Rope {
    fn floor_boundary(&self, offset: usize) -> usize {
        self.char_to_byte(self.byte_to_char(offset.min(self.len_bytes())))
    }

    fn is_boundary(&self, offset: usize) -> bool {
        let found = self.get_chunk_at_byte(offset);
        found.is_some_and(|(chunk, start, ..)| chunk.is_char_boundary(offset - start))
    }

    fn line_at(&self, offset: usize) -> usize {
        self.byte_to_line(offset.min(self.len_bytes()))
    }

    fn line_span(&self, line: usize) -> Span {
        let last = self.len_lines() - 1;
        let end = if line < last { self.line_to_byte(line + 1) - 1 } else { self.len_bytes() };
        Span::new(self.line_to_byte(line.min(last)), end)
    }

    fn slice_span(&self, span: Span) -> RopeSlice<'_> {
        let index = |offset: usize| self.byte_to_char(offset.min(self.len_bytes()));
        self.slice(index(span.start)..index(span.end.max(span.start)))
    }
}

/// Hashes a text with FNV-1a, since the standard library's hash may change between releases.
pub fn fingerprint(text: &Rope) -> String {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", text.chunks().flat_map(str::bytes).fold(0xcbf2_9ce4_8422_2325, step))
}
