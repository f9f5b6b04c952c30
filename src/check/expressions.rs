//! The types of operands: names, indexes and calls.

use super::checker::{Checker, Given};
use super::names::Meaning;
use super::nodes::Packed;
use super::program::*;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{NEARBY_TYPE, Operator, Scalar, Shape, Type};
use crate::source::Span;
use crate::syntax::{ListId, ast};
use crate::words::{Message, msg};

/// What needs a value of some type. It is only put in words for an error.
#[derive(Clone, Copy)]
pub enum User {
    Not,
    Operator(Operator),
    Variable(Span),
    /// No name means `nearby`.
    Index(Option<Span>),
    Call(Span),
}

impl Checker<'_> {
    pub fn expression(&mut self, root: NodeId) -> Given {
        for id in (self.ast.node(root).first.0..=root.0).map(NodeId) {
            self.nodes[id.index()].packed = self.node(id).unwrap_or(Packed::Unknown);
        }
        self.given(root)
    }

    pub fn given(&self, node: NodeId) -> Given {
        match self.nodes[node.index()].packed {
            Packed::Unknown => Given::Unknown,
            packed => packed.ty().map_or(Given::Void, Given::Value),
        }
    }

    pub fn constant_of(&self, node: NodeId) -> Option<i32> {
        self.nodes[node.index()].packed.constant()
    }

    /// None for a mistake that is reported, so that the node fits anywhere.
    fn node(&mut self, id: NodeId) -> Option<Packed> {
        let node = self.ast.node(id);
        match node.kind {
            ast::NodeKind::Literal(value) => Some(Packed::Literal(value.scalar, value.raw)),
            ast::NodeKind::Input(input) => Some(Packed::Input(input)),
            ast::NodeKind::Nearby(indexes) => {
                let indexes = self.ast.lists.get(indexes);
                self.element(None, node.span(), NEARBY_TYPE, indexes)?;
                Some(Packed::Nearby { x: indexes[0] })
            }
            ast::NodeKind::Name { indexes, .. } => self.read(node.name()?, node.span(), indexes),
            ast::NodeKind::Call { arguments, .. } => {
                self.call(node.name()?, node.span(), arguments)
            }
            ast::NodeKind::Not(operand) => self.negation(id, operand),
            ast::NodeKind::Binary(operator, operands) => self.binary(id, operator, operands),
            ast::NodeKind::Broken => None,
        }
    }

    /// The type of a checked expression that must have a value. None when it has a mistake.
    pub fn value(&mut self, node: NodeId) -> Option<Scalar> {
        match self.given(node) {
            Given::Value(scalar) => return Some(scalar),
            Given::Void => {
                let void = Diagnostic::new(Code::VoidValue, self.ast.node(node).span());
                self.report(void.with("call", self.quote(node)));
            }
            Given::Unknown => {}
        }
        None
    }

    /// Whether a checked expression has the type that its user needs.
    pub fn require(&mut self, node: NodeId, expected: Scalar, user: User) -> bool {
        self.given(node) == Given::Value(expected) || self.mismatch(node, expected, user)
    }

    #[cold]
    fn mismatch(&mut self, node: NodeId, expected: Scalar, user: User) -> bool {
        self.hint(node, expected);
        let Some(found) = self.value(node) else { return false };
        let user = match user {
            User::Not => "not".to_owned(),
            User::Operator(operator) => operator.text().to_owned(),
            User::Variable(name) => self.source.excerpt(name),
            User::Index(name) => format!("{}[…]", self.array_name(name)),
            User::Call(name) => format!("{}(…)", self.source.excerpt(name)),
        };
        let mismatch = Diagnostic::new(Code::TypeMismatch, self.ast.outer(node)).with("user", user);
        let mismatch = mismatch.with("value", self.quote(node)).with("expected", kind_of(expected));
        self.report(self.converting(mismatch.with("found", kind_of(found)), node, expected));
        false
    }

    fn read(&mut self, name: Span, span: Span, list: ListId) -> Option<Packed> {
        let indexes = self.ast.lists.get(list);
        match self.lookup(name) {
            Meaning::Variable(variable) => {
                let ty = self.variables[variable.0 as usize].ty;
                Some(Packed::Read(self.element(Some(name), span, ty, indexes)?, variable, list))
            }
            Meaning::Square(square) => {
                let scalar = self.element(Some(name), span, Scalar::Square.into(), indexes)?;
                Some(Packed::Literal(scalar, square.code()))
            }
            Meaning::Broken => None,
            Meaning::Nothing => {
                self.unknown_variable(name, span, indexes);
                None
            }
        }
    }

    fn array_name(&self, name: Option<Span>) -> String {
        name.map_or_else(|| "nearby".to_owned(), |name| self.source.excerpt(name))
    }

    /// The type of a variable with its checked indexes, if any. No name means `nearby`.
    pub fn element(
        &mut self,
        name: Option<Span>,
        span: Span,
        ty: Type,
        indexes: &[NodeId],
    ) -> Option<Scalar> {
        if ty.shape == Shape::Single && indexes.is_empty() {
            return Some(ty.scalar);
        }
        if indexes.iter().any(|index| self.given(*index) == Given::Unknown) {
            indexes.iter().for_each(|index| self.hint(*index, Scalar::Integer));
            return None;
        }
        if indexes.len() != ty.shape.dimensions() {
            let wrong = Diagnostic::new(Code::IndexCount, span).with("name", self.array_name(name));
            return self.fail(wrong.with("count", ty.shape.dimensions()));
        }
        for (index, size) in indexes.iter().zip(ty.shape.sizes()) {
            self.require(*index, Scalar::Integer, User::Index(name)).then_some(())?;
            let outside =
                self.constant_of(*index).filter(|value| size > 0 && value.cast_unsigned() >= size);
            if let Some(value) = outside.filter(|_| self.diagnostics.takes_warnings()) {
                let code = if name.is_some() { Code::IndexOutside } else { Code::OutsideView };
                let warning = Diagnostic::new(code, self.ast.outer(*index))
                    .with("name", self.array_name(name));
                self.report(warning.with("index", value).with("last", size - 1));
            }
        }
        Some(ty.scalar)
    }

    fn call(&mut self, name: Span, span: Span, list: ListId) -> Option<Packed> {
        let arguments = self.ast.lists.get(list);
        let Some(signature) = self.signatures.get(self.text(name)).cloned() else {
            self.unknown_function(name, span);
            return None;
        };
        match &signature.parameters {
            Some(parameters) if parameters.len() != arguments.len() => {
                let wrong = Diagnostic::new(Code::ArgumentCount, span)
                    .with("name", self.source.excerpt(name));
                self.report(
                    wrong.with("expected", parameters.len()).with("found", arguments.len()),
                );
            }
            Some(parameters) => {
                for (argument, parameter) in arguments.iter().zip(parameters.iter()) {
                    if let Given::Value(expected) = *parameter {
                        self.require(*argument, expected, User::Call(name));
                    }
                }
            }
            None => {}
        }
        match signature.gives {
            Given::Value(scalar) => Some(Packed::Call(Some(scalar), signature.id, list)),
            Given::Void => Some(Packed::Call(None, signature.id, list)),
            Given::Unknown => None,
        }
    }
}

/// A type in a beginner's words: "a number".
pub fn kind_of(scalar: Scalar) -> Message {
    msg!("check-kind", kind = scalar.name())
}
