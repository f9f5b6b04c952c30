//! The parser's rules for expressions and types.

use std::collections::HashSet;

use super::codes::*;
use super::lexer::{self, Token, TokenKind};
use super::parser::{Parser, foreign_syntax};
use super::primitive::Primitive;
use super::statement::link;
use super::tree::*;
use super::types::{Signature, Type};
use crate::companions::codes::{self, quoted, shortened};
use crate::companions::ids::Id;
use crate::diagnostic::Diagnostic;
use crate::i18n::msg;
use crate::source::Span;
use crate::syntax::{closest_match, without_accents};

/// The precedence of a binary operator, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Or,
    And,
    Comparison,
    Sum,
    Product,
}

impl Precedence {
    fn of(operator: Operator) -> Self {
        use Primitive::*;
        match operator {
            Operator::ShortCircuit(true) => Self::Or,
            Operator::ShortCircuit(false) => Self::And,
            Operator::Strict(Add | Subtract) => Self::Sum,
            Operator::Strict(Multiply | Divide | Remainder) => Self::Product,
            Operator::Strict(_) => Self::Comparison,
        }
    }
}

impl Parser<'_> {
    pub fn expression(&mut self) -> Option<Id<Expression>> {
        self.binary_expression(None)
    }

    fn binary_expression(&mut self, bound: Option<Precedence>) -> Option<Id<Expression>> {
        let start = self.token.span;
        let mut left = self.signed()?;
        while let Some(precedence) =
            self.next_precedence()?.filter(|precedence| Some(*precedence) > bound)
        {
            let mut links = Vec::new();
            while self.next_precedence()? == Some(precedence) {
                if precedence == Precedence::Comparison && !links.is_empty() {
                    return self.fail(Diagnostic::new(CHAINED_COMPARISON, self.token.span));
                }
                let operator = self.operator()?;
                let sign = self.bump().span;
                links.push(link(operator, sign, self.binary_expression(Some(precedence))?));
            }
            let links = self.nodes.links.add_all(links);
            left = self.add(ExpressionKind::Chain(left, links), self.span_since(start));
        }
        Some(left)
    }

    pub fn operator(&self) -> Option<Operator> {
        match self.token.text {
            "ou" => Some(Operator::ShortCircuit(true)),
            "et" => Some(Operator::ShortCircuit(false)),
            sign => Primitive::from_operator(sign).map(Operator::Strict),
        }
    }

    /// The precedence of the operator that follows an operand, if one does. The outer None is a
    /// reported error.
    fn next_precedence(&mut self) -> Option<Option<Precedence>> {
        let Token { text, span, .. } = self.token;
        match text {
            _ if !self.continues_statement() => return Some(None),
            "!=" => self.read_as("<>"),
            "&&" | "and" => self.read_as("et"),
            "||" | "or" => self.read_as("ou"),
            "=" => {
                return self
                    .fail(Diagnostic::new(SINGLE_EQUALS, span).with_replacement(span, "=="));
            }
            "++" | "--" => return self.report_double_sign(),
            _ => {}
        }
        Some(self.operator().map(Precedence::of))
    }

    fn report_double_sign<T>(&mut self) -> Option<T> {
        let Token { text, span, .. } = self.token;
        let next = self.peek();
        let apart = format!("{0} {0}", &text[..1]);
        let problem = Diagnostic::new(DOUBLE_SIGN, span).with("found", text).with("meant", &*apart);
        let has_operand = !next.starts_line && (is_operand(next) || next.text == "(");
        self.fail(if has_operand { problem.with_replacement(span, &apart) } else { problem })
    }

    /// `-f(1)`
    fn signed(&mut self) -> Option<Id<Expression>> {
        let start = self.token.span;
        let mut minuses = Vec::new();
        while self.at("-") || self.at("+") {
            let sign = self.bump();
            minuses.extend((sign.text == "-").then_some(CompactSpan::from(sign.span)));
        }
        if self.token.span == start {
            return self.calls();
        }
        // The least integer has no opposite to be written with.
        let is_least = self.token.text.replace('_', "").parse() == Ok(i64::MIN.unsigned_abs());
        let operand = if is_least && minuses.pop().is_some() {
            let constant = self.nodes.constants.add(Constant::Integer(i64::MIN));
            let span = self.bump().span;
            self.add(ExpressionKind::Constant(constant), span)
        } else {
            self.calls()?
        };
        let minuses = self.nodes.minuses.add_all(minuses);
        Some(self.add(ExpressionKind::Signed(operand, minuses), self.span_since(start)))
    }

    /// `f(1, 2)(3)`
    pub fn calls(&mut self) -> Option<Id<Expression>> {
        let start = self.token.span;
        let callee = self.atom()?;
        let mut calls = Vec::new();
        while self.at("(") && self.continues_statement() {
            let open = self.token.span;
            let arguments = self.list(Self::expression)?;
            let arguments = self.nodes.arguments.add_all(arguments);
            calls.push(Call { parentheses: self.span_since(open).into(), arguments });
        }
        if calls.is_empty() {
            return Some(callee);
        }
        let calls = self.nodes.calls.add_all(calls);
        Some(self.add(ExpressionKind::Calls(callee, calls), self.span_since(start)))
    }

    fn atom(&mut self) -> Option<Id<Expression>> {
        self.check_tree_size()?;
        let Token { kind, text, span, .. } = self.token;
        let form = match (kind, text) {
            (_, "(") => return self.parenthesised(quoted(")"), Self::expression),
            (_, "fn") => ExpressionKind::Function(self.function()?),
            (_, "unit" | "vrai" | "faux")
            | (TokenKind::Integer | TokenKind::Float | TokenKind::Text, _) => {
                ExpressionKind::Constant(self.constant()?)
            }
            (_, "Unit" | "Vrai" | "Faux") => {
                return self.fail(foreign_syntax(text, &text.to_ascii_lowercase(), span));
            }
            (TokenKind::Word, _) => self.variable()?,
            (TokenKind::UnclosedText, _) => {
                self.bump();
                return self.fail(Diagnostic::new(UNCLOSED_TEXT, span));
            }
            (_, "++" | "--") => return self.report_double_sign(),
            (_, "!") => {
                return self
                    .fail(Diagnostic { fix: None, ..foreign_syntax("!", "non(…)", span) });
            }
            _ => return self.expected(msg!("fr-a-value")),
        };
        Some(self.add(form, self.span_since(span)))
    }

    fn variable(&mut self) -> Option<ExpressionKind> {
        let Token { text, span, .. } = self.token;
        let name = self.name()?;
        let lacks_parentheses = is_operand(self.token) && !self.token.starts_line;
        if lacks_parentheses && (Primitive::named(text).is_some() || text == "not") {
            let meant = if text == "not" { "non" } else { text };
            return self.fail(Diagnostic::new(CALL_PARENTHESES, span).with("name", meant));
        }
        Some(ExpressionKind::Name(name))
    }

    fn constant(&mut self) -> Option<Id<Constant>> {
        let Token { kind, text, span, .. } = self.bump();
        if let Some(known) = self.constants.get(text) {
            return Some(*known);
        }
        let digits = || format!("0{}", text.replace('_', ""));
        let constant = match kind {
            TokenKind::Integer => match digits().parse() {
                Ok(number) => Constant::Integer(number),
                Err(_) => return self.fail(codes::number_too_large(span)),
            },
            TokenKind::Float => {
                match digits().parse().ok().filter(|number: &f64| number.is_finite()) {
                    Some(number) => Constant::Float(number),
                    None => {
                        let message = msg!("fr-float-too-large");
                        return self.fail(Diagnostic { message, ..codes::number_too_large(span) });
                    }
                }
            }
            TokenKind::Text => Constant::Text(lexer::unquoted(text).into()),
            _ if text == "unit" => Constant::Unit,
            _ => Constant::Boolean(text == "vrai"),
        };
        Some(*self.constants.entry(text).or_insert(self.nodes.constants.add(constant)))
    }

    /// `fn(x: Entier) -> Entier { retour x }`
    fn function(&mut self) -> Option<Id<Function>> {
        let keyword = self.bump().span;
        let mut seen = HashSet::new();
        let parameters = match self.at("(") {
            true => self.list(|parser| parser.parameter(&mut seen))?,
            false => Vec::new(),
        };
        if self.at(":") {
            self.read_as("->");
        }
        let result = if self.eat("->") { Some(self.ty()?) } else { None };
        let types = parameters.iter().map(|parameter| parameter.ty).collect();
        let signature = Signature { parameters: types, result: result.unwrap_or(Type::UNIT) };
        let function = Function {
            name: None,
            header: self.span_since(keyword).into(),
            parameters: self.nodes.parameters.add_all(parameters),
            result,
            ty: self.types.function([signature]),
            body: self.block()?,
        };
        Some(self.nodes.functions.add(function))
    }

    /// `x: Entier`
    fn parameter(&mut self, seen: &mut HashSet<Id<Name>>) -> Option<Parameter> {
        let Token { text, span, .. } = self.token;
        let name = self.name()?;
        if !seen.insert(name) {
            self.report(Diagnostic::new(DUPLICATE_PARAMETER, span).with("name", shortened(text)));
        }
        if !self.eat(":") {
            return self.expected(msg!("fr-a-parameter-type", name = shortened(text)));
        }
        Some(Parameter { name, ty: self.ty()? })
    }

    /// `Entier | Chaine`
    fn ty(&mut self) -> Option<Type> {
        let mut members = vec![self.type_atom()?];
        while self.eat("|") {
            members.push(self.type_atom()?);
        }
        Some(self.types.union(&members))
    }

    fn type_atom(&mut self) -> Option<Type> {
        let Token { kind, text, span, .. } = self.token;
        match text {
            "(" => return self.parenthesised(quoted(")"), Self::ty),
            "Fn" => return self.function_type(),
            _ if !matches!(kind, TokenKind::Word | TokenKind::Keyword) => {
                return self.expected(msg!("fr-a-type"));
            }
            _ => {}
        }
        let Some((_, ty)) = Type::NAMED.into_iter().find(|(name, _)| *name == text) else {
            self.diagnostics.push(unknown_type(text, span));
            let is_function = text.eq_ignore_ascii_case("fn");
            return if is_function {
                self.function_type()
            } else {
                Some(self.bump()).map(|_| Type::ANY)
            };
        };
        self.bump();
        Some(ty)
    }

    /// Parses `Fn(Entier) -> Entier`. Without parentheses it takes nothing, and without an arrow it
    /// gives `unit`.
    fn function_type(&mut self) -> Option<Type> {
        self.bump();
        let parameters = if self.at("(") { self.list(Self::ty)? } else { Vec::new() };
        let result = if self.eat("->") { self.nested(Self::ty)? } else { Type::UNIT };
        Some(self.types.function([Signature { parameters, result }]))
    }
}

fn is_operand(token: Token) -> bool {
    matches!(token.kind, TokenKind::Word | TokenKind::Integer | TokenKind::Float | TokenKind::Text)
        || matches!(token.text, "unit" | "vrai" | "faux")
}

fn unknown_type(word: &str, span: Span) -> Diagnostic {
    let word = shortened(word);
    let meant = match word.to_ascii_lowercase().as_str() {
        "int" | "integer" => Some("Entier"),
        "float" | "double" | "reel" => Some("Flottant"),
        "bool" | "boolean" => Some("Booleen"),
        "str" | "string" | "texte" => Some("Chaine"),
        "void" => Some("Unit"),
        _ => closest_match(
            &without_accents(&word),
            Type::NAMED.map(|(name, _)| name).into_iter().chain(["Fn"]),
        ),
    };
    let problem = Diagnostic::new(UNKNOWN_TYPE, span).with("name", word);
    meant.into_iter().fold(problem, |problem, meant| problem.with_replacement(span, meant))
}
