//! `pils`: arguments in, results and exit statuses out. `docs/cli.md` is its contract.

mod brick;
mod build;
mod check;
mod console;
mod explain;
mod fmt;
mod grade;
mod load;
mod lsp;
mod render;
mod run;
mod sheet;
mod tournament;
mod trial;
mod turn;
mod world;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand, ValueEnum};

use crate::language::limits::StepLimit;
use crate::words::Language;
use console::{Console, Failure};

/// Checks, plays and compiles PILS programs. `pils-studio` opens the window.
#[derive(Parser)]
#[command(name = "pils", version, arg_required_else_help = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// The course's form: the program to compile to NBC
    #[arg(short, value_name = "FILE", requires = "output")]
    input: Option<PathBuf>,
    /// The course's form: where to write the NBC
    #[arg(short, value_name = "OUT", requires = "input")]
    output: Option<PathBuf>,
    /// The language of messages [default: the system's]
    #[arg(long, global = true, ignore_case = true)]
    lang: Option<LanguageCode>,
    /// The limit on loop passes and calls, in one turn or in building a world [default: 10000000]
    #[arg(long, global = true, value_name = "N")]
    steps: Option<u64>,
}

#[derive(Clone, Copy, ValueEnum)]
enum LanguageCode {
    En,
    Fr,
}

#[derive(Subcommand)]
enum Command {
    /// Check worlds and strategies
    Check(check::Arguments),
    /// Run one turn: integers on standard input, the output stream on standard output
    Turn(turn::Arguments),
    /// Build a world and draw it
    World(world::Arguments),
    /// Play a game
    Run(run::Arguments),
    /// Say why each clause fired, or did not
    Explain(explain::Arguments),
    /// Compile for the LEGO NXT brick
    Build(build::Arguments),
    /// Run an .rxe file on the virtual brick
    Brick(brick::Arguments),
    /// Mark strategies against a lesson
    Grade(grade::Arguments),
    /// Play a strategy on the board of each seed, and sum up
    Trial(trial::Arguments),
    /// Play every strategy against every other
    Tournament(tournament::Arguments),
    /// Lay out worlds and strategies, in place
    Fmt(fmt::Arguments),
    /// Serve other editors, by the Language Server Protocol
    Lsp(lsp::Arguments),
}

/// The whole `pils` program.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let language = match arguments.lang {
        Some(LanguageCode::En) => Language::English,
        Some(LanguageCode::Fr) => Language::French,
        None => Language::of_system(),
    };
    let steps = arguments.steps.map(StepLimit);
    let console =
        Console { language, steps: steps.unwrap_or_default(), has_own_steps: steps.is_some() };
    let result = match (arguments.command, arguments.input.zip(arguments.output)) {
        (Some(command), None) => dispatch(command, &console),
        (None, Some((input, output))) => return course_form(&input, &output, &console),
        _ => {
            let advice = "give either a command, or -i FILE -o OUT";
            Arguments::command().error(clap::error::ErrorKind::ArgumentConflict, advice).exit()
        }
    };
    console.finish(result)
}

fn dispatch(command: Command, console: &Console) -> Result<(), Failure> {
    match command {
        Command::Check(arguments) => check::run(arguments, console),
        Command::Turn(arguments) => turn::run(arguments, console),
        Command::World(arguments) => world::run(arguments, console),
        Command::Run(arguments) => run::run(arguments, console),
        Command::Explain(arguments) => explain::run(arguments, console),
        Command::Build(arguments) => build::run(arguments, console),
        Command::Brick(arguments) => brick::run(arguments, console),
        Command::Trial(arguments) => trial::run(arguments, console),
        Command::Tournament(arguments) => tournament::run(arguments, console),
        Command::Grade(arguments) => grade::run(arguments, console),
        Command::Fmt(arguments) => fmt::run(arguments, console),
        Command::Lsp(arguments) => lsp::run(arguments, console),
    }
}

/// The course's harness reads the last line of standard error.
fn course_form(input: &std::path::Path, output: &std::path::Path, console: &Console) -> ExitCode {
    let result = build::for_course(input, output, console);
    let verdict = if result.is_ok() { "OK" } else { "KO" };
    let status = console.finish(result);
    console.say(verdict);
    status
}
