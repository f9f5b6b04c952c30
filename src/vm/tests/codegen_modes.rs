//! Tests that fused code gives what fine code does, also where it runs out of registers.

use super::run;
use crate::language::limits::StepLimit;
use crate::testing::{SeededRng, generator, program};
use crate::vm::op::{quotient, reciprocal};
use crate::vm::{Bytecode, CodegenMode, FaultKind, Halt, Machine, Observer, stream};

struct Stepper;

impl Observer for Stepper {}

/// Asserts that a turn gives the same in both modes, and returns the fused machine.
#[track_caller]
pub fn assert_agree(start: &Machine) -> Machine {
    let mut fused = start.clone();
    let mut fine = start.clone();
    let halt = fused.decide().map_or_else(Halt::Faulted, Halt::Decided);
    let text = start.program().source.text();
    assert_eq!(halt, fine.run(&mut Stepper), "{text}");
    let seen = |machine: &Machine| {
        let place = (machine.clause(), machine.span(machine.pc()));
        (place, machine.steps(), machine.globals().to_vec())
    };
    assert_eq!(seen(&fused), seen(&fine), "{text}");
    fused
}

#[test]
fn generated_programs_agree_turn_after_turn_under_any_limit() {
    assert!(agree_on_generated(generator::program) > 0);
}

#[test]
fn so_do_those_whose_calls_are_inlined() {
    assert!(agree_on_generated(generator::program_with_leaves) > 500);
}

/// Asserts that both modes agree on generated programs, and returns how many calls were inlined.
fn agree_on_generated(generate: fn(u64) -> String) -> usize {
    let mut inlined = 0;
    for seed in 0..500 {
        let mut text = generate(seed);
        if seed % 10 == 0 {
            text = text.replacen("retain", "retain far as boolean[66000];", 1);
        }
        let code = Bytecode::new(program(&text));
        let mut rng = SeededRng::new(seed);
        let limit = StepLimit(rng.pick(&[0, 1, 2, 5, 17, 5_000, 5_000, 5_000]));
        let mut machine = Machine::new(code.clone(), limit);
        for _ in 0..3 {
            if stream::load(&mut machine, &rng.input(&code.program)).is_ok() {
                machine = assert_agree(&machine);
            }
        }
        inlined += code.listing(CodegenMode::Fused).inlined.len();
    }
    inlined
}

#[test]
fn an_inlined_call_counts_against_the_limit_on_depth() {
    let functions =
        "v as integer; leaf as function(n as integer): integer do set leaf to n + 1 done
        down as function(n as integer): void do
            if n = 0 then set v to leaf(v) else compute down(n - 1) done done";
    assert_eq!(run(functions, "compute down(99998)").unwrap(), [0, 1]);
    assert_eq!(run(functions, "compute down(99999)").unwrap_err().kind, FaultKind::Depth);
}

#[test]
fn a_new_machine_finds_nothing_of_the_last_one() {
    let declarations = "v as integer; f as function(): void declare local a as integer[500]; do
        set v to v + a[400] + 1 set a[400] to 7 next move east done";
    for _ in 0..3 {
        assert_eq!(run(declarations, "compute f()").unwrap(), [2, 1]);
    }
}

#[test]
fn dividing_by_a_reciprocal_is_exact() {
    let mut rng = SeededRng::new(1);
    let powers = (0..31).flat_map(|bit| [(1 << bit) - 1, 1 << bit, (1 << bit) + 1]);
    for divisor in (1..300).chain(powers.skip(1)).chain([1_000_003, i32::MAX]) {
        let (factor, shift) = reciprocal(divisor);
        let multiples = [0, divisor, i32::MAX / divisor * divisor, i32::MIN / divisor * divisor];
        let edges = multiples.into_iter().flat_map(|at| [-1, 0, 1].map(|by| at.wrapping_add(by)));
        let others = (0..50).map(|_| rng.below(usize::MAX) as i32);
        for dividend in edges.chain(others).chain([i32::MIN, i32::MAX]) {
            assert_eq!(quotient(dividend, factor, shift), dividend / divisor, "{divisor}");
        }
    }
}

#[test]
fn a_remainder_by_a_power_of_two_has_the_sign_of_its_dividend() {
    for dividend in [i32::MIN, -9, -8, -1, 0, 7, 8, i32::MAX] {
        for divisor in [1, 2, 8, 1 << 30] {
            let instructions = format!("set v to {dividend} set v to v % {divisor}");
            assert_eq!(run("v as integer;", &instructions).unwrap(), [0, dividend % divisor]);
        }
    }
}

#[test]
fn a_global_that_was_read_keeps_its_value_through_a_call() {
    let bump =
        "g as integer; a as integer[3]; f as function(): integer do set g to g + 1 return 10 done";
    let instructions = "set g to g + f() set g to g - 9 + f() - 10 set a[g] to f()";
    assert_eq!(run(bump, instructions).unwrap(), [0, 2, 0, 10, 0]);
}

#[test]
fn a_global_that_is_set_then_returned_is_still_set() {
    let copy = "g as integer; f as function(n as integer): integer do set g to n return g done";
    assert_eq!(run(copy, "compute f(7)").unwrap(), [0, 7]);
}

#[test]
fn a_side_of_a_condition_that_decides_nothing_still_faults() {
    for condition in
        ["v > 0 and a[v - 1] = 0", "v = 0 or 1 / v = 0", "not v = 0 or true or a[3] = 0"]
    {
        let tested = format!("if {condition} then skip done");
        assert!(run("v as integer; a as integer[3];", &tested).is_err(), "{condition}");
    }
}

fn list(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

#[test]
fn calls_of_any_width_keep_their_arguments_and_their_callers_locals() {
    for count in [1, 3, 4, 9, 55, 70, 70_000] {
        let parameters = list(count, ", ", |n| format!("p{n} as integer"));
        let last = count - 1;
        let passed = list(count, ", ", |n| format!("p{n} - 1"));
        let function = format!(
            "v as integer; f as function({parameters}): integer do
                if p0 > 0 then set f to f({passed}) + p{last} else set f to 6 / (v - p{last} + {last} - 1) done done"
        );
        let call = format!("f({})", list(count, ", ", |n| (n + 2).to_string()));
        let sum = 2 * last as i32 + 3 - 6;
        assert_eq!(run(&function, &format!("set v to {call}")).unwrap(), [0, sum], "{count}");
        let fault = run(&function, &format!("set v to 1 compute {call}")).unwrap_err();
        assert!(fault.calls[2].0.ends_with(&format!("p{last} = {})", last + 2)), "{count}");
    }
}

#[test]
fn there_can_be_more_locals_constants_and_far_globals_than_registers() {
    let locals = list(90, " ", |n| format!("l{n} as integer;"));
    let far = list(200, " ", |n| format!("g{n} as integer;"));
    let sets = list(90, " ", |n| format!("set l{n} to l{n} + {n}"));
    let sum = list(90, " + ", |n| format!("l{n}"));
    let declarations = format!(
        "v as integer; big as boolean[70000]; {far} f as function(): integer declare local {locals} do {sets} return {sum} done"
    );
    let constants = list(5_000, " ", |n| format!("set v to v + {n} if v = {n}9 then skip done"));
    let globals = list(200, " ", |n| format!("set g{n} to v + g{n} + f()"));
    let output = run(&declarations, &format!("{constants} {globals}")).unwrap();
    assert_eq!(output[70_002..], [12_497_500 + 4_005; 200]);
}

#[test]
fn operands_that_wait_count_against_the_limit_on_memory() {
    let nested = format!("{}f(){}", "v + (".repeat(200), ")".repeat(200));
    let endless = format!("v as integer; f as function(): integer do set f to {nested} done");
    let code = Bytecode::new(crate::testing::strategy(&endless, "by default do compute f() done"));
    assert_eq!(code.listing(CodegenMode::Fused).mode, CodegenMode::Fine);
    let fault = Machine::new(code, StepLimit::default()).decide().unwrap_err();
    assert_eq!(fault.kind, FaultKind::Memory);
}
