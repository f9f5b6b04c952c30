//! Clauses that never fire: an earlier guard is true whenever theirs is, or theirs never is.

use super::facts::{Reader, Taken, Way};
use super::usage::Usage;
use crate::check::{NodeId, Program};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};

/// Comparing guards costs the square of their number, so each is compared with only this many.
const MOST_EARLIER: usize = 300;

pub fn run(program: &Program, usage: &Usage, diagnostics: &mut Diagnostics) {
    let mut reader = Reader::new(program);
    let (mut earlier, mut taken) = (Vec::<(NodeId, Way)>::new(), Taken::default());
    for clause in &program.clauses {
        let Some(guard) = clause.guard.filter(|_| diagnostics.takes_warnings()) else { continue };
        if usage.changing_calls.any_in(clause.head) {
            // The call may change what the guards before it have read.
            (earlier, taken) = Default::default();
            continue;
        }
        // `when false` is a way to switch a clause off.
        let Some(mut ways) = reader.ways(guard).filter(|ways| !ways.is_empty()) else { continue };
        ways.retain(|way| !way.is_impossible());
        let sole_winner =
            |own: &Way| earlier.iter().find(|(_, wins)| own.implies(wins)).map(|(guard, _)| *guard);
        let winner = |own: &Way| sole_winner(own).or_else(|| taken.winner(own));
        if ways.is_empty() {
            diagnostics.push(Diagnostic::new(Code::NeverTrue, clause.head));
        } else if let Some(winners) = ways.iter().map(winner).collect::<Option<Vec<_>>>()
            // A guard with a warning of its own may not mean what it says.
            && !diagnostics.has_within(program.node(winners[0]).span)
        {
            let span = program.node(winners[0]).span;
            let wording = if ways.iter().all(|own| sole_winner(own) == Some(winners[0])) {
                "shadowed-clause"
            } else {
                "shadowed-by-several"
            };
            let warning = Diagnostic::new(Code::ShadowedClause, clause.head).worded(wording);
            let warning = warning.with("guard", program.source.excerpt(span));
            diagnostics.push(warning.with("line", program.source.line_of(span.start)));
        }
        ways.iter().for_each(|way| taken.add(way, guard));
        earlier.extend(ways.into_iter().map(|way| (guard, way)).take(MOST_EARLIER - earlier.len()));
    }
}
