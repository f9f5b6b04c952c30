//! Many games at once, on all cores: one strategy over many seeds, or everyone against everyone.
//!
//! Each game is played on its own and results keep the order of the seeds, so the number of threads
//! changes nothing but the time.

mod batch_control;
mod level_factory;
mod seeds;
mod solo;
mod summary;
#[cfg(test)]
mod tests;
mod tournament;

pub use batch_control::{BatchControl, MAX_GAMES, check_game_count};
pub use level_factory::{GameLimits, LevelFactory, SkipReason};
pub use seeds::Seeds;
pub use solo::{GameResult, Trial, TrialResults};
pub use summary::{Bin, OUTCOMES, TrialComparison, TrialSummary, WORST_KEPT, outcome_label};
pub use tournament::{Entrant, Match, MatchRecord, Tournament, TournamentResults};
