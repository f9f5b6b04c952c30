//! `set`, and the signs that other languages have for it.

use super::ast::InstructionKind;
use super::cursor::Parser;
use super::report::Wanted;
use super::token::Kind;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Keyword as K, Operator};
use crate::source::{Span, TextEdit};
use crate::words::msg;

/// What stands between a variable and its new value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    To,
    Equals,
    /// `:=` or `<-`
    Assign,
    /// `+=`
    Update(Operator),
    /// `++`, which has no value after it.
    Step(Operator),
}

impl Parser<'_> {
    pub fn at_bare_assignment(&self) -> bool {
        let is_name = self.at(Kind::Name) || (self.at_name() && self.token().lookalike.is_none());
        is_name
            && match self.peek(1) {
                Kind::OpenBracket => true,
                Kind::OpenParenthesis => self.has_sign_after_parentheses(),
                _ => self.sign_at(1).is_some(),
            }
    }

    fn has_sign_after_parentheses(&self) -> bool {
        let closer = self.upcoming().position(|token| token.kind == Kind::CloseParenthesis);
        closer.is_some_and(|closer| self.sign_at(closer + 1).is_some())
    }

    pub fn line_has_sign(&self) -> bool {
        let rest = self.upcoming().skip(1).take_while(|token| !token.starts_line).count();
        (1..=rest).any(|count| self.sign_at(count).is_some())
    }

    /// The sign some tokens ahead, and how many tokens it takes.
    pub fn sign_at(&self, count: usize) -> Option<(Sign, usize)> {
        use Operator::{Add, Divide, Equal, Less, Multiply, Remainder, Subtract};
        let is_joined = self.ahead(count).span.end == self.ahead(count + 1).span.start;
        Some(match (self.peek(count), self.peek(count + 1)) {
            (Kind::Keyword(K::To), _) => (Sign::To, 1),
            (Kind::Operator(Equal), _) => (Sign::Equals, 1),
            (Kind::Assign, _) => (Sign::Assign, 1),
            (Kind::Negation(Equal), _) if self.source.slice(self.ahead(count).span) == "/=" => {
                (Sign::Update(Divide), 1)
            }
            (Kind::Operator(first), Kind::Operator(second)) if is_joined => match (first, second) {
                (Less, Subtract) => (Sign::Assign, 2),
                (Add | Subtract | Multiply | Remainder, Equal) => (Sign::Update(first), 2),
                (Add, Add) | (Subtract, Subtract) => (Sign::Step(first), 2),
                _ => return None,
            },
            _ => return None,
        })
    }

    /// `set seen[x, y] to true`
    pub fn assignment(&mut self) -> InstructionKind {
        let start = self.token().span;
        let has_set = self.eat(K::Set);
        let is_keyword = self.keyword().is_some() && self.sign_at(1).is_some() && !self.at_input();
        if !self.at_name() && (!is_keyword || self.at(K::To)) {
            return self.unassignable();
        }
        let name = self.name();
        let indexes = if self.at_value_in_parentheses() { Vec::new() } else { self.indexes() };
        if self.at(K::To) && has_set {
            self.bump_for(start);
        } else if let Some(done) = self.foreign_assignment(start, name) {
            return done;
        }
        let value = self.whole_expression();
        if self.is_lost() {
            InstructionKind::Broken
        } else {
            InstructionKind::Set { name, indexes, value }
        }
    }

    /// `set n (n + 1) * 2` lacks its `to`, where `set row(1) to 2` has the wrong brackets.
    fn at_value_in_parentheses(&self) -> bool {
        self.at(Kind::OpenParenthesis) && !self.has_sign_after_parentheses()
    }

    /// Reads what stands for `to`. Gives the instruction when no plain value follows.
    #[cold]
    fn foreign_assignment(&mut self, start: Span, name: Span) -> Option<InstructionKind> {
        let (target, has_set) = (self.since(name), start != name);
        let Some((sign, length)) = self.sign_at(0) else {
            if self.at(K::As) || self.at(K::Is) {
                let word = self.skip();
                self.respell(word, "to");
                return None;
            }
            return (!self.expect(K::To)).then_some(InstructionKind::Broken);
        };
        let span = self.token().span.to(self.ahead(length - 1).span);
        self.position += length;
        let mistake = match sign {
            Sign::Assign => Diagnostic::new(Code::ColonEquals, span),
            Sign::Update(_) | Sign::Step(_) => {
                Diagnostic::new(Code::MissingSet, span).worded("no-update")
            }
            _ if has_set => Diagnostic::new(Code::SetNeedsTo, span),
            Sign::To => Diagnostic::new(Code::MissingSet, name).worded("missing-set-word"),
            Sign::Equals => Diagnostic::new(Code::MissingSet, name),
        };
        let shown = self.source.excerpt(target);
        let words = match sign {
            Sign::Update(operator) => {
                format!("to {} {}", self.source.slice(target), operator.text())
            }
            Sign::Step(operator) => {
                format!("to {} {} 1", self.source.slice(target), operator.text())
            }
            _ => "to".to_owned(),
        };
        let mut edits = Vec::from_iter((!has_set).then(|| TextEdit::insert(name.start, "set ")));
        edits.push(TextEdit::replace(span, self.spaced(span, &words)));
        let is_plain = !matches!(sign, Sign::Update(_) | Sign::Step(_));
        if matches!(sign, Sign::Update(_)) {
            let value = self.whole_expression();
            let whole = self.ast.outer(value);
            if self.ast.node(value).is_operation() && !self.ast.is_parenthesised(value) {
                edits
                    .extend([TextEdit::insert(whole.start, "("), TextEdit::insert(whole.end, ")")]);
            }
        }
        let title = msg!("fix-write", text = format!("set {shown} to …"));
        let mistake = mistake.with("found", self.source.slice(span)).with("name", shown);
        self.report(mistake.with_fix(title, edits));
        (!is_plain).then_some(InstructionKind::Broken)
    }

    /// `set life to 100`
    #[cold]
    pub fn unassignable(&mut self) -> InstructionKind {
        if self.at_input() {
            let input = self.operand();
            let span = self.ast.node(input).span();
            self.fail(
                Diagnostic::new(Code::SetsInput, span).with("name", self.source.excerpt(span)),
            );
        } else if self.at(K::Set) && !self.starts_line() {
            self.drop_spare();
            self.fail_quietly();
        } else {
            self.unexpected(Wanted::Name);
        }
        InstructionKind::Broken
    }
}
