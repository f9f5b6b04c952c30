//! Which keywords make sense where an unknown word stands, judging by its neighbours alone.

use super::token::{Kind, Token};
use crate::language::{Keyword as K, Square};

const STARTERS: &[K] = &[
    K::Done,
    K::If,
    K::Set,
    K::Next,
    K::When,
    K::While,
    K::Else,
    K::Do,
    K::Then,
    K::By,
    K::Skip,
    K::Compute,
    K::Declare,
    K::Return,
    K::Import,
    K::Function,
    K::Move,
    K::Shoot,
    K::Use,
    K::Default,
    K::And,
    K::Or,
];
const JOINERS: &[K] = &[K::Then, K::To, K::Do, K::And, K::Or, K::As, K::Is, K::Count];

pub struct Place {
    role: Role,
    next: Token,
}

enum Role {
    /// The word before leaves few choices, as `move` does.
    OneOf(&'static [K]),
    Value,
    LineStart,
    /// After a value, or between two instructions on one line.
    Middle,
}

impl Place {
    /// The place of the first token of the rest, which is not the last of the text.
    pub fn between(before: &[Token], rest: &[Token]) -> Self {
        let back = |count| before.len().checked_sub(count).map_or(Kind::End, |at| before[at].kind);
        let is_new_line = rest[0].starts_line;
        let role = match (back(2), back(1)) {
            (_, Kind::Keyword(K::Move | K::Shoot))
            | (Kind::Keyword(K::Ennemi | K::Graal), Kind::Keyword(K::Is)) => {
                Role::OneOf(&[K::North, K::East, K::South, K::West])
            }
            (_, Kind::Keyword(K::Next)) => Role::OneOf(&[K::Move, K::Shoot, K::Use, K::Do]),
            (_, Kind::Keyword(K::Use)) => Role::OneOf(&[K::Map, K::Radio, K::Fruits, K::Soda]),
            (Kind::Keyword(K::Next), Kind::Keyword(K::Do)) => Role::OneOf(&[K::Nothing]),
            (_, Kind::Keyword(K::Import)) => Role::OneOf(&[]),
            (_, Kind::Keyword(K::By)) => Role::OneOf(&[K::Default]),
            (_, Kind::Keyword(K::Declare)) => Role::OneOf(&[K::And, K::Local]),
            (Kind::Keyword(K::Declare), Kind::Keyword(K::And)) => Role::OneOf(&[K::Retain]),
            (_, Kind::Keyword(K::Grid)) => Role::OneOf(&[K::Size]),
            (_, Kind::Keyword(K::Your)) => Role::OneOf(&[K::Turn]),
            (_, Kind::Keyword(K::As) | Kind::Colon) if !is_new_line => {
                Role::OneOf(&[K::Integer, K::Boolean, K::Square, K::Function, K::Void])
            }
            (_, last) if last.awaits_value() || last == K::Is.into() => Role::Value,
            _ if is_new_line => Role::LineStart,
            _ => Role::Middle,
        };
        Self { role, next: rest[1] }
    }

    /// Whether even a word that is two letters off can be told.
    pub fn is_narrow(&self) -> bool {
        matches!(self.role, Role::OneOf(_))
    }

    /// Where a value is wanted, an unknown word is sooner an undeclared variable than a stray keyword.
    pub fn takes_any_keyword(&self) -> bool {
        !matches!(self.role, Role::Value | Role::OneOf([]))
    }

    /// Whether `rocks` is `rock` or a variable depends on types.
    pub fn is_left_to_checker(&self, kind: Kind) -> bool {
        let is_literal = Square::from_name(kind.text()).is_some()
            || matches!(kind, Kind::Keyword(K::True | K::False));
        let starts_input = matches!(self.next.kind, Kind::Keyword(K::Count | K::Is));
        matches!(self.role, Role::Value) && is_literal && !starts_input
    }

    /// How well a word fits here, 0 being best. None when it makes no sense.
    pub fn rank(&self, kind: Kind, second: Option<Kind>) -> Option<usize> {
        let is_followed =
            second.is_some() || (!self.next.starts_line && self.next.kind != Kind::End);
        let Kind::Keyword(keyword) = kind else {
            return matches!(self.role, Role::Middle).then_some(0);
        };
        let among = |choices: &[K]| choices.iter().position(|choice| *choice == keyword);
        // `don` is `done` at the end of a line, and `di` no `if` there.
        let misfit = match keyword {
            K::Done | K::Do | K::Then | K::Else | K::Skip => is_followed,
            _ => !is_followed,
        };
        let rank = match self.role {
            Role::OneOf(choices) => return among(choices),
            Role::Value => return self.starts_value(keyword, second).then_some(0),
            _ if keyword == K::By && second.is_none() && !self.may_precede_default() => None,
            Role::LineStart if self.next.kind == K::To.into() => None,
            Role::LineStart
                if matches!(self.next.kind, Kind::Keyword(K::Move | K::Shoot | K::Use))
                    && is_followed =>
            {
                among(&[K::Next, K::Then, K::Else, K::Do])
            }
            Role::LineStart => among(STARTERS),
            Role::Middle => among(JOINERS).or_else(|| Some(JOINERS.len() + among(STARTERS)?)),
        };
        rank.map(|rank| rank + usize::from(misfit) * K::ALL.len())
    }

    fn may_precede_default(&self) -> bool {
        const SHORTEST: usize = "defaut".len();
        self.next.kind == K::Default.into() || self.next.span.range().len() >= SHORTEST
    }

    fn starts_value(&self, keyword: K, second: Option<Kind>) -> bool {
        let next = second.unwrap_or(self.next.kind);
        match keyword {
            K::Not => match next {
                Kind::Keyword(word) => !STARTERS.contains(&word) && !JOINERS.contains(&word),
                _ => matches!(next, Kind::Name | Kind::OpenParenthesis) && !self.next.starts_line,
            },
            K::Integer | K::Boolean | K::Square => next == Kind::Name && !self.next.starts_line,
            K::Grid => matches!(next, Kind::Name | Kind::Keyword(K::Size)),
            K::Nearby => matches!(next, Kind::OpenBracket | Kind::OpenParenthesis),
            K::Your => matches!(next, Kind::Name | Kind::Keyword(K::Turn)),
            _ if matches!(next, Kind::OpenBracket | Kind::OpenParenthesis) => false,
            K::True | K::False | K::Life | K::Latitude | K::Longitude => true,
            _ => Square::from_name(keyword.text()).is_some(),
        }
    }
}
