//! `pils lsp`: the language server, on standard input and output.

use std::path::Path;
use std::{io, thread};

use super::LanguageCode;
use super::console::{Console, ExitStatus, Failure};
use crate::language::limits;
use crate::lsp::{ExitKind, serve};
use crate::source::FileError;

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(long)]
    stdio: bool,
    #[arg(from_global)]
    lang: Option<LanguageCode>,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let chosen = arguments.lang.map(|_| console.language);
    let system = console.language;
    let server = thread::Builder::new()
        .stack_size(limits::STACK_BYTES)
        .spawn(move || serve(io::stdin().lock(), io::stdout().lock(), chosen, system));
    match server.and_then(|server| server.join().unwrap_or(Ok(ExitKind::Abrupt))) {
        Ok(ExitKind::Orderly) => Ok(()),
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(FileError::reading(Path::new("stdin"), &error).into())
        }
        // The protocol asks for status 1 when the end comes without `shutdown`.
        _ => Err(Failure::Silent(ExitStatus::ProgramErrors)),
    }
}
