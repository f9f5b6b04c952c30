//! Trials: one strategy, on the board of each seed.

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;

use super::{Error, ErrorKind, Program, Settings};
use crate::game::{Outcome, SetupError};
use crate::i18n::msg;
use crate::language::ProgramKind;
use crate::trial::{self, BatchControl, GameLimits, LevelFactory, Seeds};
use crate::vm::Bytecode;

/// A strategy that is ready to play a range of seeds.
#[derive(Debug)]
pub struct Trial {
    pub(crate) inner: trial::Trial,
    control: BatchControl,
}

/// All the games of a [`Trial`].
#[derive(Clone, Debug)]
pub struct TrialResults(pub(crate) trial::TrialResults);

/// One game of a [`Trial`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TrialGame {
    /// The world's seed.
    pub seed: i32,
    /// How it ended.
    pub outcome: Outcome,
    /// The number of turns, through all the worlds.
    pub turns: u32,
    /// The player's life at the end.
    pub life: i32,
    /// The player's x and y, at the end.
    pub position: (i32, i32),
}

impl Program {
    /// Prepares a trial on 1 to 1,000,000 seeds, which replace the settings' own.
    pub fn trial(&self, seeds: RangeInclusive<i32>, settings: &Settings) -> Result<Trial, Error> {
        let strategy = self.of_kind(ProgramKind::Strategy)?;
        let mut worlds = self.worlds(settings)?.into_iter().map(LevelFactory::new);
        let options = settings.setup_options();
        let inner = trial::Trial {
            strategy: Bytecode::new(strategy),
            opponent: settings.checked_opponent()?.map(Bytecode::new),
            first_world: worlds
                .next()
                .ok_or_else(|| Error::from_setup(SetupError::NoWorld, self))?,
            later_worlds: worlds.collect(),
            is_swapped: options.is_swapped,
            seeds: checked_seeds(seeds)?,
            limits: GameLimits { turn_limit: options.turn_limit, steps: options.steps },
        };
        let mut control = BatchControl::default();
        control.cancel = settings.observer();
        Ok(Trial { inner, control })
    }
}

fn checked_seeds(range: RangeInclusive<i32>) -> Result<Seeds, Error> {
    let refused = |reason| Error::from_message(ErrorKind::Input, reason);
    let (first, last) = range.into_inner();
    if first > last {
        let text = format!("{first}..={last}");
        let turned = format!("{last}..={first}");
        return Err(refused(msg!("trial-backward-seeds", text = text, turned = turned)));
    }
    let seeds = Seeds::new(first, last);
    trial::check_game_count(seeds.count()).map_err(refused)?;
    Ok(seeds)
}

impl Trial {
    /// Sets the number of threads. None, the default, is one for each core. The results are the
    /// same with any number.
    pub fn set_threads(&mut self, threads: Option<NonZeroUsize>) {
        self.control.threads = threads.map(NonZeroUsize::get);
    }

    /// Whether one of its worlds declares `seed`. If none does, all the games are the same.
    pub fn uses_seed(&self) -> bool {
        self.inner.worlds().any(LevelFactory::has_seed)
    }

    /// Plays the game of every seed.
    pub fn run(&self) -> Result<TrialResults, Error> {
        self.inner.run(&self.control).map(TrialResults).ok_or_else(Error::cancelled)
    }

    /// The number of seeds done so far, over all its runs. Another thread can ask during a run.
    pub fn progress(&self) -> u64 {
        self.control.played()
    }
}

impl TrialResults {
    /// The games, in the order of their seeds.
    pub fn games(&self) -> impl ExactSizeIterator<Item = TrialGame> {
        self.0.games.iter().map(|game| TrialGame {
            seed: game.seed,
            outcome: game.outcome,
            turns: game.turns,
            life: game.life,
            position: (game.position.x, game.position.y),
        })
    }

    /// The number of games won.
    pub fn wins(&self) -> usize {
        self.0.games.iter().filter(|game| game.is_won()).count()
    }

    /// How often each clause decided a turn, in the order of [`Program::clauses`].
    pub fn firings(&self) -> &[u64] {
        &self.0.firings
    }

    /// The seeds on which a world faulted or could not be played. They have no game.
    pub fn skipped(&self) -> &[i32] {
        &self.0.skipped
    }

    /// Why the first skipped seed has no game.
    pub fn skip_reason(&self) -> Option<Error> {
        self.0.skip_reason.as_ref().map(Error::from_skip_reason)
    }
}
