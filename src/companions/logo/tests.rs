use super::Logo;
use super::codes::*;
use crate::companions::codes::{CHARACTER, EXPECTED, MISSPELT, NO_COMMENTS, NUMBER};
use crate::companions::testing::*;
use crate::companions::{Companion, Options, Output};
use crate::diagnostic::Code;
use crate::source::Source;

fn last_state(text: &str) -> String {
    printed(&Logo, text).lines().last().unwrap().to_owned()
}

#[test]
fn the_empty_program_has_the_first_state() {
    assert_eq!(printed(&Logo, "[]"), "90 0 0\n");
    assert_eq!(printed(&Logo, "\n[ \n ]\n"), "90 0 0\n");
}

#[test]
fn each_command_adds_a_state() {
    let states = printed(&Logo, "[MOVE 3; TURN 90; MOVE -4]");
    assert_eq!(states, "90 0 0\n90 0 3\n180 0 3\n180 4 3\n");
}

#[test]
fn a_heading_stays_from_0_to_359() {
    assert_eq!(last_state("[TURN 270]"), "0 0 0");
    assert_eq!(last_state("[TURN -91]"), "359 0 0");
    assert_eq!(last_state("[TURN -9223372036854775808]"), "82 0 0");
}

#[test]
fn coordinates_have_six_decimals_at_most_and_no_minus_zero() {
    assert_eq!(last_state("[TURN -60; MOVE 1]"), "30 0.866025 0.5");
    assert_eq!(last_state("[TURN 135; MOVE 100]"), "225 -70.710678 -70.710678");
    assert_eq!(last_state("[MOVE 7; TURN 120; MOVE 7; TURN 120; MOVE 7]"), "330 0 0");
    assert_eq!(last_state("[TURN 90; MOVE 1000000000000000]"), "180 -1000000000000000 0");
}

#[test]
fn every_heading_moves_by_its_cosine_and_sine() {
    for heading in 0..360_u16 {
        let from = crate::companions::Pose { heading, ..super::turtle::START };
        let to = super::turtle::Command::Move(1).apply(from);
        let (sine, cosine) = f64::from(heading).to_radians().sin_cos();
        assert!((to.x - cosine).hypot(to.y - sine) < 1e-12, "{heading}");
    }
}

#[test]
fn the_first_exercise_keeps_only_positions() {
    let options = Options { positions_only: true, ..Options::default() };
    let run_result = run(&Logo, "[MOVE 2; TURN -90; MOVE 1]", options, &[]);
    assert_eq!(run_result.output.text, "0 0\n0 2\n0 2\n1 2\n");
}

#[test]
fn the_second_exercise_lifts_the_pen() {
    let text = "[PENUP; MOVE 2; PENDOWN]";
    assert_eq!(printed(&Logo, text), "90 0 0\n90 0 0\n90 0 2\n90 0 2\n");
    let program = Logo.check(&Source::in_memory("a", text)).program.unwrap();
    let mut machine = program.start(Options::default());
    let draws = [(); 4].map(|()| {
        machine.step(&mut Output::default());
        machine.pose().unwrap().is_pen_down
    });
    assert_eq!(draws, [true, false, false, true]);
    assert_eq!(machine.tables()[0].rows[1].cells, ["MOVE 2", "90°", "0", "2"]);
}

#[test]
fn any_layout_will_do() {
    assert_eq!(last_state("[MOVE007;TURN-90\n;\n\tMOVE\u{a0}\n2]"), "0 2 7");
}

#[test]
fn a_bare_list_runs_with_a_warning() {
    assert_eq!(problems(&Logo, "MOVE 1\nTURN 2\n"), [BARE_LIST]);
    assert_eq!(last_state("MOVE 1\nTURN 2\n"), "92 0 1");
    assert_eq!(fixed(&Logo, "MOVE 1\nTURN 2\n"), "[ MOVE 1;\nTURN 2 ]\n");
}

#[test]
fn a_slip_gets_one_message_and_a_fix() {
    for (text, code, right) in [
        ("", BRACKETS, "[  ]"),
        ("MOVE 1; TURN 2", BRACKETS, "[ MOVE 1; TURN 2 ]"),
        ("[ MOVE 1", BRACKETS, "[ MOVE 1 ]"),
        ("MOVE 1 ]", BRACKETS, "[ MOVE 1 ]"),
        ("[MOVE 1 TURN 2]", MISSING_SEMICOLON, "[MOVE 1; TURN 2]"),
        ("[MOVE 1, TURN 2]", MISSING_SEMICOLON, "[MOVE 1; TURN 2]"),
        ("[MOVE 1;]", STRAY_SEMICOLON, "[MOVE 1]"),
        ("[MOVE 1;; TURN 2]", STRAY_SEMICOLON, "[MOVE 1; TURN 2]"),
        ("[;]", STRAY_SEMICOLON, "[]"),
        ("[move 1]", MISSPELT, "[MOVE 1]"),
        ("[TRUN 1]", MISSPELT, "[TURN 1]"),
        ("[avance 1]", MISSPELT, "[MOVE 1]"),
        ("[MOVE +1]", CHARACTER, "[MOVE 1]"),
        ("[MOVE 1] # up", NO_COMMENTS, "[MOVE 1] "),
        ("[MOVE \u{2212}1]", Code::TypographicCharacter, "[MOVE -1]"),
    ] {
        assert_eq!(problems(&Logo, text), [code], "{text}");
        assert_eq!(fixed(&Logo, text), right);
    }
}

#[test]
fn other_mistakes_get_one_message() {
    for (text, code) in [
        ("[MOVE]", EXPECTED),
        ("[MOVE far; TURN 1]", EXPECTED),
        ("[MOVE 1 2]", EXPECTED),
        ("[PENUP 1]", EXPECTED),
        ("[] []", EXPECTED),
        ("[JUMP 3; MOVE 1]", UNKNOWN_COMMAND),
        ("[MOVE 1.5]", WHOLE_NUMBER),
        ("[MOVE 9223372036854775808]", NUMBER),
    ] {
        assert_eq!(problems(&Logo, text), [code], "{text}");
    }
}

#[test]
fn long_and_deep_texts_are_no_trouble() {
    assert_eq!(last_state(&format!("[{}TURN 0]", "MOVE 1;".repeat(50_000))), "90 0 50000");
    assert_eq!(problems(&Logo, &"[".repeat(100_000))[0], EXPECTED);
}

#[test]
fn damaged_programs_are_refused_or_run() {
    survives_mutations(&Logo, 200);
}

#[test]
#[ignore = "needs PILS_SPECS"]
fn the_specification_draws_its_square() {
    let mut squares = specification_blocks("logo.txt");
    squares.retain(|block| block.contains("MOVE 50"));
    assert_eq!(squares.len(), 2);
    for square in squares {
        assert_eq!((printed(&Logo, &square).lines().count(), &*last_state(&square)), (8, "0 0 0"));
    }
}
