//! Which keywords make sense where an unknown word stands, judging by its neighbours alone.

use super::token::{Token, TokenKind};
use crate::language::{Keyword as K, Square};

const LINE_STARTERS: &[K] = &[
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
const CONNECTIVES: &[K] = &[K::Then, K::To, K::Do, K::And, K::Or, K::As, K::Is, K::Count];

/// The position of an unknown word in the grammar, with the token after it.
pub struct WordPosition {
    kind: PositionKind,
    next: Token,
}

/// What the tokens before a word allow it to be.
enum PositionKind {
    /// One of a few keywords, as after `move`.
    OneOf(&'static [K]),
    Value,
    LineStart,
    /// After a value, or between two instructions on one line.
    Middle,
}

impl WordPosition {
    /// The position of the first token of `rest`, which must not be the last of the text.
    pub fn between(before: &[Token], rest: &[Token]) -> Self {
        let back =
            |count| before.len().checked_sub(count).map_or(TokenKind::End, |at| before[at].kind);
        let is_new_line = rest[0].starts_line;
        let kind = match (back(2), back(1)) {
            (_, TokenKind::Keyword(K::Move | K::Shoot))
            | (TokenKind::Keyword(K::Ennemi | K::Graal), TokenKind::Keyword(K::Is)) => {
                PositionKind::OneOf(&[K::North, K::East, K::South, K::West])
            }
            (_, TokenKind::Keyword(K::Next)) => {
                PositionKind::OneOf(&[K::Move, K::Shoot, K::Use, K::Do])
            }
            (_, TokenKind::Keyword(K::Use)) => {
                PositionKind::OneOf(&[K::Map, K::Radio, K::Fruits, K::Soda])
            }
            (TokenKind::Keyword(K::Next), TokenKind::Keyword(K::Do)) => {
                PositionKind::OneOf(&[K::Nothing])
            }
            (_, TokenKind::Keyword(K::Import)) => PositionKind::OneOf(&[]),
            (_, TokenKind::Keyword(K::By)) => PositionKind::OneOf(&[K::Default]),
            (_, TokenKind::Keyword(K::Declare)) => PositionKind::OneOf(&[K::And, K::Local]),
            (TokenKind::Keyword(K::Declare), TokenKind::Keyword(K::And)) => {
                PositionKind::OneOf(&[K::Retain])
            }
            (_, TokenKind::Keyword(K::Grid)) => PositionKind::OneOf(&[K::Size]),
            (_, TokenKind::Keyword(K::Your)) => PositionKind::OneOf(&[K::Turn]),
            (_, TokenKind::Keyword(K::As) | TokenKind::Colon) if !is_new_line => {
                PositionKind::OneOf(&[K::Integer, K::Boolean, K::Square, K::Function, K::Void])
            }
            (_, last) if last.expects_operand() || last == K::Is.into() => PositionKind::Value,
            _ if is_new_line => PositionKind::LineStart,
            _ => PositionKind::Middle,
        };
        Self { kind, next: rest[1] }
    }

    /// Whether few keywords fit, so that even a word that is two letters off can be recognised.
    pub fn has_few_choices(&self) -> bool {
        matches!(self.kind, PositionKind::OneOf(_))
    }

    /// Whether a misplaced keyword is plausible here. Where a value is expected, an undeclared
    /// variable is likelier.
    pub fn takes_any_keyword(&self) -> bool {
        !matches!(self.kind, PositionKind::Value | PositionKind::OneOf([]))
    }

    /// Whether the checker must decide, since only types tell if `rocks` is `rock` or a variable.
    pub fn is_left_to_checker(&self, kind: TokenKind) -> bool {
        let is_literal = Square::from_name(kind.text()).is_some()
            || matches!(kind, TokenKind::Keyword(K::True | K::False));
        let starts_input = matches!(self.next.kind, TokenKind::Keyword(K::Count | K::Is));
        matches!(self.kind, PositionKind::Value) && is_literal && !starts_input
    }

    /// How well a word fits here, 0 being best. None when it makes no sense.
    pub fn rank(&self, kind: TokenKind, second: Option<TokenKind>) -> Option<usize> {
        let is_followed =
            second.is_some() || (!self.next.starts_line && self.next.kind != TokenKind::End);
        let TokenKind::Keyword(keyword) = kind else {
            return matches!(self.kind, PositionKind::Middle).then_some(0);
        };
        let among = |choices: &[K]| choices.iter().position(|choice| *choice == keyword);
        // `don` is `done` at the end of a line, and `di` no `if` there.
        let misfit = match keyword {
            K::Done | K::Do | K::Then | K::Else | K::Skip => is_followed,
            _ => !is_followed,
        };
        let rank = match self.kind {
            PositionKind::OneOf(choices) => return among(choices),
            PositionKind::Value => return self.starts_value(keyword, second).then_some(0),
            _ if keyword == K::By && second.is_none() && !self.may_precede_default() => None,
            PositionKind::LineStart if self.next.kind == K::To.into() => None,
            PositionKind::LineStart
                if matches!(self.next.kind, TokenKind::Keyword(K::Move | K::Shoot | K::Use))
                    && is_followed =>
            {
                among(&[K::Next, K::Then, K::Else, K::Do])
            }
            PositionKind::LineStart => among(LINE_STARTERS),
            PositionKind::Middle => {
                among(CONNECTIVES).or_else(|| Some(CONNECTIVES.len() + among(LINE_STARTERS)?))
            }
        };
        rank.map(|rank| rank + usize::from(misfit) * K::ALL.len())
    }

    fn may_precede_default(&self) -> bool {
        const SHORTEST: usize = "defaut".len();
        self.next.kind == K::Default.into() || self.next.span.range().len() >= SHORTEST
    }

    fn starts_value(&self, keyword: K, second: Option<TokenKind>) -> bool {
        let next = second.unwrap_or(self.next.kind);
        match keyword {
            K::Not => match next {
                TokenKind::Keyword(word) => {
                    !LINE_STARTERS.contains(&word) && !CONNECTIVES.contains(&word)
                }
                _ => {
                    matches!(next, TokenKind::Name | TokenKind::OpenParenthesis)
                        && !self.next.starts_line
                }
            },
            K::Integer | K::Boolean | K::Square => {
                next == TokenKind::Name && !self.next.starts_line
            }
            K::Grid => matches!(next, TokenKind::Name | TokenKind::Keyword(K::Size)),
            K::Nearby => matches!(next, TokenKind::OpenBracket | TokenKind::OpenParenthesis),
            K::Your => matches!(next, TokenKind::Name | TokenKind::Keyword(K::Turn)),
            _ if matches!(next, TokenKind::OpenBracket | TokenKind::OpenParenthesis) => false,
            K::True | K::False | K::Life | K::Latitude | K::Longitude => true,
            _ => Square::from_name(keyword.text()).is_some(),
        }
    }
}
