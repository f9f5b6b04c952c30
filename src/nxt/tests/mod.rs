//! The simulator, our `.rxe`, and our NBC as the real `nbc` assembles it, must all agree.

mod firmware;
mod games;
mod language;
mod limits;
mod programs;

use std::io::Write;
use std::process::Command;
use std::sync::{Arc, LazyLock};

use super::protocol::FaultKind;
use super::{BrickRun, Export, ExportSubject, Options, RunEnding, export};
use crate::check::Program;
use crate::i18n::Language;
use crate::language::limits::StepLimit;
use crate::testing::generator;
use crate::vm::{self, Bytecode, Machine, stream};

/// Whether the real assembler is installed. If not, says which test goes without it.
fn has_nbc() -> bool {
    static FOUND: LazyLock<bool> =
        LazyLock::new(|| Command::new("nbc").arg("-help").output().is_ok());
    thread_local!(static NOTICE: () = {
        assert!(!std::env::var("CI").is_ok_and(|ci| ci == "true"), "`nbc` must be installed in CI");
        let thread = std::thread::current();
        let test = thread.name().unwrap_or_default();
        // The test runner hides what `eprintln!` writes, but not this.
        writeln!(std::io::stderr(), "SKIPPED, as `nbc` is not installed: what {test} does with it").unwrap();
    });
    if !*FOUND {
        NOTICE.with(|()| ());
    }
    *FOUND
}

/// Assembles with the real `nbc`, if it is installed. The flag `-n` leaves out the system header,
/// which takes most of its time.
fn assemble_with(text: &str, flags: &[&str]) -> Option<Vec<u8>> {
    has_nbc().then(|| {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("in.nbc"), text).unwrap();
        let mut nbc = Command::new("nbc");
        let ran = nbc
            .current_dir(&folder)
            .args(flags)
            .args(["-sm-", "-O=out.rxe", "-L=out.lst", "in.nbc"])
            .output()
            .unwrap();
        let said = String::from_utf8_lossy(&[ran.stdout, ran.stderr].concat()).into_owned();
        assert!(ran.status.success() && said.is_empty(), "nbc says {said}\nof\n{text}");
        assert_literals_are_signed(
            &std::fs::read_to_string(folder.path().join("out.lst")).unwrap(),
        );
        std::fs::read(folder.path().join("out.rxe")).unwrap()
    })
}

/// Asserts that the hidden variables in which `nbc` keeps literals are signed, as our code assumes.
fn assert_literals_are_signed(listing: &str) {
    for declaration in listing.lines().filter(|line| line.starts_with("__constVal")) {
        assert!(declaration.contains("\ts"), "{declaration}");
    }
}

fn assemble(text: &str) -> Option<Vec<u8>> {
    assemble_with(text, &["-n"])
}

fn exported(subject: &ExportSubject, options: &Options) -> Export {
    export(subject, options).unwrap_or_else(|refusal| panic!("{}", refusal.text(Language::English)))
}

/// Our file, then `nbc`'s.
fn files(subject: &ExportSubject, options: &Options) -> Vec<Vec<u8>> {
    let export = exported(subject, options);
    let theirs = assemble(&export.listing.text());
    [export.rxe].into_iter().chain(theirs).collect()
}

#[derive(Clone, Debug, PartialEq)]
enum TurnResult {
    Output(Vec<i32>),
    Fault(FaultKind, usize),
    /// An input value was refused: its position and the value.
    Refused(Vec<crate::i18n::Argument>),
}

fn refused(message: &crate::i18n::Message) -> TurnResult {
    TurnResult::Refused(message.arguments[..2].iter().map(|(_, value)| value.clone()).collect())
}

fn fault_of(fault: &vm::Fault) -> (FaultKind, usize) {
    let kind = match fault.kind {
        vm::FaultKind::Division { .. } => FaultKind::Division,
        vm::FaultKind::Index { .. } => FaultKind::Index,
        vm::FaultKind::UnsetResult(_) => FaultKind::Unset,
        vm::FaultKind::Steps(_) => FaultKind::Steps,
        vm::FaultKind::Depth => FaultKind::Depth,
        vm::FaultKind::Memory => FaultKind::Cells,
    };
    (kind, fault.program.source.line_of(fault.span.start))
}

fn simulated(program: &Arc<Program>, input: &[i32], steps: StepLimit) -> TurnResult {
    let mut machine = Machine::new(Bytecode::new(program.clone()), steps);
    match stream::load(&mut machine, input).map(|()| machine.decide()) {
        Ok(Ok(decision)) => TurnResult::Output(stream::output(&machine, decision).collect()),
        Ok(Err(fault)) => {
            let (kind, line) = fault_of(&fault);
            TurnResult::Fault(kind, line)
        }
        Err(message) => refused(&message),
    }
}

fn on_brick(file: &[u8], mut input: &[i32]) -> TurnResult {
    let run = BrickRun::execute(file, None, &mut input).unwrap();
    match run.ending {
        RunEnding::Output(values) => TurnResult::Output(values),
        RunEnding::Fault(fault) => {
            assert_eq!(
                run.screen.lines()[..2],
                ["Fault".to_owned(), format!("Line {}", fault.line)]
            );
            TurnResult::Fault(fault.kind, fault.line as usize)
        }
        RunEnding::Refused(message) => refused(&message),
        other => panic!("{other:?}"),
    }
}

/// Asserts that the simulator, our file and `nbc`'s agree on each input, and returns their results.
fn assert_agreement(
    program: &Arc<Program>,
    options: &Options,
    inputs: &[Vec<i32>],
) -> Vec<TurnResult> {
    let files = files(&ExportSubject::Stream(program.clone()), options);
    let turn = |input: &Vec<i32>| {
        let expected = simulated(program, input, options.steps);
        for (file, author) in files.iter().zip(["our file", "nbc's file"]) {
            let text: String = program.source.text().chars().take(8000).collect();
            assert_eq!(on_brick(file, input), expected, "{author}, on {input:?}, for\n{text}");
        }
        expected
    };
    inputs.iter().map(turn).collect()
}
