//! The code editor and its tabs.
//!
//! [`Editor::show`] edits a `Document`, draws the shell's [`Decorations`] on it, and gives back an
//! [`EditorOutput`]. A frame costs the same whatever the size of the text: only what is in view is
//! laid out, and parsing and long searches run on other threads.

mod access;
mod action;
mod bar;
mod decorations;
mod find;
mod gutter;
mod highlight;
mod indentation;
mod keyboard;
mod layout;
mod line_edits;
mod motion;
mod paint;
mod pairs;
mod pointer;
mod popups;
mod scrollbar;
mod search;
mod surface;
mod tabs;
mod typing;
mod view;
mod wrap;

use std::collections::HashMap;

use egui::{Context, Id, Ui, ViewportCommand};

pub use action::EditorAction;
pub use bar::select_all_in_field;
pub use decorations::{ClauseBar, Decorations, EditorOutput, GuardMark, Note};
pub use highlight::highlight;
pub use tabs::TabRequest;

use self::bar::{Bar, Condition, Question};
use self::find::Wish;
use crate::diagnostic::Diagnostic;
use crate::language::limits;
use crate::source::Span;
use crate::studio::documents::{Document, DocumentId, Lines, Revision, Selection};
use crate::studio::theme::Tone;
use crate::studio::widgets;
use crate::words::{Language, tr};

pub struct Editor {
    /// Whether a line that is too long for the pane goes on in the next row.
    pub wraps: bool,
    /// The same for every document, so that the keyboard stays here when the tab changes.
    id: Id,
    views: HashMap<DocumentId, view::View>,
    /// The tab that was last scrolled into view, and the strip's place and width then.
    active_tab: Option<(DocumentId, Id, f32)>,
    bar: Bar,
    pointer: pointer::Pointer,
    wants_keyboard: bool,
    /// Tooltips wait for the pointer to move, so that they never cover what is being typed.
    is_typing: bool,
    /// An action on the problems, which are known only while the editor is shown.
    problem_action: Option<EditorAction>,
    /// Where the last move up or down left the cursor, and the column that it aimed for.
    goal: Option<(usize, usize)>,
    /// What an input method has composed so far.
    composing: String,
    /// The clipboard's text, if it is a line that was copied without being selected.
    copied_line: Option<String>,
    /// The text that could not grow any more.
    full: Option<Revision>,
}

impl Default for Editor {
    fn default() -> Self {
        Self {
            wraps: true,
            id: Id::unique("editor"),
            views: HashMap::new(),
            active_tab: None,
            bar: Bar::default(),
            pointer: pointer::Pointer::default(),
            wants_keyboard: false,
            is_typing: false,
            problem_action: None,
            goal: None,
            composing: String::new(),
            copied_line: None,
            full: None,
        }
    }
}

impl Editor {
    /// Takes the keyboard when it is next shown.
    pub fn focus(&mut self) {
        self.wants_keyboard = true;
    }

    pub fn has_focus(&self, ctx: &Context) -> bool {
        ctx.memory(|memory| memory.has_focus(self.id))
    }

    /// Fills the room that is left in `ui`.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        document: &mut Document,
        decorations: &Decorations,
        language: Language,
    ) -> EditorOutput {
        let (revision, cursor) = (document.revision(), document.cursor());
        if self.has_focus(ui.ctx()) && ui.is_enabled() {
            self.read_keyboard(ui.ctx(), document);
        } else if let Some(action) = self.bar.shortcut(ui, self.id) {
            self.perform(ui.ctx(), action, document);
        }
        if let Some(action) = self.problem_action.take() {
            act_on_problems(action, &decorations.placed(document).diagnostics, document);
        }
        let mut output = ui
            .vertical(|ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                self.wants_keyboard |= self.bar.show(ui, self.id, document, language);
                self.show_size_limit(ui, document, language);
                self.show_surface(ui, document, decorations, language)
            })
            .inner;
        output.cursor_moved = document.cursor() != cursor;
        if output.cursor_moved || document.revision() != revision {
            // Whatever was drawn before the editor has not seen the change.
            ui.ctx().request_repaint();
        }
        output
    }

    fn show_size_limit(&mut self, ui: &mut Ui, document: &mut Document, language: Language) {
        if document.take_refusal() {
            self.full = Some(document.revision());
        }
        if self.full == Some(document.revision()) {
            let text = tr!(language, "editor-too-large", limit = limits::SOURCE_BYTES >> 20);
            widgets::banner(ui, Tone::Warning, text);
        }
    }

    pub fn perform(&mut self, ctx: &Context, action: EditorAction, document: &mut Document) {
        use EditorAction::*;
        let line = document.location(document.cursor()).line;
        let revision = document.revision();
        match action {
            Undo => document.undo(),
            Redo => document.redo(),
            Cut => self.cut(ctx, document),
            Copy => self.copy(ctx, document),
            Paste => ctx.send_viewport_cmd(ViewportCommand::RequestPaste),
            SelectAll => document.select(Selection::of(Span::new(0, document.rope().len_bytes()))),
            FindNext | FindPrevious if self.bar.find.has_query() => {
                self.bar.find.wish =
                    Some(if action == FindNext { Wish::Next } else { Wish::Previous });
                self.bar.ask(Question::Find, false);
            }
            Find | Replace | FindNext | FindPrevious => {
                self.bar.find.start_from(document);
                self.bar.find.replacing = action == Replace;
                self.bar.ask(Question::Find, true);
            }
            GoToLine => self.bar.ask(Question::Line(String::new()), true),
            NextProblem | QuickFix => self.problem_action = Some(action),
            ToggleComment => line_edits::toggle_comment(document),
            Indent => line_edits::indent(document),
            Outdent => line_edits::outdent(document),
            MoveLinesUp => line_edits::move_up(document),
            MoveLinesDown => line_edits::move_down(document),
            DuplicateLines => line_edits::duplicate(document),
            DeleteLines => line_edits::delete(document),
            ToggleWrap => self.wraps = !self.wraps,
            ToggleBreakpoint => document.toggle_breakpoint(line),
            EditBreakpoint => self.edit_condition(document, line),
            ClearBreakpoints => document.clear_breakpoints(),
        }
        if document.revision() != revision {
            document.scroll_to_cursor();
        }
        // Undo also serves the world's painter, whose own keys must go on working.
        self.wants_keyboard |= !matches!(action, Undo | Redo) && !self.bar.is_taking_keyboard();
        ctx.request_repaint();
    }

    fn edit_condition(&mut self, document: &Document, line: usize) {
        self.bar.ask(Question::Condition(Condition::of_line(document, line)), true);
    }
}

fn act_on_problems(action: EditorAction, diagnostics: &[Diagnostic], document: &mut Document) {
    let (cursor, selected) = (document.cursor(), document.selection().span());
    if action == EditorAction::NextProblem {
        let spans = diagnostics.iter().map(|diagnostic| diagnostic.span);
        if let Some(span) = spans.min_by_key(|span| (*span <= selected, *span)) {
            document.reveal(span);
        }
        return;
    }
    let line = document.rope().line_around(cursor);
    let nearest = diagnostics
        .iter()
        .filter(|found| {
            found.fix.is_some() && found.span.start <= line.end && line.start <= found.span.end
        })
        .min_by_key(|found| {
            found.span.start.saturating_sub(cursor) + cursor.saturating_sub(found.span.end)
        });
    if let Some(fix) = nearest.and_then(|diagnostic| diagnostic.fix.as_ref()) {
        document.apply(&fix.edits);
    }
}

#[cfg(test)]
mod tests;
