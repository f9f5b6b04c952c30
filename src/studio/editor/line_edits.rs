//! Edits of all the lines that the selection touches.

use std::ops::RangeInclusive;

use ropey::Rope;

use super::indentation;
use super::motion::whole_line;
use crate::source::{Span, TextEdit};
use crate::studio::documents::{Document, Gesture, Lines, Selection};

/// What starts a comment, in a language that has any.
pub fn comment_mark(document: &Document) -> Option<&'static str> {
    document.companion().map_or(Some("//"), |companion| companion.facts().comment)
}

/// A selection that ends at the very start of a line does not touch that line.
fn selected_lines(document: &Document) -> RangeInclusive<usize> {
    let (rope, Span { start, end }) = (document.rope(), document.selection().span());
    rope.line_at(start)..=rope.line_at(start.max(end.saturating_sub(1)))
}

/// The lines, without the last one's line end.
fn block(rope: &Rope, lines: &RangeInclusive<usize>) -> Span {
    rope.line_span(*lines.start()).to(rope.line_span(*lines.end()))
}

/// Each selected line with its offset. Blank ones are left out, unless there is only one line.
fn lines_of(document: &Document) -> Vec<(usize, String)> {
    let block = block(document.rope(), &selected_lines(document));
    let (text, mut next) = (document.rope().string(block), block.start);
    let alone = !text.contains('\n');
    let placed = text.split('\n').map(|line| {
        next += line.len() + 1;
        (next - line.len() - 1, line.to_owned())
    });
    placed.filter(|(_, line)| alone || !line.trim().is_empty()).collect()
}

fn margin(line: &str) -> usize {
    line.len() - line.trim_start_matches([' ', '\t']).len()
}

/// A selection that starts at the margin still does so afterwards.
fn apply_keeping_start(document: &mut Document, edits: &[TextEdit]) {
    let before = document.selection();
    let start = before.span().start;
    let from_margin = !before.is_empty() && document.rope().line_around(start).start == start;
    document.apply(edits);
    if from_margin {
        let after = document.selection();
        document
            .select(after.map(|offset| if offset == after.span().start { start } else { offset }));
    }
}

/// Selects the lines that the selection touches, and one more each time.
pub fn select(document: &mut Document) {
    let (rope, Span { start, end }) = (document.rope(), document.selection().span());
    let [first, last] = [start, end].map(|offset| whole_line(rope, rope.line_at(offset)));
    document.select(Selection::of(first.to(last)));
}

pub fn indent(document: &mut Document) {
    let step = indentation::step(document.rope());
    let lines = lines_of(document);
    let edits: Vec<_> = lines.iter().map(|(start, _)| TextEdit::insert(*start, &step)).collect();
    apply_keeping_start(document, &edits);
}

pub fn outdent(document: &mut Document) {
    let step = match indentation::step(document.rope()).as_str() {
        "\t" => super::motion::TAB_WIDTH,
        spaces => spaces.len(),
    };
    let remove = |(start, line): &(usize, String)| {
        let spaces = line.bytes().take(step).take_while(|byte| *byte == b' ').count();
        TextEdit::delete(Span::new(*start, start + spaces.max(line.starts_with('\t').into())))
    };
    let edits: Vec<_> = lines_of(document).iter().map(remove).collect();
    document.apply(&edits);
}

pub fn toggle_comment(document: &mut Document) {
    let Some(mark) = comment_mark(document) else { return };
    let lines = lines_of(document);
    let uncomment = |(start, line): &(usize, String)| {
        let rest = line[margin(line)..].strip_prefix(mark)?;
        let kept = rest.strip_prefix(' ').unwrap_or(rest);
        Some(TextEdit::delete(Span::new(start + margin(line), start + line.len() - kept.len())))
    };
    let edits = lines.iter().map(uncomment).collect::<Option<Vec<_>>>().unwrap_or_else(|| {
        let column = lines.iter().map(|(_, line)| margin(line)).min().unwrap_or(0);
        let comment =
            |(start, _): &(usize, _)| TextEdit::insert(start + column, format!("{mark} "));
        lines.iter().map(comment).collect()
    });
    apply_keeping_start(document, &edits);
}

pub fn move_up(document: &mut Document) {
    let (rope, lines) = (document.rope(), selected_lines(document));
    if let Some(above) = lines.start().checked_sub(1).map(|line| rope.line_span(line)) {
        let selection = document.selection().map(|offset| offset - above.range().len() - 1);
        swap(document, above, block(rope, &lines), selection);
    }
}

pub fn move_down(document: &mut Document) {
    let (rope, lines) = (document.rope(), selected_lines(document));
    if lines.end() + 1 < rope.len_lines() {
        let below = rope.line_span(lines.end() + 1);
        let selection = document.selection().map(|offset| offset + below.range().len() + 1);
        swap(document, block(rope, &lines), below, selection);
    }
}

fn swap(document: &mut Document, upper: Span, lower: Span, selection: Selection) {
    let rope = document.rope();
    let swapped = format!("{}\n{}", rope.part(lower), rope.part(upper));
    let edit = TextEdit::replace(upper.to(lower), swapped);
    document.edit(&[edit], Gesture::Command, Some(selection));
}

pub fn duplicate(document: &mut Document) {
    let block = block(document.rope(), &selected_lines(document));
    let copy = format!("\n{}", document.rope().part(block));
    let selection = document.selection().map(|offset| offset + copy.len());
    document.edit(&[TextEdit::insert(block.end, copy)], Gesture::Command, Some(selection));
}

pub fn delete(document: &mut Document) {
    let (rope, lines) = (document.rope(), selected_lines(document));
    let mut span = block(rope, &lines).to(whole_line(rope, *lines.end()));
    // The last line has no line end of its own, so it takes the one before it.
    if lines.end() + 1 == rope.len_lines() {
        span.start = span.start.saturating_sub(1);
    }
    document.edit(&[TextEdit::delete(span)], Gesture::Command, Some(Selection::at(span.start)));
}
