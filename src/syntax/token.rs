//! The words and signs of a text.

use crate::diagnostic::Code;
use crate::language::{Keyword, Operator};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    Keyword(Keyword),
    Number,
    /// `island.wld`
    FileName,
    Operator(Operator),
    /// A comparison that PILS lacks, with the one that `not` turns into it.
    NegatedComparison(Operator),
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

impl From<Keyword> for TokenKind {
    fn from(keyword: Keyword) -> Self {
        Self::Keyword(keyword)
    }
}

impl TokenKind {
    pub const EQUALS: Self = Self::Operator(Operator::Equal);

    /// Whether a value must come next.
    pub fn expects_operand(self) -> bool {
        use Keyword::{And, Compute, If, Not, Or, Return, To, When, While};
        match self {
            Self::Keyword(word) => {
                matches!(word, And | Compute | If | Not | Or | Return | To | When | While)
            }
            Self::Operator(_) | Self::NegatedComparison(_) | Self::Assign => true,
            Self::OpenParenthesis | Self::OpenBracket | Self::Comma => true,
            _ => false,
        }
    }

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

/// How a word or a sign differs from what it stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LookalikeKind {
    Case,
    Language,
    Spelling,
    Symbol,
}

impl LookalikeKind {
    pub fn code(self) -> Code {
        match self {
            Self::Case => Code::KeywordCase,
            Self::Language => Code::KeywordLanguage,
            Self::Spelling => Code::KeywordSpelling,
            Self::Symbol => Code::LogicalSymbol,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    /// Empty for the second of two words that were written as one, such as the `if` of `elif`.
    pub span: Span,
    /// The token is not what `kind` says, but looks like it. Taking it as that reports the slip.
    pub lookalike: Option<LookalikeKind>,
    /// No token stands before it on its line.
    pub starts_line: bool,
}
