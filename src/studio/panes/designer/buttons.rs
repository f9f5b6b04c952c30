//! Buttons for the designer's actions.

use egui::Ui;

use crate::i18n::{Language, tr};
use crate::studio::model::commands::DesignerAction;
use crate::studio::model::designer_status::{DesignerStatus, Tool};
use crate::studio::ui::widgets::Button;

/// A line that says how to use a tool.
pub fn tool_hint(tool: Tool, language: Language) -> String {
    tr!(language, "designer-hint", tool = DesignerAction::Tool(tool).name())
}

pub fn shortcut(ui: &Ui, action: DesignerAction, language: Language) -> String {
    action.command().shortcut_text(ui.ctx(), language)
}

/// Shows an action's button, with its icon alone or with its label too. Returns whether it was
/// clicked.
pub fn show(
    ui: &mut Ui,
    action: DesignerAction,
    style: ButtonStyle,
    status: &DesignerStatus,
    language: Language,
) -> bool {
    let label = action.label().text(language);
    let mut button = match style {
        ButtonStyle::Icon => Button::icon(action.icon(), label),
        ButtonStyle::Labelled => Button::new(label).with_icon(action.icon()),
    };
    if let Some(is_on) = action.is_checked(status) {
        button = button.selected(is_on);
    }
    if let DesignerAction::Tool(tool) = action {
        button = button.hint(tool_hint(tool, language));
    }
    let reason = action.disabled_reason(status).map(|reason| reason.text(language));
    button.shortcut(shortcut(ui, action, language)).disabled(reason).show(ui).clicked()
}

#[derive(Clone, Copy)]
pub enum ButtonStyle {
    Icon,
    Labelled,
}
