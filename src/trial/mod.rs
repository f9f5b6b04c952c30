//! Many games at once, on all cores: one strategy over many seeds, or everyone against everyone.
//!
//! Each game is played on its own and results keep the order of the seeds, so the number of threads
//! changes nothing but the time.

mod crew;
mod seeds;
mod solo;
mod summary;
#[cfg(test)]
mod tests;
mod tournament;
mod venue;

pub use crew::{Crew, MOST_GAMES};
pub use seeds::Seeds;
pub use solo::{Attempt, Trial, TrialResults};
pub use summary::{Bin, Change, OUTCOMES, Summary, WORST_KEPT, outcome_label};
pub use tournament::{Entrant, Match, Record, Tournament, TournamentResults};
pub use venue::{Rules, Unplayable, Venue};
