//! The types of operators, and the mistakes that people make with them.

use super::checker::{Checker, Given};
use super::expressions::kind_of;
use super::program::NodeId;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Operator, Scalar};
use crate::syntax::ast::NodeKind;

impl Checker<'_> {
    /// The operator and operands of an expression that has no parentheses around it.
    fn bare_binary(&self, id: NodeId) -> Option<(Operator, [NodeId; 2])> {
        let node = self.ast.node(id);
        match node.kind {
            NodeKind::Binary(operator, operands) if !node.is_parenthesised() => {
                Some((operator, operands))
            }
            _ => None,
        }
    }

    fn bare_logical(&self, id: NodeId) -> Option<(Operator, [NodeId; 2])> {
        self.bare_binary(id).filter(|(operator, _)| operator.is_logical())
    }

    pub fn negation(&mut self, id: NodeId, operand: NodeId) -> Given {
        if !self.require(operand, Scalar::Boolean, "not") {
            return Given::Unknown;
        }
        let mut first = operand;
        while let Some((_, [left, _])) = self.bare_logical(first) {
            first = left;
        }
        if first != operand {
            let span = self.ast.node(id).span;
            let meant = crate::source::Span::new(span.start, self.ast.node(first).outer.end);
            let warning =
                Diagnostic::new(Code::NotTakesAll, span).with("operand", self.quote(operand));
            self.report(warning.parenthesising(meant));
        }
        Given::Value(Scalar::Boolean)
    }

    pub fn binary(&mut self, id: NodeId, operator: Operator, [left, right]: [NodeId; 2]) -> Given {
        let Some((left_type, right_type)) = self.value(left).zip(self.value(right)) else {
            return Given::Unknown;
        };
        let expected = operator.operand().unwrap_or(left_type);
        if (left_type, right_type) != (expected, expected) {
            if let Some(shortcut) = self.shortcut(operator, left, right) {
                return self.fail(shortcut);
            }
            if operator == Operator::Equal {
                let wrong = Diagnostic::new(Code::ComparesTypes, self.ast.node(id).span);
                let wrong =
                    wrong.with("left", self.quote(left)).with("left_kind", kind_of(left_type));
                return self.fail(
                    wrong.with("right", self.quote(right)).with("right_kind", kind_of(right_type)),
                );
            }
            self.require(
                if left_type == expected { right } else { left },
                expected,
                operator.text(),
            );
            return Given::Unknown;
        }
        if operator.divides() && self.constant_of(right) == Some(0) {
            self.report(Diagnostic::new(Code::DividesByZero, self.ast.node(id).span));
        }
        if operator.is_logical()
            && self.bare_logical(left).is_some_and(|(before, _)| before != operator)
        {
            let mixed = Diagnostic::new(Code::MixedAndOr, self.ast.node(id).span)
                .with("first", self.quote(left));
            self.report(mixed.parenthesising(self.ast.node(left).span));
        }
        Given::Value(operator.result())
    }

    /// Ways of speaking that leave a part out: `10 < life < 50`, `x = rock or vines`.
    fn shortcut(&self, operator: Operator, left: NodeId, right: NodeId) -> Option<Diagnostic> {
        let comparison = self.bare_logical(left).map_or(left, |(_, [_, last])| last);
        let (compared, [subject, middle]) =
            self.bare_binary(comparison).filter(|(operator, _)| operator.is_comparison())?;
        if self.given[middle.index()] != self.given[right.index()] {
            return None;
        }
        let outer = |node| self.ast.node(node).outer;
        let (code, offset, added) = if operator.is_comparison() {
            (
                Code::ChainedComparison,
                outer(middle).end,
                format!(" and {}", self.text(outer(middle))),
            )
        } else if operator.is_logical() {
            (
                Code::BareAlternative,
                outer(right).start,
                format!("{} {} ", self.text(outer(subject)), compared.text()),
            )
        } else {
            return None;
        };
        let diagnostic = Diagnostic::new(code, outer(comparison).to(outer(right)));
        Some(diagnostic.with("operator", operator.text()).inserting(offset, &added))
    }
}
