//! The one list of commands. Menus, keys, toolbars and the palette are views of it.

use egui::{Key, KeyboardShortcut, Modifiers};

use super::{EditorAction, ExportFormat};
use crate::companions::{self, Dialect};
use crate::debug::TimeDirection;
use crate::i18n::{Language, Message, msg};
use crate::language::ProgramKind;
use crate::studio::model::documents::Document;
use crate::studio::model::layout::{Layout, Pane};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::playback::{Playback, PlaybackCommand, StepKind};
use crate::studio::model::settings::Appearance;
use crate::studio::ui::theme::Icon;
use crate::studio::ui::widgets;

/// A command that the user gives from a menu, a key, a toolbar or the palette.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UiCommand {
    New(ProgramKind),
    NewCompanion(Dialect),
    Open,
    Save,
    SaveAs,
    Export(ExportFormat),
    CloseTab,
    NextTab,
    PreviousTab,
    Quit,
    Edit(EditorAction),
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
    Palette,
    Reference,
    About,
}

/// A part of a menu: a run of commands, or a submenu of them.
pub struct MenuGroup {
    pub submenu: Option<&'static str>,
    pub commands: Vec<UiCommand>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Menu {
    File,
    Edit,
    View,
    Go,
    Run,
    Help,
}

impl Menu {
    pub const ALL: [Self; 6] =
        [Self::File, Self::Edit, Self::View, Self::Go, Self::Run, Self::Help];

    pub fn title(self) -> Message {
        msg!(
            ["menu-file", "menu-edit", "menu-view", "editor-menu-go", "menu-run", "menu-help"]
                [self as usize]
        )
    }

    pub fn groups(self) -> Vec<MenuGroup> {
        use UiCommand::*;
        let run = |commands: &[UiCommand]| MenuGroup { submenu: None, commands: commands.to_vec() };
        let under = |title, commands: &[UiCommand]| MenuGroup {
            submenu: Some(title),
            commands: commands.to_vec(),
        };
        let edits = |actions: &[EditorAction]| Vec::from_iter(actions.iter().copied().map(Edit));
        let steps = |time_direction| {
            StepKind::ALL
                .map(|kind| Step(kind, time_direction))
                .into_iter()
                .chain([Continue(time_direction)])
                .collect::<Vec<_>>()
        };
        match self {
            Self::File => vec![
                run(&[New(ProgramKind::Strategy), New(ProgramKind::World)]),
                under(
                    "menu-new-other",
                    &Vec::from_iter(companions::ALL.iter().copied().map(NewCompanion)),
                ),
                run(&[Open]),
                run(&[Save, SaveAs]),
                run(&[Export(ExportFormat::Nbc), Export(ExportFormat::Rxe)]),
                run(&[NextTab, PreviousTab, CloseTab]),
                run(&[Quit]),
            ],
            Self::Edit => (EditorAction::EDIT_MENU.iter().map(|actions| run(&edits(actions))))
                .chain([under("editor-menu-lines", &edits(EditorAction::LINES_MENU))])
                .collect(),
            Self::Go => EditorAction::GO_MENU.iter().map(|actions| run(&edits(actions))).collect(),
            Self::View => vec![
                run(&[Palette]),
                under("menu-layouts", &self::Layout::ALL.map(Layout)),
                under(
                    "menu-panes",
                    &Vec::from_iter(Pane::ALL.into_iter().chain(Pane::COMPANIONS).map(Show)),
                ),
                under("menu-keyboard", &[NextPane, PreviousPane, Menus]),
                run(&[Rearrange, ResetLayout, DismissNotices]),
                run(&[ShowPath, DimUnseen, ShowAddresses, Edit(EditorAction::ToggleWrap)]),
                run(&[ZoomIn, ZoomOut, ResetZoom]),
                under("editor-menu-folding", &edits(&EditorAction::FOLD_MENU)),
                under(
                    "menu-appearance",
                    &[
                        Appearance(self::Appearance::System),
                        Appearance(self::Appearance::Light),
                        Appearance(self::Appearance::Dark),
                        HighContrast,
                    ],
                ),
                under(
                    "menu-language",
                    &[None, Some(self::Language::English), Some(self::Language::French)]
                        .map(Language),
                ),
            ],
            Self::Run => vec![
                run(&[Play, Stop, NextTurn, PreviousTurn, FirstTurn, LastTurn]),
                run(&[steps(TimeDirection::Forward), vec![RunToCursor]].concat()),
                under("menu-backward", &steps(TimeDirection::Backward)),
                run(&EditorAction::BREAKPOINT_MENU.map(Edit)),
            ],
            Self::Help => vec![run(&[Reference, About])],
        }
    }
}

impl UiCommand {
    pub fn all() -> impl Iterator<Item = Self> {
        Menu::ALL.into_iter().flat_map(Menu::groups).flat_map(|group| group.commands)
    }

    pub fn label(self, cx: &PaneContext) -> Message {
        msg!(match self {
            Self::Edit(action) => return action.label(),
            Self::Layout(layout) => return layout.title(),
            Self::Show(pane) => return pane.title(),
            Self::NewCompanion(dialect) => return dialect.name(),
            Self::New(ProgramKind::Strategy) => "verb-new-strategy",
            Self::New(ProgramKind::World) => "verb-new-world",
            Self::Open => "verb-open",
            Self::Save => "verb-save",
            Self::SaveAs => "verb-save-as",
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
            Self::Palette => "verb-palette",
            Self::Reference => "verb-reference",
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

    /// The command's shortcut. They follow VS Code, and Alt reverses a step.
    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        const NONE: Modifiers = Modifiers::NONE;
        const SHIFT: Modifiers = Modifiers::SHIFT;
        const COMMAND: Modifiers = Modifiers::COMMAND;
        const BOTH: Modifiers = COMMAND.plus(SHIFT);
        let back = |time_direction| {
            if time_direction == TimeDirection::Backward { Modifiers::ALT } else { NONE }
        };
        let (modifiers, key) = match self {
            Self::Edit(action) => return action.shortcut(),
            Self::New(ProgramKind::Strategy) => (COMMAND, Key::N),
            Self::New(ProgramKind::World) => (BOTH, Key::N),
            Self::Open => (COMMAND, Key::O),
            Self::Save => (COMMAND, Key::S),
            Self::SaveAs => (BOTH, Key::S),
            Self::CloseTab => (COMMAND, Key::W),
            Self::NextTab => (COMMAND, Key::PageDown),
            Self::PreviousTab => (COMMAND, Key::PageUp),
            Self::Quit => (COMMAND, Key::Q),
            Self::Layout(layout) => {
                let digits = [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6];
                (COMMAND, *digits.get(layout as usize)?)
            }
            Self::NextPane => (COMMAND, Key::F6),
            Self::PreviousPane => (BOTH, Key::F6),
            // On a Mac, Option and a letter types a character.
            Self::Menus if !cfg!(target_os = "macos") => (Modifiers::ALT, Key::F),
            Self::DismissNotices => (SHIFT, Key::Escape),
            Self::Stop => (BOTH, Key::F5),
            Self::ZoomIn => (COMMAND, Key::Plus),
            Self::ZoomOut => (COMMAND, Key::Minus),
            Self::ResetZoom => (COMMAND, Key::Num0),
            Self::Play => (NONE, Key::F5),
            Self::FirstTurn => (SHIFT, Key::F5),
            Self::NextTurn => (NONE, Key::F6),
            Self::PreviousTurn => (SHIFT, Key::F6),
            Self::Step(kind, time_direction) => {
                let (modifiers, key) = [
                    (NONE, Key::F7),
                    (NONE, Key::F10),
                    (NONE, Key::F11),
                    (SHIFT, Key::F11),
                    (SHIFT, Key::F10),
                ][kind as usize];
                (modifiers.plus(back(time_direction)), key)
            }
            Self::Continue(TimeDirection::Forward) => (COMMAND, Key::F5),
            Self::Continue(TimeDirection::Backward) => (Modifiers::ALT, Key::F5),
            Self::RunToCursor => (COMMAND, Key::F10),
            Self::Palette => (BOTH, Key::P),
            Self::Reference => (NONE, Key::F1),
            _ => return None,
        };
        Some(KeyboardShortcut::new(modifiers, key))
    }

    /// The shortcut as menus write it, or an empty string.
    pub fn shortcut_text(self, context: &egui::Context, language: Language) -> String {
        let keys = match self {
            Self::Edit(action) => action.shortcut_text(context),
            _ => self.shortcut().map(|keys| context.format_shortcut(&keys)).unwrap_or_default(),
        };
        widgets::key_names(&keys, language)
    }

    /// Whether a toggle or a choice is on. None for any other command.
    pub fn is_checked(self, cx: &PaneContext) -> Option<bool> {
        let settings = cx.settings;
        Some(match self {
            Self::Layout(layout) => cx.layout() == layout,
            Self::Appearance(appearance) => settings.appearance == appearance,
            Self::HighContrast => settings.high_contrast,
            Self::Language(language) => settings.language == language,
            Self::Edit(EditorAction::ToggleWrap) => settings.wraps_lines,
            Self::ShowPath => settings.shows_path,
            Self::DimUnseen => settings.dims_unseen,
            Self::ShowAddresses => settings.shows_addresses,
            _ => return None,
        })
    }

    /// What it asks of playback, if it moves through a game or a companion language's run.
    pub fn playback_command(
        self,
        playback: &Playback,
        active: Option<&Document>,
    ) -> Option<PlaybackCommand> {
        Some(match self {
            Self::Play if playback.is_playing() => PlaybackCommand::Pause,
            Self::Play => PlaybackCommand::Play,
            Self::FirstTurn => PlaybackCommand::First,
            Self::PreviousTurn => PlaybackCommand::Previous,
            Self::NextTurn => PlaybackCommand::Next,
            Self::LastTurn => PlaybackCommand::Last,
            Self::Step(kind, direction) => PlaybackCommand::Step(kind, direction),
            Self::Continue(direction) => PlaybackCommand::Continue(direction),
            Self::RunToCursor => {
                let document = active?;
                PlaybackCommand::RunTo { line: document.location(document.cursor()).line }
            }
            _ => return None,
        })
    }

    /// Whether it has a meaning in the active text's language. Menus leave out the others.
    pub fn is_applicable(self, cx: &PaneContext) -> bool {
        match self {
            Self::Show(pane) if Pane::COMPANIONS.contains(&pane) => cx.is_companion(),
            Self::Step(StepKind::Clause | StepKind::Expression, _) => !cx.is_companion(),
            _ => true,
        }
    }

    /// Why it would do nothing now.
    pub fn disabled_reason(self, cx: &PaneContext) -> Option<Message> {
        use UiCommand::*;
        if let Some(command) = self.playback_command(cx.playback, cx.active) {
            return cx.playback.disabled_reason(&command, cx.derived);
        }
        match self {
            Save | SaveAs | Export(_) | CloseTab | NextTab | PreviousTab | Edit(_)
            | RunToCursor
                if cx.active.is_none() =>
            {
                Some(msg!("shell-no-text"))
            }
            Edit(action) => action.disabled_reason(cx.active?),
            Export(_) if cx.is_companion() => Some(msg!("shell-only-pils")),
            Stop if !cx.is_working && !cx.is_playing() => Some(msg!("shell-nothing-runs")),
            _ => None,
        }
    }
}
