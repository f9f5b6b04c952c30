//! The parser's state, and moving through the tokens.

use rustc_hash::FxHashMap;

use super::ast::{Ast, Declaration, Instruction};
use super::block::Balance;
use super::expression::Pending;
use super::lexer::Lexed;
use super::lookalike::Own;
use super::report::Reports;
use super::storage::Lists;
use super::token::{Kind, Token};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::language::{Keyword as K, ProgramKind, limits};
use crate::source::{Source, Span};

pub struct Parser<'a> {
    pub source: &'a Source,
    pub tokens: &'a [Token],
    pub position: usize,
    pub ast: Ast,
    pub balance: Balance,
    pub reports: Reports,
    /// The instructions of the blocks that are open, so that each block gets a list of its own size.
    pub unfinished: Vec<Instruction>,
    /// The operators of the expressions that are open.
    pub pending: Vec<Pending>,
    /// The names that the text declares or sets.
    pub own_names: &'a Own<'a>,
    /// The name of the function that is being read, if any.
    pub function_start: Span,
    /// Its `return`s that are not its last line.
    pub early_returns: Vec<Span>,
    /// Where the declarations at the top end.
    pub globals_end: usize,
    /// The first `by default`, once it has been read.
    pub default_head: Option<Span>,
    /// The token at which the program is over.
    pub tokens_end: usize,
    /// Where a variable that is declared among instructions belongs.
    pub home: Home,
    /// Variables declared among the instructions of the body that is being read.
    pub late_locals: Vec<Declaration>,
    /// Keywords that the file uses as names, and where. That is reported once, not at each use.
    pub keywords_as_names: FxHashMap<K, Vec<Span>>,
    depth: usize,
}

/// The end of a list of declarations.
#[derive(Clone, Copy, Default)]
pub struct Home {
    pub end: usize,
    /// The list does not exist yet.
    pub needs_heading: bool,
}

impl<'a> Parser<'a> {
    pub fn new(
        source: &'a Source,
        lexed: &'a Lexed,
        own_names: &'a Own<'a>,
        balance: Balance,
    ) -> Self {
        let ast = Ast {
            kind: ProgramKind::World,
            header: Span::default(),
            globals: Vec::new(),
            functions: Vec::new(),
            imports: Vec::new(),
            setup: Vec::new(),
            clauses: Vec::new(),
            strays: Vec::new(),
            // Never growing, it never takes twice the room that it needs.
            nodes: Vec::with_capacity(lexed.tokens.len()),
            lists: Lists::default(),
            parenthesised: Vec::new(),
            comments: lexed.comments.clone(),
            nameless: 0,
            is_partial: lexed.is_partial,
        };
        Self {
            source,
            tokens: &lexed.tokens,
            position: 0,
            ast,
            balance,
            reports: Reports::after(lexed.diagnostics.clone()),
            unfinished: Vec::new(),
            pending: Vec::new(),
            own_names,
            function_start: Span::default(),
            early_returns: Vec::new(),
            globals_end: 0,
            default_head: None,
            tokens_end: lexed.tokens.len() - 1,
            home: Home::default(),
            late_locals: Vec::new(),
            keywords_as_names: FxHashMap::default(),
            depth: 0,
        }
    }

    pub fn finish(mut self) -> (Ast, Diagnostics) {
        self.report_keywords_as_names();
        self.ast.nodes.shrink_to_fit();
        (self.ast, self.reports.diagnostics)
    }

    pub fn ahead(&self, count: usize) -> &'a Token {
        &self.tokens[(self.position + count).min(self.tokens.len() - 1)]
    }

    pub fn token(&self) -> &'a Token {
        &self.tokens[self.position]
    }

    pub fn kind(&self) -> Kind {
        self.token().kind
    }

    pub fn peek(&self, count: usize) -> Kind {
        self.ahead(count).kind
    }

    /// The kind of the token just read.
    pub fn behind(&self) -> Kind {
        self.position.checked_sub(1).map_or(Kind::End, |index| self.tokens[index].kind)
    }

    pub fn keyword(&self) -> Option<K> {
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
        self.token().starts_line
    }

    /// Passes a token without taking it for what it looks like.
    pub fn skip(&mut self) -> Span {
        let span = self.token().span;
        self.position = (self.position + 1).min(self.tokens.len() - 1);
        span
    }

    /// As [`Self::skip`], if the token is of this kind.
    pub fn pass(&mut self, kind: impl Into<Kind>) -> bool {
        let found = self.at(kind);
        if found {
            self.skip();
        }
        found
    }

    pub fn bump(&mut self) -> Span {
        self.bump_for(self.token().span)
    }

    /// Takes a word of the construct that starts at a span. If its `si`, `alors` and `fin` are all
    /// French, that is one mistake.
    pub fn bump_for(&mut self, construct: Span) -> Span {
        if let Some(slip) = self.token().lookalike {
            self.report_slip(slip, construct);
        }
        self.skip()
    }

    pub fn eat(&mut self, kind: impl Into<Kind>) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    pub fn give_up(&mut self) {
        self.ast.is_partial = true;
        self.position = self.tokens.len() - 1;
    }

    /// Whether something starts or ends here that a broken construct should not swallow.
    pub fn at_boundary(&self) -> bool {
        use K::{
            By, Compute, Declare, Done, Else, If, Import, Next, Return, Set, Skip, When, While,
        };
        let starts = match self.kind() {
            Kind::End => return true,
            Kind::Keyword(By | Compute | Declare | Done | Else | If | Import) => true,
            Kind::Keyword(Next | Return | Set | Skip | When | While) => true,
            _ => false,
        };
        let is_doubtful = self.token().lookalike.is_some() && !self.starts_line();
        (starts && !is_doubtful) || (self.starts_line() && self.at_declaration())
    }

    /// Skips the rest of a broken construct, up to a boundary or one of these tokens.
    pub fn skip_to(&mut self, stops: &[Kind]) {
        while !self.at_boundary() && !stops.contains(&self.kind()) {
            self.skip();
        }
    }

    /// The tokens from here on, as far as it is worth looking to understand a mistake.
    pub fn upcoming(&self) -> impl Iterator<Item = &'a Token> + Clone + use<'a> {
        const FURTHEST: usize = 200;
        self.tokens[self.position..].iter().take(FURTHEST)
    }

    /// Reads something inside a block or brackets, within the limit on nesting.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        if self.depth > limits::NESTING && !self.at(Kind::End) {
            self.too_deep();
        }
        let result = read(self);
        self.depth -= 1;
        result
    }

    #[cold]
    fn too_deep(&mut self) {
        self.recover();
        self.report(Diagnostic::new(Code::TooDeep, self.previous()).with("limit", limits::NESTING));
        self.give_up();
    }
}
