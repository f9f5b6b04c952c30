//! Trials on two cores beside one, and what ten times the board, the zombies or the turns costs.

use std::time::Instant;

use pils::internals::trial::{BatchControl, GameLimits, LevelFactory, Seeds, Trial};
use pils::internals::vm::Bytecode;

use crate::engine::{FOLLOWER, maze, program};
use crate::growth::Growth;
use crate::ratio::{compare, matches_filter};

const PACER: &str = "declare and retain n as integer; when your turn
    when life < 0 do next do nothing done
    when n = 0 do set n to 1 next move east done
    by default do set n to 0 next move west done";

pub fn run(_: &mut criterion::Criterion) {
    if matches_filter("games/cores") {
        cores();
    }
    if matches_filter("games/growth") {
        growths();
    }
}

/// Compares a trial on two threads and on one, in wall-clock time, with the worlds' building
/// included.
fn cores() {
    let trial = Trial {
        strategy: Bytecode::new(program(FOLLOWER)),
        opponent: None,
        first_world: LevelFactory::new(maze("")),
        later_worlds: Vec::new(),
        is_swapped: false,
        seeds: Seeds::new(1, 1000),
        limits: GameLimits::default(),
    };
    let on = |threads| {
        let mut control = BatchControl::default();
        let trial = &trial;
        control.threads = Some(threads);
        move || {
            let start = Instant::now();
            let results = trial.run(&control);
            (start.elapsed(), results)
        }
    };
    compare("games/cores", ("2 threads", on(2)), ("1 thread", on(1)));
}

/// A world whose zombies fill the board from its far end, out of sight of the player.
fn world(area: usize, zombies: usize, turns: usize) -> String {
    let side = area.isqrt();
    format!(
        "declare and retain arena as square[{side}, {side}]; turnLimit as integer; i as integer;
        by default do
            set turnLimit to {turns}
            while i < {side} * {side} do
                set arena[i / {side}, i % {side}] to dirt
                if i > {side} * {side} - 1 - {zombies} then set arena[i / {side}, i % {side}] to zombie done
                set i to i + 1
            done
            set arena[0, 0] to player
        done"
    )
}

fn growths() {
    let game = |world| vec![("a.b314", PACER.to_owned()), ("a.wld", world)];
    let chain = |terms| {
        let sum = "+n".repeat(terms);
        let strategy = format!(
            "declare and retain n as integer; when your turn by default do set n to 1{sum} next move east done"
        );
        vec![("a.b314", strategy), ("a.wld", world(9, 0, 10))]
    };
    let clauses = |count| {
        let clause = |number| format!("when life = {} do next move east done\n", number + 200);
        let clauses = String::from_iter((0..count).map(clause));
        let strategy = format!(
            "declare and retain when your turn {clauses} by default do next move east done"
        );
        vec![("a.b314", strategy), ("a.wld", world(9, 0, 10))]
    };
    let kinds: [(_, &[usize], &dyn Fn(usize) -> _); 5] = [
        ("area", &[10_000, 100_000, 1_000_000], &|area| game(world(area, 0, 1000))),
        ("zombies", &[9_000, 90_000, 900_000], &|count| game(world(1_000_000, count, 100_000))),
        ("turns", &[10_000, 100_000, 1_000_000], &|turns| game(world(729, 20, turns))),
        ("chain", &[8_000, 80_000, 800_000, 8_000_000], &chain),
        ("clauses", &[300, 3_000, 30_000, 300_000], &clauses),
    ];
    for (name, counts, files) in kinds {
        for command in ["run", "explain"] {
            let arguments = &format!("{command} a.b314 --world a.wld --json");
            Growth { arguments, counts, files, succeeds: true }
                .measure(&format!("games/growth/{name}, {command}"));
        }
    }
}
