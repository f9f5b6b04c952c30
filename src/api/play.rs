//! Building a world, and playing a game to its end.

use std::sync::Arc;

use super::{Error, Problem, Program, Settings};
use crate::check;
use crate::game::{self, Game, GameSetup, Outcome, Position, Side};
use crate::language::{ProgramKind, Square};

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

/// What a world's program has built for one seed. It may not be playable.
#[derive(Clone, Debug)]
pub struct World(pub(crate) game::World);

impl World {
    /// Its board.
    pub fn board(&self) -> Board {
        Board(self.0.board.clone())
    }

    /// Why it cannot be played, as warnings. Empty when it can.
    pub fn problems(&self) -> Vec<Problem> {
        Problem::list(self.0.playability_problems())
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
    /// The code of the player's action, for each turn. [`Action::from_code`](crate::Action::from_code)
    /// reads one.
    pub actions: Vec<i32>,
    /// The clause that fired on each turn, from 1, with 0 for the default.
    pub clauses: Vec<u32>,
    /// The player's fault, if that is the outcome.
    pub fault: Option<Problem>,
    /// The opponent's fault, after which the ennemi stood still.
    pub opponent_fault: Option<Problem>,
    /// The world's name, without its folders.
    pub world: String,
}

impl Played {
    fn new(played: &game::FinishedGame) -> Self {
        let level_state = played.game.level_state();
        let player = level_state.player();
        Self {
            outcome: played.outcome,
            turns: level_state.turns(),
            life: player.life,
            position: (player.position.x, player.position.y),
            actions: played.actions(),
            clauses: played.clauses(),
            fault: played.game.fault(Side::Player).map(Problem::from_fault),
            opponent_fault: played.game.fault(Side::Ennemi).map(Problem::from_fault),
            world: level_state.level().world.program.source.origin().file_name(),
        }
    }
}

impl Program {
    /// Runs a world, and gives its board, whether or not it can be played.
    pub fn build(&self, settings: &Settings) -> Result<Board, Error> {
        Ok(Board(self.build_world(settings)?.0.board))
    }

    /// Runs a world, and gives its board along with what keeps it from being played.
    pub fn build_world(&self, settings: &Settings) -> Result<World, Error> {
        let program = self.of_kind(ProgramKind::World)?;
        let built = settings.setup_options().build_world(&program, &mut settings.observer());
        built.map(World).map_err(|error| Error::from_setup(error, self))
    }

    /// Plays a strategy to the end of its game. A lost game is no error.
    pub fn play(&self, settings: &Settings) -> Result<Played, Error> {
        let game = Game::new(self.setup(settings)?);
        Ok(Played::new(&game.play(&mut settings.observer()).ok_or_else(Error::cancelled)?))
    }

    pub(super) fn setup(&self, settings: &Settings) -> Result<GameSetup, Error> {
        let strategy = self.of_kind(ProgramKind::Strategy)?;
        let options = settings.setup_options();
        let failed = |error| Error::from_setup(error, self);
        let worlds = self.worlds(settings)?;
        let levels = options.build_levels(&worlds, &mut settings.observer()).map_err(failed)?;
        options.setup(strategy, settings.checked_opponent()?, levels).map_err(failed)
    }

    /// The worlds that the strategy plays in.
    pub(crate) fn worlds(&self, settings: &Settings) -> Result<Vec<Arc<check::Program>>, Error> {
        let replacement = settings.world.as_ref().map(|world| &*world.compiled);
        self.compiled.worlds_to_play(replacement).map_err(Error::from_problems)
    }
}

impl Settings {
    pub(super) fn checked_opponent(&self) -> Result<Option<Arc<check::Program>>, Error> {
        self.opponent.as_ref().map(|opponent| opponent.of_kind(ProgramKind::Strategy)).transpose()
    }
}
