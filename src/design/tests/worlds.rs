//! The bundled worlds, and the strategies that win them.

use std::collections::BTreeSet;

use crate::check::compile;
use crate::game::{Event, Game, GameSetup, Level, Outcome, World};
use crate::language::ProgramKind;
use crate::language::limits::StepLimit;
use crate::source::{FileLoader, Source, bundled};
use crate::syntax::is_valid_name;
use crate::vm::Unobserved;

fn setup(strategy: &Source) -> GameSetup {
    let compiled = compile(strategy).with_imports(&FileLoader::default());
    assert_eq!(compiled.problems(), [], "in {}", strategy.origin());
    let world = World::build(&compiled.world_programs().unwrap()[0], 0, StepLimit::default());
    GameSetup::new(compiled.checked().unwrap(), Level::new(world.unwrap()).unwrap())
}

fn named(strategy: &str) -> GameSetup {
    setup(&bundled::named(strategy, ProgramKind::Strategy).unwrap())
}

#[test]
fn each_world_is_won_by_a_strategy_that_imports_it_with_no_warning() {
    let mut won = BTreeSet::new();
    for strategy in bundled::all(ProgramKind::Strategy) {
        let setup = setup(&strategy);
        won.insert(setup.first_level.world.program.source.origin().file_name());
        assert_eq!(Game::new(setup).play_to_end().outcome, Outcome::Graal, "{}", strategy.origin());
    }
    let worlds = bundled::all(ProgramKind::World);
    assert_eq!(won, worlds.iter().map(|world| world.origin().file_name()).collect());
    assert!(won.iter().all(|name| is_valid_name(name.trim_end_matches(".wld"))));
}

#[test]
fn the_explorer_shows_every_clause_a_pickup_a_cut_and_a_shot() {
    let mut game = Game::new(named("explorer"));
    let turns: Vec<_> = std::iter::from_fn(|| game.play_turn(&mut Unobserved)).collect();
    let fired: BTreeSet<_> = turns.iter().map(|turn| turn.player.unwrap().clause).collect();
    assert_eq!(fired.len(), game.setup().strategy.program.clauses.len());
    assert!((40..=70).contains(&turns.len()));
    let events = || turns.iter().flat_map(|turn| &turn.events);
    assert!(events().any(|event| matches!(event, Event::PickedUp { .. })));
    assert!(events().any(|event| matches!(event, Event::Cut { .. })));
    assert!(events().any(|event| matches!(event, Event::Shot { .. })));
}

#[test]
fn the_rival_loses_to_the_duelist_and_beats_a_robot_that_waits() {
    let rival = named("rival").strategy.program.clone();
    let duel = named("duelist").against(Some(rival.clone()));
    let idle = GameSetup::new(
        crate::testing::strategy("", "by default do skip done"),
        duel.first_level.clone(),
    );
    assert_eq!(Game::new(duel).play_to_end().outcome, Outcome::Graal);
    assert_eq!(Game::new(idle.against(Some(rival))).play_to_end().outcome, Outcome::Beaten);
}
