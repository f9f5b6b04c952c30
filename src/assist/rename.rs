//! Giving a variable or a function another name, only if the program then means the same.

use super::names::{SymbolId, SymbolKind};
use super::{Analysis, Refusal};
use crate::check::compile;
use crate::language::{ARENA, Keyword};
use crate::source::{Source, Span, TextEdit, apply_edits};
use crate::syntax::{Kind, is_valid_name};

impl Analysis {
    /// The name that a rename at this offset would change.
    pub fn renameable(&self, offset: usize) -> Result<Span, Refusal> {
        self.to_rename(offset).map(|(index, _)| self.tokens[index].span)
    }

    pub fn rename(&self, offset: usize, new: &str) -> Result<Vec<TextEdit>, Refusal> {
        let (index, id) = self.to_rename(offset)?;
        let (old, new) = (self.text_of(index), new.trim());
        if old == new {
            return Ok(Vec::new());
        }
        self.allows(id, new)?;
        let uses = self.uses(old, Some(id));
        let edits: Vec<_> =
            uses.map(|index| TextEdit::replace(self.tokens[index].span, new)).collect();
        let text = apply_edits(self.source.text(), &edits);
        self.means_the_same(&Source::new(self.source.origin().clone(), text), [old, new])?;
        Ok(edits)
    }

    fn to_rename(&self, offset: usize) -> Result<(usize, SymbolId), Refusal> {
        let index = self.token_at(offset).ok_or(Refusal::NotAName)?;
        let name = self.source.excerpt(self.tokens[index].span);
        match self.symbol_at(index) {
            Some(id) if self.reserved(id).is_some() => Err(Refusal::Reserved(name)),
            Some(id) => Ok((index, id)),
            None if name == ARENA => Err(Refusal::Reserved(name)),
            None if self.kind_of(index) == Kind::Name && self.term_at(index).is_none() => {
                Err(Refusal::Undeclared(name))
            }
            None => Err(Refusal::NotAName),
        }
    }

    fn allows(&self, id: SymbolId, new: &str) -> Result<(), Refusal> {
        let name = new.to_owned();
        if !is_valid_name(new) {
            Err(Refusal::InvalidName(name))
        } else if Keyword::from_text(new).is_some() {
            Err(Refusal::Keyword(name))
        } else if let Some(other) = self.namesake(id, new) {
            Err(Refusal::Clash(name, self.source.line_of(self.names[other].name.start)))
        } else if new == ARENA || self.reserved_as(id, new).is_some() {
            Err(Refusal::Reserved(name))
        } else {
            Ok(())
        }
    }

    /// A declaration beside which this one may not have that name.
    fn namesake(&self, id: SymbolId, name: &str) -> Option<SymbolId> {
        let (names, symbol) = (&self.names, &self.names[id]);
        let region = names.region_at(symbol.name.start);
        let own = region.and_then(|region| region.own.get(name)).copied();
        let at_top = names.globals.get(name).or(names.functions.get(name)).copied();
        match symbol.kind {
            SymbolKind::Global => at_top,
            SymbolKind::Function(_) => at_top.or(own),
            SymbolKind::Parameter | SymbolKind::Local => {
                let function = region.and_then(|region| region.function);
                own.or(function.filter(|function| self.source.slice(names[*function].name) == name))
            }
        }
    }

    /// Reads the new text afresh: each name must lead to the declaration that it led to.
    fn means_the_same(&self, renamed: &Source, [old, new]: [&str; 2]) -> Result<(), Refusal> {
        let after = Self::new(renamed);
        let declaring_token = |analysis: &Self, index| {
            let name = analysis.names[analysis.symbol_at(index)?].name;
            Some(analysis.tokens_before(name.start).len())
        };
        let is_touched = |index: &usize| [old, new].contains(&self.text_of(*index));
        let mut touched = (0..self.tokens.len()).filter(is_touched);
        let has_changed = |index: &usize| {
            // A name that meant nothing, such as the use of a duplicate, may well find a meaning.
            let before = declaring_token(self, *index);
            let was_lost = before.is_none() && self.term_at(*index).is_none();
            !was_lost && before != declaring_token(&after, *index)
        };
        if let Some(index) = touched.find(has_changed) {
            let line = self.source.line_of(self.tokens[index].span.start);
            return Err(Refusal::Capture(new.to_owned(), line));
        }
        let is_valid = |source| compile(source).program.is_some();
        match is_valid(&self.source) && !is_valid(renamed) {
            true => Err(Refusal::Breaks(new.to_owned())),
            false => Ok(()),
        }
    }
}
