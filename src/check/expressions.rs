//! The types of operands: names, indexes and calls.

use super::checker::{Checker, ExpressionType};
use super::names::Resolution;
use super::nodes::PackedKind;
use super::program::*;
use crate::diagnostic::{Code, Diagnostic};
use crate::i18n::{Message, msg};
use crate::language::{NEARBY_TYPE, Operator, Scalar, Shape, Type};
use crate::source::Span;
use crate::syntax::{ListId, ast};

/// The construct that needs a value of some type. It is only turned into text for an error.
#[derive(Clone, Copy)]
pub enum UseSite {
    Not,
    Operator(Operator),
    Variable(Span),
    /// An index of the array with this name, or of `nearby` for None.
    Index(Option<Span>),
    Call(Span),
}

impl Checker<'_> {
    pub fn check_expression(&mut self, root: NodeId) -> ExpressionType {
        for id in (self.ast.node(root).first.0..=root.0).map(NodeId) {
            self.nodes[id.index()].packed = self.check_node(id).unwrap_or(PackedKind::Unknown);
        }
        self.type_of(root)
    }

    pub fn type_of(&self, node: NodeId) -> ExpressionType {
        match self.nodes[node.index()].packed {
            PackedKind::Unknown => ExpressionType::Unknown,
            packed => packed.ty().map_or(ExpressionType::Void, ExpressionType::Value),
        }
    }

    pub fn constant_of(&self, node: NodeId) -> Option<i32> {
        self.nodes[node.index()].packed.constant()
    }

    /// Checks one node, whose operands are already checked. None after a reported error, so that
    /// the node fits anywhere.
    fn check_node(&mut self, id: NodeId) -> Option<PackedKind> {
        let node = self.ast.node(id);
        match node.kind {
            ast::NodeKind::Literal(value) => Some(PackedKind::Literal(value.scalar, value.raw)),
            ast::NodeKind::Input(input) => Some(PackedKind::Input(input)),
            ast::NodeKind::Nearby(indexes) => {
                let indexes = self.ast.lists.get(indexes);
                self.check_element(None, node.span(), NEARBY_TYPE, indexes)?;
                Some(PackedKind::Nearby { x: indexes[0] })
            }
            ast::NodeKind::Name { indexes, .. } => {
                self.check_read(node.name()?, node.span(), indexes)
            }
            ast::NodeKind::Call { arguments, .. } => {
                self.check_call(node.name()?, node.span(), arguments)
            }
            ast::NodeKind::Not(operand) => self.check_not(id, operand),
            ast::NodeKind::Binary(operator, operands) => self.check_binary(id, operator, operands),
            ast::NodeKind::Broken => None,
        }
    }

    /// The type of a checked expression that must have a value. None when it has a mistake.
    pub fn value_type(&mut self, node: NodeId) -> Option<Scalar> {
        match self.type_of(node) {
            ExpressionType::Value(scalar) => return Some(scalar),
            ExpressionType::Void => {
                let void = Diagnostic::new(Code::VoidValue, self.ast.node(node).span());
                self.report(void.with("call", self.quote(node)));
            }
            ExpressionType::Unknown => {}
        }
        None
    }

    /// Whether a checked expression has the expected type. Reports a mismatch if not.
    pub fn require_type(&mut self, node: NodeId, expected: Scalar, use_site: UseSite) -> bool {
        self.type_of(node) == ExpressionType::Value(expected)
            || self.report_mismatch(node, expected, use_site)
    }

    #[cold]
    fn report_mismatch(&mut self, node: NodeId, expected: Scalar, use_site: UseSite) -> bool {
        self.hint_type(node, expected);
        let Some(found) = self.value_type(node) else { return false };
        let use_site = match use_site {
            UseSite::Not => "not".to_owned(),
            UseSite::Operator(operator) => operator.text().to_owned(),
            UseSite::Variable(name) => self.source.excerpt(name),
            UseSite::Index(name) => format!("{}[…]", self.array_name(name)),
            UseSite::Call(name) => format!("{}(…)", self.source.excerpt(name)),
        };
        let mismatch =
            Diagnostic::new(Code::TypeMismatch, self.ast.outer_span(node)).with("user", use_site);
        let mismatch =
            mismatch.with("value", self.quote(node)).with("expected", describe_type(expected));
        self.report(self.with_conversion_fix(
            mismatch.with("found", describe_type(found)),
            node,
            expected,
        ));
        false
    }

    fn check_read(&mut self, name: Span, span: Span, list: ListId) -> Option<PackedKind> {
        let indexes = self.ast.lists.get(list);
        match self.lookup(name) {
            Resolution::Variable(variable) => {
                let ty = self.variables[variable.0 as usize].ty;
                Some(PackedKind::Read(
                    self.check_element(Some(name), span, ty, indexes)?,
                    variable,
                    list,
                ))
            }
            Resolution::Square(square) => {
                let scalar =
                    self.check_element(Some(name), span, Scalar::Square.into(), indexes)?;
                Some(PackedKind::Literal(scalar, square.code()))
            }
            Resolution::Broken => None,
            Resolution::Undeclared => {
                self.unknown_variable(name, span, indexes);
                None
            }
        }
    }

    fn array_name(&self, name: Option<Span>) -> String {
        name.map_or_else(|| "nearby".to_owned(), |name| self.source.excerpt(name))
    }

    /// Checks the number and types of a variable's indexes, if any, and returns the element's type.
    /// No name means `nearby`.
    pub fn check_element(
        &mut self,
        name: Option<Span>,
        span: Span,
        ty: Type,
        indexes: &[NodeId],
    ) -> Option<Scalar> {
        if ty.shape == Shape::Single && indexes.is_empty() {
            return Some(ty.scalar);
        }
        if indexes.iter().any(|index| self.type_of(*index) == ExpressionType::Unknown) {
            for index in indexes {
                self.hint_type(*index, Scalar::Integer);
            }
            return None;
        }
        if indexes.len() != ty.shape.dimensions() {
            let wrong = Diagnostic::new(Code::IndexCount, span).with("name", self.array_name(name));
            return self.fail(wrong.with("count", ty.shape.dimensions()));
        }
        for (index, size) in indexes.iter().zip(ty.shape.sizes()) {
            self.require_type(*index, Scalar::Integer, UseSite::Index(name)).then_some(())?;
            let outside =
                self.constant_of(*index).filter(|value| size > 0 && value.cast_unsigned() >= size);
            if let Some(value) = outside.filter(|_| self.diagnostics.has_room_for_warnings()) {
                let code = if name.is_some() { Code::IndexOutside } else { Code::OutsideView };
                let warning = Diagnostic::new(code, self.ast.outer_span(*index))
                    .with("name", self.array_name(name));
                self.report(warning.with("index", value).with("last", size - 1));
            }
        }
        Some(ty.scalar)
    }

    fn check_call(&mut self, name: Span, span: Span, list: ListId) -> Option<PackedKind> {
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
                    if let ExpressionType::Value(expected) = *parameter {
                        self.require_type(*argument, expected, UseSite::Call(name));
                    }
                }
            }
            None => {}
        }
        match signature.returns {
            ExpressionType::Value(scalar) => {
                Some(PackedKind::Call(Some(scalar), signature.id, list))
            }
            ExpressionType::Void => Some(PackedKind::Call(None, signature.id, list)),
            ExpressionType::Unknown => None,
        }
    }
}

/// A type in a beginner's words: "a number".
pub fn describe_type(scalar: Scalar) -> Message {
    msg!("check-kind", kind = scalar.name())
}
