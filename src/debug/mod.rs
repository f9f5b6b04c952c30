//! A recorded game, and answers about it: why, why not, what if, and what memory held.
//!
//! Everything is deterministic, so going back in time is a snapshot and a replay. All questions are
//! asked of copies: none can change a game.

mod debuggee;
mod effects;
mod endless;
mod environment;
mod explanation;
mod hints;
mod overview;
mod reasons;
mod recording;
mod report;
mod rule;
mod rut;
mod search;
mod stop;
mod survey;
#[cfg(test)]
mod tests;
mod watch;

pub use debuggee::{Debuggee, Moment};
pub use environment::{Binding, ContextView};
pub use explanation::{Explanation, Part, Verdict};
pub use overview::{Column, Overview, Stroke};
pub use reasons::whereabouts;
pub use recording::{Recording, Step, TurnIndex};
pub use report::TurnReport;
pub use search::{Breakpoint, Heading, Motion};
pub use stop::Stop;
pub use survey::{Finding, Survey, Topic, never_ran_message};
pub use watch::watch;

use crate::check::{ClauseId, Program};
use crate::vm::MOST_NODES_STEPPED;
use crate::words::{Message, msg};

/// A value as PILS writes it, or the specification's ⊥ where there is none.
pub fn value_text(value: Option<impl ToString>) -> String {
    value.map_or_else(|| "⊥".to_owned(), |value| value.to_string())
}

/// Why a program that plays is not explained or stepped through.
pub fn too_long_message() -> Message {
    msg!("debug-too-long", limit = MOST_NODES_STEPPED)
}

/// "clause 2", or "the default".
pub fn clause_name(program: &Program, clause: ClauseId) -> Message {
    msg!("debug-clause", number = program.clause_number(clause))
}
