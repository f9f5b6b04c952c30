//! `pils`: arguments in, results and exit statuses out. `docs/cli.md` is its contract.

mod brick;
mod build;
mod check;
mod console;
mod explain;
mod fmt;
mod grade;
mod help;
mod load;
mod lsp;
mod render;
mod run;
mod table;
mod tournament;
mod trial;
mod turn;
pub(crate) mod usage;
mod world;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand, ValueEnum};

use crate::i18n::{Language, msg};
use crate::language::limits::StepLimit;
use console::{Console, ExitStatus, Failure};

/// The command line of `pils`. Its help, like that of every command, stands in `usage.ftl`.
#[derive(Parser)]
#[command(
    name = "pils",
    bin_name = "pils",
    version,
    arg_required_else_help = true,
    disable_help_subcommand = true
)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[arg(short, value_name = "FILE", requires = "output")]
    input: Option<PathBuf>,
    #[arg(short, value_name = "OUT", requires = "input")]
    output: Option<PathBuf>,
    #[arg(long, global = true, ignore_case = true)]
    lang: Option<LanguageCode>,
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
    Check(check::Arguments),
    Turn(turn::Arguments),
    World(world::Arguments),
    Run(run::Arguments),
    Explain(explain::Arguments),
    Build(build::Arguments),
    Brick(brick::Arguments),
    Grade(grade::Arguments),
    Trial(trial::Arguments),
    Tournament(tournament::Arguments),
    Fmt(fmt::Arguments),
    Lsp(lsp::Arguments),
    Help(help::Arguments),
}

/// The whole `pils` program.
pub fn main() -> ExitCode {
    let arguments = usage::parse::<Arguments>();
    let language = match arguments.lang {
        Some(LanguageCode::En) => Language::English,
        Some(LanguageCode::Fr) => Language::French,
        None => Language::of_system(),
    };
    let steps = arguments.steps.map(StepLimit);
    let console =
        Console { language, steps: steps.unwrap_or_default(), has_explicit_steps: steps.is_some() };
    let result = match (arguments.command, arguments.input.zip(arguments.output)) {
        (Some(command), None) => dispatch(command, &console),
        (None, Some((input, output))) => return run_course_command(&input, &output, &console),
        _ => Err(Failure::Message(ExitStatus::Usage, msg!("misuse-no-command"))),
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
        Command::Help(arguments) => help::run(arguments, console),
    }
}

/// Runs `pils -i FILE -o OUT`, then prints `OK` or `KO`: the course's harness reads the last line
/// of standard error.
fn run_course_command(
    input: &std::path::Path,
    output: &std::path::Path,
    console: &Console,
) -> ExitCode {
    let result = build::for_course(input, output, console);
    let verdict = if result.is_ok() { "OK" } else { "KO" };
    let status = console.finish(result);
    console.eprint(verdict);
    status
}
