//! The code editor and its tabs.
//!
//! [`Editor::show`] edits a `Document`, draws the shell's [`Decorations`] on it, and gives back an
//! [`EditorOutput`]. A frame costs the same whatever the size of the text: only what is in view is
//! laid out, and parsing, assists and long searches run on other threads.

mod accessibility;
mod alt_gr;
mod assists;
mod brackets;
mod code_context;
mod cursor_popup;
mod decorations;
mod field;
mod find;
mod fold_marks;
mod folds;
mod gap;
mod gutter;
mod highlight;
mod indentation;
mod jump_list;
mod keyboard;
mod layout;
mod line_edits;
mod list;
mod location_list;
mod motion;
mod outline;
mod paint;
mod perform;
mod pointer;
mod popups;
mod problem_box;
mod prompt_bar;
mod scrollbar;
mod search;
mod tabs;
mod text_area;
mod type_ahead;
mod typing;
mod view;
mod wrap;

use std::collections::HashMap;

use egui::{Context, Id, Rect, Ui};

pub use decorations::{ClauseBar, Decorations, EditorOutput, GuardMark, Note};
pub use tabs::TabRequest;

use self::assists::Assists;
use self::cursor_popup::CursorPopup;
use self::prompt_bar::PromptBar;
use self::type_ahead::TypeAhead;
use self::view::View;
use crate::help;
use crate::i18n::{Language, tr};
use crate::language::limits;
use crate::source::Span;
use crate::studio::model::commands::EditorAction;
use crate::studio::model::documents::{Document, DocumentId, Revision};
use crate::studio::ui::theme::Tone;
use crate::studio::ui::widgets;

/// The code editor. One serves all the documents, and keeps a view of each.
pub struct Editor {
    /// Whether a line that is too long for the pane goes on in the next row.
    pub wraps: bool,
    /// The widget's id. It is the same for every document, so that the focus stays here when the
    /// tab changes.
    id: Id,
    views: HashMap<DocumentId, View>,
    /// The tab that was last scrolled into view, and the strip's place and width then.
    active_tab: Option<(DocumentId, Id, f32)>,
    prompt_bar: PromptBar,
    pointer: pointer::PointerState,
    wants_focus: bool,
    /// Whether Tab moves the focus out of the editor, as it does after an Escape that had nothing
    /// to close.
    tab_leaves: bool,
    /// Whether a key was handled since the pointer last moved. Tooltips then stay hidden, so that
    /// they never cover what is being typed.
    is_typing: bool,
    /// An action that waits for the editor to be shown: it needs the problems, or the text's tree.
    postponed: Option<(DocumentId, EditorAction)>,
    type_ahead: Option<TypeAhead>,
    assists: Assists,
    popup: Option<CursorPopup>,
    problem_at_cursor: Option<&'static help::Page>,
    /// The rectangles of the popups that covered the text in the last frame.
    popup_rects: Vec<Rect>,
    /// Where the last move up or down left the cursor, and the column that it aimed for.
    goal_column: Option<(usize, usize)>,
    /// What an input method has composed so far.
    preedit: String,
    /// The clipboard's text, if it is a line that was copied without being selected.
    copied_line: Option<String>,
    /// The revision at which an edit was refused for exceeding the size limit.
    full_at: Option<Revision>,
}

impl Default for Editor {
    fn default() -> Self {
        Self {
            wraps: true,
            id: Id::unique("editor"),
            views: HashMap::new(),
            active_tab: None,
            prompt_bar: PromptBar::default(),
            pointer: pointer::PointerState::default(),
            wants_focus: false,
            tab_leaves: false,
            is_typing: false,
            postponed: None,
            type_ahead: None,
            assists: Assists::default(),
            popup: None,
            problem_at_cursor: None,
            popup_rects: Vec::new(),
            goal_column: None,
            preedit: String::new(),
            copied_line: None,
            full_at: None,
        }
    }
}

impl Editor {
    /// Takes the keyboard when it is next shown.
    pub fn focus(&mut self) {
        self.wants_focus = true;
    }

    /// Closes the completions and leaves any template, so that no problem is hidden as unfinished.
    pub fn finish_typing(&mut self) {
        self.assists.finish_typing();
    }

    pub fn has_focus(&self, ctx: &Context) -> bool {
        ctx.memory(|memory| memory.has_focus(self.id))
    }

    /// The explanation of the problem that the cursor was in when it was last shown.
    pub fn problem_at_cursor(&self) -> Option<&'static help::Page> {
        self.problem_at_cursor
    }

    /// The part of a text that is worth decorating: what was last in view, and some more. If the
    /// view leaves it, another frame is asked for.
    pub fn near_view(&self, document: &Document) -> Span {
        const MARGIN: usize = 2 << 10;
        let shown =
            self.views.get(&document.id()).map(|view| view.visible_span).unwrap_or_default();
        Span::new(shown.start.saturating_sub(MARGIN), shown.end + MARGIN)
    }

    /// Shows a document and handles its input, in the room that is left in `ui`.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        document: &mut Document,
        decorations: &Decorations,
        language: Language,
    ) -> EditorOutput {
        let revision = document.revision();
        let cursor = document.cursor();
        let decorated = self.near_view(document);
        let import = self.apply_responses(document);
        alt_gr::keys_to_text(ui.ctx());
        self.release_keys(ui.ctx(), document.id());
        if self.has_focus(ui.ctx()) && ui.is_enabled() {
            self.read_keyboard(ui.ctx(), document);
            if document.revision() != revision {
                self.view(document).problem_box.on_typed(ui.input(|input| input.time));
            }
        } else if let Some(action) = self.prompt_bar.shortcut(ui, self.id) {
            self.perform(ui.ctx(), action, document);
        }
        self.hold_keys(ui.ctx(), document.id());
        self.perform_postponed(ui.ctx(), decorations, document);
        let mut output = ui
            .vertical(|ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                self.wants_focus |= self.prompt_bar.show(ui, self.id, document, language);
                self.show_size_limit(ui, document, language);
                self.show_text_area(ui, document, decorations, language)
            })
            .inner;
        self.submit_rename(document);
        let is_pointing = !self.is_typing || self.popup.is_some();
        self.assists.send_requests(ui.ctx(), document, output.hovered.filter(|_| is_pointing));
        output.open_import = import;
        output.cursor_moved = document.cursor() != cursor;
        let has_left = !decorated.covers(self.view(document).visible_span);
        if output.cursor_moved || document.revision() != revision || has_left {
            // Whatever was drawn before the editor has not seen the change.
            ui.ctx().request_repaint();
        }
        output
    }

    fn show_size_limit(&mut self, ui: &mut Ui, document: &mut Document, language: Language) {
        if document.take_size_refusal() {
            self.full_at = Some(document.revision());
        }
        if self.full_at == Some(document.revision()) {
            let text = tr!(language, "editor-too-large", limit = limits::SOURCE_BYTES >> 20);
            widgets::banner(ui, Tone::Warning, text);
        }
    }

    /// A document's view, brought up to date with its edits.
    fn view(&mut self, document: &Document) -> &mut View {
        let view = self.views.entry(document.id()).or_default();
        view.update(document);
        view
    }
}

#[cfg(test)]
mod tests;
