//! Sentences that say why a clause fired or did not, made from its guard's values.

use super::{ClauseVerdict, Explanation, clause_name, too_long_message};
use crate::check::{ClauseId, NodeId, NodeKind};
use crate::i18n::{Message, msg};
use crate::language::{NEARBY_CENTRE, Operator};

/// The most reasons in one sentence. A longer one stops being read.
const MAX_REASONS: usize = 3;
const MAX_NEGATIONS: usize = 2;

/// Joins phrases with a message that has `first` and `second`.
fn join(id: &'static str, phrases: impl IntoIterator<Item = Message>) -> Option<Message> {
    phrases.into_iter().reduce(|first, second| msg!(id, first = first, second = second))
}

/// Describes where `nearby[i, j]` lies, such as "2 squares east, one square north".
pub fn describe_nearby([i, j]: [i32; 2]) -> Message {
    let along = |index: i32, less, more| {
        let offset = i64::from(index) - i64::from(NEARBY_CENTRE);
        (offset != 0).then(|| {
            msg!(
                "debug-offset",
                count = offset.abs(),
                direction = if offset < 0 { less } else { more }
            )
        })
    };
    let offsets = [along(i, "west", "east"), along(j, "south", "north")];
    join("debug-comma", offsets.into_iter().flatten()).unwrap_or_else(|| msg!("debug-own-square"))
}

impl Explanation {
    /// Says why a clause fired, or why it did not.
    pub fn why(&self, clause: ClauseId) -> Message {
        let winner = || clause_name(&self.program, self.clause);
        let guard = self.program.clause(clause).guard;
        let reasons = guard.and_then(|guard| self.reasons(guard, MAX_NEGATIONS));
        match (self.verdict(clause), reasons) {
            _ if guard.is_some() && !self.has_values => too_long_message(),
            (ClauseVerdict::Fired, _) if self.program.clauses.len() == 1 && guard.is_none() => {
                msg!("debug-why-only-clause")
            }
            (ClauseVerdict::Fired, _) if guard.is_none() => msg!("debug-why-default"),
            (ClauseVerdict::Fired, Some(reasons)) => msg!("debug-why-fired", reasons = reasons),
            (ClauseVerdict::Fired, None) => msg!("debug-why-next-in-guard"),
            (ClauseVerdict::False, reasons) => {
                msg!("debug-why-false", reasons = reasons.unwrap_or_else(|| msg!("debug-unknown")))
            }
            (ClauseVerdict::Faulted, _) => msg!("debug-why-faulted"),
            (ClauseVerdict::NotReached { .. }, _)
                if self.verdict(self.clause) == ClauseVerdict::Faulted =>
            {
                msg!("debug-why-after-fault", winner = winner())
            }
            (ClauseVerdict::NotReached { .. }, _) if guard.is_none() => {
                msg!("debug-why-default-unused", winner = winner())
            }
            (ClauseVerdict::NotReached { would_hold: Some(true) }, _) => {
                msg!("debug-why-shadowed", winner = winner())
            }
            (ClauseVerdict::NotReached { .. }, Some(reasons)) => {
                msg!("debug-why-false-anyway", winner = winner(), reasons = reasons)
            }
            (ClauseVerdict::NotReached { .. }, None) => {
                msg!("debug-why-unanswered", winner = winner())
            }
        }
    }

    /// The operands of `and` and `or` that gave a condition its value, in the order of the text.
    pub(super) fn deciding_operands(&self, guard: NodeId) -> Vec<NodeId> {
        let mut pending = vec![guard];
        let mut deciders = Vec::new();
        while let Some(id) = pending.pop().filter(|_| deciders.len() <= MAX_REASONS) {
            match self.program.node(id).kind {
                NodeKind::Binary(Operator::And | Operator::Or, operands) => {
                    pending.extend(
                        operands
                            .into_iter()
                            .rev()
                            .filter(|operand| self.value(*operand) == self.value(id)),
                    );
                }
                _ => deciders.push(id),
            }
        }
        deciders
    }

    /// The reasons for a condition's value. `negations` counts the `not`s that may still be looked
    /// into.
    fn reasons(&self, condition: NodeId, negations: usize) -> Option<Message> {
        self.value(condition)?;
        let deciders = self.deciding_operands(condition);
        let reasons = deciders
            .iter()
            .take(MAX_REASONS)
            .filter_map(|decider| self.reason(*decider, negations));
        join(
            "debug-semicolon",
            reasons.chain((deciders.len() > MAX_REASONS).then(|| msg!("debug-and-more"))),
        )
    }

    /// One reason, such as "`life < 20`, but `life` was 35".
    fn reason(&self, condition: NodeId, negations: usize) -> Option<Message> {
        let node = self.program.node(condition);
        let plain = self.describe_value(condition)?;
        Some(match (&node.kind, self.describe_operands(condition)) {
            (NodeKind::Not(operand), _) if negations > 0 => {
                let said = self.describe_value(*operand)?;
                let inner = self.program.node(*operand);
                let reasons = match inner.kind {
                    NodeKind::Binary(operator, _) if operator.is_comparison() => {
                        self.describe_operands(*operand)
                    }
                    _ => self.reasons(*operand, negations - 1),
                };
                match reasons.filter(|reasons| *reasons != said) {
                    Some(reasons) => msg!("debug-negated-because", said = said, reasons = reasons),
                    None => msg!("debug-negated", said = said),
                }
            }
            (NodeKind::Call { .. }, Some(facts)) => {
                msg!("debug-was-when", said = plain, facts = facts)
            }
            (NodeKind::Binary(..), Some(facts)) => {
                let id = if self.value(condition)?.raw != 0 { "debug-since" } else { "debug-but" };
                msg!(id, text = self.program.source.excerpt(node.span), facts = facts)
            }
            _ => plain,
        })
    }

    /// Describes the values of a node's operands, except the constant ones.
    fn describe_operands(&self, node: NodeId) -> Option<Message> {
        let kind = self.program.node(node).kind;
        let operands = kind.operands().iter();
        let varying = operands.filter(|operand| self.program.node(**operand).constant.is_none());
        join("debug-and", varying.filter_map(|operand| self.describe_value(*operand)))
    }

    fn describe_value(&self, node: NodeId) -> Option<Message> {
        let text = self.program.source.excerpt(self.program.node(node).span);
        let value = self.value(node)?.to_string();
        Some(match self.nearby(node) {
            Some(indexes) => {
                msg!(
                    "debug-square-was",
                    text = text,
                    place = describe_nearby(indexes),
                    value = value
                )
            }
            None => msg!("debug-was", text = text, value = value),
        })
    }
}
