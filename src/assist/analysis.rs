//! A text with its tokens, tree and symbols, and lookups by offset.

use super::symbols::{SymbolId, SymbolKind, SymbolTable};
use super::term::Term;
use crate::language::{Keyword, ProgramKind};
use crate::source::{Source, Span};
use crate::syntax::{self, Ast, Token, TokenKind};

/// The tokens, tree and symbols of one text, which every query reads. Make it once for each
/// revision.
#[derive(Debug)]
pub struct Analysis {
    pub(super) source: Source,
    /// The tokens, without the final `End`.
    pub(super) tokens: Vec<Token>,
    pub(super) ast: Ast,
    pub(super) symbols: SymbolTable,
}

impl Analysis {
    /// Lexes, parses and resolves a text. Deeply nested text needs a stack of
    /// [`crate::language::limits::STACK_BYTES`].
    pub fn new(source: &Source) -> Self {
        let mut tokens = syntax::lex(source.text()).tokens;
        tokens.pop();
        let ast = syntax::parse(source).0;
        Self { source: source.clone(), tokens, symbols: SymbolTable::new(source, &ast), ast }
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The PILS term at an offset. For a name, a number or a file name, it is the keyword that
    /// explains it.
    pub fn term(&self, offset: usize) -> Option<Term> {
        let index = self.token_at(offset)?;
        let word = match (self.symbol_at(index), self.kind_of(index)) {
            (Some(id), _) => match self.symbols[id].kind {
                SymbolKind::Global if self.reserved_term(id).is_some() => {
                    return self.reserved_term(id);
                }
                SymbolKind::Global => Keyword::As,
                SymbolKind::Local => Keyword::Local,
                SymbolKind::Parameter | SymbolKind::Function(_) => Keyword::Function,
            },
            (None, TokenKind::Number) => Keyword::Integer,
            (None, TokenKind::FileName) => Keyword::Import,
            (None, _) => return self.term_at(index).map(|(term, _)| term),
        };
        Some(Term::Keyword(word))
    }

    /// Whether the text is a world or a strategy. None while it could still become either.
    pub(super) fn program_kind(&self) -> Option<ProgramKind> {
        match self.ast.kind {
            _ if !self.ast.imports.is_empty() => Some(ProgramKind::Strategy),
            ProgramKind::World if self.ast.clauses.is_empty() => None,
            kind => Some(kind),
        }
    }

    pub(super) fn text_of(&self, index: usize) -> &str {
        self.tokens.get(index).map_or("", |token| self.source.slice(token.span))
    }

    pub(super) fn kind_of(&self, index: usize) -> TokenKind {
        self.tokens.get(index).map_or(TokenKind::End, |token| token.kind)
    }

    pub(super) fn is_word(&self, index: usize) -> bool {
        self.text_of(index).starts_with(char::is_alphanumeric)
    }

    /// The index of the token that a cursor is in or touches. Between a word and punctuation, it is
    /// the word.
    pub(super) fn token_at(&self, offset: usize) -> Option<usize> {
        let first = self.tokens.partition_point(|token| token.span.end < offset);
        let touches =
            |index: &usize| self.tokens.get(*index).is_some_and(|at| at.span.start <= offset);
        (first..first + 2).filter(touches).max_by_key(|index| self.is_word(*index))
    }

    /// The tokens that end at or before an offset.
    pub(super) fn tokens_before(&self, offset: usize) -> &[Token] {
        &self.tokens[..self.tokens.partition_point(|token| token.span.end <= offset)]
    }

    pub(super) fn is_in_comment(&self, offset: usize) -> bool {
        let before = self.ast.comments.partition_point(|comment| comment.start < offset);
        self.ast.comments[..before].last().is_some_and(|comment| {
            let text = self.source.slice(*comment);
            let is_closed = text.starts_with("/*") && text.ends_with("*/");
            offset < comment.end || (offset == comment.end && !is_closed)
        })
    }

    /// The symbol that a token names, if the program declares it.
    pub(super) fn symbol_at(&self, index: usize) -> Option<SymbolId> {
        let Token { kind, span, .. } = *self.tokens.get(index)?;
        if let Some(id) = self.symbols.declared_at(span.start) {
            return Some(id);
        }
        let is_call = self.kind_of(index + 1) == TokenKind::OpenParenthesis;
        let id = self.symbols.resolve(self.source.slice(span), span.start, is_call)?;
        // A keyword that was declared as a name, by mistake, is still itself in `ammo count`.
        let is_alone = || self.term_at(index).is_none_or(|(_, whole)| whole == span);
        (kind == TokenKind::Name || is_alone()).then_some(id)
    }

    fn is_blank_with_breaks(&self, span: Span, breaks: usize) -> bool {
        let text = self.source.slice(span);
        text.trim_start().is_empty() && text.matches('\n').count() <= breaks
    }

    fn starts_line(&self, offset: usize) -> bool {
        let line = self.source.line_span(self.source.line_of(offset));
        self.is_blank_with_breaks(Span::new(line.start, offset), 0)
    }

    /// The comments on their own lines just above an offset.
    pub(super) fn comments_above(&self, offset: usize) -> &[Span] {
        let comments = &self.ast.comments;
        let end = comments.partition_point(|comment| comment.start < offset);
        let mut start = end;
        let mut next = offset;
        while start > 0 && self.is_blank_with_breaks(Span::new(comments[start - 1].end, next), 1) {
            start -= 1;
            next = comments[start].start;
        }
        // Those that end a line of code belong to that code.
        let trailing = if self.starts_line(next) { 0 } else { self.comments_beside(next).len() };
        &comments[end.min(start + trailing)..end]
    }

    /// The comments that follow an offset on its line.
    pub(super) fn comments_beside(&self, offset: usize) -> &[Span] {
        let comments = &self.ast.comments;
        let start = comments.partition_point(|comment| comment.start < offset);
        let mut previous = offset;
        let beside = comments[start..].iter().take_while(|comment| {
            let gap = Span::new(std::mem::replace(&mut previous, comment.end), comment.start);
            self.is_blank_with_breaks(gap, 0)
        });
        &comments[start..start + beside.count()]
    }
}
