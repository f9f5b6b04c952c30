//! The one list of commands. Menus, keys, toolbars and the palette are views of it.

use super::{DesignerAction, EditorAction, ExportFormat};
use crate::companions::Dialect;
use crate::debug::TimeDirection;
use crate::i18n::{Language, Message, msg};
use crate::language::ProgramKind;
use crate::studio::model::layout::{Layout, Pane};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::playback::StepKind;
use crate::studio::model::settings::Appearance;
use crate::studio::ui::theme::Icon;

/// A command that the user gives from a menu, a key, a toolbar or the palette.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UiCommand {
    New(ProgramKind),
    NewCompanion(Dialect),
    Open,
    Save,
    SaveAs,
    EarlierVersions,
    Export(ExportFormat),
    CloseTab,
    NextTab,
    PreviousTab,
    Quit,
    /// An action on the text. Undo, redo, cut, copy, paste and select all act on the designer's
    /// board instead, if it had the keyboard last.
    Edit(EditorAction),
    Design(DesignerAction),
    Layout(Layout),
    Show(Pane),
    NextPane,
    PreviousPane,
    Menus,
    Rearrange,
    ResetLayout,
    DismissNotices,
    Appearance(Appearance),
    HighContrast,
    /// Sets the interface's language. None is the system's.
    Language(Option<Language>),
    ZoomIn,
    ZoomOut,
    ResetZoom,
    ShowPath,
    DimUnseen,
    ShowAddresses,
    /// Toggles between play and pause.
    Play,
    /// Ends whatever runs or is being worked out.
    Stop,
    FirstTurn,
    PreviousTurn,
    NextTurn,
    LastTurn,
    Step(StepKind, TimeDirection),
    Continue(TimeDirection),
    RunToCursor,
    /// Shows the map of lessons.
    AllLessons,
    RestartLesson,
    Palette,
    Reference,
    Welcome,
    About,
}

impl UiCommand {
    pub fn label(self, cx: &PaneContext) -> Message {
        msg!(match self {
            Self::Edit(action) => return action.label(),
            Self::Design(action) => return action.label(),
            Self::Layout(layout) => return layout.title(),
            Self::Show(pane) => return pane.title(),
            Self::NewCompanion(dialect) => return dialect.name(),
            Self::New(ProgramKind::Strategy) => "verb-new-strategy",
            Self::New(ProgramKind::World) => "verb-new-world",
            Self::Open => "verb-open",
            Self::Save => "verb-save",
            Self::SaveAs => "verb-save-as",
            Self::EarlierVersions => "versions-command",
            Self::Export(ExportFormat::Nbc) => "verb-export-nbc",
            Self::Export(ExportFormat::Rxe) => "verb-export-rxe",
            Self::CloseTab => "verb-close-tab",
            Self::NextTab => "verb-next-tab",
            Self::PreviousTab => "verb-previous-tab",
            Self::Quit => "verb-quit",
            Self::Rearrange => "verb-rearrange",
            Self::ResetLayout => "verb-reset-layout",
            Self::DismissNotices => "verb-dismiss-notices",
            Self::Appearance(appearance) =>
                ["verb-system-theme", "verb-light", "verb-dark"][appearance as usize],
            Self::HighContrast => "verb-high-contrast",
            Self::Language(None) => "verb-system-language",
            Self::Language(Some(language)) => ["verb-english", "verb-french"][language as usize],
            Self::NextPane => "verb-next-pane",
            Self::PreviousPane => "verb-previous-pane",
            Self::Menus => "verb-menus",
            Self::Stop => "verb-stop",
            Self::ZoomIn => "verb-zoom-in",
            Self::ZoomOut => "verb-zoom-out",
            Self::ResetZoom => "verb-reset-zoom",
            Self::ShowPath => "verb-show-path",
            Self::DimUnseen => "verb-dim-unseen",
            Self::ShowAddresses => "verb-show-addresses",
            Self::Play if cx.is_playing() => "verb-pause",
            Self::Play if cx.lesson().is_some() => "learn-run",
            Self::Play => "verb-play",
            Self::FirstTurn if cx.is_companion() => "verb-first-step",
            Self::PreviousTurn if cx.is_companion() => "verb-previous-step",
            Self::NextTurn if cx.is_companion() => "verb-next-step",
            Self::LastTurn if cx.is_companion() => "verb-last-step",
            Self::FirstTurn => "verb-first-turn",
            Self::PreviousTurn => "verb-previous-turn",
            Self::NextTurn => "verb-next-turn",
            Self::LastTurn => "verb-last-turn",
            Self::Step(kind, TimeDirection::Forward) =>
                ["verb-clause", "verb-over", "verb-into", "verb-out", "verb-expression"]
                    [kind as usize],
            Self::Step(kind, TimeDirection::Backward) => {
                [
                    "verb-clause-back",
                    "verb-over-back",
                    "verb-into-back",
                    "verb-out-back",
                    "verb-expression-back",
                ][kind as usize]
            }
            Self::Continue(TimeDirection::Forward) => "verb-continue",
            Self::Continue(TimeDirection::Backward) => "verb-continue-back",
            Self::RunToCursor => "verb-run-to-cursor",
            Self::AllLessons => "learn-all-lessons",
            Self::RestartLesson => "learn-restart",
            Self::Palette => "verb-palette",
            Self::Reference => "verb-reference",
            Self::Welcome => "welcome-command",
            Self::About => "verb-about",
        })
    }

    /// The icon of a command that toolbars show.
    pub fn icon(self) -> Icon {
        match self {
            Self::Stop => Icon::Square,
            Self::FirstTurn => Icon::ChevronFirst,
            Self::PreviousTurn => Icon::StepBack,
            Self::NextTurn => Icon::StepForward,
            Self::LastTurn => Icon::ChevronLast,
            Self::Step(kind, TimeDirection::Forward) => [
                Icon::ListEnd,
                Icon::RedoDot,
                Icon::ArrowDownToDot,
                Icon::ArrowUpFromDot,
                Icon::ChevronRight,
            ][kind as usize],
            Self::Step(kind, TimeDirection::Backward) => [
                Icon::ListStart,
                Icon::UndoDot,
                Icon::CornerLeftDown,
                Icon::CornerLeftUp,
                Icon::ChevronLeft,
            ][kind as usize],
            Self::Continue(TimeDirection::Forward) => Icon::FastForward,
            Self::Continue(TimeDirection::Backward) => Icon::Rewind,
            _ => Icon::Play,
        }
    }
}
