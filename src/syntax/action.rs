//! Parses `next` and its action.

use super::ast::InstructionKind;
use super::foreign_words;
use super::parser::Parser;
use super::recovery::Expectation;
use super::token::TokenKind;
use crate::diagnostic::Code;
use crate::language::{Action, Direction, Keyword as K, UsableItem};

pub fn direction_of(kind: TokenKind) -> Option<Direction> {
    let words = [K::North, K::East, K::South, K::West];
    Some(Direction::ALL[words.iter().position(|word| kind == (*word).into())?])
}

impl Parser<'_> {
    /// Whether an action without its `next` starts here.
    pub fn at_action(&self) -> bool {
        match self.keyword() {
            Some(K::Move | K::Shoot | K::Use) => true,
            Some(K::Do) => self.peek(1) == K::Nothing.into(),
            Some(K::Nothing) => self.previous_kind() == K::Do.into(),
            _ => false,
        }
    }

    /// Parses `next move north`.
    pub fn next_instruction(&mut self) -> InstructionKind {
        let start = self.position;
        let has_next = self.at(K::Next);
        let Some((action, is_regular)) = self.lenient_action() else {
            self.position = start;
            self.broken_action();
            return InstructionKind::Broken;
        };
        let span = self.span_since(self.tokens[start].span);
        if has_next && is_regular {
            let end = std::mem::replace(&mut self.position, start);
            while self.position < end {
                self.bump_for(span);
            }
        } else {
            let code = if has_next { Code::KeywordSpelling } else { Code::MissingNext };
            let wrong = self.spelling_error(code, span, &format!("next {action}"));
            self.report(if has_next { wrong.with_message_id("action-spelling") } else { wrong });
        }
        InstructionKind::Next(action)
    }

    /// Skips any words that clearly mean an action, such as `next north` and `move(north)`. Returns
    /// the action, and whether it was written as PILS requires.
    fn lenient_action(&mut self) -> Option<(Action, bool)> {
        self.skip_if(K::Next);
        let has_do = self.skip_if(K::Do);
        let verb = self.keyword().filter(|word| matches!(word, K::Move | K::Shoot | K::Use));
        let mut has_filler = false;
        let mut has_parenthesis = false;
        if verb.is_some() {
            self.skip();
            has_parenthesis = self.skip_if(TokenKind::OpenParenthesis);
            while self.at_filler() {
                has_filler = true;
                self.skip();
            }
        }
        let is_radar = self.at(TokenKind::Name) && self.source.slice(self.token().span) == "radar";
        let action = match verb {
            None if self.at(K::Nothing) => Action::Nothing,
            None if self.at(K::Skip) && !self.starts_line() => Action::Nothing,
            None => self
                .direction_here()
                .map(Action::Move)
                .or_else(|| self.item_here().map(Action::Use))?,
            Some(K::Move) => Action::Move(self.direction_here()?),
            Some(K::Shoot) => Action::Shoot(self.direction_here()?),
            Some(_) if is_radar => Action::Use(UsableItem::Radio),
            Some(_) => Action::Use(self.item_here()?),
        };
        let is_regular = match verb {
            None => has_do && self.at(K::Nothing),
            Some(_) => !(has_do || has_filler || has_parenthesis || is_radar),
        };
        self.skip();
        let is_called =
            self.at(TokenKind::OpenParenthesis) && self.peek(1) == TokenKind::CloseParenthesis;
        if has_parenthesis || (is_called && self.skip_if(TokenKind::OpenParenthesis)) {
            self.skip_if(TokenKind::CloseParenthesis);
        }
        Some((action, is_regular && !is_called))
    }

    fn at_filler(&self) -> bool {
        matches!(self.kind(), TokenKind::Colon | TokenKind::Keyword(K::To))
            || (self.at(TokenKind::Name)
                && foreign_words::contains_word(
                    foreign_words::FILLERS,
                    self.source.slice(self.token().span),
                ))
    }

    #[cold]
    fn broken_action(&mut self) {
        self.skip_if(K::Next);
        if self.skip_if(K::Move) || self.skip_if(K::Shoot) {
            self.direction();
        } else if self.skip_if(K::Use) {
            match self.keyword() {
                Some(K::Ammo) => self.fail_with("expected-no-ammo"),
                _ => self.fail_expected(Expectation::Item),
            }
        } else if self.skip_if(K::Do) {
            self.fail(self.missing_word("nothing"));
        } else if self.at(self.previous_kind()) {
            self.skip_extra_token();
            self.fail_quietly();
        } else {
            self.fail_expected(Expectation::Action);
        }
    }

    pub fn direction(&mut self) -> Option<Direction> {
        let found = self.direction_here();
        match found {
            Some(_) => drop(self.bump()),
            None => self.fail_expected(Expectation::Direction),
        }
        found
    }

    pub fn direction_here(&self) -> Option<Direction> {
        direction_of(self.kind())
    }

    fn item_here(&self) -> Option<UsableItem> {
        let words = [K::Map, K::Radio, K::Fruits, K::Soda];
        Some(UsableItem::ALL[words.iter().position(|word| self.at(*word))?])
    }
}
