//! Clauses that never fire, because an earlier guard is true whenever theirs is.

use std::ops::RangeInclusive;

use crate::check::{NodeId, NodeKind, Program};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::language::Operator;

/// Comparing guards costs the square of their number and size, so only this many are looked at.
const MOST_CLAUSES: usize = 300;
const MOST_NODES: u32 = 100;

/// "This expression has a value in this range."
struct Fact {
    subject: String,
    range: RangeInclusive<i64>,
}

impl Fact {
    fn implies(&self, other: &Self) -> bool {
        self.subject == other.subject
            && other.range.contains(self.range.start())
            && other.range.contains(self.range.end())
    }
}

pub fn run(program: &Program, diagnostics: &mut Diagnostics) {
    let mut earlier: Vec<(NodeId, Vec<Vec<Fact>>)> = Vec::new();
    for clause in program.clauses.iter().take(MOST_CLAUSES) {
        let Some(guard) = clause.guard else { continue };
        if program.evaluation(guard).any(|(_, node)| matches!(node.kind, NodeKind::Call { .. })) {
            // A call may change what the guards before it have read.
            earlier.clear();
            continue;
        }
        if guard.0 - program.node(guard).first.0 > MOST_NODES {
            continue;
        }
        let facts_of = |way| {
            parts(program, way, Operator::And)
                .into_iter()
                .filter_map(|part| fact(program, part))
                .collect()
        };
        let ways: Vec<Vec<Fact>> =
            parts(program, guard, Operator::Or).into_iter().map(facts_of).collect();
        let implies = |own: &Vec<Fact>, needed: &Vec<Fact>| {
            needed.iter().all(|fact| own.iter().any(|known| known.implies(fact)))
        };
        let winner = earlier.iter().find(|(_, wins)| {
            ways.iter().all(|own| wins.iter().any(|needed| implies(own, needed)))
        });
        if let Some((winner, _)) = winner {
            let span = program.node(*winner).span;
            let warning = Diagnostic::new(Code::ShadowedClause, clause.head)
                .with("guard", program.source.excerpt(span));
            diagnostics.push(warning.with("line", program.source.line_of(span.start)));
        }
        earlier.push((guard, ways));
    }
}

/// The operands of a chain of one operator.
fn parts(program: &Program, id: NodeId, joint: Operator) -> Vec<NodeId> {
    match program.node(id).kind {
        NodeKind::Binary(operator, operands) if operator == joint => {
            operands.into_iter().flat_map(|operand| parts(program, operand, joint)).collect()
        }
        _ => vec![id],
    }
}

/// What a true condition tells. One that is always true tells nothing.
fn fact(program: &Program, id: NodeId) -> Option<Fact> {
    let about = |subject, range| {
        Some(Fact {
            subject: program.source.slice(program.node(subject).span).split_whitespace().collect(),
            range,
        })
    };
    let constant = |id| program.node(id).constant.map(i64::from);
    match program.node(id).kind {
        _ if constant(id) == Some(1) => None,
        NodeKind::Binary(operator, [left, right]) if operator.is_comparison() => {
            match (operator, constant(left), constant(right)) {
                (Operator::Equal, _, Some(value)) => about(left, value..=value),
                (Operator::Equal, Some(value), _) => about(right, value..=value),
                (Operator::Less, _, Some(bound)) => about(left, i64::MIN..=bound - 1),
                (Operator::Less, Some(bound), _) => about(right, bound + 1..=i64::MAX),
                (Operator::Greater, _, Some(bound)) => about(left, bound + 1..=i64::MAX),
                (Operator::Greater, Some(bound), _) => about(right, i64::MIN..=bound - 1),
                _ => about(id, 1..=1),
            }
        }
        _ => about(id, 1..=1),
    }
}
