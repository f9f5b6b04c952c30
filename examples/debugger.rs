//! A debugger in the terminal: records a strategy's game, then steps through it in both directions.
//!
//! ```text
//! cargo run --no-default-features --example debugger -- STRATEGY [WORLD]
//! ```

use std::error::Error;
use std::io;
use std::process::ExitCode;

use pils::{Debugger, Program, Replay, Settings, Side, Step, Stop};

const HELP: &str = "\
s step into    n step over    e one expression    o step out    b step back
l N go to line N    t N go to turn N    p EXPR print    v variables    w why    q quit";
/// The most cells of an array that are shown.
const MAX_CELLS: usize = 8;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let strategy = Program::open(arguments.next().ok_or("usage: debugger STRATEGY [WORLD]")?)?;
    let mut settings = Settings::default();
    settings.world = arguments.next().map(Program::open).transpose()?;
    let replay = strategy.record(&settings)?;
    let mut debugger = replay.debugger(Side::Player)?.ok_or("the player has no strategy")?;

    println!("{}.\n{HELP}", replay.summary());
    show_place(&debugger, &strategy);
    for line in io::stdin().lines() {
        let line = line?;
        let (command, argument) = line.trim().split_once(' ').unwrap_or((line.trim(), ""));
        if command == "q" {
            break;
        }
        match execute(command, argument.trim(), &mut debugger, &replay) {
            Ok(()) => show_place(&debugger, &strategy),
            Err(error) => println!("{error}"),
        }
    }
    Ok(())
}

fn execute(
    command: &str,
    argument: &str,
    debugger: &mut Debugger,
    replay: &Replay,
) -> Result<(), Box<dyn Error>> {
    let number = || argument.parse().map_err(|_| format!("{command} needs a number"));
    match command {
        "s" => debugger.step(Step::Into)?,
        "n" => debugger.step(Step::Over)?,
        "e" => debugger.step(Step::Expression)?,
        "o" => debugger.step(Step::Out)?,
        "b" => debugger.step_back(Step::Into)?,
        "l" => debugger.step(Step::ToLines(vec![number()?]))?,
        "t" => debugger.go_to_turn(number()?)?,
        "p" => println!("{}", paused(debugger)?.evaluate(argument)?),
        "v" => show_variables(paused(debugger)?),
        "w" => show_reasons(replay, paused(debugger)?.turn())?,
        _ => println!("{HELP}"),
    }
    Ok(())
}

fn paused(debugger: &Debugger) -> Result<&Stop, &'static str> {
    debugger.stop().ok_or("The game is over: go back with b or t.")
}

fn show_place(debugger: &Debugger, strategy: &Program) {
    let Some(stop) = debugger.stop() else { return println!("> end of the game") };
    let range = stop.range();
    let source = strategy.source();
    let text = &source.text()[range.start.offset..range.end.offset];
    let value = stop.computed().map(|value| format!("  →  {value}")).unwrap_or_default();
    println!("> turn {}, line {}: {text}{value}", stop.turn(), range.start.line);
    if let Some(fault) = stop.fault() {
        println!("{fault}");
    }
}

/// Prints ε, with each name's cells from σ.
fn show_variables(stop: &Stop) {
    for context in stop.contexts().rev() {
        println!("{}", context.title);
        for binding in context.bindings.iter().filter(|binding| !binding.is_sensed) {
            let addresses = binding.addresses.clone().take(MAX_CELLS);
            for (address, cell) in addresses.filter_map(|at| Some((at, stop.cell(at)?))) {
                let value = cell.value.map_or("⊥".to_owned(), |value| value.to_string());
                println!("  {address:>5}  {} = {value}", cell.name);
            }
        }
    }
}

fn show_reasons(replay: &Replay, number: usize) -> Result<(), pils::Error> {
    let Some(turn) = replay.turn(Side::Player, number)? else { return Ok(()) };
    println!("{}", turn.summary);
    for explanation in &turn.clauses {
        println!("  {}\n      {}", explanation.clause.text, explanation.why);
    }
    Ok(())
}
