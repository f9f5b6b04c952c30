//! Standard output for results, standard error for the rest, and the exit status.

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use anstream::adapter::strip_str;
use serde::Serialize;

use super::render;
use crate::api::{self, Detail, Error, ErrorKind};
use crate::diagnostic::Problem;
use crate::i18n::{Language, Message, msg, tr};
use crate::language::limits::StepLimit;
use crate::source::FileError;

/// The exit status of `pils`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ExitStatus {
    /// Success, which includes a lost game.
    Done = 0,
    ProgramErrors = 1,
    /// A mistake in the command line, or a file that cannot be read or written.
    Usage = 2,
    /// A fault at run time, outside a game.
    Fault = 3,
}

/// Why a command stopped.
#[derive(Debug)]
pub enum Failure {
    Problems(Vec<Problem>),
    Library(Error),
    Message(ExitStatus, Message),
    /// The reason has been printed.
    Silent(ExitStatus),
}

impl From<Vec<Problem>> for Failure {
    fn from(problems: Vec<Problem>) -> Self {
        Self::Problems(problems)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self::Message(ExitStatus::Usage, error.message())
    }
}

/// The options that every command shares, and its way to print.
pub struct Console {
    pub language: Language,
    pub steps: StepLimit,
    /// Whether `--steps` was given, and not only defaulted.
    pub has_explicit_steps: bool,
}

impl Console {
    /// The library's settings, with the options that every command shares.
    pub fn settings(&self) -> api::Settings {
        api::Settings { steps: self.steps.0, export_language: self.language, ..Default::default() }
    }

    /// Writes a result to standard output. A closed pipe is no failure, and does not change the status.
    pub fn write(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let mut output = BufWriter::new(io::stdout().lock());
        match write(&mut output).and_then(|()| output.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(FileError::writing(Path::new("stdout"), &error).into())
            }
            _ => Ok(()),
        }
    }

    /// Prints a result that has styles, which only a terminal gets.
    pub fn print_styled(&self, text: &str) -> Result<(), Failure> {
        match anstream::stdout().current_choice() {
            anstream::ColorChoice::Never => self.print(&strip_str(text).to_string()),
            _ => self.print(text),
        }
    }

    /// Prints a line to standard output.
    pub fn print(&self, line: &str) -> Result<(), Failure> {
        self.write(|output| writeln!(output, "{line}"))
    }

    pub fn json(&self, value: &impl Serialize) -> Result<(), Failure> {
        self.write(|output| {
            serde_json::to_writer(&mut *output, value)?;
            writeln!(output)
        })
    }

    /// Prints a line to standard error, in colour only on a terminal.
    pub fn eprint(&self, line: &str) {
        eprint(line);
    }

    pub fn report(&self, problems: &[Problem]) {
        for problem in problems {
            self.eprint(&render::problem(problem, &[], self.language));
        }
    }

    /// Prints the library's problems, each with its snippet, and a fault with its calls.
    pub fn report_problems<'a>(&self, problems: impl IntoIterator<Item = &'a api::Problem>) {
        for problem in problems {
            let calls: Vec<_> = problem.backtrace().iter().map(|call| call.0.clone()).collect();
            self.eprint(&render::problem(&problem.inner, &calls, self.language));
        }
    }

    fn report_error(&self, error: Error) -> ExitStatus {
        let status = match error.kind() {
            ErrorKind::File | ErrorKind::Input => ExitStatus::Usage,
            ErrorKind::Program | ErrorKind::TooLarge => ExitStatus::ProgramErrors,
            ErrorKind::Fault | ErrorKind::Cancelled => ExitStatus::Fault,
        };
        let failure = match error.detail {
            Detail::Problems(problems) => {
                self.report_problems(&problems);
                Failure::Silent(status)
            }
            Detail::Message(message) => Failure::Message(status, message),
            Detail::NoWorld(name) => {
                Failure::Message(ExitStatus::Usage, msg!("cli-no-world", name = name))
            }
            Detail::Export(name, refusal) => {
                let reason = refusal.text(self.language);
                Failure::Message(status, msg!("nxt-about-file", name = name, message = reason))
            }
        };
        self.report_failure(failure)
    }

    /// Prints a failure, and gives the status that goes with it.
    pub fn report_failure(&self, failure: Failure) -> ExitStatus {
        match failure {
            Failure::Problems(problems) => {
                self.report(&problems);
                ExitStatus::ProgramErrors
            }
            Failure::Library(error) => self.report_error(error),
            Failure::Message(status, message) => {
                self.eprint(&tr!(self.language, "cli-failure", message = message));
                status
            }
            Failure::Silent(status) => status,
        }
    }

    pub fn finish(&self, result: Result<(), Failure>) -> ExitCode {
        ExitCode::from(
            result.map_or_else(|failure| self.report_failure(failure), |()| ExitStatus::Done) as u8,
        )
    }
}

/// Prints a line to standard error in one write, since it has no buffer and styles cut a text into
/// many pieces.
pub fn eprint(line: &str) {
    let mut stream = anstream::stderr();
    let line = format!("{line}\n");
    // If standard error is closed, there is nowhere left to say so.
    let _ = match stream.current_choice() {
        anstream::ColorChoice::Never => {
            stream.into_inner().write_all(strip_str(&line).to_string().as_bytes())
        }
        _ => stream.write_all(line.as_bytes()),
    };
}
