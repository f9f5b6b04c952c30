//! The parser's rules for expressions and types.

use std::collections::HashSet;

use super::codes::*;
use super::lexer::{self, Kind, Token};
use super::parser::{Parser, foreign};
use super::primitive::Primitive;
use super::statement::link;
use super::tree::*;
use super::types::{Signature, Type};
use crate::companions::arena::Id;
use crate::companions::codes::{self, quoted, shortened};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::{nearest, without_accents};
use crate::words::msg;

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Or,
    And,
    Comparison,
    Sum,
    Product,
}

impl Level {
    fn of(operator: Operator) -> Self {
        use Primitive::*;
        match operator {
            Operator::Lazy(true) => Self::Or,
            Operator::Lazy(false) => Self::And,
            Operator::Strict(Add | Subtract) => Self::Sum,
            Operator::Strict(Multiply | Divide | Remainder) => Self::Product,
            Operator::Strict(_) => Self::Comparison,
        }
    }
}

impl Parser<'_> {
    pub fn expression(&mut self) -> Option<Id<Expression>> {
        self.tighter_than(None)
    }

    fn tighter_than(&mut self, bound: Option<Level>) -> Option<Id<Expression>> {
        let start = self.token.span;
        let mut left = self.signed()?;
        while let Some(level) = self.next_level()?.filter(|level| Some(*level) > bound) {
            let mut links = Vec::new();
            while self.next_level()? == Some(level) {
                if level == Level::Comparison && !links.is_empty() {
                    return self.fail(Diagnostic::new(CHAINED_COMPARISON, self.token.span));
                }
                let (operator, sign) = (self.operator()?, self.bump().span);
                links.push(link(operator, sign, self.tighter_than(Some(level))?));
            }
            let links = self.nodes.links.add_all(links);
            left = self.add(Form::Chain(left, links), self.since(start));
        }
        Some(left)
    }

    pub fn operator(&self) -> Option<Operator> {
        match self.token.text {
            "ou" => Some(Operator::Lazy(true)),
            "et" => Some(Operator::Lazy(false)),
            sign => Primitive::of_sign(sign).map(Operator::Strict),
        }
    }

    /// That of the operator which follows an operand, if one does.
    fn next_level(&mut self) -> Option<Option<Level>> {
        let Token { text, span, .. } = self.token;
        match text {
            _ if !self.goes_on() => return Some(None),
            "!=" => self.read_as("<>"),
            "&&" | "and" => self.read_as("et"),
            "||" | "or" => self.read_as("ou"),
            "=" => return self.fail(Diagnostic::new(SINGLE_EQUALS, span).replacing(span, "==")),
            "++" | "--" => return self.double_sign(),
            _ => {}
        }
        Some(self.operator().map(Level::of))
    }

    fn double_sign<T>(&mut self) -> Option<T> {
        let Token { text, span, .. } = self.token;
        let (next, apart) = (self.peek(), format!("{0} {0}", &text[..1]));
        let problem = Diagnostic::new(DOUBLE_SIGN, span).with("found", text).with("meant", &*apart);
        let has_operand = !next.starts_line && (is_operand(next) || next.text == "(");
        self.fail(if has_operand { problem.replacing(span, &apart) } else { problem })
    }

    /// `-f(1)`
    fn signed(&mut self) -> Option<Id<Expression>> {
        let (start, mut minuses) = (self.token.span, Vec::new());
        while self.at("-") || self.at("+") {
            let sign = self.bump();
            minuses.extend((sign.text == "-").then_some(Extent::from(sign.span)));
        }
        if self.token.span == start {
            return self.calls();
        }
        // The least integer has no opposite to be written with.
        let is_least = self.token.text.replace('_', "").parse() == Ok(i64::MIN.unsigned_abs());
        let operand = if is_least && minuses.pop().is_some() {
            let constant = self.nodes.constants.add(Constant::Integer(i64::MIN));
            let span = self.bump().span;
            self.add(Form::Constant(constant), span)
        } else {
            self.calls()?
        };
        let minuses = self.nodes.minuses.add_all(minuses);
        Some(self.add(Form::Signed(operand, minuses), self.since(start)))
    }

    /// `f(1, 2)(3)`
    pub fn calls(&mut self) -> Option<Id<Expression>> {
        let start = self.token.span;
        let (callee, mut calls) = (self.atom()?, Vec::new());
        while self.at("(") && self.goes_on() {
            let open = self.token.span;
            let arguments = self.list(Self::expression)?;
            let arguments = self.nodes.arguments.add_all(arguments);
            calls.push(Call { parentheses: self.since(open).into(), arguments });
        }
        if calls.is_empty() {
            return Some(callee);
        }
        let calls = self.nodes.calls.add_all(calls);
        Some(self.add(Form::Calls(callee, calls), self.since(start)))
    }

    fn atom(&mut self) -> Option<Id<Expression>> {
        self.weigh()?;
        let Token { kind, text, span, .. } = self.token;
        let form = match (kind, text) {
            (_, "(") => return self.parenthesised(quoted(")"), Self::expression),
            (_, "fn") => Form::Function(self.function()?),
            (_, "unit" | "vrai" | "faux") | (Kind::Integer | Kind::Float | Kind::Text, _) => {
                Form::Constant(self.constant()?)
            }
            (_, "Unit" | "Vrai" | "Faux") => {
                return self.fail(foreign(text, &text.to_ascii_lowercase(), span));
            }
            (Kind::Word, _) => self.variable()?,
            (Kind::UnclosedText, _) => {
                self.bump();
                return self.fail(Diagnostic::new(UNCLOSED_TEXT, span));
            }
            (_, "++" | "--") => return self.double_sign(),
            (_, "!") => {
                return self.fail(Diagnostic { fix: None, ..foreign("!", "non(…)", span) });
            }
            _ => return self.expected(msg!("fr-a-value")),
        };
        Some(self.add(form, self.since(span)))
    }

    fn variable(&mut self) -> Option<Form> {
        let Token { text, span, .. } = self.token;
        let name = self.name()?;
        let lacks_parentheses = is_operand(self.token) && !self.token.starts_line;
        if lacks_parentheses && (Primitive::named(text).is_some() || text == "not") {
            let meant = if text == "not" { "non" } else { text };
            return self.fail(Diagnostic::new(CALL_PARENTHESES, span).with("name", meant));
        }
        Some(Form::Name(name))
    }

    fn constant(&mut self) -> Option<Id<Constant>> {
        let Token { kind, text, span, .. } = self.bump();
        if let Some(known) = self.constants.get(text) {
            return Some(*known);
        }
        let digits = || format!("0{}", text.replace('_', ""));
        let constant = match kind {
            Kind::Integer => match digits().parse() {
                Ok(number) => Constant::Integer(number),
                Err(_) => return self.fail(codes::number_too_large(span)),
            },
            Kind::Float => match digits().parse().ok().filter(|number: &f64| number.is_finite()) {
                Some(number) => Constant::Float(number),
                None => {
                    let message = msg!("fr-float-too-large");
                    return self.fail(Diagnostic { message, ..codes::number_too_large(span) });
                }
            },
            Kind::Text => Constant::Text(lexer::unquoted(text).into()),
            _ if text == "unit" => Constant::Unit,
            _ => Constant::Boolean(text == "vrai"),
        };
        Some(*self.constants.entry(text).or_insert(self.nodes.constants.add(constant)))
    }

    /// `fn(x: Entier) -> Entier { retour x }`
    fn function(&mut self) -> Option<Id<Function>> {
        let (keyword, mut seen) = (self.bump().span, HashSet::new());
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
            header: self.since(keyword).into(),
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
            _ if !matches!(kind, Kind::Word | Kind::Keyword) => {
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

    /// `Fn(Entier) -> Entier`. Without parentheses it takes nothing, and without an arrow it gives `unit`.
    fn function_type(&mut self) -> Option<Type> {
        self.bump();
        let parameters = if self.at("(") { self.list(Self::ty)? } else { Vec::new() };
        let result = if self.eat("->") { self.nested(Self::ty)? } else { Type::UNIT };
        Some(self.types.function([Signature { parameters, result }]))
    }
}

fn is_operand(token: Token) -> bool {
    matches!(token.kind, Kind::Word | Kind::Integer | Kind::Float | Kind::Text)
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
        _ => nearest(
            &without_accents(&word),
            Type::NAMED.map(|(name, _)| name).into_iter().chain(["Fn"]),
        ),
    };
    let problem = Diagnostic::new(UNKNOWN_TYPE, span).with("name", word);
    meant.into_iter().fold(problem, |problem, meant| problem.replacing(span, meant))
}
