//! Signature help for the call or the index around the cursor.

use super::Analysis;
use super::nesting::{Bracket, Construct, NestingState};
use super::symbols::SymbolKind;
use crate::language::Type;
use crate::source::Span;
use crate::syntax::TokenKind;
use crate::syntax::ast::ReturnType;

/// The signature of a function or an array, with the parameter that is being typed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Signature {
    /// The text to show: `twice(n as integer): integer`, or `nearby[0…8, 0…8]: square`.
    pub label: String,
    /// The span of each parameter in the label.
    pub parameters: Vec<Span>,
    /// The index of the parameter at the cursor. None when there are more arguments than
    /// parameters.
    pub active: Option<usize>,
    pub comment: Option<String>,
}

impl Signature {
    fn new(opening: &str, parameters: impl Iterator<Item = String>, closing: &str) -> Self {
        let mut label = opening.to_owned();
        let mut spans = Vec::new();
        for parameter in parameters {
            label += if spans.is_empty() { "" } else { ", " };
            spans.push(Span::new(label.len(), label.len() + parameter.len()));
            label += &parameter;
        }
        Self { label: label + closing, parameters: spans, ..Self::default() }
    }

    fn of_array(name: &str, ty: Type) -> Self {
        let ranges = ty.shape.sizes().map(|size| format!("0…{}", i64::from(size) - 1));
        Self::new(&format!("{name}["), ranges, &format!("]: {}", ty.scalar.name()))
    }
}

impl Analysis {
    /// The signature of the innermost call or index that is open at an offset.
    pub fn signature(&self, offset: usize) -> Option<Signature> {
        let nesting = NestingState::after(self.tokens_before(offset));
        if self.is_in_comment(offset) || nesting.construct == Some(Construct::FunctionHead) {
            return None;
        }
        nesting.brackets.iter().rev().find_map(|bracket| self.signature_of(*bracket))
    }

    fn signature_of(&self, Bracket { opener, commas }: Bracket) -> Option<Signature> {
        let owner = opener.checked_sub(1)?;
        let name = self.text_of(owner);
        let id = self.symbol_at(owner);
        let signature = match (self.kind_of(opener), id.map(|id| self.symbols[id].kind)) {
            (TokenKind::OpenParenthesis, Some(SymbolKind::Function(index))) => {
                self.function_signature(name, index)
            }
            (TokenKind::OpenBracket, _) => {
                let ty = self.type_of(owner).filter(|ty| ty.shape.dimensions() > 0)?;
                Signature::of_array(name, ty)
            }
            _ => return None,
        };
        let active = Some(commas).filter(|active| *active < signature.parameters.len());
        Some(Signature { active, comment: id.and_then(|id| self.doc_comment(id)), ..signature })
    }

    pub(super) fn function_signature(&self, name: &str, index: usize) -> Signature {
        let function = &self.ast.functions[index];
        let ids =
            function.parameters.iter().filter_map(|own| self.symbols.declared_at(own.name.start));
        let closing = match function.returns {
            ReturnType::Value(scalar) => format!("): {}", scalar.name()),
            ReturnType::Void => "): void".to_owned(),
            ReturnType::Unknown => ")".to_owned(),
        };
        Signature::new(&format!("{name}("), ids.map(|id| self.declaration_text(id)), &closing)
    }

    /// The type of the name or the term that a token is part of.
    pub(super) fn type_of(&self, index: usize) -> Option<Type> {
        match self.symbol_at(index) {
            Some(id) => self.symbols[id].ty,
            None => self.term_at(index)?.0.ty(),
        }
    }
}
