//! Colours for the companion languages, from their own lexers.

use ropey::Rope;

use super::Tokens;
use crate::companions::{Companion, TokenClass};
use crate::source::Span;
use crate::studio::model::documents::RopeExt;
use crate::studio::ui::theme::code::HighlightKind;

/// The most bytes that are lexed before a window. Lexing starts at the start of a line if there is
/// one.
const LOOKBEHIND: usize = 64 << 10;

pub fn tokens(companion: &dyn Companion, text: &Rope, window: Span) -> Tokens {
    let earliest = text.floor_boundary(window.start.saturating_sub(LOOKBEHIND));
    let line = text.line_span_at(earliest);
    let start = if earliest > 0 && line.end < window.start { line.end + 1 } else { earliest };
    let found = companion.highlight(&text.string(Span::new(start, window.end)));
    let place = |(span, class): (Span, TokenClass)| {
        (Span::new(window.start.max(start + span.start), start + span.end), token_of(class))
    };
    found.into_iter().map(place).filter(|(span, _)| span.start < span.end).collect()
}

fn token_of(class: TokenClass) -> HighlightKind {
    match class {
        TokenClass::Keyword => HighlightKind::Keyword,
        TokenClass::Type => HighlightKind::Type,
        TokenClass::Primitive => HighlightKind::Action,
        TokenClass::Constant | TokenClass::Text => HighlightKind::Constant,
        TokenClass::Number => HighlightKind::Number,
        TokenClass::Comment => HighlightKind::Comment,
        TokenClass::Punctuation => HighlightKind::Punctuation,
        TokenClass::Operator | TokenClass::Name => HighlightKind::Plain,
    }
}
