//! A trial: one strategy, on the board of each seed.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::{Crew, Rules, Seeds, Unplayable, Venue};
use crate::game::{Game, Outcome, Position, Setup};
use crate::vm::{Bytecode, Cancel};

#[derive(Clone, Debug)]
pub struct Trial {
    pub strategy: Arc<Bytecode>,
    pub opponent: Option<Arc<Bytecode>>,
    pub first_world: Venue,
    /// The graal of each world leads to the next.
    pub later_worlds: Vec<Venue>,
    /// The strategy starts on the ennemi's square, where there is one.
    pub is_swapped: bool,
    pub seeds: Seeds,
    pub rules: Rules,
}

/// One game, in short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attempt {
    pub seed: i32,
    pub outcome: Outcome,
    /// Through all the worlds.
    pub turns: u32,
    pub life: i32,
    pub position: Position,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TrialResults {
    /// By seed.
    pub attempts: Vec<Attempt>,
    /// Seeds that give no game. They count neither for nor against.
    pub skipped: Vec<i32>,
    /// Why the first of them gives none.
    pub obstacle: Option<Unplayable>,
    /// How often each clause decided a turn, over all the games.
    pub firings: Vec<u64>,
}

impl Attempt {
    pub fn is_won(&self) -> bool {
        self.outcome == Outcome::Graal
    }
}

impl Trial {
    pub fn worlds(&self) -> impl Iterator<Item = &Venue> {
        [&self.first_world].into_iter().chain(&self.later_worlds)
    }

    /// The game of one seed. None when cancelled.
    pub fn setup(&self, seed: i32, cancel: &mut Cancel) -> Option<Result<Setup, Unplayable>> {
        let mut levels = Vec::new();
        for world in self.worlds() {
            levels.push(match world.level(seed, self.rules, cancel)? {
                Ok(level) if self.is_swapped => level.swapped().unwrap_or(level),
                Ok(level) => level,
                Err(obstacle) => return Some(Err(obstacle)),
            });
        }
        Some(Ok(Setup {
            strategy: self.strategy.clone(),
            opponent: self.opponent.clone(),
            first_level: levels.remove(0),
            later_levels: levels,
            turn_limit: self.rules.turn_limit,
            steps: self.rules.steps,
        }))
    }

    /// None when cancelled.
    pub fn run(&self, crew: &Crew) -> Option<TrialResults> {
        let firings: Vec<_> =
            self.strategy.program.clause_ids().map(|_| AtomicU64::new(0)).collect();
        let games = crew.play(self.seeds.count() as usize, |index, (), cancel| {
            let seed = self.seeds.nth(index);
            Some(match self.setup(seed, cancel)? {
                Ok(setup) => Ok(attempt(setup, seed, &firings, cancel)?),
                Err(_) => Err(seed),
            })
        })?;
        let skipped: Vec<_> = games.iter().filter_map(|game| game.err()).collect();
        let obstacle = match skipped.first() {
            Some(seed) => self.setup(*seed, &mut crew.cancel.clone())?.err(),
            None => None,
        };
        Some(TrialResults {
            attempts: games.into_iter().flatten().collect(),
            skipped,
            obstacle,
            firings: firings.into_iter().map(AtomicU64::into_inner).collect(),
        })
    }
}

fn attempt(setup: Setup, seed: i32, totals: &[AtomicU64], cancel: &mut Cancel) -> Option<Attempt> {
    let (mut game, mut firings) = (Game::new(setup), vec![0; totals.len()]);
    let outcome = game.play_out(cancel, |_, turn| {
        turn.player.into_iter().for_each(|decision| firings[decision.clause.0 as usize] += 1);
    })?;
    for (total, count) in totals.iter().zip(&firings).filter(|(_, count)| **count > 0) {
        total.fetch_add(*count, Ordering::Relaxed);
    }
    let (player, turns) = (game.island().player(), firings.iter().sum::<u64>());
    let turns = turns.try_into().unwrap_or(u32::MAX);
    Some(Attempt { seed, outcome, turns, life: player.life, position: player.position })
}
