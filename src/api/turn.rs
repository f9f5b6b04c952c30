//! One turn of a recorded game, and why each clause fired or did not.

use std::ops::Range;

use super::source::range;
use super::{Clause, Location, Message, Sensed, State, Value};
use crate::check::ClauseId;
use crate::debug::{ClauseVerdict, Explanation, TurnReport};
use crate::language::Action;
use crate::vm::CancelToken;

/// One side's turn: what it sensed, what it did, and why.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Turn {
    /// Its number, from 1, through all the worlds.
    pub number: usize,
    /// The island when that side decided.
    pub before: State,
    /// The island at the end of the turn.
    pub after: State,
    /// What the strategy sensed.
    pub sensed: Sensed,
    /// The number of the clause in which the turn ended, from 1, with 0 for the default.
    pub clause: u32,
    /// The action taken. None after a fault.
    pub action: Option<Action>,
    /// The turn in one sentence.
    pub summary: Message,
    /// What came of it, a sentence each.
    pub effects: Vec<Message>,
    /// What became of each clause, in the order of the text.
    pub clauses: Vec<ClauseExplanation>,
}

/// Why a clause fired on one turn, or why it did not.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ClauseExplanation {
    /// The clause.
    pub clause: Clause,
    /// What became of it.
    pub verdict: ClauseVerdict,
    /// The reason, in a sentence.
    pub why: Message,
    /// Hints about likely mistakes in its guard.
    pub hints: Vec<Message>,
    /// Its guard and the guard's parts, each before its operands. Literal operands are left out,
    /// and at most 200 parts are listed.
    pub parts: Vec<Subexpression>,
}

/// A part of a guard, with the value that it had.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subexpression {
    /// Its depth in the guard: 0 for the whole guard.
    pub depth: usize,
    /// Its place in the strategy.
    pub range: Range<Location>,
    /// Its text, shortened to one line.
    pub text: String,
    /// Its value. None when the turn ended before it had one.
    pub value: Option<Value>,
}

impl Turn {
    /// Makes a turn of its report. None when that side did not decide.
    pub(super) fn new(report: TurnReport, cancel: &CancelToken) -> Option<Self> {
        let explanation = report.explanation()?;
        let program = &explanation.program;
        let mut effects: Vec<_> =
            report.effects.iter().map(|effect| effect.message.clone()).collect();
        if let Err(fault) = &explanation.ending {
            effects.extend(report.endless_loop(cancel));
            effects.extend(fault.backtrace());
        }
        Some(Self {
            number: report.turn.number(),
            sensed: Sensed(report.before.inputs(report.side)),
            clause: program.clause_number(explanation.clause),
            action: explanation.ending.as_ref().ok().map(|decision| decision.action()),
            summary: Message(explanation.headline()),
            effects: effects.into_iter().map(Message).collect(),
            clauses: program.clause_ids().map(|id| explain_clause(explanation, id)).collect(),
            before: State(report.before),
            after: State(report.after),
        })
    }
}

fn explain_clause(explanation: &Explanation, id: ClauseId) -> ClauseExplanation {
    let source = &explanation.program.source;
    let parts = explanation.subexpressions(id).into_iter().map(|part| Subexpression {
        depth: part.depth,
        range: range(source, part.span),
        text: source.excerpt(part.span),
        value: part.value.map(Value::new),
    });
    ClauseExplanation {
        clause: Clause::new(&explanation.program, id),
        verdict: explanation.verdict(id),
        why: Message(explanation.why(id)),
        hints: explanation.hints(id).into_iter().map(Message).collect(),
        parts: parts.collect(),
    }
}
