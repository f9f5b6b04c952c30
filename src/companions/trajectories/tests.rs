use super::Trajectories;
use super::codes::*;
use crate::companions::codes::{EXPECTED, MISSPELT, NO_COMMENTS, NUMBER, TOO_DEEP};
use crate::companions::testing::*;
use crate::companions::{Companion, Options, Output};
use crate::diagnostic::Code;
use crate::language::limits::{NESTING, StepLimit};
use crate::source::Source;

const START: &str = "from (X = 0, Y = 0, D = East) ";

fn whole(body: &str) -> String {
    START.to_owned() + body
}

fn end_of(text: &str) -> String {
    printed(&Trajectories, text).rsplit_once("\n=> ").unwrap().1.trim_end().to_owned()
}

fn end(body: &str) -> String {
    end_of(&whole(body))
}

fn echo(body: &str) -> String {
    let text = printed(&Trajectories, &whole(body));
    text["from (0, 0, East)\n".len()..text.rfind("\n=>").unwrap()].to_owned()
}

/// Whether a condition holds at (3, -2, North).
fn holds(condition: &str) -> bool {
    end_of(&format!("from (X = 3, Y = -2, D = North) when {condition} do step done"))
        == "(3, -1, North)"
}

fn fault(text: &str, steps: u64) -> Option<&'static str> {
    let options = Options { steps: StepLimit(steps), ..Options::default() };
    run(&Trajectories, text, options, &[]).fault.map(|fault| fault.diagnostic.message.id)
}

#[test]
fn a_step_goes_the_way_that_the_walker_faces() {
    for (direction, end) in
        [("East", "6, -7"), ("North", "5, -6"), ("West", "4, -7"), ("South", "5, -8")]
    {
        let text = format!("from(X=5,Y=-7,D={direction})step");
        assert_eq!(end_of(&text), format!("({end}, {direction})"));
    }
}

#[test]
fn turns_go_round_the_compass() {
    for (turns, left, right) in [(1, "North", "South"), (2, "West", "West"), (3, "South", "North")]
    {
        assert_eq!(end(&vec!["turn left"; turns].join(",")), format!("(0, 0, {left})"));
        assert_eq!(end(&vec!["turn right"; turns].join(",")), format!("(0, 0, {right})"));
    }
}

#[test]
fn a_sequence_is_associative() {
    for body in ["step, turn left, step", "(step, turn left), step", "((step), (turn left, step))"]
    {
        assert_eq!(end(body), "(1, 1, North)");
        assert_eq!(echo(body), "step,\nturn left,\nstep");
    }
}

#[test]
fn a_repeat_runs_its_count() {
    assert_eq!(end("repeat 0 times step done"), "(0, 0, East)");
    assert_eq!(end("repeat 1 times step done, turn left"), "(1, 0, North)");
    assert_eq!(end("repeat 3 times repeat 2 times step done, step done"), "(9, 0, East)");
    assert_eq!(end("repeat 2 times (step), step done"), "(4, 0, East)");
}

#[test]
fn a_counted_step_is_a_repeat() {
    for count in [0, 1, 7] {
        let sugar = format!("step {count}");
        let plain = format!("repeat {count} times step done");
        assert_eq!(printed(&Trajectories, &whole(&sugar)), printed(&Trajectories, &whole(&plain)));
        assert_eq!(fault(&whole(&sugar), 6), fault(&whole(&plain), 6));
    }
}

#[test]
fn comparisons_are_those_of_integers() {
    type Compare = fn(&i32, &i32) -> bool;
    let signs: [(_, Compare); 7] = [
        ("=", i32::eq),
        ("<>", i32::ne),
        ("!=", i32::ne),
        ("<", i32::lt),
        ("<=", i32::le),
        (">", i32::gt),
        (">=", i32::ge),
    ];
    for (sign, compare) in signs {
        for bound in -4..=4 {
            assert_eq!(holds(&format!("X {sign} {bound}")), compare(&3, &bound));
            assert_eq!(holds(&format!("Y{sign}{bound}")), compare(&-2, &bound));
        }
    }
    assert!(holds("D = North") && holds("D <> East") && !holds("D = East") && !holds("D != North"));
    assert!(holds("X >= -9223372036854775808") && !holds("X < -9223372036854775808"));
}

#[test]
fn not_binds_before_and_before_or() {
    assert!(holds("X = 3 or X = 0 and X = 0") && holds("X = 0 and X = 0 or X = 3"));
    assert!(!holds("(X = 3 or X = 0) and X = 0"));
    assert!(!holds("not X = 3 and X = 0") && holds("not (X = 3 and X = 0)"));
    assert!(holds("not X = 3 or X = 3") && holds("not not X = 3"));
}

#[test]
fn a_closure_keeps_the_names_of_its_birth() {
    let body = "with a = step do with b = a do with a = turn left do b, a done, a done done";
    assert_eq!(end(body), "(1, 1, North)");
    assert_eq!(end("with a = step do with a = a, a do a done done"), "(2, 0, East)");
    assert_eq!(end("with a = with b = step do b, b done do a, a done"), "(4, 0, East)");
    assert_eq!(end("with unused = step do turn left done"), "(0, 0, North)");
    assert_eq!(end("with steps = step do with Don_2' = steps do Don_2' done done"), "(1, 0, East)");
}

#[test]
fn the_program_is_printed_back_without_sugar() {
    assert_eq!(
        echo(
            "with a = step, turn right do when X > 1 and (Y < 2 or D <> West) do a done done, step 2"
        ),
        "with a = step,\nturn right\ndo\nwhen (not (X <= 1)) and ((Y <= 1) or (not (D = West))) do\n\
         a\ndone done,\nrepeat 2 times\nstep\ndone"
    );
}

#[test]
fn each_step_names_its_rule() {
    let body = "with a = turn left do repeat 2 times when D = East do a done done done, step";
    let rules = run(&Trajectories, &whole(body), Options::default(), &[]).rules.join(", ");
    assert_eq!(
        rules,
        "FROM, WITH, REPEAT n, WHEN ⊤, ID, TURN LEFT, REPEAT n, WHEN ⊥, REPEAT 0, STEP, ⇒"
    );
}

#[test]
fn the_environment_shows_closures_and_what_they_hold() {
    let text = whole("with a = step do with a = a, a do a done done");
    let program = Trajectories.check(&Source::in_memory("a", text)).program.unwrap();
    let mut machine = program.start(Options::default());
    let mut environment_after = |steps| {
        for _ in 0..steps {
            drop(machine.step(&mut Output::default()));
        }
        let rows = machine.tables().remove(1).rows;
        rows.into_iter().map(|row| (row.cells.join("|"), row.is_dimmed)).collect::<Vec<_>>()
    };
    assert_eq!(environment_after(3), [("a|a, a|a".into(), false), ("a|step|∅".into(), true)]);
    assert_eq!(environment_after(1), [("a|step|∅".into(), false)]);
}

#[test]
fn a_slip_gets_one_message_and_a_fix() {
    for (body, code, right) in [
        ("step turn left", MISSING_COMMA, "step, turn left"),
        ("step; step", MISSING_COMMA, "step, step"),
        ("step,", STRAY_COMMA, "step"),
        ("step,, step", STRAY_COMMA, "step, step"),
        ("repeat 2 times step, done", STRAY_COMMA, "repeat 2 times step done"),
        ("repeat 2 times step", MISSING_END, "repeat 2 times step\ndone"),
        ("repeat 2 times (step, step done", MISSING_END, "repeat 2 times (step, step) done"),
        ("(when X = 1 do step)", MISSING_END, "(when X = 1 do step\ndone)"),
        ("step done", STRAY_END, "step "),
        ("step), step", STRAY_END, "step, step"),
        ("repeat 2 times (step done)", STRAY_END, "repeat 2 times (step )"),
        ("repeat 2 times (step)", REPEAT_WITHOUT_DONE, "repeat 2 times (step) done"),
        ("repeat 2 step done", EXPECTED, "repeat 2 times step done"),
        ("when X = 1 step done", EXPECTED, "when X = 1 do step done"),
        ("when (X = 1 do step done", EXPECTED, "when (X = 1) do step done"),
        ("left", EXPECTED, "turn left"),
        ("step -2", NEGATIVE_COUNT, "step 2"),
        ("repeat -2 times step done", NEGATIVE_COUNT, "repeat 2 times step done"),
        ("Step", MISSPELT, "step"),
        ("turn gauche", MISSPELT, "turn left"),
        ("repeat 2 times step doen", MISSPELT, "repeat 2 times step done"),
        ("when x = 1 do step done", MISSPELT, "when X = 1 do step done"),
        ("when X == 1 do step done", MISSPELT, "when X = 1 do step done"),
        ("when D = north do step done", MISSPELT, "when D = North do step done"),
        ("with jump = step do jupm done", MISSPELT, "with jump = step do jump done"),
        ("when X ≤ 1 do step done", Code::TypographicCharacter, "when X <= 1 do step done"),
        ("step (* go *)", NO_COMMENTS, "step "),
    ] {
        assert_eq!(problems(&Trajectories, &whole(body)), [code], "{body}");
        assert_eq!(fixed(&Trajectories, &whole(body)), whole(right));
    }
}

#[test]
fn other_mistakes_get_one_message() {
    for (body, code) in [
        ("", EMPTY_BLOCK),
        ("()", EMPTY_BLOCK),
        ("repeat 999999999999 times done", EMPTY_BLOCK),
        ("hop", UNKNOWN_NAME),
        ("with a = step do a done, a", UNKNOWN_NAME),
        ("when X = 99 do hop done", UNKNOWN_NAME),
        ("with a = b do with b = step do a done done", UNKNOWN_NAME),
        ("with a = step, a do a done", RECURSIVE),
        ("with left = step do step done", KEYWORD_AS_NAME),
        ("when D < North do step done", DIRECTION_ORDER),
        ("when X = North do step done", EXPECTED),
        ("when 1 = X do step done", EXPECTED),
        ("turn around, step", EXPECTED),
        ("repeat many times step done", EXPECTED),
        ("step 99999999999999999999", NUMBER),
    ] {
        assert_eq!(problems(&Trajectories, &whole(body)), [code], "{body}");
    }
    assert_eq!(problems(&Trajectories, "step"), [MISSING_FROM]);
    assert_eq!(problems(&Trajectories, ""), [MISSING_FROM]);
    assert_eq!(problems(&Trajectories, "from (0, 0, East) step"), [EXPECTED]);
}

#[test]
fn nesting_has_a_limit_and_flat_chains_have_none() {
    for (opener, closer) in [("(", ")"), ("repeat 1 times ", " done"), ("with a = ", " do a done")]
    {
        let nest = |depth| format!("{}step{}", opener.repeat(depth), closer.repeat(depth));
        assert_eq!(end(&nest(NESTING)), "(1, 0, East)");
        for depth in [NESTING + 1, 50_000] {
            assert_eq!(problems(&Trajectories, &whole(&nest(depth))), [TOO_DEEP]);
        }
    }
    assert_eq!(
        problems(&Trajectories, &whole(&format!("when {}", "not (".repeat(50_000)))),
        [TOO_DEEP]
    );
    assert_eq!(end(&vec!["step"; 50_000].join(",")), "(50000, 0, East)");
    assert!(holds(&("not ".repeat(50_000) + &"X = 0 or ".repeat(50_000) + "X = 3")));
}

#[test]
fn passes_and_calls_are_limited() {
    let text = whole("with a = step do repeat 5 times a done done");
    assert_eq!((fault(&text, 10), fault(&text, 9)), (None, Some("traj-fault-steps")));
    let idle = "repeat 9000000000000000000 times ".repeat(3) + "step 0 done done done";
    assert_eq!(fault(&whole(&idle), u64::MAX), Some("traj-fault-steps"));
    let doubling =
        format!("with a = step do {} a {}", "with a = a, a do ".repeat(99), "done ".repeat(100));
    assert_eq!(fault(&whole(&doubling), 100_000), Some("traj-fault-steps"));
}

#[test]
fn a_coordinate_does_not_wrap() {
    let text = "from (X = 9223372036854775806, Y = 0, D = East) step";
    assert_eq!(end_of(text), "(9223372036854775807, 0, East)");
    assert_eq!(fault(&format!("{text} 2"), 9), Some("traj-fault-edge"));
}

#[test]
fn damaged_programs_are_refused_or_run() {
    survives_mutations(&Trajectories, 400);
}

#[test]
#[ignore = "needs PILS_SPECS"]
fn the_specification_s_examples_print_what_it_shows() {
    let blocks = specification_blocks("trajectories.txt");
    let (programs, outputs): (Vec<_>, Vec<_>) =
        blocks.into_iter().partition(|block| block.contains("(X = "));
    assert_eq!(problems(&Trajectories, &programs[0]), [STRAY_END]);
    assert_eq!(problems(&Trajectories, &fixed(&Trajectories, &programs[0])), [REPEAT_WITHOUT_DONE]);
    // Page breaks cut some outputs in two, and indent them at random.
    let lines = |text: &str| -> Vec<_> {
        text.lines().map(str::trim).filter(|line| !line.is_empty()).map(str::to_owned).collect()
    };
    let ours = [1, 2, 4, 5].map(|index| printed(&Trajectories, &programs[index]));
    assert_eq!(lines(&ours.concat()), lines(&outputs.concat()));
    assert_eq!(printed(&Trajectories, &programs[3]), ours[1]);
}

#[test]
fn a_flood_of_nonsense_is_not_read_to_its_end() {
    let text = whole(&format!("{}(* never seen *)", "zzzz ".repeat(20_000)));
    assert_eq!(problems(&Trajectories, &text), [UNKNOWN_NAME]);
}
