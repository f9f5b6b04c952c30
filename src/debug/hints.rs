//! Hints about the common mistakes that may explain a guard's value.

use super::reasons::describe_nearby;
use super::{ClauseVerdict, Explanation};
use crate::check::{ClauseId, InstructionKind, NodeId, NodeKind, Program, Scope, VariableId};
use crate::i18n::{Message, msg};
use crate::language::{Direction, NEARBY_CENTRE, Operator, Shape};
use crate::source::Span;

/// The most nodes of a guard that are searched for hints.
const MAX_NODES: usize = 500;

impl Explanation {
    /// The hints that apply to a clause's guard on this turn.
    pub fn hints(&self, clause: ClauseId) -> Vec<Message> {
        let Some(guard) = self.program.clause(clause).guard else { return Vec::new() };
        let mut nodes = self.program.evaluation_order(guard).take(MAX_NODES);
        let greedy = nodes.find_map(|(id, _)| self.not_precedence_hint(id));
        let is_decided =
            matches!(self.verdict(clause), ClauseVerdict::Fired | ClauseVerdict::False);
        greedy
            .into_iter()
            .chain(is_decided.then(|| self.runaway_counter_hint(guard)).flatten())
            .collect()
    }

    /// A hint for `not a and b`, on a turn when `(not a) and b` would have had another value.
    fn not_precedence_hint(&self, id: NodeId) -> Option<Message> {
        let program = &self.program;
        let source = &self.program.source;
        let NodeKind::Not(operand) = program.node(id).kind else { return None };
        let span = program.node(id).span;
        let mut first = operand;
        let mut rest = Vec::new();
        while let NodeKind::Binary(operator @ (Operator::And | Operator::Or), [left, right]) =
            program.node(first).kind
        {
            if source.slice(Span::new(span.start, program.node(first).span.start)).contains('(') {
                break;
            }
            rest.push((operator, self.value(right)?.raw));
            first = left;
        }
        let meant =
            rest.iter().rev().try_fold(self.value(first)?.raw ^ 1, |left, (operator, right)| {
                operator.apply(left, *right)
            })?;
        (meant != self.value(id)?.raw).then(|| {
            let operand = source.excerpt(program.node(operand).span);
            let first = source.excerpt(program.node(first).span);
            msg!(
                "debug-hint-not",
                operand = operand,
                first = first,
                value = (meant != 0).to_string()
            )
        })
    }

    /// A hint for a counter that has passed the number that it is compared with, and only ever
    /// grows.
    fn runaway_counter_hint(&self, guard: NodeId) -> Option<Message> {
        self.deciding_operands(guard).into_iter().find_map(|decider| {
            // `not steps < 3` is how PILS says "at least 3".
            let decider = if let NodeKind::Not(operand) = self.program.node(decider).kind {
                operand
            } else {
                decider
            };
            let NodeKind::Binary(operator, [left, right]) = self.program.node(decider).kind else {
                return None;
            };
            let NodeKind::Read { variable, .. } = self.program.node(left).kind else { return None };
            let value = self.value(left)?.raw;
            let bound = self.program.node(right).constant?;
            let has_passed = value > bound || (value == bound && operator == Operator::Less);
            (has_passed && only_grows(&self.program, variable)).then(|| {
                msg!(
                    "debug-hint-counter",
                    name = self.program.variable(variable).name.as_str(),
                    value = value
                )
            })
        })
    }

    /// A hint for a fired guard that read the square that the move would have gone to, had x and y
    /// been swapped.
    pub(super) fn swapped_axes_hint(&self, direction: Direction) -> Option<Message> {
        let guard = self.program.clause(self.clause).guard?;
        let looked: Vec<_> = self
            .program
            .evaluation_order(guard)
            .take(MAX_NODES)
            .filter_map(|(id, _)| self.nearby(id))
            .collect();
        let (x, y) = direction.offset();
        let (i, j) = (NEARBY_CENTRE + x, NEARBY_CENTRE + y);
        (looked.contains(&[j, i]) && !looked.contains(&[i, j])).then(|| {
            let looked = format!("nearby[{j}, {i}]");
            let meant = format!("nearby[{i}, {j}]");
            msg!(
                "debug-hint-axes",
                looked = looked,
                place = describe_nearby([j, i]),
                meant = meant,
                direction = direction.name()
            )
        })
    }
}

/// Whether a variable is a global scalar whose every `set` is `set v to v + k`, for a positive k.
fn only_grows(program: &Program, counter: VariableId) -> bool {
    let is_counter = |id| matches!(program.node(id).kind, NodeKind::Read { variable, .. } if variable == counter);
    let is_positive = |id| program.node(id).constant.is_some_and(|value| value > 0);
    let mut values = program.instructions().filter_map(|instruction| match instruction.kind {
        InstructionKind::Set { variable, value, .. } if variable == counter => Some(value),
        _ => None,
    });
    let variable = program.variable(counter);
    (variable.scope, variable.ty.shape) == (Scope::Global, Shape::Single)
        && values.all(|value| {
            matches!(program.node(value).kind, NodeKind::Binary(Operator::Add, [left, right])
                if (is_counter(left) && is_positive(right)) || (is_positive(left) && is_counter(right)))
        })
}
