//! Keys, typed text, the clipboard and input methods.

use egui::{Context, Event, ImeEvent, Key, Modifiers, Popup};

use super::folds::HiddenLines;
use super::motion::Motion;
use super::view::{LINE_HEIGHT, Viewport};
use super::{Editor, line_edits, typing};
use crate::source::{Span, TextEdit};
use crate::studio::model::commands::EditorAction;
use crate::studio::model::commands::key_input::take_events;
use crate::studio::model::documents::{Document, RopeExt, Selection};

impl Editor {
    /// Handles this frame's keyboard events. It removes those it handles, so that the shell does
    /// not act on them again.
    pub(super) fn read_keyboard(&mut self, ctx: &Context, document: &mut Document) {
        take_events(ctx, |event| {
            if matches!(event, Event::Key { key: Key::Tab, pressed: true, .. }) {
                self.assists.await_completions();
            }
            if self.is_awaiting_command() || self.prompt_bar.is_taking_focus() {
                return false;
            }
            let handled = self.handle_event(ctx, event, document);
            self.is_typing |= handled;
            self.tab_leaves &= !handled;
            handled
        });
    }

    fn handle_event(&mut self, ctx: &Context, event: &Event, document: &mut Document) -> bool {
        self.assists.update(document);
        match event {
            Event::Key { key, modifiers, pressed: true, .. } => {
                if let Some(action) = EditorAction::for_event(ctx, event) {
                    self.perform(ctx, action, document);
                    return true;
                }
                return self.handle_key(ctx, *key, *modifiers, document);
            }
            Event::Ime(event) => return self.handle_ime(event, document),
            Event::Text(text) => self.type_text(text, document),
            Event::Paste(text) => self.paste(text, document),
            Event::Copy => self.copy(ctx, document),
            Event::Cut => self.cut(ctx, document),
            _ => return false,
        }
        document.scroll_to_cursor();
        true
    }

    fn type_text(&mut self, text: &str, document: &mut Document) {
        self.assists.type_text(text, document);
        self.assists.on_typed(Some(text), document);
    }

    fn handle_key(
        &mut self,
        ctx: &Context,
        key: Key,
        held: Modifiers,
        document: &mut Document,
    ) -> bool {
        if (held.is_none() && self.handle_popup_key(key, document))
            || self.assists.handle_key(key, held, document)
        {
            return true;
        }
        let bare = !held.command && !held.ctrl && !held.alt;
        let along_line = |key| motion_of(key, held).unwrap_or(Motion::Left);
        match key {
            Key::Enter if bare => typing::break_line(document),
            Key::Tab if self.tab_leaves => return false,
            Key::Tab if bare && held.shift => line_edits::outdent(document),
            Key::Tab if bare => typing::tab(document),
            Key::Backspace => {
                typing::erase(document, along_line(Key::ArrowLeft));
                self.assists.on_typed(None, document);
            }
            Key::Delete => typing::erase(document, along_line(Key::ArrowRight)),
            Key::Escape if Popup::is_any_open(ctx) => return false,
            Key::Escape if self.prompt_bar.is_open() => self.prompt_bar.close(),
            Key::Escape if !document.selection().is_empty() => {
                document.select(Selection::at(document.cursor()));
            }
            Key::Escape => {
                self.tab_leaves = true;
                return false;
            }
            Key::PageUp | Key::PageDown if bare => {
                let viewport = &mut self.view(document).viewport;
                let rows = viewport.page_rows();
                let rows = if key == Key::PageUp { -rows } else { rows };
                viewport.scroll_down(document.rope(), rows as f32 * LINE_HEIGHT);
                self.move_by_rows(rows, held.shift, document);
            }
            Key::ArrowUp | Key::ArrowDown if held.command_only() && !held.mac_cmd => {
                let points = if key == Key::ArrowUp { -LINE_HEIGHT } else { LINE_HEIGHT };
                self.view(document).viewport.scroll_down(document.rope(), points);
                return true;
            }
            Key::ArrowUp | Key::ArrowDown if !held.mac_cmd => {
                let rows = if key == Key::ArrowUp { -1 } else { 1 };
                self.move_by_rows(rows, held.shift, document);
            }
            _ => {
                let Some(motion) = motion_of(key, held) else { return false };
                apply_motion(motion, held.shift, &self.view(document).viewport.hidden, document);
                self.goal_column = None;
            }
        }
        document.scroll_to_cursor();
        true
    }

    fn move_by_rows(&mut self, rows: isize, extend: bool, document: &mut Document) {
        let Viewport { wrap, hidden, .. } = self.view(document).viewport.clone();
        let rope = document.rope();
        let from = document.cursor();
        let kept = self.goal_column.filter(|(cursor, _)| *cursor == from);
        let goal = kept.map_or_else(|| wrap.column(rope, from), |(_, goal)| goal);
        let cursor = wrap.move_by_rows(rope, &hidden, from, rows, goal);
        self.goal_column = Some((cursor, goal));
        move_to(cursor, extend, document);
    }

    /// Handles an input method's event. What is being composed, such as a dead key's accent, stays
    /// out of the text until it is done.
    fn handle_ime(&mut self, event: &ImeEvent, document: &mut Document) -> bool {
        match event {
            ImeEvent::Preedit { text, .. } => self.preedit.clone_from(text),
            ImeEvent::Commit(text) => {
                self.preedit.clear();
                // Some systems commit nothing when the focus moves; that must not erase a selection.
                if !matches!(text.as_str(), "" | "\n" | "\r") {
                    self.type_text(text, document);
                    document.scroll_to_cursor();
                }
            }
            ImeEvent::DeleteSurrounding { before_chars, after_chars } => {
                let rope = document.rope();
                let Span { start, end } = document.selection().span();
                let first = rope.byte_to_char(start).saturating_sub(*before_chars);
                let last =
                    rope.byte_to_char(end).saturating_add(*after_chars).min(rope.len_chars());
                let before = Span::new(rope.char_to_byte(first), start);
                let after = Span::new(end, rope.char_to_byte(last));
                document.apply(&[TextEdit::delete(before), TextEdit::delete(after)]);
            }
            _ => return false,
        }
        true
    }

    /// Copies the selection, or the cursor's line if nothing is selected.
    pub(super) fn copy(&mut self, ctx: &Context, document: &Document) {
        let rope = document.rope();
        let selection = document.selection();
        let line = || rope.string(rope.line_span_at(selection.cursor)) + "\n";
        self.copied_line = selection.is_empty().then(line);
        ctx.copy_text(self.copied_line.clone().unwrap_or_else(|| rope.string(selection.span())));
    }

    pub(super) fn cut(&mut self, ctx: &Context, document: &mut Document) {
        self.copy(ctx, document);
        if document.selection().is_empty() {
            line_edits::delete(document);
        } else {
            typing::paste(document, "");
        }
    }

    fn paste(&self, text: &str, document: &mut Document) {
        if document.selection().is_empty() && self.copied_line.as_deref() == Some(text) {
            typing::paste_line(document, text);
        } else {
            typing::paste(document, text);
        }
    }
}

/// Moves the cursor by a motion, stepping over what is folded.
fn apply_motion(motion: Motion, extend: bool, hidden: &HiddenLines, document: &mut Document) {
    let text = document.rope();
    let selection = document.selection();
    let target = match motion {
        Motion::Left if !extend && !selection.is_empty() => selection.span().start,
        Motion::Right if !extend && !selection.is_empty() => selection.span().end,
        _ => motion.target(text, selection.cursor),
    };
    let shown = hidden.visible_line(text.line_at(target));
    let cursor = match hidden.line_below(text, shown) {
        _ if shown == text.line_at(target) || motion == Motion::TextEnd => target,
        Some(below) if target > selection.cursor => text.line_span(below).start,
        _ => text.line_span(shown).end,
    };
    move_to(cursor, extend, document);
}

fn move_to(cursor: usize, extend: bool, document: &mut Document) {
    let anchor = if extend { document.selection().anchor } else { cursor };
    document.select(Selection { anchor, cursor });
}

/// The motion bound to a key. Ctrl goes by words, as does Alt on a Mac, where Cmd goes to the ends.
fn motion_of(key: Key, held: Modifiers) -> Option<Motion> {
    let by_word = held.ctrl || held.alt || held.command;
    Some(match key {
        Key::ArrowLeft if held.mac_cmd => Motion::LineStart,
        Key::ArrowRight if held.mac_cmd => Motion::LineEnd,
        Key::ArrowUp if held.mac_cmd => Motion::TextStart,
        Key::ArrowDown if held.mac_cmd => Motion::TextEnd,
        Key::ArrowLeft if by_word => Motion::WordLeft,
        Key::ArrowRight if by_word => Motion::WordRight,
        Key::Home if by_word => Motion::TextStart,
        Key::End if by_word => Motion::TextEnd,
        Key::ArrowLeft => Motion::Left,
        Key::ArrowRight => Motion::Right,
        Key::Home => Motion::LineStart,
        Key::End => Motion::LineEnd,
        _ => return None,
    })
}
