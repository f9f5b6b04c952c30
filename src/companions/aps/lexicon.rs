//! The words and symbols of APS.

use super::primitive::Primitive;
use crate::companions::TokenClass;
use crate::companions::lexer::{Lexicon, Token, TokenKind};
use crate::source::Span;

/// The lexical rules of APS. Other languages' operators are symbols too, so that the parser can
/// suggest what replaces them.
pub static LEXICON: Lexicon = Lexicon {
    symbols: &[
        "->", "[", "]", "(", ")", ";", ":=", ":", ",", "*", "+", "-", "/", "==", "=", "<", "&&",
        "||", "!",
    ],
    is_in_word: |c| c.is_alphanumeric() || c == '_',
};

pub const COMMANDS: [&str; 9] =
    ["CONST", "FUN", "VAR", "PROC", "ECHO", "SET", "IF", "WHILE", "CALL"];
pub const TYPES: [&str; 3] = ["int", "bool", "void"];

fn class_of_word(word: &str) -> TokenClass {
    match word {
        "true" | "false" => TokenClass::Constant,
        "if" | "REC" => TokenClass::Keyword,
        _ if COMMANDS.contains(&word) => TokenClass::Keyword,
        _ if TYPES.contains(&word) => TokenClass::Type,
        _ if Primitive::named(word).is_some() => TokenClass::Primitive,
        _ => TokenClass::Name,
    }
}

/// Whether a token is a name. A primitive is a name like any other, which a declaration may shadow.
pub fn is_name(token: Token) -> bool {
    token.kind == TokenKind::Word
        && token.text.starts_with(char::is_alphabetic)
        && matches!(class_of_word(token.text), TokenClass::Name | TokenClass::Primitive)
}

pub fn highlight(text: &str) -> Vec<(Span, TokenClass)> {
    let class = |token: Token| match token.kind {
        TokenKind::Word => Some(class_of_word(token.text)),
        TokenKind::Number => Some(TokenClass::Number),
        TokenKind::Symbol if matches!(token.text, "->" | "*") => Some(TokenClass::Operator),
        TokenKind::Symbol => Some(TokenClass::Punctuation),
        _ => None,
    };
    LEXICON.tokens(text).filter_map(|token| Some((token.span, class(token)?))).collect()
}
