//! The words and signs of APS.

use super::primitive::Primitive;
use crate::companions::Class;
use crate::companions::lexer::{Kind, Lexicon, Token};
use crate::source::Span;

/// Other languages' operators are signs too, so that the parser can say what stands for them.
pub static LEXICON: Lexicon = Lexicon {
    signs: &[
        "->", "[", "]", "(", ")", ";", ":=", ":", ",", "*", "+", "-", "/", "==", "=", "<", "&&",
        "||", "!",
    ],
    is_in_word: |c| c.is_alphanumeric() || c == '_',
};

pub const COMMANDS: [&str; 9] =
    ["CONST", "FUN", "VAR", "PROC", "ECHO", "SET", "IF", "WHILE", "CALL"];
pub const TYPES: [&str; 3] = ["int", "bool", "void"];

fn class_of_word(word: &str) -> Class {
    match word {
        "true" | "false" => Class::Constant,
        "if" | "REC" => Class::Keyword,
        _ if COMMANDS.contains(&word) => Class::Keyword,
        _ if TYPES.contains(&word) => Class::Type,
        _ if Primitive::named(word).is_some() => Class::Primitive,
        _ => Class::Name,
    }
}

/// A primitive is a name like any other, which a declaration may shadow.
pub fn is_name(token: Token) -> bool {
    token.kind == Kind::Word
        && token.text.starts_with(char::is_alphabetic)
        && matches!(class_of_word(token.text), Class::Name | Class::Primitive)
}

pub fn highlight(text: &str) -> Vec<(Span, Class)> {
    let class = |token: Token| match token.kind {
        Kind::Word => Some(class_of_word(token.text)),
        Kind::Number => Some(Class::Number),
        Kind::Sign if matches!(token.text, "->" | "*") => Some(Class::Operator),
        Kind::Sign => Some(Class::Punctuation),
        _ => None,
    };
    LEXICON.tokens(text).filter_map(|token| Some((token.span, class(token)?))).collect()
}
