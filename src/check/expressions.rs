//! The types of operands: names, indexes and calls.

use super::checker::{Checker, Given};
use super::names::Meaning;
use super::program::*;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{NEARBY_TYPE, Scalar, Shape, Type};
use crate::source::Span;
use crate::syntax::ast;

const UNCHECKED: NodeKind = NodeKind::Literal(0);

impl Checker<'_> {
    pub fn expression(&mut self, root: NodeId) -> Given {
        for id in (self.ast.node(root).first.0..=root.0).map(NodeId) {
            let (kind, given) = self.node(id);
            let constant = self.constant(&kind).filter(|_| given != Given::Unknown);
            let ty = if let Given::Value(scalar) = given { Some(scalar) } else { None };
            let node = &mut self.nodes[id.index()];
            (node.kind, node.ty, node.constant) = (kind, ty, constant);
            self.given[id.index()] = given;
        }
        self.given[root.index()]
    }

    pub fn constant_of(&self, node: NodeId) -> Option<i32> {
        self.nodes[node.index()].constant
    }

    fn constant(&self, kind: &NodeKind) -> Option<i32> {
        match *kind {
            NodeKind::Literal(value) => Some(value),
            NodeKind::Not(operand) => Some(self.constant_of(operand)? ^ 1),
            NodeKind::Binary(operator, [left, right]) => {
                operator.apply(self.constant_of(left)?, self.constant_of(right)?)
            }
            _ => None,
        }
    }

    fn node(&mut self, id: NodeId) -> (NodeKind, Given) {
        let node = self.ast.node(id);
        match &node.kind {
            ast::NodeKind::Literal(value) => {
                (NodeKind::Literal(value.raw), Given::Value(value.scalar))
            }
            ast::NodeKind::Input(input) => (NodeKind::Input(*input), Given::Value(input.scalar())),
            ast::NodeKind::Nearby(indexes) => {
                let given = self.element(None, node.span, NEARBY_TYPE, indexes);
                (indexes[..].try_into().map_or(UNCHECKED, NodeKind::Nearby), given)
            }
            ast::NodeKind::Name { name, indexes } => self.read(*name, node.span, indexes),
            ast::NodeKind::Call { name, arguments } => self.call(*name, node.span, arguments),
            ast::NodeKind::Not(operand) => (NodeKind::Not(*operand), self.negation(id, *operand)),
            ast::NodeKind::Binary(operator, operands) => {
                (NodeKind::Binary(*operator, *operands), self.binary(id, *operator, *operands))
            }
            ast::NodeKind::Broken => (UNCHECKED, Given::Unknown),
        }
    }

    /// The type of a checked expression that must have a value. None when it has a mistake.
    pub fn value(&mut self, node: NodeId) -> Option<Scalar> {
        match self.given[node.index()] {
            Given::Value(scalar) => return Some(scalar),
            Given::Void => self.report(
                Diagnostic::new(Code::VoidValue, self.ast.node(node).span)
                    .with("call", self.quote(node)),
            ),
            Given::Unknown => {}
        }
        None
    }

    /// Whether a checked expression has the type that its user, as written there, needs.
    pub fn require(&mut self, node: NodeId, expected: Scalar, user: &str) -> bool {
        let found = self.value(node);
        if let Some(found) = found.filter(|found| *found != expected) {
            let mismatch =
                Diagnostic::new(Code::TypeMismatch, self.ast.node(node).outer).with("user", user);
            self.report(
                mismatch
                    .with("value", self.quote(node))
                    .with("expected", kind_of(expected))
                    .with("found", kind_of(found)),
            );
        }
        found == Some(expected)
    }

    fn read(&mut self, name: Span, span: Span, indexes: &[NodeId]) -> (NodeKind, Given) {
        match self.lookup(name) {
            Meaning::Variable(variable) => {
                let given =
                    self.element(Some(name), span, self.variables[variable.0 as usize].ty, indexes);
                (NodeKind::Read { variable, indexes: indexes.into() }, given)
            }
            Meaning::Square(square) => (
                NodeKind::Literal(square.code()),
                self.element(Some(name), span, Scalar::Square.into(), indexes),
            ),
            Meaning::Broken => (UNCHECKED, Given::Unknown),
            Meaning::Nothing => (
                UNCHECKED,
                self.unknown_variable(name, indexes.is_empty().then_some(Scalar::Integer)),
            ),
        }
    }

    /// A variable with its checked indexes, if any. No name means `nearby`.
    pub fn element(
        &mut self,
        name: Option<Span>,
        span: Span,
        ty: Type,
        indexes: &[NodeId],
    ) -> Given {
        if ty.shape == Shape::Single && indexes.is_empty() {
            return Given::Value(ty.scalar);
        }
        let shown = name.map_or_else(|| "nearby".to_owned(), |name| self.source.excerpt(name));
        if indexes.iter().any(|index| self.given[index.index()] == Given::Unknown) {
            return Given::Unknown;
        }
        if indexes.len() != ty.shape.dimensions() {
            return self.fail(
                Diagnostic::new(Code::IndexCount, span)
                    .with("name", shown)
                    .with("count", ty.shape.dimensions()),
            );
        }
        for (index, size) in indexes.iter().zip(ty.shape.sizes()) {
            if !self.require(*index, Scalar::Integer, &format!("{shown}[…]")) {
                return Given::Unknown;
            }
            let outside =
                self.constant_of(*index).filter(|value| size > 0 && value.cast_unsigned() >= size);
            if let Some(value) = outside {
                let code = if name.is_some() { Code::IndexOutside } else { Code::OutsideView };
                let warning =
                    Diagnostic::new(code, self.ast.node(*index).outer).with("name", shown.as_str());
                self.report(warning.with("index", value).with("last", size - 1));
            }
        }
        Given::Value(ty.scalar)
    }

    fn call(&mut self, name: Span, span: Span, arguments: &[NodeId]) -> (NodeKind, Given) {
        let Some(signature) = self.signatures.get(self.text(name)) else {
            return (UNCHECKED, self.unknown_function(name));
        };
        let checked = (
            NodeKind::Call { function: signature.id, arguments: arguments.into() },
            signature.gives,
        );
        match &signature.parameters {
            Some(parameters) if parameters.len() != arguments.len() => {
                let wrong = Diagnostic::new(Code::ArgumentCount, span)
                    .with("name", self.source.excerpt(name));
                self.report(
                    wrong.with("expected", parameters.len()).with("found", arguments.len()),
                );
            }
            Some(parameters) => {
                let user = format!("{}(…)", self.source.excerpt(name));
                for (argument, parameter) in arguments.iter().zip(parameters.clone()) {
                    if let Given::Value(expected) = parameter {
                        self.require(*argument, expected, &user);
                    }
                }
            }
            None => {}
        }
        checked
    }
}

/// A type in a beginner's words: "a number".
pub fn kind_of(scalar: Scalar) -> crate::words::Message {
    crate::words::msg!("check-kind", kind = scalar.name())
}
