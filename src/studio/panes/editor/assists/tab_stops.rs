//! Tab stops: the places of a template that are still to be filled in.

use crate::source::Span;
use crate::studio::model::documents::{Document, Revision, Selection};

/// The tab stops of an inserted template, and which one is current.
pub struct TabStops {
    spans: Vec<Span>,
    revision: Revision,
    current: usize,
}

impl TabStops {
    /// Starts at the first stop. `None` if there are fewer than two, since Tab has nowhere to go.
    pub fn new(spans: Vec<Span>, document: &Document) -> Option<Self> {
        (spans.len() > 1).then(|| Self { spans, revision: document.revision(), current: 0 })
    }

    /// Maps the stops through the latest edits. `None` once the cursor has left the current stop.
    pub fn update(mut self, document: &Document) -> Option<Self> {
        for (index, span) in self.spans.iter_mut().enumerate() {
            *span = match index == self.current {
                true => document.map_span_inclusive(*span, self.revision),
                false => document.map_span(*span, self.revision),
            }?;
        }
        self.revision = document.revision();
        self.spans[self.current].covers(document.selection().span()).then_some(self)
    }

    /// Selects the next stop, or the previous one. `None` once the last is reached.
    pub fn jump(mut self, is_forward: bool, document: &mut Document) -> Option<Self> {
        self.current = if is_forward { self.current + 1 } else { self.current.saturating_sub(1) };
        document.select(Selection::of(self.spans[self.current]));
        document.scroll_to_cursor();
        (self.current + 1 < self.spans.len()).then_some(self)
    }

    /// Appends the remaining stops of the template that this one was inserted in.
    pub fn chain(mut self, outer: &Self) -> Self {
        self.spans.extend(outer.remaining());
        self
    }

    pub fn extent(&self) -> Span {
        self.spans.iter().copied().reduce(Span::to).unwrap_or_default()
    }

    pub fn remaining(&self) -> &[Span] {
        &self.spans[self.current + 1..]
    }
}
