//! Programs at the edge of what the brick can hold, and past it.

use super::language::{check, gives};
use super::{FaultKind, TurnResult, files, on_brick};
use crate::i18n::Language;
use crate::language::INPUT_COUNT;
use crate::nxt::{ExportSubject, Options, export};
use crate::testing::strategy;

fn subject(declarations: &str, instructions: &str) -> ExportSubject {
    ExportSubject::Stream(strategy(declarations, &format!("by default do {instructions} done")))
}

fn refusal(declarations: &str, instructions: &str) -> String {
    export(&subject(declarations, instructions), &Options::default())
        .unwrap_err()
        .text(Language::English)
}

#[test]
fn jumps_reach_across_the_whole_code() {
    let long = "set x to x * 3 + y\n".repeat(6000);
    let instructions = format!("while i < 2 do if 8 / y > 0 then {long} done set i to i + 1 done");
    let declarations = "y as integer; x as integer; i as integer;";
    let x = (0..12_000).fold(0_i32, |x, _| x.wrapping_mul(3).wrapping_add(1));
    check(declarations, &instructions, &[1], gives(&[0, 1, x, 2]));
    check(declarations, &instructions, &[9], gives(&[0, 9, 0, 2]));
    check(declarations, &instructions, &[0], TurnResult::Fault(FaultKind::Division, 3));
}

#[test]
fn there_may_be_more_functions_than_clumps() {
    let function = |n: usize| {
        format!(
            "f{n} as function(a as integer): integer do skip return f{}(a + 1) + 1 done ",
            n + 1
        )
    };
    let chain: String = (0..400).map(function).collect();
    let declarations = format!(
        "x as integer; {chain} f400 as function(a as integer): integer do if a > 2000 then next move west done return a done"
    );
    check(&declarations, "set x to f0(0) + f1(0) set x to f0(5000)", &[], gives(&[4, 1598]));
}

#[test]
fn a_flat_expression_has_no_limit_of_its_own() {
    let ones = " + 1".repeat(30_000);
    check("x as integer;", &format!("set x to x{ones}"), &[5], gives(&[0, 30_005]));
    let tests = " or x = 4".repeat(1000);
    check(
        "x as integer; b as boolean;",
        &format!("set b to x = 5{tests}"),
        &[5],
        gives(&[0, 5, 1]),
    );
}

#[test]
fn recursion_goes_as_deep_as_memory_allows() {
    let declarations = "x as integer; sum as function(n as integer): integer do \
        if n = 0 then set sum to 0 else set sum to n + sum(n - 1) done done";
    check(declarations, "set x to sum(x)", &[7000], gives(&[0, 7000 * 7001 / 2]));
    for file in files(&subject(declarations, "set x to sum(x)"), &Options::default()) {
        assert_eq!(
            on_brick(&file, &[&[0; INPUT_COUNT][..], &[9000]].concat()),
            TurnResult::Fault(FaultKind::Stack, 1)
        );
    }
}

#[test]
fn recursion_that_saves_nothing_meets_the_simulators_own_limits() {
    let down = |locals| {
        format!(
            "x as integer; down as function(): void {locals} do set x to x - 1 if x > 0 then compute down() done done"
        )
    };
    check(&down(""), "compute down()", &[100_000], gives(&[0, 0]));
    check(&down(""), "compute down()", &[100_001], TurnResult::Fault(FaultKind::Depth, 1));
    let wasteful = down("declare local unused as integer[1000, 1000];");
    check(&wasteful, "compute down()", &[3], gives(&[0, 0]));
    check(&wasteful, "compute down()", &[16], TurnResult::Fault(FaultKind::Cells, 1));
}

#[test]
fn the_largest_program_that_is_accepted_runs() {
    let subject =
        |size: usize| subject(&format!("t as integer[{size}];"), "set t[0] to t[life] / t[1]");
    let sizes: Vec<usize> = (0..9000).collect();
    let largest =
        sizes[2..].partition_point(|&size| export(&subject(size), &Options::default()).is_ok()) + 1;
    assert!(largest > 7400, "{largest}");
    let input = [vec![0; INPUT_COUNT], vec![i32::MIN; largest]].concat();
    for file in files(&subject(largest), &Options::default()) {
        assert_eq!(on_brick(&file, &input), gives(&[&[0, 1], &input[INPUT_COUNT + 1..]].concat()));
    }
}

#[test]
fn too_much_memory_is_refused_by_name() {
    let text = refusal("small as boolean[9]; huge as integer[100, 100];", "skip");
    assert!(
        text.contains("32768")
            && text.contains("`huge as integer[100, 100]`: 40000 bytes\n  `small"),
        "{text}"
    );
    // 65,537 elements would be one, to the firmware.
    assert!(refusal("t as boolean[65537];", "skip").contains("65537 bytes"));
}

#[test]
fn too_much_code_is_refused() {
    assert!(
        refusal("x as integer;", &format!("set x to x{}", " * x".repeat(17_000))).contains("65535")
    );
    assert!(
        refusal("x as integer;", &format!("set x to x{}", " * x".repeat(210_000)))
            .contains("far more")
    );
}
