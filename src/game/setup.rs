//! Sets a game up: builds its worlds, makes levels of them, and chains those for a strategy.

use std::sync::Arc;

use super::{GameSetup, Level, World};
use crate::check::Program;
use crate::diagnostic::Problem;
use crate::language::limits::StepLimit;
use crate::vm::{Bytecode, Fault, Observer};

/// The choices that turn programs into a game.
///
/// Each stage is a method, so that a caller can show a world as soon as it is built, or hand in one
/// that it built earlier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SetupOptions {
    pub seed: i32,
    pub steps: StepLimit,
    /// A turn limit that replaces each level's own.
    pub turn_limit: Option<u32>,
    /// Whether the two agents start on each other's squares, in levels that have an ennemi.
    pub is_swapped: bool,
}

/// Why programs give no game. Each front end words it.
#[derive(Clone, Debug)]
pub enum SetupError {
    /// A program has errors or is of the wrong kind, or an imported world is missing.
    Invalid(Vec<Problem>),
    /// A world's program faulted.
    Fault(Box<Fault>),
    /// A world built a board that cannot be played. There is at least one problem.
    Unplayable(Vec<Problem>),
    /// The strategy has no world to play in.
    NoWorld,
    /// The observer stopped the work.
    Cancelled,
}

impl SetupError {
    /// The problems behind the error. A missing world and a cancellation have none.
    pub fn into_problems(self) -> Vec<Problem> {
        match self {
            Self::Invalid(problems) | Self::Unplayable(problems) => problems,
            Self::Fault(fault) => vec![fault.problem()],
            Self::NoWorld | Self::Cancelled => Vec::new(),
        }
    }
}

impl SetupOptions {
    /// Runs a world's program. The result may not be playable.
    pub fn build_world(
        &self,
        program: &Arc<Program>,
        observer: &mut impl Observer,
    ) -> Result<World, SetupError> {
        self.run_world(&Bytecode::new(program.clone()), observer)
    }

    /// Runs a world's bytecode, so that many seeds can share one compilation.
    pub fn run_world(
        &self,
        code: &Arc<Bytecode>,
        observer: &mut impl Observer,
    ) -> Result<World, SetupError> {
        match World::run(code, self.seed, self.steps, observer) {
            Some(built) => built.map_err(SetupError::Fault),
            None => Err(SetupError::Cancelled),
        }
    }

    /// Makes a level of a world that is already built.
    pub fn level(&self, world: World) -> Result<Arc<Level>, SetupError> {
        let level = Level::new(world).map_err(SetupError::Unplayable)?;
        if self.is_swapped { Ok(level.swapped().unwrap_or(level)) } else { Ok(level) }
    }

    /// Builds each world and makes a level of it, up to the first that fails.
    pub fn build_levels(
        &self,
        worlds: &[Arc<Program>],
        observer: &mut impl Observer,
    ) -> Result<Vec<Arc<Level>>, SetupError> {
        worlds.iter().map(|world| self.level(self.build_world(world, observer)?)).collect()
    }

    /// Sets up a game in which the levels are played one after the other.
    pub fn setup(
        &self,
        strategy: Arc<Program>,
        opponent: Option<Arc<Program>>,
        levels: Vec<Arc<Level>>,
    ) -> Result<GameSetup, SetupError> {
        let setup = GameSetup::chain(strategy, levels).ok_or(SetupError::NoWorld)?;
        Ok(GameSetup { turn_limit: self.turn_limit, steps: self.steps, ..setup.against(opponent) })
    }
}
