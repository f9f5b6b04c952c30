//! The top level of a program: its header, declarations and clauses, in that order.

use super::ast::{Ast, Declaration, NodeId};
use super::cursor::{Home, Parser};
use super::declaration::scalar_of;
use super::report::Wanted;
use super::token::{Kind, Token};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::language::{Keyword as K, ProgramKind};
use crate::source::{Span, TextEdit};
use crate::words::msg;

/// How far into the program the parser is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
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
        if part != Part::AfterDefault && self.default_head.is_none() {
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
            None if self.peek(1) == K::Your.into() && !self.ahead(1).starts_line => {
                return self.rules(part);
            }
            Some(K::Your) if self.peek(1) == K::Turn.into() => return self.rules(part),
            Some(K::When | K::By | K::Default) => return self.clause(part),
            Some(K::Else) if self.peek(1) == K::When.into() => self.drop_spare(),
            _ if self.at_foreign_comment() => self.foreign_comment(),
            Some(K::Else) if part == Part::Rules && self.balance.has_spare() => {
                return self.clause(part);
            }
            Some(K::If | K::Else) if part == Part::Rules && self.opens_with_do() => {
                return self.clause(part);
            }
            Some(K::Do) if self.at_headless_default() => return self.headless_default(),
            Some(K::Done) if part == Part::Setup && self.peek(1) == Kind::End => {
                return self.setup_as_default();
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
        let is_size = |kind: &Kind| {
            matches!(kind, Kind::OpenBracket | Kind::CloseBracket | Kind::Number | Kind::Comma)
        };
        let mut after = self.upcoming().skip(1).map(|token| token.kind).skip_while(is_size);
        self.peek(1) == Kind::OpenBracket && after.next() == Some(K::As.into())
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
        let text =
            format!("\n{}{}", self.source.indentation_at(start.start), self.source.slice(whole));
        let edits =
            [TextEdit::insert(self.end_of_line(self.globals_end), text), self.deletion(whole)];
        Diagnostic { span: start, ..late }.with_fix(msg!("fix-move-up"), edits)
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
}
