//! The commands that move through a game or a run.

use crate::debug::{Moment, Motion, TimeDirection, TurnIndex};
use crate::game::Side;
use crate::vm::Address;

/// How far one step goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepKind {
    Clause,
    Over,
    Into,
    Out,
    Expression,
}

impl StepKind {
    pub const ALL: [Self; 5] = [Self::Clause, Self::Over, Self::Into, Self::Out, Self::Expression];

    pub fn motion(self) -> Motion {
        match self {
            Self::Clause => Motion::Clause,
            Self::Over => Motion::Over,
            Self::Into => Motion::Into,
            Self::Out => Motion::Out,
            Self::Expression => Motion::Expression,
        }
    }
}

/// A command to [`Playback`](super::Playback). One that has no meaning in the active text's language
/// does nothing.
#[derive(Clone, Debug, PartialEq)]
pub enum PlaybackCommand {
    /// Starts playing, from the start if the end is reached.
    Play,
    /// Plays the game from its first turn, and stops at this one.
    PlayFromStartUntil(TurnIndex),
    /// Plays the game on from where it is, and stops at this turn.
    PlayOnUntil(TurnIndex),
    Pause,
    First,
    /// Goes back by a turn, or by a step of a companion language.
    Previous,
    Next,
    Last,
    /// Steps through the active text's program.
    Step(StepKind, TimeDirection),
    /// Goes straight to the next or previous breakpoint.
    Continue(TimeDirection),
    RunTo {
        line: usize,
    },
    GoToTurn(TurnIndex),
    /// Goes to a moment of the game, inside a turn.
    GoToMoment(Moment),
    GoToLastWrite(Address),
    FollowSide(Side),
    SetWatches(Vec<String>),
    /// Goes to the moment after that many steps of a companion language.
    GoToStep(u64),
    /// Gives a line of input to the program that waits for one.
    Answer(String),
    ClearAnswers,
}
