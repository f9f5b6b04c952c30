//! The places that the cursor jumped from, to go back to.

use crate::source::Span;
use crate::studio::model::documents::{Document, Revision};

const CAPACITY: usize = 50;

/// The cursor's positions before its latest jumps, each with its revision.
#[derive(Default)]
pub struct JumpList(Vec<(Span, Revision)>);

impl JumpList {
    pub fn push(&mut self, document: &Document) {
        self.0.drain(..self.0.len().saturating_sub(CAPACITY));
        self.0.push((Span::at(document.cursor()), document.revision()));
    }

    /// Pops the position to go back to. A jump that did not move the cursor is skipped.
    pub fn back(&mut self, document: &Document) -> Option<Span> {
        let mut places = std::iter::from_fn(|| self.0.pop());
        places.find_map(|(span, revision)| {
            document.map_span(span, revision).filter(|span| span.start != document.cursor())
        })
    }
}
