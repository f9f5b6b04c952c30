//! The `robot` target plays as the simulator does, and its wheels follow.

use std::sync::Arc;

use super::generator::{self, SeededRng};
use super::{assemble_with, exported, fault_of, files};
use crate::check::{Program, compile};
use crate::game::{Game, GameSetup, Level, Outcome, Side, World};
use crate::i18n::Language;
use crate::language::ProgramKind;
use crate::language::limits::StepLimit;
use crate::nxt::run::{StageRecord, TurnRecord};
use crate::nxt::{BrickRun, ExportSubject, Options, Port, Pose, Robot, RunEnding};
use crate::source::{FileLoader, bundled};
use crate::testing::{level, level_of, program, strategy, world_text};

fn run(file: &[u8]) -> BrickRun {
    BrickRun::execute(file, None, &mut &[][..]).unwrap()
}

/// Asserts that the simulator, our file and `nbc`'s play the same game, and returns the run of our
/// file.
fn assert_agreement(
    strategy: Arc<Program>,
    levels: Vec<Arc<Level>>,
    options: &Options,
) -> BrickRun {
    let setup = GameSetup {
        later_levels: levels[1..].to_vec(),
        steps: options.steps,
        ..GameSetup::new(strategy.clone(), levels[0].clone())
    };
    let played = Game::new(setup).play_to_end();
    let player = played.game.level_state().player();
    let decisions = played
        .decisions
        .iter()
        .map(|decision| (decision.action(), strategy.clause_number(decision.clause)));
    let worlds: String = levels.iter().map(|level| level.world.program.source.text()).collect();
    let mut runs: Vec<BrickRun> = files(&ExportSubject::Game(strategy.clone(), levels), options)
        .iter()
        .map(|file| run(file))
        .collect();
    for run in &runs {
        let stage = run.stages.last().unwrap();
        let turns: Vec<_> = stage.turns.iter().map(|turn| (turn.action, turn.clause)).collect();
        assert_eq!(turns, decisions.clone().collect::<Vec<_>>(), "{worlds}");
        assert_eq!(
            (run.outcome(), run.stages.len()),
            (Some(played.outcome), played.game.level_index() + 1),
            "{worlds}"
        );
        assert_eq!(
            (stage.last_state().life, stage.last_state().position),
            (player.life, player.position)
        );
        if let RunEnding::Fault(fault) = run.ending {
            assert_eq!(
                (fault.kind, fault.line as usize),
                fault_of(played.game.fault(Side::Player).unwrap())
            );
        }
        for stage in &run.stages {
            assert_wheels_follow(run, stage, &options.robot);
        }
    }
    runs.swap_remove(0)
}

fn assert_wheels_follow(run: &BrickRun, stage: &StageRecord, robot: &Robot) {
    let poses = robot.poses(&run.stops);
    for TurnRecord { state, stop_count: stops, .. } in &stage.turns {
        let Pose { x, y, .. } = poses[*stops];
        let start = poses[stage.stop_count];
        let east = state.position.x - stage.start.position.x;
        let north = state.position.y - stage.start.position.y;
        let error = (x - start.x - f64::from(east)).hypot(y - start.y - f64::from(north));
        assert!(error < 0.25, "{error} squares off at {}", state.position);
    }
}

#[test]
fn every_bundled_strategy_plays_its_world_on_the_brick() {
    let mut played = Vec::new();
    for source in bundled::all(ProgramKind::Strategy) {
        let compiled = compile(&source).with_imports(&FileLoader::default());
        let worlds = compiled.world_programs().unwrap();
        played.extend(worlds.iter().map(|world| world.source.origin().clone()));
        let build =
            |world| Level::new(World::build(world, 0, StepLimit::default()).unwrap()).unwrap();
        if !worlds.is_empty() {
            assert_agreement(
                compiled.checked().unwrap(),
                worlds.iter().map(build).collect(),
                &Options::default(),
            );
        }
    }
    for world in bundled::all(ProgramKind::World) {
        assert!(played.contains(world.origin()), "no strategy plays {}", world.origin());
    }
}

#[test]
fn generated_games_agree() {
    let count = std::env::var("PILS_SEEDS").map_or(30, |count| count.parse().unwrap());
    let mut outcomes = Vec::new();
    for seed in 0..count {
        let mut rng = SeededRng::new(seed);
        let levels = (0..2).map(|_| level_of(&generator::world(&mut rng))).collect();
        let options = Options { optimize: seed % 10 != 0, ..Options::default() };
        outcomes.extend(
            assert_agreement(program(&generator::input_hashing_strategy(seed)), levels, &options)
                .outcome(),
        );
    }
    assert!(
        [Outcome::Graal, Outcome::Dead, Outcome::Timeout]
            .iter()
            .all(|outcome| outcomes.contains(outcome))
    );
}

#[test]
fn the_bag_goes_on_to_the_next_world_and_globals_do_not() {
    let strategy = strategy(
        "n as integer;",
        "when n = 0 do set n to 1 next shoot east done by default do next move east done",
    );
    let run =
        assert_agreement(strategy, vec![level(&["PadG"]), level(&["P~ZG"])], &Options::default());
    let tones = |stage: &StageRecord| {
        stage.turns.iter().map(|turn| turn.tone.is_some()).collect::<Vec<_>>()
    };
    assert_eq!(
        run.stages.iter().map(tones).collect::<Vec<_>>(),
        [[false, true, true, false], [true, false, false, false]]
    );
    assert_eq!(run.screen.lines()[..4], ["Turn 4", "Life 100", "move east", "Graal found!"]);
}

#[test]
fn a_shot_flies_four_squares() {
    let clauses = "when longitude = 0 do next move east done
        when nearby[8, 4] = zombie or ammo count = 3 do next shoot east done by default do next move east done";
    let actions = |row| {
        let run = assert_agreement(strategy("", clauses), vec![level(&[row])], &Options::default());
        run.stages[0].turns[..4].iter().map(|turn| turn.action.code()).collect::<Vec<_>>()
    };
    assert_eq!(actions("Pa..G.Z"), [2, 6, 2, 6]);
    assert_eq!(actions("Pa..GZ"), [2, 6, 2, 2]);
}

#[test]
fn a_map_prefers_the_graal_with_the_lowest_x() {
    let clauses =
        "when graal is west do next move west done when map count > 0 do next use map done
        when latitude = 1 do next move south done by default do next move east done";
    let run =
        assert_agreement(strategy("", clauses), vec![level(&[".P.", "GmG"])], &Options::default());
    assert_eq!(run.stages[0].last_state().position.x, 0);
}

#[test]
fn the_robot_turns_the_short_way_and_drives_only_when_it_moves() {
    let clauses = "when longitude = 1 do next move west done by default do next move north done";
    let world = level_of(&world_text(&[".P"], "turnLimit as integer;", "set turnLimit to 5"));
    let robot = Robot { left: Port::C, right: Port::A, ..Robot::default() };
    let run = assert_agreement(
        strategy("", clauses),
        vec![world],
        &Options { robot, ..Options::default() },
    );
    // With the wheels half as wide as the track, a quarter turn is 180 degrees; 200 mm is 409.
    assert_eq!(run.stops, [[180, 0, -180], [589, 0, 229]]);
}

#[test]
fn odd_wheels_do_not_drift() {
    let clauses = "when n % 4 = 0 do set n to n + 1 next move east done when n % 4 = 1 do set n to n + 1 next move north done
        when n % 4 = 2 do set n to n + 1 next move west done by default do set n to n + 1 next move south done";
    let world =
        level_of(&world_text(&["..", "P."], "turnLimit as integer;", "set turnLimit to 120"));
    let robot = Robot { wheel: 43.2, track: 131.0, square: 305.0, power: 100, ..Robot::default() };
    assert_agreement(
        strategy("n as integer;", clauses),
        vec![world],
        &Options { robot, ..Options::default() },
    );
}

#[test]
fn a_fault_ends_the_game_with_its_line_on_the_screen() {
    let strategy =
        strategy("t as integer[2];", "by default do\nset t[longitude] to 1 next move east done");
    let options = Options { language: Language::French, ..Options::default() };
    let run = assert_agreement(strategy, vec![level(&["P...G"])], &options);
    assert_eq!(
        run.screen.lines()[..5],
        ["Erreur", "Ligne 4", "Hors limites", "Indice 2", "Taille 2"]
    );
}

#[test]
fn the_robots_nbc_also_assembles_with_the_system_header() {
    let subject = ExportSubject::Game(
        strategy("", "by default do next move east done"),
        vec![level(&["PvG"])],
    );
    if let Some(file) = assemble_with(&exported(&subject, &Options::default()).listing.text(), &[])
    {
        assert_eq!(run(&file).outcome(), Some(Outcome::Graal));
    }
}

#[test]
fn a_world_alone_draws_its_board() {
    let subject = ExportSubject::Picture(level(&["#.", ".P"]).world.clone());
    for file in files(&subject, &Options::default()) {
        let points: Vec<_> = run(&file).screen.points().collect();
        let [rock, dirt] = [(30, 10), (70, 10)].map(|point| points.contains(&point));
        assert!(
            rock && !dirt
                && points.iter().any(|&(x, y)| (55..75).contains(&x) && (40..60).contains(&y))
        );
    }
}
