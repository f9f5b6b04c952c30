//! What menus, keys and the palette can ask of the editor.

use egui::{Context, Key, KeyboardShortcut, Modifiers};

use crate::studio::documents::Document;
use crate::words::{Message, msg};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EditorAction {
    Undo,
    Redo,
    Cut,
    Copy,
    Paste,
    SelectAll,
    Find,
    Replace,
    FindNext,
    FindPrevious,
    GoToLine,
    NextProblem,
    QuickFix,
    ToggleComment,
    Indent,
    Outdent,
    MoveLinesUp,
    MoveLinesDown,
    DuplicateLines,
    DeleteLines,
    ToggleWrap,
    ToggleBreakpoint,
    EditBreakpoint,
    ClearBreakpoints,
}

use EditorAction::*;

const NONE: Modifiers = Modifiers::NONE;
const COMMAND: Modifiers = Modifiers::COMMAND;
const COMMAND_SHIFT: Modifiers = COMMAND.plus(Modifiers::SHIFT);

/// An action's first binding is the one that menus show.
const BINDINGS: &[(EditorAction, Modifiers, Key)] = &[
    (Undo, COMMAND, Key::Z),
    (Redo, COMMAND_SHIFT, Key::Z),
    (Redo, COMMAND, Key::Y),
    (Cut, COMMAND, Key::X),
    (Copy, COMMAND, Key::C),
    (Paste, COMMAND, Key::V),
    (SelectAll, COMMAND, Key::A),
    (Find, COMMAND, Key::F),
    (Replace, COMMAND, Key::H),
    (FindNext, NONE, Key::F3),
    (FindPrevious, Modifiers::SHIFT, Key::F3),
    (GoToLine, COMMAND, Key::G),
    (NextProblem, NONE, Key::F8),
    (QuickFix, COMMAND, Key::Period),
    (ToggleComment, COMMAND, Key::Slash),
    // Where French keyboards have the slash.
    (ToggleComment, COMMAND, Key::Colon),
    (Indent, COMMAND, Key::CloseBracket),
    (Outdent, COMMAND, Key::OpenBracket),
    (MoveLinesUp, Modifiers::ALT, Key::ArrowUp),
    (MoveLinesDown, Modifiers::ALT, Key::ArrowDown),
    (DuplicateLines, COMMAND_SHIFT, Key::D),
    (DuplicateLines, Modifiers::ALT.plus(Modifiers::SHIFT), Key::ArrowDown),
    (DeleteLines, COMMAND_SHIFT, Key::K),
    (ToggleWrap, Modifiers::ALT, Key::Z),
    (ToggleBreakpoint, NONE, Key::F9),
    (EditBreakpoint, Modifiers::SHIFT, Key::F9),
];

impl EditorAction {
    /// The Edit menu, in the groups that its separators make.
    pub const EDIT_MENU: [&[Self]; 6] = [
        &[Undo, Redo],
        &[Cut, Copy, Paste, SelectAll],
        &[Find, Replace, FindNext, FindPrevious, GoToLine],
        &[NextProblem, QuickFix],
        &[ToggleComment, Indent, Outdent, MoveLinesUp, MoveLinesDown, DuplicateLines, DeleteLines],
        &[ToggleWrap],
    ];
    pub const BREAKPOINT_MENU: [Self; 3] = [ToggleBreakpoint, EditBreakpoint, ClearBreakpoints];

    pub fn label(self) -> Message {
        match self {
            Undo => msg!("editor-undo"),
            Redo => msg!("editor-redo"),
            Cut => msg!("editor-cut"),
            Copy => msg!("editor-copy"),
            Paste => msg!("editor-paste"),
            SelectAll => msg!("editor-select-all"),
            Find => msg!("editor-find"),
            Replace => msg!("editor-find-and-replace"),
            FindNext => msg!("editor-find-next"),
            FindPrevious => msg!("editor-find-previous"),
            GoToLine => msg!("editor-go-to-line"),
            NextProblem => msg!("editor-next-problem"),
            QuickFix => msg!("editor-quick-fix"),
            ToggleComment => msg!("editor-toggle-comment"),
            Indent => msg!("editor-indent"),
            Outdent => msg!("editor-outdent"),
            MoveLinesUp => msg!("editor-move-up"),
            MoveLinesDown => msg!("editor-move-down"),
            DuplicateLines => msg!("editor-duplicate-lines"),
            DeleteLines => msg!("editor-delete-lines"),
            ToggleWrap => msg!("editor-toggle-wrap"),
            ToggleBreakpoint => msg!("editor-toggle-breakpoint"),
            EditBreakpoint => msg!("editor-edit-breakpoint"),
            ClearBreakpoints => msg!("editor-clear-breakpoints"),
        }
    }

    /// The editor listens for it while it has the keyboard.
    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        let binding = BINDINGS.iter().find(|(action, ..)| *action == self);
        binding.map(|(_, modifiers, key)| KeyboardShortcut::new(*modifiers, *key))
    }

    /// The shortcut as a menu shows it: `Ctrl+/`, where egui would write `Ctrl+Slash`.
    pub fn keys(self, ctx: &Context) -> String {
        self.shortcut().map_or_else(String::new, |keys| {
            let key = keys.logical_key;
            let sign = Some(key.symbol_or_name()).filter(|sign| sign.is_ascii());
            ctx.format_shortcut(&keys).replace(key.name(), sign.unwrap_or(key.name()))
        })
    }

    /// Why it would do nothing, for a disabled menu item to say.
    pub fn obstacle(self, document: &Document) -> Option<Message> {
        match self {
            Undo if !document.can_undo() => Some(msg!("editor-nothing-to-undo")),
            Redo if !document.can_redo() => Some(msg!("editor-nothing-to-redo")),
            ClearBreakpoints if document.breakpoints().is_empty() => {
                Some(msg!("editor-no-breakpoints"))
            }
            _ => None,
        }
    }

    /// Alt must match exactly, since AltGr may come as Ctrl+Alt. Punctuation may need Shift.
    pub(super) fn of_key(key: Key, mut held: Modifiers) -> Option<Self> {
        held.shift &= !matches!(key, Key::Slash | Key::Colon | Key::Period);
        let pressed = |(_, modifiers, bound): &&(Self, Modifiers, Key)| {
            *bound == key && held.matches_exact(*modifiers)
        };
        BINDINGS.iter().find(pressed).map(|(action, ..)| *action)
    }
}
