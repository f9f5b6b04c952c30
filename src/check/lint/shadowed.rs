//! Warns of clauses that never fire: an earlier guard is true whenever theirs is, or theirs never
//! is.

use super::facts::{ConditionAnalyser, Conjunction, CoveredRanges};
use super::usage::Usage;
use crate::check::{NodeId, Program};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};

/// How many conjunctions of earlier guards each guard is compared with. Comparing all would take
/// quadratic time.
const MAX_EARLIER_CONJUNCTIONS: usize = 300;

/// Whether two guards are written alike, spaces apart.
fn is_same_text(program: &Program, first: NodeId, second: NodeId) -> bool {
    let characters = |guard: NodeId| {
        program.source.slice(program.node(guard).span).chars().filter(|each| !each.is_whitespace())
    };
    characters(first).eq(characters(second))
}

pub fn run(program: &Program, usage: &Usage, diagnostics: &mut Diagnostics) {
    let mut analyser = ConditionAnalyser::new(program);
    let mut earlier = Vec::<(NodeId, Conjunction)>::new();
    let mut covered = CoveredRanges::default();
    for clause in &program.clauses {
        let Some(guard) = clause.guard.filter(|_| diagnostics.has_room_for_warnings()) else {
            continue;
        };
        if usage.mutating_calls.any_in(clause.head) {
            // The call may change what the guards before it have read.
            earlier = Default::default();
            covered = Default::default();
            continue;
        }
        // `when false` is a way to switch a clause off.
        let Some(mut conjunctions) =
            analyser.conjunctions(guard).filter(|conjunctions| !conjunctions.is_empty())
        else {
            continue;
        };
        conjunctions.retain(|conjunction| !conjunction.is_impossible());
        let sole_winner = |own: &Conjunction| {
            earlier.iter().find(|(_, wins)| own.implies(wins)).map(|(guard, _)| *guard)
        };
        let winner = |own: &Conjunction| sole_winner(own).or_else(|| covered.covering_guard(own));
        if conjunctions.is_empty() {
            diagnostics.push(Diagnostic::new(Code::NeverTrue, clause.head));
        } else if let Some(winners) = conjunctions.iter().map(winner).collect::<Option<Vec<_>>>()
            // A guard with a warning of its own may not mean what it says.
            && !diagnostics.has_within(program.node(winners[0]).span)
        {
            let span = program.node(winners[0]).span;
            let wording = if is_same_text(program, guard, winners[0]) {
                "shadowed-by-same"
            } else if conjunctions.iter().all(|own| sole_winner(own) == Some(winners[0])) {
                "shadowed-clause"
            } else {
                "shadowed-by-several"
            };
            let warning =
                Diagnostic::new(Code::ShadowedClause, clause.head).with_message_id(wording);
            let warning = warning.with("guard", program.source.excerpt(span));
            diagnostics.push(warning.with("line", program.source.line_of(span.start)));
        }
        for conjunction in &conjunctions {
            covered.add(conjunction, guard);
        }
        earlier.extend(
            conjunctions
                .into_iter()
                .map(|conjunction| (guard, conjunction))
                .take(MAX_EARLIER_CONJUNCTIONS - earlier.len()),
        );
    }
}
