//! Blocks that are folded away behind their first line.
//!
//! A fold follows its text through edits. It opens when its first line is broken or deleted, and
//! when the cursor or something to be shown comes inside it.

use std::ops::Range;
use std::sync::Arc;

use ropey::Rope;

use crate::source::Span;
use crate::studio::model::documents::{Document, Revision, RopeExt, Selection};

/// A block that can be folded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fold {
    /// The span that is hidden: from the end of the line that stays to the end of the last hidden
    /// line.
    pub body: Span,
    /// Where the block starts, on the line that stays.
    head: usize,
}

impl Fold {
    /// The fold of a block, if it would hide a line. A last line on which other code follows the
    /// block stays in view.
    pub fn of_block(text: &Rope, block: Span) -> Option<Self> {
        let last = text.line_span_at(block.end);
        let mut after = text.slice_span(Span::new(block.end, last.end)).chars();
        let is_shared = after.find(|next| !next.is_whitespace()).is_some_and(|next| next != '/');
        let end = if is_shared { last.start.checked_sub(1)? } else { last.end };
        let start = text.line_span_at(block.start).end;
        (start < end).then_some(Self { body: Span::new(start, end), head: block.start })
    }

    fn hides(self, offset: usize) -> bool {
        self.body.start < offset && offset <= self.body.end
    }

    pub fn map_to_current(self, document: &Document, since: Revision) -> Option<Self> {
        let head = document.map_span(Span::new(self.head, self.head + 1), since)?.start;
        let text = document.rope();
        let body = document.map_span(self.body, since)?;
        let is_whole = body.start < body.end && text.line_span_at(head).end == body.start;
        is_whole.then_some(Self { body, head })
    }
}

/// The closed folds of one document.
#[derive(Default)]
pub struct Folds {
    /// The closed folds, in the order of the text. A nested one stays closed when the outer one
    /// opens.
    folds: Vec<Fold>,
    revision: Option<Revision>,
    hidden: HiddenLines,
}

impl Folds {
    pub fn hidden(&self) -> &HiddenLines {
        &self.hidden
    }

    /// Maps the folds through the document's edits, and opens those that hide its cursor.
    pub fn update(&mut self, document: &Document) {
        let now = document.revision();
        if let Some(since) = self.revision.replace(now).filter(|since| *since != now) {
            self.folds =
                self.folds.iter().filter_map(|fold| fold.map_to_current(document, since)).collect();
            self.update_hidden(document.rope());
        }
        self.reveal(document.rope(), document.cursor());
    }

    /// Moves each fold to where its block went, after edits that moved text.
    pub fn remap(&mut self, document: &Document, place: impl Fn(usize) -> usize) {
        let carry = |fold: &Fold| {
            let head = place(fold.head);
            let block = Span::new(head, head + fold.body.end - fold.head);
            Fold::of_block(document.rope(), block)
        };
        self.folds = self.folds.iter().filter_map(carry).collect();
        self.folds.sort_unstable();
        self.revision = Some(document.revision());
        self.update_hidden(document.rope());
    }

    /// Opens the folds that hide an offset.
    pub fn reveal(&mut self, text: &Rope, offset: usize) {
        if self.hidden.contains(text.line_at(offset)) {
            let start = text.line_span_at(offset).start;
            self.folds.retain(|fold| !fold.hides(start));
            self.update_hidden(text);
        }
    }

    /// Closes folds. A cursor that would be hidden goes to the end of the line that stays.
    pub fn close(&mut self, document: &mut Document, folds: impl IntoIterator<Item = Fold>) {
        self.folds.extend(folds);
        self.folds.sort_unstable();
        self.folds.dedup_by_key(|fold| fold.body.start);
        self.update_hidden(document.rope());
        if let Some(fold) = self.folds.iter().find(|fold| fold.hides(document.cursor())) {
            document.select(Selection::at(fold.body.start));
        }
    }

    /// Opens the fold behind a line.
    pub fn open(&mut self, text: &Rope, line: usize) {
        let end = text.line_span(line).end;
        self.folds.retain(|fold| fold.body.start != end);
        self.update_hidden(text);
    }

    pub fn open_all(&mut self) {
        self.folds = Default::default();
        self.hidden = Default::default();
    }

    /// The innermost of these folds that is open and holds the cursor's line.
    pub fn around_cursor(&self, document: &Document, folds: &[Fold]) -> Option<Fold> {
        let end = document.rope().line_span_at(document.cursor()).end;
        let is_open =
            |fold: &Fold| self.folds.iter().all(|shut| shut.body.start != fold.body.start);
        let around = folds.iter().copied().filter(|fold| fold.body.covers(Span::at(end)));
        around.filter(is_open).min_by_key(|fold| fold.body.range().len())
    }

    fn update_hidden(&mut self, text: &Rope) {
        let mut runs: Vec<Range<usize>> = Vec::new();
        for fold in &self.folds {
            let lines = text.line_at(fold.body.start) + 1..text.line_at(fold.body.end) + 1;
            match runs.last_mut() {
                Some(last) if lines.start <= last.end => last.end = last.end.max(lines.end),
                _ => runs.push(lines),
            }
        }
        self.hidden = HiddenLines(runs.into());
    }
}

/// Those of the folds, in the order of the text, that lie inside no other.
pub fn outermost(folds: &[Fold]) -> impl Iterator<Item = Fold> {
    let mut end = 0;
    folds.iter().copied().filter(move |fold| {
        let is_outside = fold.head >= end;
        end = if is_outside { fold.body.end } else { end };
        is_outside
    })
}

/// The ranges of lines that folds hide. A visible line comes before each of them.
#[derive(Clone, Default)]
pub struct HiddenLines(Arc<[Range<usize>]>);

impl HiddenLines {
    fn run_at(&self, line: usize) -> Option<&Range<usize>> {
        self.0.get(self.0.partition_point(|run| run.end <= line)).filter(|run| run.start <= line)
    }

    pub fn contains(&self, line: usize) -> bool {
        self.run_at(line).is_some()
    }

    /// The lines that are folded behind one that is in view.
    pub fn folded_after(&self, line: usize) -> Option<Range<usize>> {
        self.run_at(line + 1).cloned()
    }

    /// The line itself, or the one that it is folded behind.
    pub fn visible_line(&self, line: usize) -> usize {
        self.run_at(line).map_or(line, |run| run.start - 1)
    }

    pub fn line_above(&self, line: usize) -> Option<usize> {
        Some(self.visible_line(line.checked_sub(1)?))
    }

    pub fn line_below(&self, text: &Rope, line: usize) -> Option<usize> {
        let next = self.folded_after(line).map_or(line + 1, |run| run.end);
        (next < text.len_lines()).then_some(next)
    }

    /// Converts a position in lines to one that does not count the hidden lines.
    pub fn to_visible_position(&self, place: f64) -> f64 {
        let before = self.0.iter().take_while(|run| (run.start as f64) < place);
        place - before.map(|run| place.min(run.end as f64) - run.start as f64).sum::<f64>()
    }

    /// The inverse of [`Self::to_visible_position`].
    pub fn to_line_position(&self, rank: f64) -> f64 {
        let skip = |place: f64, run: &Range<usize>| match run.start as f64 <= place {
            true => place + run.len() as f64,
            false => place,
        };
        self.0.iter().fold(rank, skip)
    }
}
