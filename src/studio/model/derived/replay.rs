//! The game that the texts give, played to its end.

use std::sync::Arc;

use super::inputs::GameInputs;
use crate::debug::{GameStats, Overview, Recording, TurnIndex};
use crate::diagnostic::Problem;
use crate::game::Side;
use crate::i18n::Message;

/// The number of turns above which a game is dropped before its successor is made.
const HEAVY_TURNS: usize = 200_000;

/// A game that has been played to its end.
#[derive(Clone, Debug)]
pub struct Replay {
    pub inputs: GameInputs,
    pub recording: Arc<Recording>,
    pub ghost: Option<Ghost>,
    pub(super) overviews: [Arc<Overview>; 2],
    pub(super) stats_by_side: [Option<Arc<GameStats>>; 2],
}

impl Replay {
    pub(super) fn is_heavy(&self) -> bool {
        self.inputs.is_heavy() || self.recording.end().0 > HEAVY_TURNS
    }

    pub fn overview(&self, side: Side) -> &Arc<Overview> {
        &self.overviews[side as usize]
    }

    /// One side's statistics. They arrive a little after the game.
    pub fn stats(&self, side: Side) -> Option<&GameStats> {
        self.stats_by_side[side as usize].as_deref()
    }
}

/// The game as it was before the last edit that changed it.
#[derive(Clone, Debug)]
pub struct Ghost {
    pub recording: Arc<Recording>,
    pub overview: Arc<Overview>,
    /// The first turn on which the two differ.
    pub divergence: TurnIndex,
}

/// Why the texts give no game, and so why playing is disabled.
#[derive(Clone, Debug)]
pub struct DisabledReason {
    pub message: Message,
    /// The problems that only appeared when a world ran.
    pub problems: Vec<Problem>,
}

impl From<Message> for DisabledReason {
    fn from(message: Message) -> Self {
        Self { message, problems: Vec::new() }
    }
}

/// Whether the texts give a game.
#[derive(Default)]
pub(super) enum GameState {
    /// None is known yet.
    #[default]
    Unknown,
    Played(Arc<Replay>),
    /// They give none. The last good game stays on screen meanwhile.
    Disabled {
        reason: DisabledReason,
        last_good: Option<Arc<Replay>>,
    },
}

impl GameState {
    pub fn replay(&self) -> Option<&Arc<Replay>> {
        match self {
            Self::Unknown => None,
            Self::Played(replay) => Some(replay),
            Self::Disabled { last_good, .. } => last_good.as_ref(),
        }
    }

    /// Drops the game on screen if it meets the condition.
    pub fn drop_replay_if(&mut self, condition: impl FnOnce(&Replay) -> bool) {
        if self.replay().is_some_and(|replay| condition(replay)) {
            match self {
                Self::Disabled { last_good, .. } => *last_good = None,
                _ => *self = Self::Unknown,
            }
        }
    }
}
