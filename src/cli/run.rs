//! `pils run`: plays one game, or runs a companion program.

mod companion;

use serde::Serialize;

use super::console::{Console, Failure};
use super::load::{self, GameArguments};
use crate::companions::{self, CanvasKind, Options};
use crate::game::{FinishedGame, Game, Side};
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
    let played = Game::new(arguments.game.setup(console)?).play_to_end();
    let FinishedGame { game, outcome, .. } = &played;
    for fault in [Side::Ennemi, Side::Player].into_iter().filter_map(|side| game.fault(side)) {
        console.report_fault(fault);
    }
    let level_state = game.level_state();
    let player = game.level_state().player();
    if arguments.json {
        return console.json(&Summary {
            outcome: outcome.name(),
            turns: level_state.turns(),
            life: player.life,
            position: [player.position.x, player.position.y],
            actions: played.actions(),
            clauses: played.clauses(),
        });
    }
    let world = level_state.level().world.program.source.origin().file_name();
    let outcome = outcome.message(level_state.turns());
    console.print(&tr!(
        console.language,
        "cli-played",
        world = world,
        outcome = outcome,
        life = player.life,
        position = player.position.to_string()
    ))
}
