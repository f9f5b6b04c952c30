//! Clauses that never fire: an earlier guard is true whenever theirs is, or theirs never is.

use super::facts::{Reader, Way};
use super::usage::Usage;
use crate::check::{NodeId, Program};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};

/// Comparing guards costs the square of their number, so each is compared with only this many.
const MOST_EARLIER: usize = 300;

pub fn run(program: &Program, usage: &Usage, diagnostics: &mut Diagnostics) {
    let mut reader = Reader::new(program);
    let mut earlier: Vec<(NodeId, Way)> = Vec::new();
    for clause in &program.clauses {
        let Some(guard) = clause.guard.filter(|_| diagnostics.takes_warnings()) else { continue };
        if usage.changing_calls.any_in(clause.head) {
            // The call may change what the guards before it have read.
            earlier.clear();
            continue;
        }
        let Some(ways) = reader.ways(guard) else { continue };
        let winner =
            |own: &Way| earlier.iter().find(|(_, wins)| own.implies(wins)).map(|(guard, _)| *guard);
        if ways.iter().all(Way::is_impossible) {
            diagnostics.push(Diagnostic::new(Code::NeverTrue, clause.head));
        } else if let Some(winners) = ways.iter().map(winner).collect::<Option<Vec<_>>>() {
            let span = program.node(winners[0]).span;
            let wording = if winners.iter().all(|other| *other == winners[0]) {
                "shadowed-clause"
            } else {
                "shadowed-by-several"
            };
            let warning = Diagnostic::new(Code::ShadowedClause, clause.head).worded(wording);
            let warning = warning.with("guard", program.source.excerpt(span));
            diagnostics.push(warning.with("line", program.source.line_of(span.start)));
        }
        earlier.extend(ways.into_iter().map(|way| (guard, way)).take(MOST_EARLIER - earlier.len()));
    }
}
