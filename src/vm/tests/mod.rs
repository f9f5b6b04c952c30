//! The rulings of `docs/language.md` on running.

mod codegen_modes;

use super::*;
use crate::i18n::Language;
use crate::language::limits::StepLimit;
use crate::testing::{program, strategy};

fn turn_on(
    declarations: &str,
    clauses: &str,
    input: &[i32],
    limit: StepLimit,
) -> Result<Vec<i32>, Box<Fault>> {
    let mut machine = Machine::new(Bytecode::new(strategy(declarations, clauses)), limit);
    stream::load(&mut machine, input).unwrap();
    codegen_modes::assert_agree(&machine);
    let decision = machine.decide()?;
    Ok(stream::output(&machine, decision).collect())
}

fn run(declarations: &str, instructions: &str) -> Result<Vec<i32>, Box<Fault>> {
    turn_on(declarations, &format!("by default do {instructions} done"), &[], StepLimit(200_000))
}

#[track_caller]
fn value(ty: &str, expression: &str) -> i32 {
    run(&format!("v as {ty};"), &format!("set v to {expression}")).unwrap()[1]
}

#[track_caller]
fn fault(declarations: &str, instructions: &str) -> String {
    run(declarations, instructions).unwrap_err().message().text(Language::English)
}

/// `note(d)` appends a digit to `log`, and gives it back.
const NOTE: &str = "log as integer; note as function(d as integer): integer do set log to 10 * log + d return d done";

#[test]
fn integers_wrap_and_divide_toward_zero() {
    for (expression, expected) in [
        ("2147483647 + 1", i32::MIN),
        ("-2147483648 / -1", i32::MIN),
        ("-2147483648 % -1", 0),
        ("65536 * 65537", 65536),
        ("-7 / 2", -3),
        ("-7 % 2", -1),
        ("7 % -2", 1),
        ("10 - 3 - 2 * 2", 3),
    ] {
        assert_eq!(value("integer", expression), expected, "{expression}");
    }
}

#[test]
fn not_takes_all_to_its_right_and_and_is_no_tighter_than_or() {
    assert_eq!(value("boolean", "true and not false or true"), 0);
    assert_eq!(value("boolean", "true or true and false"), 0);
    assert_eq!(value("boolean", "not 1 = 2 and false"), 1);
    assert_eq!(value("boolean", "1 < 2 = true"), 1);
}

#[test]
fn everything_is_evaluated_left_to_right() {
    let declarations = format!(
        "{NOTE} g as integer[3, 3]; two as function(a as integer, b as integer): integer do skip return a - b done"
    );
    let instructions =
        "set g[note(1), note(2)] to two(note(5), note(3)) compute note(0) = 1 and note(7) = 7";
    assert_eq!(run(&declarations, instructions).unwrap(), [0, 125307, 0, 0, 0, 0, 0, 2, 0, 0, 0]);
}

#[test]
fn set_checks_its_bounds_before_it_evaluates_its_value() {
    let stop = "a as integer[1]; stop as function(): integer do next move east done";
    assert!(fault(stop, "set a[1] to stop()").starts_with("`a[1]` does not exist"));
    assert_eq!(run(stop, "set a[0] to 1 + stop() set a[0] to 9").unwrap(), [2, 0]);
}

#[test]
fn a_false_guard_keeps_its_side_effects_and_next_ends_the_turn_in_a_guard() {
    let declarations = format!("{NOTE} stop as function(): boolean do next use soda done");
    let clauses = "when note(1) = 0 do skip done when note(2) = 2 and stop() do next move east done by default do compute note(3) done";
    assert_eq!(turn_on(&declarations, clauses, &[], StepLimit::default()).unwrap(), [12, 12]);
}

#[test]
fn each_dimension_has_its_own_bounds() {
    assert!(fault("g as integer[3, 3];", "compute g[0, 3]").contains("`g[0, 3]`"));
    assert!(fault("", "compute nearby[-1, 8]").contains("`nearby[-1, 8]`"));
}

#[test]
fn an_unset_result_faults_only_when_it_is_used() {
    let unset = "v as integer; f as function(): integer do skip done g as function(): integer do set g to g + 1 done";
    assert_eq!(run(unset, "compute f() compute (f())").unwrap(), [0, 0]);
    assert!(fault(unset, "set v to f()").contains("`f`"));
    assert!(fault(unset, "compute g()").contains("`g`"));
}

#[test]
fn a_fault_names_its_values_and_its_calls() {
    let fault = run(
        "f as function(n as integer): integer do skip\nreturn 6 / n + f(n - 1) done",
        "compute f(2)",
    )
    .unwrap_err();
    assert_eq!(fault.message().text(Language::English), "Division by zero: `6 / n` is 6 / 0.");
    let chain: Vec<_> = fault.backtrace().iter().map(|call| call.text(Language::English)).collect();
    assert_eq!(
        chain,
        [
            "in `f(n = 0)`, called on line 2",
            "in `f(n = 1)`, called on line 2",
            "in `f(n = 2)`, called on line 4"
        ]
    );
}

#[test]
fn the_limits_are_exact() {
    let deep = "f as function(n as integer): void do if n > 1 then compute f(n - 1) done done";
    assert!(run(deep, "compute f(100000)").is_ok());
    assert_eq!(run(deep, "compute f(100001)").unwrap_err().kind, FaultKind::Depth);
    let count = |limit| {
        turn_on(
            NOTE,
            "by default do while log < 1000 do compute note(1) done done",
            &[],
            StepLimit(limit),
        )
    };
    assert!(count(8).is_ok());
    assert_eq!(count(7).unwrap_err().kind, FaultKind::Steps(StepLimit(7)));
    let wide = "f as function(): void declare local a as integer[3000, 3000]; do compute f() done";
    assert_eq!(run(wide, "compute f()").unwrap_err().kind, FaultKind::Memory);
}

#[test]
fn locals_start_at_zero_on_every_call_however_large_their_frame() {
    for (size, writes) in [(4, 4), (4000, 4), (4000, 4000)] {
        let declarations = format!(
            "sum as integer; f as function(p as integer): integer declare local a as integer[{size}]; i as integer; do
                while i < {writes} do set sum to sum + a[i] set a[i] to p set i to i + 1 done return p done
            g as function(): void declare local b as integer[{size}]; i as integer; do
                while i < {size} do set sum to sum + b[i] set i to i + 1 done done"
        );
        assert_eq!(
            run(&declarations, "compute f(7) compute f(7) compute g()").unwrap(),
            [0, 0],
            "{size} {writes}"
        );
    }
}

#[test]
fn the_stream_holds_the_inputs_then_the_globals_in_order() {
    let mut input: Vec<_> =
        [1, 2, 3, 4, 5, 6, 7, 8, 9].into_iter().chain([0; 89]).chain([10, 20, 30, 40]).collect();
    input[14] = 1;
    input[17 + 9 + 2] = 16;
    let clauses = "when graal is east and nearby[1, 2] = bonus do set g[1, 0] to g[0, 1] + latitude * life - ammo count done by default do skip done";
    assert_eq!(
        turn_on("g as integer[2, 2]; b as boolean;", clauses, &input, StepLimit::default())
            .unwrap(),
        [0, 10, 20, 23, 40, 0]
    );
}

#[test]
fn a_world_runs_its_setup_and_its_implied_arena_comes_last() {
    let world = program(
        "declare and retain x as integer; set x to 4 by default do set arena[0, 1] to graal done",
    );
    let mut machine = Machine::new(Bytecode::new(world), StepLimit::default());
    machine.decide().unwrap();
    assert_eq!((&machine.globals()[..3], machine.globals().len()), (&[4, 0, 11][..], 82));
}

#[test]
fn a_stream_is_read_however_it_was_typed() {
    let read = |bytes: &[u8]| stream::read(bytes, 3).map_err(|error| format!("{error:?}"));
    assert_eq!(read(b"\xef\xbb\xbf1,-2,\r\n+3 junk"), Ok(vec![1, -2, 3]));
    assert_eq!(read(b"\xff\xfe1\0 \x002\0"), Ok(vec![1, 2]));
    assert_eq!(read("1\u{a0}2".as_bytes()), Ok(vec![1, 2]));
    assert!(read(&[[b'0'; 80], [b'7'; 80]].concat()[..81]).is_err());
    assert!(read(b"1 2147483648").unwrap_err().contains("Number(2)"));
    assert!(stream::read(std::io::BufReader::new(std::io::repeat(b'7')), 3).is_err());
    assert!(stream::read(std::io::BufReader::new(std::io::repeat(0)), 3).is_err());
}
