//! Everything that can be asked of the window.

use std::path::PathBuf;

use super::documents::DocumentId;
use super::pane_context::SourceSpan;
use super::play::PlaybackCommand;
use super::problems::ProblemRequest;
use super::shell::UiCommand;
use super::{companion, learn, reference};
use crate::help;
use crate::language::limits::StepLimit;
use crate::source::{Origin, Source};

#[derive(Clone, Debug)]
pub enum Command {
    /// One of the list that menus, keys and the palette share.
    Ui(UiCommand),
    /// Moves through the game.
    Playback(PlaybackCommand),
    /// Opens the text if need be, and selects the span.
    Reveal(SourceSpan),
    OpenSource(Source),
    OpenFile(PathBuf),
    ClearRecentFiles,
    Close(DocumentId),
    /// None goes back to the strategy's imports.
    ChooseWorld(Option<Origin>),
    /// Which strategy plays in the world that is being edited.
    ChooseStrategy(Option<Origin>),
    ChooseOpponent(Option<Origin>),
    SetSeed(i32),
    /// The robot and its rival trade starting squares, or take their own again.
    SetSwapped(bool),
    /// Opens this game in the debugger.
    Replay(GameSpec),
    /// Turns per second.
    SetSpeed(f32),
    SetStepLimit(StepLimit),
    Problem(ProblemRequest),
    /// Opens a problem's page in the reference.
    Explain(&'static help::Page),
    Learn(learn::LearnRequest),
    /// An example of the reference.
    TryExample(reference::ExampleRequest),
    Companion(companion::Request),
}

/// All that decides a game.
#[derive(Clone, Debug)]
pub struct GameSpec {
    pub strategy: Origin,
    /// None is the strategy's imports.
    pub world: Option<Origin>,
    pub seed: i32,
    pub opponent: Option<Origin>,
    /// The strategy starts on the rival's square.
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
