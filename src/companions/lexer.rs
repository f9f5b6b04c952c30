//! A lexer for words, whole numbers and symbols: all that a language without comments needs.

use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Word,
    /// Digits, maybe after a `-`.
    Number,
    Symbol,
    /// Another language's comment.
    Comment,
    /// Characters that mean nothing.
    Stray,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub span: Span,
}

/// A language's lexical rules, which configure the shared lexer.
pub struct Lexicon {
    /// The operators and punctuation. A symbol comes before any that is a prefix of it.
    pub symbols: &'static [&'static str],
    /// What may follow a word's first letter.
    pub is_in_word: fn(char) -> bool,
}

/// Whether a character is white space. As in PILS, invisible characters count too.
pub fn is_space(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{ad}' | '\u{180e}' | '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
}

/// The length in bytes of the longest prefix whose characters all pass the test.
pub fn length_while(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

impl Lexicon {
    /// The first token from this offset on.
    pub fn token<'a>(&self, text: &'a str, offset: usize) -> Token<'a> {
        let start = offset + length_while(&text[offset..], is_space);
        let (kind, length) = self.scan(&text[start..]);
        let span = Span::new(start, start + length);
        Token { kind, text: &text[span.range()], span }
    }

    /// All the tokens of a text, without the final `End`.
    pub fn tokens<'a>(&self, text: &'a str) -> impl Iterator<Item = Token<'a>> {
        let next = |token: &Token| Some(self.token(text, token.span.end));
        std::iter::successors(Some(self.token(text, 0)), next)
            .take_while(|token| token.kind != TokenKind::End)
    }

    fn scan(&self, rest: &str) -> (TokenKind, usize) {
        let Some(first) = rest.chars().next() else { return (TokenKind::End, 0) };
        let width = first.len_utf8();
        let minus = usize::from(first == '-');
        let digits = length_while(&rest[minus..], |c| c.is_ascii_digit());
        if digits > 0 {
            (TokenKind::Number, minus + digits)
        } else if first.is_alphabetic() || (self.is_in_word)(first) {
            (TokenKind::Word, width + length_while(&rest[width..], self.is_in_word))
        } else if let Some(length) = comment_length(rest) {
            (TokenKind::Comment, length)
        } else if let Some(sign) = self.symbols.iter().find(|sign| rest.starts_with(**sign)) {
            (TokenKind::Symbol, sign.len())
        } else {
            (TokenKind::Stray, length_while(rest, |c| c == first))
        }
    }
}

fn comment_length(rest: &str) -> Option<usize> {
    if rest.starts_with('#') || rest.starts_with("//") {
        return Some(length_while(rest, |c| c != '\n'));
    }
    let (_, end) =
        [("/*", "*/"), ("(*", "*)")].into_iter().find(|(start, _)| rest.starts_with(start))?;
    Some(rest[2..].find(end).map_or(rest.len(), |at| at + 4))
}
