//! Buttons that run a command.

use egui::Ui;

use crate::studio::model::commands::UiCommand;
use crate::studio::model::commands::keymap::Keymap;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::widgets::Button;

pub fn with_command_state(button: Button, ui: &Ui, command: UiCommand, cx: &PaneContext) -> Button {
    let button =
        button.disabled(command.disabled_reason(cx).map(|reason| reason.text(cx.language)));
    match Keymap::of(ui.ctx()).shortcut(command) {
        Some(_) => button.shortcut(command.shortcut_text(ui.ctx(), cx.language)),
        None => button,
    }
}

/// Shows a command as an icon button in a toolbar.
pub fn tool_button(ui: &mut Ui, command: UiCommand, cx: &PaneContext, output: &mut PaneOutput) {
    let button = Button::icon(command.icon(), command.label(cx).text(cx.language)).quiet();
    if with_command_state(button, ui, command, cx).show(ui).clicked() {
        output.push(command);
    }
}
