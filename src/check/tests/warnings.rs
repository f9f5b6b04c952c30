//! Warnings catch real bugs, and stay quiet on good code.

use super::*;
use crate::language::Input;
use crate::language::limits::StepLimit;
use crate::testing::SeededRng;
use crate::vm::{Bytecode, Machine};
use Code::*;

#[track_caller]
fn warns(code: Code, times: usize, text: &str) {
    let found = diagnostics(text);
    assert!(!found.iter().any(Diagnostic::is_error), "{found:?}");
    assert_eq!(found.iter().filter(|found| found.code == code).count(), times, "in\n{text}");
    for warning in found.iter().filter(|found| found.code == code && found.fix.is_some()) {
        let left = diagnostics(&apply_edits(text, warning.edits()));
        assert!(!left.iter().any(Diagnostic::is_error), "{left:?}");
        assert_eq!(left.iter().filter(|found| found.code == code).count(), times - 1, "in\n{text}");
    }
}

#[test]
fn a_path_with_no_next() {
    let go = "n as integer; go as function(): void do next move east done";
    for (times, instructions) in [
        (1, "if n > 0 then next move north done"),
        (1, "if n > 0 then next move north else set n to 0 done"),
        (
            1,
            "if n > 0 then\n if n > 1 then next move north done // why\nelse next do nothing done\n",
        ),
        (1, "while n < 4 do if n = 2 then next move north done set n to n + 1 done"),
        (1, "set n to 0"),
        (0, "if n > 0 then next move north else next move south done"),
        (0, "if n > 0 then next move north done next move south"),
        (0, "if n > 0 then next move north else skip done"),
        (0, "compute go()"),
        (1, "set n to n + 1"),
        (0, "skip"),
    ] {
        warns(NoNext, times, &strategy(go, &format!("when life > 0 do {instructions} done")));
    }
    warns(NoNext, 0, &strategy(go, "when n = 0 do set n to 5 done"));
    warns(NoNext, 0, &strategy(go, "when n < 3 do set n to n + 1 done"));
    warns(NoNext, 1, &strategy("import a.wld n as integer;", "when life > 0 do set n to 5 done"));
    warns(NoNext, 0, &strategy("n as integer;", "when life > 0 do set n to 5 done"));
}

#[test]
fn a_result_that_may_be_unset() {
    let with = |instructions, call| {
        strategy(
            &format!("g as function(n as integer): integer do {instructions} done"),
            &format!("when true do compute {call} done"),
        )
    };
    for (times, instructions) in [
        (1, "skip"),
        (1, "if n > 0 then set g to 1 done"),
        (1, "set g to g + n"),
        (1, "while n > 0 do if n = 3 then set g to n done set n to n - 1 done"),
        (0, "if n > 0 then set g to 1 else set g to 2 done"),
        (0, "if n > 0 then set g to 1 else next do nothing done"),
        (0, "set g to 0 if n > 0 then set g to g + g(n - 1) done"),
        (1, "while n > 0 do set g to n set n to n - 1 done"),
        (0, "skip return n"),
    ] {
        warns(UnsetResult, times, &with(instructions, "g(1) + 1"));
    }
    warns(UnsetResult, 0, &with("skip", "g(1)"));
}

#[test]
fn unused_names() {
    for (times, declarations, clause) in [
        (1, "n as integer;", "do skip"),
        (1, "", "declare local n as integer; do skip"),
        (1, "", "declare local\n n as integer;\n k as integer;\ndo compute k"),
        (1, "", "declare local n as integer; do set n to 1"),
        (1, "g as function(): void do compute g() done", "do skip"),
        (1, "g as function(n as integer): void do skip done", "do compute g(1)"),
        (
            1,
            "g as function(): integer declare local n as integer; do set g to 1 done",
            "do compute g()",
        ),
        (0, "n as integer;", "do set n to 1"),
        (
            0,
            "g as function(): integer do set g to 1 done",
            "declare local n as integer; do set n to g()",
        ),
    ] {
        warns(UnusedName, times, &strategy(declarations, &format!("when true {clause} done")));
    }
}

#[test]
fn no_fix_removes_a_global_that_is_not_used_yet() {
    let found =
        diagnostics(&strategy("returning as boolean;", "when life > 1 do next move east done"));
    let unused = found.iter().find(|found| found.code == UnusedName).unwrap();
    assert_eq!(unused.fix, None);
}

#[test]
fn what_the_game_reads_is_used() {
    use crate::game::WorldSetting::{Calm, Density, RadioTurns, Seed, StartLife, TurnLimit};
    let settings = [Seed, StartLife, TurnLimit, RadioTurns, Density, Calm];
    let declarations =
        settings.map(|setting| format!("{} as {};", setting.name(), setting.ty(9))).concat();
    warns(UnusedName, 0, &format!("declare and retain {declarations} by default do skip done"));
}

#[test]
fn loops_are_judged_through_their_calls() {
    let names = "n as integer; k as integer;
        grow as function(): void do set n to n + 1 done
        outer as function(): void do compute grow() done
        leave as function(): void do next do nothing done
        small as function(): boolean do set small to n < 3 done";
    let with = |instructions: &str| strategy(names, &format!("when true do {instructions} done"));
    for (times, instructions) in [
        (0, "while n < 3 do compute outer() done"),
        (0, "while k < 3 do compute leave() done"),
        (0, "while small() do set n to n + 1 done"),
        (0, "while true do set n to n + 1 if n > 3 then next move east done done"),
        (0, "while n > 3 do set n to n + 1 set n to n / 2 done"),
        (0, "while n < k do set n to n - 1 set k to k - 2 done"),
        (0, "while n < 3 do set n to n - 1 compute grow() compute grow() done"),
        (1, "while n < 3 do set n to n - 1 done"),
        (1, "while true do set n to n + 1 done"),
        (1, "while life > 0 do if n > 3 then next move east done done"),
        (1, "while k < 3 do compute outer() done"),
        (1, "while nearby[4, 5] = rock do set n to n + 1 done"),
    ] {
        warns(EndlessLoop, times, &with(instructions));
    }
    let painting =
        "paint as function(): void do set k to 0 while k < 3 do compute grow() done done";
    warns(EndlessLoop, 1, &strategy(&format!("{names} {painting}"), ""));
    warns(LoopRunsOnce, 1, &with("while life > 0 do set n to 1 next move east done"));
    warns(
        LoopRunsOnce,
        0,
        &with("while n < 3 do if n = k then next move east done set n to n + 1 done"),
    );
    let twice = "set k to 1 while k < 3 do set k to k + 1 done\nwhile k < 3 do set k to k + 2 done";
    check_fix(&with(twice), CounterNotReset, &with(&twice.replace("\n", "\nset k to 1\n")));
    let nested =
        "set k to 1 while n < 3 do\nwhile k < 3 do set k to k + 1 done compute grow() done";
    check_fix(&with(nested), CounterNotReset, &with(&nested.replace("\n", "\nset k to 1\n")));
}

#[test]
fn guards_are_compared_by_meaning() {
    let names = "b as boolean; free as function(x as integer): boolean do set free to nearby[x, 4] = dirt done";
    let with = |guards: &[&str]| {
        strategy(
            names,
            &guards.iter().map(|guard| format!("when {guard} do skip done\n")).collect::<String>(),
        )
    };
    check(&with(&["not life > 50", "life < 20"]), &[ShadowedClause]);
    check(&with(&["not nearby[4,5] = rock", "nearby[4, /* ahead */ 5] = soda"]), &[ShadowedClause]);
    check(&with(&["free(5)", "free(5) and b"]), &[ShadowedClause]);
    check(&with(&["b", "life < 9", "b or life = 1"]), &[ShadowedClause]);
    check(&with(&["not b", "b", "free(5)"]), &[ShadowedClause]);
    check(&with(&["life < 20", "life = 20", "life < 21"]), &[ShadowedClause]);
    check(&with(&["life = 1", "life = 2", "life > 0 and life < 3"]), &[ShadowedClause]);
    check(&with(&["b", "life = 1", "(b or life = 1) and free(5)"]), &[ShadowedClause]);
    check(&with(&["not (b or life = 1)", "(not b) and life = 2"]), &[ShadowedClause]);
    check(&with(&["life < 20", "life = 20", "life < 22"]), &[]);
    check(&with(&["b", "(b or life = 1) and free(5)", "free(5)", "free(3)"]), &[]);
    check(&with(&["false", "false and b", "b"]), &[]);
    check(&with(&["not life = 5", "life < 20"]), &[]);
    check(&with(&["life < 10 and life > 90"]), &[NeverTrue]);
    check(&with(&["nearby[4, 5] = rock and nearby[4, 5] = vines"]), &[NeverTrue]);
    check(&with(&["life > 10 and life < 90 and not life = 50"]), &[]);
}

#[test]
fn the_bundled_programs_have_no_warning_but_those_with_a_bug_to_find() {
    for source in bundled_programs() {
        let name = source.origin().to_string();
        if !name.starts_with("bugs/") {
            assert_eq!(diagnostics(source.text()), [], "{name}");
        }
    }
}

/// Guards over so few values that all can be tried: a clause that is said never to fire never does.
#[test]
fn no_clause_that_can_fire_is_called_shadowed() {
    fn guard(rng: &mut SeededRng, depth: usize) -> String {
        let name = rng.pick(&["life", "latitude"]);
        match rng.below(if depth == 0 { 1 } else { 4 }) {
            0 => format!("{name} {} {}", rng.pick(&["<", "=", ">"]), 1 + rng.below(3)),
            1 => format!("(not {})", guard(rng, depth - 1)),
            _ => format!(
                "({} {} {})",
                guard(rng, depth - 1),
                rng.pick(&["and", "or"]),
                guard(rng, depth - 1)
            ),
        }
    }
    let mut warned = 0;
    for seed in 0..200 {
        let mut rng = SeededRng::new(seed);
        let clauses: String = (0..4)
            .map(|_| format!("when {} do skip done\n", guard(&mut rng, seed as usize % 4)))
            .collect();
        let text = strategy("", &clauses);
        let dead = notable(&text);
        let program = crate::testing::program(&text);
        let code = Bytecode::new(program.clone());
        for values in 0..25 {
            let mut machine = Machine::new(code.clone(), StepLimit::default());
            machine.stream_mut()[Input::Life.offset()] = values / 5;
            machine.stream_mut()[Input::Latitude.offset()] = values % 5;
            let fired = program.clause(machine.decide().unwrap().clause).head;
            assert!(dead.iter().all(|warning| warning.span != fired), "{values} in\n{text}");
        }
        warned += dead.len();
    }
    assert!(warned > 100, "{warned}");
}

#[test]
fn a_guard_written_twice_is_said_to_be_there_twice() {
    let said = |second: &str| {
        let clauses = format!("when life < 9 do skip done\nwhen {second} do skip done\n");
        notable(&strategy("", &clauses))[0].message.text(Language::English)
    };
    assert!(said("life<9").contains("is there twice"));
    assert!(said("life < 5").contains("Put the narrower clause above"));
}
