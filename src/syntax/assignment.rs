//! Parses `set`, and recovers from the assignment operators of other languages.

use super::ast::InstructionKind;
use super::parser::Parser;
use super::recovery::Expectation;
use super::token::TokenKind;
use crate::diagnostic::{Code, Diagnostic};
use crate::i18n::msg;
use crate::language::{Keyword as K, Operator};
use crate::source::{Span, TextEdit};

/// The operator between a variable and its new value. Only `to` is PILS.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AssignmentOperator {
    To,
    Equals,
    /// `:=` or `<-`
    Assign,
    /// `+=`
    Compound(Operator),
    /// `++`, which has no value after it.
    Increment(Operator),
}

impl Parser<'_> {
    pub fn at_bare_assignment(&self) -> bool {
        let is_name =
            self.at(TokenKind::Name) || (self.at_name() && self.token().lookalike.is_none());
        is_name
            && match self.peek(1) {
                TokenKind::OpenBracket => true,
                TokenKind::OpenParenthesis => self.assigns_after_parentheses(),
                _ => self.assignment_operator_at(1).is_some(),
            }
    }

    fn assigns_after_parentheses(&self) -> bool {
        let closer = self.lookahead().position(|token| token.kind == TokenKind::CloseParenthesis);
        closer.is_some_and(|closer| self.assignment_operator_at(closer + 1).is_some())
    }

    pub fn line_has_assignment(&self) -> bool {
        let rest = self.lookahead().skip(1).take_while(|token| !token.starts_line).count();
        (1..=rest).any(|count| self.assignment_operator_at(count).is_some())
    }

    /// The assignment operator `count` tokens ahead, and its length in tokens.
    pub fn assignment_operator_at(&self, count: usize) -> Option<(AssignmentOperator, usize)> {
        use Operator::{Add, Divide, Equal, Less, Multiply, Remainder, Subtract};
        let is_joined = self.peek_token(count).span.end == self.peek_token(count + 1).span.start;
        Some(match (self.peek(count), self.peek(count + 1)) {
            (TokenKind::Keyword(K::To), _) => (AssignmentOperator::To, 1),
            (TokenKind::Operator(Equal), _) => (AssignmentOperator::Equals, 1),
            (TokenKind::Assign, _) => (AssignmentOperator::Assign, 1),
            (TokenKind::NegatedComparison(Equal), _)
                if self.source.slice(self.peek_token(count).span) == "/=" =>
            {
                (AssignmentOperator::Compound(Divide), 1)
            }
            (TokenKind::Operator(first), TokenKind::Operator(second)) if is_joined => {
                match (first, second) {
                    (Less, Subtract) => (AssignmentOperator::Assign, 2),
                    (Add | Subtract | Multiply | Remainder, Equal) => {
                        (AssignmentOperator::Compound(first), 2)
                    }
                    (Add, Add) | (Subtract, Subtract) => (AssignmentOperator::Increment(first), 2),
                    _ => return None,
                }
            }
            _ => return None,
        })
    }

    /// Parses `set seen[x, y] to true`.
    pub fn assignment(&mut self) -> InstructionKind {
        let start = self.token().span;
        let has_set = self.eat(K::Set);
        let is_keyword = self.keyword().is_some()
            && self.assignment_operator_at(1).is_some()
            && !self.at_input();
        if !self.at_name() && (!is_keyword || self.at(K::To)) {
            return self.invalid_target();
        }
        let name = self.name();
        let indexes = if self.at_value_in_parentheses() { Vec::new() } else { self.indexes() };
        if self.at(K::To) && has_set {
            self.bump_for(start);
        } else if let Some(done) = self.foreign_assignment(start, name) {
            return done;
        }
        let value = self.whole_expression();
        if self.is_recovering() {
            InstructionKind::Broken
        } else {
            InstructionKind::Set { name, indexes, value }
        }
    }

    /// Whether the parenthesis here starts the value. `set n (n + 1) * 2` lacks its `to`, where
    /// `set row(1) to 2` has the wrong brackets.
    fn at_value_in_parentheses(&self) -> bool {
        self.at(TokenKind::OpenParenthesis) && !self.assigns_after_parentheses()
    }

    /// Recovers from a missing `set`, or a wrong or missing `to`. Returns the instruction when no
    /// plain value follows.
    #[cold]
    fn foreign_assignment(&mut self, start: Span, name: Span) -> Option<InstructionKind> {
        let target = self.span_since(name);
        let has_set = start != name;
        let Some((sign, length)) = self.assignment_operator_at(0) else {
            if self.at(K::As) || self.at(K::Is) {
                let word = self.skip();
                self.report_spelling(word, "to");
                return None;
            }
            return (!self.expect(K::To)).then_some(InstructionKind::Broken);
        };
        let span = self.token().span.to(self.peek_token(length - 1).span);
        self.position += length;
        let mistake = match sign {
            AssignmentOperator::Assign => Diagnostic::new(Code::ColonEquals, span),
            AssignmentOperator::Compound(_) | AssignmentOperator::Increment(_) => {
                Diagnostic::new(Code::MissingSet, span).with_message_id("no-update")
            }
            _ if has_set => Diagnostic::new(Code::SetNeedsTo, span),
            AssignmentOperator::To => {
                Diagnostic::new(Code::MissingSet, name).with_message_id("missing-set-word")
            }
            AssignmentOperator::Equals => Diagnostic::new(Code::MissingSet, name),
        };
        let shown = self.source.excerpt(target);
        let words = match sign {
            AssignmentOperator::Compound(operator) => {
                format!("to {} {}", self.source.slice(target), operator.text())
            }
            AssignmentOperator::Increment(operator) => {
                format!("to {} {} 1", self.source.slice(target), operator.text())
            }
            _ => "to".to_owned(),
        };
        let mut edits = Vec::from_iter((!has_set).then(|| TextEdit::insert(name.start, "set ")));
        edits.push(TextEdit::replace(span, self.spaced(span, &words)));
        let is_plain =
            !matches!(sign, AssignmentOperator::Compound(_) | AssignmentOperator::Increment(_));
        if matches!(sign, AssignmentOperator::Compound(_)) {
            let value = self.whole_expression();
            let whole = self.ast.outer_span(value);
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

    /// Reports a target that cannot be set, as in `set life to 100`.
    #[cold]
    pub fn invalid_target(&mut self) -> InstructionKind {
        if self.at_input() {
            let input = self.operand();
            let span = self.ast.node(input).span();
            self.fail(
                Diagnostic::new(Code::SetsInput, span).with("name", self.source.excerpt(span)),
            );
        } else if self.at(K::Set) && !self.starts_line() {
            self.skip_extra_token();
            self.fail_quietly();
        } else {
            self.fail_expected(Expectation::Name);
        }
        InstructionKind::Broken
    }
}
