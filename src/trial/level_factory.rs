//! Building a level for each seed, and the limits of its games.

use std::sync::Arc;

use crate::check::Program;
use crate::diagnostic::Problem;
use crate::game::{Level, SetupError, SetupOptions, WorldSetting};
use crate::i18n::{Message, msg};
use crate::language::limits::StepLimit;
use crate::vm::{Bytecode, CancelToken, Fault};

/// The limits of every game.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GameLimits {
    /// A limit on turns that replaces each level's own.
    pub turn_limit: Option<u32>,
    pub steps: StepLimit,
}

/// A compiled world that builds a level for each seed.
#[derive(Clone, Debug)]
pub struct LevelFactory(Arc<Bytecode>);

/// Why a seed gives no game.
#[derive(Clone, Debug, PartialEq)]
pub enum SkipReason {
    Fault(Box<Fault>),
    Flaws(Vec<Problem>),
    /// A match needs two starting squares. This is the world's name.
    NoEnnemi(String),
}

impl LevelFactory {
    pub fn new(world: Arc<Program>) -> Self {
        Self(Bytecode::new(world))
    }

    pub fn program(&self) -> &Arc<Program> {
        &self.0.program
    }

    pub fn name(&self) -> String {
        self.program().source.origin().file_name()
    }

    /// Whether the world declares `seed`. If not, every seed gives the same board.
    pub fn has_seed(&self) -> bool {
        WorldSetting::Seed.variable(self.program()).is_some()
    }

    /// Builds the level of one seed. None when cancelled.
    pub(super) fn level(
        &self,
        seed: i32,
        limits: GameLimits,
        cancel: &mut CancelToken,
    ) -> Option<Result<Arc<Level>, SkipReason>> {
        let options = SetupOptions { seed, steps: limits.steps, ..SetupOptions::default() };
        match options.run_world(&self.0, cancel).and_then(|world| options.level(world)) {
            Ok(level) => Some(Ok(level)),
            Err(SetupError::Cancelled) => None,
            Err(SetupError::Fault(fault)) => Some(Err(SkipReason::Fault(fault))),
            Err(error) => Some(Err(SkipReason::Flaws(error.into_problems()))),
        }
    }
}

impl SkipReason {
    pub fn message(&self) -> Message {
        match self {
            Self::Fault(fault) => fault.message(),
            Self::Flaws(flaws) => flaws
                .first()
                .map_or(msg!("trial-unplayable"), |flaw| flaw.diagnostic.message.clone()),
            Self::NoEnnemi(world) => msg!("trial-no-ennemi", world = world.as_str()),
        }
    }
}
