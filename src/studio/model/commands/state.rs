//! Whether a command applies, is enabled and is checked, in the window as it is now.

use super::{DesignerAction, EditorAction, UiCommand};
use crate::i18n::{Message, msg};
use crate::studio::model::documents::Document;
use crate::studio::model::layout::Pane;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::playback::{Playback, PlaybackCommand, StepKind};

impl UiCommand {
    /// Whether a toggle or a choice is on. None for any other command.
    pub fn is_checked(self, cx: &PaneContext) -> Option<bool> {
        let settings = cx.settings;
        Some(match self {
            Self::Design(action) => return action.is_checked(&cx.designer),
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
            Self::Step(StepKind::Clause | StepKind::Expression, _) | Self::Design(_) => {
                !cx.is_companion()
            }
            _ => true,
        }
    }

    /// Why it would do nothing now.
    pub fn disabled_reason(self, cx: &PaneContext) -> Option<Message> {
        use UiCommand::*;
        if let Some(command) = self.playback_command(cx.playback, cx.active) {
            return match command {
                _ if cx.shows_lesson_map() => Some(msg!("learn-choose-first")),
                // A run of broken code says what is wrong with it.
                PlaybackCommand::Play if cx.lesson().is_some() => None,
                _ => cx.playback.disabled_reason(&command, cx.derived),
            };
        }
        if let Some(action) = DesignerAction::from_command(self)
            && cx.designer.is_edit_target
        {
            return action.disabled_reason(&cx.designer);
        }
        match self {
            Design(_) if cx.derived.inputs().world().is_none() => Some(msg!("designer-no-world")),
            Design(action) => action.disabled_reason(&cx.designer),
            Save | SaveAs | EarlierVersions | Export(_) | CloseTab | NextTab | PreviousTab
            | Edit(_) | RunToCursor
                if cx.active.is_none() =>
            {
                Some(msg!("shell-no-text"))
            }
            EarlierVersions if cx.active?.path().is_none() => Some(msg!("versions-no-file")),
            RestartLesson if cx.lesson().is_none() => Some(msg!("learn-choose-first")),
            Edit(action) => action.disabled_reason(cx.active?),
            Export(_) if cx.is_companion() => Some(msg!("shell-only-pils")),
            Stop if !cx.is_working && !cx.is_playing() => Some(msg!("shell-nothing-runs")),
            _ => None,
        }
    }
}
