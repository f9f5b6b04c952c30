//! Why the library could not do what it was asked.

use std::fmt;

use super::{Problem, Program};
use crate::diagnostic;
use crate::game::SetupError;
use crate::i18n::{Language, Message, msg};
use crate::nxt::ExportError;
use crate::source::FileError;
use crate::trial::SkipReason;
use crate::vm::Fault;

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file or a lesson could not be read, or a text is over the size limit.
    File,
    /// A program has errors, is of the wrong kind, or builds a board that cannot be played.
    Program,
    /// A program faulted outside a game.
    Fault,
    /// An input stream, a range of seeds or an expression to evaluate was refused.
    Input,
    /// The program does not fit the brick.
    TooLarge,
    /// The [`CancelToken`](crate::CancelToken) stopped the work.
    Cancelled,
}

/// Why a program could not be compiled, run or exported.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    pub(crate) detail: Detail,
}

/// What an [`Error`] has to say. The command line words some of these in its own way.
#[derive(Clone, Debug)]
pub(crate) enum Detail {
    Problems(Vec<Problem>),
    /// A message with no place in a file.
    Message(Message),
    /// The strategy of this name has no world to play in.
    NoWorld(String),
    /// The program of this name does not fit the brick.
    Export(String, Box<ExportError>),
}

impl Error {
    pub(super) fn from_message(kind: ErrorKind, message: Message) -> Self {
        Self { kind, detail: Detail::Message(message) }
    }

    pub(super) fn from_problems(problems: Vec<diagnostic::Problem>) -> Self {
        Self { kind: ErrorKind::Program, detail: Detail::Problems(Problem::list(problems)) }
    }

    pub(super) fn from_file_error(error: FileError) -> Self {
        Self::from_message(ErrorKind::File, error.message())
    }

    pub(super) fn from_fault(fault: &Fault) -> Self {
        Self { kind: ErrorKind::Fault, detail: Detail::Problems(vec![Problem::from_fault(fault)]) }
    }

    pub(super) fn from_setup(error: SetupError, program: &Program) -> Self {
        match error {
            SetupError::Invalid(problems) | SetupError::Unplayable(problems) => {
                Self::from_problems(problems)
            }
            SetupError::Fault(fault) => Self::from_fault(&fault),
            SetupError::NoWorld => {
                Self { kind: ErrorKind::Program, detail: Detail::NoWorld(program.source().name()) }
            }
            SetupError::Cancelled => Self::cancelled(),
        }
    }

    pub(super) fn from_export(error: ExportError, program: &Program) -> Self {
        let detail = Detail::Export(program.source().name(), Box::new(error));
        Self { kind: ErrorKind::TooLarge, detail }
    }

    pub(crate) fn from_skip_reason(reason: &SkipReason) -> Self {
        match reason {
            SkipReason::Fault(fault) => Self::from_fault(fault),
            SkipReason::Flaws(flaws) => Self::from_problems(flaws.clone()),
            SkipReason::NoEnnemi(_) => Self::from_message(ErrorKind::Program, reason.message()),
        }
    }

    pub(super) fn cancelled() -> Self {
        Self::from_message(ErrorKind::Cancelled, msg!("game-cancelled"))
    }

    /// The kind of error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The errors and warnings behind it, or the fault. Other kinds have none.
    pub fn problems(&self) -> &[Problem] {
        if let Detail::Problems(problems) = &self.detail { problems } else { &[] }
    }

    /// The error as text, with a line for each problem.
    pub fn message(&self, language: Language) -> String {
        let placed = |problem: &Problem| {
            format!(
                "{}:{}:{}: {}",
                problem.file(),
                problem.line(),
                problem.column(),
                problem.message(language)
            )
        };
        match &self.detail {
            Detail::Problems(problems) => {
                problems.iter().map(placed).collect::<Vec<_>>().join("\n")
            }
            Detail::Message(message) => message.text(language),
            Detail::NoWorld(name) => msg!("game-no-world", name = name.as_str()).text(language),
            Detail::Export(_, error) => error.reason.text(language),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message(Language::English))
    }
}

impl std::error::Error for Error {}
