//! Where each kind of step leads, and what memory shows there.

use super::*;
use crate::game::World;
use crate::language::Square;
use crate::language::limits::StepLimit;
use crate::testing::{program, strategy};
use crate::vm::Address;
use TimeDirection::{Backward, Forward};

fn debuggee() -> Debuggee {
    let declarations = "n as integer;
twice as function(n as integer): integer do
set twice to 2 * n
done";
    let clauses = "when life < 9 do skip done
when twice(n) < 99 declare local kept as integer; do
set kept to twice(n + 1)
set n to kept
next move east
done
by default do skip done";
    player(&game(&["P...G"], declarations, clauses))
}

struct Walk(Debuggee, Stop);

impl Walk {
    fn new(debuggee: Debuggee) -> Self {
        let stop = debuggee.stop(Moment::default(), &never()).unwrap();
        Self(debuggee, stop)
    }

    fn jump(&mut self, moment: Moment) -> String {
        self.1 = self.0.stop(moment, &never()).unwrap();
        self.1.machine.program().source.excerpt(self.1.span())
    }

    fn go(&mut self, motion: &Motion, time_direction: TimeDirection, times: usize) -> Vec<String> {
        let mut step = || {
            self.jump(
                self.0
                    .step(
                        self.1.moment,
                        self.1.machine.call_depth(),
                        motion,
                        time_direction,
                        &never(),
                    )
                    .unwrap(),
            )
        };
        (0..times).map(|_| step()).collect()
    }

    fn watch(&self, text: &str) -> String {
        watch(text, &self.1.machine).map_or_else(|reason| said(&reason), |value| value.to_string())
    }
}

fn line(line: usize, condition: Option<&str>) -> Motion {
    Motion::Until(vec![Breakpoint { line, condition: condition.map(str::to_owned) }])
}

#[test]
fn steps_go_into_over_and_out_both_ways() {
    let mut walk = Walk::new(debuggee());
    assert_eq!(
        walk.go(&Motion::Over, Forward, 5),
        [
            "when twice(n) < 99",
            "set kept to twice(n + 1)",
            "set n to kept",
            "next move east",
            "when life < 9"
        ]
    );
    assert_eq!(walk.go(&Motion::Over, Backward, 2), ["next move east", "set n to kept"]);
    assert_eq!(walk.go(&Motion::Into, Backward, 2), ["done", "set twice to 2 * n"]);
    assert_eq!(walk.go(&Motion::Out, Backward, 1), ["set kept to twice(n + 1)"]);
    assert_eq!(
        walk.go(&Motion::Expression, Forward, 5),
        ["n", "n + 1", "set twice to 2 * n", "n", "2 * n"]
    );
    assert_eq!(walk.1.spec_rule().0, "7.1.2");
    assert_eq!(walk.go(&Motion::Out, Forward, 1), ["twice(n + 1)"]);
    assert_eq!(said(&walk.1.spec_rule().1), "`twice(n + 1)` is `2`.");
    assert_eq!(
        walk.go(&Motion::Clause, Forward, 3),
        ["when life < 9", "when twice(n) < 99", "set kept to twice(n + 1)"]
    );
}

#[test]
fn a_breakpoint_stops_when_its_condition_holds() {
    let mut walk = Walk::new(debuggee());
    walk.go(&line(9, Some("kept > 10")), Forward, 1);
    assert_eq!((walk.1.moment.turn, walk.watch("kept")), (TurnIndex(2), "14".to_owned()));
    walk.go(&line(3, Some("n = 1")), Backward, 1);
    assert_eq!((walk.1.moment.turn, walk.1.machine.call_depth()), (TurnIndex(0), 1));
    let never_true = line(9, Some("false"));
    assert_eq!(
        walk.0.step(walk.1.moment, 0, &never_true, Forward, &never()),
        Some(Moment::start_of(TurnIndex(4)))
    );
    assert!(
        Breakpoint { line: 9, condition: Some("kept + 1".to_owned()) }
            .probe(walk.0.code())
            .is_err()
    );
}

#[test]
fn addresses_follow_the_specification() {
    let mut walk = Walk::new(debuggee());
    walk.go(&line(3, Some("n = 1")), Forward, 1);
    let context = |index| {
        let bindings =
            walk.1.context(index).bindings.into_iter().filter(|binding| !binding.is_sensed);
        bindings
            .map(|binding| {
                (
                    binding.name.clone(),
                    binding.address.number(),
                    binding.is_shadowed,
                    walk.1.value(&binding, 0).map(|value| value.raw),
                )
            })
            .collect::<Vec<_>>()
    };
    assert_eq!(context(0), [("n".to_owned(), 99, true, Some(0))]);
    assert_eq!(context(1), [("kept".to_owned(), 100, false, Some(0))]);
    assert_eq!(
        context(2),
        [("twice".to_owned(), 101, false, None), ("n".to_owned(), 102, false, Some(1))]
    );
    assert_eq!(walk.1.binding_at(Address(57)).unwrap().cell_name(Address(57)), "nearby[4, 4]");
    assert!(walk.1.output().is_none());
    walk.jump(Moment::end_of(TurnIndex(0)));
    assert_eq!(walk.1.output().unwrap().collect::<Vec<_>>(), [2, 2]);
}

#[test]
fn watches_see_the_scope_of_the_stop_and_change_nothing() {
    let mut walk = Walk::new(debuggee());
    walk.go(&line(3, Some("n = 1")), Forward, 1);
    assert_eq!([walk.watch("twice(n + 4) + n"), walk.watch("nearby[4, 4]")], ["11", "player"]);
    assert!(
        walk.watch("twice").contains("never set") && walk.watch("kept").contains("not declared")
    );
    assert!(
        walk.watch("nearby[9, 0]")
            .contains("does not exist: this array goes from `nearby[0, 0]` to `nearby[8, 8]`")
            && walk.watch("n +").contains("needed")
    );
    let text = walk.1.machine.program().source.text();
    let value_at =
        |needle: &str| walk.1.value_at(text.find(needle).unwrap()).map(|(_, value)| value.raw);
    assert_eq!(
        [value_at("n\ndone"), value_at("life"), value_at("kept\n")],
        [Some(1), Some(100), None]
    );
}

#[test]
fn the_last_write_is_found_across_turns() {
    let mut walk = Walk::new(debuggee());
    assert_eq!(walk.0.last_write(&walk.1, Address::global(0), &never()), None);
    walk.go(&line(3, Some("n = 7")), Forward, 1);
    let [global, parameter] =
        [98, 101].map(|address| walk.0.last_write(&walk.1, Address(address), &never()).unwrap());
    assert_eq!((global.turn, walk.jump(global)), (TurnIndex(1), "set n to kept".to_owned()));
    assert_eq!(
        (parameter.turn, walk.jump(parameter)),
        (TurnIndex(2), "set kept to twice(n + 1)".to_owned())
    );
}

#[test]
fn no_step_goes_past_a_fault_and_there_is_a_way_back() {
    let recording = game(
        &["P..."],
        "f as function(n as integer): integer do skip return 1 / n done",
        "by default do compute f(2 - longitude) next move east done",
    );
    let mut walk = Walk::new(player(&recording));
    assert_eq!(walk.go(&Motion::Until(Vec::new()), Forward, 1), ["1 / n"]);
    assert_eq!(
        (walk.1.moment.turn, walk.1.fault().unwrap().calls[0].0.as_str()),
        (TurnIndex(2), "f(n = 0)")
    );
    assert_eq!(walk.go(&Motion::Into, Backward, 1), ["return 1 / n"]);
}

#[test]
fn a_world_fills_in_as_it_is_stepped() {
    let world = program(
        "declare and retain by default do set arena[0, 0] to rock set arena[0, 1] to rock done",
    );
    let mut walk = Walk::new(Debuggee::world(&world, 0, StepLimit::default()));
    let mut rocks = || {
        walk.go(&Motion::Into, Forward, 1);
        World::board_of(&walk.1.machine).find(Square::Rock).count()
    };
    assert_eq!([rocks(), rocks(), rocks()], [0, 1, 2]);
}

#[test]
fn the_opponent_senses_the_board_after_the_players_move() {
    let rival =
        strategy("", "when nearby[3, 4] = ennemi do next move east done by default do skip done");
    let recording =
        record(setup(&["P.EG"], "", "by default do next move east done").against(Some(rival)));
    assert_eq!(
        Walk::new(Debuggee::agent(&recording, Side::Ennemi).unwrap()).watch("nearby[3, 4]"),
        "ennemi"
    );
    let report = recording.report(TurnIndex(0), Side::Ennemi, &never()).unwrap();
    assert_eq!(report.explanation().unwrap().verdicts[0], ClauseVerdict::Fired);
}
