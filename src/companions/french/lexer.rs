//! Cuts text into tokens, one at a time. The longest that fits wins.

use super::primitive::Primitive;
use crate::companions::TokenClass;
use crate::companions::lexer::{is_space, length_while};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Keyword,
    /// Any other word: a variable's name or a type's.
    Word,
    Integer,
    Float,
    Text,
    UnclosedText,
    Symbol,
    Comment,
    Stray,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub span: Span,
    pub starts_line: bool,
}

const CONSTANTS: [&str; 3] = ["unit", "vrai", "faux"];
const KEYWORDS: [&str; 8] = ["fn", "retour", "si", "sinon", "tq", "boucle", "et", "ou"];

/// The length of the symbol that starts the text. Other languages' symbols count too, so that the
/// parser can suggest what replaces them.
fn symbol_length(rest: &[u8]) -> Option<usize> {
    match rest {
        [b'=' | b'<' | b'>' | b'+' | b'-' | b'*' | b'/' | b'%' | b'!' | b':', b'=', ..]
        | [b'<' | b'-', b'>', ..] => Some(2),
        [first @ (b'+' | b'-' | b'&' | b'|'), second, ..] if first == second => Some(2),
        [first, ..] => b"=<>+-*/%|(){},:;!".contains(first).then_some(1),
        [] => None,
    }
}

/// The first token from this offset on.
pub fn token(text: &str, offset: usize) -> Token<'_> {
    let start = offset + length_while(&text[offset..], is_space);
    let (kind, length) = scan(&text[start..]);
    let span = Span::new(start, start + length);
    Token { kind, text: &text[span.range()], span, starts_line: text[offset..start].contains('\n') }
}

fn scan(rest: &str) -> (TokenKind, usize) {
    let digits = |text| length_while(text, |c| c.is_ascii_digit() || c == '_');
    let Some(first) = rest.chars().next() else { return (TokenKind::End, 0) };
    match first {
        '0'..='9' | '.' => match rest[digits(rest)..].strip_prefix('.') {
            Some(decimals) => (TokenKind::Float, digits(rest) + 1 + digits(decimals)),
            None => (TokenKind::Integer, digits(rest)),
        },
        '"' => scan_text(rest),
        _ if first == '#' || rest.starts_with("//") => {
            (TokenKind::Comment, length_while(rest, |c| c != '\n'))
        }
        _ if is_in_word(first) => {
            let word = &rest[..length_while(rest, is_in_word)];
            let is_keyword = KEYWORDS.contains(&word) || CONSTANTS.contains(&word);
            (if is_keyword { TokenKind::Keyword } else { TokenKind::Word }, word.len())
        }
        _ => match symbol_length(rest.as_bytes()) {
            Some(length) => (TokenKind::Symbol, length),
            None => (TokenKind::Stray, length_while(rest, |c| c == first)),
        },
    }
}

/// Whether a character belongs to a word. This is wider than a name's alphabet, so that `côté` is
/// one mistake.
fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\u{300}'..='\u{36f}')
}

fn scan_text(rest: &str) -> (TokenKind, usize) {
    let mut is_escaped = false;
    for (index, byte) in rest.bytes().enumerate().skip(1) {
        match byte {
            b'\n' => return (TokenKind::UnclosedText, index),
            b'"' if !is_escaped => return (TokenKind::Text, index + 1),
            _ => is_escaped = byte == b'\\' && !is_escaped,
        }
    }
    (TokenKind::UnclosedText, rest.len())
}

const ESCAPES: [(char, char); 5] =
    [('n', '\n'), ('t', '\t'), ('r', '\r'), ('"', '"'), ('\\', '\\')];

/// The text that a literal holds. A backslash before anything but an escape stands for itself.
pub fn unquoted(literal: &str) -> String {
    let mut characters = literal[1..literal.len() - 1].chars().peekable();
    let mut text = String::new();
    while let Some(c) = characters.next() {
        let escape =
            ESCAPES.iter().find(|(name, _)| c == '\\' && characters.next_if_eq(name).is_some());
        text.push(escape.map_or(c, |(_, meant)| *meant));
    }
    text
}

/// The literal that holds a text.
pub fn quoted(text: &str) -> String {
    let mut literal = String::from('"');
    for c in text.chars() {
        match ESCAPES.iter().find(|(_, meant)| *meant == c) {
            Some((name, _)) => literal.extend(['\\', *name]),
            None => literal.push(c),
        }
    }
    literal + "\""
}

pub fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_lowercase()) && word.is_ascii()
}

pub fn highlight(text: &str) -> Vec<(Span, TokenClass)> {
    let class = |token: Token| match token.kind {
        TokenKind::Keyword if CONSTANTS.contains(&token.text) => Some(TokenClass::Constant),
        TokenKind::Keyword => Some(TokenClass::Keyword),
        TokenKind::Word if token.text.starts_with(char::is_uppercase) => Some(TokenClass::Type),
        TokenKind::Word if Primitive::named(token.text).is_some() => Some(TokenClass::Primitive),
        TokenKind::Word => Some(TokenClass::Name),
        TokenKind::Integer | TokenKind::Float => Some(TokenClass::Number),
        TokenKind::Text | TokenKind::UnclosedText => Some(TokenClass::Text),
        TokenKind::Symbol if "(){},:;".contains(token.text) => Some(TokenClass::Punctuation),
        TokenKind::Symbol => Some(TokenClass::Operator),
        TokenKind::Comment => Some(TokenClass::Comment),
        TokenKind::Stray | TokenKind::End => None,
    };
    std::iter::successors(Some(token(text, 0)), |last| Some(token(text, last.span.end)))
        .take_while(|token| token.kind != TokenKind::End)
        .filter_map(|token| Some((token.span, class(token)?)))
        .collect()
}
