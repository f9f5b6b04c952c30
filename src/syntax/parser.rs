//! The parser's state, and moving through the tokens.

use rustc_hash::FxHashMap;

use super::ast::{Ast, Declaration, Instruction};
use super::block::BlockBalance;
use super::expression::PendingOperator;
use super::lexer::Lexed;
use super::lookalike::DeclaredNames;
use super::recovery::Reporter;
use super::storage::Lists;
use super::token::{Token, TokenKind};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::language::{Keyword as K, ProgramKind, limits};
use crate::source::{Source, Span};

/// The recursive-descent parser. Its methods are spread over this folder, one file for each
/// construct.
pub struct Parser<'a> {
    pub source: &'a Source,
    pub tokens: &'a [Token],
    pub position: usize,
    pub ast: Ast,
    pub balance: BlockBalance,
    pub reporter: Reporter,
    /// The instructions of the blocks that are open, so that each block gets a list of its own size.
    pub instruction_stack: Vec<Instruction>,
    /// The operators of the expressions that are open.
    pub operator_stack: Vec<PendingOperator>,
    /// The names that the text declares or sets.
    pub declared_names: &'a DeclaredNames<'a>,
    /// The name of the function that is being read, if any.
    pub current_function: Span,
    /// The current function's `return`s that are not its last line.
    pub early_returns: Vec<Span>,
    /// The offset at which the global declarations end.
    pub globals_end: usize,
    /// The first `by default`, once it has been read.
    pub default_head: Option<Span>,
    /// The index of the token at which the program ends.
    pub tokens_end: usize,
    /// Where a fix moves a variable that is declared among instructions.
    pub declaration_point: InsertionPoint,
    /// Variables declared among the instructions of the body that is being read.
    pub late_locals: Vec<Declaration>,
    /// Keywords that the file uses as names, and where. That is reported once, not at each use.
    pub keywords_as_names: FxHashMap<K, Vec<Span>>,
    depth: usize,
}

/// The end of a list of declarations, where a fix can insert another.
#[derive(Clone, Copy, Default)]
pub struct InsertionPoint {
    pub end: usize,
    /// Whether the list does not exist yet, so that `declare local` must be inserted too.
    pub needs_heading: bool,
}

impl<'a> Parser<'a> {
    pub fn new(
        source: &'a Source,
        lexed: &'a Lexed,
        declared_names: &'a DeclaredNames<'a>,
        balance: BlockBalance,
    ) -> Self {
        let ast = Ast {
            kind: ProgramKind::World,
            header: Span::default(),
            globals: Vec::new(),
            functions: Vec::new(),
            imports: Vec::new(),
            setup: Vec::new(),
            clauses: Vec::new(),
            stray_instructions: Vec::new(),
            // Never growing, it never takes twice the room that it needs.
            nodes: Vec::with_capacity(lexed.tokens.len()),
            lists: Lists::default(),
            parenthesised: Vec::new(),
            comments: lexed.comments.clone(),
            nameless_declarations: 0,
            is_partial: lexed.is_partial,
        };
        Self {
            source,
            tokens: &lexed.tokens,
            position: 0,
            ast,
            balance,
            reporter: Reporter::new(lexed.diagnostics.clone()),
            instruction_stack: Vec::new(),
            operator_stack: Vec::new(),
            declared_names,
            current_function: Span::default(),
            early_returns: Vec::new(),
            globals_end: 0,
            default_head: None,
            tokens_end: lexed.tokens.len() - 1,
            declaration_point: InsertionPoint::default(),
            late_locals: Vec::new(),
            keywords_as_names: FxHashMap::default(),
            depth: 0,
        }
    }

    pub fn finish(mut self) -> (Ast, Diagnostics) {
        self.report_keywords_as_names();
        self.ast.nodes.shrink_to_fit();
        (self.ast, self.reporter.diagnostics)
    }

    pub fn peek_token(&self, count: usize) -> &'a Token {
        &self.tokens[(self.position + count).min(self.tokens.len() - 1)]
    }

    pub fn token(&self) -> &'a Token {
        &self.tokens[self.position]
    }

    pub fn kind(&self) -> TokenKind {
        self.token().kind
    }

    pub fn peek(&self, count: usize) -> TokenKind {
        self.peek_token(count).kind
    }

    /// The kind of the token just read.
    pub fn previous_kind(&self) -> TokenKind {
        self.position.checked_sub(1).map_or(TokenKind::End, |index| self.tokens[index].kind)
    }

    pub fn keyword(&self) -> Option<K> {
        if let TokenKind::Keyword(keyword) = self.kind() { Some(keyword) } else { None }
    }

    pub fn at(&self, kind: impl Into<TokenKind>) -> bool {
        self.kind() == kind.into()
    }

    /// The span of the token just read.
    pub fn previous_span(&self) -> Span {
        self.position.checked_sub(1).map_or(Span::default(), |index| self.tokens[index].span)
    }

    /// The span from the start of `start` to the end of the token just read.
    pub fn span_since(&self, start: Span) -> Span {
        Span::new(start.start, self.previous_span().end.max(start.start))
    }

    pub fn starts_line(&self) -> bool {
        self.token().starts_line
    }

    /// Consumes a token, without reporting it if it is a lookalike.
    pub fn skip(&mut self) -> Span {
        let span = self.token().span;
        self.position = (self.position + 1).min(self.tokens.len() - 1);
        span
    }

    /// Skips the token if it is of this kind, and returns whether it was.
    pub fn skip_if(&mut self, kind: impl Into<TokenKind>) -> bool {
        let found = self.at(kind);
        if found {
            self.skip();
        }
        found
    }

    /// Consumes a token, and reports it if it is a lookalike.
    pub fn bump(&mut self) -> Span {
        self.bump_for(self.token().span)
    }

    /// Consumes a word of the construct that starts at a span. Its lookalikes are grouped: if `si`,
    /// `alors` and `fin` are all French, that is one error.
    pub fn bump_for(&mut self, construct: Span) -> Span {
        if let Some(lookalike) = self.token().lookalike {
            self.report_lookalike(lookalike, construct);
        }
        self.skip()
    }

    /// Bumps the token if it is of this kind, and returns whether it was.
    pub fn eat(&mut self, kind: impl Into<TokenKind>) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    /// Jumps to the end of the text, and marks the tree as partial.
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
            TokenKind::End => return true,
            TokenKind::Keyword(By | Compute | Declare | Done | Else | If | Import) => true,
            TokenKind::Keyword(Next | Return | Set | Skip | When | While) => true,
            _ => false,
        };
        let is_doubtful = self.token().lookalike.is_some() && !self.starts_line();
        (starts && !is_doubtful) || (self.starts_line() && self.at_declaration())
    }

    /// Skips the rest of a broken construct, up to a boundary or one of these tokens.
    pub fn skip_to(&mut self, stops: &[TokenKind]) {
        while !self.at_boundary() && !stops.contains(&self.kind()) {
            self.skip();
        }
    }

    /// The tokens from here on, as far as it is worth looking to understand a mistake.
    pub fn lookahead(&self) -> impl Iterator<Item = &'a Token> + Clone + use<'a> {
        const MAX_LOOKAHEAD: usize = 200;
        self.tokens[self.position..].iter().take(MAX_LOOKAHEAD)
    }

    /// Parses something inside a block or brackets, within the limit on nesting.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        if self.depth > limits::NESTING && !self.at(TokenKind::End) {
            self.too_deep();
        }
        let result = read(self);
        self.depth -= 1;
        result
    }

    #[cold]
    fn too_deep(&mut self) {
        self.end_recovery();
        self.report(
            Diagnostic::new(Code::TooDeep, self.previous_span()).with("limit", limits::NESTING),
        );
        self.give_up();
    }
}
