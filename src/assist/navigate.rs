//! Go to definition, and find references.

use super::Analysis;
use super::symbols::SymbolId;
use crate::language::Keyword;
use crate::source::Span;
use crate::syntax::TokenKind;

/// The target of go to definition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Definition {
    /// The name in its declaration.
    Here(Span),
    /// A world, by the name that [`crate::source::Loader::import`] takes.
    Import(String),
}

/// What a reference does with its symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReferenceKind {
    Declaration,
    Write,
    /// A read or a call.
    Read,
}

/// One occurrence of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub span: Span,
    pub kind: ReferenceKind,
}

impl Analysis {
    pub fn definition(&self, offset: usize) -> Option<Definition> {
        let index = self.token_at(offset)?;
        match self.kind_of(index) {
            TokenKind::FileName => Some(Definition::Import(self.text_of(index).to_owned())),
            _ => self.symbol_at(index).map(|id| Definition::Here(self.symbols[id].name)),
        }
    }

    /// Every place where the name at an offset means the same thing, in order. That includes names
    /// with no declaration, such as `arena` or `fire`.
    pub fn references(&self, offset: usize) -> Vec<Reference> {
        let Some(index) = self.token_at(offset) else { return Vec::new() };
        let id = self.symbol_at(index);
        if id.is_none() && self.kind_of(index) != TokenKind::Name {
            return Vec::new();
        }
        let reference = |index: usize| {
            let span = self.tokens[index].span;
            let kind = if id.is_some_and(|id| self.symbols[id].name == span) {
                ReferenceKind::Declaration
            } else if index > 0 && self.kind_of(index - 1) == Keyword::Set.into() {
                ReferenceKind::Write
            } else {
                ReferenceKind::Read
            };
            Reference { span, kind }
        };
        self.uses(self.text_of(index), id).map(reference).collect()
    }

    /// The indexes of the tokens that have this spelling and resolve to this symbol.
    pub(super) fn uses(&self, name: &str, id: Option<SymbolId>) -> impl Iterator<Item = usize> {
        let spelt = (0..self.tokens.len()).filter(move |index| self.text_of(*index) == name);
        spelt.filter(move |index| self.symbol_at(*index) == id)
    }
}
