//! What operators work on: literals, inputs, names and calls.

use super::action::direction_of;
use super::ast::{NodeId, NodeKind};
use super::cursor::Parser;
use super::report::Wanted;
use super::storage::ListId;
use super::token::Kind;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Input, Keyword as K, Operator, Scalar, Square};
use crate::source::{Span, TextEdit};
use crate::words::msg;

fn is_direction(kind: Kind) -> bool {
    direction_of(kind).is_some()
}

impl Parser<'_> {
    /// A name, or a word that is taken for one since no keyword makes sense here.
    pub fn at_name(&self) -> bool {
        match self.keyword() {
            Some(_) if self.token().lookalike.is_some() => {
                self.source.slice(self.token().span).starts_with(char::is_alphabetic)
                    && !self.starts_line()
            }
            Some(keyword) => self.keywords_as_names.contains_key(&keyword) && !self.at_boundary(),
            None => self.at(Kind::Name),
        }
    }

    pub fn at_operand(&self) -> bool {
        matches!(self.kind(), Kind::Name | Kind::Number | Kind::OpenParenthesis)
            || matches!(self.keyword(), Some(K::Not | K::True | K::False))
            || self.at_input()
            || Square::from_name(self.kind().text()).is_some()
    }

    pub fn at_input(&self) -> bool {
        match self.keyword() {
            Some(K::Latitude | K::Longitude | K::Grid | K::Life | K::Nearby) => true,
            Some(K::Map | K::Radio | K::Ammo | K::Fruits | K::Soda) => {
                self.peek(1) == K::Count.into()
            }
            Some(K::Ennemi | K::Graal) => {
                self.peek(1) == K::Is.into()
                    || is_direction(self.peek(1))
                    || (matches!(self.peek(1), Kind::EQUALS | Kind::Negation(Operator::Equal))
                        && is_direction(self.peek(2)))
            }
            _ => false,
        }
    }

    pub fn operand(&mut self) -> NodeId {
        let (start, first) = (self.token().span, self.next_id());
        let kind = match self.kind() {
            Kind::OpenParenthesis => return self.parenthesised(),
            Kind::Name if self.at_square_with_bearing() && self.neighbour() => NodeKind::Broken,
            Kind::Name => self.name_or_call(),
            Kind::Number => self.integer(None),
            Kind::Operator(Operator::Subtract) => self.negative(),
            Kind::Keyword(keyword) => self.keyword_operand(keyword),
            _ => self.missing_value(),
        };
        self.push(kind, self.since(start), first)
    }

    fn keyword_operand(&mut self, keyword: K) -> NodeKind {
        let is_continued = matches!(self.peek(1), Kind::Keyword(K::Count | K::Size | K::Is));
        let literal = match keyword {
            _ if self.token().lookalike.is_none() && !is_continued && self.at_name() => {
                return self.name_or_call();
            }
            _ if self.at_input() => return self.input(keyword).unwrap_or(NodeKind::Broken),
            _ if self.at_square_with_bearing() && self.neighbour() => return NodeKind::Broken,
            K::True | K::False => Scalar::Boolean.value((keyword == K::True).into()),
            _ if let Some(square) = Square::from_name(keyword.text()) => {
                Scalar::Square.value(square.code())
            }
            _ if self.at_name() => return self.name_or_call(),
            _ => return self.missing_value(),
        };
        self.bump();
        NodeKind::Literal(literal)
    }

    #[cold]
    fn missing_value(&mut self) -> NodeKind {
        const TIMES: Kind = Kind::Operator(Operator::Multiply);
        if self.neighbour() || self.direction_as_index() || self.without_subject() {
            return NodeKind::Broken;
        }
        let (span, next) = (self.token().span, self.peek(1));
        match self.kind() {
            TIMES if self.behind() == TIMES => self.refuse("unexpected-power"),
            kind if kind == self.behind() && !matches!(kind, Kind::Comma | Kind::End) => {
                self.refuse_spare()
            }
            Kind::Operator(Operator::Add)
                if next == Kind::Number && span.end == self.ahead(1).span.start =>
            {
                self.refuse_spare();
            }
            kind if is_direction(kind) => self.refuse("expected-no-direction"),
            Kind::Keyword(K::Count) if let Some(item) = Square::from_name(next.text()) => {
                let words = span.to(self.ahead(1).span);
                self.fail(self.respelling(
                    Code::KeywordSpelling,
                    words,
                    &format!("{} count", item.name()),
                ));
            }
            Kind::Keyword(K::Size) => {
                self.fail(self.respelling(Code::KeywordSpelling, span, "grid size"))
            }
            _ => self.unexpected(Wanted::Value),
        }
        NodeKind::Broken
    }

    fn refuse_spare(&mut self) {
        let (span, spare) = (self.token().span, self.spare(Code::Expected, self.token().span));
        self.fail(spare.worded("expected-nothing").with("found", self.source.excerpt(span)));
    }

    fn parenthesised(&mut self) -> NodeId {
        let start = self.bump();
        let inner = self.nested(Self::expression);
        if !self.close_bracket(Kind::CloseParenthesis, false) {
            return self.push(NodeKind::Broken, self.since(start), self.ast.node(inner).first);
        }
        self.ast.parenthesised.pop_if(|(last, _)| *last == inner);
        self.ast.parenthesised.push((inner, self.since(start).into()));
        inner
    }

    /// The digits here, after a minus sign if there is one.
    pub fn number(&mut self, minus: Option<Span>) -> Option<i32> {
        let span = self.skip();
        let mut digits = self.source.slice(span).bytes().take_while(u8::is_ascii_digit);
        let size = digits.try_fold(0_i64, |size, digit| {
            size.checked_mul(10)?.checked_add(i64::from(digit - b'0'))
        });
        let value =
            size.and_then(|size| i32::try_from(if minus.is_some() { -size } else { size }).ok());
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
        let is_in_sum = matches!(self.behind(), Kind::Operator(before) if !before.is_comparison());
        let minus = self.bump();
        if self.at(Kind::Number) {
            return self.integer(Some(minus));
        }
        let operand = self.nested(Self::operand);
        let span = self.ast.outer(operand);
        let subtraction = format!("0 - {}", self.source.excerpt(span));
        let sign = Span::new(minus.start, span.start);
        let edits = match is_in_sum {
            true => vec![TextEdit::replace(sign, "(0 - "), TextEdit::insert(span.end, ")")],
            false => vec![TextEdit::replace(sign, "0 - ")],
        };
        let negated =
            Diagnostic::new(Code::NegatedName, minus.to(span)).with("meant", subtraction.as_str());
        self.report(negated.with_fix(msg!("fix-write", text = subtraction), edits));
        NodeKind::Broken
    }

    /// `life`, `soda count`, `graal is north`, `nearby[4, 5]`
    fn input(&mut self, keyword: K) -> Option<NodeKind> {
        if matches!(keyword, K::Ennemi | K::Graal) {
            return self.bearing(keyword).map(NodeKind::Input);
        }
        self.bump();
        let input = match keyword {
            K::Nearby => return self.nearby(),
            K::Latitude => Input::Latitude,
            K::Longitude => Input::Longitude,
            K::Life => Input::Life,
            K::Grid => self.expect(K::Size).then_some(Input::GridSize)?,
            K::Map => Input::MapCount,
            K::Radio => Input::RadioCount,
            K::Ammo => Input::AmmoCount,
            K::Fruits => Input::FruitsCount,
            _ => Input::SodaCount,
        };
        if matches!(keyword, K::Map | K::Radio | K::Ammo | K::Fruits | K::Soda) {
            self.bump();
        }
        if self.at(Kind::OpenParenthesis) && self.peek(1) == Kind::CloseParenthesis {
            let call = self.skip().to(self.skip());
            self.report_spare(call);
        }
        Some(NodeKind::Input(input))
    }

    fn nearby(&mut self) -> Option<NodeKind> {
        if self.at_operand() && !self.at(Kind::OpenParenthesis) && !self.starts_line() {
            self.fail(self.missing_word("["));
            return None;
        }
        let indexes = self.indexes();
        (!self.is_lost()).then(|| NodeKind::Nearby(self.ast.lists.add(&indexes)))
    }

    /// `graal is north`
    fn bearing(&mut self, keyword: K) -> Option<Input> {
        let start = self.token().span;
        let is_negated = self.peek(1) == Kind::Negation(Operator::Equal)
            || (self.peek(2) == K::Not.into() && is_direction(self.peek(3)));
        let direction = if self.peek(1) == K::Is.into() && !is_negated {
            self.bump();
            self.bump();
            self.direction()?
        } else {
            while !is_direction(self.kind()) {
                self.skip();
            }
            let (direction, _) = (self.direction_here()?, self.skip());
            let meant = format!("{} is {}", keyword.text(), direction.name());
            self.respell(
                self.since(start),
                &if is_negated { format!("(not {meant})") } else { meant },
            );
            direction
        };
        Some(if keyword == K::Ennemi {
            Input::EnnemiIs(direction)
        } else {
            Input::GraalIs(direction)
        })
    }

    /// `steps`, `seen[x, y]`, `twice(3)`
    fn name_or_call(&mut self) -> NodeKind {
        let length = self.name().range().len() as u32;
        let kind = match self.kind() {
            Kind::OpenParenthesis => {
                self.skip();
                let mut arguments = Vec::new();
                if !self.eat(Kind::CloseParenthesis) {
                    self.list(&mut arguments, Self::expression, Kind::CloseParenthesis);
                }
                NodeKind::Call { length, arguments: self.ast.lists.add(&arguments) }
            }
            Kind::OpenBracket => {
                let indexes = self.indexes();
                NodeKind::Name { length, indexes: self.ast.lists.add(&indexes) }
            }
            _ => NodeKind::Name { length, indexes: ListId::EMPTY },
        };
        if self.is_lost() { NodeKind::Broken } else { kind }
    }
}
