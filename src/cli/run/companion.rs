//! `pils run` on a companion language: output as it comes, and input when it is asked for.

use std::io::{self, BufRead, Read, Write};

use crate::cli::console::{Console, ExitStatus, Failure};
use crate::cli::{load, render};
use crate::companions::{Checked, Fault, Machine, Options, Output, StepResult};
use crate::diagnostic::Problem;
use crate::language::limits::SOURCE_BYTES;
use crate::source::{Source, decode};

/// The most steps between two flushes, so that what is printed during a long computation shows.
const STEPS_BETWEEN_FLUSHES: usize = 1 << 16;
const BYTES_BETWEEN_FLUSHES: usize = 1 << 16;

pub fn run(checked: &Checked, options: Options, console: &Console) -> Result<(), Failure> {
    let mut machine = load::runnable(checked, console)?.start(options);
    let mut fault = None;
    console.write(|stdout| {
        fault = drive(&mut *machine, &checked.source, stdout, console)?;
        Ok(())
    })?;
    let Some(fault) = fault else { return Ok(()) };
    console.eprint(&render::problem(
        &fault.problem(&checked.source),
        &fault.call_stack,
        console.language,
    ));
    Err(Failure::Silent(ExitStatus::Fault))
}

fn drive(
    machine: &mut dyn Machine,
    source: &Source,
    stdout: &mut dyn Write,
    console: &Console,
) -> io::Result<Option<Box<Fault>>> {
    let mut output = Output::default();
    loop {
        let step = run_until_flush(machine, &mut output);
        let written = stdout.write_all(output.text.as_bytes()).and_then(|()| stdout.flush());
        output.text.clear();
        for diagnostic in output.warnings.drain(..) {
            console.report(&[Problem { source: source.clone(), diagnostic }]);
        }
        match step {
            StepResult::Faulted(fault) => return Ok(Some(fault)),
            StepResult::Finished => return written.map(|()| None),
            StepResult::Running => written?,
            StepResult::NeedsInput => {
                written.map(|()| machine.provide_input(read_line().as_deref()))?
            }
        }
    }
}

/// Steps until there is something to show or to do.
fn run_until_flush(machine: &mut dyn Machine, output: &mut Output) -> StepResult {
    for _ in 0..STEPS_BETWEEN_FLUSHES {
        match machine.step(output) {
            StepResult::Running
                if output.text.len() < BYTES_BETWEEN_FLUSHES && output.warnings.is_empty() => {}
            step => return step,
        }
    }
    StepResult::Running
}

/// Reads a line of standard input. None at its end, or when it cannot be read.
fn read_line() -> Option<String> {
    let mut bytes = Vec::new();
    let length = io::stdin().lock().take(SOURCE_BYTES as u64).read_until(b'\n', &mut bytes).ok()?;
    (length > 0).then(|| decode(&bytes).0.trim_end_matches(['\r', '\n']).to_owned())
}
