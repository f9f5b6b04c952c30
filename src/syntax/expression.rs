//! Expressions. Operators wait on a stack, so only brackets make the parser recurse.

use super::ast::{Node, NodeId, NodeKind};
use super::cursor::Parser;
use super::token::{Kind, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Input, Keyword as K, Operator, Scalar, Square};
use crate::source::{Span, TextEdit};
use crate::words::msg;

/// An operator whose right operand is still being read.
enum Pending {
    Not(Span),
    Binary { left: NodeId, operator: Operator, token: Token },
}

impl Pending {
    /// `not` is looser than every operator, so it waits for the end of the expression.
    fn yields_to(&self, next: Option<Operator>) -> bool {
        match (self, next) {
            (_, None) => false,
            (Self::Not(_), Some(_)) => true,
            (Self::Binary { operator, .. }, Some(next)) => {
                operator.precedence() < next.precedence()
            }
        }
    }
}

impl Parser<'_> {
    /// The expression of an instruction or a guard. If a syntax error cuts it short, what was read
    /// of it is not what its author meant, so it is kept from the checker.
    pub fn whole_expression(&mut self) -> NodeId {
        let root = self.expression();
        let ends = [K::Do.into(), K::Then.into(), Kind::Colon, Kind::Semicolon];
        if self.is_lost()
            || !(self.at_boundary()
                || self.starts_line()
                || ends.contains(&self.kind())
                || self.at_action())
        {
            let first = self.ast.node(root).first.index();
            self.ast.nodes[first..].iter_mut().for_each(|node| node.kind = NodeKind::Broken);
        }
        root
    }

    pub fn expression(&mut self) -> NodeId {
        let mut pending = Vec::new();
        loop {
            while self.at(K::Not) {
                pending.push(Pending::Not(self.bump()));
            }
            let mut value = self.operand();
            let next = self.operator();
            while let Some(waiting) = pending.pop_if(|waiting| !waiting.yields_to(next)) {
                value = self.apply(waiting, value, pending.is_empty() && next.is_none());
            }
            let Some(operator) = next else { return value };
            pending.push(Pending::Binary { left: value, operator, token: self.token() });
            self.bump();
        }
    }

    fn operator(&self) -> Option<Operator> {
        match self.kind() {
            Kind::Operator(operator) | Kind::Negation(operator) => Some(operator),
            Kind::Keyword(K::And) => Some(Operator::And),
            Kind::Keyword(K::Or) => Some(Operator::Or),
            Kind::Keyword(K::Is) | Kind::Assign => Some(Operator::Equal),
            _ => None,
        }
    }

    fn apply(&mut self, waiting: Pending, right: NodeId, is_whole: bool) -> NodeId {
        let (end, first) = (self.ast.node(right).outer, self.ast.node(right).first);
        match waiting {
            Pending::Not(keyword) => self.push(NodeKind::Not(right), keyword.to(end), first),
            Pending::Binary { left, operator, token } => {
                let (span, first) = (self.ast.node(left).outer.to(end), self.ast.node(left).first);
                self.foreign_operator(token, span, is_whole);
                self.push(NodeKind::Binary(operator, [left, right]), span, first)
            }
        }
    }

    fn foreign_operator(
        &mut self,
        Token { kind, span, .. }: Token,
        comparison: Span,
        is_whole: bool,
    ) {
        let found = self.source.slice(span);
        match kind {
            Kind::Negation(opposite) => {
                let code = match opposite {
                    Operator::Greater => Code::LessOrEqual,
                    Operator::Less => Code::GreaterOrEqual,
                    _ => Code::NotEqual,
                };
                let (open, close) = if is_whole { ("not ", "") } else { ("(not ", ")") };
                let edits = [
                    TextEdit::insert(comparison.start, open),
                    TextEdit::replace(span, opposite.text()),
                    TextEdit::insert(comparison.end, close),
                ];
                let title = msg!("fix-write", text = format!("not … {} …", opposite.text()));
                self.report(
                    Diagnostic::new(code, span).with("found", found).with_fix(title, edits),
                );
            }
            Kind::Keyword(K::Is) | Kind::Assign => {
                self.report(
                    Diagnostic::new(Code::DoubleEquals, span)
                        .with("found", found)
                        .replacing(span, "="),
                );
            }
            _ => {}
        }
    }

    fn next_id(&self) -> NodeId {
        NodeId(self.ast.nodes.len() as u32)
    }

    fn push(&mut self, kind: NodeKind, span: Span, first: NodeId) -> NodeId {
        let id = self.next_id();
        self.ast.nodes.push(Node { kind, span, outer: span, first });
        id
    }

    /// A name, or a word that is taken for one since no keyword makes sense here.
    pub fn at_name(&self) -> bool {
        let is_word = self.source.slice(self.token().span).starts_with(char::is_alphabetic);
        match self.keyword() {
            Some(_) if self.token().lookalike.is_some() => is_word && !self.starts_line(),
            Some(keyword) => self.keywords_as_names.contains(&keyword) && !self.at_boundary(),
            None => self.at(Kind::Name),
        }
    }

    pub fn at_operand(&self) -> bool {
        self.at_input()
            || [Kind::Name, Kind::Number, Kind::OpenParenthesis, K::Not.into()]
                .contains(&self.kind())
    }

    pub fn at_input(&self) -> bool {
        match self.keyword() {
            Some(K::Latitude | K::Longitude | K::Grid | K::Life | K::Nearby) => true,
            Some(K::Map | K::Radio | K::Ammo | K::Fruits | K::Soda) => {
                self.peek(1) == K::Count.into()
            }
            Some(K::Ennemi | K::Graal) => self.peek(1) == K::Is.into(),
            _ => false,
        }
    }

    pub fn operand(&mut self) -> NodeId {
        let (start, first) = (self.token().span, self.next_id());
        let is_own_name = self.token().lookalike.is_none() && self.at_name();
        let kind = match (self.kind(), Square::from_name(self.kind().text())) {
            (Kind::OpenParenthesis, _) => return self.parenthesised(),
            _ if is_own_name => self.name_or_call(),
            (Kind::Number, _) => self.integer(None),
            (Kind::Operator(Operator::Subtract), _) => self.negative(),
            (Kind::Keyword(word @ (K::True | K::False)), _) => {
                self.bump();
                NodeKind::Literal(Scalar::Boolean.value((word == K::True).into()))
            }
            _ if self.at_input() => self.input().unwrap_or(NodeKind::Broken),
            (_, Some(square)) => {
                self.bump();
                NodeKind::Literal(Scalar::Square.value(square.code()))
            }
            _ if self.at_name() => self.name_or_call(),
            _ => self.missing_value(),
        };
        self.push(kind, self.since(start), first)
    }

    fn missing_value(&mut self) -> NodeKind {
        if self.at_boundary() || self.at(K::Do) || self.at(K::Then) {
            let after = self.previous();
            self.fail(
                Diagnostic::new(Code::MissingValue, after)
                    .with("after", self.source.excerpt(after)),
            );
        } else {
            self.unexpected(msg!("syntax-a-value"));
        }
        NodeKind::Broken
    }

    fn parenthesised(&mut self) -> NodeId {
        let start = self.bump();
        let inner = self.nested(Self::expression);
        if !self.expect(Kind::CloseParenthesis) {
            return self.push(NodeKind::Broken, self.since(start), self.ast.node(inner).first);
        }
        self.ast.nodes[inner.index()].outer = self.since(start);
        inner
    }

    /// The digits here, after a minus sign if there is one.
    pub fn number(&mut self, minus: Option<Span>) -> Option<i32> {
        let span = self.skip();
        let digits = self.source.slice(span).split('.').next().unwrap_or_default();
        let signed =
            digits.parse::<i64>().ok().map(|value| if minus.is_some() { -value } else { value });
        let value = signed.and_then(|value| i32::try_from(value).ok());
        if value.is_none() {
            self.report(Diagnostic::new(Code::NumberTooLarge, minus.unwrap_or(span).to(span)));
        }
        value
    }

    fn integer(&mut self, minus: Option<Span>) -> NodeKind {
        self.number(minus)
            .map_or(NodeKind::Broken, |value| NodeKind::Literal(Scalar::Integer.value(value)))
    }

    /// `-12`
    fn negative(&mut self) -> NodeKind {
        let minus = self.bump();
        if self.at(Kind::Number) {
            return self.integer(Some(minus));
        }
        let operand = self.nested(Self::operand);
        let span = self.ast.node(operand).outer;
        let subtraction = format!("0 - {}", self.source.excerpt(span));
        let edits = [
            TextEdit::replace(Span::new(minus.start, span.start), "(0 - "),
            TextEdit::insert(span.end, ")"),
        ];
        let negated =
            Diagnostic::new(Code::NegatedName, minus.to(span)).with("meant", subtraction.as_str());
        self.report(negated.with_fix(msg!("fix-write", text = subtraction), edits));
        NodeKind::Broken
    }

    /// `life`, `soda count`, `graal is north`, `nearby[4, 5]`
    fn input(&mut self) -> Option<NodeKind> {
        let keyword = self.keyword()?;
        self.bump();
        let input = match keyword {
            K::Nearby => return Some(NodeKind::Nearby(self.indexes().into())),
            K::Latitude => Input::Latitude,
            K::Longitude => Input::Longitude,
            K::Life => Input::Life,
            K::Grid => self.expect(K::Size).then_some(Input::GridSize)?,
            _ => {
                self.bump();
                match keyword {
                    K::Ennemi => Input::EnnemiIs(self.direction()?),
                    K::Graal => Input::GraalIs(self.direction()?),
                    K::Map => Input::MapCount,
                    K::Radio => Input::RadioCount,
                    K::Ammo => Input::AmmoCount,
                    K::Fruits => Input::FruitsCount,
                    _ => Input::SodaCount,
                }
            }
        };
        Some(NodeKind::Input(input))
    }

    /// `steps`, `seen[x, y]`, `twice(3)`
    fn name_or_call(&mut self) -> NodeKind {
        let name = self.skip();
        let kind = if self.eat(Kind::OpenParenthesis) {
            let is_empty = self.eat(Kind::CloseParenthesis);
            let arguments = if is_empty {
                Vec::new()
            } else {
                self.list(Self::expression, Kind::CloseParenthesis)
            };
            NodeKind::Call { name, arguments: arguments.into() }
        } else {
            NodeKind::Name { name, indexes: self.indexes().into() }
        };
        if self.is_lost() { NodeKind::Broken } else { kind }
    }

    /// `[x, y]`, if it is there
    pub fn indexes(&mut self) -> Vec<NodeId> {
        if self.at(Kind::OpenBracket) { self.brackets(Self::expression) } else { Vec::new() }
    }

    /// `[a, b]`. The `[a][b]` of other languages is reported, and read as that.
    pub fn brackets<T>(&mut self, item: fn(&mut Self) -> T) -> Vec<T> {
        self.bump();
        let mut items = self.list(item, Kind::CloseBracket);
        while self.at(Kind::OpenBracket) {
            let joint = self.previous().to(self.token().span);
            self.report(Diagnostic::new(Code::SplitIndex, joint).replacing(joint, ", "));
            self.skip();
            items.extend(self.list(item, Kind::CloseBracket));
        }
        items
    }

    /// Items split by commas, and the sign that closes them.
    fn list<T>(&mut self, item: fn(&mut Self) -> T, closer: Kind) -> Vec<T> {
        let mut items = vec![self.nested(item)];
        while self.eat(Kind::Comma) {
            items.push(self.nested(item));
        }
        let outside = [K::Do.into(), K::Then.into(), K::To.into(), closer];
        if self.at_boundary() || outside.contains(&self.kind()) {
            self.expect(closer);
        } else {
            self.unexpected(msg!("syntax-comma-or", closer = closer.text()));
            self.skip_to(&outside);
            self.eat(closer);
        }
        items
    }
}
