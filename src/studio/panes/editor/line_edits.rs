//! Edits of all the lines that the selection touches.

use std::ops::{Range, RangeInclusive};

use ropey::Rope;

use super::indentation;
use super::motion::whole_line;
use crate::source::{Span, TextEdit};
use crate::studio::model::documents::{Document, EditKind, RopeExt, Selection};

/// The number of lines past which they are rewritten as one edit, since a list of edits would take
/// far more room than the new text.
const MANY_LINES: usize = 10_000;

/// The lines that the selection touches. One that ends at the very start of a line does not touch
/// that line.
fn selected_lines(document: &Document) -> RangeInclusive<usize> {
    let rope = document.rope();
    let Span { start, end } = document.selection().span();
    rope.line_at(start)..=rope.line_at(start.max(end.saturating_sub(1)))
}

/// The span of some lines, without the last one's line end.
fn lines_span(rope: &Rope, lines: &RangeInclusive<usize>) -> Span {
    rope.line_span(*lines.start()).to(rope.line_span(*lines.end()))
}

/// The selected lines, taken out of the rope.
struct SelectedLines {
    span: Span,
    text: String,
}

impl SelectedLines {
    fn selected(document: &Document) -> Self {
        let span = lines_span(document.rope(), &selected_lines(document));
        Self { span, text: document.rope().string(span) }
    }

    /// The lines, each with its offset in the text. Blank ones are left out, unless there is only
    /// one line.
    fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        let mut next = 0;
        let placed = self.text.split('\n').map(move |line| {
            next += line.len() + 1;
            (next - line.len() - 1, line)
        });
        placed.filter(|(_, line)| line.len() == self.text.len() || !line.trim().is_empty())
    }

    /// Puts a text in place of a part of each line. A selection that starts at the margin still
    /// does so afterwards.
    fn rewrite(&self, document: &mut Document, with: &str, part: impl Fn(&str) -> Range<usize>) {
        let parts = || {
            self.lines()
                .map(|(at, line)| (at, part(line)))
                .map(|(at, part)| at + part.start..at + part.end)
        };
        if self.lines().nth(MANY_LINES).is_some() {
            return self.rewrite_whole(document, with, parts());
        }
        let start = self.span.start;
        let before = document.selection();
        let edit = |part: Range<usize>| {
            TextEdit::replace(Span::new(start + part.start, start + part.end), with)
        };
        document.apply(&Vec::from_iter(parts().map(edit)));
        if !before.is_empty() && before.span().start == start {
            let after = document.selection();
            let first = after.span().start;
            document.select(after.map(|offset| if offset == first { start } else { offset }));
        }
    }

    fn rewrite_whole(
        &self,
        document: &mut Document,
        with: &str,
        parts: impl Iterator<Item = Range<usize>>,
    ) {
        let mut text = String::new();
        let mut copied = 0;
        for part in parts {
            text.extend([&self.text[copied..part.start], with]);
            copied = part.end;
        }
        text += &self.text[copied..];
        let all = Selection::of(Span::new(self.span.start, self.span.start + text.len()));
        document.edit(&[TextEdit::replace(self.span, text)], EditKind::Command, Some(all));
    }
}

fn indent_len(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

/// Selects the lines that the selection touches, and one more each time.
pub fn select(document: &mut Document) {
    let rope = document.rope();
    let Span { start, end } = document.selection().span();
    let [first, last] = [start, end].map(|offset| whole_line(rope, rope.line_at(offset)));
    document.select(Selection::of(first.to(last)));
}

pub fn indent(document: &mut Document) {
    let step = indentation::unit(document.rope());
    SelectedLines::selected(document).rewrite(document, &step, |_| 0..0);
}

pub fn outdent(document: &mut Document) {
    let step = match indentation::unit(document.rope()).as_str() {
        "\t" => super::motion::TAB_WIDTH,
        spaces => spaces.len(),
    };
    SelectedLines::selected(document).rewrite(document, "", |line| {
        let spaces = line.bytes().take(step).take_while(|byte| *byte == b' ').count();
        0..spaces.max(line.starts_with('\t').into())
    });
}

pub fn toggle_comment(document: &mut Document) {
    let Some(mark) = document.comment_token() else { return };
    let block = SelectedLines::selected(document);
    if block.lines().all(|(_, line)| line[indent_len(line)..].starts_with(mark)) {
        block.rewrite(document, "", |line| {
            let end = indent_len(line) + mark.len();
            indent_len(line)..end + usize::from(line[end..].starts_with(' '))
        });
    } else {
        let column = block.lines().map(|(_, line)| indent_len(line)).min().unwrap_or(0);
        block.rewrite(document, &format!("{mark} "), |_| column..column);
    }
}

pub fn move_up(document: &mut Document) {
    let rope = document.rope();
    let lines = selected_lines(document);
    if let Some(above) = lines.start().checked_sub(1).map(|line| rope.line_span(line)) {
        let selection = document.selection().map(|offset| offset - above.range().len() - 1);
        swap(document, above, lines_span(rope, &lines), selection);
    }
}

pub fn move_down(document: &mut Document) {
    let rope = document.rope();
    let lines = selected_lines(document);
    if lines.end() + 1 < rope.len_lines() {
        let below = rope.line_span(lines.end() + 1);
        let selection = document.selection().map(|offset| offset + below.range().len() + 1);
        swap(document, lines_span(rope, &lines), below, selection);
    }
}

fn swap(document: &mut Document, upper: Span, lower: Span, selection: Selection) {
    let rope = document.rope();
    let swapped = format!("{}\n{}", rope.slice_span(lower), rope.slice_span(upper));
    let edit = TextEdit::replace(upper.to(lower), swapped);
    document.edit(&[edit], EditKind::Command, Some(selection));
}

pub fn duplicate(document: &mut Document) {
    let block = lines_span(document.rope(), &selected_lines(document));
    let copy = format!("\n{}", document.rope().slice_span(block));
    let selection = document.selection().map(|offset| offset + copy.len());
    document.edit(&[TextEdit::insert(block.end, copy)], EditKind::Command, Some(selection));
}

pub fn delete(document: &mut Document) {
    let rope = document.rope();
    let lines = selected_lines(document);
    let mut span = lines_span(rope, &lines).to(whole_line(rope, *lines.end()));
    // The last line has no line end of its own, so it takes the one before it.
    if lines.end() + 1 == rope.len_lines() {
        span.start = span.start.saturating_sub(1);
    }
    document.edit(&[TextEdit::delete(span)], EditKind::Command, Some(Selection::at(span.start)));
}
