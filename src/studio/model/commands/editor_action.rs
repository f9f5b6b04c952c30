//! What menus, keys and the palette can ask of the editor.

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

impl EditorAction {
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
        matches!(self, Fold | Unfold | FoldAll | UnfoldAll)
            || matches!(self, GoToSymbol | GoToDefinition | FindUses | Complete | ShowSignature)
            || matches!(self, Rename | Format | MoveClauseUp | MoveClauseDown)
    }
}
