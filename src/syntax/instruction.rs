//! Instructions and actions.

use super::ast::{Instruction, InstructionKind};
use super::block::Opener;
use super::cursor::Parser;
use super::token::Kind;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Action, Direction, Keyword as K, Operator, Usable};
use crate::source::{Span, TextEdit};
use crate::words::msg;

const EQUALS: Kind = Kind::Operator(Operator::Equal);

impl Parser<'_> {
    /// Whether an instruction starts here, be it one that lacks its first word.
    pub fn at_instruction(&self) -> bool {
        let starts = matches!(
            self.keyword(),
            Some(K::Skip | K::If | K::While | K::Set | K::Compute | K::Next)
        );
        (starts || self.at_action() || self.at_bare_assignment() || self.at_bare_call())
            && !self.at_declaration()
    }

    pub fn at_action(&self) -> bool {
        matches!(self.keyword(), Some(K::Move | K::Shoot | K::Use))
            || (self.at(K::Do) && self.peek(1) == K::Nothing.into())
    }

    fn at_bare_assignment(&self) -> bool {
        self.at(Kind::Name)
            && [EQUALS, Kind::Assign, K::To.into(), Kind::OpenBracket].contains(&self.peek(1))
    }

    fn at_bare_call(&self) -> bool {
        self.at(Kind::Name) && self.peek(1) == Kind::OpenParenthesis
    }

    /// Always takes at least one token.
    pub fn instruction(&mut self) -> Instruction {
        let start = self.token().span;
        if !self.at_instruction() && !self.at(K::When) {
            self.not_an_instruction();
            return Instruction { kind: InstructionKind::Broken, span: start, head: start };
        }
        self.recover();
        let kind = match self.keyword() {
            Some(K::If | K::When) => return self.conditional(),
            Some(K::While) => return self.repetition(),
            Some(K::Skip) => {
                self.bump();
                InstructionKind::Skip
            }
            Some(K::Compute) => {
                self.bump();
                InstructionKind::Compute(self.whole_expression())
            }
            _ if self.at(K::Set) || self.at_bare_assignment() => self.assignment(),
            _ if self.at_bare_call() => {
                self.report(
                    Diagnostic::new(Code::MissingCompute, start).inserting(start.start, "compute "),
                );
                InstructionKind::Compute(self.whole_expression())
            }
            _ => self.next(),
        };
        let span = self.since(start);
        if self.at(K::Then) {
            self.unexpected(msg!("syntax-an-instruction"));
        }
        if self.is_lost() {
            self.skip_rest(start);
        }
        Instruction { kind, span, head: span }
    }

    fn not_an_instruction(&mut self) {
        let span = self.token().span;
        if self.at_declaration() || self.at(K::Declare) {
            self.report(Diagnostic::new(Code::MisplacedDeclaration, span));
            let locals = if self.at_declaration() { self.variables() } else { self.locals() };
            self.late_locals.extend(locals);
        } else if self.at(K::Return) {
            let misplaced = self.closing_return();
            self.report(Diagnostic::new(Code::MisplacedReturn, misplaced.span));
        } else if self.at(K::Else) {
            self.report(Diagnostic::new(Code::StrayElse, span));
            self.skip();
        } else if self.at(Kind::Semicolon) {
            self.stray_semicolon();
        } else {
            self.unexpected_at(span, msg!("syntax-an-instruction"));
            self.skip();
            self.skip_rest(span);
        }
    }

    /// Passes the rest of a broken instruction. If that opens a block, as `for … do` does, the
    /// block is read too, so that its `else` and `done` are not errors of their own.
    fn skip_rest(&mut self, start: Span) {
        self.skip_to(&[K::Do.into(), K::Then.into()]);
        let word = self.keyword().filter(|word| matches!(word, K::Do | K::Then));
        if let Some(word) = word.filter(|_| !self.at_action() && self.balance.claim_spare()) {
            self.branches(start, word);
        } else {
            self.skip_to(&[]);
        }
    }

    /// `then … else … done`
    fn branches(&mut self, opener: Span, word: K) -> [Vec<Instruction>; 2] {
        let mut block = self.open(Opener::conditional(opener), word);
        let then = self.nested(|parser| parser.instructions(&block));
        let has_else = self.at(K::Else) && self.eat_else(&mut block);
        let otherwise = has_else.then(|| self.nested(|parser| parser.instructions(&block)));
        self.close(&block);
        [then, otherwise.unwrap_or_default()]
    }

    pub fn stray_semicolon(&mut self) {
        self.report(Diagnostic::new(Code::StraySemicolon, self.token().span).removing());
        self.skip();
    }

    /// `if x < 3 then … else … done`
    fn conditional(&mut self) -> Instruction {
        let is_when = self.at(K::When);
        let start = if is_when { self.skip() } else { self.bump() };
        let condition = self.whole_expression();
        let head = self.since(start);
        if is_when {
            let mut edits = vec![TextEdit::replace(start, "if")];
            edits.extend(self.at(K::Do).then(|| TextEdit::replace(self.token().span, "then")));
            self.fail(
                Diagnostic::new(Code::NestedWhen, start)
                    .with_fix(msg!("fix-write", text = "if … then"), edits),
            );
        }
        let [then, otherwise] = self.branches(start, K::Then);
        Instruction {
            kind: InstructionKind::If { condition, then, otherwise },
            span: self.since(start),
            head,
        }
    }

    /// `while x < 3 do … done`
    fn repetition(&mut self) -> Instruction {
        let start = self.bump();
        let condition = self.whole_expression();
        let head = self.since(start);
        let block = self.open(Opener::repetition(start), K::Do);
        let body = self.nested(|parser| parser.instructions(&block));
        self.close(&block);
        Instruction {
            kind: InstructionKind::While { condition, body },
            span: self.since(start),
            head,
        }
    }

    /// `set seen[x, y] to true`
    fn assignment(&mut self) -> InstructionKind {
        let has_set = self.eat(K::Set);
        if !self.at_name() {
            return self.unassignable();
        }
        let name = self.skip();
        let indexes = self.indexes();
        let sign = self.token().span;
        let mut edits = Vec::from_iter((!has_set).then(|| TextEdit::insert(name.start, "set ")));
        let mistake = match self.kind() {
            Kind::Assign => Some(Diagnostic::new(Code::ColonEquals, sign)),
            _ if !has_set => Some(Diagnostic::new(Code::MissingSet, name)),
            EQUALS => Some(Diagnostic::new(Code::SetNeedsTo, sign)),
            _ => None,
        };
        if matches!(self.kind(), EQUALS | Kind::Assign) {
            edits.push(TextEdit::replace(sign, self.spaced(sign, "to")));
            self.skip();
        } else if !self.expect(K::To) {
            return InstructionKind::Broken;
        }
        if let Some(mistake) = mistake {
            self.report(mistake.with_fix(msg!("fix-write", text = "set … to"), edits));
        }
        let value = self.whole_expression();
        if self.is_lost() {
            InstructionKind::Broken
        } else {
            InstructionKind::Set { name, indexes, value }
        }
    }

    /// `set life to 100`
    fn unassignable(&mut self) -> InstructionKind {
        if self.at_input() {
            let input = self.operand();
            let span: Span = self.ast.node(input).span;
            self.fail(
                Diagnostic::new(Code::SetsInput, span).with("name", self.source.excerpt(span)),
            );
        } else {
            self.unexpected(msg!("syntax-a-name"));
        }
        InstructionKind::Broken
    }

    /// `next move north`
    fn next(&mut self) -> InstructionKind {
        if !self.eat(K::Next) {
            let span = self.token().span;
            self.report(Diagnostic::new(Code::MissingNext, span).inserting(span.start, "next "));
        }
        let action = if self.eat(K::Move) {
            self.direction().map(Action::Move)
        } else if self.eat(K::Shoot) {
            self.direction().map(Action::Shoot)
        } else if self.eat(K::Use) {
            self.one_of(Usable::ALL, |item| item.square().name(), "syntax-an-item").map(Action::Use)
        } else if self.eat(K::Do) {
            self.expect(K::Nothing).then_some(Action::Nothing)
        } else {
            self.unexpected(msg!("syntax-an-action"));
            None
        };
        action.map_or(InstructionKind::Broken, InstructionKind::Next)
    }

    pub fn direction(&mut self) -> Option<Direction> {
        self.one_of(Direction::ALL, Direction::name, "syntax-a-direction")
    }

    fn one_of<T: Copy>(
        &mut self,
        choices: [T; 4],
        name: fn(T) -> &'static str,
        expected: &'static str,
    ) -> Option<T> {
        let found = choices.into_iter().find(|choice| name(*choice) == self.kind().text());
        match found {
            Some(_) => drop(self.bump()),
            None => self.unexpected(msg!(expected)),
        }
        found
    }
}
