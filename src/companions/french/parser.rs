//! The parser's state and token handling. Its rules are in `statement` and `expression`.
//!
//! A line's end only counts where a statement may end. Anywhere else it is white space.

use std::collections::HashMap;

use super::codes::*;
use super::lexer::{self, Token, TokenKind};
use super::tree::{Constant, Name, Nodes, Tree};
use super::types::TypeTable;
use crate::companions::codes::{self, shortened};
use crate::companions::ids::Id;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::i18n::{Message, msg};
use crate::language::limits::NESTING;
use crate::source::{Source, Span};

/// The limit on [`Nodes::estimated_size`]. Only the densest texts of many megabytes exceed it, and
/// they would take over a gigabyte.
const MAX_TREE_SIZE: usize = 17_000_000;

/// The recursive-descent parser. A rule returns None once it has reported a mistake that it cannot
/// read past.
pub struct Parser<'a> {
    pub source: &'a Source,
    pub token: Token<'a>,
    pub previous: Token<'a>,
    pub nodes: Nodes,
    pub types: TypeTable,
    pub names: HashMap<&'a str, Id<Name>>,
    pub constants: HashMap<&'a str, Id<Constant>>,
    pub diagnostics: Diagnostics,
    /// Whether line ends are white space: in parentheses or before a block, where no statement can
    /// end.
    pub ignores_line_ends: bool,
    /// How many `{` have been taken and not closed.
    pub braces: usize,
    /// The first `{` whose `}` is indented less than its own line.
    pub suspect_brace: Option<Span>,
    /// Whether error recovery has skipped text, so that a brace too many or too few may be no
    /// mistake of its own.
    pub has_skipped: bool,
    /// Whether this statement's line already has an error, so that further ones are dropped.
    pub suppresses_errors: bool,
    /// How many statements have been started. Those of an open block are not yet among the nodes.
    pub statement_count: usize,
    nesting: usize,
}

pub fn parse(source: &Source) -> (Tree, TypeTable, Diagnostics) {
    let token = Token { kind: TokenKind::End, text: "", span: Span::at(0), starts_line: true };
    let mut parser = Parser {
        source,
        token,
        previous: token,
        nodes: Nodes::default(),
        types: TypeTable::for_text(source.text().len()),
        names: HashMap::new(),
        constants: HashMap::new(),
        diagnostics: Diagnostics::default(),
        ignores_line_ends: false,
        braces: 0,
        suspect_brace: None,
        has_skipped: false,
        suppresses_errors: false,
        statement_count: 0,
        nesting: 0,
    };
    parser.bump();
    let body = parser.statements();
    let mut nodes = parser.nodes;
    nodes.shrink_to_fit();
    (Tree { source: source.clone(), body, nodes }, parser.types, parser.diagnostics)
}

impl<'a> Parser<'a> {
    /// Consumes the current token and returns it. Skips comments, and reports stray characters.
    pub fn bump(&mut self) -> Token<'a> {
        self.previous = self.token;
        match self.token.text {
            "{" => self.braces += 1,
            "}" => self.braces = self.braces.saturating_sub(1),
            _ => {}
        }
        let text = self.source.text();
        let mut starts_line = false;
        loop {
            let offset = if self.diagnostics.is_full() { text.len() } else { self.token.span.end };
            self.token = lexer::token(text, offset);
            starts_line |= self.token.starts_line;
            self.token.starts_line = starts_line;
            let Token { kind, text, span, .. } = self.token;
            match kind {
                TokenKind::Comment if text.starts_with('#') => {}
                TokenKind::Comment => {
                    let slashes = Span::new(span.start, span.start + 2);
                    self.diagnostics.push(foreign_syntax("//", "#", slashes));
                }
                TokenKind::Stray => self.report_stray(),
                _ => return self.previous,
            }
        }
    }

    fn report_stray(&mut self) {
        let Token { text, span, starts_line, .. } = self.token;
        self.suppresses_errors &= !starts_line;
        self.report(match text {
            "'" | "’" => Diagnostic { fix: None, ..foreign_syntax(text, "\"", span) },
            _ => codes::stray_character(text, span),
        });
    }

    pub fn peek(&self) -> Token<'a> {
        lexer::token(self.source.text(), self.token.span.end)
    }

    pub fn at(&self, text: &str) -> bool {
        self.token.text == text
    }

    pub fn at_end(&self) -> bool {
        self.token.kind == TokenKind::End
    }

    /// Whether the token belongs with what came before.
    pub fn continues_statement(&self) -> bool {
        self.ignores_line_ends || !self.token.starts_line
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            self.bump();
        }
        found
    }

    pub fn span_since(&self, start: Span) -> Span {
        start.to(self.previous.span)
    }

    pub fn ignoring_line_ends<T>(
        &mut self,
        ignores_line_ends: bool,
        rule: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let ignored_line_ends = std::mem::replace(&mut self.ignores_line_ends, ignores_line_ends);
        let result = rule(self);
        self.ignores_line_ends = ignored_line_ends;
        result
    }

    /// Stops parsing with an error if the tree has grown too large. Called before each statement
    /// and each operand.
    pub fn check_tree_size(&mut self) -> Option<()> {
        if self.nodes.estimated_size() + 2 * self.statement_count <= MAX_TREE_SIZE {
            return Some(());
        }
        let problem = Diagnostic::new(TOO_INTRICATE, self.token.span);
        self.abandon(Diagnostic { message: msg!("fr-too-large"), ..problem })
    }

    /// Gives up on the rest of the text.
    fn abandon<T>(&mut self, problem: Diagnostic) -> Option<T> {
        self.diagnostics.push(problem);
        self.token = lexer::token(self.source.text(), self.source.text().len());
        self.has_skipped = true;
        self.suppresses_errors = true;
        None
    }

    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.nesting == NESTING {
            return self.abandon(codes::too_deep(self.token.span));
        }
        self.nesting += 1;
        let result = rule(self);
        self.nesting -= 1;
        result
    }

    /// Parses a list such as `(a, b)`, from its `(` on.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        self.parenthesised(msg!("fr-comma-or-parenthesis"), |parser| {
            let mut items = Vec::new();
            while if items.is_empty() { !parser.at(")") } else { parser.eat(",") } {
                items.push(item(parser)?);
            }
            Some(items)
        })
    }

    pub fn parenthesised<T>(
        &mut self,
        expected: Message,
        inside: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        self.nested(|parser| {
            let open = parser.bump().span;
            let result = parser.ignoring_line_ends(true, inside)?;
            if parser.eat(")") {
                Some(result)
            } else if parser.token.starts_line || matches!(parser.token.text, "{" | "}" | "") {
                let problem =
                    unclosed(open, "(", ")").with_insertion(parser.previous.span.end, ")");
                parser.fail(problem)
            } else {
                parser.expected(expected)
            }
        })
    }

    pub fn name(&mut self) -> Option<Id<Name>> {
        let Token { kind, text, span, .. } = self.token;
        if kind != TokenKind::Word && kind != TokenKind::Keyword {
            return self.expected(msg!("fr-a-name"));
        }
        let name = *self.names.entry(text).or_insert_with(|| {
            let problem = || Diagnostic::new(BAD_NAME, span).with("name", shortened(text));
            if kind == TokenKind::Keyword {
                let message = msg!("fr-keyword-as-name", name = text);
                self.diagnostics.push(Diagnostic { message, ..problem() });
            } else if !lexer::is_name(text) {
                self.diagnostics.push(problem());
            }
            self.nodes.names.add(Name { first: span.into(), last_set: None })
        });
        self.bump();
        Some(name)
    }

    pub fn expected<T>(&mut self, what: Message) -> Option<T> {
        let is_cut_short = self.at_end() || self.token.starts_line;
        self.fail(match is_cut_short && !self.previous.text.is_empty() {
            true => codes::expected(what, self.token.text, self.previous.span),
            false => codes::expected(what, self.token.text, self.token.span),
        })
    }

    pub fn report(&mut self, problem: Diagnostic) {
        if !std::mem::replace(&mut self.suppresses_errors, true) {
            self.diagnostics.push(problem);
        }
    }

    pub fn fail<T>(&mut self, problem: Diagnostic) -> Option<T> {
        self.report(problem);
        None
    }

    /// Reports the token as another language's syntax, and reads it as the one that its author
    /// meant.
    pub fn read_as(&mut self, meant: &'static str) {
        let Token { text, span, .. } = self.token;
        self.diagnostics.push(foreign_syntax(text, meant, span));
        self.token = Token { kind: lexer::token(meant, 0).kind, text: meant, ..self.token };
    }
}

pub fn foreign_syntax(found: &str, meant: &str, span: Span) -> Diagnostic {
    Diagnostic::new(FOREIGN, span)
        .with("found", found)
        .with("meant", meant)
        .with_replacement(span, meant)
}

pub fn unclosed(open: Span, opener: &str, closer: &str) -> Diagnostic {
    Diagnostic::new(UNCLOSED, open).with("opener", opener).with("closer", closer)
}
