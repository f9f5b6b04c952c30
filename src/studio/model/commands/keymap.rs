//! The keymap: from a key event to a command, and from a command to the keys that menus show.

use std::sync::LazyLock;

use egui::{Context, Event, Key, KeyboardShortcut, ModifierNames, Modifiers};

use super::key_input::is_character;
use super::{EditorAction, UiCommand, bindings};
use crate::i18n::Language;
use crate::studio::ui::widgets;

/// A family of systems that share their keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Platform {
    /// Windows and Linux.
    Pc,
    Mac,
}

/// What has the keyboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyboardFocus {
    Editor,
    /// The designer's board, outside a playtest.
    Designer,
    TextField,
    Elsewhere,
}

/// Where a binding works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Anywhere,
    /// Anywhere but in a text field, which has its own undo.
    OutsideFields,
    Editor,
    Designer,
}

impl Scope {
    pub fn includes(self, focus: KeyboardFocus) -> bool {
        match self {
            Self::Anywhere => true,
            Self::OutsideFields => focus != KeyboardFocus::TextField,
            Self::Editor => focus == KeyboardFocus::Editor,
            Self::Designer => focus == KeyboardFocus::Designer,
        }
    }
}

/// The keys that run a command within a scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Binding {
    pub command: UiCommand,
    pub scope: Scope,
    pub keys: KeyboardShortcut,
}

/// All the key bindings of a platform.
pub struct Keymap {
    platform: Platform,
    pub bindings: Vec<Binding>,
}

impl Keymap {
    pub fn for_platform(platform: Platform) -> &'static Self {
        fn build(platform: Platform) -> Keymap {
            Keymap { platform, bindings: bindings::for_platform(platform) }
        }
        static PC: LazyLock<Keymap> = LazyLock::new(|| build(Platform::Pc));
        static MAC: LazyLock<Keymap> = LazyLock::new(|| build(Platform::Mac));
        match platform {
            Platform::Pc => &PC,
            Platform::Mac => &MAC,
        }
    }

    /// The keymap of the system that the window runs on.
    pub fn of(context: &Context) -> &'static Self {
        Self::for_platform(if context.os().is_mac() { Platform::Mac } else { Platform::Pc })
    }

    /// The command that an event runs.
    pub fn command_for(&self, event: &Event, focus: KeyboardFocus) -> Option<UiCommand> {
        let find = |modifiers, key| self.find(modifiers, key, focus);
        match *event {
            // egui sends these in place of the clipboard's keys.
            Event::Cut => find(Modifiers::COMMAND, Key::X),
            Event::Copy => find(Modifiers::COMMAND, Key::C),
            Event::Paste(_) | Event::PasteImage(_) => find(Modifiers::COMMAND, Key::V),
            Event::Key { key, physical_key, pressed: true, modifiers, .. } => {
                let unshifted = Modifiers { shift: false, ..modifiers };
                let by_sign = find(modifiers, key)
                    .or_else(|| if may_need_shift(key) { find(unshifted, key) } else { None });
                // On AZERTY the digits' keys give signs, such as `-` for 6. They count as digits,
                // unless Shift is held to reach the sign.
                let digit = physical_key.filter(|place| is_digit(*place) && is_character(key));
                let by_digit = digit.and_then(|digit| find(unshifted, digit));
                if modifiers.shift { by_sign.or(by_digit) } else { by_digit.or(by_sign) }
            }
            _ => None,
        }
    }

    /// The command bound to exactly these keys. So AltGr, which may come as Ctrl+Alt, runs none.
    fn find(&self, held: Modifiers, key: Key, focus: KeyboardFocus) -> Option<UiCommand> {
        let found = self.bindings.iter().find(|binding| {
            binding.keys.logical_key == key
                && binding.scope.includes(focus)
                && self.normalize(binding.keys.modifiers) == self.normalize(held)
        });
        found.map(|binding| binding.command)
    }

    /// Modifiers as the system reports them: `command` goes with Cmd on a Mac, and with Ctrl
    /// elsewhere.
    pub fn normalize(&self, modifiers: Modifiers) -> Modifiers {
        match self.platform {
            Platform::Pc => {
                let ctrl = modifiers.ctrl || modifiers.command;
                Modifiers { ctrl, command: ctrl, ..modifiers }
            }
            Platform::Mac => {
                let command = modifiers.mac_cmd || modifiers.command;
                Modifiers { mac_cmd: command, command, ..modifiers }
            }
        }
    }

    /// The keys that menus show for a command.
    pub fn shortcut(&self, command: UiCommand) -> Option<KeyboardShortcut> {
        let binding = self.bindings.iter().find(|binding| binding.command == command);
        binding.map(|binding| binding.keys)
    }
}

fn is_digit(key: Key) -> bool {
    (Key::Num0..=Key::Num9).contains(&key)
}

/// Whether some keyboards give this sign only with Shift.
fn may_need_shift(key: Key) -> bool {
    is_digit(key) || matches!(key, Key::Slash | Key::Colon | Key::Period | Key::Plus | Key::Equals)
}

impl UiCommand {
    /// The shortcut as menus write it, or an empty string: `Ctrl+/`, where egui would write
    /// `Ctrl+Slash`.
    pub fn shortcut_text(self, context: &Context, language: Language) -> String {
        let Some(keys) = Keymap::of(context).shortcut(self) else { return String::new() };
        let key = keys.logical_key;
        let sign = key.symbol_or_name();
        // In words on a Mac too: our fonts lack some of the symbols that egui would write there.
        let mut text = keys.format(&ModifierNames::NAMES, context.os().is_mac());
        if sign.is_ascii() && key != Key::Plus {
            text = text.replace(key.name(), sign);
        }
        widgets::key_names(&text, language)
    }
}

impl EditorAction {
    /// The action that an event runs while the editor has the keyboard.
    pub fn for_event(context: &Context, event: &Event) -> Option<Self> {
        match Keymap::of(context).command_for(event, KeyboardFocus::Editor)? {
            UiCommand::Edit(action) => Some(action),
            _ => None,
        }
    }
}
