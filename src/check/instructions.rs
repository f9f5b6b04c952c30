//! The types of instructions (§9.1).

use super::checker::{Checker, Given};
use super::expressions::{User, kind_of};
use super::names::Meaning;
use super::program::*;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Keyword, Scalar, Square};
use crate::source::Span;
use crate::syntax::ast::{self, Returns};

impl Checker<'_> {
    pub fn block(&mut self, block: &[ast::Instruction]) -> Vec<Instruction> {
        let checked = |instruction: &ast::Instruction| Instruction {
            kind: self.instruction(&instruction.kind),
            span: instruction.span,
            head: instruction.head,
        };
        block.iter().map(checked).collect()
    }

    fn instruction(&mut self, kind: &ast::InstructionKind) -> InstructionKind {
        use ast::InstructionKind as Written;
        match kind {
            Written::Skip | Written::Broken => InstructionKind::Skip,
            Written::If { condition, then, otherwise } => {
                self.condition(*condition);
                InstructionKind::If {
                    condition: *condition,
                    then: self.block(then),
                    otherwise: self.block(otherwise),
                }
            }
            Written::While { condition, body } => {
                self.condition(*condition);
                InstructionKind::While { condition: *condition, body: self.block(body) }
            }
            Written::Set { name, indexes, value } => self.assignment(*name, indexes, *value),
            Written::Compute(operand) => {
                self.expression(*operand);
                InstructionKind::Compute(*operand)
            }
            Written::Next(action) => InstructionKind::Next(*action),
        }
    }

    pub fn condition(&mut self, node: NodeId) {
        self.expression(node);
        if self.given(node) == Given::Value(Scalar::Boolean) {
            return;
        }
        self.hint(node, Scalar::Boolean);
        let Some(found) = self.value(node) else { return };
        let wrong = Diagnostic::new(Code::ConditionType, self.ast.outer(node))
            .with("value", self.quote(node));
        let wrong = wrong.with("found", kind_of(found)).with("kind", found.name());
        self.report(self.converting(wrong, node, Scalar::Boolean));
    }

    fn assignment(&mut self, name: Span, indexes: &[NodeId], value: NodeId) -> InstructionKind {
        for node in indexes.iter().chain([&value]) {
            self.expression(*node);
        }
        match self.lookup(name) {
            Meaning::Variable(variable) => {
                let span = indexes.last().map_or(name, |last| name.to(self.ast.outer(*last)));
                let ty = self.variables[variable.0 as usize].ty;
                if let Some(expected) = self.element(Some(name), span, ty, indexes) {
                    self.require(value, expected, User::Variable(name));
                }
                return InstructionKind::Set { variable, indexes: indexes.to_vec(), value };
            }
            Meaning::Square(_) if Keyword::from_text(self.text(name)).is_some() => {}
            Meaning::Square(square) => {
                self.report(
                    Diagnostic::new(Code::SetsSquare, name).with("name", Square::name(square)),
                );
            }
            Meaning::Nothing => {
                self.unknown_target(name, indexes);
                self.likely_type(value).into_iter().for_each(|scalar| self.hint_name(name, scalar));
            }
            Meaning::Broken => {}
        }
        InstructionKind::Skip
    }

    /// An operator tells its type even when its operands have mistakes.
    fn likely_type(&self, node: NodeId) -> Option<Scalar> {
        match (self.given(node), self.ast.node(node).kind) {
            (Given::Value(scalar), _) => Some(scalar),
            (_, ast::NodeKind::Binary(operator, _)) => Some(operator.result()),
            (_, ast::NodeKind::Not(_)) => Some(Scalar::Boolean),
            (_, ast::NodeKind::Nearby(_)) => Some(Scalar::Square),
            _ => None,
        }
    }

    pub fn closing_return(
        &mut self,
        function: &ast::Function,
        closing: &ast::Return,
        result: Option<VariableId>,
    ) -> Option<Instruction> {
        let (source, span) = (self.source, closing.span);
        let name = || source.excerpt(function.name);
        let given = closing.value.map(|value| self.expression(value));
        match (function.returns, closing.value) {
            (Returns::Value(expected), Some(value)) => {
                self.require(value, expected, User::Variable(function.name));
                return Some(Instruction {
                    kind: InstructionKind::Return { result: result?, value },
                    span,
                    head: span,
                });
            }
            (Returns::Value(expected), None) => {
                self.report(
                    Diagnostic::new(Code::ReturnNeedsValue, span)
                        .with("name", name())
                        .with("expected", kind_of(expected)),
                );
            }
            (Returns::Void, Some(_)) if given != Some(Given::Unknown) => {
                self.report(Diagnostic::new(Code::ReturnInVoid, span).with("name", name()));
            }
            _ => {}
        }
        None
    }
}
