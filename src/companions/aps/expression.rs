//! The parser's rules for expressions and types.

use super::codes::*;
use super::lexicon::{COMMANDS, TYPES, is_name};
use super::parser::Parser;
use super::primitive::Primitive;
use super::tree::{Body, Expression, ExpressionKind, Routine};
use super::types::Type;
use crate::companions::codes;
use crate::companions::ids::Id;
use crate::companions::lexer::{Token, TokenKind};
use crate::diagnostic::Diagnostic;
use crate::i18n::msg;
use crate::source::Span;
use crate::syntax::closest_match;

impl Parser<'_> {
    pub fn at_expression(&self) -> bool {
        let token = self.cursor.token;
        matches!(token.text, "(" | "[" | "true" | "false")
            || token.kind == TokenKind::Number
            || is_name(token)
    }

    /// Parses a command's one expression. Here `f 1` can only be an application without its
    /// parentheses.
    pub fn operand(&mut self) -> Option<Id<Expression>> {
        let first = self.cursor.token;
        let expression = self.expression()?;
        let goes_on = |parser: &Self| parser.at_expression() && !parser.cursor.at("[");
        let is_command = closest_match(self.cursor.token.text, COMMANDS).is_some();
        if !is_name(first) || !goes_on(self) || is_command {
            return Some(expression);
        }
        let is_like_a_call = self.cursor.at("(") && self.cursor.token.span.start == first.span.end;
        let problem = Diagnostic::new(MISSING_PARENTHESES, first.span);
        let problem = problem.with("name", codes::shortened(first.text));
        if is_like_a_call {
            return self.fail(problem);
        }
        while goes_on(self) {
            self.expression()?;
        }
        self.fail(problem.with_parentheses(first.span.to(self.cursor.previous.span)))
    }

    pub fn expression(&mut self) -> Option<Id<Expression>> {
        let token = self.cursor.token;
        let kind = match token.text {
            "(" => self.nested(Self::parenthesised)?,
            "[" => self.nested(Self::abstraction)?,
            "true" | "false" => ExpressionKind::Bool(self.bump().text == "true"),
            _ if token.kind == TokenKind::Number => {
                ExpressionKind::Number(self.cursor.number(msg!("aps-an-expression"))?)
            }
            _ if is_name(token) => return self.name_expression(),
            sign if Primitive::from_operator(sign).is_some() => return self.report_operator(),
            _ => return self.expected(msg!("aps-an-expression")),
        };
        let span = token.span.to(self.cursor.previous.span);
        Some(self.tree.expressions.add(Expression { kind, span }))
    }

    pub fn name_expression(&mut self) -> Option<Id<Expression>> {
        let span = self.name()?;
        Some(self.tree.expressions.add(Expression { kind: ExpressionKind::Name, span }))
    }

    /// Reports the `+` of `(+ 1 2)` or of `1 + 2`.
    pub fn report_operator<T>(&mut self) -> Option<T> {
        let Token { text, span, .. } = self.cursor.token;
        let name = Primitive::from_operator(text).map_or("", Primitive::name);
        let problem = Diagnostic::new(OPERATOR, span).with("found", text).with("name", name);
        let is_prefix =
            self.cursor.previous.text == "(" && self.cursor.peek().span.start > span.end;
        self.fail(if is_prefix { problem.with_replacement(span, name) } else { problem })
    }

    /// `(if b 1 0)`, `(f 1 2)`
    fn parenthesised(&mut self) -> Option<ExpressionKind> {
        let open = self.bump().span;
        if self.cursor.at("IF") {
            let span = self.cursor.token.span;
            return self.fail(Diagnostic::new(TWO_IFS, span).with_replacement(span, "if"));
        }
        if self.cursor.eat("if") {
            let parts = [self.expression()?, self.expression()?, self.expression()?];
            self.close(open)?;
            return Some(ExpressionKind::If(parts));
        }
        let mut operands = vec![self.expression()?];
        while self.at_expression() && !self.at_block() {
            operands.push(self.expression()?);
        }
        let span = open.to(self.close(open)?);
        if let [only] = operands[..] {
            let inner = self.tree.source.slice(self.tree.expressions[only].span);
            let message = msg!("aps-lone-parentheses");
            let problem = Diagnostic { message, ..Diagnostic::new(NO_ARGUMENTS, span) };
            let is_short = !inner.contains(char::is_whitespace);
            self.cursor.report(if is_short {
                problem.with_replacement(span, inner)
            } else {
                problem
            });
        }
        Some(ExpressionKind::Application(self.tree.operands.add_all(operands)))
    }

    pub fn at_block(&self) -> bool {
        self.cursor.at("[") && COMMANDS.contains(&self.cursor.peek().text)
    }

    fn close(&mut self, open: Span) -> Option<Span> {
        let problem = self.cursor.expected(codes::quoted(")"));
        match self.cursor.token.text {
            ")" => Some(self.bump().span),
            ";" | "]" | "" => self.fail(self.unclosed(open, ")")),
            _ if self.at_command() || self.at_block() => self.fail(self.unclosed(open, ")")),
            "," => self.fail(problem.with_replacement(self.cursor.token.span, " ")),
            sign if Primitive::from_operator(sign).is_some() => self.report_operator(),
            _ => self.fail(problem),
        }
    }

    /// `[x:int] (add x 1)`
    fn abstraction(&mut self) -> Option<ExpressionKind> {
        if self.at_block() {
            return self.expected(msg!("aps-an-expression"));
        }
        let start = self.cursor.token.span;
        let parameters = self.parameters()?;
        let body = Body::Expression(self.expression()?);
        let span = start.to(self.cursor.previous.span);
        let routine = Routine { name: None, parameters, self_binding: None, body, span };
        Some(ExpressionKind::Abstraction(self.tree.routines.add(routine)))
    }

    /// Parses a whole type, after which `*` or `->` can only come from an arrow without its
    /// parentheses.
    pub fn ty(&mut self) -> Option<Type> {
        let start = self.cursor.token.span;
        let ty = self.type_part()?;
        if !self.cursor.at("*") && !self.cursor.at("->") {
            return Some(ty);
        }
        let ty = self.arrow_after(ty)?;
        let span = start.to(self.cursor.previous.span);
        let problem = Diagnostic::new(MISSING_PARENTHESES, span).with_parentheses(span);
        self.cursor.report(Diagnostic { message: msg!("aps-bare-arrow"), ..problem });
        Some(ty)
    }

    /// `int`, `(int * int -> bool)`
    fn type_part(&mut self) -> Option<Type> {
        let Token { text, span, .. } = self.cursor.token;
        if text == "vec" {
            return self.report_later_level(self.cursor.token);
        } else if text == "(" {
            return self.nested(|parser| {
                parser.bump();
                let first = parser.type_part()?;
                let ty = parser.arrow_after(first)?;
                parser.close(span).map(|_| ty)
            });
        }
        let meant = match text {
            _ if TYPES.contains(&text) => Some(text),
            "integer" | "entier" => Some("int"),
            "boolean" | "booleen" => Some("bool"),
            _ => closest_match(text, TYPES),
        };
        let Some(meant) = meant else { return self.expected(msg!("aps-a-type")) };
        if meant != text {
            self.cursor.report(codes::misspelt(text, meant, span));
        }
        self.bump();
        Type::named(meant)
    }

    fn arrow_after(&mut self, first: Type) -> Option<Type> {
        let mut parameters = vec![first];
        while self.cursor.eat("*") {
            parameters.push(self.type_part()?);
        }
        if !self.cursor.eat("->") {
            return self.expected(msg!("aps-star-or-arrow"));
        }
        let result = self.type_part()?;
        Some(self.tree.types.arrow(parameters, result))
    }
}
