//! The menus. Every command is in one, and the palette lists them in this order.

use super::{DesignerAction, EditorAction, ExportFormat, UiCommand};
use crate::companions;
use crate::debug::TimeDirection;
use crate::design::ClipTransform;
use crate::i18n::{Language, Message, msg};
use crate::language::ProgramKind;
use crate::studio::model::designer_status::Tool;
use crate::studio::model::layout::{Layout, Pane};
use crate::studio::model::playback::StepKind;
use crate::studio::model::settings::Appearance;

/// A menu of the menu bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Menu {
    File,
    Edit,
    View,
    Go,
    Run,
    World,
    Help,
}

/// A part of a menu: a run of commands, or a submenu of them.
pub struct MenuGroup {
    /// The id of the submenu's title.
    pub submenu: Option<&'static str>,
    pub commands: Vec<UiCommand>,
}

impl Menu {
    pub const ALL: [Self; 7] =
        [Self::File, Self::Edit, Self::View, Self::Go, Self::Run, Self::World, Self::Help];

    pub fn title(self) -> Message {
        msg!(match self {
            Self::File => "menu-file",
            Self::Edit => "menu-edit",
            Self::View => "menu-view",
            Self::Go => "editor-menu-go",
            Self::Run => "menu-run",
            Self::World => "menu-world",
            Self::Help => "menu-help",
        })
    }

    pub fn groups(self) -> Vec<MenuGroup> {
        match self {
            Self::File => file_menu(),
            Self::Edit => edit_menu(),
            Self::View => view_menu(),
            Self::Go => go_menu(),
            Self::Run => run_menu(),
            Self::World => world_menu(),
            Self::Help => vec![group([UiCommand::Reference, UiCommand::Welcome, UiCommand::About])],
        }
    }

    pub fn commands(self) -> impl Iterator<Item = UiCommand> {
        self.groups().into_iter().flat_map(|group| group.commands)
    }
}

impl UiCommand {
    #[cfg(test)]
    pub fn all() -> impl Iterator<Item = Self> {
        Menu::ALL.into_iter().flat_map(Menu::commands)
    }
}

fn group(commands: impl IntoIterator<Item = UiCommand>) -> MenuGroup {
    MenuGroup { submenu: None, commands: Vec::from_iter(commands) }
}

fn submenu(title: &'static str, commands: impl IntoIterator<Item = UiCommand>) -> MenuGroup {
    MenuGroup { submenu: Some(title), commands: Vec::from_iter(commands) }
}

fn file_menu() -> Vec<MenuGroup> {
    use UiCommand::*;
    vec![
        group([New(ProgramKind::Strategy), New(ProgramKind::World)]),
        submenu("menu-new-other", companions::ALL.iter().copied().map(NewCompanion)),
        group([Open]),
        group([Save, SaveAs, EarlierVersions]),
        group([AllLessons, RestartLesson]),
        group([Export(ExportFormat::Nbc), Export(ExportFormat::Rxe)]),
        group([NextTab, PreviousTab, CloseTab]),
        group([Quit]),
    ]
}

fn edit_menu() -> Vec<MenuGroup> {
    use EditorAction::*;
    use UiCommand::Edit;
    let lines = [
        Indent,
        Outdent,
        MoveLinesUp,
        MoveLinesDown,
        SelectLines,
        OpenLine,
        DuplicateLines,
        DeleteLines,
    ];
    vec![
        group([Undo, Redo].map(Edit)),
        group([Cut, Copy, Paste, SelectAll].map(Edit)),
        group([Find, Replace, FindNext, FindPrevious].map(Edit)),
        group([Complete, QuickFix, Rename, Format].map(Edit)),
        group([ToggleComment, MoveClauseUp, MoveClauseDown].map(Edit)),
        submenu("editor-menu-lines", lines.map(Edit)),
    ]
}

fn view_menu() -> Vec<MenuGroup> {
    use EditorAction::{Fold, FoldAll, ToggleWrap, Unfold, UnfoldAll};
    use UiCommand::{
        DimUnseen, DismissNotices, Edit, HighContrast, Menus, NextPane, Palette, PreviousPane,
        Rearrange, ResetLayout, ResetZoom, Show, ShowAddresses, ShowPath, ZoomIn, ZoomOut,
    };
    let themes = [Appearance::System, Appearance::Light, Appearance::Dark];
    let themes = themes.map(UiCommand::Appearance);
    let languages = [None, Some(Language::English), Some(Language::French)];
    vec![
        group([Palette]),
        submenu("menu-layouts", Layout::ALL.map(UiCommand::Layout)),
        submenu("menu-panes", Pane::ALL.into_iter().chain(Pane::COMPANIONS).map(Show)),
        submenu("menu-keyboard", [NextPane, PreviousPane, Menus]),
        group([Rearrange, ResetLayout, DismissNotices]),
        group([ShowPath, DimUnseen, ShowAddresses, Edit(ToggleWrap)]),
        group([ZoomIn, ZoomOut, ResetZoom]),
        submenu("editor-menu-folding", [Fold, Unfold, FoldAll, UnfoldAll].map(Edit)),
        submenu("menu-appearance", themes.into_iter().chain([HighContrast])),
        submenu("menu-language", languages.map(UiCommand::Language)),
    ]
}

fn go_menu() -> Vec<MenuGroup> {
    use EditorAction::*;
    use UiCommand::Edit;
    vec![
        group([GoToSymbol, GoToLine, GoToMatchingBracket].map(Edit)),
        group([GoToDefinition, FindUses, GoBack].map(Edit)),
        group([Explain, ShowSignature].map(Edit)),
        group([NextProblem, PreviousProblem].map(Edit)),
    ]
}

fn run_menu() -> Vec<MenuGroup> {
    use EditorAction::{ClearBreakpoints, EditBreakpoint, ToggleBreakpoint};
    use UiCommand::*;
    let steps = |direction| {
        let steps = StepKind::ALL.map(|kind| Step(kind, direction));
        steps.into_iter().chain([Continue(direction)])
    };
    vec![
        group([Play, Stop, NextTurn, PreviousTurn, FirstTurn, LastTurn]),
        group(steps(TimeDirection::Forward).chain([RunToCursor])),
        submenu("menu-backward", steps(TimeDirection::Backward)),
        group([ToggleBreakpoint, EditBreakpoint, ClearBreakpoints].map(Edit)),
    ]
}

fn world_menu() -> Vec<MenuGroup> {
    use DesignerAction::{
        Cancel, Delete, Distances, MirrorEastWest, MirrorNorthSouth, NextBrush, Path, Playtest,
        PreviousBrush, Resize, Route, Transform,
    };
    use UiCommand::Design;
    let on_selection = [
        Transform(ClipTransform::FlipEastWest),
        Transform(ClipTransform::FlipNorthSouth),
        Transform(ClipTransform::Clockwise),
        Transform(ClipTransform::Anticlockwise),
        Delete,
        Cancel,
    ];
    vec![
        group(Tool::ALL.map(DesignerAction::Tool).map(Design)),
        group([NextBrush, PreviousBrush].map(Design)),
        submenu("menu-selection", on_selection.map(Design)),
        group([MirrorEastWest, MirrorNorthSouth].map(Design)),
        group([Route, Path, Distances].map(Design)),
        group([Resize, Playtest].map(Design)),
    ]
}
