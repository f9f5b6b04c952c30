//! `pils brick`: runs an `.rxe` file on the virtual brick.

use std::path::PathBuf;

use serde_json::json;

use super::console::{Console, ExitStatus, Failure};
use super::turn::{print_stream, read_stream};
use crate::i18n::{Message, msg};
use crate::nxt::{BrickRun, Host, RunEnding};
use crate::source::read_bytes;

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    #[arg(long)]
    json: bool,
}

/// The brick's host, which reads standard input only if the program asks for a stream. It keeps the
/// error, if reading fails.
struct StandardInput(Result<(), Failure>);

impl Host for StandardInput {
    fn input(&mut self, most: usize) -> Option<Vec<i32>> {
        read_stream(most).map_err(|failure| self.0 = Err(failure)).ok()
    }
}

pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let name = arguments.file.display().to_string();
    let about = |message: Message| msg!("nxt-about-file", name = name.as_str(), message = message);
    let steps = console.has_explicit_steps.then_some(console.steps);
    let mut input = StandardInput(Ok(()));
    let run = BrickRun::execute(&read_bytes(&arguments.file)?, steps, &mut input);
    let run = run.map_err(|error| Failure::Message(ExitStatus::Usage, about(error.message())))?;
    match &run.ending {
        RunEnding::Cancelled => input.0,
        RunEnding::Output(values) if arguments.json => console.json(values),
        RunEnding::Output(values) => print_stream(values.iter().copied(), console),
        RunEnding::Refused(refusal) => Err(Failure::Message(ExitStatus::Usage, refusal.clone())),
        RunEnding::Fault(fault) => {
            let status =
                console.report_failure(Failure::Message(ExitStatus::Fault, about(fault.message())));
            // As with `pils run`, a fault only loses a game.
            if run.outcome().is_some() {
                print_run(&run, arguments.json, console)
            } else {
                Err(Failure::Silent(status))
            }
        }
        RunEnding::Game(_) | RunEnding::Stopped => print_run(&run, arguments.json, console),
    }
}

fn print_run(run: &BrickRun, as_json: bool, console: &Console) -> Result<(), Failure> {
    if !as_json {
        return console.write(|output| output.write_all(run.screen.to_text().as_bytes()));
    }
    let Some((outcome, stage)) = run.outcome().zip(run.stages.last()) else {
        return console
            .json(&json!({ "screen": run.screen.lines(), "instructions": run.instructions }));
    };
    let state = stage.last_state();
    console.json(&json!({
        "outcome": outcome.name(),
        "turns": stage.turns.len(),
        "life": state.life,
        "position": [state.position.x, state.position.y],
        "actions": stage.turns.iter().map(|turn| turn.action.code()).collect::<Vec<_>>(),
        "clauses": stage.turns.iter().map(|turn| turn.clause).collect::<Vec<_>>(),
        "screen": run.screen.lines(),
        "instructions": run.instructions,
    }))
}
