//! `pils run`: plays one game, or runs a companion program.

mod companion;

use serde::Serialize;

use super::console::{Console, Failure};
use super::load::{self, GameArguments};
use crate::companions::{self, CanvasKind, Options};
use crate::game::Position;
use crate::i18n::tr;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    game: GameArguments,
    #[arg(long)]
    json: bool,
    #[arg(long)]
    positions: bool,
}

#[derive(Serialize)]
struct Summary {
    outcome: &'static str,
    turns: u32,
    life: i32,
    position: [i32; 2],
    actions: Vec<i32>,
    clauses: Vec<u32>,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let path = arguments.game.file();
    let dialect = companions::of_path(path);
    let has_turtle =
        dialect.is_some_and(|dialect| dialect.info().canvas_kind == Some(CanvasKind::Paper));
    load::refuse_options(path, [("--positions", arguments.positions && !has_turtle)])?;
    let Some(dialect) = dialect else { return play(&arguments, console) };
    load::refuse_options(path, arguments.game.options())?;
    load::refuse_options(path, [("--json", arguments.json)])?;
    let options = Options { steps: console.steps, positions_only: arguments.positions };
    companion::run(&load::companion(path, dialect)?, options, console)
}

fn play(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let (strategy, settings) = arguments.game.load(console)?;
    let played = strategy.play(&settings)?;
    console.report_problems(played.opponent_fault.iter().chain(&played.fault));
    let (x, y) = played.position;
    if arguments.json {
        return console.json(&Summary {
            outcome: played.outcome.name(),
            turns: played.turns,
            life: played.life,
            position: [x, y],
            actions: played.actions,
            clauses: played.clauses,
        });
    }
    console.print(&tr!(
        console.language,
        "cli-played",
        world = played.world,
        outcome = played.outcome.message(played.turns),
        life = played.life,
        position = Position::new(x, y).to_string()
    ))
}
