//! The parser's rules for statements. After a mistake, reading goes on at the block's next statement.

use super::codes::*;
use super::lexer::{Token, TokenKind};
use super::parser::{Parser, foreign_syntax, unclosed};
use super::primitive::Primitive;
use super::tree::*;
use crate::companions::codes::{self, quoted};
use crate::companions::ids::Id;
use crate::diagnostic::Diagnostic;
use crate::i18n::msg;
use crate::source::{Span, TextEdit};
use crate::syntax::closest_match;

const STATEMENT_KEYWORDS: [&str; 5] = ["si", "sinon", "tq", "boucle", "retour"];

/// What other languages say for a keyword.
const SYNONYMS: [(&str, &str); 12] = [
    ("if", "si"),
    ("else", "sinon"),
    ("while", "tq"),
    ("tantque", "tq"),
    ("tant_que", "tq"),
    ("do", "boucle"),
    ("return", "retour"),
    ("retourner", "retour"),
    ("renvoyer", "retour"),
    ("def", "fn"),
    ("function", "fn"),
    ("fonction", "fn"),
];

fn is_assignment(sign: &str) -> bool {
    matches!(sign, "=" | ":=" | "++" | "--" | "+=" | "-=" | "*=" | "/=" | "%=")
}

impl Parser<'_> {
    /// Parses statements up to the block's `}`, or to the end of the text.
    pub fn statements(&mut self) -> Block {
        let braces = self.braces;
        let mut statements = Vec::new();
        while !(self.at_end() || (self.at("}") && braces > 0)) {
            let start = self.token.span;
            self.suppresses_errors &= self.follows_stray();
            let kind = self.statement();
            let extent = self.span_since(start).into();
            statements.extend(kind.map(|kind| Statement { kind, extent }));
            if kind.and_then(|_| self.end_of_statement()).is_none() {
                self.skip_to_statement(start, braces);
            }
        }
        self.nodes.statements.add_all(statements)
    }

    /// Whether a character that was reported stands before the token, on its line.
    fn follows_stray(&self) -> bool {
        let gap = self.source.slice(Span::new(self.previous.span.end, self.token.span.start));
        !gap.rsplit('\n').next().unwrap_or_default().trim().is_empty()
    }

    fn end_of_statement(&mut self) -> Option<()> {
        let Token { text, span, starts_line, .. } = self.token;
        match text {
            _ if starts_line => Some(()),
            "" | "}" => Some(()),
            ";" => {
                self.bump();
                let problem = Diagnostic::new(ONE_PER_LINE, span);
                let is_last = self.token.starts_line || self.at("}") || self.at_end();
                self.report(if is_last {
                    problem.with_removal()
                } else {
                    self.with_line_break_fix(problem, span)
                });
                Some(())
            }
            ")" => {
                self.fail(codes::expected(msg!("companion-end-of-line"), text, span).with_removal())
            }
            _ if self.at_statement() => {
                let gap = Span::new(self.previous.span.end, span.start);
                self.report(self.with_line_break_fix(Diagnostic::new(ONE_PER_LINE, span), gap));
                Some(())
            }
            _ => self.expected(msg!("companion-end-of-line")),
        }
    }

    fn with_line_break_fix(&self, problem: Diagnostic, from: Span) -> Diagnostic {
        let gap = Span::new(from.start, self.token.span.start);
        let line_end = format!("\n{}", self.source.indentation_at(gap.start));
        problem.with_fix(msg!("fr-fix-new-line"), [TextEdit::replace(gap, line_end)])
    }

    fn at_statement(&self) -> bool {
        let next = self.peek().text;
        (STATEMENT_KEYWORDS.contains(&self.token.text) && !self.at("sinon"))
            || (self.token.kind == TokenKind::Word && (is_assignment(next) || next == "("))
    }

    fn skip_to_statement(&mut self, start: Span, braces: usize) {
        self.has_skipped = true;
        if self.token.span == start {
            self.bump();
        }
        while !self.at_end() {
            let is_next = self.token.starts_line && self.at_statement();
            if self.braces <= braces && (is_next || (self.at("}") && braces > 0)) {
                break;
            }
            self.bump();
        }
    }

    fn statement(&mut self) -> Option<StatementKind> {
        self.statement_count += 1;
        self.check_tree_size()?;
        self.correct_keyword();
        let Token { kind, text, span, .. } = self.token;
        let next = self.peek();
        let is_word = matches!(kind, TokenKind::Word | TokenKind::Keyword);
        match text {
            _ if is_word
                && is_assignment(next.text)
                && (kind == TokenKind::Word || next.text == "=") =>
            {
                self.assignment()
            }
            "si" => self.if_statement(),
            "sinon" if self.has_skipped => None,
            "sinon" => self.fail(Diagnostic::new(STRAY_SINON, span)),
            "tq" => {
                self.branch().map(|branch| StatementKind::While(self.nodes.branches.add(branch)))
            }
            "boucle" => self.repeat(),
            "retour" => {
                self.bump();
                let is_bare =
                    !self.continues_statement() || matches!(self.token.text, "}" | ";" | "");
                Some(StatementKind::Return(if is_bare { None } else { Some(self.expression()?) }))
            }
            "fn" if next.kind == TokenKind::Word => self.named_function(),
            "fn" | "(" => self.call(),
            _ if kind == TokenKind::Word => self.call(),
            "}" if self.has_skipped => None,
            "}" => self.fail(codes::expected(msg!("fr-a-statement"), text, span).with_removal()),
            _ if self.operator().is_some() && !self.previous.text.is_empty() => {
                self.fail(Diagnostic::new(LINE_START, span).with("found", text))
            }
            _ => self.fail(codes::expected(msg!("fr-a-statement"), text, span)),
        }
    }

    /// Reads `If`, `Si` or `retuor` as the keyword, unless it can be a name of the program's own.
    fn correct_keyword(&mut self) {
        let word = self.token.text;
        if self.token.kind != TokenKind::Word || self.names.contains_key(word) {
            return;
        }
        let next = self.peek();
        let lower = word.to_ascii_lowercase();
        let synonym = SYNONYMS.iter().find(|(synonym, _)| *synonym == lower);
        let is_like_a_name = next.starts_line || matches!(next.text, "(" | "}" | "");
        let near = || {
            closest_match(word, STATEMENT_KEYWORDS).filter(|near| !is_like_a_name || *near == lower)
        };
        if !is_assignment(next.text)
            && let Some(meant) = synonym.map(|(_, meant)| *meant).or_else(near)
        {
            self.read_as(meant);
        }
    }

    /// `x = 1`, `x += 2`, `x++`
    fn assignment(&mut self) -> Option<StatementKind> {
        let target = self.token.span;
        let name = self.name()?;
        if self.at(":=") {
            self.read_as("=");
        }
        let Token { text: sign, span, .. } = self.bump();
        let Some(primitive) = Primitive::from_operator(&sign[..1]) else {
            self.nodes.names[name].last_set = Some(target.into());
            let value = self.expression()?;
            if let ExpressionKind::Function(function) = self.nodes.expressions[value].kind {
                self.nodes.functions[function].name = Some(name);
            }
            return Some(StatementKind::Assign(name, value, span.into()));
        };
        let variable = self.add(ExpressionKind::Name(name), target);
        let operand = match sign {
            "++" | "--" => self.add(ExpressionKind::One, span),
            _ => self.expression()?,
        };
        let links = self.nodes.links.add_all([link(Operator::Strict(primitive), span, operand)]);
        let value = self.add(ExpressionKind::Chain(variable, links), self.span_since(target));
        Some(StatementKind::Update(name, value, span.into()))
    }

    /// Parses a call statement such as `f(1)`. The grammar also lets a name stand alone.
    fn call(&mut self) -> Option<StatementKind> {
        let call = self.calls()?;
        let Expression { kind, extent } = self.nodes.expressions[call];
        if self.at("==") && matches!(kind, ExpressionKind::Name(_)) && self.continues_statement() {
            return self.fail(foreign_syntax("==", "=", self.token.span));
        }
        let is_lone = matches!(kind, ExpressionKind::Calls(..) | ExpressionKind::Name(_));
        if is_lone && !(self.continues_statement() && self.operator().is_some()) {
            return Some(StatementKind::Evaluate(call));
        }
        let message = msg!("fr-lone-value");
        self.fail(Diagnostic { message, ..Diagnostic::new(codes::EXPECTED, extent.span()) })
    }

    /// Reports `fn f(x: Entier) { … }`, which is other languages' syntax.
    fn named_function<T>(&mut self) -> Option<T> {
        let keyword = self.bump().span;
        let name = self.bump();
        let span = keyword.to(name.span);
        let meant = format!("{} = fn", codes::shortened(name.text));
        self.fail(
            Diagnostic::new(NAMED_FUNCTION, span)
                .with("meant", &*meant)
                .with_replacement(span, &meant),
        )
    }

    /// `si a { … } sinon si b { … } sinon { … }`
    fn if_statement(&mut self) -> Option<StatementKind> {
        let mut branches = vec![self.branch()?];
        let mut otherwise = None;
        while otherwise.is_none() {
            if self.at("else") && matches!(self.peek().text, "{" | "if" | "si") {
                self.read_as("sinon");
            }
            if !self.eat("sinon") {
                break;
            }
            self.correct_keyword();
            match self.at("si") {
                true => branches.push(self.branch()?),
                false => otherwise = Some(self.block()?),
            }
        }
        Some(StatementKind::If(self.nodes.branches.add_all(branches), otherwise))
    }

    /// Parses a keyword, a condition and a block.
    fn branch(&mut self) -> Option<Branch> {
        let keyword = self.bump().span.into();
        let condition = self.ignoring_line_ends(true, Self::expression)?;
        Some(Branch { keyword, condition, body: self.block()? })
    }

    /// `boucle { … } tq x < 3`
    fn repeat(&mut self) -> Option<StatementKind> {
        self.bump();
        let body = self.block()?;
        self.correct_keyword();
        if !self.at("tq") {
            return self.expected(quoted("tq"));
        }
        let branch =
            Branch { keyword: self.bump().span.into(), condition: self.expression()?, body };
        Some(StatementKind::Repeat(self.nodes.branches.add(branch)))
    }

    pub fn block(&mut self) -> Option<Block> {
        if !self.at("{") {
            return self.expected(quoted("{"));
        }
        self.nested(|parser| {
            let open = parser.bump().span;
            let body = parser.ignoring_line_ends(false, Self::statements);
            parser.close_block(open).map(|()| body)
        })
    }

    fn close_block(&mut self, open: Span) -> Option<()> {
        let indentation = |span: Span| self.source.indentation_at(span.start).len();
        if self.at("}") {
            let is_in_doubt = self.token.starts_line && self.suspect_brace.is_none();
            if is_in_doubt && indentation(self.token.span) < indentation(open) {
                self.suspect_brace = Some(open);
            }
            self.bump();
            return Some(());
        }
        if !std::mem::replace(&mut self.has_skipped, true) {
            let closer = format!("\n{}}}", self.source.indentation_at(open.start));
            self.diagnostics.push(match self.suspect_brace {
                Some(suspect) => unclosed(suspect, "{", "}"),
                None => unclosed(open, "{", "}").with_insertion(self.previous.span.end, &closer),
            });
        }
        None
    }

    pub fn add(&mut self, kind: ExpressionKind, span: Span) -> Id<Expression> {
        self.nodes.expressions.add(Expression { kind, extent: span.into() })
    }
}

pub fn link(operator: Operator, sign: Span, operand: Id<Expression>) -> ChainLink {
    ChainLink { operator, start: sign.start as u32, width: sign.range().len() as u8, operand }
}
