//! What holds for any game: seeded strategies, with recursion, side effects in guards and faults.

use super::*;
use crate::check::NodeKind;
use crate::game::{Game, Level, World};
use crate::language::ProgramKind;
use crate::language::limits::StepLimit;
use crate::testing::{SeededRng, generator, program};
use crate::vm::Unobserved;

/// Half are chains of two worlds, and half have an opponent.
fn setups(count: usize, turns: u32) -> impl Iterator<Item = (SeededRng, GameSetup)> {
    let strategies = |first: u64| {
        (first..)
            .map(|seed| program(&generator::program(seed)))
            .filter(|found| found.kind == ProgramKind::Strategy)
    };
    strategies(0).zip(strategies(10_000)).zip(0..count as u64).map(move |((wild, rival), seed)| {
        let mut rng = SeededRng::new(seed);
        let strategy =
            if seed % 3 == 0 { program(&generator::input_hashing_strategy(seed)) } else { wild };
        let mut level = || {
            Level::new(
                World::build(&program(&generator::world(&mut rng)), 0, StepLimit::default())
                    .unwrap(),
            )
            .unwrap()
        };
        let levels = (0..=seed % 2).map(|_| level()).collect();
        let setup =
            GameSetup::chain(strategy, levels).unwrap().against(rng.one_in(2).then_some(rival));
        (rng, GameSetup { turn_limit: Some(turns), steps: StepLimit(5_000), ..setup })
    })
}

fn state(game: &Game) -> impl PartialEq + std::fmt::Debug + use<> {
    (
        game.level_state().clone(),
        game.level_index(),
        [Side::Player, Side::Ennemi]
            .map(|side| (game.globals(side).to_vec(), game.fault(side).cloned())),
    )
}

#[test]
fn a_game_reached_by_seeking_equals_one_reached_by_playing() {
    let mut from_later_snapshots = 0;
    for (mut rng, setup) in setups(30, 400) {
        let recording = record(setup.clone());
        let mut played = Game::new(setup);
        for turn in (0..=recording.end().0).map(TurnIndex) {
            played.advance_level();
            if rng.one_in(60) || turn == recording.end() {
                assert_eq!(state(&recording.seek(turn, &never()).unwrap()), state(&played));
                from_later_snapshots +=
                    usize::from(recording.snapshot_before(turn).0 > TurnIndex(0));
            }
            assert_eq!(played.play_turn(&mut Unobserved).is_some(), turn < recording.end());
        }
    }
    assert!(from_later_snapshots > 10, "{from_later_snapshots}");
}

#[test]
fn back_then_forward_restores_memory_exactly() {
    let memory = |stop: &Stop| {
        (
            stop.moment,
            stop.machine.cells().to_vec(),
            (0..stop.context_count()).map(|index| stop.context(index)).collect::<Vec<_>>(),
        )
    };
    let mut inside_calls = 0;
    for (mut rng, setup) in setups(40, 6) {
        let side =
            if setup.opponent.is_some() && rng.one_in(2) { Side::Ennemi } else { Side::Player };
        let debuggee = Debuggee::agent(&record(setup), side).unwrap();
        let motion = rng.pick(&[Motion::Into, Motion::Expression, Motion::Clause]);
        let step = |from: &Stop, time_direction| {
            debuggee
                .stop(debuggee.step(from.moment, 0, &motion, time_direction, &never())?, &never())
        };
        let mut stop = debuggee
            .stop(Moment::default(), &never())
            .and_then(|first| step(&first, TimeDirection::Forward));
        for _ in 0..25 {
            let Some(here) = stop else { break };
            let before = step(&here, TimeDirection::Backward).unwrap();
            assert!(before.moment < here.moment);
            assert_eq!(memory(&step(&before, TimeDirection::Forward).unwrap()), memory(&here));
            inside_calls += here.machine.call_depth().min(1);
            stop = step(&here, TimeDirection::Forward);
        }
    }
    assert!(inside_calls > 20, "{inside_calls}");
}

#[test]
fn debugging_never_changes_a_result() {
    for (mut rng, setup) in setups(40, 12) {
        let plain = Game::new(setup.clone()).play_to_end();
        let recording = record(setup);
        let turn = TurnIndex(rng.below(recording.end().0));
        let report = recording.report(turn, Side::Player, &never()).unwrap();
        Explanation::what_if(
            &report.explained.as_ref().unwrap().0,
            &[(crate::vm::Address(8), 1)],
            &never(),
        )
        .unwrap();
        GameStats::new(&recording, Side::Player, &never()).unwrap();
        let mut replayed = recording.seek(turn, &never()).unwrap();
        while replayed.play_turn(&mut Unobserved).is_some() {}
        assert_eq!(state(&replayed), state(&plain.game));
        let last_world = &recording.records(Side::Player)[recording.world_turns(recording.end())];
        let recorded = last_world
            .iter()
            .filter(|step| !step.faulted)
            .filter_map(|step| Some((step.clause?, step.next)));
        assert!(
            recorded.eq(plain.decisions.iter().map(|decision| (decision.clause, decision.next)))
        );
    }
}

/// Stepping by sub-expression reads each value off the running machine, in another way than an explanation does.
#[test]
fn an_explanations_values_are_the_machines() {
    let mut compared = 0;
    for (mut rng, setup) in setups(60, 5) {
        let recording = record(setup);
        let debuggee = player(&recording);
        let turn = TurnIndex(rng.below(recording.end().0));
        let report = recording.report(turn, Side::Player, &never()).unwrap();
        let explanation = report.explanation().unwrap();
        let step = recording.records(Side::Player)[turn.0];
        let fired =
            explanation.verdicts.iter().position(|verdict| *verdict == ClauseVerdict::Fired);
        assert_eq!(fired.map(|index| ClauseId(index as u32)), step.clause);
        let program = &explanation.program;
        for clause in program.clause_ids() {
            drop(said(&explanation.why(clause)));
        }
        let mut moment = Moment::start_of(turn);
        for _ in 0..60 {
            let Some(stop) = debuggee
                .stop(moment, &never())
                .filter(|stop| stop.moment.turn == turn && !stop.has_fired())
            else {
                break;
            };
            if let Some((node, value)) = stop.computed.filter(|_| stop.machine.frames().is_empty())
            {
                assert_eq!(explanation.value(node), Some(value));
                compared += usize::from(!matches!(program.node(node).kind, NodeKind::Literal(_)));
            }
            moment = debuggee
                .step(moment, 0, &Motion::Expression, TimeDirection::Forward, &never())
                .unwrap();
        }
    }
    assert!(compared > 100, "{compared}");
}
