//! The sentences, and the findings over a whole game.

use super::*;
use crate::game::Position;
use crate::language::Input;
use crate::language::limits::StepLimit;
use crate::vm::Address;

const WAIT: &str = "by default do next do nothing done";

fn report(recording: &Recording, turn: usize) -> TurnReport {
    recording.report(TurnIndex(turn - 1), Side::Player, &never()).unwrap()
}

fn why(clauses: &str, clause: u32) -> String {
    let report = report(
        &game(
            &["P#"],
            "n as integer; stop as function(): boolean do next move east done",
            &format!("{clauses} {WAIT}"),
        ),
        1,
    );
    said(&report.explanation().unwrap().why(ClauseId(clause)))
}

fn findings(recording: &Arc<Recording>) -> Vec<String> {
    GameStats::new(recording, Side::Player, &never())
        .unwrap()
        .findings
        .iter()
        .map(|finding| said(&finding.message))
        .collect()
}

#[test]
fn a_false_guard_names_only_what_made_it_false() {
    assert_eq!(
        why("when life < 20 and n = 0 do skip done", 0),
        "False: `life < 20`, but `life` was `100`."
    );
    assert_eq!(
        why("when graal is east or nearby[5, 4] = dirt do skip done", 0),
        "False: `graal is east` was `false`; `nearby[5, 4] = dirt`, but `nearby[5, 4]` (one square east) was `rock`."
    );
    assert_eq!(
        why("when not n < life do skip done", 0),
        "False: `n < life` was `true` (`n` was `0` and `life` was `100`), and `not` reverses that."
    );
    assert_eq!(
        why("when not (graal is east or n = 0) do skip done", 0),
        "False: `graal is east or n = 0` was `true` (`n = 0`, since `n` was `0`), and `not` reverses that."
    );
}

#[test]
fn a_clause_that_was_not_reached_says_what_it_would_have_been() {
    let second = |guard| why(&format!("when true do skip done when {guard} do skip done"), 1);
    assert_eq!(second("n = 0"), "It would have been true, but clause 1 comes before it and won.");
    assert_eq!(
        second("n = 1"),
        "Not reached, since clause 1 won. It would have been false: `n = 1`, but `n` was `0`."
    );
    assert!(second("1 / n = 1").ends_with("would have ended the turn, with a fault or a `next`."));
    assert!(why("when stop() do skip done", 0).contains("met a `next`"));
    assert!(why("when 1 / n = 1 do skip done", 0).contains("had a fault"));
}

#[test]
fn wasted_actions_are_explained() {
    for (rows, action, expected) in [
        ("P#", "move east", "walked into a rock"),
        ("P#", "move west", "edge of the board"),
        ("P~", "move east", "no diving kit"),
        ("P.", "shoot east", "no ammo"),
        ("P.", "use soda", "no soda"),
    ] {
        let effects =
            report(&game(&[rows], "", &format!("by default do next {action} done")), 1).effects;
        assert!(
            effects[0].is_setback && said(&effects[0].message).contains(expected),
            "{effects:?}"
        );
    }
}

#[test]
fn hints_are_only_given_when_they_apply() {
    let hints = |clauses: &str, turn| {
        let report = report(&game(&["P."], "n as integer;", &format!("{clauses} {WAIT}")), turn);
        report
            .explanation()
            .unwrap()
            .hints(ClauseId(0))
            .iter()
            .map(said)
            .collect::<Vec<_>>()
            .concat()
    };
    assert!(
        hints("when not n = 1 and n = 2 do skip done", 1)
            .contains("With parentheses around `not n = 1`, it would have been `false`")
    );
    assert_eq!(hints("when not (n = 1 and n = 2) do skip done", 1), "");
    assert_eq!(hints("when not n = 1 and n = 0 do skip done", 1), "");
    let counting = "when n < 2 do set n to n + 1 done";
    assert!(hints(counting, 3).contains("never reset"));
    assert_eq!(hints(counting, 2), "");
    assert_eq!(hints(&format!("{counting} when life = 0 do set n to 0 done"), 3), "");
}

#[test]
fn what_if_changes_a_copy() {
    let report =
        report(&game(&["P."], "", &format!("when life < 20 do next use soda done {WAIT}")), 1);
    let (machine, real) = report.explained.as_ref().unwrap();
    let life = Address(Input::Life.offset());
    assert_eq!(real.cells_read(), [life]);
    assert_eq!(Explanation::what_if(machine, &[(life, 19)], &never()).unwrap().clause, ClauseId(0));
    assert_eq!((real.clause, machine.cells()[life.0]), (ClauseId(1), 100));
}

#[test]
fn a_silent_clause_was_either_never_true_or_always_shadowed() {
    // Trying the second guard changes `n`, which must not show in the third on a later turn.
    let clauses = "when life > 0 do next move east done when bump() > 5 do skip done when n = 1 and longitude > 0 do skip done";
    let recording = game(
        &["P..G"],
        "n as integer; bump as function(): integer do set n to n + 1 return n done",
        &format!("{clauses} {WAIT}"),
    );
    let findings = findings(&recording);
    assert!(
        findings[0].starts_with("Clause 3 never fired. It was true on 2 turns, but clause 1"),
        "{findings:?}"
    );
    assert_eq!(findings[1..], ["Clause 2 never fired: its guard was never true."]);
}

#[test]
fn a_clause_that_faults_has_fired_all_the_same() {
    let recording =
        game(&["P."], "", &format!("when life > 0 do compute 1 / longitude done {WAIT}"));
    assert_eq!(
        findings(&recording),
        ["Fault on turn 1, line 3. Division by zero: `1 / longitude` is 1 / 0."]
    );
    assert_eq!(
        (recording.turns(), recording.records(Side::Player)[0].clause),
        (0, Some(ClauseId(0)))
    );
}

#[test]
fn lines_that_never_ran_and_turns_without_next_are_listed() {
    let recording = game(
        &["P.G"],
        "n as integer;",
        "by default do set n to n + 1\nif n > 9 then\nskip\ndone if n > 2 then next move east done done",
    );
    let stats = GameStats::new(&recording, Side::Player, &never()).unwrap();
    assert_eq!(stats.lines_never_run(recording.program(Side::Player).unwrap()), [5]);
    assert_eq!(
        (stats.turns_without_next, stats.firings),
        (vec![TurnIndex(0), TurnIndex(1)], vec![4])
    );
}

#[test]
fn a_rut_is_dated_from_its_first_turn() {
    let east = "by default do next move east done";
    assert_eq!(
        findings(&game(&["P.."], "", east)),
        ["The robot is stuck at (2, 0) from turn 3 on."]
    );
    assert_eq!(
        findings(&game(&["Pv#"], "", east)),
        ["The robot is stuck at (1, 0) from turn 5 on."]
    );
    let pacing = game(&["P...."], "", &format!("when longitude = 4 do next move west done {east}"));
    assert_eq!(
        findings(&pacing),
        ["The robot walks in a circle from turn 4 on: it is back at (3, 0) every 2 turns."]
    );
    assert_eq!(findings(&game(&["P......................"], "", east)), [""; 0]);
    assert_eq!(
        pacing.next_visit(Side::Player, Position::new(3, 0), TurnIndex(3)),
        Some(TurnIndex(5))
    );
    assert_eq!(
        pacing.next_visit(Side::Player, Position::new(1, 0), TurnIndex(3)),
        Some(TurnIndex(1))
    );
}

#[test]
fn the_loop_that_did_not_end_is_named_wherever_the_steps_ran_out() {
    let declarations = "i as integer; j as integer; count9 as function(): void do set j to 0 while j < 9 do set j to j + 1 done done
        down as function(n as integer): void do while n > 0 do compute down(n - 1) done while n = 0 do compute count9() done done";
    for (body, guilty, passes) in [
        ("while i < 2 do compute count9() done", "`while i < 2`", 92),
        ("while i < 2 do set j to 0 while j < 200 do set j to j + 1 done done", "`while i < 2`", 5),
        (
            "while i < 2 do while j < 1 do compute count9() set j to 0 done done",
            "`while j < 1`",
            92,
        ),
        ("while j < 300 do set j to j + 1 done while i < 2 do skip done", "`while i < 2`", 704),
        ("compute down(3)", "`while n = 0`", 91),
        (
            &format!("while i < 2 do set j to {}0{} done", "j + (".repeat(99), ")".repeat(99)),
            "`while i < 2`",
            1004,
        ),
    ] {
        let setup = GameSetup {
            steps: StepLimit(1_004),
            ..setup(&["P"], declarations, &format!("by default do {body} done"))
        };
        let found = findings(&record(setup)).remove(0);
        assert!(found.contains(guilty) && found.contains(&format!(" {passes} passes")), "{found}");
    }
}

#[test]
fn a_program_too_long_to_step_plays_and_says_so() {
    let max_nodes = 400;
    let sum = "+life".repeat(max_nodes / 2);
    let clauses = format!("when 1{sum} > 0 do next move east done {WAIT}");
    let setup = setup(&["PG"], "", &clauses);
    let strategy =
        crate::vm::Bytecode::with_max_nodes_stepped(setup.strategy.program.clone(), max_nodes);
    let recording = record(GameSetup { strategy, ..setup });
    let report = recording.report(TurnIndex(0), Side::Player, &never()).unwrap();
    let explanation = report.explanation().unwrap();
    let first = ClauseId(0);
    assert_eq!(explanation.verdict(first), ClauseVerdict::Fired);
    assert_eq!(explanation.why(first), too_long_message());
    let debuggee = Debuggee::agent(&recording, Side::Player).unwrap();
    assert!(debuggee.stop(Moment::default(), &never()).is_none());
}

#[test]
fn two_games_part_at_their_first_different_turn() {
    let walk = |far| {
        game(&["P...G"], "", &format!("when longitude < {far} do next move east done {WAIT}"))
    };
    assert_eq!(walk(2).first_difference(&walk(9)), Some(TurnIndex(2)));
    assert_eq!(walk(8).first_difference(&walk(9)), None);
}

#[test]
fn a_cancelled_replay_stops_inside_an_endless_turn() {
    let endless = GameSetup {
        steps: StepLimit(u64::MAX),
        ..setup(&["P"], "", "by default do while life > 0 do skip done done")
    };
    let cancel = never();
    std::thread::scope(|scope| {
        let replay = scope.spawn(|| Recording::new(endless, &cancel));
        cancel.cancel();
        assert!(replay.join().unwrap().is_none());
    });
}
