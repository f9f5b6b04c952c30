//! The types of instructions (§9.1).

use super::checker::{Checker, ExpressionType};
use super::expressions::{UseSite, describe_type};
use super::names::Resolution;
use super::program::*;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Keyword, Scalar, Square};
use crate::source::Span;
use crate::syntax::ast::{self, ReturnType};

impl Checker<'_> {
    pub fn check_block(&mut self, block: &[ast::Instruction]) -> Vec<Instruction> {
        let checked = |instruction: &ast::Instruction| Instruction {
            kind: self.check_instruction(&instruction.kind),
            span: instruction.span,
            head: instruction.head,
        };
        block.iter().map(checked).collect()
    }

    fn check_instruction(&mut self, kind: &ast::InstructionKind) -> InstructionKind {
        use ast::InstructionKind as Written;
        match kind {
            Written::Skip | Written::Broken => InstructionKind::Skip,
            Written::If { condition, then, otherwise } => {
                self.check_condition(*condition);
                InstructionKind::If {
                    condition: *condition,
                    then: self.check_block(then),
                    otherwise: self.check_block(otherwise),
                }
            }
            Written::While { condition, body } => {
                self.check_condition(*condition);
                InstructionKind::While { condition: *condition, body: self.check_block(body) }
            }
            Written::Set { name, indexes, value } => self.check_assignment(*name, indexes, *value),
            Written::Compute(operand) => {
                self.check_expression(*operand);
                InstructionKind::Compute(*operand)
            }
            Written::Next(action) => InstructionKind::Next(*action),
        }
    }

    pub fn check_condition(&mut self, node: NodeId) {
        self.check_expression(node);
        if self.type_of(node) == ExpressionType::Value(Scalar::Boolean) {
            return;
        }
        self.hint_type(node, Scalar::Boolean);
        let Some(found) = self.value_type(node) else { return };
        let wrong = Diagnostic::new(Code::ConditionType, self.ast.outer_span(node))
            .with("value", self.quote(node));
        let wrong = wrong.with("found", describe_type(found)).with("kind", found.name());
        self.report(self.with_conversion_fix(wrong, node, Scalar::Boolean));
    }

    fn check_assignment(
        &mut self,
        name: Span,
        indexes: &[NodeId],
        value: NodeId,
    ) -> InstructionKind {
        for node in indexes.iter().chain([&value]) {
            self.check_expression(*node);
        }
        match self.lookup(name) {
            Resolution::Variable(variable) => {
                let span = indexes.last().map_or(name, |last| name.to(self.ast.outer_span(*last)));
                let ty = self.variables[variable.0 as usize].ty;
                if let Some(expected) = self.check_element(Some(name), span, ty, indexes) {
                    self.require_type(value, expected, UseSite::Variable(name));
                }
                return InstructionKind::Set { variable, indexes: indexes.to_vec(), value };
            }
            Resolution::Square(_) if Keyword::from_text(self.text(name)).is_some() => {}
            Resolution::Square(square) => {
                self.report(
                    Diagnostic::new(Code::SetsSquare, name).with("name", Square::name(square)),
                );
            }
            Resolution::Undeclared => {
                self.unknown_target(name, indexes);
                if let Some(scalar) = self.likely_type(value) {
                    self.hint_name_type(name, scalar);
                }
            }
            Resolution::Broken => {}
        }
        InstructionKind::Skip
    }

    /// The type that an expression probably has. An operator's result type is known even when its
    /// operands have errors.
    fn likely_type(&self, node: NodeId) -> Option<Scalar> {
        match (self.type_of(node), self.ast.node(node).kind) {
            (ExpressionType::Value(scalar), _) => Some(scalar),
            (_, ast::NodeKind::Binary(operator, _)) => Some(operator.result_type()),
            (_, ast::NodeKind::Not(_)) => Some(Scalar::Boolean),
            (_, ast::NodeKind::Nearby(_)) => Some(Scalar::Square),
            _ => None,
        }
    }

    pub fn check_closing_return(
        &mut self,
        function: &ast::Function,
        closing: &ast::Return,
        result: Option<VariableId>,
    ) -> Option<Instruction> {
        let source = self.source;
        let span = closing.span;
        let name = || source.excerpt(function.name);
        let given = closing.value.map(|value| self.check_expression(value));
        match (function.returns, closing.value) {
            (ReturnType::Value(expected), Some(value)) => {
                self.require_type(value, expected, UseSite::Variable(function.name));
                return Some(Instruction {
                    kind: InstructionKind::Return { result: result?, value },
                    span,
                    head: span,
                });
            }
            (ReturnType::Value(expected), None) => {
                self.report(
                    Diagnostic::new(Code::ReturnNeedsValue, span)
                        .with("name", name())
                        .with("expected", describe_type(expected)),
                );
            }
            (ReturnType::Void, Some(_)) if given != Some(ExpressionType::Unknown) => {
                self.report(Diagnostic::new(Code::ReturnInVoid, span).with("name", name()));
            }
            _ => {}
        }
        None
    }
}
