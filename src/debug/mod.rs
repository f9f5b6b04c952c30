//! A recorded game, and answers about it: why, why not, what if, and what memory held.
//!
//! Everything is deterministic, so going back in time is a snapshot and a replay. All questions are
//! asked of copies: none can change a game.

mod debuggee;
mod effects;
mod endless_loop;
mod environment;
mod explanation;
mod hints;
mod loss;
mod movement_cycle;
mod overview;
mod reasons;
mod recording;
mod report;
mod search;
mod spec_rule;
mod stats;
mod stop;
#[cfg(test)]
mod tests;
mod watch;

pub use debuggee::{Debuggee, Moment};
pub use environment::{Binding, ContextView};
pub use explanation::{ClauseVerdict, Explanation, Subexpression};
pub use loss::Loss;
pub use overview::{Overview, PathSegment, TimelineColumn};
pub use reasons::describe_nearby;
pub use recording::{AgentTurnRecord, Recording, TurnIndex};
pub use report::TurnReport;
pub use search::{Breakpoint, Motion, TimeDirection};
pub use stats::{Finding, FindingKind, GameStats, never_ran_message};
pub use stop::Stop;
pub use watch::watch;

use crate::check::{ClauseId, Program};
use crate::i18n::{Message, msg};
use crate::vm::MAX_NODES_STEPPED;

/// A value as PILS writes it, or the specification's ⊥ where there is none.
pub fn value_text(value: Option<impl ToString>) -> String {
    value.map_or_else(|| "⊥".to_owned(), |value| value.to_string())
}

/// The message that says a program is too long to be explained or stepped through, though it plays.
pub fn too_long_message() -> Message {
    msg!("debug-too-long", limit = MAX_NODES_STEPPED)
}

/// A clause's name in a sentence: "clause 2", or "the default".
pub fn clause_name(program: &Program, clause: ClauseId) -> Message {
    msg!("debug-clause", number = program.clause_number(clause))
}
