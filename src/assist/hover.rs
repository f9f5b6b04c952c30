//! Hover: the tooltip for the word under the pointer.

use super::Analysis;
use super::symbols::{SymbolId, SymbolKind};
use crate::i18n::{Message, msg};
use crate::language::Keyword;
use crate::source::Span;
use crate::syntax::TokenKind;

/// The contents of a tooltip.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub span: Span,
    /// The item as PILS code: `steps as integer`.
    pub code: String,
    pub meaning: Message,
    /// The comment beside or above the declaration.
    pub comment: Option<String>,
}

impl Analysis {
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        let index = self.token_at(offset)?;
        let span = self.tokens[index].span;
        if let Some(id) = self.symbol_at(index) {
            let code = self.declaration_text(id);
            let meaning = self.describe_use(id, index);
            return Some(Hover { span, code, meaning, comment: self.doc_comment(id) });
        }
        if self.kind_of(index) == TokenKind::FileName {
            let code = format!("import {}", self.text_of(index));
            let meaning = super::Term::Keyword(Keyword::Import).description();
            return Some(Hover { span, code, meaning, comment: None });
        }
        let (term, span) = self.term_at(index)?;
        let code = term.ty().map_or(term.text(), |ty| format!("{} as {ty}", term.text()));
        Some(Hover { span, code, meaning: term.description(), comment: None })
    }

    /// A symbol's declaration on one line, without a function's body.
    pub(super) fn declaration_text(&self, id: SymbolId) -> String {
        let name = self.source.slice(self.symbols[id].name);
        let ty = self.type_text(id);
        if ty.is_empty() { name.to_owned() } else { format!("{name} as {ty}") }
    }

    /// A symbol's type as PILS writes it. Empty after a syntax error.
    pub(super) fn type_text(&self, id: SymbolId) -> String {
        match self.symbols[id].kind {
            SymbolKind::Function(index) => self.function_signature("function", index).label,
            _ => self.symbols[id].ty.map(|ty| ty.to_string()).unwrap_or_default(),
        }
    }

    fn describe_use(&self, id: SymbolId, index: usize) -> Message {
        let is_result = self.kind_of(index + 1) != TokenKind::OpenParenthesis
            && self.tokens[index].span != self.symbols[id].name
            && self.symbols[id].ty.is_some();
        match self.symbols[id].kind {
            SymbolKind::Function(_) if is_result => msg!("assist-result"),
            _ => self.describe_symbol(id),
        }
    }

    /// A sentence that says what kind of symbol this is.
    pub(super) fn describe_symbol(&self, id: SymbolId) -> Message {
        let symbol = &self.symbols[id];
        match (self.reserved_term(id), symbol.kind) {
            (Some(term), _) => term.description(),
            (_, SymbolKind::Global) => msg!("assist-global"),
            (_, SymbolKind::Parameter) => msg!("assist-parameter"),
            (_, SymbolKind::Local) => msg!("assist-local"),
            (_, SymbolKind::Function(_)) if symbol.ty.is_some() => msg!("assist-function"),
            (_, SymbolKind::Function(_)) => msg!("assist-void-function"),
        }
    }

    /// The comment beside a variable's declaration, else the one above, as one plain paragraph.
    pub(super) fn doc_comment(&self, id: SymbolId) -> Option<String> {
        let symbol = &self.symbols[id];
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
