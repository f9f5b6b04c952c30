use super::{Problem, Program};
use crate::game::{self, Outcome, Position, Side};
use crate::language::Square;
use crate::language::limits::StepLimit;

/// How a program is run. Start from [`Settings::default`] and change the fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The world to play in, in place of the strategy's imports.
    pub world: Option<Program>,
    /// The ennemi's strategy. An exported game has an ennemi that stands still.
    pub opponent: Option<Program>,
    /// The value of a world's `seed`.
    pub seed: i32,
    /// A limit on turns that replaces each world's own. It is kept within 1 to 1,000,000.
    pub turns: Option<u32>,
    /// The limit on loop passes and calls, in one turn or in building a world.
    pub steps: u64,
}

impl Default for Settings {
    fn default() -> Self {
        Self { world: None, opponent: None, seed: 0, turns: None, steps: StepLimit::default().0 }
    }
}

/// The board that a world builds. x grows to the east and y to the north, from (0, 0).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board(pub(super) game::Board);

impl Board {
    /// The length of a side.
    pub fn size(&self) -> u32 {
        self.0.side()
    }

    /// The square at (x, y). Everything off the board is rock.
    pub fn square(&self, x: i32, y: i32) -> Square {
        self.0.get(Position::new(x, y))
    }
}

/// The result of a game, in the last world played.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Played {
    /// How it ended.
    pub outcome: Outcome,
    /// The number of whole turns. One in which the player faulted does not count.
    pub turns: u32,
    /// The player's life at the end.
    pub life: i32,
    /// The player's x and y, at the end.
    pub position: (i32, i32),
    /// The code of the player's action, for each turn.
    pub actions: Vec<i32>,
    /// The clause that fired on each turn, from 1, with 0 for the default.
    pub clauses: Vec<u32>,
    /// The player's fault, if that is the outcome.
    pub fault: Option<Problem>,
}

impl Played {
    pub(super) fn new(played: &game::FinishedGame) -> Self {
        let level_state = played.game.level_state();
        let player = played.game.level_state().player();
        Self {
            outcome: played.outcome,
            turns: level_state.turns(),
            life: player.life,
            position: (player.position.x, player.position.y),
            actions: played.actions(),
            clauses: played.clauses(),
            fault: played.game.fault(Side::Player).map(|fault| Problem(fault.problem())),
        }
    }
}
