//! The top level of a program: its header, declarations and clauses, in that order.

use super::ast::{Ast, Clause, NodeId};
use super::block::Opener;
use super::cursor::Parser;
use super::spelling::is_valid_name;
use super::token::Kind;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::language::{Keyword as K, ProgramKind};
use crate::source::Span;
use crate::words::msg;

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
        if self
            .tokens
            .windows(2)
            .any(|pair| pair[1].kind == K::Turn.into() && pair[0].kind == K::Your.into())
        {
            self.ast.kind = ProgramKind::Strategy;
        }
        self.header();
        let mut part = Part::Declarations;
        while !self.at(Kind::End) {
            part = part.max(self.item(part));
        }
        if part != Part::AfterDefault {
            self.missing_default();
        }
        if let (ProgramKind::World, Some(import)) =
            (self.ast.kind, self.ast.imports.first().copied())
        {
            self.recover();
            self.report(Diagnostic::new(Code::ImportInWorld, import));
        }
        self.finish()
    }

    pub fn lone_expression(mut self) -> (Ast, NodeId, Diagnostics) {
        let root = self.expression();
        if !self.at(Kind::End) {
            self.unexpected(msg!("syntax-an-operator"));
        }
        let (ast, diagnostics) = self.finish();
        (ast, root, diagnostics)
    }

    /// `declare and retain`
    fn header(&mut self) {
        if !self.at(K::Declare) {
            let first = if self.at(Kind::End) { Span::default() } else { self.token().span };
            let line = self.source.line_span(self.source.line_of(first.start));
            let missing = Diagnostic::new(Code::MissingHeader, first);
            self.fail(
                missing.inserting(
                    line.start.max(self.comment_end_before(first)),
                    "declare and retain\n",
                ),
            );
            self.skip_to(&[]);
            if !self.at(K::Declare) {
                return;
            }
        }
        let start = self.bump();
        self.expect(K::And);
        self.expect(K::Retain);
        self.ast.header = self.since(start);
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
            Some(K::When) if matches!(self.peek(1), Kind::Keyword(K::Your | K::Turn)) => {
                return self.rules(part);
            }
            Some(K::When) if self.peek(2) == K::Turn.into() => return self.rules(part),
            Some(K::Your) if self.peek(1) == K::Turn.into() => return self.rules(part),
            Some(K::When | K::By | K::Default) => return self.clause(part),
            Some(K::If | K::Else) if part == Part::Rules && self.opens_with_do() => {
                return self.clause(part);
            }
            Some(K::Done) => {
                self.report(Diagnostic::new(Code::StrayDone, start).removing());
                self.skip();
            }
            _ if self.at_instruction() => return self.loose_instructions(part),
            _ if part == Part::Declarations && self.at_broken_declaration() => self.global(part),
            _ if part == Part::Rules
                && self.starts_line()
                && self.at_operand()
                && self.opens_with_do() =>
            {
                return self.clause(part);
            }
            _ if self.at(Kind::Semicolon) => self.stray_semicolon(),
            _ => {
                let expected = match part {
                    Part::Declarations => "syntax-a-declaration",
                    Part::Setup => "syntax-an-instruction",
                    Part::Rules => "syntax-a-clause",
                    Part::AfterDefault => "syntax-end-of-file",
                };
                self.unexpected_at(start, msg!(expected));
                self.skip();
                self.skip_to(&[]);
            }
        }
        part
    }

    /// Whether this line's block starts with `do`, as a clause's does, and not with `then`.
    fn opens_with_do(&self) -> bool {
        let mut words = self.tokens[self.position..].iter().map(|token| token.kind);
        words.find(|kind| matches!(kind, Kind::Keyword(K::Do | K::Then | K::Next | K::Done)))
            == Some(K::Do.into())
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
        self.recover();
        if part != Part::Declarations {
            self.report(Diagnostic::new(Code::MisplacedDeclaration, self.token().span));
        }
        if self.at(K::Import) {
            self.import();
        } else if self.at_function() {
            self.function();
        } else {
            let variables = self.variables();
            self.ast.globals.extend(variables);
        }
    }

    /// `import island.wld`
    fn import(&mut self) {
        let keyword = self.bump();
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
    }

    /// `when your turn`
    fn rules(&mut self, part: Part) -> Part {
        self.recover();
        if part >= Part::Rules {
            self.unexpected_at(self.token().span, msg!("syntax-a-clause"));
        }
        self.ast.kind = ProgramKind::Strategy;
        self.expect(K::When);
        if !self.at(K::Your) && self.peek(1) == K::Turn.into() {
            let other = self.skip();
            self.respell(other, "your");
        } else {
            self.expect(K::Your);
        }
        self.expect(K::Turn);
        Part::Rules
    }

    /// `when life < 20 do … done`, or `by default do … done`
    fn clause(&mut self, part: Part) -> Part {
        let (start, is_default) = (self.token().span, self.default_head().is_some());
        self.recover();
        if part == Part::AfterDefault {
            self.report(Diagnostic::new(Code::AfterDefault, start));
        } else if part < Part::Rules && !is_default {
            self.ast.kind = ProgramKind::Strategy;
            let line = format!("when your turn\n{}", self.source.indentation_at(start.start));
            self.report(Diagnostic::new(Code::MissingRules, start).inserting(start.start, &line));
        }
        let guard = self.clause_head();
        let head = self.since(start);
        let mut locals = self.locals();
        let opener = Opener::clause(start, if is_default { "by default" } else { "when" });
        let block = self.open(opener, K::Do);
        let body = self.instructions(&block);
        let done = self.close(&block);
        locals.append(&mut self.late_locals);
        self.ast.clauses.push(Clause { guard, locals, body, head, done });
        if is_default { Part::AfterDefault } else { Part::Rules }
    }

    /// `when life < 20`, or `by default`, which has no guard.
    fn clause_head(&mut self) -> Option<NodeId> {
        let start = self.token().span;
        if self.eat(K::By) {
            self.expect(K::Default);
        } else if let Some(length) = self.default_head() {
            self.position += length;
            self.respell(self.since(start), "by default");
        } else {
            if self.at(K::If) {
                self.skip();
                self.respell(start, "when");
            } else if !self.eat(K::When) {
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
            let instruction = self.instruction();
            self.ast.setup.push(instruction);
            return Part::Setup;
        }
        self.report(Diagnostic::new(Code::OutsideClause, self.token().span));
        while self.at_instruction() {
            let instruction = self.instruction();
            self.ast.strays.push(instruction);
        }
        self.eat(K::Done);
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
        let clause =
            format!("\n{indentation}by default do\n{indentation}    {body}\n{indentation}done");
        self.report(
            Diagnostic::new(Code::MissingDefault, last)
                .inserting(self.end_of_line(last.end), &clause),
        );
    }
}
