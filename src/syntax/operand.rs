//! Parses operands: literals, inputs, names and calls.

use super::action::direction_of;
use super::ast::{NodeId, NodeKind};
use super::parser::Parser;
use super::recovery::Expectation;
use super::storage::ListId;
use super::token::TokenKind;
use crate::diagnostic::{Code, Diagnostic};
use crate::i18n::msg;
use crate::language::{Input, Keyword as K, Operator, Scalar, Square};
use crate::source::{Span, TextEdit};

fn is_direction(kind: TokenKind) -> bool {
    direction_of(kind).is_some()
}

impl Parser<'_> {
    /// Whether the token is a name, or a word that is taken for one since no keyword makes sense
    /// here.
    pub fn at_name(&self) -> bool {
        match self.keyword() {
            Some(_) if self.token().lookalike.is_some() => {
                self.source.slice(self.token().span).starts_with(char::is_alphabetic)
                    && !self.starts_line()
            }
            Some(keyword) => self.keywords_as_names.contains_key(&keyword) && !self.at_boundary(),
            None => self.at(TokenKind::Name),
        }
    }

    pub fn at_operand(&self) -> bool {
        matches!(self.kind(), TokenKind::Name | TokenKind::Number | TokenKind::OpenParenthesis)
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
                    || (matches!(
                        self.peek(1),
                        TokenKind::EQUALS | TokenKind::NegatedComparison(Operator::Equal)
                    ) && is_direction(self.peek(2)))
            }
            _ => false,
        }
    }

    pub fn operand(&mut self) -> NodeId {
        let start = self.token().span;
        let first = self.next_id();
        let kind = match self.kind() {
            TokenKind::OpenParenthesis => return self.parenthesised(),
            TokenKind::Name if self.at_square_with_direction() && self.neighbour_shorthand() => {
                NodeKind::Broken
            }
            TokenKind::Name => self.name_or_call(),
            TokenKind::Number => self.integer(None),
            TokenKind::Operator(Operator::Subtract) => self.negative(),
            TokenKind::Keyword(keyword) => self.keyword_operand(keyword),
            _ => self.missing_value(),
        };
        self.push_node(kind, self.span_since(start), first)
    }

    fn keyword_operand(&mut self, keyword: K) -> NodeKind {
        let is_continued = matches!(self.peek(1), TokenKind::Keyword(K::Count | K::Size | K::Is));
        let literal = match keyword {
            _ if self.token().lookalike.is_none() && !is_continued && self.at_name() => {
                return self.name_or_call();
            }
            _ if self.at_input() => return self.input(keyword).unwrap_or(NodeKind::Broken),
            _ if self.at_square_with_direction() && self.neighbour_shorthand() => {
                return NodeKind::Broken;
            }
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
        const TIMES: TokenKind = TokenKind::Operator(Operator::Multiply);
        if self.neighbour_shorthand() || self.direction_as_index() || self.without_subject() {
            return NodeKind::Broken;
        }
        let span = self.token().span;
        let next = self.peek(1);
        match self.kind() {
            TIMES if self.previous_kind() == TIMES => self.fail_with("unexpected-power"),
            kind if kind == self.previous_kind()
                && !matches!(kind, TokenKind::Comma | TokenKind::End) =>
            {
                self.fail_extra_token()
            }
            TokenKind::Operator(Operator::Add)
                if next == TokenKind::Number && span.end == self.peek_token(1).span.start =>
            {
                self.fail_extra_token();
            }
            kind if is_direction(kind) => self.fail_with("expected-no-direction"),
            TokenKind::Keyword(K::Count) if let Some(item) = Square::from_name(next.text()) => {
                let words = span.to(self.peek_token(1).span);
                self.fail(self.spelling_error(
                    Code::KeywordSpelling,
                    words,
                    &format!("{} count", item.name()),
                ));
            }
            TokenKind::Keyword(K::Size) => {
                self.fail(self.spelling_error(Code::KeywordSpelling, span, "grid size"))
            }
            _ => self.fail_expected(Expectation::Value),
        }
        NodeKind::Broken
    }

    fn fail_extra_token(&mut self) {
        let span = self.token().span;
        let extra = self.removal_error(Code::Expected, self.token().span);
        self.fail(
            extra.with_message_id("expected-nothing").with("found", self.source.excerpt(span)),
        );
    }

    fn parenthesised(&mut self) -> NodeId {
        let start = self.bump();
        let inner = self.nested(Self::expression);
        if !self.close_bracket(TokenKind::CloseParenthesis, false) {
            return self.push_node(
                NodeKind::Broken,
                self.span_since(start),
                self.ast.node(inner).first,
            );
        }
        self.ast.parenthesised.pop_if(|(last, _)| *last == inner);
        self.ast.parenthesised.push((inner, self.span_since(start).into()));
        inner
    }

    /// Parses the digits here, negated if a minus sign came before. None if the number is too
    /// large.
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

    /// Parses `-12`, and reports a minus before anything but a number.
    fn negative(&mut self) -> NodeKind {
        let is_in_sum =
            matches!(self.previous_kind(), TokenKind::Operator(before) if !before.is_comparison());
        let minus = self.bump();
        if self.at(TokenKind::Number) {
            return self.integer(Some(minus));
        }
        let operand = self.nested(Self::operand);
        let span = self.ast.outer_span(operand);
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

    /// Parses an input: `life`, `soda count`, `graal is north`, `nearby[4, 5]`.
    fn input(&mut self, keyword: K) -> Option<NodeKind> {
        if matches!(keyword, K::Ennemi | K::Graal) {
            return self.direction_input(keyword).map(NodeKind::Input);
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
        if self.at(TokenKind::OpenParenthesis) && self.peek(1) == TokenKind::CloseParenthesis {
            let call = self.skip().to(self.skip());
            self.report_extra(call);
        }
        Some(NodeKind::Input(input))
    }

    fn nearby(&mut self) -> Option<NodeKind> {
        if self.at_operand() && !self.at(TokenKind::OpenParenthesis) && !self.starts_line() {
            self.fail(self.missing_word("["));
            return None;
        }
        let indexes = self.indexes();
        (!self.is_recovering()).then(|| NodeKind::Nearby(self.ast.lists.add(&indexes)))
    }

    /// Parses `graal is north`, or the same with `ennemi`.
    fn direction_input(&mut self, keyword: K) -> Option<Input> {
        let start = self.token().span;
        let is_negated = self.peek(1) == TokenKind::NegatedComparison(Operator::Equal)
            || (self.peek(2) == K::Not.into() && is_direction(self.peek(3)));
        let direction = if self.peek(1) == K::Is.into() && !is_negated {
            self.bump();
            self.bump();
            self.direction()?
        } else {
            while !is_direction(self.kind()) {
                self.skip();
            }
            let direction = self.direction_here()?;
            let _ = self.skip();
            let meant = format!("{} is {}", keyword.text(), direction.name());
            self.report_spelling(
                self.span_since(start),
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

    /// Parses a variable or a call: `steps`, `seen[x, y]`, `twice(3)`.
    fn name_or_call(&mut self) -> NodeKind {
        let length = self.name().range().len() as u32;
        let kind = match self.kind() {
            TokenKind::OpenParenthesis => {
                self.skip();
                let mut arguments = Vec::new();
                if !self.eat(TokenKind::CloseParenthesis) {
                    self.list(&mut arguments, Self::expression, TokenKind::CloseParenthesis);
                }
                NodeKind::Call { length, arguments: self.ast.lists.add(&arguments) }
            }
            TokenKind::OpenBracket => {
                let indexes = self.indexes();
                NodeKind::Name { length, indexes: self.ast.lists.add(&indexes) }
            }
            _ => NodeKind::Name { length, indexes: ListId::EMPTY },
        };
        if self.is_recovering() { NodeKind::Broken } else { kind }
    }
}
