//! What follows `next`.

use super::ast::InstructionKind;
use super::cursor::Parser;
use super::dialects;
use super::report::Wanted;
use super::token::Kind;
use crate::diagnostic::Code;
use crate::language::{Action, Direction, Keyword as K, Usable};

pub fn direction_of(kind: Kind) -> Option<Direction> {
    let words = [K::North, K::East, K::South, K::West];
    Some(Direction::ALL[words.iter().position(|word| kind == (*word).into())?])
}

impl Parser<'_> {
    /// An action that lacks its `next`.
    pub fn at_action(&self) -> bool {
        match self.keyword() {
            Some(K::Move | K::Shoot | K::Use) => true,
            Some(K::Do) => self.peek(1) == K::Nothing.into(),
            Some(K::Nothing) => self.behind() == K::Do.into(),
            _ => false,
        }
    }

    /// `next move north`
    pub fn next(&mut self) -> InstructionKind {
        let (start, has_next) = (self.position, self.at(K::Next));
        let Some((action, is_regular)) = self.loose_action() else {
            self.position = start;
            self.broken_action();
            return InstructionKind::Broken;
        };
        let span = self.since(self.tokens[start].span);
        if has_next && is_regular {
            let end = std::mem::replace(&mut self.position, start);
            while self.position < end {
                self.bump_for(span);
            }
        } else {
            let code = if has_next { Code::KeywordSpelling } else { Code::MissingNext };
            let wrong = self.respelling(code, span, &format!("next {action}"));
            self.report(if has_next { wrong.worded("action-spelling") } else { wrong });
        }
        InstructionKind::Next(action)
    }

    /// Passes any words whose meaning is clear, such as `next north` and `move(north)`, and tells
    /// whether they are those of PILS.
    fn loose_action(&mut self) -> Option<(Action, bool)> {
        self.pass(K::Next);
        let has_do = self.pass(K::Do);
        let verb = self.keyword().filter(|word| matches!(word, K::Move | K::Shoot | K::Use));
        let (mut has_filler, mut has_parenthesis) = (false, false);
        if verb.is_some() {
            self.skip();
            has_parenthesis = self.pass(Kind::OpenParenthesis);
            while self.at_filler() {
                has_filler = true;
                self.skip();
            }
        }
        let is_radar = self.at(Kind::Name) && self.source.slice(self.token().span) == "radar";
        let action = match verb {
            None if self.at(K::Nothing) => Action::Nothing,
            None if self.at(K::Skip) && !self.starts_line() => Action::Nothing,
            None => self
                .direction_here()
                .map(Action::Move)
                .or_else(|| self.item_here().map(Action::Use))?,
            Some(K::Move) => Action::Move(self.direction_here()?),
            Some(K::Shoot) => Action::Shoot(self.direction_here()?),
            Some(_) if is_radar => Action::Use(Usable::Radio),
            Some(_) => Action::Use(self.item_here()?),
        };
        let is_regular = match verb {
            None => has_do && self.at(K::Nothing),
            Some(_) => !(has_do || has_filler || has_parenthesis || is_radar),
        };
        self.skip();
        let is_called = self.at(Kind::OpenParenthesis) && self.peek(1) == Kind::CloseParenthesis;
        if has_parenthesis || (is_called && self.pass(Kind::OpenParenthesis)) {
            self.pass(Kind::CloseParenthesis);
        }
        Some((action, is_regular && !is_called))
    }

    fn at_filler(&self) -> bool {
        matches!(self.kind(), Kind::Colon | Kind::Keyword(K::To))
            || (self.at(Kind::Name)
                && dialects::lists(dialects::FILLERS, self.source.slice(self.token().span)))
    }

    #[cold]
    fn broken_action(&mut self) {
        self.pass(K::Next);
        if self.pass(K::Move) || self.pass(K::Shoot) {
            self.direction();
        } else if self.pass(K::Use) {
            match self.keyword() {
                Some(K::Ammo) => self.refuse("expected-no-ammo"),
                _ => self.unexpected(Wanted::Item),
            }
        } else if self.pass(K::Do) {
            self.fail(self.missing_word("nothing"));
        } else if self.at(self.behind()) {
            self.drop_spare();
            self.fail_quietly();
        } else {
            self.unexpected(Wanted::Action);
        }
    }

    pub fn direction(&mut self) -> Option<Direction> {
        let found = self.direction_here();
        match found {
            Some(_) => drop(self.bump()),
            None => self.unexpected(Wanted::Direction),
        }
        found
    }

    pub fn direction_here(&self) -> Option<Direction> {
        direction_of(self.kind())
    }

    fn item_here(&self) -> Option<Usable> {
        let words = [K::Map, K::Radio, K::Fruits, K::Soda];
        Some(Usable::ALL[words.iter().position(|word| self.at(*word))?])
    }
}
