//! Brackets that close themselves, and typing over what the editor wrote ahead of the cursor.
//!
//! Whoever types a text key by key gets that text: a closing bracket or a `done` that is typed
//! takes the place of the one that was written for it.

use crate::source::{Span, TextEdit};
use crate::studio::model::documents::{Document, EditKind, Revision, RopeExt, Selection};
use crate::studio::panes::editor::{code_context, indentation, typing};

/// The most blanks between the cursor and a closer that is typed over.
const MAX_BLANKS: usize = 1 << 10;

/// The closers that the editor wrote, and that the cursor has not left behind.
#[derive(Default)]
pub struct Closers {
    pending: Vec<PendingCloser>,
}

/// A closing bracket or a `done` that the editor wrote.
struct PendingCloser {
    /// The start of the pair, or of the template, that it ends.
    start: usize,
    span: Span,
    revision: Revision,
}

impl Closers {
    /// Maps the closers through the latest edits, and forgets those whose pair the cursor has left.
    pub fn update(&mut self, document: &Document) {
        self.pending.retain_mut(|closer| {
            let start = document.map_span_inclusive(Span::at(closer.start), closer.revision);
            let span = document.map_span(closer.span, closer.revision);
            let Some((start, span)) = start.zip(span) else { return false };
            *closer = PendingCloser { start: start.start, span, revision: document.revision() };
            (start.start + 1..=span.start).contains(&document.cursor())
        });
    }

    /// Remembers the closers of a text that the editor has just written.
    pub fn add(&mut self, document: &Document, written: Span) {
        let text = document.rope().string(written);
        let brackets = text.match_indices([')', ']']);
        let done = text.rmatch_indices("done").take(1).filter(|_| text.contains('\n'));
        for (index, closer) in brackets.chain(done) {
            let start = written.start + index;
            self.pending.push(PendingCloser {
                start: written.start,
                span: Span::new(start, start + closer.len()),
                revision: document.revision(),
            });
        }
    }

    /// Types a text at the cursor, closing its bracket or typing over a closer.
    pub fn type_text(&mut self, text: &str, document: &mut Document) {
        typing::indent_empty_line(document, text);
        self.update(document);
        let is_handled = match text {
            "(" => self.open_pair('(', ')', document),
            "[" => self.open_pair('[', ']', document),
            ")" | "]" => self.type_over(text, document),
            _ => false,
        };
        if !is_handled {
            typing::type_text(document, text);
            self.remove_doubled_done(document);
        }
    }

    /// Writes both brackets, around the selection if there is one. Returns false, and writes
    /// nothing, where the bracket should not close itself.
    fn open_pair(&mut self, opener: char, closer: char, document: &mut Document) -> bool {
        let selection = document.selection();
        let span = selection.span();
        let inside = Some(selection.map(|offset| offset + 1));
        if !selection.is_empty() {
            let edits = [TextEdit::insert(span.start, opener), TextEdit::insert(span.end, closer)];
            document.edit(&edits, EditKind::Command, inside);
            return true;
        }
        let next = document.rope().slice_span(Span::new(span.end, usize::MAX)).chars().next();
        let has_room = next.is_none_or(|next| next.is_whitespace() || ")]}".contains(next));
        if !has_room || !code_context::is_code(document, span.start, opener) {
            return false;
        }
        let edit = TextEdit::insert(span.start, format!("{opener}{closer}"));
        if document.edit(&[edit], EditKind::Typing, inside) {
            self.add(document, Span::new(span.start, span.start + 2));
        }
        true
    }

    /// Steps over a closing bracket that the editor wrote. Returns whether there was one.
    fn type_over(&self, bracket: &str, document: &mut Document) -> bool {
        let Some(closer) = self.next_closer(bracket, document) else { return false };
        let cursor = document.cursor();
        // One that Enter sent further down comes back to where it is typed.
        let blanks = TextEdit::delete(Span::new(cursor, closer.span.start));
        document.edit(&[blanks], EditKind::Typing, Some(Selection::at(cursor + bracket.len())));
        typing::align_closing_line(document);
        true
    }

    /// Removes a template's `done`, if one that closes the same block was just written before it.
    pub fn remove_doubled_done(&mut self, document: &mut Document) {
        self.update(document);
        let Some(closer) = self.next_closer("done", document) else { return };
        let cursor = document.cursor();
        let is_typed =
            document.rope().slice_span(Span::new(cursor.saturating_sub(4), cursor)) == "done";
        if is_typed && indentation::closes_its_blocks(document, Span::new(closer.start, cursor)) {
            let doubled = TextEdit::delete(Span::new(cursor, closer.span.end));
            document.edit(&[doubled], EditKind::Typing, None);
        }
    }

    /// The closer with this text that follows the cursor, with nothing but blanks before it.
    fn next_closer(&self, text: &str, document: &Document) -> Option<&PendingCloser> {
        let rope = document.rope();
        let cursor = document.cursor();
        let after = rope.slice_span(Span::new(cursor, cursor + MAX_BLANKS));
        let start = cursor + after.bytes().take_while(u8::is_ascii_whitespace).count();
        let closer = self.pending.iter().find(|closer| closer.span.start == start)?;
        (document.selection().is_empty() && rope.slice_span(closer.span) == text).then_some(closer)
    }
}
