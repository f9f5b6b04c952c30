//! The commands that change the window's state.

mod bindings;
#[cfg(test)]
pub mod command_log;
mod designer_action;
mod editor_action;
pub mod key_input;
pub mod keymap;
mod menu;
mod requests;
mod state;
mod ui_command;

use std::path::PathBuf;

pub use self::designer_action::DesignerAction;
pub use self::editor_action::EditorAction;
pub use self::menu::Menu;
pub use self::requests::{
    ExampleRequest, ExportFormat, ExportRequest, LessonCommand, ProblemRequest,
};
pub use self::ui_command::UiCommand;
use super::documents::DocumentId;
use super::playback::PlaybackCommand;
use super::source_span::SourceSpan;
use crate::help;
use crate::language::limits::StepLimit;
use crate::source::{Origin, Source};

/// A request to change the window's state, applied at the end of the frame.
#[derive(Clone, Debug)]
pub enum Command {
    /// A command from the list that menus, keys and the palette share.
    Ui(UiCommand),
    /// Moves through the game.
    Playback(PlaybackCommand),
    /// Opens the text if need be, and selects the span.
    Reveal(SourceSpan),
    OpenSource(Source),
    OpenFile(PathBuf),
    ClearRecentFiles,
    Close(DocumentId),
    /// Replaces a tab's text with an earlier one, as one undo step.
    RestoreVersion(DocumentId, String),
    /// Chooses the strategy's world. None goes back to its imports.
    ChooseWorld(Option<Origin>),
    /// Chooses the strategy that plays in the world being edited.
    ChooseStrategy(Option<Origin>),
    ChooseOpponent(Option<Origin>),
    SetSeed(i32),
    /// Sets whether the robot and its rival trade starting squares.
    SetSwapped(bool),
    /// Opens this game in the debugger.
    Replay(GameSpec),
    /// Sets the playback speed, in turns per second.
    SetSpeed(f32),
    SetStepLimit(StepLimit),
    Problem(ProblemRequest),
    /// Opens a problem's page in the reference.
    Explain(&'static help::Page),
    Lesson(LessonCommand),
    /// Asks for a path, and saves a build for the brick there.
    SaveExport(ExportRequest),
    /// Opens an example from the reference.
    TryExample(ExampleRequest),
}

/// The files, seed and starting squares that identify a game.
#[derive(Clone, Debug)]
pub struct GameSpec {
    pub strategy: Origin,
    /// The world to play in. None means the strategy's imports.
    pub world: Option<Origin>,
    pub seed: i32,
    pub opponent: Option<Origin>,
    /// Whether the strategy starts on the rival's square.
    pub is_swapped: bool,
}

impl From<UiCommand> for Command {
    fn from(command: UiCommand) -> Self {
        Self::Ui(command)
    }
}

impl From<PlaybackCommand> for Command {
    fn from(command: PlaybackCommand) -> Self {
        Self::Playback(command)
    }
}

impl From<LessonCommand> for Command {
    fn from(command: LessonCommand) -> Self {
        Self::Lesson(command)
    }
}
