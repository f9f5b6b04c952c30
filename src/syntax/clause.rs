//! Parses `when your turn`, the clauses under it, and `by default`.

use super::ast::{Clause, NodeId};
use super::block::Opener;
use super::indentation_step;
use super::parser::Parser;
use super::program::Section;
use super::token::{Token, TokenKind};
use crate::diagnostic::{Code, Diagnostic};
use crate::i18n::msg;
use crate::language::{Keyword as K, ProgramKind};
use crate::source::{Span, TextEdit};

impl Parser<'_> {
    /// Parses `when your turn`.
    pub fn turn_header(&mut self, section: Section) -> Section {
        self.end_recovery();
        self.ast.kind = ProgramKind::Strategy;
        let start = self.token().span;
        let is_regular = [0, 1, 2].map(|count| self.peek(count))
            == [K::When, K::Your, K::Turn].map(TokenKind::from);
        if is_regular {
            for _ in 0..3 {
                self.bump_for(start);
            }
        } else {
            let is_other_word = self.peek(2) == TokenKind::Name && !self.peek_token(2).starts_line;
            self.position += self.turn_header_length().unwrap_or(2 + usize::from(is_other_word));
            self.report_spelling(self.span_since(start), "when your turn");
        }
        if section >= Section::Rules {
            self.report(
                self.removal_error(Code::Expected, self.span_since(start))
                    .with_message_id("expected-rules-once"),
            );
        }
        if self.at(K::Do) {
            self.turn_header_with_block(start);
        }
        Section::Rules
    }

    /// How many tokens stand here for `when your turn`, as in `when it is my turn`.
    pub fn turn_header_length(&self) -> Option<usize> {
        let mut words = (1..5).take_while(|count| !self.peek_token(*count).starts_line);
        Some(words.find(|count| self.peek(*count) == K::Turn.into())? + 1).filter(|length| {
            self.peek(*length) != K::Do.into() && !self.keywords_as_names.contains_key(&K::Turn)
        })
    }

    /// Recovers from `when your turn do … done`.
    fn turn_header_with_block(&mut self, start: Span) {
        let opening = self.token().span;
        let wrong =
            Diagnostic::new(Code::Expected, opening).with_message_id("expected-no-rules-block");
        if matches!(self.peek(1), TokenKind::Keyword(K::When | K::By)) {
            let mut edits = vec![self.deletion(opening)];
            if self.balance.claim_extra_done() {
                // The last `done` of the text is this block's.
                self.tokens_end = self.tokens.len() - 2;
                edits.push(self.deletion(self.tokens[self.tokens_end].span));
            }
            self.report(wrong.with_fix(msg!("fix-remove"), edits));
            self.skip();
        } else {
            let line = format!("\n{}by default", indentation_step(self.source));
            self.fail(wrong.with_insertion(self.span_since(start).end, &line));
            self.balance.claim_extra_done();
            self.clause_body(start, None);
        }
    }

    pub fn with_turn_header_fix(&self, diagnostic: Diagnostic, first_clause: Span) -> Diagnostic {
        let line = format!("when your turn\n{}", self.source.indentation_at(first_clause.start));
        diagnostic.with_insertion(first_clause.start, &line)
    }

    /// Whether this line's block starts with `do`, as a clause's does, and not with `then`.
    pub fn opens_with_do(&self) -> bool {
        let mut words = self.lookahead().map(|token| token.kind);
        words.find(|kind| {
            matches!(
                kind,
                TokenKind::Keyword(K::Do | K::Then | K::Next | K::Done | K::When | K::By)
            )
        }) == Some(K::Do.into())
    }

    /// How many tokens stand here for `by default`, if they do.
    fn default_length(&self) -> Option<usize> {
        match [0, 1, 2].map(|count| self.peek(count)) {
            [
                TokenKind::Keyword(K::When),
                TokenKind::Keyword(K::By),
                TokenKind::Keyword(K::Default),
            ] => Some(3),
            [TokenKind::Keyword(K::When), TokenKind::Keyword(K::Default), _] => Some(2),
            [TokenKind::Keyword(K::Default | K::Else | K::By), ..] => Some(1),
            _ => None,
        }
    }

    /// Parses `when life < 20 do … done`, or `by default do … done`.
    pub fn clause(&mut self, section: Section) -> Section {
        let start = self.token().span;
        let is_default = self.default_length().is_some();
        self.end_recovery();
        if section < Section::Rules && !is_default {
            self.ast.kind = ProgramKind::Strategy;
            self.report(
                self.with_turn_header_fix(Diagnostic::new(Code::MissingRules, start), start),
            );
        }
        let guard = self.clause_head();
        self.clause_body(start, guard);
        if section == Section::AfterDefault {
            self.after_default(start);
        }
        if is_default { Section::AfterDefault } else { Section::Rules }
    }

    fn clause_body(&mut self, start: Span, guard: Option<NodeId>) {
        let head = self.span_since(start);
        let mut locals = self.locals();
        let opener = Opener::clause(start, if guard.is_none() { "by default" } else { "when" });
        let block = self.open_block(opener, K::Do);
        let body = self.instructions(&block);
        let done = self.close_block(&block);
        locals.append(&mut self.late_locals);
        self.default_head = self.default_head.or(guard.is_none().then_some(head));
        self.ast.clauses.push(Clause { guard, locals, body, head, done });
    }

    /// Reports that the clause just read comes after the default. All such clauses are one error.
    fn after_default(&mut self, start: Span) {
        let late = Diagnostic::new(Code::AfterDefault, start);
        let whole = self.span_since(start);
        let is_guarded = self.ast.clauses.last().is_some_and(|clause| clause.guard.is_some());
        match self.default_head.filter(|_| is_guarded) {
            Some(default) => {
                let text = format!(
                    "{}\n{}",
                    self.source.slice(whole),
                    self.source.indentation_at(default.start)
                );
                let edits = [TextEdit::insert(default.start, text), self.deletion(whole)];
                self.report_grouped(default, late.with_fix(msg!("fix-move-clause-up"), edits));
            }
            None => self.report(late.with_message_id("second-default")),
        }
    }

    /// Parses `when life < 20` or `by default`, and returns the guard, if any.
    fn clause_head(&mut self) -> Option<NodeId> {
        let start = self.token().span;
        if self.eat(K::By) {
            if self.at(TokenKind::Name) && !self.starts_line() && !self.at_declaration() {
                self.skip();
                self.report_spelling(self.span_since(start), "by default");
            } else {
                self.expect(K::Default);
            }
        } else if let Some(length) = self.default_length() {
            self.position += length;
            self.skip_if(TokenKind::Colon);
            let has_opening = self.at(K::Do) || self.at(K::Declare);
            self.report_spelling(
                self.span_since(start),
                if has_opening { "by default" } else { "by default do" },
            );
            if !has_opening {
                self.fail_quietly();
            }
        } else {
            if self.skip_if(K::If) {
                self.report_spelling(start, "when");
            } else if !self.eat(K::When) {
                self.balance.claim_extra_done();
                self.report(
                    Diagnostic::new(Code::MissingWhen, start).with_insertion(start.start, "when "),
                );
            }
            return Some(self.whole_expression());
        }
        None
    }

    /// Whether a `do … done` with no head starts here, in a program that lacks `by default`.
    pub fn at_headless_default(&self) -> bool {
        let is_default = |token: &Token| token.kind == K::Default.into();
        self.starts_line()
            && !self.at_action()
            && self.balance.has_extra_done()
            && !self.tokens.iter().any(is_default)
    }

    pub fn headless_default(&mut self) -> Section {
        let start = self.token().span;
        self.end_recovery();
        self.report(
            Diagnostic::new(Code::MissingDefault, start).with_insertion(start.start, "by default "),
        );
        self.balance.claim_extra_done();
        self.clause_body(start, None);
        Section::AfterDefault
    }

    /// Recovers from a world whose instructions have the `done` of `by default`, but not its first
    /// line.
    pub fn setup_as_default(&mut self) -> Section {
        let done = self.skip();
        let first = self.ast.setup.first().map_or(done, |first| first.head);
        let line = self.source.line_span(self.source.line_of(first.start));
        let starts_line = line.start + self.source.indentation_at(first.start).len() == first.start;
        let offset = if starts_line { line.start } else { first.start };
        self.end_recovery();
        self.report(
            Diagnostic::new(Code::MissingDefault, first).with_insertion(offset, "by default do\n"),
        );
        Section::AfterDefault
    }

    pub fn missing_default(&mut self) {
        let last = self.previous_span();
        let indentation = self
            .ast
            .clauses
            .last()
            .map_or("", |clause| self.source.indentation_at(clause.head.start));
        let body = if self.ast.kind == ProgramKind::Strategy { "next do nothing" } else { "skip" };
        let step = indentation_step(self.source);
        let clause =
            format!("\n{indentation}by default do\n{indentation}{step}{body}\n{indentation}done");
        self.report(
            Diagnostic::new(Code::MissingDefault, last)
                .with_insertion(self.end_of_line(last.end), &clause),
        );
    }
}
