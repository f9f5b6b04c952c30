//! What pointing at a word tells.

use super::Analysis;
use super::names::{SymbolId, SymbolKind};
use crate::language::Keyword;
use crate::source::Span;
use crate::syntax::Kind;
use crate::words::{Message, msg};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub span: Span,
    /// In PILS: `steps as integer`.
    pub code: String,
    pub meaning: Message,
    /// What the program's author wrote beside the declaration.
    pub comment: Option<String>,
}

impl Analysis {
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        let index = self.token_at(offset)?;
        let span = self.tokens[index].span;
        if let Some(id) = self.symbol_at(index) {
            let (code, meaning) = (self.declaration(id), self.meaning(id, index));
            return Some(Hover { span, code, meaning, comment: self.comment(id) });
        }
        if self.kind_of(index) == Kind::FileName {
            let code = format!("import {}", self.text_of(index));
            let meaning = super::Term::Keyword(Keyword::Import).meaning();
            return Some(Hover { span, code, meaning, comment: None });
        }
        let (term, span) = self.term_at(index)?;
        let code = term.ty().map_or(term.text(), |ty| format!("{} as {ty}", term.text()));
        Some(Hover { span, code, meaning: term.meaning(), comment: None })
    }

    /// On one line, without a function's body.
    pub(super) fn declaration(&self, id: SymbolId) -> String {
        let (name, ty) = (self.source.slice(self.names[id].name), self.written_type(id));
        if ty.is_empty() { name.to_owned() } else { format!("{name} as {ty}") }
    }

    /// Empty after a syntax error.
    pub(super) fn written_type(&self, id: SymbolId) -> String {
        match self.names[id].kind {
            SymbolKind::Function(index) => self.function_signature("function", index).label,
            _ => self.names[id].ty.map(|ty| ty.to_string()).unwrap_or_default(),
        }
    }

    fn meaning(&self, id: SymbolId, index: usize) -> Message {
        let is_result = self.kind_of(index + 1) != Kind::OpenParenthesis
            && self.tokens[index].span != self.names[id].name
            && self.names[id].ty.is_some();
        match self.names[id].kind {
            SymbolKind::Function(_) if is_result => msg!("assist-result"),
            _ => self.nature(id),
        }
    }

    pub(super) fn nature(&self, id: SymbolId) -> Message {
        let symbol = &self.names[id];
        match (self.reserved(id), symbol.kind) {
            (Some(term), _) => term.meaning(),
            (_, SymbolKind::Global) => msg!("assist-global"),
            (_, SymbolKind::Parameter) => msg!("assist-parameter"),
            (_, SymbolKind::Local) => msg!("assist-local"),
            (_, SymbolKind::Function(_)) if symbol.ty.is_some() => msg!("assist-function"),
            (_, SymbolKind::Function(_)) => msg!("assist-void-function"),
        }
    }

    /// The comment beside a variable's declaration, else the one above, as one plain paragraph.
    pub(super) fn comment(&self, id: SymbolId) -> Option<String> {
        let symbol = &self.names[id];
        let comments = match (symbol.kind, self.comments_beside(symbol.span.end)) {
            (SymbolKind::Function(_), _) | (_, []) => self.comments_above(symbol.span.start),
            (_, beside) => beside,
        };
        let lines = comments.iter().flat_map(|comment| self.source.slice(*comment).lines());
        let bare = lines.map(|line| line.trim().trim_matches(['/', '*']));
        let words: Vec<_> = bare.flat_map(str::split_whitespace).collect();
        (!words.is_empty()).then(|| words.join(" "))
    }
}
