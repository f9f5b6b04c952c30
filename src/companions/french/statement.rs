//! The parser's rules for statements. After a mistake, reading goes on at the block's next statement.

use super::codes::*;
use super::lexer::{Kind, Token};
use super::parser::{Parser, foreign, unclosed};
use super::primitive::Primitive;
use super::tree::*;
use crate::companions::arena::Id;
use crate::companions::codes::{self, quoted};
use crate::diagnostic::Diagnostic;
use crate::source::{Span, TextEdit};
use crate::syntax::nearest;
use crate::words::msg;

const STARTERS: [&str; 5] = ["si", "sinon", "tq", "boucle", "retour"];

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
    /// Up to the block's `}`, or to the end.
    pub fn statements(&mut self) -> Block {
        let (braces, mut statements) = (self.braces, Vec::new());
        while !(self.at_end() || (self.at("}") && braces > 0)) {
            let start = self.token.span;
            self.is_muted &= self.follows_stray();
            let kind = self.statement();
            let extent = self.since(start).into();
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
                    problem.removing()
                } else {
                    self.on_next_line(problem, span)
                });
                Some(())
            }
            ")" => self.fail(codes::expected(msg!("companion-end-of-line"), text, span).removing()),
            _ if self.at_statement() => {
                let gap = Span::new(self.previous.span.end, span.start);
                self.report(self.on_next_line(Diagnostic::new(ONE_PER_LINE, span), gap));
                Some(())
            }
            _ => self.expected(msg!("companion-end-of-line")),
        }
    }

    fn on_next_line(&self, problem: Diagnostic, from: Span) -> Diagnostic {
        let gap = Span::new(from.start, self.token.span.start);
        let line_end = format!("\n{}", self.source.indentation_at(gap.start));
        problem.with_fix(msg!("fr-fix-new-line"), [TextEdit::replace(gap, line_end)])
    }

    fn at_statement(&self) -> bool {
        let next = self.peek().text;
        (STARTERS.contains(&self.token.text) && !self.at("sinon"))
            || (self.token.kind == Kind::Word && (is_assignment(next) || next == "("))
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
        self.weigh()?;
        self.correct_keyword();
        let Token { kind, text, span, .. } = self.token;
        let next = self.peek();
        let is_word = matches!(kind, Kind::Word | Kind::Keyword);
        match text {
            _ if is_word
                && is_assignment(next.text)
                && (kind == Kind::Word || next.text == "=") =>
            {
                self.assignment()
            }
            "si" => self.alternative(),
            "sinon" if self.has_skipped => None,
            "sinon" => self.fail(Diagnostic::new(STRAY_SINON, span)),
            "tq" => {
                self.branch().map(|branch| StatementKind::While(self.nodes.branches.add(branch)))
            }
            "boucle" => self.repeat(),
            "retour" => {
                self.bump();
                let is_bare = !self.goes_on() || matches!(self.token.text, "}" | ";" | "");
                Some(StatementKind::Return(if is_bare { None } else { Some(self.expression()?) }))
            }
            "fn" if next.kind == Kind::Word => self.named_function(),
            "fn" | "(" => self.call(),
            _ if kind == Kind::Word => self.call(),
            "}" if self.has_skipped => None,
            "}" => self.fail(codes::expected(msg!("fr-a-statement"), text, span).removing()),
            _ if self.operator().is_some() && !self.previous.text.is_empty() => {
                self.fail(Diagnostic::new(LINE_START, span).with("found", text))
            }
            _ => self.fail(codes::expected(msg!("fr-a-statement"), text, span)),
        }
    }

    /// Reads `If`, `Si` or `retuor` as the keyword, unless it can be a name of the program's own.
    fn correct_keyword(&mut self) {
        let word = self.token.text;
        if self.token.kind != Kind::Word || self.names.contains_key(word) {
            return;
        }
        let (next, lower) = (self.peek(), word.to_ascii_lowercase());
        let synonym = SYNONYMS.iter().find(|(synonym, _)| *synonym == lower);
        let is_like_a_name = next.starts_line || matches!(next.text, "(" | "}" | "");
        let near = || nearest(word, STARTERS).filter(|near| !is_like_a_name || *near == lower);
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
        let Some(primitive) = Primitive::of_sign(&sign[..1]) else {
            self.nodes.names[name].last_set = Some(target.into());
            let value = self.expression()?;
            if let Form::Function(function) = self.nodes.expressions[value].form {
                self.nodes.functions[function].name = Some(name);
            }
            return Some(StatementKind::Assign(name, value, span.into()));
        };
        let variable = self.add(Form::Name(name), target);
        let operand = match sign {
            "++" | "--" => self.add(Form::One, span),
            _ => self.expression()?,
        };
        let links = self.nodes.links.add_all([link(Operator::Strict(primitive), span, operand)]);
        let value = self.add(Form::Chain(variable, links), self.since(target));
        Some(StatementKind::Update(name, value, span.into()))
    }

    /// `f(1)`. The grammar also lets a name stand alone.
    fn call(&mut self) -> Option<StatementKind> {
        let call = self.calls()?;
        let Expression { form, extent } = self.nodes.expressions[call];
        if self.at("==") && matches!(form, Form::Name(_)) && self.goes_on() {
            return self.fail(foreign("==", "=", self.token.span));
        }
        let is_lone = matches!(form, Form::Calls(..) | Form::Name(_));
        if is_lone && !(self.goes_on() && self.operator().is_some()) {
            return Some(StatementKind::Evaluate(call));
        }
        let message = msg!("fr-lone-value");
        self.fail(Diagnostic { message, ..Diagnostic::new(codes::EXPECTED, extent.span()) })
    }

    /// `fn f(x: Entier) { … }`, as other languages have it.
    fn named_function<T>(&mut self) -> Option<T> {
        let (keyword, name) = (self.bump().span, self.bump());
        let (span, meant) =
            (keyword.to(name.span), format!("{} = fn", codes::shortened(name.text)));
        self.fail(
            Diagnostic::new(NAMED_FUNCTION, span).with("meant", &*meant).replacing(span, &meant),
        )
    }

    /// `si a { … } sinon si b { … } sinon { … }`
    fn alternative(&mut self) -> Option<StatementKind> {
        let (mut branches, mut otherwise) = (vec![self.branch()?], None);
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

    /// A keyword, a condition and a block.
    fn branch(&mut self) -> Option<Branch> {
        let keyword = self.bump().span.into();
        let condition = self.with_open(true, Self::expression)?;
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
            let body = parser.with_open(false, Self::statements);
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
                None => unclosed(open, "{", "}").inserting(self.previous.span.end, &closer),
            });
        }
        None
    }

    pub fn add(&mut self, form: Form, span: Span) -> Id<Expression> {
        self.nodes.expressions.add(Expression { form, extent: span.into() })
    }
}

pub fn link(operator: Operator, sign: Span, operand: Id<Expression>) -> Link {
    Link { operator, at: sign.start as u32, width: sign.range().len() as u8, operand }
}
