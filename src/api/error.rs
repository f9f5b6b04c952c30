use std::fmt;

use crate::diagnostic::{self, Severity};
use crate::i18n::{Language, Message};
use crate::source::FileError;
use crate::vm::Fault;

/// An error or a warning, at a place in a file.
#[derive(Clone, Debug)]
pub struct Problem(pub(super) diagnostic::Problem);

impl Problem {
    /// The file's path, or the name given to a text.
    pub fn file(&self) -> String {
        self.0.source.origin().to_string()
    }

    /// The line's number, from 1.
    pub fn line(&self) -> usize {
        self.0.source.line_of(self.0.diagnostic.span.start)
    }

    /// The column's number, from 1, in characters.
    pub fn column(&self) -> usize {
        self.0.source.location(self.0.diagnostic.span.start).column
    }

    /// Whether it stops the program from running.
    pub fn severity(&self) -> Severity {
        self.0.diagnostic.severity
    }

    /// Its kind, such as `missing-done`. Unlike the message, a code never changes.
    pub fn code(&self) -> &'static str {
        self.0.diagnostic.code.name()
    }

    /// What is wrong, in a beginner's words.
    pub fn message(&self, language: Language) -> String {
        self.0.diagnostic.message.text(language)
    }
}

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read.
    File,
    /// A program has errors, is of the wrong kind, or builds a board that cannot be played.
    Program,
    /// A program faulted outside a game.
    Fault,
    /// The input stream was refused.
    Input,
    /// The program does not fit the brick.
    TooLarge,
}

/// Why a program could not be compiled, run or exported.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    problems: Vec<Problem>,
    /// The message of an error that has no place in a file.
    message: Option<Message>,
}

impl Error {
    pub(super) fn from_message(kind: ErrorKind, message: Message) -> Self {
        Self { kind, problems: Vec::new(), message: Some(message) }
    }

    pub(super) fn from_problems(problems: Vec<diagnostic::Problem>) -> Self {
        Self {
            kind: ErrorKind::Program,
            problems: problems.into_iter().map(Problem).collect(),
            message: None,
        }
    }

    pub(super) fn from_file_error(error: FileError) -> Self {
        Self::from_message(ErrorKind::File, error.message())
    }

    pub(super) fn from_fault(fault: &Fault) -> Self {
        Self { kind: ErrorKind::Fault, ..Self::from_problems(vec![fault.problem()]) }
    }

    /// The kind of error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The errors and warnings behind it, or the fault. Other kinds have none.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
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
        let lines = self
            .message
            .iter()
            .map(|message| message.text(language))
            .chain(self.problems.iter().map(placed));
        lines.collect::<Vec<_>>().join("\n")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message(Language::English))
    }
}

impl std::error::Error for Error {}
