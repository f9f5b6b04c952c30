//! The cursor, and the text that it has selected.

use crate::source::Span;

/// A selection, as two byte offsets. When they are equal, it is only a cursor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Selection {
    /// The end that stays while the selection grows.
    pub anchor: usize,
    pub cursor: usize,
}

impl Selection {
    pub fn at(offset: usize) -> Self {
        Self { anchor: offset, cursor: offset }
    }

    pub fn of(span: Span) -> Self {
        Self { anchor: span.start, cursor: span.end }
    }

    pub fn span(self) -> Span {
        Span::at(self.anchor).to(Span::at(self.cursor))
    }

    pub fn is_empty(self) -> bool {
        self.anchor == self.cursor
    }

    pub fn map(self, moved: impl Fn(usize) -> usize) -> Self {
        Self { anchor: moved(self.anchor), cursor: moved(self.cursor) }
    }
}
