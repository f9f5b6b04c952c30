//! The machine and the game, beside Lua 5.4 doing the same work. The programs are in `benches/peers`.

use std::path::Path;
use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

use pils::internals::check::{Program, compile};
use pils::internals::game::{Game, GameSetup, Level, World};
use pils::internals::language::limits::StepLimit;
use pils::internals::source::Source;
use pils::internals::vm::{Bytecode, Machine, Unobserved};

use crate::ratio::{compare, matches_filter, timed};

const PEERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers");
pub const FOLLOWER: &str = include_str!("../../worlds/follower.b314");
const SIDE: usize = 27;
const BOARDS: i32 = 100;
const GAME_ROUNDS: usize = 5;

pub fn run(_: &mut criterion::Criterion) {
    if matches_filter("engine/vm") {
        let ratios = ["recursion", "sieve", "sort", "search", "loops"].map(kernel);
        let mean = ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64);
        println!("{:<28} {mean:.2}×", "engine/vm/geometric mean");
    }
    if matches_filter("engine/game") {
        games("engine/game/maze", &maze(""));
        let dangers =
            "set arena[13, 13] to zombie set arena[5, 21] to zombie set arena[21, 5] to zombie
            set arena[3, 3] to vines set arena[9, 9] to fire set arena[7, 1] to bonus";
        games("engine/game/zombies", &maze(dangers));
    }
    if matches_filter("engine/big-global") {
        big_global();
    }
}

pub fn program(text: &str) -> Arc<Program> {
    compile(&Source::in_memory("bench", text)).program.unwrap()
}

/// The bundled maze at 27×27, with more instructions at its end.
pub fn maze(more: &str) -> Arc<Program> {
    let text =
        include_str!("../../worlds/maze.wld").replace("[21, 21]", &format!("[{SIDE}, {SIDE}]"));
    program(&format!("{} {more} done", text.trim_end().strip_suffix("done").unwrap()))
}

/// Runs a Lua script, and returns its time and result. Lua times itself, so that its start and its
/// compiling are left out, as ours are.
fn lua(file: &str, arguments: &[String]) -> (Duration, String) {
    let mut command = Command::new("lua5.4");
    let output = command.current_dir(PEERS).args(["timed.lua", file]).args(arguments).output();
    let output = output.expect("these benchmarks need `apt-get install lua5.4`");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8(output.stdout).unwrap();
    let (seconds, result) = printed.trim().split_once('\t').unwrap();
    (Duration::from_secs_f64(seconds.parse().unwrap()), result.to_owned())
}

fn kernel(name: &str) -> f64 {
    let text = std::fs::read_to_string(Path::new(PEERS).join(format!("{name}.b314"))).unwrap();
    let code = Bytecode::new(program(&text));
    let ours = || {
        let mut machine = Machine::new(code.clone(), StepLimit::default());
        let (time, _) = timed(|| machine.decide().unwrap());
        (time, machine.globals()[0].to_string())
    };
    compare(
        &format!("engine/vm/{name}"),
        ("PILS", ours),
        ("Lua", || lua(&format!("{name}.lua"), &[])),
    )
}

fn setups(strategy: &str, world: &Arc<Program>) -> Vec<Arc<GameSetup>> {
    let level =
        |seed| Level::new(World::build(world, seed, StepLimit::default()).unwrap()).unwrap();
    let first = GameSetup::new(program(strategy), level(0));
    (0..BOARDS)
        .map(|seed| Arc::new(GameSetup { first_level: level(seed), ..first.clone() }))
        .collect()
}

/// Plays the games, and returns their time, with the turns and checksum as `game.lua` prints them.
fn play(setups: &[Arc<GameSetup>]) -> (Duration, String) {
    timed(|| {
        let mut turns = 0;
        let mut sum = 0;
        for setup in (0..GAME_ROUNDS).flat_map(|_| setups) {
            let mut game = Game::new(setup.clone());
            game.play_out(&mut Unobserved, |_, turn| {
                sum = (sum * 31 + turn.player.unwrap().action().code()) & 0xff_ffff;
            });
            turns += game.level_state().turns();
            sum += game.level_state().player().life;
        }
        format!("{turns}:{sum}")
    })
}

fn games(name: &str, world: &Arc<Program>) {
    let setups = setups(FOLLOWER, world);
    let letters = |setup: &Arc<GameSetup>| {
        let squares = setup.first_level.world.board.squares().iter();
        squares.map(|square| char::from(b'a' + square.code() as u8)).collect()
    };
    let counts = [SIDE, GAME_ROUNDS].map(|count| count.to_string());
    let arguments: Vec<_> = counts.into_iter().chain(setups.iter().map(letters)).collect();
    compare(name, ("PILS", || play(&setups)), ("Lua", || lua("game.lua", &arguments)));
    println!("{:<28} turns:checksum {}", "", play(&setups).1);
}

/// Measures a strategy that declares a large array first, which puts its own global out of the
/// registers' reach.
fn big_global() {
    let big =
        FOLLOWER.replacen("facing as integer;", "big as integer[100000]; facing as integer;", 1);
    assert_ne!(big, FOLLOWER);
    let [none, big] = [FOLLOWER, &big].map(|text| {
        let endless = GameSetup {
            turn_limit: Some(500_000),
            ..(*setups(text, &maze("set arena[25, 25] to dirt"))[0]).clone()
        };
        move || {
            let mut game = Game::new(endless.clone());
            timed(|| {
                (game.play_out(&mut Unobserved, |_, _| {}), game.level_state().player().clone())
            })
        }
    });
    compare("engine/big-global", ("none", none), ("100,000 cells", big));
}
