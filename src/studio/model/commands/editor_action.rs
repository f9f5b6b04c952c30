//! What menus, keys and the palette can ask of the editor.

use egui::{Context, Key, KeyboardShortcut, Modifiers};

use crate::i18n::{Message, msg};
use crate::studio::model::documents::Document;

/// An editor command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EditorAction {
    Undo,
    Redo,
    Cut,
    Copy,
    Paste,
    SelectAll,
    SelectLines,
    Find,
    Replace,
    FindNext,
    FindPrevious,
    GoToLine,
    GoToSymbol,
    NextProblem,
    PreviousProblem,
    QuickFix,
    Explain,
    Complete,
    ShowSignature,
    GoToDefinition,
    FindUses,
    GoToMatchingBracket,
    GoBack,
    Rename,
    Format,
    MoveClauseUp,
    MoveClauseDown,
    ToggleComment,
    Indent,
    Outdent,
    MoveLinesUp,
    MoveLinesDown,
    DuplicateLines,
    DeleteLines,
    OpenLine,
    Fold,
    Unfold,
    FoldAll,
    UnfoldAll,
    ToggleWrap,
    ToggleBreakpoint,
    EditBreakpoint,
    ClearBreakpoints,
}

use EditorAction::*;

const NONE: Modifiers = Modifiers::NONE;
const COMMAND: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::CTRL.plus(Modifiers::SHIFT);
const COMMAND_SHIFT: Modifiers = COMMAND.plus(Modifiers::SHIFT);

/// The key bindings. An action's first binding is the one that menus show.
const BINDINGS: &[(EditorAction, Modifiers, Key)] = &[
    (Undo, COMMAND, Key::Z),
    (Redo, COMMAND_SHIFT, Key::Z),
    (Redo, COMMAND, Key::Y),
    (Cut, COMMAND, Key::X),
    (Copy, COMMAND, Key::C),
    (Paste, COMMAND, Key::V),
    (Cut, Modifiers::SHIFT, Key::Delete),
    (Copy, COMMAND, Key::Insert),
    (Paste, Modifiers::SHIFT, Key::Insert),
    (SelectAll, COMMAND, Key::A),
    (SelectLines, COMMAND, Key::L),
    (Find, COMMAND, Key::F),
    (Replace, COMMAND, Key::H),
    (FindNext, NONE, Key::F3),
    (FindPrevious, Modifiers::SHIFT, Key::F3),
    (GoToLine, COMMAND, Key::G),
    (NextProblem, NONE, Key::F8),
    (PreviousProblem, Modifiers::SHIFT, Key::F8),
    (GoToSymbol, COMMAND_SHIFT, Key::O),
    (Explain, COMMAND, Key::I),
    // A Mac keeps Cmd+Space for itself, and selects with Cmd+Shift and an arrow.
    (Complete, Modifiers::CTRL, Key::Space),
    (Complete, COMMAND, Key::Space),
    (MoveClauseUp, CTRL_SHIFT, Key::ArrowUp),
    (MoveClauseDown, CTRL_SHIFT, Key::ArrowDown),
    (ShowSignature, COMMAND_SHIFT, Key::Space),
    (GoToDefinition, NONE, Key::F12),
    (FindUses, Modifiers::SHIFT, Key::F12),
    (GoToMatchingBracket, COMMAND_SHIFT, Key::Backslash),
    (GoToMatchingBracket, COMMAND_SHIFT, Key::Pipe),
    // A Mac moves by words with Option and an arrow.
    #[cfg(not(target_os = "macos"))]
    (GoBack, Modifiers::ALT, Key::ArrowLeft),
    (GoBack, COMMAND, Key::U),
    (Rename, NONE, Key::F2),
    (Format, Modifiers::ALT.plus(Modifiers::SHIFT), Key::F),
    (Format, COMMAND_SHIFT, Key::I),
    (QuickFix, COMMAND, Key::Period),
    // Where French keyboards have the full stop.
    (QuickFix, COMMAND, Key::Semicolon),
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
    (OpenLine, COMMAND, Key::Enter),
    (Fold, COMMAND_SHIFT, Key::OpenBracket),
    (Fold, COMMAND_SHIFT, Key::OpenCurlyBracket),
    // On French keyboards, the `)` key comes as this, and the `$` key as the next.
    (Fold, COMMAND_SHIFT, Key::Minus),
    (Unfold, COMMAND_SHIFT, Key::CloseBracket),
    (Unfold, COMMAND_SHIFT, Key::CloseCurlyBracket),
    (ToggleWrap, Modifiers::ALT, Key::Z),
    (ToggleBreakpoint, NONE, Key::F9),
    (EditBreakpoint, Modifiers::SHIFT, Key::F9),
];

impl EditorAction {
    /// The Edit menu, in the groups that its separators make.
    pub const EDIT_MENU: [&[Self]; 5] = [
        &[Undo, Redo],
        &[Cut, Copy, Paste, SelectAll],
        &[Find, Replace, FindNext, FindPrevious],
        &[Complete, QuickFix, Rename, Format],
        &[ToggleComment, MoveClauseUp, MoveClauseDown],
    ];
    pub const LINES_MENU: &[Self] = &[
        Indent,
        Outdent,
        MoveLinesUp,
        MoveLinesDown,
        SelectLines,
        OpenLine,
        DuplicateLines,
        DeleteLines,
    ];
    pub const GO_MENU: [&[Self]; 4] = [
        &[GoToSymbol, GoToLine, GoToMatchingBracket],
        &[GoToDefinition, FindUses, GoBack],
        &[Explain, ShowSignature],
        &[NextProblem, PreviousProblem],
    ];
    pub const FOLD_MENU: [Self; 4] = [Fold, Unfold, FoldAll, UnfoldAll];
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
            PreviousProblem => msg!("editor-previous-problem"),
            GoToSymbol => msg!("editor-go-to-symbol"),
            Explain => msg!("editor-explain"),
            Complete => msg!("editor-complete"),
            ShowSignature => msg!("editor-show-signature"),
            GoToDefinition => msg!("editor-go-to-definition"),
            FindUses => msg!("editor-find-uses"),
            GoToMatchingBracket => msg!("editor-go-to-partner"),
            GoBack => msg!("editor-go-back"),
            Rename => msg!("editor-rename"),
            Format => msg!("editor-format"),
            MoveClauseUp => msg!("editor-move-clause-up"),
            MoveClauseDown => msg!("editor-move-clause-down"),
            SelectLines => msg!("editor-select-lines"),
            OpenLine => msg!("editor-open-line"),
            Fold => msg!("editor-fold"),
            Unfold => msg!("editor-unfold"),
            FoldAll => msg!("editor-fold-all"),
            UnfoldAll => msg!("editor-unfold-all"),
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

    /// The action's first key binding. The editor listens for it while it has the focus.
    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        let binding = BINDINGS.iter().find(|(action, ..)| *action == self);
        binding.map(|(_, modifiers, key)| KeyboardShortcut::new(*modifiers, *key))
    }

    /// The shortcut as a menu shows it: `Ctrl+/`, where egui would write `Ctrl+Slash`.
    pub fn shortcut_text(self, ctx: &Context) -> String {
        self.shortcut().map_or_else(String::new, |keys| {
            let key = keys.logical_key;
            let sign = Some(key.symbol_or_name()).filter(|sign| sign.is_ascii());
            ctx.format_shortcut(&keys).replace(key.name(), sign.unwrap_or(key.name()))
        })
    }

    /// Why the action would do nothing, for a disabled menu item to say. `None` if it is enabled.
    pub fn disabled_reason(self, document: &Document) -> Option<Message> {
        match self {
            Undo if !document.can_undo() => Some(msg!("editor-nothing-to-undo")),
            Redo if !document.can_redo() => Some(msg!("editor-nothing-to-redo")),
            ClearBreakpoints if document.breakpoints().is_empty() => {
                Some(msg!("editor-no-breakpoints"))
            }
            ToggleComment if document.comment_token().is_none() => Some(msg!("editor-no-comments")),
            _ if self.is_pils_only() && document.companion().is_some() => {
                Some(msg!("editor-only-pils"))
            }
            _ => None,
        }
    }

    pub fn is_pils_only(self) -> bool {
        Self::FOLD_MENU.contains(&self)
            || matches!(self, GoToSymbol | GoToDefinition | FindUses | Complete | ShowSignature)
            || matches!(self, Rename | Format | MoveClauseUp | MoveClauseDown)
    }

    /// The action bound to a key. Alt must match exactly, since AltGr may come as Ctrl+Alt.
    /// Punctuation may need Shift.
    pub fn from_key(key: Key, mut held: Modifiers) -> Option<Self> {
        held.shift &= !matches!(key, Key::Slash | Key::Colon | Key::Period);
        let pressed = |(_, modifiers, bound): &&(Self, Modifiers, Key)| {
            *bound == key && held.matches_exact(*modifiers)
        };
        BINDINGS.iter().find(pressed).map(|(action, ..)| *action)
    }
}
