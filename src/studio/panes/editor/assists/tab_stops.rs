//! Tab stops: the places of a template that are still to be filled in.

use crate::source::{Span, TextEdit};
use crate::studio::model::documents::{Document, EditKind, Revision, RopeExt, Selection};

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

    /// Maps the stops through the latest edits. `None` once the cursor has left the current stop,
    /// unless it is in a later one that is not the last, as after typing over a bracket.
    pub fn update(mut self, document: &Document) -> Option<Self> {
        for (index, span) in self.spans.iter_mut().enumerate() {
            *span = match index == self.current {
                true => document.map_span_inclusive(*span, self.revision),
                false => document.map_span(*span, self.revision),
            }?;
        }
        self.revision = document.revision();
        let selected = document.selection().span();
        self.current += self.spans[self.current..].iter().position(|stop| stop.covers(selected))?;
        (self.current + 1 < self.spans.len()).then_some(self)
    }

    /// The template's own text from the cursor to the next stop, if the cursor ends the current one.
    fn text_to_next(&self, document: &Document) -> Option<String> {
        let end = self.spans[self.current].end;
        let between = Span::new(end, self.remaining().first()?.start);
        (document.selection() == Selection::at(end)).then(|| document.rope().string(between))
    }

    /// Whether a comma typed now is the template's own: the one that leads to the next stop.
    pub fn is_at_comma(&self, document: &Document) -> bool {
        self.text_to_next(document).is_some_and(|text| text == ", ")
    }

    /// Goes past the template's comma. Its space is removed, since that is typed next.
    pub fn pass_comma(self, document: &mut Document) -> Option<Self> {
        let space = document.cursor() + 1;
        document.edit(&[TextEdit::delete(Span::new(space, space + 1))], EditKind::Typing, None);
        self.update(document)?.jump(true, document)
    }

    /// The ` do` or ` then` that was typed just before the template's own.
    fn doubled_word(&self, document: &Document) -> Option<Span> {
        let following = self.text_to_next(document)?;
        let word = following.lines().next().filter(|word| matches!(*word, " do" | " then"))?;
        let typed = Span::new(document.cursor().checked_sub(word.len())?, document.cursor());
        (document.rope().slice_span(typed) == word).then_some(typed)
    }

    /// Whether the template's first line has been typed to its end, `do` or `then` included.
    pub fn is_head_typed(&self, document: &Document) -> bool {
        self.doubled_word(document).is_some()
    }

    /// Removes the `do` or `then` that is there twice, and goes to the block's body.
    pub fn pass_head(self, document: &mut Document) -> Option<Self> {
        let doubled = self.doubled_word(document)?;
        document.edit(&[TextEdit::delete(doubled)], EditKind::Typing, None);
        self.update(document)?.jump(true, document)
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
