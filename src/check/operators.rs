//! The types of operators, and the mistakes that people make with them.

use super::checker::{Checker, ExpressionType};
use super::expressions::{UseSite, describe_type};
use super::nodes::PackedKind;
use super::program::NodeId;
use crate::diagnostic::{Code, Diagnostic, DiagnosticId};
use crate::i18n::msg;
use crate::language::{Operator, Scalar, Square};
use crate::source::{Span, TextEdit};
use crate::syntax::ast::NodeKind;

/// The latest error of the form `x = 1 or 2`. A following `or 3` extends its fix.
pub struct AlternativeChain {
    root: NodeId,
    ty: Scalar,
    /// The text that the fix repeats before each alternative, such as `x = `.
    comparison: String,
    error: DiagnosticId,
}

impl Checker<'_> {
    /// The operator and operands of an expression that has no parentheses around it.
    fn bare_binary(
        &self,
        id: NodeId,
        is_wanted: fn(Operator) -> bool,
    ) -> Option<(Operator, [NodeId; 2])> {
        match self.ast.node(id).kind {
            NodeKind::Binary(operator, operands)
                if is_wanted(operator) && !self.ast.is_parenthesised(id) =>
            {
                Some((operator, operands))
            }
            _ => None,
        }
    }

    fn bare_logical(&self, id: NodeId) -> Option<(Operator, [NodeId; 2])> {
        self.bare_binary(id, Operator::is_logical)
    }

    pub fn check_not(&mut self, id: NodeId, operand: NodeId) -> Option<PackedKind> {
        self.require_type(operand, Scalar::Boolean, UseSite::Not).then_some(())?;
        let mut first = operand;
        while let Some((_, [left, _])) = self.bare_logical(first) {
            first = left;
        }
        if first != operand && self.diagnostics.has_room_for_warnings() {
            let span = self.ast.node(id).span();
            let meant = Span::new(span.start, self.ast.outer_span(first).end);
            let warning =
                Diagnostic::new(Code::NotTakesAll, span).with("operand", self.quote(operand));
            self.report(warning.with("first", self.source.excerpt(meant)).with_parentheses(meant));
        }
        Some(PackedKind::Not { constant: self.constant_of(operand).map(|value| value == 0) })
    }

    pub fn check_binary(
        &mut self,
        id: NodeId,
        operator: Operator,
        [left, right]: [NodeId; 2],
    ) -> Option<PackedKind> {
        match (self.type_of(left), self.type_of(right)) {
            (ExpressionType::Value(one), ExpressionType::Value(other))
                if one == other && operator.operand_type().is_none_or(|needed| needed == one) => {}
            _ => return self.report_operand_types(id, operator, [left, right]),
        }
        let span = self.ast.node(id).span();
        if operator.divides() && self.constant_of(right) == Some(0) {
            self.report(Diagnostic::new(Code::DividesByZero, span));
        }
        if operator.is_logical()
            && self.bare_logical(left).is_some_and(|(before, _)| before != operator)
            && self.diagnostics.has_room_for_warnings()
        {
            let mixed = Diagnostic::new(Code::MixedAndOr, span).with("first", self.quote(left));
            self.report(mixed.with_parentheses(self.ast.node(left).span()));
        }
        let constants = self.constant_of(left).zip(self.constant_of(right));
        Some(match constants.and_then(|(left, right)| operator.apply(left, right)) {
            Some(value) => PackedKind::Constant { operator, left, value },
            None => PackedKind::Binary { operator, left },
        })
    }

    #[cold]
    fn report_operand_types(
        &mut self,
        id: NodeId,
        operator: Operator,
        [left, right]: [NodeId; 2],
    ) -> Option<PackedKind> {
        let types = [self.value_type(left), self.value_type(right)];
        let [Some(left_type), Some(right_type)] = types else {
            if let Some(expected) = operator.operand_type().or(types[0]).or(types[1]) {
                self.hint_type(left, expected);
                self.hint_type(right, expected);
            }
            self.extend_alternative_chain(id, operator, [left, right]);
            return None;
        };
        if self.diagnostics.is_full()
            || self.report_elided_operand(id, operator, [left, right]).is_some()
        {
            return None;
        }
        if let Some(bare) = self.listed_alternatives(id, operator, [left, right]) {
            return self.fail(bare);
        }
        if let Some(expected) = operator.operand_type() {
            self.require_type(
                if left_type == expected { right } else { left },
                expected,
                UseSite::Operator(operator),
            );
            return None;
        }
        let wrong = Diagnostic::new(Code::ComparesTypes, self.ast.node(id).span());
        let wrong =
            wrong.with("left", self.quote(left)).with("left_kind", describe_type(left_type));
        let wrong =
            wrong.with("right", self.quote(right)).with("right_kind", describe_type(right_type));
        self.fail(match (left_type, right_type) {
            (Scalar::Square, Scalar::Integer) => {
                self.with_conversion_fix(wrong, left, Scalar::Integer)
            }
            (Scalar::Integer, Scalar::Boolean) => wrong,
            _ => self.with_conversion_fix(wrong, right, left_type),
        })
    }

    /// Adds a fix that converts an expression to the expected type, where the conversion is clear.
    pub fn with_conversion_fix(
        &self,
        mismatch: Diagnostic,
        node: NodeId,
        expected: Scalar,
    ) -> Diagnostic {
        use Square::{Ammo, Fruits, Map, Radio, Soda};
        let span = self.ast.node(node).span();
        let outer = self.ast.outer_span(node);
        match (self.nodes[node.index()].packed, expected) {
            (PackedKind::Literal(Scalar::Square, code), Scalar::Integer | Scalar::Boolean)
                if let Some(item @ (Map | Radio | Ammo | Fruits | Soda)) =
                    Square::from_code(code) =>
            {
                let meant = format!(
                    "{} count{}",
                    item.name(),
                    if expected == Scalar::Boolean { " > 0" } else { "" }
                );
                Diagnostic::new(Code::MissingCount, span)
                    .with("name", item.name())
                    .with_replacement(span, &meant)
            }
            (PackedKind::Literal(Scalar::Integer, value @ (0 | 1)), Scalar::Boolean) => {
                mismatch.with_replacement(span, &Scalar::Boolean.value(value).to_string())
            }
            (PackedKind::Literal(..), _) => mismatch,
            (packed, Scalar::Boolean) if packed.ty() == Some(Scalar::Integer) => {
                mismatch.with_insertion(outer.end, " > 0")
            }
            _ => mismatch,
        }
    }

    /// Reports a comparison that leaves an operand out, as speech does: `10 < life < 50`, `x = rock
    /// or vines`.
    fn report_elided_operand(
        &mut self,
        id: NodeId,
        operator: Operator,
        [left, right]: [NodeId; 2],
    ) -> Option<()> {
        let comparison = self.bare_logical(left).map_or(left, |(_, [_, last])| last);
        let (compared, [subject, middle]) =
            self.bare_binary(comparison, Operator::is_comparison)?;
        let ExpressionType::Value(ty) = self.type_of(right) else { return None };
        if self.type_of(middle) != ExpressionType::Value(ty) {
            return None;
        }
        let outer = |node| self.ast.outer_span(node);
        let span = outer(comparison).to(outer(right));
        if operator.is_comparison() {
            let added = format!(" and {}", self.text(outer(middle)));
            let chained = Diagnostic::new(Code::ChainedComparison, span);
            self.report(chained.with_insertion(outer(middle).end, &added));
            return Some(());
        }
        // In `life > 9 and soda count`, the right side is a question of its own.
        let is_own_question = matches!(self.ast.node(right).kind, NodeKind::Input(_));
        (operator.is_logical() && !is_own_question).then_some(())?;
        let comparison = format!("{} {} ", self.text(outer(subject)), compared.text());
        let bare = Diagnostic::new(Code::BareAlternative, span).with("operator", operator.text());
        let bare =
            bare.with("value", self.quote(right)).with_insertion(outer(right).start, &comparison);
        let error = self.diagnostics.add(bare);
        self.alternatives = error.map(|error| AlternativeChain { root: id, ty, comparison, error });
        Some(())
    }

    /// The error for alternatives listed in parentheses, as in `x = (rock or vines)`.
    fn listed_alternatives(
        &self,
        id: NodeId,
        operator: Operator,
        [left, right]: [NodeId; 2],
    ) -> Option<Diagnostic> {
        let NodeKind::Binary(Operator::Equal, [subject, list]) =
            self.ast.nodes.get(id.index() + 1)?.kind
        else {
            return None;
        };
        let is_alike = [left, right].map(|side| self.type_of(side)) == [self.type_of(subject); 2];
        (list == id && operator.is_logical() && is_alike).then_some(())?;
        let outer = |node| self.ast.outer_span(node);
        let comparison = format!("{} = ", self.text(outer(subject)));
        let start = Span::new(outer(subject).start, outer(id).start + 1);
        let edits = [
            TextEdit::replace(start, format!("({comparison}")),
            TextEdit::insert(outer(right).start, &comparison),
        ];
        let bare =
            Diagnostic::new(Code::BareAlternative, outer(id)).with("operator", operator.text());
        Some(
            bare.with("value", self.quote(right))
                .with_fix(msg!("fix-add", text = self.quote(subject) + " ="), edits),
        )
    }

    fn extend_alternative_chain(
        &mut self,
        id: NodeId,
        operator: Operator,
        [left, right]: [NodeId; 2],
    ) {
        const MAX_REPEATED_BYTES: usize = 1_000;
        let given = self.type_of(right);
        let start = self.ast.outer_span(right).start;
        if let Some(latest) = &mut self.alternatives
            && (latest.root, ExpressionType::Value(latest.ty)) == (left, given)
            && operator.is_logical()
            && latest.comparison.len() <= MAX_REPEATED_BYTES
        {
            latest.root = id;
            self.diagnostics
                .extend_fix(latest.error, &[TextEdit::insert(start, &latest.comparison)]);
        }
    }
}
