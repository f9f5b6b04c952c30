//! From a name to its declaration, and to its uses.

use super::Analysis;
use super::names::SymbolId;
use crate::language::Keyword;
use crate::source::Span;
use crate::syntax::Kind;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Definition {
    /// The name in its declaration.
    Here(Span),
    /// A world, by the name that [`crate::source::Loader::import`] takes.
    Import(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Declares,
    Sets,
    /// Or calls.
    Reads,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub span: Span,
    pub role: Role,
}

impl Analysis {
    pub fn definition(&self, offset: usize) -> Option<Definition> {
        let index = self.token_at(offset)?;
        match self.kind_of(index) {
            Kind::FileName => Some(Definition::Import(self.text_of(index).to_owned())),
            _ => self.symbol_at(index).map(|id| Definition::Here(self.names[id].name)),
        }
    }

    /// Every place where the name at an offset means the same thing, in order. That includes names
    /// with no declaration, such as `arena` or `fire`.
    pub fn references(&self, offset: usize) -> Vec<Reference> {
        let Some(index) = self.token_at(offset) else { return Vec::new() };
        let id = self.symbol_at(index);
        if id.is_none() && self.kind_of(index) != Kind::Name {
            return Vec::new();
        }
        let reference = |index: usize| {
            let span = self.tokens[index].span;
            let role = if id.is_some_and(|id| self.names[id].name == span) {
                Role::Declares
            } else if index > 0 && self.kind_of(index - 1) == Keyword::Set.into() {
                Role::Sets
            } else {
                Role::Reads
            };
            Reference { span, role }
        };
        self.uses(self.text_of(index), id).map(reference).collect()
    }

    /// The indexes of the tokens that are spelt so, and mean this.
    pub(super) fn uses(&self, name: &str, id: Option<SymbolId>) -> impl Iterator<Item = usize> {
        let spelt = (0..self.tokens.len()).filter(move |index| self.text_of(*index) == name);
        spelt.filter(move |index| self.symbol_at(*index) == id)
    }
}
