//! Breakpoints, each tied to the text of its line and not to the line's number.

use ropey::Rope;

use super::RopeExt;
use super::journal::Change;
use crate::source::{Span, TextEdit};

/// How alike, from 0 to 1, a rewritten line must be to count as the same line.
const MIN_SIMILARITY: f64 = 0.6;
/// How many lines around its old place are compared with a rewritten line.
const SEARCH_RADIUS: usize = 100;
/// Longer lines are not compared letter by letter.
const LONGEST_COMPARED: usize = 200;

/// A breakpoint at its current place in a document.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Breakpoint {
    /// The line number, from 1, as `Source` counts.
    pub line: usize,
    /// The span of the line, without its indentation.
    pub span: Span,
    /// A PILS expression. The debugger stops only when it is true.
    pub condition: Option<String>,
}

/// A breakpoint's identity, which survives edits and undo.
#[derive(Clone, Copy, PartialEq, Eq)]
struct BreakpointId(u64);

/// A breakpoint as it is stored: tied to an offset that moves with the text.
struct AnchoredBreakpoint {
    id: BreakpointId,
    /// The offset of the line's first word. `None` while the line is deleted: undo may bring it
    /// back.
    anchor: Option<usize>,
    condition: Option<String>,
}

/// A snapshot of every breakpoint's anchor, for undo to restore.
pub(super) struct Anchors(Vec<(BreakpointId, Option<usize>)>);

impl Anchors {
    /// Maps each anchor through `place`, and drops those for which it returns `None`.
    pub fn remap(self, place: impl Fn(usize) -> Option<usize>) -> Self {
        let moved =
            |(key, anchor): (BreakpointId, Option<usize>)| Some((key, Some(place(anchor?)?)));
        Self(self.0.into_iter().filter_map(moved).collect())
    }
}

/// A breakpoint whose line is about to be replaced.
pub(super) struct DisplacedBreakpoint {
    id: BreakpointId,
    text: String,
    /// How many lines with the same text come before it in what is replaced.
    duplicates_before: usize,
    line: usize,
}

/// The breakpoints of one document.
#[derive(Default)]
pub(super) struct Breakpoints {
    entries: Vec<AnchoredBreakpoint>,
    last_id: u64,
}

impl Breakpoints {
    pub fn list(&self, rope: &Rope) -> Vec<Breakpoint> {
        let placed = self.entries.iter().filter_map(|entry| {
            let line = rope.line_at(entry.anchor?);
            let span = Span::new(rope.indentation(line).end, rope.line_span(line).end);
            Some(Breakpoint { line: line + 1, span, condition: entry.condition.clone() })
        });
        let mut list: Vec<_> = placed.collect();
        list.sort_by_key(|breakpoint| breakpoint.line);
        list.dedup_by_key(|breakpoint| breakpoint.line);
        list
    }

    /// Removes a line's breakpoint, and returns whether there was one.
    pub fn remove(&mut self, rope: &Rope, line: usize) -> bool {
        let before = self.entries.len();
        self.entries.retain(|entry| entry.anchor.is_none_or(|anchor| rope.line_at(anchor) != line));
        self.entries.len() < before
    }

    pub fn set(&mut self, rope: &Rope, line: usize, condition: Option<String>) {
        self.remove(rope, line);
        self.last_id += 1;
        let anchor = Some(rope.indentation(line).end);
        self.entries.push(AnchoredBreakpoint { id: BreakpointId(self.last_id), anchor, condition });
    }

    pub fn clear(&mut self) {
        self.entries.clear();
    }

    pub fn anchors(&self) -> Anchors {
        Anchors(self.entries.iter().map(|entry| (entry.id, entry.anchor)).collect())
    }

    pub fn restore(&mut self, anchors: &Anchors) {
        for (key, anchor) in &anchors.0 {
            self.set_anchor(*key, *anchor);
        }
    }

    fn set_anchor(&mut self, key: BreakpointId, anchor: Option<usize>) {
        if let Some(entry) = self.entries.iter_mut().find(|entry| entry.id == key) {
            entry.anchor = anchor;
        }
    }

    /// Moves the anchors for an edit that is about to be applied to `rope`. Returns the breakpoints
    /// that lose their line.
    pub fn map_through_edit(&mut self, rope: &Rope, edit: &TextEdit) -> Vec<DisplacedBreakpoint> {
        let change = Change::of(edit);
        let mut displaced = Vec::new();
        for entry in &mut self.entries {
            let Some(anchor) = entry.anchor else { continue };
            entry.anchor = Some(change.map_offset(anchor));
            if !(edit.span.start..=edit.span.end).contains(&anchor) {
                continue;
            }
            let line = rope.line_at(anchor);
            let first = rope.line_at(edit.span.start);
            let whole = rope.line_span(line);
            let takes_line_end = edit.span.end > whole.end;
            let takes_line = takes_line_end || (line > first && edit.span.end == whole.end);
            if takes_line {
                let text = rope.string(whole).trim().to_owned();
                let before = rope.string(Span::new(rope.line_span(first).start, whole.start));
                let twins_before = before.lines().filter(|other| other.trim() == text).count();
                displaced.push(DisplacedBreakpoint {
                    id: entry.id,
                    text,
                    duplicates_before: twins_before,
                    line: line - first,
                });
                entry.anchor = None;
            } else if anchor < edit.span.end {
                let line_in_edit = edit.text.rfind('\n').filter(|_| line > first);
                entry.anchor = Some(edit.span.start + line_in_edit.map_or(0, |at| at + 1));
            }
        }
        displaced
    }

    /// Reattaches displaced breakpoints to the same or a similar line in the replacement text,
    /// which is now at `inserted`.
    pub fn reattach(&mut self, rope: &Rope, inserted: Span, displaced: Vec<DisplacedBreakpoint>) {
        // At the first word, a line break typed in the margin takes the breakpoint down too.
        for anchor in self.entries.iter_mut().filter_map(|entry| entry.anchor.as_mut()) {
            *anchor = rope.indentation(rope.line_at(*anchor)).end;
        }
        if displaced.is_empty() || inserted.start == inserted.end {
            return;
        }
        let first = rope.line_at(inserted.start);
        let text = rope.string(rope.line_span(first).to(rope.line_span_at(inserted.end - 1)));
        let lines: Vec<_> = text.split('\n').map(str::trim).collect();
        for lost in displaced {
            let line = lost.same_line(&lines).or_else(|| lost.similar_line(&lines));
            self.set_anchor(lost.id, line.map(|line| rope.indentation(first + line).end));
        }
    }
}

impl DisplacedBreakpoint {
    fn same_line(&self, lines: &[&str]) -> Option<usize> {
        let same = (0..lines.len()).filter(|line| lines[*line] == self.text);
        same.take(self.duplicates_before + 1).last()
    }

    fn similar_line(&self, lines: &[&str]) -> Option<usize> {
        let near =
            self.line.saturating_sub(SEARCH_RADIUS)..lines.len().min(self.line + SEARCH_RADIUS);
        near.filter(|line| lines[*line].len().max(self.text.len()) <= LONGEST_COMPARED)
            .map(|line| (line, strsim::normalized_levenshtein(lines[line], &self.text)))
            .filter(|(_, likeness)| *likeness >= MIN_SIMILARITY)
            .max_by(|one, other| one.1.total_cmp(&other.1))
            .map(|(line, _)| line)
    }
}
