//! The parser's state: moving through the tokens, reporting, and finding its feet again.

use std::collections::HashSet;

use super::ast::{Ast, Declaration};
use super::block::Balance;
use super::lexer::Lexed;
use super::token::{Kind, Token};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::language::{Keyword, ProgramKind, limits};
use crate::source::{Source, Span};
use crate::words::{Message, msg};

pub struct Parser<'a> {
    pub source: &'a Source,
    pub tokens: &'a [Token],
    pub position: usize,
    pub ast: Ast,
    pub balance: Balance,
    /// Variables declared among the instructions of the body that is being read.
    pub late_locals: Vec<Declaration>,
    /// Keywords that the file has declared as names. That is reported once, not at each use.
    pub keywords_as_names: HashSet<Keyword>,
    diagnostics: Diagnostics,
    /// After an error, what follows it is not reported until a new construct starts.
    is_lost: bool,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a Source, lexed: &'a Lexed, balance: Balance) -> Self {
        let ast = Ast {
            kind: ProgramKind::World,
            header: Span::default(),
            globals: Vec::new(),
            functions: Vec::new(),
            imports: Vec::new(),
            setup: Vec::new(),
            clauses: Vec::new(),
            strays: Vec::new(),
            nodes: Vec::new(),
            comments: lexed.comments.clone(),
            is_partial: lexed.is_partial,
        };
        Self {
            source,
            tokens: &lexed.tokens,
            position: 0,
            ast,
            balance,
            late_locals: Vec::new(),
            keywords_as_names: HashSet::new(),
            diagnostics: lexed.diagnostics.clone(),
            is_lost: false,
            depth: 0,
        }
    }

    pub fn finish(self) -> (Ast, Diagnostics) {
        (self.ast, self.diagnostics)
    }

    fn ahead(&self, count: usize) -> Token {
        self.tokens[(self.position + count).min(self.tokens.len() - 1)]
    }

    pub fn token(&self) -> Token {
        self.ahead(0)
    }

    pub fn kind(&self) -> Kind {
        self.token().kind
    }

    pub fn peek(&self, count: usize) -> Kind {
        self.ahead(count).kind
    }

    pub fn keyword(&self) -> Option<Keyword> {
        if let Kind::Keyword(keyword) = self.kind() { Some(keyword) } else { None }
    }

    pub fn at(&self, kind: impl Into<Kind>) -> bool {
        self.kind() == kind.into()
    }

    /// The token just read.
    pub fn previous(&self) -> Span {
        self.position.checked_sub(1).map_or(Span::default(), |index| self.tokens[index].span)
    }

    /// From the start of a span to the end of the token just read.
    pub fn since(&self, start: Span) -> Span {
        Span::new(start.start, self.previous().end.max(start.start))
    }

    pub fn starts_line(&self) -> bool {
        self.position == 0
            || self
                .source
                .slice(Span::new(self.previous().end, self.token().span.start))
                .contains('\n')
    }

    /// Passes a token without taking it for what it looks like.
    pub fn skip(&mut self) -> Span {
        let span = self.token().span;
        self.position = (self.position + 1).min(self.tokens.len() - 1);
        span
    }

    pub fn bump(&mut self) -> Span {
        let Token { kind, span, lookalike } = self.token();
        if let Some(code) = lookalike {
            let diagnostic = Diagnostic::new(code, span).with("found", self.source.excerpt(span));
            self.report(
                diagnostic
                    .with("meant", kind.text())
                    .replacing(span, &self.spaced(span, kind.text())),
            );
        }
        self.skip()
    }

    /// Reports that PILS writes this span another way, and offers that.
    pub fn respell(&mut self, span: Span, meant: &str) {
        let wrong =
            Diagnostic::new(Code::KeywordSpelling, span).with("found", self.source.excerpt(span));
        self.report(wrong.with("meant", meant).replacing(span, &self.spaced(span, meant)));
    }

    /// A word to put in place of a span, with the spaces that keep it apart from its neighbours.
    pub fn spaced(&self, span: Span, word: &str) -> String {
        let text = self.source.text();
        let before =
            if text[..span.start].ends_with(|c: char| !c.is_whitespace() && !"([".contains(c)) {
                " "
            } else {
                ""
            };
        let after = if text[span.end..].starts_with(char::is_alphanumeric) { " " } else { "" };
        format!("{before}{word}{after}")
    }

    pub fn eat(&mut self, kind: impl Into<Kind>) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    /// Reports a mistake whose meaning is clear, so that parsing goes on as if it were mended.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        let is_cut_short = self.ast.is_partial && self.at(Kind::End);
        if !self.is_lost && !is_cut_short {
            self.diagnostics.push(diagnostic);
        }
        if self.diagnostics.is_full() {
            self.give_up();
        }
    }

    /// Reports a mistake after which the rest of the construct cannot be trusted.
    pub fn fail(&mut self, diagnostic: Diagnostic) {
        self.is_lost |= self.at(Kind::Invalid);
        self.report(diagnostic);
        self.is_lost = true;
    }

    pub fn is_lost(&self) -> bool {
        self.is_lost
    }

    /// A new construct starts, so errors count again.
    pub fn recover(&mut self) {
        self.is_lost = false;
    }

    fn give_up(&mut self) {
        self.ast.is_partial = true;
        self.position = self.tokens.len() - 1;
    }

    /// Fails with "expected this, found that". What is missing at the end of a line is shown there.
    pub fn unexpected(&mut self, expected: Message) {
        let is_missing = self.position > 0 && (self.at(Kind::End) || self.starts_line());
        self.unexpected_at(if is_missing { self.previous() } else { self.token().span }, expected);
    }

    pub fn unexpected_at(&mut self, span: Span, expected: Message) {
        let found = match self.kind() {
            Kind::End => msg!("syntax-end-of-file"),
            _ => msg!("syntax-code", text = self.source.excerpt(self.token().span)),
        };
        self.fail(
            Diagnostic::new(Code::Expected, span).with("expected", expected).with("found", found),
        );
    }

    /// Takes a word or a sign, or reports that it is missing and goes on without it.
    pub fn expect(&mut self, kind: impl Into<Kind>) -> bool {
        let kind = kind.into();
        if self.eat(kind) {
            return true;
        }
        let after = self.previous();
        let gap = if matches!(kind, Kind::Keyword(_)) { " " } else { "" };
        let missing = Diagnostic::new(Code::MissingWord, after).with("word", kind.text());
        let missing = missing.with("after", self.source.excerpt(after));
        self.fail(missing.inserting(after.end, &format!("{gap}{}", kind.text())));
        // A wrong word in its place, or a spare one before it, goes with it.
        if self.peek(1) == kind && !self.starts_line() && !self.at_boundary() {
            self.skip();
            self.skip();
        }
        false
    }

    /// Whether something starts or ends here that a broken construct should not swallow.
    pub fn at_boundary(&self) -> bool {
        use Keyword::{
            By, Compute, Declare, Done, Else, If, Import, Next, Return, Set, Skip, When, While,
        };
        let is_doubtful = self.token().lookalike.is_some() && !self.starts_line();
        let starts = matches!(
            self.keyword(),
            Some(
                By | Compute
                    | Declare
                    | Done
                    | Else
                    | If
                    | Import
                    | Next
                    | Return
                    | Set
                    | Skip
                    | When
                    | While
            )
        );
        (starts && !is_doubtful)
            || self.at(Kind::End)
            || (self.at_declaration() && self.starts_line())
    }

    /// Skips the rest of a broken construct, up to a boundary or one of these tokens.
    pub fn skip_to(&mut self, stops: &[Kind]) {
        while !self.at_boundary() && !stops.contains(&self.kind()) {
            self.skip();
        }
    }

    /// Reads something inside a block or brackets, within the limit on nesting.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        if self.depth > limits::NESTING && !self.at(Kind::End) {
            self.recover();
            self.report(
                Diagnostic::new(Code::TooDeep, self.previous()).with("limit", limits::NESTING),
            );
            self.give_up();
        }
        let result = read(self);
        self.depth -= 1;
        result
    }
}
