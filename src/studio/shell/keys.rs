//! Keyboard shortcuts.
//!
//! A command takes effect after its frame. What is typed just after Ctrl+N is meant for the new
//! tab, so it is held back until that has the focus.

use egui::{Context, Event, Key};

use crate::studio::model::commands::{Command, EditorAction, UiCommand};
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

    /// Takes the shortcuts out of the input.
    pub fn read(
        &mut self,
        context: &Context,
        is_editing: bool,
        cx: &PaneContext,
        output: &mut PaneOutput,
    ) {
        // The editor reads its own keys, and so does any text field.
        let edits_elsewhere = is_editing || context.text_edit_focused();
        let is_ours = |command: &UiCommand| match command {
            UiCommand::Edit(action) => !edits_elsewhere && works_from_any_pane(*action),
            _ => true,
        };
        let take_next = |input: &mut egui::InputState| {
            let bound = |(index, event)| Some((index, command_for(event).filter(is_ours)?));
            let (index, command) = input.events.iter().enumerate().find_map(bound)?;
            input.events.remove(index);
            Some((index, command))
        };
        while let Some((index, command)) = context.input_mut(take_next) {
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

fn is_typing(event: &Event) -> bool {
    use Event::{Copy, Cut, Ime, Key, Paste, Text};
    matches!(event, Key { pressed: true, .. } | Text(_) | Ime(_) | Paste(_) | Copy | Cut)
}

fn works_from_any_pane(action: EditorAction) -> bool {
    use EditorAction::*;
    matches!(
        action,
        Undo | Redo | Find | ToggleBreakpoint | NextProblem | PreviousProblem | GoToSymbol
    )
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

fn command_for(event: &Event) -> Option<UiCommand> {
    let &Event::Key { key, physical_key, pressed: true, modifiers: mut held, .. } = event else {
        return None;
    };
    // On AZERTY the digits' keys give other signs, of which only `-` has a use here.
    let is_digit = |key: &Key| (Key::Num0..=Key::Num9).contains(key);
    let key = match key {
        Key::Equals => Key::Plus,
        Key::Minus | Key::Plus => key,
        _ => physical_key.filter(is_digit).unwrap_or(key),
    };
    held.shift &= key != Key::Plus && !is_digit(&key);
    let is_bound = |command: &UiCommand| {
        command
            .shortcut()
            .is_some_and(|bound| bound.logical_key == key && held.matches_exact(bound.modifiers))
    };
    let second_binding = match key {
        Key::Y if held.command_only() => Some(UiCommand::Edit(EditorAction::Redo)),
        Key::Tab if held.ctrl || held.command => {
            Some(if held.shift { UiCommand::PreviousTab } else { UiCommand::NextTab })
        }
        _ => None,
    };
    UiCommand::all().find(is_bound).or(second_binding)
}
