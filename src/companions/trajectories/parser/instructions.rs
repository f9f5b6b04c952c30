//! Instructions, their sequences and their blocks.

use super::{Parser, is_reserved};
use crate::companions::codes::{misspelt, shortened};
use crate::companions::lexer::{self, Token};
use crate::companions::trajectories::codes::*;
use crate::companions::trajectories::program::{Closure, Index, OperationKind};
use crate::companions::trajectories::walker::Side;
use crate::diagnostic::Diagnostic;
use crate::i18n::msg;
use crate::source::Span;
use crate::syntax::closest_match;

const INSTRUCTION_WORDS: [&str; 5] = ["step", "turn", "repeat", "when", "with"];

impl<'a> Parser<'a> {
    pub(super) fn is_at_instruction_word(&self) -> bool {
        INSTRUCTION_WORDS.contains(&self.cursor.token.text)
    }

    fn is_at_name(&self) -> bool {
        self.cursor.token.kind == lexer::TokenKind::Word && !is_reserved(self.cursor.token.text)
    }

    /// Parses a sequence such as `step, turn left`. Returns whether it was one instruction in
    /// parentheses.
    pub(super) fn sequence(&mut self) -> bool {
        if self.is_at_closer() {
            let opener = self.cursor.previous;
            self.cursor.report(
                Diagnostic::new(EMPTY_BLOCK, opener.span).with("after", shortened(opener.text)),
            );
            return false;
        }
        let mut is_one_group = self.cursor.at("(");
        loop {
            self.instruction();
            if !self.separator() {
                return is_one_group;
            }
            is_one_group = false;
        }
    }

    /// Parses the comma after an instruction. Returns whether another instruction follows.
    fn separator(&mut self) -> bool {
        if self.is_at_closer() {
            return false;
        }
        let before = self.cursor.previous.span;
        let here = self.cursor.token;
        if self.cursor.eat(",") || self.cursor.eat(";") {
            while self.cursor.at(",") {
                let again = self.cursor.bump().span;
                self.cursor.report(Diagnostic::new(STRAY_COMMA, again).with_removal());
            }
            if self.is_at_closer() {
                self.cursor.report(Diagnostic::new(STRAY_COMMA, here.span).with_removal());
                return false;
            }
            if here.text == ";" {
                self.cursor.report(
                    Diagnostic::new(MISSING_COMMA, here.span).with_replacement(here.span, ","),
                );
            }
        } else if self.expected_closers.last().is_some_and(|closer| self.is_misspelling_of(closer))
        {
            return false;
        } else if self.is_at_instruction_word() || self.is_at_name() || self.cursor.at("(") {
            self.cursor
                .report(Diagnostic::new(MISSING_COMMA, before).with_insertion(before.end, ","));
        } else {
            self.cursor.report(self.cursor.expected(msg!("traj-a-separator")));
        }
        true
    }

    fn is_misspelling_of(&self, closer: &str) -> bool {
        let word = self.cursor.token.text;
        self.is_at_name()
            && !self.names.contains_key(word)
            && closest_match(word, [closer]).is_some()
    }

    /// Whether a sequence ends here. On the way, it reports the closers that close nothing.
    fn is_at_closer(&mut self) -> bool {
        while let word @ ("done" | "do" | ")") = self.cursor.token.text {
            let innermost = self.expected_closers.last().copied();
            let is_in_the_way =
                word == "done" && innermost == Some(")") && self.cursor.peek().text == ")";
            if self.expected_closers.contains(&word) && !is_in_the_way {
                return true;
            }
            let stray = Diagnostic::new(STRAY_END, self.cursor.token.span).with("word", word);
            self.cursor.report(stray.with_removal());
            self.cursor.skip();
        }
        self.cursor.at_end()
    }

    /// Parses one instruction. Consumes at least one token.
    fn instruction(&mut self) {
        let first = self.cursor.token;
        if self.cursor.eat("(") {
            return self.block(first, ")");
        }
        if let Some(&closure) = self.names.get(first.text) {
            self.cursor.bump();
            self.push(OperationKind::Call(closure), first.span);
            return;
        }
        let is_own_name = self.being_defined.contains(&first.text);
        match if is_own_name { None } else { self.eat_one_of(&INSTRUCTION_WORDS) } {
            Some("step") => self.step(first),
            Some("turn") => self.turn(first),
            Some("repeat") => self.repeat(first),
            Some("when") => self.when(first),
            Some(_) => self.with(first),
            None => {
                self.cursor.report(self.not_an_instruction(is_own_name));
                self.cursor.skip();
            }
        }
    }

    fn not_an_instruction(&self, is_own_name: bool) -> Diagnostic {
        let Token { text, span, .. } = self.cursor.token;
        let about = |code| Diagnostic::new(code, span).with("name", shortened(text));
        match text {
            _ if is_own_name => about(RECURSIVE),
            _ if self.is_at_name() => match closest_match(text, self.names.keys().copied()) {
                Some(meant) => misspelt(text, meant, span),
                None => about(UNKNOWN_NAME),
            },
            "," => Diagnostic::new(STRAY_COMMA, span).with_removal(),
            "left" | "right" => self
                .cursor
                .expected(msg!("traj-an-instruction"))
                .with_insertion(span.start, "turn "),
            _ => self.cursor.expected(msg!("traj-an-instruction")),
        }
    }

    /// `step`, `step 5`
    fn step(&mut self, first: Token) {
        let has_count = self.cursor.token.kind == lexer::TokenKind::Number;
        let kind = if has_count { OperationKind::Steps(self.count()) } else { OperationKind::Step };
        self.push(kind, self.span_since(first.span));
    }

    fn count(&mut self) -> u64 {
        let token = self.cursor.token;
        let count = self.cursor.number(msg!("traj-a-count"));
        if token.kind != lexer::TokenKind::Number {
            self.skip_mistake();
        } else if count.is_some_and(|count| count < 0) {
            let negative = Diagnostic::new(NEGATIVE_COUNT, token.span);
            self.cursor.report(negative.with_replacement(token.span, &token.text[1..]));
        }
        count.map_or(0, i64::unsigned_abs)
    }

    /// `turn left`
    fn turn(&mut self, first: Token) {
        match self.expect_one_of(&["left", "right"], msg!("traj-a-side")) {
            Some(word) => {
                let side = if word == "left" { Side::Left } else { Side::Right };
                self.push(OperationKind::Turn(side), self.span_since(first.span));
            }
            None => self.skip_mistake(),
        }
    }

    /// `repeat 4 times … done`
    fn repeat(&mut self, first: Token) {
        let count = self.count();
        self.require("times");
        let head = self.span_since(first.span);
        let repeat = self.push(OperationKind::Repeat { count, after: 0 }, head);
        // The specification opens with a `repeat` whose body only parentheses enclose.
        let is_enclosed = self.nested("done", Self::sequence) == Some(true);
        if !is_enclosed || self.cursor.at("done") || self.is_misspelling_of("done") {
            self.close(first, "done");
        } else if self.cursor.diagnostics.error_count() == 0 {
            let warning = Diagnostic::new(REPEAT_WITHOUT_DONE, head);
            self.cursor
                .diagnostics
                .push(warning.with_insertion(self.cursor.previous.span.end, " done"));
        }
        self.end(repeat, OperationKind::EndRepeat(repeat));
    }

    /// `when X = 3 do … done`
    fn when(&mut self, first: Token) {
        let index = self.program.conditions.len() as Index;
        let condition = self.condition();
        let is_read = condition.is_some();
        self.program.conditions.extend(condition);
        while !(is_read || self.cursor.at_end() || self.is_at_instruction_word()) {
            if matches!(self.cursor.token.text, "do" | "done") {
                break;
            }
            self.cursor.skip();
        }
        let when = self
            .push(OperationKind::When { condition: index, after: 0 }, self.span_since(first.span));
        self.require("do");
        self.block(first, "done");
        self.end(when, OperationKind::EndWhen);
    }

    /// `with hop = step, step do … done`
    fn with(&mut self, first: Token) {
        let name = self.new_name();
        let index = self.program.closures.len() as Index;
        let outer = self.environment;
        let with = self
            .push(OperationKind::With { closure: index, after: 0 }, self.span_since(first.span));
        self.require("=");
        let body = self.cursor.token.span;
        self.program.closures.push(Closure {
            name: name.span,
            body,
            entry: with + 1,
            environment: outer,
        });
        self.being_defined.push(name.text);
        self.nested("do", Self::sequence);
        self.being_defined.pop();
        self.program.closures[index as usize].body = self.span_since(body);
        self.require("do");
        self.end(with, OperationKind::Return);

        self.environment = Some(index);
        let shadowed = self.names.insert(name.text, index);
        self.block(first, "done");
        match shadowed {
            Some(shadowed) => self.names.insert(name.text, shadowed),
            None => self.names.remove(name.text),
        };
        self.environment = outer;
        self.push(OperationKind::EndWith, first.span);
    }

    /// Parses the name that a `with` defines. After a mistake, returns a placeholder that nothing
    /// can call.
    fn new_name(&mut self) -> Token<'a> {
        let token = self.cursor.token;
        if self.is_at_name() {
            return self.cursor.bump();
        }
        if token.kind == lexer::TokenKind::Word {
            self.cursor
                .report(Diagnostic::new(KEYWORD_AS_NAME, token.span).with("name", token.text));
            self.cursor.bump();
        } else {
            self.cursor.report(self.cursor.expected(msg!("traj-a-name")));
            self.skip_mistake();
        }
        Token { text: " ", span: Span::at(token.span.start), ..token }
    }

    fn block(&mut self, opener: Token, closer: &'static str) {
        self.nested(closer, Self::sequence);
        self.close(opener, closer);
    }

    fn close(&mut self, opener: Token, closer: &'static str) {
        if self.eat_one_of(&[closer]).is_none() {
            let missing = Diagnostic::new(MISSING_END, opener.span);
            let missing = missing.with("opener", opener.text).with("closer", closer);
            let text = if closer == ")" { ")" } else { "\ndone" };
            self.cursor.report(missing.with_insertion(self.cursor.previous.span.end, text));
        }
    }

    /// Adds the operation that closes an opener, and tells the opener what follows.
    fn end(&mut self, opener: Index, kind: OperationKind) {
        let following = self.push(kind, self.program.operation(opener).span()) + 1;
        if let OperationKind::Repeat { after, .. }
        | OperationKind::When { after, .. }
        | OperationKind::With { after, .. } = &mut self.program.operations[opener as usize].kind
        {
            *after = following;
        }
    }
}
