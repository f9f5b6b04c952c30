//! `pils brick`

use std::path::PathBuf;

use serde_json::json;

use super::console::{Console, Failure, Status};
use super::turn::{print_stream, read_stream};
use crate::nxt::{Ending, Host, Run};
use crate::source::read_bytes;
use crate::words::{Message, msg};

#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    #[arg(long)]
    json: bool,
}

/// Standard input is read only if the program asks for a stream.
struct StandardInput(Result<(), Failure>);

impl Host for StandardInput {
    fn input(&mut self, most: usize) -> Option<Vec<i32>> {
        read_stream(most).map_err(|failure| self.0 = Err(failure)).ok()
    }
}

pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let name = arguments.file.display().to_string();
    let about = |message: Message| msg!("nxt-about-file", name = name.as_str(), message = message);
    let steps = console.has_own_steps.then_some(console.steps);
    let mut input = StandardInput(Ok(()));
    let run = Run::of(&read_bytes(&arguments.file)?, steps, &mut input);
    let run = run.map_err(|error| Failure::Said(Status::Usage, about(error.message())))?;
    match &run.ending {
        Ending::Abandoned => input.0,
        Ending::Output(values) if arguments.json => console.json(values),
        Ending::Output(values) => print_stream(values.iter().copied(), console),
        Ending::Refused(refusal) => Err(Failure::Said(Status::Usage, refusal.clone())),
        Ending::Fault(fault) => {
            let status = console.explain(Failure::Said(Status::Fault, about(fault.message())));
            // As with `pils run`, a fault only loses a game.
            if run.outcome().is_some() {
                print_run(&run, arguments.json, console)
            } else {
                Err(Failure::Silent(status))
            }
        }
        Ending::Game(_) | Ending::Stopped => print_run(&run, arguments.json, console),
    }
}

fn print_run(run: &Run, as_json: bool, console: &Console) -> Result<(), Failure> {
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
