//! The top level of a program: its header, declarations and clauses, in that order.

use super::ast::{Ast, Clause, Declaration, NodeId};
use super::block::Opener;
use super::cursor::{Home, Parser};
use super::declaration::scalar_of;
use super::indentation_step;
use super::report::Wanted;
use super::spelling::is_valid_name;
use super::token::{Kind, Token};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::language::{Keyword as K, ProgramKind};
use crate::source::{Span, TextEdit};
use crate::words::msg;

const HEADER: &str = "declare and retain";

/// How far into the program the parser is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Declarations,
    Setup,
    Rules,
    AfterDefault,
}

impl Parser<'_> {
    pub fn program(mut self) -> (Ast, Diagnostics) {
        let is_rules = |pair: &[Token]| match pair[0].kind {
            Kind::Keyword(K::Your | K::When) => {
                matches!(pair[1].kind, Kind::Keyword(K::Turn | K::Your))
            }
            _ => false,
        };
        if self.tokens.windows(2).any(is_rules) {
            self.ast.kind = ProgramKind::Strategy;
        }
        self.header();
        let mut part = Part::Declarations;
        while !self.at(Kind::End) && self.position != self.tokens_end {
            part = part.max(self.item(part));
        }
        if part != Part::AfterDefault
            && self.ast.clauses.iter().all(|clause| clause.guard.is_some())
        {
            self.missing_default();
        }
        if let (ProgramKind::World, Some(import)) =
            (self.ast.kind, self.ast.imports.first().copied())
        {
            self.recover();
            let mut wrong = Diagnostic::new(Code::ImportInWorld, import);
            if let Some(first) = self.ast.clauses.first() {
                wrong = self.adding_rules(wrong, first.head);
            }
            self.report(wrong);
        }
        self.finish()
    }

    pub fn lone_expression(mut self) -> (Ast, NodeId, Diagnostics) {
        let root = self.expression();
        if !self.at(Kind::End) {
            self.refuse(if self.at_operand() { "expected-operator" } else { "expected-nothing" });
        }
        let (ast, diagnostics) = self.finish();
        (ast, root, diagnostics)
    }

    /// `declare and retain`
    fn header(&mut self) {
        let start = self.token().span;
        if self.at(K::And) || self.at(K::Retain) {
            self.pass(K::And);
            self.pass(K::Retain);
            self.respell(self.since(start), HEADER);
        } else if self.at(K::Declare) {
            self.header_words();
        } else {
            return self.missing_header();
        }
        self.ast.header = self.since(start);
        self.globals_end = self.previous().end;
    }

    fn header_words(&mut self) {
        let start = self.bump();
        if !matches!(self.keyword(), Some(K::And | K::Retain)) && self.peek(1) != K::And.into() {
            let is_other_word =
                self.at(K::Local) || (self.at(Kind::Name) && !self.at_declaration());
            if is_other_word && !self.starts_line() {
                self.skip();
            }
            return self.respell(self.since(start), HEADER);
        }
        if !self.eat(K::And) {
            self.report(self.missing_word("and"));
        }
        if self.at(Kind::Name) && !self.starts_line() && !self.at_declaration() {
            self.skip();
            self.respell(self.since(start), HEADER);
        } else {
            self.expect(K::Retain);
        }
    }

    /// When the header only comes too late, as after an `import`, the fix moves it.
    fn missing_header(&mut self) {
        let first = if self.at(Kind::End) { Span::default() } else { self.token().span };
        let line = self.source.line_span(self.source.line_of(first.start));
        let offset = line.start.max(self.comment_end_before(first));
        let mut missing = Diagnostic::new(Code::MissingHeader, first).inserting(
            offset,
            &format!(
                "{HEADER}
"
            ),
        );
        let is_header = |words: &&[Token]| {
            words.iter().map(|word| word.kind).eq([K::Declare, K::And, K::Retain].map(Kind::from))
        };
        let late =
            self.tokens.windows(3).find(is_header).map(|words| words[0].span.to(words[2].span));
        if let (Some(late), Some(fix)) = (late, &mut missing.fix) {
            fix.edits.push(self.deletion(late));
            fix.title = msg!("fix-move-up");
        }
        self.fail(missing);
        self.skip_to(&[]);
    }

    /// A `declare` after the header.
    fn declare_again(&mut self) {
        let start = self.skip();
        let is_header = self.pass(K::And) && self.pass(K::Retain);
        self.pass(K::Local);
        if is_header && self.ast.header == Span::default() {
            self.ast.header = self.since(start);
        } else {
            self.recover();
            let again = self.spare(Code::Expected, self.since(start)).worded("expected-no-declare");
            self.report(again.with("found", self.source.excerpt(self.since(start))));
        }
    }

    fn adding_rules(&self, diagnostic: Diagnostic, first_clause: Span) -> Diagnostic {
        let line = format!(
            "when your turn
{}",
            self.source.indentation_at(first_clause.start)
        );
        diagnostic.inserting(first_clause.start, &line)
    }

    fn comment_end_before(&self, span: Span) -> usize {
        self.ast
            .comments
            .iter()
            .map(|comment| comment.end)
            .take_while(|end| *end <= span.start)
            .last()
            .unwrap_or(0)
    }

    /// Reads one thing at the top level, and tells which part of a program it belongs to.
    fn item(&mut self, part: Part) -> Part {
        let start = self.token().span;
        match self.keyword() {
            _ if self.at_declaration() || self.at(K::Import) => self.global(part),
            Some(K::As) if part == Part::Declarations => self.global(part),
            Some(K::Declare) if self.peek(1) != Kind::End => self.declare_again(),
            None if self.at(Kind::FileName) => self.global(part),
            Some(K::Set) if part == Part::Declarations && self.at_broken_declaration() => {
                self.global(part)
            }
            None if part == Part::Declarations && self.at_assigned_variable() => self.global(part),
            None if part == Part::Declarations && self.at_sized_name() => self.global(part),
            Some(K::When) if matches!(self.peek(1), Kind::Keyword(K::Your | K::Turn)) => {
                return self.rules(part);
            }
            Some(K::When) if self.rules_length().is_some() => return self.rules(part),
            Some(K::Your) if self.peek(1) == K::Turn.into() => return self.rules(part),
            Some(K::When | K::By | K::Default) => return self.clause(part),
            Some(K::Else) if part == Part::Rules && self.balance.has_spare() => {
                return self.clause(part);
            }
            Some(K::If | K::Else) if part == Part::Rules && self.opens_with_do() => {
                return self.clause(part);
            }
            Some(K::Done) => {
                self.report(self.spare(Code::StrayDone, start));
                self.skip();
            }
            _ if part == Part::Rules && self.at_operand() && self.opens_with_do() => {
                return self.clause(part);
            }
            _ if self.at_instruction() => return self.loose_instructions(part),
            _ if part <= Part::Setup
                && self.balance.has_spare()
                && self.headless_opening().is_some() =>
            {
                return self.loose_instructions(part);
            }
            _ if part == Part::Declarations && self.at_broken_declaration() => self.global(part),
            _ if self.at(Kind::Semicolon) => self.stray_semicolon(),
            _ if self.at_lone_spare() => self.drop_spare(),
            _ => {
                match part {
                    Part::Declarations => self.misplaced(Wanted::Declaration),
                    Part::Setup => self.misplaced(Wanted::Instruction),
                    Part::Rules => self.misplaced(Wanted::Clause),
                    Part::AfterDefault => self.fail(Diagnostic::new(Code::AfterDefault, start)),
                }
                self.skip();
                self.skip_to(&[]);
            }
        }
        part
    }

    /// `steps = 0` in a strategy, where no instruction can stand.
    fn at_assigned_variable(&self) -> bool {
        let is_assigned =
            self.at(Kind::Name) && matches!(self.peek(1), Kind::EQUALS | Kind::Assign);
        is_assigned && self.ast.kind == ProgramKind::Strategy && scalar_of(self.peek(2)).is_none()
    }

    /// `row[3] as integer`
    fn at_sized_name(&self) -> bool {
        let mut after = self.upcoming().skip_while(|token| token.kind != Kind::CloseBracket);
        self.peek(1) == Kind::OpenBracket
            && after.nth(1).is_some_and(|token| token.kind == K::As.into())
    }

    /// How many tokens stand here for `when your turn`, as in `when it is my turn`.
    fn rules_length(&self) -> Option<usize> {
        let mut words = (1..5).take_while(|count| !self.ahead(*count).starts_line);
        Some(words.find(|count| self.peek(*count) == K::Turn.into())? + 1).filter(|length| {
            self.peek(*length) != K::Do.into() && !self.keywords_as_names.contains_key(&K::Turn)
        })
    }

    /// Whether this line's block starts with `do`, as a clause's does, and not with `then`.
    fn opens_with_do(&self) -> bool {
        let mut words = self.upcoming().map(|token| token.kind);
        words.find(|kind| {
            matches!(kind, Kind::Keyword(K::Do | K::Then | K::Next | K::Done | K::When | K::By))
        }) == Some(K::Do.into())
    }

    /// How many tokens stand here for `by default`, if they do.
    fn default_head(&self) -> Option<usize> {
        match [0, 1, 2].map(|count| self.peek(count)) {
            [Kind::Keyword(K::When), Kind::Keyword(K::By), Kind::Keyword(K::Default)] => Some(3),
            [Kind::Keyword(K::When), Kind::Keyword(K::Default), _] => Some(2),
            [Kind::Keyword(K::Default | K::Else | K::By), ..] => Some(1),
            _ => None,
        }
    }

    fn global(&mut self, part: Part) {
        let start = self.token().span;
        self.recover();
        let mut variables = Vec::new();
        if self.at(K::Import) || self.at(Kind::FileName) {
            self.import();
        } else if self.at_function() || (self.at(K::As) && self.peek(1) == K::Function.into()) {
            self.function();
        } else if self.at_assigned_variable() {
            variables.push(self.assigned_variable());
        } else {
            variables = self.variables();
        }
        if part == Part::Declarations {
            self.globals_end = self.previous().end;
        } else {
            self.report(self.late_global(start, &variables));
        }
        self.ast.globals.append(&mut variables);
    }

    fn late_global(&self, start: Span, variables: &[Declaration]) -> Diagnostic {
        let whole = self.since(start);
        let late = Diagnostic::new(Code::MisplacedDeclaration, whole);
        if !variables.is_empty() {
            return self.moving_to(
                Home { end: self.globals_end, needs_heading: false },
                late,
                variables,
            );
        }
        let text = format!(
            "
{}{}",
            self.source.indentation_at(start.start),
            self.source.slice(whole)
        );
        let edits =
            [TextEdit::insert(self.end_of_line(self.globals_end), text), self.deletion(whole)];
        Diagnostic { span: start, ..late }.with_fix(msg!("fix-move-up"), edits)
    }

    /// `import island.wld`
    fn import(&mut self) {
        let keyword = self.token().span;
        if !self.eat(K::Import) {
            self.respell(keyword, &format!("import {}", self.source.slice(keyword)));
        }
        let name = self.token().span;
        let stem = self.source.slice(name).rsplit_once('.').map_or("", |(stem, _)| stem);
        if self.at(Kind::FileName) && is_valid_name(stem) {
            self.ast.imports.push(name);
            self.skip();
            return;
        }
        let wrong = Diagnostic::new(
            Code::ImportName,
            if self.starts_line() || self.at(Kind::End) { keyword } else { name },
        );
        let is_bare = self.at(Kind::Name)
            && !self.source.text()[name.end..].starts_with(|c: char| !c.is_whitespace());
        self.fail(if is_bare && !self.starts_line() {
            wrong.inserting(name.end, ".wld")
        } else {
            wrong
        });
        while !self.starts_line() && !self.at_boundary() {
            self.skip();
        }
        self.reports.diagnostics.forget_all_but(self.since(keyword), Code::ImportName);
    }

    /// `when your turn`
    fn rules(&mut self, part: Part) -> Part {
        self.recover();
        self.ast.kind = ProgramKind::Strategy;
        let start = self.token().span;
        let is_regular =
            [0, 1, 2].map(|count| self.peek(count)) == [K::When, K::Your, K::Turn].map(Kind::from);
        if is_regular {
            for _ in 0..3 {
                self.bump_for(start);
            }
        } else {
            let is_other_word = self.peek(2) == Kind::Name && !self.ahead(2).starts_line;
            self.position += self.rules_length().unwrap_or(2 + usize::from(is_other_word));
            self.respell(self.since(start), "when your turn");
        }
        if part >= Part::Rules {
            self.report(
                self.spare(Code::Expected, self.since(start)).worded("expected-rules-once"),
            );
        }
        if self.at(K::Do) {
            self.rules_as_clause(start);
        }
        Part::Rules
    }

    /// `when your turn do … done`
    fn rules_as_clause(&mut self, start: Span) {
        let opening = self.token().span;
        let wrong = Diagnostic::new(Code::Expected, opening).worded("expected-no-rules-block");
        if matches!(self.peek(1), Kind::Keyword(K::When | K::By)) {
            let mut edits = vec![self.deletion(opening)];
            if self.balance.claim_spare() {
                // The last `done` of the text is this block's.
                self.tokens_end = self.tokens.len() - 2;
                edits.push(self.deletion(self.tokens[self.tokens_end].span));
            }
            self.report(wrong.with_fix(msg!("fix-remove"), edits));
            self.skip();
        } else {
            let line = format!(
                "
{}by default",
                indentation_step(self.source)
            );
            self.fail(wrong.inserting(self.since(start).end, &line));
            self.balance.claim_spare();
            self.clause_body(start, None);
        }
    }

    /// `when life < 20 do … done`, or `by default do … done`
    fn clause(&mut self, part: Part) -> Part {
        let (start, is_default) = (self.token().span, self.default_head().is_some());
        self.recover();
        if part < Part::Rules && !is_default {
            self.ast.kind = ProgramKind::Strategy;
            self.report(self.adding_rules(Diagnostic::new(Code::MissingRules, start), start));
        }
        let guard = self.clause_head();
        self.clause_body(start, guard);
        if part == Part::AfterDefault {
            self.after_default(start);
        }
        if is_default { Part::AfterDefault } else { Part::Rules }
    }

    fn clause_body(&mut self, start: Span, guard: Option<NodeId>) {
        let head = self.since(start);
        let mut locals = self.locals();
        let opener = Opener::clause(start, if guard.is_none() { "by default" } else { "when" });
        let block = self.open(opener, K::Do);
        let body = self.instructions(&block);
        let done = self.close(&block);
        locals.append(&mut self.late_locals);
        self.ast.clauses.push(Clause { guard, locals, body, head, done });
    }

    /// The clause just read comes too late. With any others that do, it is one mistake.
    fn after_default(&mut self, start: Span) {
        let (late, whole) = (Diagnostic::new(Code::AfterDefault, start), self.since(start));
        let default = self.ast.clauses.iter().find(|clause| clause.guard.is_none());
        let is_guarded = self.ast.clauses.last().is_some_and(|clause| clause.guard.is_some());
        match default.map(|default| default.head).filter(|_| is_guarded) {
            Some(default) => {
                let text = format!(
                    "{}
{}",
                    self.source.slice(whole),
                    self.source.indentation_at(default.start)
                );
                let edits = [TextEdit::insert(default.start, text), self.deletion(whole)];
                self.report_habit(default, late.with_fix(msg!("fix-move-up"), edits));
            }
            None => self.report(late.worded("second-default")),
        }
    }

    /// `when life < 20`, or `by default`, which has no guard.
    fn clause_head(&mut self) -> Option<NodeId> {
        let start = self.token().span;
        if self.eat(K::By) {
            if self.at(Kind::Name) && !self.starts_line() && !self.at_declaration() {
                self.skip();
                self.respell(self.since(start), "by default");
            } else {
                self.expect(K::Default);
            }
        } else if let Some(length) = self.default_head() {
            self.position += length;
            self.pass(Kind::Colon);
            let has_opening = self.at(K::Do) || self.at(K::Declare);
            self.respell(
                self.since(start),
                if has_opening { "by default" } else { "by default do" },
            );
            if !has_opening {
                self.fail_quietly();
            }
        } else {
            if self.pass(K::If) {
                self.respell(start, "when");
            } else if !self.eat(K::When) {
                self.balance.claim_spare();
                self.report(
                    Diagnostic::new(Code::MissingWhen, start).inserting(start.start, "when "),
                );
            }
            return Some(self.whole_expression());
        }
        None
    }

    /// Instructions outside any clause: a world's setup, and a mistake anywhere else.
    fn loose_instructions(&mut self, part: Part) -> Part {
        if self.ast.kind == ProgramKind::World && part <= Part::Setup {
            self.home = Home { end: self.globals_end, needs_heading: false };
            let instruction = self.instruction();
            self.ast.globals.append(&mut self.late_locals);
            self.ast.setup.push(instruction);
            return Part::Setup;
        }
        let (start, is_guarded) = (self.token().span, self.at(K::If));
        let then = self.upcoming().find(|token| token.kind == K::Then.into());
        loop {
            let instruction = self.instruction();
            self.ast.strays.push(instruction);
            if !self.at_instruction() {
                break;
            }
        }
        let has_done = self.at(K::Done) && self.balance.claim_spare();
        let mut outside = Diagnostic::new(Code::OutsideClause, start);
        if has_done {
            self.skip();
        }
        self.recover();
        if part == Part::Rules && self.at(Kind::End) {
            let mut edits = vec![TextEdit::insert(start.start, "by default do ")];
            edits.extend((!has_done).then(|| TextEdit::insert(self.previous().end, " done")));
            self.report(outside.with_fix(msg!("fix-write", text = "by default do … done"), edits));
            return Part::AfterDefault;
        }
        if let Some(then) = then.filter(|_| is_guarded && part == Part::Rules) {
            let edits = [TextEdit::replace(start, "when"), TextEdit::replace(then.span, "do")];
            outside = outside
                .worded("if-as-clause")
                .with_fix(msg!("fix-write", text = "when … do"), edits);
        }
        self.report(outside);
        part
    }

    fn missing_default(&mut self) {
        let last = self.previous();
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
                .inserting(self.end_of_line(last.end), &clause),
        );
    }
}
