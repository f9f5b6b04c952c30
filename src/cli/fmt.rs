//! `pils fmt`

use std::path::{Path, PathBuf};

use super::console::{Console, Failure, Status};
use crate::assist::{self, Refusal};
use crate::companions;
use crate::diagnostic::Problem;
use crate::language::limits;
use crate::source::{Origin, Source, apply_edits, read_text, save_bytes};
use crate::words::{Message, msg};

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long)]
    check: bool,
}

/// Prints the name of each file that changes, or would.
pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let one = |path: &PathBuf| {
        let Some(bytes) = tidied(path, console)? else { return Ok(Status::Done) };
        if !arguments.check {
            save_bytes(path, &bytes)?;
        }
        console.print(&path.display().to_string())?;
        Ok(if arguments.check { Status::ProgramErrors } else { Status::Done })
    };
    let statuses = arguments
        .files
        .iter()
        .map(|path| one(path).unwrap_or_else(|failure| console.explain(failure)));
    match statuses.max() {
        None | Some(Status::Done) => Ok(()),
        Some(status) => Err(Failure::Silent(status)),
    }
}

/// What the file should hold. None if it already does.
fn tidied(path: &Path, console: &Console) -> Result<Option<Vec<u8>>, Failure> {
    let about = |message: Message| message.with("path", path.display().to_string());
    if let Some(dialect) = companions::of_path(path) {
        return Err(Failure::Said(
            Status::Usage,
            about(msg!("fmt-other-language", language = dialect.name())),
        ));
    }
    if path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir()) {
        return Err(Failure::Said(Status::Usage, about(msg!("fmt-not-a-file"))));
    }
    let (text, format) = read_text(path)?;
    let source = Source::new(Origin::File(path.to_owned()), text);
    let too_long = || {
        Failure::Said(
            Status::Usage,
            about(msg!("fmt-refused", reason = Refusal::TooLong.message())),
        )
    };
    let edits = match assist::format(&source) {
        Ok(edits) if edits.is_empty() => return Ok(None),
        Ok(edits) => edits,
        Err(Refusal::Syntax(error, _)) => {
            console.report(&[Problem { source, diagnostic: *error }]);
            return Err(Failure::Said(Status::ProgramErrors, about(msg!("fmt-has-errors"))));
        }
        Err(_) => return Err(too_long()),
    };
    let (bytes, _) = format.encode(&apply_edits(source.text(), &edits));
    if bytes.len() > limits::SOURCE_BYTES { Err(too_long()) } else { Ok(Some(bytes)) }
}
