//! Seeking in a long game, against playing it again from the start; and the replay of an edit,
//! against playing the same game with nothing recorded.

use std::hint::black_box;
use std::sync::Arc;
use std::time::{Duration, Instant};

use criterion::Criterion;
use pils::internals::check::{Program, compile};
use pils::internals::debug::{Debuggee, GameStats, Moment, Overview, Recording, TurnIndex};
use pils::internals::game::{Game, GameSetup, Level, Side, World};
use pils::internals::language::limits::StepLimit;
use pils::internals::source::{Source, bundled};
use pils::internals::vm::{CancelToken, Unobserved};

const TURNS: u32 = 100_000;

/// A strategy that wanders for ever, remembering where it has been and scanning its view on every
/// turn.
const WANDERER: &str = "declare and retain
    visits as integer[27, 27]; luck as integer;
    zombies as function(): integer declare local i as integer; do
        set zombies to 0
        while i < 81 do
            if nearby[i / 9, i % 9] = zombie then set zombies to zombies + 1 done
            set i to i + 1
        done
    done
    roll as function(): integer do
        set visits[longitude, latitude] to visits[longitude, latitude] + 1
        set luck to (luck * 75 + 74) % 65537
        return luck / 7 % 4
    done
when your turn
    when zombies() > 80 do next shoot east done
    when roll() = 0 and longitude < 5 do next move east done
    when luck % 3 = 0 and latitude < 9 do next move north done
    when luck % 3 = 1 do next move south done
    by default do next move west done";

fn program(source: &Source) -> Arc<Program> {
    compile(source).program.expect("a valid program")
}

fn setup(strategy: &Source) -> GameSetup {
    let world = program(&bundled::file("island.wld").expect("a bundled world"));
    let world = World::build(&world, 0, StepLimit::default()).expect("a world with no fault");
    GameSetup::new(program(strategy), Level::new(world).expect("a playable world"))
}

fn record(setup: GameSetup) -> Arc<Recording> {
    Arc::new(Recording::new(setup, &CancelToken::default()).expect("nothing cancels it"))
}

/// Computes all that the window does when a turn is chosen.
fn seek(recording: &Arc<Recording>, turn: usize) {
    let turn = TurnIndex(turn);
    let never = CancelToken::default();
    black_box(recording.report(turn, Side::Player, &never));
    black_box(
        Debuggee::Agent(recording.clone(), Side::Player).stop(Moment::start_of(turn), &never),
    );
}

fn seeking(criterion: &mut Criterion) {
    let long =
        GameSetup { turn_limit: Some(TURNS), ..setup(&Source::in_memory("wanderer", WANDERER)) };
    let recording = std::cell::LazyCell::new(|| {
        let recording = record(long.clone());
        assert_eq!(recording.end().0, TURNS as usize);
        // The least of three, so that another process's turn on the core does not count as a slow seek.
        let time = |turn| {
            (0..3)
                .map(|_| Instant::now())
                .map(|start| (seek(&recording, turn), start.elapsed()).1)
                .min()
        };
        let slowest = (0..TURNS as usize).step_by(97).filter_map(time).max().unwrap_or_default();
        println!(
            "{TURNS} turns: {:.1} MB recorded, slowest seek {slowest:.2?}",
            recording.bytes() as f64 / 1e6
        );
        recording
    });
    let mut turns = (0..).map(|index: usize| index * 61_803 % TURNS as usize);
    let mut group = criterion.benchmark_group("seek");
    group.sample_size(10).measurement_time(Duration::from_secs(8));
    group.bench_function("snapshots", |bencher| {
        let recording = &*recording;
        bencher.iter(|| seek(recording, turns.next().unwrap_or(0)));
    });
    group.bench_function("playing to the middle", |bencher| {
        bencher.iter(|| {
            let mut game = Game::new(long.clone());
            for _ in 0..TURNS / 2 {
                drop(black_box(game.play_turn(&mut Unobserved)));
            }
        });
    });
}

fn editing(criterion: &mut Criterion) {
    let explorer = bundled::file("explorer.b314").expect("a bundled strategy");
    let mut group = criterion.benchmark_group("edit");
    group.bench_function("check, build, record and survey", |bencher| {
        bencher.iter(|| {
            let recording = record(setup(&explorer));
            (
                Overview::new(&recording, Side::Player),
                GameStats::new(&recording, Side::Player, &CancelToken::default()),
            )
        });
    });
    group.bench_function("check, build and play", |bencher| {
        bencher.iter(|| Game::new(setup(&explorer)).play_to_end())
    });
}

pub fn run(criterion: &mut Criterion) {
    seeking(criterion);
    editing(criterion);
}
