//! The edits that keys make at the cursor.

use super::motion::{self, Motion};
use super::{indentation, line_edits};
use crate::source::{Span, TextEdit, normalise_line_ends};
use crate::studio::model::documents::{Document, EditKind, RopeExt, Selection};

/// Replaces a span, and leaves the cursor after the new text.
fn replace_span(document: &mut Document, span: Span, text: &str, kind: EditKind) {
    let cursor = Selection::at(span.start + text.len());
    document.edit(&[TextEdit::replace(span, text)], kind, Some(cursor));
}

pub fn type_text(document: &mut Document, text: &str) {
    let span = document.selection().span();
    // A word and the spaces before it are undone together.
    let before = document.rope().string(Span::new(span.start.saturating_sub(1), span.start));
    if text.starts_with(' ') && before != " " {
        document.close_undo_step();
    }
    replace_span(document, span, &normalise_line_ends(text.to_owned()), EditKind::Typing);
    align_closing_line(document);
}

/// Indents the cursor's line if it is empty, before a text is typed at its very start.
pub fn indent_empty_line(document: &mut Document, typed: &str) {
    let rope = document.rope();
    let line = rope.line_at(document.cursor());
    let span = rope.line_span(line);
    let is_empty =
        document.selection() == Selection::at(span.start) && rope.indentation(line) == span;
    let is_code = typed.starts_with(|first: char| !first.is_whitespace()) && !typed.contains('\n');
    if is_empty && is_code {
        let wanted = indentation::of_empty_line(document, line);
        replace_span(document, span, &wanted, EditKind::Typing);
    }
}

/// Lines up a `done` that has just been written with the line that opened its block.
pub fn align_closing_line(document: &mut Document) {
    let rope = document.rope();
    let line = rope.line_at(document.cursor());
    let at_line_end = document.cursor() == rope.line_span(line).end;
    if at_line_end && let Some(wanted) = indentation::of_closing_line(document, line) {
        let edit = TextEdit::replace(rope.indentation(line), wanted);
        document.edit(&[edit], EditKind::Typing, None);
    }
}

pub fn paste(document: &mut Document, text: &str) {
    let span = document.selection().span();
    replace_span(document, span, &normalise_line_ends(text.to_owned()), EditKind::Command);
}

/// Pastes a line that was copied without being selected: it goes above the cursor's line.
pub fn paste_line(document: &mut Document, line: &str) {
    let start = document.rope().line_span_at(document.cursor()).start;
    document.apply(&[TextEdit::insert(start, line)]);
}

/// Inserts a line break, and indents the new line.
pub fn break_line(document: &mut Document) {
    let rope = document.rope();
    let selected = document.selection().span();
    let line = rope.line_at(selected.start);
    let margin = rope.indentation(line);
    let rest = Span::new(selected.end, rope.line_span_at(selected.end).end);
    let blanks =
        rope.slice_span(rest).bytes().take_while(|byte| matches!(byte, b' ' | b'\t')).count();

    // In the margin, the line goes down as it is and leaves an empty one.
    let in_margin = selected.start <= margin.end;
    let mut start = if in_margin { margin.start } else { selected.start };
    let opens = indentation::opens_block(document, Span::new(margin.start, selected.start));
    let here = if opens {
        indentation::of_opening_line(document, line)
    } else {
        indentation::of_next_line(document, line, selected.start)
    };
    let deeper = if opens { indentation::unit(rope) } else { String::new() };
    let mut text = format!("\n{here}{deeper}");
    // A `do` on a line of its own, as after local variables, goes under its block's first word.
    if opens && rope.slice_span(Span::new(margin.end, selected.start)) == "do" {
        start = margin.start;
        text = format!("{here}do{text}");
    }
    let cursor = Selection::at(start + text.len());
    if opens && indentation::starts_by_closing(document, rest) {
        text += &format!("\n{here}");
    }
    document.close_undo_step();
    let edit = TextEdit::replace(Span::new(start, selected.end + blanks), text);
    document.edit(&[edit], EditKind::Typing, Some(cursor));
}

/// Starts a line below the cursor's, wherever the cursor stands in it.
pub fn open_line(document: &mut Document) {
    document.select(Selection::at(document.rope().line_span_at(document.cursor()).end));
    break_line(document);
}

/// Erases the selection, or else from the cursor to where the motion leads. Erasing the opening
/// bracket of an empty pair erases both.
pub fn erase(document: &mut Document, motion: Motion) {
    let rope = document.rope();
    let selection = document.selection();
    if !selection.is_empty() {
        return replace_span(document, selection.span(), "", EditKind::Command);
    }
    let cursor = selection.cursor;
    let around = Span::new(cursor.saturating_sub(1), cursor + 1);
    if motion == Motion::Left && matches!(rope.string(around).as_str(), "()" | "[]") {
        return replace_span(document, around, "", EditKind::Erasing);
    }
    let margin = rope.indentation(rope.line_at(cursor));
    let in_spaces = (margin.start + 1..=margin.end).contains(&cursor)
        && rope.slice_span(Span::new(margin.start, cursor)).bytes().all(|byte| byte == b' ');
    let target = if motion == Motion::Left && in_spaces {
        cursor - 1 - (cursor - margin.start - 1) % indentation::unit(rope).len()
    } else {
        motion.target(rope, cursor)
    };
    replace_span(document, Span::at(cursor).to(Span::at(target)), "", EditKind::Erasing);
}

/// Indents the selected lines, or else goes to the next tab stop.
pub fn tab(document: &mut Document) {
    let rope = document.rope();
    let selection = document.selection();
    if !selection.is_empty() {
        return line_edits::indent(document);
    }
    let step = indentation::unit(rope);
    let past_stop = motion::column(rope, selection.cursor) % step.len();
    replace_span(document, selection.span(), &step[past_stop..], EditKind::Typing);
}
