//! The places of a template that are still to be filled in, which Tab goes through.

use crate::source::Span;
use crate::studio::documents::{Document, Revision, Selection};

pub struct TabStops {
    spans: Vec<Span>,
    revision: Revision,
    current: usize,
}

impl TabStops {
    /// With a single stop there is nowhere to go.
    pub fn new(spans: Vec<Span>, document: &Document) -> Option<Self> {
        (spans.len() > 1).then(|| Self { spans, revision: document.revision(), current: 0 })
    }

    /// They last for as long as the cursor stays in the current one.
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

    /// Selects the next one, or the one before. The last one ends them.
    pub fn jump(mut self, is_forward: bool, document: &mut Document) -> Option<Self> {
        self.current = if is_forward { self.current + 1 } else { self.current.saturating_sub(1) };
        document.select(Selection::of(self.spans[self.current]));
        document.scroll_to_cursor();
        (self.current + 1 < self.spans.len()).then_some(self)
    }

    /// Goes on with the stops of the template that this one was written in.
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
