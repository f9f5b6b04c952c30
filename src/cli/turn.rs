//! `pils turn`: runs one turn on a stream of numbers.

use std::io;
use std::path::{Path, PathBuf};

use super::console::{Console, ExitStatus, Failure};
use super::load;
use crate::source::FileError;
use crate::vm::stream::{self, StreamError};

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let program = load::any_source(&arguments.file)?.compile()?;
    let values = read_stream(program.stream_length())?;
    print_stream(program.turn(&values, &console.settings())?.into_iter(), console)
}

/// Reads at most this many values from standard input.
pub fn read_stream(most: usize) -> Result<Vec<i32>, Failure> {
    stream::read(io::stdin().lock(), most).map_err(|error| match error {
        StreamError::Refused(refusal) => Failure::Message(ExitStatus::Usage, refusal),
        StreamError::Unreadable(error) => FileError::reading(Path::new("stdin"), &error).into(),
    })
}

pub fn print_stream(values: impl Iterator<Item = i32>, console: &Console) -> Result<(), Failure> {
    console.write(|output| {
        for (index, value) in values.enumerate() {
            write!(output, "{}{value}", if index == 0 { "" } else { " " })?;
        }
        writeln!(output)
    })
}
