//! Everything that can be asked of the window.

use std::path::PathBuf;

use super::documents::DocumentId;
use super::play::Order;
use super::problems::ProblemRequest;
use super::scene::Place;
use super::shell::Verb;
use super::{companion, learn, reference};
use crate::help;
use crate::language::limits::StepLimit;
use crate::source::{Origin, Source};

#[derive(Clone, Debug)]
pub enum Command {
    /// One of the list that menus, keys and the palette share.
    Verb(Verb),
    /// Moves through the game.
    Order(Order),
    /// Opens the text if need be, and selects the span.
    Reveal(Place),
    OpenSource(Source),
    OpenFile(PathBuf),
    ForgetRecentFiles,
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
    Replay(Match),
    /// Turns per second.
    SetSpeed(f32),
    SetStepLimit(StepLimit),
    Problem(ProblemRequest),
    /// Opens a problem's page in the reference.
    Explain(&'static help::Page),
    Learn(learn::Request),
    /// An example of the reference.
    Try(reference::Request),
    Companion(companion::Request),
}

/// All that decides a game.
#[derive(Clone, Debug)]
pub struct Match {
    pub strategy: Origin,
    /// None is the strategy's imports.
    pub world: Option<Origin>,
    pub seed: i32,
    pub opponent: Option<Origin>,
    /// The strategy starts on the rival's square.
    pub is_swapped: bool,
}

impl From<Verb> for Command {
    fn from(verb: Verb) -> Self {
        Self::Verb(verb)
    }
}

impl From<Order> for Command {
    fn from(order: Order) -> Self {
        Self::Order(order)
    }
}
