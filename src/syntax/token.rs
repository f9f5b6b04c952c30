//! Tokens and their kinds.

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
    /// A comparison that PILS lacks, such as `<=`, with the operator that it negates.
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

    /// The token's text, or nothing for kinds whose text varies.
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

/// How a word or a symbol differs from the keyword or operator that it stands for.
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
    /// The token's text. Empty for the second of two words that were written as one, such as the
    /// `if` of `elif`.
    pub span: Span,
    /// How the text differs from what `kind` says, if it does. Consuming the token as that kind
    /// reports it.
    pub lookalike: Option<LookalikeKind>,
    /// Whether it is the first token on its line.
    pub starts_line: bool,
}
