//! Parses a text into operations. A mistake is reported once, and the rest is still read.

mod conditions;
mod instructions;

use std::collections::HashMap;

use super::codes::MISSING_FROM;
use super::program::{Environment, Index, Operation, OperationKind, Trajectory};
use super::walker::{Direction, Walker};
use crate::companions::codes::{misspelt, quoted, too_deep};
use crate::companions::cursor::Cursor;
use crate::companions::lexer::{self, Lexicon};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::i18n::{Message, msg};
use crate::language::limits::NESTING;
use crate::source::{Source, Span};
use crate::syntax::closest_match;

pub static LEXICON: Lexicon = Lexicon {
    symbols: &["(", ")", ",", ";", "<=", ">=", "<>", "!=", "==", "=", "<", ">"],
    is_in_word: |c| c.is_alphanumeric() || matches!(c, '_' | '\''),
};
const KEYWORDS: [&str; 17] = [
    "from", "step", "turn", "left", "right", "repeat", "times", "done", "when", "do", "and", "or",
    "not", "with", "X", "Y", "D",
];
/// What a French speaker or a programmer may write, and what it stands for.
const SYNONYMS: [(&str, &str); 10] = [
    ("nord", "North"),
    ("sud", "South"),
    ("est", "East"),
    ("ouest", "West"),
    ("gauche", "left"),
    ("droite", "right"),
    ("fois", "times"),
    ("then", "do"),
    ("if", "when"),
    ("==", "="),
];
const USUAL_START: &str = "from (X = 0, Y = 0, D = East)\n";

pub fn is_reserved(word: &str) -> bool {
    KEYWORDS.contains(&word) || Direction::named(word).is_some()
}

pub fn parse(source: &Source) -> (Trajectory, Diagnostics) {
    let program = Trajectory {
        source: source.clone(),
        start: Walker::default(),
        operations: Vec::new(),
        conditions: Vec::new(),
        closures: Vec::new(),
    };
    let mut parser = Parser {
        cursor: Cursor::new(&LEXICON, source.text()),
        program,
        environment: None,
        names: HashMap::new(),
        being_defined: Vec::new(),
        expected_closers: Vec::new(),
    };
    parser.program();
    (parser.program, parser.cursor.diagnostics)
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    program: Trajectory,
    environment: Environment,
    /// The closures in scope, by name.
    names: HashMap<&'a str, Index>,
    being_defined: Vec<&'a str>,
    /// What closes each block and parenthesis that is open.
    expected_closers: Vec<&'static str>,
}

impl Parser<'_> {
    fn program(&mut self) {
        let first = self.cursor.token.span;
        if self.eat_one_of(&["from"]).is_some() {
            self.start();
        } else {
            let missing = Diagnostic::new(MISSING_FROM, first);
            self.cursor.report(missing.with_insertion(first.start, USUAL_START));
        }
        self.push(OperationKind::From, self.span_since(first));
        self.sequence();
        self.push(OperationKind::Arrive, self.cursor.previous.span);
    }

    /// `(X = 0, Y = 0, D = East)`
    fn start(&mut self) {
        let is_read = self.coordinates().is_some();
        // The rest of a broken start would only give more errors.
        while !is_read && !self.cursor.at_end() && !self.is_at_instruction_word() {
            let is_last = self.cursor.at(")");
            self.cursor.skip();
            if is_last {
                break;
            }
        }
    }

    fn coordinates(&mut self) -> Option<()> {
        self.program.start.x = self.expect_words(&["(", "X", "="])?.number()?;
        self.program.start.y = self.expect_words(&[",", "Y", "="])?.number()?;
        self.program.start.direction = self.expect_words(&[",", "D", "="])?.direction()?;
        self.expect_words(&[")"]).map(drop)
    }

    fn expect_words(&mut self, words: &[&'static str]) -> Option<&mut Self> {
        words.iter().all(|word| self.expect_one_of(&[word], quoted(word)).is_some()).then_some(self)
    }

    fn number(&mut self) -> Option<i64> {
        self.cursor.number(msg!("traj-a-number"))
    }

    fn direction(&mut self) -> Option<Direction> {
        Direction::named(self.expect_one_of(&Direction::NAMES, msg!("traj-a-direction"))?)
    }

    /// Consumes one of these words. A misspelling or a synonym of one is reported, and read as that
    /// word.
    fn eat_one_of(&mut self, words: &[&'static str]) -> Option<&'static str> {
        let token = self.cursor.token;
        let meant = match words.iter().find(|word| **word == token.text) {
            Some(word) => word,
            None if is_reserved(token.text) || self.names.contains_key(token.text) => return None,
            None => {
                let is_synonym = |(synonym, meant): &(&str, &str)| {
                    synonym.eq_ignore_ascii_case(token.text) && words.contains(meant)
                };
                let synonym = SYNONYMS.into_iter().find(is_synonym).map(|(_, meant)| meant);
                let meant = synonym.or_else(|| closest_match(token.text, words.iter().copied()))?;
                self.cursor.diagnostics.push(misspelt(token.text, meant, token.span));
                meant
            }
        };
        self.cursor.bump();
        Some(meant)
    }

    fn expect_one_of(&mut self, words: &[&'static str], what: Message) -> Option<&'static str> {
        let word = self.eat_one_of(words);
        if word.is_none() {
            self.cursor.report(self.cursor.expected(what));
        }
        word
    }

    /// Consumes a word, or reports it as missing, with a fix that inserts it.
    fn require(&mut self, word: &'static str) {
        if self.eat_one_of(&[word]).is_none() {
            let missing = self.cursor.expected(quoted(word));
            self.cursor
                .report(missing.with_insertion(self.cursor.previous.span.end, &format!(" {word}")));
        }
    }

    /// Passes over a word or a number that was reported in place of something else.
    fn skip_mistake(&mut self) {
        let token = self.cursor.token;
        if token.kind == lexer::TokenKind::Number
            || token.kind == lexer::TokenKind::Word && !is_reserved(token.text)
        {
            self.cursor.skip();
        }
    }

    /// Reads what `closer` will end, unless that is too deep.
    fn nested<T>(&mut self, closer: &'static str, read: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.expected_closers.len() == NESTING {
            self.cursor.report(too_deep(self.cursor.previous.span));
            self.cursor.skip_to_end();
            return None;
        }
        self.expected_closers.push(closer);
        let result = read(self);
        self.expected_closers.pop();
        Some(result)
    }

    fn span_since(&self, first: Span) -> Span {
        Span::new(first.start, first.end.max(self.cursor.previous.span.end))
    }

    fn next_index(&self) -> Index {
        self.program.operations.len() as Index
    }

    fn push(&mut self, kind: OperationKind, span: Span) -> Index {
        self.program.operations.push(Operation::new(kind, span, self.environment));
        self.next_index() - 1
    }
}
