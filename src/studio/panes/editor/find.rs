//! The bar that finds and replaces.

use std::sync::Arc;

use egui::{Galley, Key, KeyboardShortcut, Label, ModifierNames, Modifiers, Ui, vec2};

use super::field::PromptField;
use super::motion::LONG_LINE;
use super::prompt_bar;
use super::search::{Matches, Query, SearchCache};
use crate::i18n::{Language, tr};
use crate::source::{Span, TextEdit};
use crate::studio::model::commands::{EditorAction, UiCommand};
use crate::studio::model::documents::{Document, RopeExt, Selection};
use crate::studio::ui::theme;
use crate::studio::ui::theme::{Icon, font, size, space};
use crate::studio::ui::widgets::{Button, key_names};

/// The number of buttons beside the query.
const BUTTON_COUNT: f32 = 6.0;
/// The least width of the match count, so that the fields keep their width as it changes.
const COUNT_WIDTH: f32 = 80.0;
/// The shortcut for "Replace all". Alt may be held too, as in VS Code.
const REPLACE_ALL: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND, Key::Enter);

/// A find or replace command. It stays pending until the matches are known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FindAction {
    /// Selects the first match from the start of the selection, after the query changed.
    Nearest,
    Next,
    Previous,
    ReplaceOne,
    ReplaceAll,
}

/// The state of find and replace.
#[derive(Default)]
pub struct FindPrompt {
    query: Query,
    replacement: String,
    pub replacing: bool,
    pub pending: Option<FindAction>,
    search: SearchCache,
}

impl FindPrompt {
    pub fn has_query(&self) -> bool {
        !self.query.text.is_empty()
    }

    /// Makes the selection the query, if it lies within one line.
    pub fn use_selection_as_query(&mut self, document: &Document) {
        let selected = document.rope().slice_span(document.selection().span());
        if (1..LONG_LINE).contains(&selected.len_bytes()) && selected.len_lines() == 1 {
            self.query.text = selected.into();
        }
    }

    pub fn matches_in(&mut self, ui: &Ui, document: &Document, parts: &[Span]) -> Vec<Span> {
        let matches = self.search.matches(ui.ctx(), document, &self.query);
        matches.iter().flat_map(|all| parts.iter().flat_map(|part| all.touching(*part))).collect()
    }

    /// Shows the prompt. Returns whether it was closed.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        field: PromptField,
        document: &mut Document,
        language: Language,
    ) -> bool {
        let before = self.query.clone();
        let count = self.count_label(ui, document, language);
        // The fields come first, so that Tab goes from one to the other.
        let columns = ui.horizontal_top(|ui| {
            let buttons =
                BUTTON_COUNT * (size::CONTROL + space::XS) + count.size().x.max(COUNT_WIDTH);
            ui.vertical(|ui| {
                ui.set_width((ui.available_width() - buttons - space::XS).max(COUNT_WIDTH));
                prompt_bar::row(ui, |ui| self.show_query(ui, field, language));
                if self.replacing {
                    prompt_bar::row(ui, |ui| self.show_replacement(ui, field.second(), language));
                }
            });
            let buttons = ui.vertical(|ui| {
                let first = ui.horizontal(|ui| {
                    ui.add_sized(vec2(COUNT_WIDTH, size::CONTROL), Label::new(count));
                    self.show_buttons(ui, language);
                    prompt_bar::close_button(ui, language)
                });
                if self.replacing {
                    ui.horizontal(|ui| self.show_replace_buttons(ui, language));
                }
                first.inner
            });
            buttons.inner
        });
        if self.query != before {
            self.pending = Some(FindAction::Nearest);
        }
        self.run_pending(ui, document);
        columns.inner
    }

    fn show_buttons(&mut self, ui: &mut Ui, language: Language) {
        let switches = [
            (Icon::CaseSensitive, tr!(language, "editor-match-case"), &mut self.query.match_case),
            (Icon::WholeWord, tr!(language, "editor-whole-word"), &mut self.query.whole_word),
            (Icon::Replace, tr!(language, "editor-show-replace"), &mut self.replacing),
        ];
        for (icon, name, on) in switches {
            *on ^= Button::icon(icon, name).quiet().selected(*on).show(ui).clicked();
        }
        let steps = [
            (Icon::ArrowUp, EditorAction::FindPrevious, FindAction::Previous),
            (Icon::ArrowDown, EditorAction::FindNext, FindAction::Next),
        ];
        for (icon, action, find_action) in steps {
            let button = Button::icon(icon, action.label().text(language)).quiet();
            if button
                .shortcut(UiCommand::Edit(action).shortcut_text(ui.ctx(), language))
                .show(ui)
                .clicked()
            {
                self.pending = Some(find_action);
            }
        }
    }

    fn count_label(&mut self, ui: &Ui, document: &Document, language: Language) -> Arc<Galley> {
        let palette = theme::palette(ui);
        let has_query = self.has_query();
        let matches = self.search.matches(ui.ctx(), document, &self.query).filter(|_| has_query);
        let selected = document.selection().span();
        let (text, color) = match matches.map(|all| (all.index_of(selected), all.count())) {
            None => (String::new(), palette.text_weak),
            Some((Some(index), count)) => (
                tr!(language, "editor-match-of", index = index + 1, count = count),
                palette.text_weak,
            ),
            Some((None, count)) => {
                let color = if count == 0 { palette.danger } else { palette.text_weak };
                (tr!(language, "editor-matches", count = count), color)
            }
        };
        ui.painter().layout_no_wrap(text, font::body(), color)
    }

    fn show_query(&mut self, ui: &mut Ui, field: PromptField, language: Language) {
        let action = field.take_action(ui, &[EditorAction::FindNext, EditorAction::FindPrevious]);
        let back = action == Some(EditorAction::FindPrevious)
            || field.consume_key(ui, Modifiers::SHIFT, Key::Enter);
        let entered = field.show(ui, &mut self.query.text, &tr!(language, "editor-find-field"));
        if back {
            self.pending = Some(FindAction::Previous);
        } else if entered || action == Some(EditorAction::FindNext) {
            self.pending = Some(FindAction::Next);
        }
    }

    fn show_replacement(&mut self, ui: &mut Ui, field: PromptField, language: Language) {
        if field.consume_key(ui, REPLACE_ALL.modifiers, REPLACE_ALL.logical_key) {
            self.pending = Some(FindAction::ReplaceAll);
        }
        if field.show(ui, &mut self.replacement, &tr!(language, "editor-replace-field")) {
            self.pending = Some(FindAction::ReplaceOne);
        }
    }

    fn show_replace_buttons(&mut self, ui: &mut Ui, language: Language) {
        if Button::new(tr!(language, "editor-replace")).show(ui).clicked() {
            self.pending = Some(FindAction::ReplaceOne);
        }
        let keys =
            key_names(&REPLACE_ALL.format(&ModifierNames::NAMES, ui.ctx().os().is_mac()), language);
        if Button::new(tr!(language, "editor-replace-all")).shortcut(keys).show(ui).clicked() {
            self.pending = Some(FindAction::ReplaceAll);
        }
    }

    fn run_pending(&mut self, ui: &Ui, document: &mut Document) {
        if let Some(matches) = self.search.matches(ui.ctx(), document, &self.query)
            && let Some(find_action) = self.pending.take()
        {
            self.pending = run_action(find_action, matches, &self.replacement, document);
            ui.ctx().request_repaint();
        }
    }
}

/// Runs an action. Returns the action to run next, once the text has been searched again.
fn run_action(
    find_action: FindAction,
    matches: &Matches,
    replacement: &str,
    document: &mut Document,
) -> Option<FindAction> {
    let selected = document.selection().span();
    let found = match find_action {
        FindAction::ReplaceAll => {
            matches.replace_all(document, replacement);
            return None;
        }
        FindAction::ReplaceOne if matches.index_of(selected).is_some() => {
            document.apply(&[TextEdit::replace(selected, replacement)]);
            return Some(FindAction::Next);
        }
        FindAction::Nearest | FindAction::ReplaceOne => matches.after(selected.start),
        FindAction::Next => matches.after(selected.end),
        FindAction::Previous => matches.before(selected.start),
    };
    if let Some(span) = found {
        document.select(Selection::of(span));
        document.scroll_to(span);
    }
    None
}
