//! `pils fmt`: formats files in place, or checks that they are formatted.

use std::path::{Path, PathBuf};

use super::console::{Console, ExitStatus, Failure};
use crate::api::{self, ErrorKind};
use crate::assist::AssistError;
use crate::companions;
use crate::i18n::{Message, msg};
use crate::language::limits;
use crate::source::{Origin, Source, read_text, save_bytes};

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long)]
    check: bool,
}

/// Formats the files, and prints the name of each that changes, or would.
pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let one = |path: &PathBuf| {
        let Some(bytes) = formatted(path, console)? else { return Ok(ExitStatus::Done) };
        if !arguments.check {
            save_bytes(path, &bytes)?;
        }
        console.print(&path.display().to_string())?;
        Ok(if arguments.check { ExitStatus::ProgramErrors } else { ExitStatus::Done })
    };
    let statuses = arguments
        .files
        .iter()
        .map(|path| one(path).unwrap_or_else(|failure| console.report_failure(failure)));
    match statuses.max() {
        None | Some(ExitStatus::Done) => Ok(()),
        Some(status) => Err(Failure::Silent(status)),
    }
}

/// A file's bytes once formatted. None if it is formatted already.
fn formatted(path: &Path, console: &Console) -> Result<Option<Vec<u8>>, Failure> {
    let about = |message: Message| message.with("path", path.display().to_string());
    if let Some(dialect) = companions::of_path(path) {
        return Err(Failure::Message(
            ExitStatus::Usage,
            about(msg!("fmt-other-language", language = dialect.name())),
        ));
    }
    if path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir()) {
        return Err(Failure::Message(ExitStatus::Usage, about(msg!("fmt-not-a-file"))));
    }
    let (text, format) = read_text(path)?;
    let source = api::Source(Source::new(Origin::File(path.to_owned()), text));
    let too_long = || {
        Failure::Message(
            ExitStatus::Usage,
            about(msg!("fmt-refused", reason = AssistError::TooLong.message())),
        )
    };
    let tidy = match source.format() {
        Ok(tidy) if tidy == source.text() => return Ok(None),
        Ok(tidy) => tidy,
        Err(error) if error.kind() == ErrorKind::Program => {
            console.report_problems(error.problems());
            return Err(Failure::Message(ExitStatus::ProgramErrors, about(msg!("fmt-has-errors"))));
        }
        Err(_) => return Err(too_long()),
    };
    let (bytes, _) = format.encode(&tidy);
    if bytes.len() > limits::SOURCE_BYTES { Err(too_long()) } else { Ok(Some(bytes)) }
}
