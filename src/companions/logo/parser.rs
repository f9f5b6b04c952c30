//! Parses a Logo text into commands.

use super::codes::*;
use super::turtle::Command;
use crate::companions::codes::{misspelt, shortened};
use crate::companions::cursor::Cursor;
use crate::companions::lexer::{Lexicon, TokenKind};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::i18n::msg;
use crate::source::{Span, TextEdit};
use crate::syntax::closest_match;

/// The lexical rules of Logo. A word has no digits, so `MOVE50` is a command and its number.
pub static LEXICON: Lexicon =
    Lexicon { symbols: &["[", "]", ";", ",", "."], is_in_word: |c| c.is_alphabetic() || c == '_' };
pub const COMMANDS: [&str; 4] = ["MOVE", "TURN", "PENUP", "PENDOWN"];
/// What other Logos call each command.
const SYNONYMS: [(&[&str], &str); 4] = [
    (&["FORWARD", "FD", "AVANCE", "AV"], "MOVE"),
    (&["LEFT", "LT", "GAUCHE", "TG", "TOURNE"], "TURN"),
    (&["PU", "LC", "UP"], "PENUP"),
    (&["PD", "BC", "DOWN"], "PENDOWN"),
];
/// The most commands that the punctuation fix covers. A fix is copied at each frame, so it cannot
/// have an edit for each of a million commands.
const MAX_FIXED: usize = 1_000;

pub fn parse(text: &str) -> (Vec<(Command, Span)>, Diagnostics) {
    let mut parser = Parser { cursor: Cursor::new(&LEXICON, text), commands: Vec::new() };
    match parser.cursor.at_end() || text.contains(['[', ']', ';']) {
        true => parser.program(),
        false => parser.bare_list(),
    }
    (parser.commands, parser.cursor.diagnostics)
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    commands: Vec<(Command, Span)>,
}

impl Parser<'_> {
    /// `[ MOVE 50; TURN 90 ]`
    fn program(&mut self) {
        let first = self.cursor.token.span;
        let is_opened = self.cursor.eat("[");
        while !self.is_at_list_end() {
            self.command();
            self.separator();
        }
        let last = self.cursor.previous.span;
        let is_closed = self.cursor.eat("]");
        let missing = |span| Diagnostic::new(BRACKETS, span);
        match (is_opened, is_closed) {
            (true, true) => {}
            (true, false) => self.cursor.report(missing(last).with_insertion(last.end, " ]")),
            (false, true) => self.cursor.report(missing(first).with_insertion(first.start, "[ ")),
            (false, false) => {
                let fix = brackets(first.start, last.end.max(first.start));
                self.cursor
                    .diagnostics
                    .push(missing(first).with_fix(msg!("logo-fix-brackets"), fix));
            }
        }
        if !self.cursor.at_end() {
            self.cursor.report(self.cursor.expected(msg!("companion-end-of-file")));
        }
    }

    /// Parses `MOVE 50 TURN 90`, as the course writes a program before it has a grammar.
    fn bare_list(&mut self) {
        while !self.cursor.at_end() {
            self.command();
        }
        if let (Some((_, first)), Some(((_, last), others)), 0) = (
            self.commands.first(),
            self.commands.split_last(),
            self.cursor.diagnostics.error_count(),
        ) {
            let mut warning = Diagnostic::new(BARE_LIST, *first);
            if others.len() < MAX_FIXED {
                let mut edits = brackets(first.start, last.end).to_vec();
                edits.extend(others.iter().map(|(_, span)| TextEdit::insert(span.end, ";")));
                warning = warning.with_fix(msg!("logo-fix-punctuation"), edits);
            }
            self.cursor.diagnostics.push(warning);
        }
    }

    fn is_at_list_end(&self) -> bool {
        self.cursor.at_end() || self.cursor.at("]")
    }

    fn separator(&mut self) {
        let before = self.cursor.previous.span;
        let here = self.cursor.token.span;
        if self.cursor.eat(";") {
            if self.is_at_list_end() {
                self.cursor.report(Diagnostic::new(STRAY_SEMICOLON, here).with_removal());
            }
        } else if self.cursor.eat(",") {
            self.cursor
                .report(Diagnostic::new(MISSING_SEMICOLON, here).with_replacement(here, ";"));
        } else if self.cursor.token.kind == TokenKind::Word {
            self.cursor
                .report(Diagnostic::new(MISSING_SEMICOLON, before).with_insertion(before.end, ";"));
        } else if !self.is_at_list_end() {
            self.cursor.report(self.cursor.expected(msg!("logo-a-separator")));
        }
    }

    /// `MOVE 50`
    fn command(&mut self) {
        let first = self.cursor.token;
        let command = match self.command_word() {
            Some("MOVE") => self.number("logo-a-length").map(Command::Move),
            Some("TURN") => self.number("logo-an-angle").map(Command::Turn),
            Some("PENUP") => Some(Command::PenUp),
            Some(_) => Some(Command::PenDown),
            None => None,
        };
        let span = first.span.to(self.cursor.previous.span);
        self.commands.extend(command.map(|command| (command, span)));
    }

    /// Parses a command's word, even misspelt. Consumes at least one token.
    fn command_word(&mut self) -> Option<&'static str> {
        let token = self.cursor.token;
        let meant = intended_command(token.text);
        match meant {
            Some(meant) if meant == token.text => {}
            Some(meant) => self.cursor.diagnostics.push(misspelt(token.text, meant, token.span)),
            None => self.cursor.report(match token.kind {
                TokenKind::Word => Diagnostic::new(UNKNOWN_COMMAND, token.span)
                    .with("found", shortened(token.text)),
                _ if token.text == ";" => {
                    Diagnostic::new(STRAY_SEMICOLON, token.span).with_removal()
                }
                _ => self.cursor.expected(msg!("logo-a-command")),
            }),
        }
        if meant.is_some() {
            self.cursor.bump();
            return meant;
        }
        self.cursor.skip();
        while self.cursor.token.kind == TokenKind::Number {
            self.cursor.skip();
        }
        None
    }

    fn number(&mut self, what: &'static str) -> Option<i64> {
        let whole = self.cursor.token;
        let number = self.cursor.number(msg!(what));
        let point = self.cursor.token;
        let decimals = self.cursor.peek();
        if matches!(point.text, "." | ",") && decimals.kind == TokenKind::Number {
            let span = whole.span.to(decimals.span);
            self.cursor.report(Diagnostic::new(WHOLE_NUMBER, span));
            self.cursor.bump();
            self.cursor.bump();
        } else if whole.kind == TokenKind::Word && intended_command(whole.text).is_none() {
            self.cursor.skip();
        }
        number
    }
}

fn intended_command(word: &str) -> Option<&'static str> {
    let is_named =
        |(names, _): &(&[&str], _)| names.iter().any(|name| name.eq_ignore_ascii_case(word));
    (COMMANDS.into_iter().find(|command| *command == word))
        .or_else(|| closest_match(word, COMMANDS))
        .or_else(|| SYNONYMS.into_iter().find(is_named).map(|(_, meant)| meant))
}

fn brackets(start: usize, end: usize) -> [TextEdit; 2] {
    [TextEdit::insert(start, "[ "), TextEdit::insert(end, " ]")]
}
