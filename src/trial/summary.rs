//! A trial's statistics, and the comparison of two trials.

use std::cmp::Reverse;

use super::GameResult;
use crate::game::Outcome;
use crate::i18n::{Message, msg};

/// All the outcomes, from the best to the worst.
pub const OUTCOMES: [Outcome; 5] =
    [Outcome::Graal, Outcome::Timeout, Outcome::Beaten, Outcome::Dead, Outcome::Fault];
const MAX_BINS: u32 = 20;
pub const WORST_KEPT: usize = 6;

/// A histogram's bin: the games that took from `first` to `last` turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bin {
    pub first: u32,
    pub last: u32,
    pub won: usize,
    pub lost: usize,
}

impl Bin {
    /// Its range as text: `21–40`, or one number.
    pub fn turns(self) -> String {
        let Self { first, last, .. } = self;
        if first == last { first.to_string() } else { format!("{first}–{last}") }
    }
}

/// The statistics of a trial's games.
#[derive(Clone, Debug, PartialEq)]
pub struct TrialSummary {
    pub games: usize,
    /// The number of games with each outcome, in the order of [`OUTCOMES`].
    pub outcomes: [usize; OUTCOMES.len()],
    /// The least, the median and the most turns of the games that were won.
    pub winning_turns: Option<[u32; 3]>,
    pub histogram: Vec<Bin>,
    /// The worst games, the worst first.
    pub worst: Vec<GameResult>,
}

impl TrialSummary {
    pub fn new(games: &[GameResult]) -> Self {
        let count = |outcome| games.iter().filter(|game| game.outcome == outcome).count();
        let mut turns: Vec<_> =
            games.iter().filter(|game| game.is_won()).map(|game| game.turns).collect();
        turns.sort_unstable();
        let spread = |last: usize| [0, last / 2, last].map(|rank| turns[rank]);
        Self {
            games: games.len(),
            outcomes: OUTCOMES.map(count),
            winning_turns: turns.len().checked_sub(1).map(spread),
            histogram: histogram(games),
            worst: worst(games.to_vec()),
        }
    }

    pub fn wins(&self) -> usize {
        self.outcomes[0]
    }

    /// The share of games won, from 0 to 1.
    pub fn win_rate(&self) -> f64 {
        self.wins() as f64 / self.games.max(1) as f64
    }

    /// The win rate as a percentage. It is rounded so that it reads 100 only if all were won, and 0
    /// only if none was.
    pub fn percentage(&self) -> Message {
        let tenths = (self.wins() * 1000 / self.games.max(1)).max(usize::from(self.wins() > 0));
        match tenths % 10 {
            0 => msg!("trial-percent", whole = tenths / 10),
            tenth => msg!("trial-percent-tenth", whole = tenths / 10, tenth = tenth),
        }
    }
}

pub fn outcome_label(outcome: Outcome) -> Message {
    msg!("trial-outcome", outcome = outcome.name())
}

/// Picks the worst games: faults, then deaths, and so on, the soonest first; then the slowest wins.
fn worst(mut games: Vec<GameResult>) -> Vec<GameResult> {
    games.sort_by_key(|game| {
        let rank = OUTCOMES.iter().position(|outcome| *outcome == game.outcome);
        (Reverse(rank), if game.is_won() { u32::MAX - game.turns } else { game.turns })
    });
    games.truncate(WORST_KEPT);
    games.shrink_to_fit();
    games
}

/// A histogram of the games' turns. Bins are 1, 2 or 5 times a power of ten wide, and end on a
/// multiple, as limits on turns tend to.
fn histogram(games: &[GameResult]) -> Vec<Bin> {
    let turns = || games.iter().map(|game| game.turns);
    let Some((least, most)) = turns().min().zip(turns().max()) else { return Vec::new() };
    let mut widths = (0..9).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u32.pow(power)));
    let width = widths.find(|width| most.div_ceil(*width) - least.div_ceil(*width) < MAX_BINS);
    let width = width.unwrap_or(u32::MAX);
    let lowest = least.div_ceil(width);
    let highest = most.div_ceil(width);
    let bin = |rank: u32| {
        let first = rank.checked_sub(1).map_or(0, |before| before * width + 1);
        Bin { first, last: rank.saturating_mul(width), won: 0, lost: 0 }
    };
    let mut bins: Vec<_> = (lowest..=highest).map(bin).collect();
    for game in games {
        let bin = &mut bins[(game.turns.div_ceil(width) - lowest) as usize];
        *(if game.is_won() { &mut bin.won } else { &mut bin.lost }) += 1;
    }
    bins
}

/// The differences between two trials, seed by seed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TrialComparison {
    pub newly_won: usize,
    pub newly_lost: usize,
    /// The number of games that both won, and that now take fewer turns.
    pub faster: usize,
    pub slower: usize,
    /// The worst of the newly lost.
    pub regressions: Vec<GameResult>,
}

impl TrialComparison {
    /// Compares two trials' games, both in the order of their seeds. A seed that only one has is
    /// left out.
    pub fn between(before: &[GameResult], now: &[GameResult]) -> Self {
        let mut change = Self::default();
        for game in now {
            let Ok(index) = before.binary_search_by_key(&game.seed, |old| old.seed) else {
                continue;
            };
            let old = &before[index];
            match (old.is_won(), game.is_won()) {
                (false, true) => change.newly_won += 1,
                (true, false) => change.regressions.push(*game),
                (true, true) if game.turns < old.turns => change.faster += 1,
                (true, true) if game.turns > old.turns => change.slower += 1,
                _ => {}
            }
        }
        Self {
            newly_lost: change.regressions.len(),
            regressions: worst(change.regressions),
            ..change
        }
    }
}
