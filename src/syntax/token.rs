//! The words and signs of a text.

use crate::diagnostic::Code;
use crate::language::{Keyword, Operator};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Keyword(Keyword),
    Number,
    /// `island.wld`
    FileName,
    Operator(Operator),
    /// A comparison that PILS lacks, with the one that `not` turns into it.
    Negation(Operator),
    /// `:=`
    Assign,
    OpenParenthesis,
    CloseParenthesis,
    OpenBracket,
    CloseBracket,
    Comma,
    Colon,
    Semicolon,
    /// Text that the lexer has reported.
    Invalid,
    End,
}

impl From<Keyword> for Kind {
    fn from(keyword: Keyword) -> Self {
        Self::Keyword(keyword)
    }
}

impl Kind {
    /// How it is written, for those that are always written the same.
    pub fn text(self) -> &'static str {
        match self {
            Self::Keyword(keyword) => keyword.text(),
            Self::Operator(operator) => operator.text(),
            Self::OpenParenthesis => "(",
            Self::CloseParenthesis => ")",
            Self::OpenBracket => "[",
            Self::CloseBracket => "]",
            Self::Comma => ",",
            Self::Colon => ":",
            Self::Semicolon => ";",
            _ => "",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// The token is not the keyword that `kind` says, but looks like it. Taking it as that
    /// keyword reports this code.
    pub lookalike: Option<Code>,
}
