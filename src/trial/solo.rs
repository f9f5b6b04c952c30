//! A trial: one strategy, on the board of each seed.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::{BatchControl, GameLimits, LevelFactory, Seeds, SkipReason};
use crate::game::{Game, GameSetup, Outcome, Position};
use crate::vm::{Bytecode, CancelToken};

/// A trial to run: a strategy, its worlds and the seeds.
#[derive(Clone, Debug)]
pub struct Trial {
    pub strategy: Arc<Bytecode>,
    pub opponent: Option<Arc<Bytecode>>,
    pub first_world: LevelFactory,
    /// The worlds after the first. The graal of each leads to the next.
    pub later_worlds: Vec<LevelFactory>,
    /// Whether the strategy starts on the ennemi's square, where there is one.
    pub is_swapped: bool,
    pub seeds: Seeds,
    pub limits: GameLimits,
}

/// The result of one game of a trial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GameResult {
    pub seed: i32,
    pub outcome: Outcome,
    /// The number of turns, through all the worlds.
    pub turns: u32,
    pub life: i32,
    pub position: Position,
}

/// All the games of a trial.
#[derive(Clone, Debug, PartialEq)]
pub struct TrialResults {
    /// The games, in the order of their seeds.
    pub games: Vec<GameResult>,
    /// Seeds that give no game. They count neither for nor against.
    pub skipped: Vec<i32>,
    /// Why the first skipped seed gives no game.
    pub skip_reason: Option<SkipReason>,
    /// How often each clause decided a turn, over all the games.
    pub firings: Vec<u64>,
}

impl GameResult {
    pub fn is_won(&self) -> bool {
        self.outcome == Outcome::Graal
    }
}

impl Trial {
    pub fn worlds(&self) -> impl Iterator<Item = &LevelFactory> {
        [&self.first_world].into_iter().chain(&self.later_worlds)
    }

    /// The setup of one seed's game. None when cancelled.
    pub fn setup(
        &self,
        seed: i32,
        cancel: &mut CancelToken,
    ) -> Option<Result<GameSetup, SkipReason>> {
        let mut levels = Vec::new();
        for world in self.worlds() {
            levels.push(match world.level(seed, self.limits, cancel)? {
                Ok(level) if self.is_swapped => level.swapped().unwrap_or(level),
                Ok(level) => level,
                Err(skip_reason) => return Some(Err(skip_reason)),
            });
        }
        Some(Ok(GameSetup {
            strategy: self.strategy.clone(),
            opponent: self.opponent.clone(),
            first_level: levels.remove(0),
            later_levels: levels,
            turn_limit: self.limits.turn_limit,
            steps: self.limits.steps,
        }))
    }

    /// Plays the game of every seed. None when cancelled.
    pub fn run(&self, control: &BatchControl) -> Option<TrialResults> {
        let firings: Vec<_> =
            self.strategy.program.clause_ids().map(|_| AtomicU64::new(0)).collect();
        let games = control.play(self.seeds.count() as usize, |index, (), cancel| {
            let seed = self.seeds.nth(index);
            Some(match self.setup(seed, cancel)? {
                Ok(setup) => Ok(play_game(setup, seed, &firings, cancel)?),
                Err(_) => Err(seed),
            })
        })?;
        let skipped: Vec<_> = games.iter().filter_map(|game| game.err()).collect();
        let skip_reason = match skipped.first() {
            Some(seed) => self.setup(*seed, &mut control.cancel.clone())?.err(),
            None => None,
        };
        Some(TrialResults {
            games: games.into_iter().flatten().collect(),
            skipped,
            skip_reason,
            firings: firings.into_iter().map(AtomicU64::into_inner).collect(),
        })
    }
}

fn play_game(
    setup: GameSetup,
    seed: i32,
    totals: &[AtomicU64],
    cancel: &mut CancelToken,
) -> Option<GameResult> {
    let mut game = Game::new(setup);
    let mut firings = vec![0; totals.len()];
    let outcome = game.play_out(cancel, |_, turn| {
        if let Some(decision) = turn.player {
            firings[decision.clause.0 as usize] += 1;
        }
    })?;
    for (total, count) in totals.iter().zip(&firings).filter(|(_, count)| **count > 0) {
        total.fetch_add(*count, Ordering::Relaxed);
    }
    let player = game.level_state().player();
    let turns = firings.iter().sum::<u64>();
    let turns = turns.try_into().unwrap_or(u32::MAX);
    Some(GameResult { seed, outcome, turns, life: player.life, position: player.position })
}
