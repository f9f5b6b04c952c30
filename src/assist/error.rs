//! The errors of formatting, renaming and moving a clause.

use crate::diagnostic::Diagnostic;
use crate::i18n::{Message, msg};
use crate::language::limits;

/// Why a change was not made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AssistError {
    /// The first syntax error, and its line.
    Syntax(Box<Diagnostic>, usize),
    TooLong,
    NotAName,
    Undeclared(String),
    /// The name has a special meaning to the game.
    Reserved(String),
    InvalidName(String),
    Keyword(String),
    /// The new name is already declared, on this line.
    Clash(String, usize),
    /// The rename would change what a name on this line refers to.
    Capture(String, usize),
    /// The program would have errors that it does not have now.
    IntroducesErrors(String),
    NotInClause,
    UnclosedClause(usize),
    FirstClause,
    DefaultIsLast,
}

impl AssistError {
    pub fn message(&self) -> Message {
        let about = |id, name: &str| Message::new(id).with("name", name);
        match self {
            Self::Syntax(error, line) => {
                msg!("assist-syntax-error", line = *line, error = error.message.clone())
            }
            Self::TooLong => msg!("assist-too-long", limit = limits::SOURCE_BYTES >> 20),
            Self::NotAName => msg!("assist-not-a-name"),
            Self::Undeclared(name) => about("assist-undeclared", name),
            Self::Reserved(name) => about("assist-reserved", name),
            Self::InvalidName(name) if name.is_empty() => msg!("assist-empty-name"),
            Self::InvalidName(name) => about("assist-invalid-name", name),
            Self::Keyword(name) => about("assist-keyword-name", name),
            Self::Clash(name, line) => about("assist-clash", name).with("line", *line),
            Self::Capture(name, line) => about("assist-capture", name).with("line", *line),
            Self::IntroducesErrors(name) => about("assist-breaks", name),
            Self::NotInClause => msg!("assist-not-in-clause"),
            Self::UnclosedClause(line) => msg!("assist-unclosed-clause", line = *line),
            Self::FirstClause => msg!("assist-first-clause"),
            Self::DefaultIsLast => msg!("assist-default-is-last"),
        }
    }
}
