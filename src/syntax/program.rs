//! Parses the top level of a program: its header, declarations and clauses, in that order.

use super::ast::{Ast, Declaration, NodeId};
use super::declaration::scalar_of;
use super::parser::{InsertionPoint, Parser};
use super::recovery::Expectation;
use super::token::{Token, TokenKind};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::i18n::msg;
use crate::language::{Keyword as K, ProgramKind};
use crate::source::{Span, TextEdit};

/// The section of the program that the parser has reached.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Section {
    Declarations,
    Setup,
    Rules,
    AfterDefault,
}

impl Parser<'_> {
    pub fn program(mut self) -> (Ast, Diagnostics) {
        let is_rules = |pair: &[Token]| match pair[0].kind {
            TokenKind::Keyword(K::Your | K::When) => {
                matches!(pair[1].kind, TokenKind::Keyword(K::Turn | K::Your))
            }
            _ => false,
        };
        if self.tokens.windows(2).any(is_rules) {
            self.ast.kind = ProgramKind::Strategy;
        }
        self.header();
        let mut section = Section::Declarations;
        while !self.at(TokenKind::End) && self.position != self.tokens_end {
            section = section.max(self.top_level_item(section));
        }
        if section != Section::AfterDefault && self.default_head.is_none() {
            self.missing_default();
        }
        if let (ProgramKind::World, Some(import)) =
            (self.ast.kind, self.ast.imports.first().copied())
        {
            self.end_recovery();
            let mut wrong = Diagnostic::new(Code::ImportInWorld, import);
            if let Some(first) = self.ast.clauses.first() {
                wrong = self.with_turn_header_fix(wrong, first.head);
            }
            self.report(wrong);
        }
        self.finish()
    }

    pub fn standalone_expression(mut self) -> (Ast, NodeId, Diagnostics) {
        let root = self.expression();
        if !self.at(TokenKind::End) {
            self.fail_with(if self.at_operand() {
                "expected-operator"
            } else {
                "expected-nothing"
            });
        }
        let (ast, diagnostics) = self.finish();
        (ast, root, diagnostics)
    }

    /// Parses one top-level item, and returns the section that it belongs to.
    fn top_level_item(&mut self, section: Section) -> Section {
        let start = self.token().span;
        match self.keyword() {
            _ if self.at_declaration() || self.at(K::Import) => self.global(section),
            Some(K::As) if section == Section::Declarations => self.global(section),
            Some(K::Declare) if self.peek(1) != TokenKind::End => self.repeated_declare(),
            None if self.at(TokenKind::FileName) => self.global(section),
            Some(K::Set) if section == Section::Declarations && self.at_broken_declaration() => {
                self.global(section)
            }
            None if section == Section::Declarations && self.at_assigned_variable() => {
                self.global(section)
            }
            None if section == Section::Declarations && self.at_sized_name() => {
                self.global(section)
            }
            Some(K::When) if matches!(self.peek(1), TokenKind::Keyword(K::Your | K::Turn)) => {
                return self.turn_header(section);
            }
            Some(K::When) if self.turn_header_length().is_some() => {
                return self.turn_header(section);
            }
            None if self.peek(1) == K::Your.into() && !self.peek_token(1).starts_line => {
                return self.turn_header(section);
            }
            Some(K::Your) if self.peek(1) == K::Turn.into() => return self.turn_header(section),
            Some(K::When | K::By | K::Default) => return self.clause(section),
            Some(K::Else) if self.peek(1) == K::When.into() => self.skip_extra_token(),
            _ if self.at_foreign_comment() => self.foreign_comment(),
            Some(K::Else) if section == Section::Rules && self.balance.has_extra_done() => {
                return self.clause(section);
            }
            Some(K::If | K::Else) if section == Section::Rules && self.opens_with_do() => {
                return self.clause(section);
            }
            Some(K::Do) if self.at_headless_default() => return self.headless_default(),
            Some(K::Done) if section == Section::Setup && self.peek(1) == TokenKind::End => {
                return self.setup_as_default();
            }
            Some(K::Done) => {
                self.report(self.removal_error(Code::StrayDone, start));
                self.skip();
            }
            _ if section == Section::Rules && self.at_operand() && self.opens_with_do() => {
                return self.clause(section);
            }
            _ if self.at_instruction() => return self.top_level_instructions(section),
            _ if section <= Section::Setup
                && self.balance.has_extra_done()
                && self.headless_opening().is_some() =>
            {
                return self.top_level_instructions(section);
            }
            _ if section == Section::Declarations && self.at_broken_declaration() => {
                self.global(section)
            }
            _ if self.at(TokenKind::Semicolon) => self.stray_semicolon(),
            _ if self.at_lone_extra_token() => self.skip_extra_token(),
            _ => {
                match section {
                    Section::Declarations => self.fail_wrong_token(Expectation::Declaration),
                    Section::Setup => self.fail_wrong_token(Expectation::Instruction),
                    Section::Rules => self.fail_wrong_token(Expectation::Clause),
                    Section::AfterDefault => self.fail(Diagnostic::new(Code::AfterDefault, start)),
                }
                self.skip();
                self.skip_to(&[]);
            }
        }
        section
    }

    /// Whether `steps = 0` starts here in a strategy, where no instruction can stand.
    fn at_assigned_variable(&self) -> bool {
        let is_assigned = self.at(TokenKind::Name)
            && matches!(self.peek(1), TokenKind::EQUALS | TokenKind::Assign);
        is_assigned && self.ast.kind == ProgramKind::Strategy && scalar_of(self.peek(2)).is_none()
    }

    /// Whether a declaration with the size after its name starts here: `row[3] as integer`.
    fn at_sized_name(&self) -> bool {
        let is_size = |kind: &TokenKind| {
            matches!(
                kind,
                TokenKind::OpenBracket
                    | TokenKind::CloseBracket
                    | TokenKind::Number
                    | TokenKind::Comma
            )
        };
        let mut after = self.lookahead().skip(1).map(|token| token.kind).skip_while(is_size);
        self.peek(1) == TokenKind::OpenBracket && after.next() == Some(K::As.into())
    }

    fn global(&mut self, section: Section) {
        let start = self.token().span;
        self.end_recovery();
        let mut variables = Vec::new();
        if self.at(K::Import) || self.at(TokenKind::FileName) {
            self.import();
        } else if self.at_function() || (self.at(K::As) && self.peek(1) == K::Function.into()) {
            self.function();
        } else if self.at_assigned_variable() {
            variables.push(self.assigned_variable());
        } else {
            variables = self.variables();
        }
        if section == Section::Declarations {
            self.globals_end = self.previous_span().end;
        } else {
            self.report(self.late_global(start, &variables));
        }
        self.ast.globals.append(&mut variables);
    }

    fn late_global(&self, start: Span, variables: &[Declaration]) -> Diagnostic {
        let whole = self.span_since(start);
        let late = Diagnostic::new(Code::MisplacedDeclaration, whole);
        if !variables.is_empty() {
            return self.with_move_fix(
                InsertionPoint { end: self.globals_end, needs_heading: false },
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

    /// Parses instructions outside any clause: a world's setup, and a mistake anywhere else.
    fn top_level_instructions(&mut self, section: Section) -> Section {
        if self.ast.kind == ProgramKind::World && section <= Section::Setup {
            self.declaration_point = InsertionPoint { end: self.globals_end, needs_heading: false };
            let instruction = self.instruction();
            self.ast.globals.append(&mut self.late_locals);
            self.ast.setup.push(instruction);
            return Section::Setup;
        }
        let start = self.token().span;
        let is_guarded = self.at(K::If);
        let then = self.lookahead().find(|token| token.kind == K::Then.into());
        loop {
            let instruction = self.instruction();
            self.ast.stray_instructions.push(instruction);
            if !self.at_instruction() {
                break;
            }
        }
        let has_done = self.at(K::Done) && self.balance.claim_extra_done();
        let mut outside = Diagnostic::new(Code::OutsideClause, start);
        if has_done {
            self.skip();
        }
        self.end_recovery();
        if section == Section::Rules && self.at(TokenKind::End) {
            let mut edits = vec![TextEdit::insert(start.start, "by default do ")];
            edits.extend((!has_done).then(|| TextEdit::insert(self.previous_span().end, " done")));
            self.report(outside.with_fix(msg!("fix-write", text = "by default do … done"), edits));
            return Section::AfterDefault;
        }
        if let Some(then) = then.filter(|_| is_guarded && section == Section::Rules) {
            let edits = [TextEdit::replace(start, "when"), TextEdit::replace(then.span, "do")];
            outside = outside
                .with_message_id("if-as-clause")
                .with_fix(msg!("fix-write", text = "when … do"), edits);
        }
        self.report(outside);
        section
    }
}
