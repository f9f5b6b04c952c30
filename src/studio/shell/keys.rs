//! Keyboard shortcuts.
//!
//! A command takes effect after its frame. What is typed just after Ctrl+N is meant for the new
//! tab, so it is held back until that has the focus.

use egui::{Context, Event, Key};

use super::panes::Panes;
use crate::studio::model::commands::key_input::{drop_repeated_text, is_typing, take_first};
use crate::studio::model::commands::keymap::{KeyboardFocus, Keymap};
use crate::studio::model::commands::{Command, DesignerAction, EditorAction, UiCommand};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;

/// The number of frames for which input is held back. A dialog is measured in one frame, and takes
/// the focus in the next.
const FRAMES_TO_MOVE: u8 = 2;

/// The reader of shortcuts, with the key events that are held back while the focus moves.
#[derive(Default)]
pub struct Keys {
    held: Vec<Event>,
    frames_to_wait: u8,
}

impl Keys {
    /// Holds back or releases key events. Call it before anything reads the input.
    pub fn begin(&mut self, context: &Context, is_dialog_coming: bool, is_in_dialog: bool) {
        drop_repeated_text(context);
        if is_dialog_coming {
            return self.hold_from(context, 0);
        }
        if let Some(left) = self.frames_to_wait.checked_sub(1) {
            self.hold_from(context, 0);
            self.frames_to_wait = left;
            return context.request_repaint();
        }
        let answer = context.input_mut(|input| {
            input.events.splice(..0, self.held.drain(..));
            input.events.iter().position(|event| {
                matches!(event, Event::Key { key: Key::Enter | Key::Escape, pressed: true, .. })
            })
        });
        if let Some(answer) = answer.filter(|_| is_in_dialog) {
            self.hold_from(context, answer + 1);
            context.request_repaint();
        }
    }

    fn hold_from(&mut self, context: &Context, first: usize) {
        context.input_mut(|input| {
            self.held.extend(input.events.extract_if(first.., |event| is_typing(event)));
        });
        self.frames_to_wait = FRAMES_TO_MOVE;
    }

    /// Takes the shortcuts out of the input. The editor and the designer read their own, in order
    /// with the rest of their input.
    pub fn read(
        &mut self,
        context: &Context,
        focus: KeyboardFocus,
        cx: &PaneContext,
        output: &mut PaneOutput,
    ) {
        let keymap = Keymap::of(context);
        let is_ours = |command: &UiCommand| match focus {
            KeyboardFocus::Editor => !matches!(command, UiCommand::Edit(_)),
            KeyboardFocus::Designer => DesignerAction::from_command(*command).is_none(),
            KeyboardFocus::TextField | KeyboardFocus::Elsewhere => true,
        };
        let command_for = |event: &Event| keymap.command_for(event, focus).filter(is_ours);
        while let Some((index, command)) = take_first(context, command_for) {
            if command.disabled_reason(cx).is_some() {
                continue;
            }
            output.push(Command::Ui(command));
            if moves_focus(command) {
                self.hold_from(context, index);
            }
        }
    }
}

impl Panes {
    /// Finds what has the keyboard, and lets the designer know when it is the editor.
    pub fn track_keyboard(&mut self, context: &Context) -> KeyboardFocus {
        if self.editor.has_focus(context) {
            self.designer.yield_edit_target();
            KeyboardFocus::Editor
        } else if context.text_edit_focused() {
            KeyboardFocus::TextField
        } else if self.designer.status().has_keyboard {
            KeyboardFocus::Designer
        } else {
            KeyboardFocus::Elsewhere
        }
    }
}

/// Whether what is typed after a command must wait for its effect. Save counts too: later typing
/// must not be saved with it.
fn moves_focus(command: UiCommand) -> bool {
    use UiCommand::*;
    matches!(
        command,
        New(_) | Open | Save | SaveAs | CloseTab | NextTab | PreviousTab | Layout(_) | Palette
    ) || matches!(command, Edit(EditorAction::Find | EditorAction::GoToSymbol))
}
