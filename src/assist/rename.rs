//! Renames a variable or a function, only if the program keeps its meaning.

use super::symbols::{SymbolId, SymbolKind};
use super::{Analysis, AssistError};
use crate::check::compile;
use crate::language::{ARENA, Keyword};
use crate::source::{Source, Span, TextEdit, apply_edits};
use crate::syntax::{TokenKind, is_valid_name};

impl Analysis {
    /// The span of the name that a rename at this offset would change.
    pub fn prepare_rename(&self, offset: usize) -> Result<Span, AssistError> {
        self.rename_target(offset).map(|(index, _)| self.tokens[index].span)
    }

    pub fn rename(&self, offset: usize, new: &str) -> Result<Vec<TextEdit>, AssistError> {
        let (index, id) = self.rename_target(offset)?;
        let old = self.text_of(index);
        let new = new.trim();
        if old == new {
            return Ok(Vec::new());
        }
        self.check_new_name(id, new)?;
        let uses = self.uses(old, Some(id));
        let edits: Vec<_> =
            uses.map(|index| TextEdit::replace(self.tokens[index].span, new)).collect();
        let text = apply_edits(self.source.text(), &edits);
        self.check_same_bindings(&Source::new(self.source.origin().clone(), text), [old, new])?;
        Ok(edits)
    }

    fn rename_target(&self, offset: usize) -> Result<(usize, SymbolId), AssistError> {
        let index = self.token_at(offset).ok_or(AssistError::NotAName)?;
        let name = self.source.excerpt(self.tokens[index].span);
        match self.symbol_at(index) {
            Some(id) if self.reserved_term(id).is_some() => Err(AssistError::Reserved(name)),
            Some(id) => Ok((index, id)),
            None if name == ARENA => Err(AssistError::Reserved(name)),
            None if self.kind_of(index) == TokenKind::Name && self.term_at(index).is_none() => {
                Err(AssistError::Undeclared(name))
            }
            None => Err(AssistError::NotAName),
        }
    }

    fn check_new_name(&self, id: SymbolId, new: &str) -> Result<(), AssistError> {
        let name = new.to_owned();
        if !is_valid_name(new) {
            Err(AssistError::InvalidName(name))
        } else if Keyword::from_text(new).is_some() {
            Err(AssistError::Keyword(name))
        } else if let Some(other) = self.conflicting_symbol(id, new) {
            Err(AssistError::Clash(name, self.source.line_of(self.symbols[other].name.start)))
        } else if new == ARENA || self.reserved_term_named(id, new).is_some() {
            Err(AssistError::Reserved(name))
        } else {
            Ok(())
        }
    }

    /// The symbol that already has this name, where the given one may not share it.
    fn conflicting_symbol(&self, id: SymbolId, name: &str) -> Option<SymbolId> {
        let names = &self.symbols;
        let symbol = &self.symbols[id];
        let scope = names.scope_at(symbol.name.start);
        let own = scope.and_then(|scope| scope.symbols.get(name)).copied();
        let at_top = names.globals.get(name).or(names.functions.get(name)).copied();
        match symbol.kind {
            SymbolKind::Global => at_top,
            SymbolKind::Function(_) => at_top.or(own),
            SymbolKind::Parameter | SymbolKind::Local => {
                let function = scope.and_then(|scope| scope.function);
                own.or(function.filter(|function| self.source.slice(names[*function].name) == name))
            }
        }
    }

    /// Analyses the renamed text, and checks that each name resolves as before and that a valid
    /// program stays valid.
    fn check_same_bindings(
        &self,
        renamed: &Source,
        [old, new]: [&str; 2],
    ) -> Result<(), AssistError> {
        let after = Self::new(renamed);
        let declaring_token = |analysis: &Self, index| {
            let name = analysis.symbols[analysis.symbol_at(index)?].name;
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
            return Err(AssistError::Capture(new.to_owned(), line));
        }
        let is_valid = |source| compile(source).program.is_some();
        match is_valid(&self.source) && !is_valid(renamed) {
            true => Err(AssistError::IntroducesErrors(new.to_owned())),
            false => Ok(()),
        }
    }
}
