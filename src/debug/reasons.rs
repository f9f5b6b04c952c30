//! "Why this clause?" and "why not that one?", in a sentence made from the values.

use super::{Explanation, Verdict, clause_name, too_long_message};
use crate::check::{ClauseId, NodeId, NodeKind};
use crate::language::{NEARBY_CENTRE, Operator};
use crate::words::{Message, msg};

/// A sentence with more reasons than this stops being read.
const MOST_REASONS: usize = 3;
const MOST_NEGATIONS: usize = 2;

/// Joins phrases with a message that has `first` and `second`.
fn join(id: &'static str, phrases: impl IntoIterator<Item = Message>) -> Option<Message> {
    phrases.into_iter().reduce(|first, second| msg!(id, first = first, second = second))
}

/// Where `nearby[i, j]` lies: "1 north, 2 east".
pub fn whereabouts([i, j]: [i32; 2]) -> Message {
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
    pub fn why(&self, clause: ClauseId) -> Message {
        let winner = || clause_name(&self.program, self.clause);
        let guard = self.program.clause(clause).guard;
        let reasons = guard.and_then(|guard| self.reasons(guard, MOST_NEGATIONS));
        match (self.verdict(clause), reasons) {
            _ if guard.is_some() && !self.has_values => too_long_message(),
            (Verdict::Fired, _) if self.program.clauses.len() == 1 && guard.is_none() => {
                msg!("debug-why-only-clause")
            }
            (Verdict::Fired, _) if guard.is_none() => msg!("debug-why-default"),
            (Verdict::Fired, Some(reasons)) => msg!("debug-why-fired", reasons = reasons),
            (Verdict::Fired, None) => msg!("debug-why-next-in-guard"),
            (Verdict::False, reasons) => {
                msg!("debug-why-false", reasons = reasons.unwrap_or_else(|| msg!("debug-unknown")))
            }
            (Verdict::Faulted, _) => msg!("debug-why-faulted"),
            (Verdict::NotReached { .. }, _) if self.verdict(self.clause) == Verdict::Faulted => {
                msg!("debug-why-after-fault", winner = winner())
            }
            (Verdict::NotReached { .. }, _) if guard.is_none() => {
                msg!("debug-why-default-unused", winner = winner())
            }
            (Verdict::NotReached { would_hold: Some(true) }, _) => {
                msg!("debug-why-shadowed", winner = winner())
            }
            (Verdict::NotReached { .. }, Some(reasons)) => {
                msg!("debug-why-false-anyway", winner = winner(), reasons = reasons)
            }
            (Verdict::NotReached { .. }, None) => msg!("debug-why-unanswered", winner = winner()),
        }
    }

    /// The operands of `and` and `or` that gave a condition its value, in the order of the text.
    pub(super) fn deciders(&self, guard: NodeId) -> Vec<NodeId> {
        let (mut pending, mut deciders) = (vec![guard], Vec::new());
        while let Some(id) = pending.pop().filter(|_| deciders.len() <= MOST_REASONS) {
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

    /// `negations` counts the `not`s that may still be looked into.
    fn reasons(&self, condition: NodeId, negations: usize) -> Option<Message> {
        self.value(condition)?;
        let deciders = self.deciders(condition);
        let reasons = deciders
            .iter()
            .take(MOST_REASONS)
            .filter_map(|decider| self.reason(*decider, negations));
        join(
            "debug-semicolon",
            reasons.chain((deciders.len() > MOST_REASONS).then(|| msg!("debug-and-more"))),
        )
    }

    /// "`life < 20`, but `life` was 35"
    fn reason(&self, condition: NodeId, negations: usize) -> Option<Message> {
        let (node, plain) = (self.program.node(condition), self.fact(condition)?);
        Some(match (&node.kind, self.facts(condition)) {
            (NodeKind::Not(operand), _) if negations > 0 => {
                let said = self.fact(*operand)?;
                let inner = self.program.node(*operand);
                let reasons = match inner.kind {
                    NodeKind::Binary(operator, _) if operator.is_comparison() => {
                        self.facts(*operand)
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

    /// The values of its operands, but for those that are plain to see.
    fn facts(&self, node: NodeId) -> Option<Message> {
        let kind = self.program.node(node).kind;
        let operands = kind.operands().iter();
        let varying = operands.filter(|operand| self.program.node(**operand).constant.is_none());
        join("debug-and", varying.filter_map(|operand| self.fact(*operand)))
    }

    fn fact(&self, node: NodeId) -> Option<Message> {
        let (text, value) = (
            self.program.source.excerpt(self.program.node(node).span),
            self.value(node)?.to_string(),
        );
        Some(match self.nearby(node) {
            Some(indexes) => {
                msg!("debug-square-was", text = text, place = whereabouts(indexes), value = value)
            }
            None => msg!("debug-was", text = text, value = value),
        })
    }
}
