//! Parses instructions, and recovers from what people write in their place.

use super::ast::{Instruction, InstructionKind};
use super::block::Opener;
use super::parser::Parser;
use super::recovery::Expectation;
use super::token::TokenKind;
use super::{foreign_words, without_accents};
use crate::diagnostic::{Code, Diagnostic};
use crate::i18n::msg;
use crate::language::{Keyword as K, Operator};
use crate::source::{Span, TextEdit};

impl Parser<'_> {
    /// Whether an instruction starts here, be it one that lacks its first word.
    pub fn at_instruction(&self) -> bool {
        match self.kind() {
            TokenKind::Keyword(K::Skip | K::If | K::While | K::Set | K::Compute | K::Next) => {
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
        self.at(TokenKind::Name) && self.peek(1) == TokenKind::OpenParenthesis
    }

    /// The message id for an instruction of another language here, such as `for` or `print`.
    fn foreign_word(&self) -> Option<&'static str> {
        let word = self.source.slice(self.token().span);
        if !self.at(TokenKind::Name)
            || word.len() > 10
            || self.assignment_operator_at(1).is_some()
            || self.is_declared(word)
        {
            return None;
        }
        foreign_words::meanings(
            foreign_words::INSTRUCTIONS,
            &without_accents(word).to_ascii_lowercase(),
        )
        .next()
    }

    fn is_declared(&self, word: &str) -> bool {
        self.declared_names.contains(word)
    }

    /// Parses one instruction. It always consumes at least one token.
    pub fn instruction(&mut self) -> Instruction {
        let start = self.token().span;
        if self.balance.has_extra_done()
            && let Some(word) = self.headless_opening()
        {
            return self.headless_block(word);
        }
        if !self.at_instruction() && !self.at(K::When) {
            self.not_an_instruction();
            return Instruction { kind: InstructionKind::Broken, span: start, head: start };
        }
        self.end_recovery();
        let kind = match self.keyword() {
            Some(K::If | K::When) => return self.if_instruction(start),
            Some(K::While) => return self.while_instruction(),
            Some(K::Skip) => {
                self.bump();
                InstructionKind::Skip
            }
            Some(K::Compute) => {
                self.bump();
                InstructionKind::Compute(self.whole_expression())
            }
            Some(K::Set) => self.assignment(),
            Some(K::Next) => self.next_instruction(),
            _ => self.without_first_word(),
        };
        let span = self.span_since(start);
        if self.is_recovering() {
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
            self.report(missing.with_insertion(start.start, "compute "));
            InstructionKind::Compute(call)
        } else {
            self.next_instruction()
        }
    }

    /// Reports an instruction of another language, and skips its line with no further errors.
    fn foreign_instruction(&mut self, wording: &'static str) {
        let word = self.skip();
        let ends = [K::Do, K::Done, K::Next, K::Set, K::Else].map(TokenKind::from);
        while !self.starts_line() && !self.at(TokenKind::End) && !ends.contains(&self.kind()) {
            self.skip();
        }
        self.reporter.diagnostics.remove_within(self.span_since(word));
        if self.source.slice(word) == "until" && self.reporter.diagnostics.error_count() > 0 {
            // Its `repeat` has been reported.
            return self.fail_quietly();
        }
        let foreign = Diagnostic::new(Code::ForeignInstruction, word);
        self.fail(foreign.with_message_id(wording).with("found", self.source.slice(word)));
    }

    /// The `then` or `do` that ends a condition here which lacks its `if` or `while`.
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
        let mut words = self.lookahead().filter_map(|token| match token.kind {
            TokenKind::Keyword(word) if !in_condition(word) => Some(word),
            _ => None,
        });
        words.next().filter(|word| matches!(word, K::Do | K::Then))
    }

    #[cold]
    fn headless_block(&mut self, opening: K) -> Instruction {
        let start = self.token().span;
        let word = if opening == K::Then { "if" } else { "while" };
        self.end_recovery();
        self.balance.claim_extra_done();
        let is_wrong_word = self.at(TokenKind::Name)
            && matches!(self.peek(1), TokenKind::Name | TokenKind::Keyword(_))
            && !matches!(self.peek(1), TokenKind::Keyword(K::And | K::Or | K::Do | K::Then));
        let missing = Diagnostic::new(Code::MissingWord, start)
            .with_message_id("missing-opener")
            .with("word", word);
        self.fail(match is_wrong_word {
            true => self.spelling_error(Code::KeywordSpelling, start, word),
            false => missing.with_insertion(start.start, &format!("{word} ")),
        });
        while !self.at(opening) && !self.at(TokenKind::End) {
            self.skip();
        }
        self.branches(start, opening, start);
        Instruction { kind: InstructionKind::Broken, span: self.span_since(start), head: start }
    }

    #[cold]
    fn not_an_instruction(&mut self) {
        let span = self.token().span;
        if self.at_declaration() || self.at(K::Declare) || self.at_type_first() {
            self.late_declarations();
        } else if self.at(K::Return) {
            let misplaced = self.return_instruction();
            self.misplaced_return(misplaced.span);
        } else if self.at(K::Else) {
            self.report(Diagnostic::new(Code::StrayElse, span));
            self.skip();
        } else if self.at_foreign_comment() {
            self.foreign_comment();
        } else if self.at(TokenKind::Semicolon) {
            self.stray_semicolon();
        } else if self.at_input() && self.starts_line() && self.line_has_assignment() {
            self.invalid_target();
            self.skip_rest(span);
        } else if self.at_lone_extra_token() {
            self.skip_extra_token();
        } else {
            if self.starts_line()
                || matches!(self.previous_kind(), TokenKind::Keyword(K::Do | K::Then | K::Else))
            {
                self.fail_wrong_token(Expectation::Instruction);
            } else {
                self.fail_with("expected-end-of-instruction");
            }
            self.skip();
            self.skip_rest(span);
        }
    }

    /// Whether a comment of another language starts here: a line of words after `/`, `%` or `;`.
    pub fn at_foreign_comment(&self) -> bool {
        let is_mark = matches!(
            self.kind(),
            TokenKind::Semicolon | TokenKind::Operator(Operator::Divide | Operator::Remainder)
        );
        let is_prose =
            matches!(self.peek(1), TokenKind::Name) || self.peek_token(1).lookalike.is_some();
        is_mark && self.starts_line() && is_prose && !self.peek_token(1).starts_line
    }

    pub fn foreign_comment(&mut self) {
        let mark = self.skip();
        while !self.starts_line() && !self.at(TokenKind::End) {
            self.skip();
        }
        self.reporter.diagnostics.remove_within(self.span_since(mark));
        self.end_recovery();
        let foreign =
            Diagnostic::new(Code::ForeignComment, mark).with("found", self.source.slice(mark));
        self.report(foreign.with_replacement(mark, "//"));
    }

    /// Whether the token is a stray symbol or small word, after which parsing can resume.
    pub fn at_lone_extra_token(&self) -> bool {
        let is_small = matches!(
            self.kind(),
            TokenKind::Comma
                | TokenKind::Colon
                | TokenKind::Keyword(K::Then | K::Do | K::And)
                | TokenKind::Invalid
        );
        let after = self.peek_token(1);
        let resumes = matches!(
            after.kind,
            TokenKind::Keyword(
                K::Set
                    | K::Next
                    | K::Skip
                    | K::Compute
                    | K::If
                    | K::While
                    | K::Done
                    | K::When
                    | K::By
            ) | TokenKind::End
        );
        let opens_block =
            matches!(self.keyword(), Some(K::Then | K::Do)) && self.balance.has_extra_done();
        (is_small || self.at(self.previous_kind()))
            && (resumes || after.starts_line)
            && !opens_block
    }

    /// Skips the rest of a broken instruction. If that opens a block, as `for … do` does, the block
    /// is parsed too, so that its `else` and `done` are not errors of their own.
    fn skip_rest(&mut self, start: Span) {
        self.skip_to(&[K::Do.into(), K::Then.into()]);
        let word = self.keyword().filter(|word| matches!(word, K::Do | K::Then));
        if let Some(word) = word.filter(|_| !self.at_action() && self.balance.claim_extra_done()) {
            self.branches(start, word, start);
        } else {
            self.skip_to(&[]);
        }
    }

    /// Parses `then … else … done`. With `else if`, `chain` is the first `if`.
    fn branches(&mut self, opener: Span, word: K, chain: Span) -> [Vec<Instruction>; 2] {
        let mut block = self.open_block(Opener::if_block(opener), word);
        let then = self.nested(|parser| parser.instructions(&block));
        let else_word = self.token().span;
        if !self.at(K::Else) || !self.eat_else(&mut block, chain) {
            self.close_block(&block);
            return [then, Vec::new()];
        }
        if !self.at(K::If) || self.starts_line() || self.balance.is_balanced() {
            let otherwise = self.nested(|parser| parser.instructions(&block));
            self.close_block(&block);
            return [then, otherwise];
        }
        let else_if = else_word.to(self.token().span);
        let mut otherwise = vec![self.nested(|parser| parser.if_instruction(chain))];
        if !self.close_else_if_chain(&block, chain, else_if) {
            otherwise.extend(self.nested(|parser| parser.further_instructions(&block)));
            self.close_block(&block);
        }
        [then, otherwise]
    }

    pub fn stray_semicolon(&mut self) {
        let span = self.token().span;
        self.report_grouped(span, self.removal_error(Code::StraySemicolon, span));
        self.skip();
    }

    /// Parses `if x < 3 then … else … done`.
    fn if_instruction(&mut self, chain: Span) -> Instruction {
        let is_when = self.at(K::When);
        let start = if is_when { self.skip() } else { self.bump_for(chain) };
        let condition = self.whole_expression();
        let head = self.span_since(start);
        if is_when {
            self.nested_when(start);
        }
        let [then, otherwise] = self.branches(start, K::Then, chain);
        let kind = InstructionKind::If { condition, then, otherwise };
        Instruction { kind, span: self.span_since(start), head }
    }

    #[cold]
    fn nested_when(&mut self, when: Span) {
        let mut edits = vec![TextEdit::replace(when, "if")];
        edits.extend(self.at(K::Do).then(|| TextEdit::replace(self.token().span, "then")));
        let nested = Diagnostic::new(Code::NestedWhen, when);
        self.fail(nested.with_fix(msg!("fix-write", text = "if … then"), edits));
    }

    /// Parses `while x < 3 do … done`.
    fn while_instruction(&mut self) -> Instruction {
        let start = self.bump();
        let condition = self.whole_expression();
        let head = self.span_since(start);
        let block = self.open_block(Opener::while_block(start), K::Do);
        let body = self.nested(|parser| parser.instructions(&block));
        self.close_block(&block);
        let kind = InstructionKind::While { condition, body };
        Instruction { kind, span: self.span_since(start), head }
    }
}
