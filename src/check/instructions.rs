//! The types of instructions (§9.1).

use super::checker::{Checker, Given};
use super::expressions::kind_of;
use super::names::Meaning;
use super::program::*;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Scalar, Square};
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
        let Some(found) = self.value(node).filter(|found| *found != Scalar::Boolean) else {
            return;
        };
        let span = self.ast.node(node).outer;
        let wrong = Diagnostic::new(Code::ConditionType, span)
            .with("value", self.quote(node))
            .with("found", kind_of(found));
        self.report(if found == Scalar::Integer {
            wrong.inserting(span.end, " > 0")
        } else {
            wrong
        });
    }

    fn assignment(&mut self, name: Span, indexes: &[NodeId], value: NodeId) -> InstructionKind {
        // Before the value is checked, so that in `set n to n + 1` the name is reported where it is set.
        let meaning = self.lookup(name);
        let is_first_mention =
            matches!(meaning, Meaning::Nothing) && self.unknown_names.insert(self.text(name));
        for node in indexes.iter().chain([&value]) {
            self.expression(*node);
        }
        match meaning {
            Meaning::Variable(variable) => {
                let span = indexes.last().map_or(name, |last| name.to(self.ast.node(*last).outer));
                let ty = self.variables[variable.0 as usize].ty;
                if let Given::Value(expected) = self.element(Some(name), span, ty, indexes) {
                    self.require(value, expected, &self.source.excerpt(name));
                }
                return InstructionKind::Set { variable, indexes: indexes.to_vec(), value };
            }
            Meaning::Square(square) => self
                .report(Diagnostic::new(Code::SetsSquare, name).with("name", Square::name(square))),
            Meaning::Nothing if is_first_mention => {
                self.unknown_names.remove(self.text(name));
                let ty = self.nodes[value.index()].ty.unwrap_or(Scalar::Integer);
                self.unknown_variable(name, indexes.is_empty().then_some(ty));
            }
            Meaning::Nothing | Meaning::Broken => {}
        }
        InstructionKind::Skip
    }

    pub fn closing_return(
        &mut self,
        function: &ast::Function,
        closing: &ast::Return,
        result: Option<VariableId>,
    ) -> Option<Instruction> {
        let (name, span) = (self.source.excerpt(function.name), closing.span);
        let given = closing.value.map(|value| self.expression(value));
        match (function.returns, closing.value) {
            (Returns::Value(expected), Some(value)) => {
                self.require(value, expected, &name);
                return Some(Instruction {
                    kind: InstructionKind::Return { result: result?, value },
                    span,
                    head: span,
                });
            }
            (Returns::Value(expected), None) => {
                self.report(
                    Diagnostic::new(Code::ReturnNeedsValue, span)
                        .with("name", name)
                        .with("expected", kind_of(expected)),
                );
            }
            (Returns::Void, Some(_)) if given != Some(Given::Unknown) => {
                self.report(Diagnostic::new(Code::ReturnInVoid, span).with("name", name));
            }
            _ => {}
        }
        None
    }
}
