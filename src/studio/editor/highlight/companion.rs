//! Colours for the companion languages, from their own lexers.

use ropey::Rope;

use super::Tokens;
use crate::companions::{Class, Companion};
use crate::source::Span;
use crate::studio::documents::Lines;
use crate::studio::theme::code::Token;

/// A window is read from this far back at most, and from the start of a line if there is one.
const LEAD: usize = 64 << 10;

pub fn tokens(companion: &dyn Companion, text: &Rope, window: Span) -> Tokens {
    let earliest = text.boundary(window.start.saturating_sub(LEAD));
    let line = text.line_around(earliest);
    let start = if earliest > 0 && line.end < window.start { line.end + 1 } else { earliest };
    let found = companion.highlight(&text.string(Span::new(start, window.end)));
    let place = |(span, class): (Span, Class)| {
        (Span::new(window.start.max(start + span.start), start + span.end), token_of(class))
    };
    found.into_iter().map(place).filter(|(span, _)| span.start < span.end).collect()
}

fn token_of(class: Class) -> Token {
    match class {
        Class::Keyword => Token::Keyword,
        Class::Type => Token::Type,
        Class::Primitive => Token::Action,
        Class::Constant | Class::Text => Token::Constant,
        Class::Number => Token::Number,
        Class::Comment => Token::Comment,
        Class::Punctuation => Token::Punctuation,
        Class::Operator | Class::Name => Token::Plain,
    }
}
