//! Instructions, and what people write in their place.

use super::ast::{Instruction, InstructionKind};
use super::block::Opener;
use super::cursor::Parser;
use super::report::Wanted;
use super::token::Kind;
use super::{dialects, without_accents};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Keyword as K, Operator};
use crate::source::{Span, TextEdit};
use crate::words::msg;

impl Parser<'_> {
    /// Whether an instruction starts here, be it one that lacks its first word.
    pub fn at_instruction(&self) -> bool {
        match self.kind() {
            Kind::Keyword(K::Skip | K::If | K::While | K::Set | K::Compute | K::Next) => {
                self.peek(1) != K::As.into()
            }
            _ if self.at_declaration() => false,
            _ => {
                self.at_action()
                    || self.at_bare_assignment()
                    || self.at_bare_call()
                    || self.foreign_word().is_some()
            }
        }
    }

    fn at_bare_call(&self) -> bool {
        self.at(Kind::Name) && self.peek(1) == Kind::OpenParenthesis
    }

    /// The message for a `for` or a `print` here.
    fn foreign_word(&self) -> Option<&'static str> {
        let word = self.source.slice(self.token().span);
        if !self.at(Kind::Name)
            || word.len() > 10
            || self.sign_at(1).is_some()
            || self.is_declared(word)
        {
            return None;
        }
        dialects::meanings(dialects::INSTRUCTIONS, &without_accents(word).to_ascii_lowercase())
            .next()
    }

    fn is_declared(&self, word: &str) -> bool {
        self.own_names.contains(word)
    }

    /// Always takes at least one token.
    pub fn instruction(&mut self) -> Instruction {
        let start = self.token().span;
        if self.balance.has_spare()
            && let Some(word) = self.headless_opening()
        {
            return self.headless(word);
        }
        if !self.at_instruction() && !self.at(K::When) {
            self.not_an_instruction();
            return Instruction { kind: InstructionKind::Broken, span: start, head: start };
        }
        self.recover();
        let kind = match self.keyword() {
            Some(K::If | K::When) => return self.conditional(start),
            Some(K::While) => return self.repetition(),
            Some(K::Skip) => {
                self.bump();
                InstructionKind::Skip
            }
            Some(K::Compute) => {
                self.bump();
                InstructionKind::Compute(self.whole_expression())
            }
            Some(K::Set) => self.assignment(),
            Some(K::Next) => self.next(),
            _ => self.without_first_word(),
        };
        let span = self.since(start);
        if self.is_lost() {
            self.skip_rest(start);
        }
        Instruction { kind, span, head: span }
    }

    #[cold]
    fn without_first_word(&mut self) -> InstructionKind {
        let start = self.token().span;
        if let Some(wording) = self.foreign_word() {
            self.foreign_instruction(wording);
            InstructionKind::Broken
        } else if self.at_bare_assignment() {
            self.assignment()
        } else if self.at_bare_call() {
            let call = self.whole_expression();
            let missing = Diagnostic::new(Code::MissingCompute, start);
            self.report(missing.inserting(start.start, "compute "));
            InstructionKind::Compute(call)
        } else {
            self.next()
        }
    }

    /// Nothing else is said of its line, which is not PILS.
    fn foreign_instruction(&mut self, wording: &'static str) {
        let word = self.skip();
        let ends = [K::Do, K::Done, K::Next, K::Set, K::Else].map(Kind::from);
        while !self.starts_line() && !self.at(Kind::End) && !ends.contains(&self.kind()) {
            self.skip();
        }
        self.reports.diagnostics.forget(self.since(word));
        if self.source.slice(word) == "until" && self.reports.diagnostics.errors() > 0 {
            // Its `repeat` has been reported.
            return self.fail_quietly();
        }
        let foreign = Diagnostic::new(Code::ForeignInstruction, word);
        self.fail(foreign.worded(wording).with("found", self.source.slice(word)));
    }

    /// The `then` or `do` that ends this line's condition, when no word stands before that.
    pub fn headless_opening(&self) -> Option<K> {
        if !self.at_operand() || self.foreign_word().is_some() {
            return None;
        }
        let in_condition = |word| {
            !matches!(
                word,
                K::Do
                    | K::Then
                    | K::To
                    | K::Set
                    | K::Next
                    | K::If
                    | K::While
                    | K::When
                    | K::Done
                    | K::By
                    | K::Else
                    | K::Skip
                    | K::Compute
            )
        };
        let mut words = self.upcoming().filter_map(|token| match token.kind {
            Kind::Keyword(word) if !in_condition(word) => Some(word),
            _ => None,
        });
        words.next().filter(|word| matches!(word, K::Do | K::Then))
    }

    #[cold]
    fn headless(&mut self, opening: K) -> Instruction {
        let (start, word) = (self.token().span, if opening == K::Then { "if" } else { "while" });
        self.recover();
        self.balance.claim_spare();
        let is_wrong_word = self.at(Kind::Name)
            && matches!(self.peek(1), Kind::Name | Kind::Keyword(_))
            && !matches!(self.peek(1), Kind::Keyword(K::And | K::Or | K::Do | K::Then));
        let missing =
            Diagnostic::new(Code::MissingWord, start).worded("missing-opener").with("word", word);
        self.fail(match is_wrong_word {
            true => self.respelling(Code::KeywordSpelling, start, word),
            false => missing.inserting(start.start, &format!("{word} ")),
        });
        while !self.at(opening) && !self.at(Kind::End) {
            self.skip();
        }
        self.branches(start, opening, start);
        Instruction { kind: InstructionKind::Broken, span: self.since(start), head: start }
    }

    #[cold]
    fn not_an_instruction(&mut self) {
        let span = self.token().span;
        if self.at_declaration() || self.at(K::Declare) || self.at_type_first() {
            self.late_declarations();
        } else if self.at(K::Return) {
            let misplaced = self.closing_return();
            self.misplaced_return(misplaced.span);
        } else if self.at(K::Else) {
            self.report(Diagnostic::new(Code::StrayElse, span));
            self.skip();
        } else if self.at_foreign_comment() {
            self.foreign_comment();
        } else if self.at(Kind::Semicolon) {
            self.stray_semicolon();
        } else if self.at_input() && self.starts_line() && self.line_has_sign() {
            self.unassignable();
            self.skip_rest(span);
        } else if self.at_lone_spare() {
            self.drop_spare();
        } else {
            if self.starts_line()
                || matches!(self.behind(), Kind::Keyword(K::Do | K::Then | K::Else))
            {
                self.misplaced(Wanted::Instruction);
            } else {
                self.refuse("expected-end-of-instruction");
            }
            self.skip();
            self.skip_rest(span);
        }
    }

    /// A line of words after `/`, `%` or `;`.
    pub fn at_foreign_comment(&self) -> bool {
        let is_mark = matches!(
            self.kind(),
            Kind::Semicolon | Kind::Operator(Operator::Divide | Operator::Remainder)
        );
        let is_prose = matches!(self.peek(1), Kind::Name) || self.ahead(1).lookalike.is_some();
        is_mark && self.starts_line() && is_prose && !self.ahead(1).starts_line
    }

    pub fn foreign_comment(&mut self) {
        let mark = self.skip();
        while !self.starts_line() && !self.at(Kind::End) {
            self.skip();
        }
        self.reports.diagnostics.forget(self.since(mark));
        self.recover();
        let foreign =
            Diagnostic::new(Code::ForeignComment, mark).with("found", self.source.slice(mark));
        self.report(foreign.replacing(mark, "//"));
    }

    /// A sign or a small word, after which all is in order again.
    pub fn at_lone_spare(&self) -> bool {
        let is_small = matches!(
            self.kind(),
            Kind::Comma | Kind::Colon | Kind::Keyword(K::Then | K::Do | K::And) | Kind::Invalid
        );
        let after = self.ahead(1);
        let resumes = matches!(
            after.kind,
            Kind::Keyword(
                K::Set
                    | K::Next
                    | K::Skip
                    | K::Compute
                    | K::If
                    | K::While
                    | K::Done
                    | K::When
                    | K::By
            ) | Kind::End
        );
        let opens_block =
            matches!(self.keyword(), Some(K::Then | K::Do)) && self.balance.has_spare();
        (is_small || self.at(self.behind())) && (resumes || after.starts_line) && !opens_block
    }

    /// Passes the rest of a broken instruction. If that opens a block, as `for … do` does, the
    /// block is read too, so that its `else` and `done` are not errors of their own.
    fn skip_rest(&mut self, start: Span) {
        self.skip_to(&[K::Do.into(), K::Then.into()]);
        let word = self.keyword().filter(|word| matches!(word, K::Do | K::Then));
        if let Some(word) = word.filter(|_| !self.at_action() && self.balance.claim_spare()) {
            self.branches(start, word, start);
        } else {
            self.skip_to(&[]);
        }
    }

    /// `then … else … done`. With `else if`, `chain` is the first `if`.
    fn branches(&mut self, opener: Span, word: K, chain: Span) -> [Vec<Instruction>; 2] {
        let mut block = self.open(Opener::conditional(opener), word);
        let then = self.nested(|parser| parser.instructions(&block));
        let else_word = self.token().span;
        if !self.at(K::Else) || !self.eat_else(&mut block, chain) {
            self.close(&block);
            return [then, Vec::new()];
        }
        if !self.at(K::If) || self.starts_line() || self.balance.is_even() {
            let otherwise = self.nested(|parser| parser.instructions(&block));
            self.close(&block);
            return [then, otherwise];
        }
        let else_if = else_word.to(self.token().span);
        let mut otherwise = vec![self.nested(|parser| parser.conditional(chain))];
        if !self.close_chained(&block, chain, else_if) {
            otherwise.extend(self.nested(|parser| parser.further_instructions(&block)));
            self.close(&block);
        }
        [then, otherwise]
    }

    pub fn stray_semicolon(&mut self) {
        let span = self.token().span;
        self.report_habit(span, self.spare(Code::StraySemicolon, span));
        self.skip();
    }

    /// `if x < 3 then … else … done`
    fn conditional(&mut self, chain: Span) -> Instruction {
        let is_when = self.at(K::When);
        let start = if is_when { self.skip() } else { self.bump_for(chain) };
        let condition = self.whole_expression();
        let head = self.since(start);
        if is_when {
            self.nested_when(start);
        }
        let [then, otherwise] = self.branches(start, K::Then, chain);
        let kind = InstructionKind::If { condition, then, otherwise };
        Instruction { kind, span: self.since(start), head }
    }

    #[cold]
    fn nested_when(&mut self, when: Span) {
        let mut edits = vec![TextEdit::replace(when, "if")];
        edits.extend(self.at(K::Do).then(|| TextEdit::replace(self.token().span, "then")));
        let nested = Diagnostic::new(Code::NestedWhen, when);
        self.fail(nested.with_fix(msg!("fix-write", text = "if … then"), edits));
    }

    /// `while x < 3 do … done`
    fn repetition(&mut self) -> Instruction {
        let start = self.bump();
        let condition = self.whole_expression();
        let head = self.since(start);
        let block = self.open(Opener::repetition(start), K::Do);
        let body = self.nested(|parser| parser.instructions(&block));
        self.close(&block);
        let kind = InstructionKind::While { condition, body };
        Instruction { kind, span: self.since(start), head }
    }
}
