//! The text field of the bar and of the outline.

use egui::{Context, Id, Key, Margin, Modifiers, TextEdit, Ui, vec2};

use super::motion;
use crate::studio::model::commands::EditorAction;
use crate::studio::model::commands::key_input::take_first;
use crate::studio::ui::theme::{font, space};
use crate::studio::ui::widgets::select_all_in_field;

/// A one-line text field that keeps the keyboard after Enter.
#[derive(Clone, Copy)]
pub struct PromptField {
    id: Id,
    /// Whether it takes the focus when shown, with all its text selected.
    takes_focus: bool,
}

impl PromptField {
    pub fn new(id: Id) -> Self {
        Self { id, takes_focus: false }
    }

    pub fn taking_focus(self, takes_focus: bool) -> Self {
        Self { takes_focus, ..self }
    }

    pub fn second(self) -> Self {
        Self::new(self.id.with("second"))
    }

    /// The id of the list that its arrow keys go through.
    pub fn list_id(self) -> Id {
        self.id.with("list")
    }

    /// Tells screen readers which row of that list is selected.
    pub fn set_active_descendant(self, ui: &Ui, row: Id) {
        super::accessibility::set_active_descendant(ui.ctx(), self.id, row);
    }

    /// Whether it has the focus, or had it last frame: on Escape, egui takes the focus away before
    /// any widget sees the key.
    pub fn has_focus(self, ctx: &Context) -> bool {
        ctx.memory(|memory| memory.has_focus(self.id) || memory.had_focus_last_frame(self.id))
    }

    pub fn consume_key(self, ui: &Ui, held: Modifiers, key: Key) -> bool {
        self.has_focus(ui.ctx()) && ui.ctx().input_mut(|input| input.consume_key(held, key))
    }

    /// Takes the keys of one of these actions out of the input, if the field has the focus.
    pub fn take_action(self, ui: &Ui, actions: &[EditorAction]) -> Option<EditorAction> {
        if !self.has_focus(ui.ctx()) {
            return None;
        }
        let action_for = |event: &egui::Event| {
            EditorAction::for_event(ui.ctx(), event).filter(|action| actions.contains(action))
        };
        take_first(ui.ctx(), action_for).map(|(_, action)| action)
    }

    /// Shows the field. Returns whether Enter was pressed.
    pub fn show(self, ui: &mut Ui, text: &mut String, name: &str) -> bool {
        if self.takes_focus {
            select_all_in_field(ui.ctx(), self.id, text);
            ui.memory_mut(|memory| memory.request_focus(self.id));
        }
        let edit = TextEdit::singleline(text).id(self.id).font(font::mono()).return_key(None);
        let edit =
            edit.char_limit(motion::LONG_LINE).margin(Margin::from(vec2(space::S, space::XS)));
        ui.add(edit.hint_text(name).desired_width(ui.available_width())).accessible_name(name);
        self.consume_key(ui, Modifiers::NONE, Key::Enter)
    }
}
