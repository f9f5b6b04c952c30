//! Each rule of the language, with the right result written out.

use super::{FaultKind, TurnResult, assert_agreement, exported};
use crate::language::INPUT_COUNT;
use crate::language::limits::StepLimit;
use crate::nxt::session::{BrickEvent, Session};
use crate::nxt::{ExportSubject, Options};
use crate::testing::strategy;

/// Asserts the result of one turn that starts with these globals. The declarations are on line 1,
/// and the instructions on line 3.
#[track_caller]
pub fn check(declarations: &str, instructions: &str, globals: &[i32], expected: TurnResult) {
    let program = strategy(declarations, &format!("by default do {instructions} done"));
    let input = [&[0; INPUT_COUNT], globals].concat();
    assert_eq!(assert_agreement(&program, &Options::default(), &[input]), [expected]);
}

pub fn gives(output: &[i32]) -> TurnResult {
    TurnResult::Output(output.to_vec())
}

fn listing(declarations: &str, instructions: &str) -> String {
    let program = strategy(declarations, &format!("by default do {instructions} done"));
    exported(&ExportSubject::Stream(program), &Options::default()).listing.text()
}

#[test]
fn integers_wrap_and_divide_toward_zero() {
    let instructions = "set r[0] to a - 1 set r[1] to a / b set r[2] to a % b set r[3] to c / 2
        set r[4] to c % 2 set r[5] to -1 set r[6] to 65536 set r[7] to c * 1073741824";
    let inputs = [i32::MIN, -1, -7];
    let results = [i32::MAX, i32::MIN, 0, -3, -1, -1, 65_536, 1 << 30];
    let declarations = "a as integer; b as integer; c as integer; r as integer[8];";
    check(declarations, instructions, &inputs, gives(&[&[0], &inputs[..], &results].concat()));
}

#[test]
fn literals_are_signed_whatever_else_uses_them() {
    let instructions = "set r[0] to 0 < x set r[1] to 200 > x set r[2] to 40000 / x < 0";
    check("x as integer; r as boolean[3];", instructions, &[-1], gives(&[0, -1, 0, 1, 1]));
}

#[test]
fn operands_are_read_before_later_calls_change_them() {
    let declarations = "x as integer; r as integer[4]; b as boolean;
        bump as function(): integer do set x to x + 1 return x done";
    let instructions = "set r[0] to x + bump() * 10 set r[x] to bump() set r[2] to bump() - bump()
        set b to x = 4 or bump() = 0";
    check(declarations, instructions, &[], gives(&[0, 5, 10, 2, -1, 0, 1]));
}

#[test]
fn each_dimension_has_its_own_bounds() {
    for indexes in [[0, 3], [2, 0], [1, -1], [-1, 3], [0, 65_536]] {
        check(
            "i as integer; j as integer; t as square[2, 3];",
            "set t[i, j] to rock",
            &indexes,
            TurnResult::Fault(FaultKind::Index, 3),
        );
    }
    check("t as boolean[0];", "set t[0] to true", &[], TurnResult::Fault(FaultKind::Index, 3));
}

#[test]
fn a_result_faults_only_when_it_is_used_unset() {
    let declarations =
        "x as integer; f as function(n as integer): integer do if n > 0 then set f to n done done";
    check(declarations, "compute f(0) set x to f(4)", &[], gives(&[0, 4]));
    check(declarations, "set x to f(4) + f(0)", &[], TurnResult::Fault(FaultKind::Unset, 3));
}

#[test]
fn recursion_keeps_each_calls_variables() {
    let declarations = "r as integer[3];
        fib as function(n as integer): integer do
            if n < 2 then set fib to n else set fib to fib(n - 1) + fib(n - 2) done
        done
        ping as function(a as integer, b as integer): integer declare local t as boolean[2]; do
            set t[a % 2] to true
            if a = 0 then set ping to b else set ping to pong(b, a - 1) done
            if t[0] then set ping to ping * 2 done
        done
        pong as function(a as integer, b as integer): integer do skip return ping(b, a) + 1 done";
    check(
        declarations,
        "set r[0] to fib(12) set r[1] to ping(3, 5) set r[2] to pong(1, 0)",
        &[],
        gives(&[0, 144, 25, 3]),
    );
}

#[test]
fn next_leaves_any_depth_and_the_next_turn_starts_afresh() {
    let declarations = "x as integer;
        dive as function(n as integer): integer do if n = 0 then next use soda done return n + dive(n - 1) done
        start as function(): boolean do set x to x + 1 return dive(3000) = 0 done";
    let program =
        strategy(declarations, "when start() do set x to 99 done by default do skip done");
    for file in super::files(&ExportSubject::Stream(program), &Options::default()) {
        let mut session = Session::start(&file, None).unwrap();
        for turn in 0..4 {
            session.queue_input(&[&[0; INPUT_COUNT][..], &[turn]].concat());
            let output = std::iter::repeat_with(|| session.advance().unwrap())
                .find(|event| *event != BrickEvent::Busy);
            assert_eq!(output, Some(BrickEvent::Output(vec![12, turn + 1])));
        }
    }
}

#[test]
fn steps_are_counted_exactly() {
    let declarations = "i as integer; f as function(): void do set i to i + 1 done";
    let program = strategy(declarations, "by default do while i < 3 do compute f() done done");
    for (steps, expected) in [(6, gives(&[0, 3])), (5, TurnResult::Fault(FaultKind::Steps, 3))] {
        let options = Options { steps: StepLimit(steps), ..Options::default() };
        assert_eq!(assert_agreement(&program, &options, &[vec![]]), [expected]);
    }
}

#[test]
fn checks_that_cannot_fail_are_dropped() {
    let declarations = "i as integer; t as integer[9];";
    let walk = |end| {
        format!("set i to 0 while i < {end} do set t[i] to t[8 - i] / (i + 1) set i to i + 1 done")
    };
    assert!(!listing(declarations, &walk(9)).contains("rt_fault_index"));
    assert!(!listing(declarations, &walk(9)).contains("rt_fault_division"));
    assert!(listing(declarations, &walk(10)).contains("rt_fault_index"));
}

#[test]
fn constants_fold_and_unused_functions_go() {
    let text =
        listing("x as integer; idle as function(): void do set x to 1 done", "set x to 6 * 7");
    assert!(text.contains("set g_x, 42") && !text.contains("idle"), "{text}");
}

#[test]
fn temporaries_are_reused() {
    let text = listing("x as integer;", &"set x to x * x + x * life - x / 3\n".repeat(20));
    assert!(text.contains("turn_t2") && !text.contains("turn_t3"), "{text}");
}

#[test]
fn only_recursion_has_a_stack() {
    let function = |value| {
        format!(
            "x as integer; f as function(n as integer): integer do if n > 0 then set f to {value} done done"
        )
    };
    assert!(!listing(&function("n"), "set x to f(f(x))").contains("rt_stack"));
    assert!(listing(&function("n * f(n - 1)"), "set x to f(x)").contains("rt_stack"));
}
