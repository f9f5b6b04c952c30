//! A round-robin tournament. Each pair meets twice on each board, once from each starting square.

use std::cmp::Reverse;
use std::sync::Arc;

use super::{BatchControl, GameLimits, LevelFactory, Seeds, SkipReason};
use crate::game::{Game, GameSetup, Level, Outcome, PlayedTurn, Side};
use crate::i18n::{Message, msg};
use crate::vm::{Bytecode, CancelToken};

const POINTS_FOR_A_WIN: usize = 3;
const POINTS_FOR_A_DRAW: usize = 1;

/// A strategy that takes part in a tournament.
#[derive(Clone, Debug)]
pub struct Entrant {
    pub name: String,
    /// Its bytecode. None when it does not compile.
    pub code: Option<Arc<Bytecode>>,
}

/// A tournament to run: who plays, on which boards, and within what limits.
#[derive(Clone, Debug)]
pub struct Tournament {
    pub entrants: Vec<Entrant>,
    pub worlds: Vec<LevelFactory>,
    pub seeds: Seeds,
    pub limits: GameLimits,
}

/// What decided a match: whichever of these came first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatchReason {
    Graal,
    /// The loser fell.
    Dead,
    /// The loser faulted, or passed its limit on steps.
    Fault,
    /// The loser does not compile. If neither does, both lose.
    Broken,
    /// A draw.
    Timeout,
}

/// The result of one game between two entrants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// The index in [`Tournament::entrants`] of each side.
    pub sides: [usize; 2],
    /// The index in [`Tournament::worlds`] of its world.
    pub world: usize,
    pub seed: i32,
    pub winner: Option<Side>,
    pub reason: MatchReason,
    /// The turn that decided it.
    pub turns: u32,
}

/// A count of wins, draws and losses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct MatchRecord {
    pub wins: usize,
    pub draws: usize,
    pub losses: usize,
}

/// All the matches of a tournament, and their totals.
#[derive(Clone, Debug, PartialEq)]
pub struct TournamentResults {
    /// The matches: by world, then seed, then player, then ennemi.
    pub matches: Vec<Match>,
    /// The record of each entrant against each other.
    pub records: Vec<Vec<MatchRecord>>,
    /// The worlds and seeds that give no match.
    pub skipped: Vec<(usize, i32)>,
    /// Why the first skipped board gives no match.
    pub skip_reason: Option<SkipReason>,
}

impl MatchReason {
    /// Its name in JSON and CSV.
    pub fn name(self) -> &'static str {
        ["graal", "dead", "fault", "broken", "timeout"][self as usize]
    }
}

impl Match {
    /// The winner's index in [`Tournament::entrants`].
    pub fn winning_entrant(&self) -> Option<usize> {
        self.winner.map(|side| self.sides[side as usize])
    }

    pub fn message(&self, entrants: &[Entrant]) -> Message {
        let Some(side) = self.winner else {
            let is_draw = self.reason == MatchReason::Timeout;
            return if is_draw {
                msg!("tournament-draw", turns = self.turns)
            } else {
                msg!("tournament-both-broken")
            };
        };
        let [winner, loser] =
            [side, side.other()].map(|side| &*entrants[self.sides[side as usize]].name);
        msg!(
            "tournament-won",
            winner = winner,
            loser = loser,
            reason = self.reason.name(),
            turns = self.turns
        )
    }
}

impl MatchRecord {
    pub fn games(self) -> usize {
        self.wins + self.draws + self.losses
    }

    pub fn points(self) -> usize {
        self.wins * POINTS_FOR_A_WIN + self.draws * POINTS_FOR_A_DRAW
    }
}

impl TournamentResults {
    /// Each entrant's rank from 1, index and whole record, the best first. Equal points share a
    /// rank.
    pub fn standings(&self) -> Vec<(usize, usize, MatchRecord)> {
        let add = |sum: MatchRecord, one: &MatchRecord| MatchRecord {
            wins: sum.wins + one.wins,
            draws: sum.draws + one.draws,
            losses: sum.losses + one.losses,
        };
        let totals =
            self.records.iter().map(|records| records.iter().fold(MatchRecord::default(), add));
        let mut totals: Vec<_> = totals.enumerate().collect();
        totals.sort_by_key(|(_, record)| Reverse(record.points()));
        let rank = |own: MatchRecord| {
            1 + totals.partition_point(|(_, other)| other.points() > own.points())
        };
        totals.iter().map(|(entrant, record)| (rank(*record), *entrant, *record)).collect()
    }
}

impl Tournament {
    fn pairs(&self) -> usize {
        self.entrants.len() * self.entrants.len().saturating_sub(1)
    }

    pub fn match_count(&self) -> u64 {
        self.seeds.count().saturating_mul((self.pairs() * self.worlds.len()) as u64)
    }

    /// The world and the seed of a board, counted from 0.
    fn board(&self, index: usize) -> (usize, i32) {
        let seeds = self.seeds.count() as usize;
        (index / seeds, self.seeds.nth(index % seeds))
    }

    fn level(
        &self,
        (world, seed): (usize, i32),
        cancel: &mut CancelToken,
    ) -> Option<Result<Arc<Level>, SkipReason>> {
        let world = &self.worlds[world];
        Some(world.level(seed, self.limits, cancel)?.and_then(|level| match level.ennemi {
            Some(_) => Ok(level),
            None => Err(SkipReason::NoEnnemi(world.name())),
        }))
    }

    /// Plays every match. None when cancelled.
    pub fn run(&self, control: &BatchControl) -> Option<TournamentResults> {
        type LastBoard = Option<((usize, i32), Option<Arc<Level>>)>;
        let count = self.entrants.len();
        let played =
            control.play(self.match_count() as usize, |index, last: &mut LastBoard, cancel| {
                let board = self.board(index / self.pairs());
                let pair = index % self.pairs();
                let player = pair / (count - 1);
                let other = pair % (count - 1);
                let sides = [player, other + usize::from(other >= player)];
                if last.as_ref().is_none_or(|(built, _)| *built != board) {
                    *last = Some((board, self.level(board, cancel)?.ok()));
                }
                let Some((_, Some(level))) = last else { return Some(Err(board)) };
                let (winner, reason, turns) = self.play(sides, level, cancel)?;
                Some(Ok(Match { sides, world: board.0, seed: board.1, winner, reason, turns }))
            })?;
        let mut skipped: Vec<_> = played.iter().filter_map(|found| found.err()).collect();
        skipped.dedup();
        let skip_reason = match skipped.first() {
            Some(board) => self.level(*board, &mut control.cancel.clone())?.err(),
            None => None,
        };
        let matches: Vec<_> = played.into_iter().flatten().collect();
        Some(TournamentResults { records: records(&matches, count), matches, skipped, skip_reason })
    }

    /// Plays one match, and gives its winner, reason and last turn. A game goes on when only the
    /// ennemi is out, but a match stops there, to treat both alike.
    fn play(
        &self,
        sides: [usize; 2],
        level: &Arc<Level>,
        cancel: &mut CancelToken,
    ) -> Option<(Option<Side>, MatchReason, u32)> {
        let (strategy, opponent) = match sides.map(|entrant| self.entrants[entrant].code.clone()) {
            [Some(strategy), opponent @ Some(_)] => (strategy, opponent),
            [Some(_), None] => return Some((Some(Side::Player), MatchReason::Broken, 0)),
            [None, ennemi] => return Some((ennemi.map(|_| Side::Ennemi), MatchReason::Broken, 0)),
        };
        let GameLimits { turn_limit, steps } = self.limits;
        let first_level = level.clone();
        let later_levels = Vec::new();
        let mut game = Game::new(GameSetup {
            strategy,
            opponent,
            first_level,
            later_levels,
            turn_limit,
            steps,
        });
        let mut turn = PlayedTurn::default();
        loop {
            let number = game.level_state().turns() + 1;
            game.play_turn_into(&mut turn, cancel)?;
            if let Some((winner, reason)) = match_result(&game) {
                return Some((winner, reason, number));
            }
        }
    }
}

/// The winner and the reason, once a match is decided. A game stops when the player is out, so
/// whatever befell the ennemi came before.
fn match_result(game: &Game) -> Option<(Option<Side>, MatchReason)> {
    if game.fault(Side::Ennemi).is_some() {
        return Some((Some(Side::Player), MatchReason::Fault));
    }
    if game.level_state().living(Side::Ennemi).is_none() {
        return Some((Some(Side::Player), MatchReason::Dead));
    }
    Some(match game.outcome()? {
        Outcome::Graal => (Some(Side::Player), MatchReason::Graal),
        Outcome::Beaten => (Some(Side::Ennemi), MatchReason::Graal),
        Outcome::Dead => (Some(Side::Ennemi), MatchReason::Dead),
        Outcome::Fault => (Some(Side::Ennemi), MatchReason::Fault),
        Outcome::Timeout => (None, MatchReason::Timeout),
    })
}

fn records(matches: &[Match], entrants: usize) -> Vec<Vec<MatchRecord>> {
    let mut records = vec![vec![MatchRecord::default(); entrants]; entrants];
    for found in matches {
        let [player, ennemi] = found.sides;
        for (own, other) in [(player, ennemi), (ennemi, player)] {
            let record = &mut records[own][other];
            match found.winning_entrant() {
                Some(winner) if winner == own => record.wins += 1,
                None if found.reason == MatchReason::Timeout => record.draws += 1,
                _ => record.losses += 1,
            }
        }
    }
    records
}
