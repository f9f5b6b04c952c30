use super::*;
use crate::companions::codes::TOO_DEEP;
use crate::language::limits::{NESTING, STACK_BYTES, StepLimit};

#[test]
fn nesting_has_a_limit() {
    let shapes = [
        |n| format!("[ECHO {}1{}]", "(add 1 ".repeat(n), ")".repeat(n)),
        |n| format!("[{}ECHO 1{}]", "WHILE false [".repeat(n), "]".repeat(n)),
        |n| {
            format!(
                "[CONST f {}int{} {}1; ECHO 1]",
                "(int -> ".repeat(n),
                ")".repeat(n),
                "[x:int]".repeat(n)
            )
        },
    ];
    let test = move || {
        for shape in shapes {
            assert_eq!(run(&shape(NESTING)).fault, None);
            assert_eq!(problems(&shape(NESTING + 1)), [TOO_DEEP]);
            assert_eq!(problems(&shape(100_000)), [TOO_DEEP]);
        }
    };
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_long_program_has_no_limit() {
    let text = format!(
        "[CONST a int 1; CONST x int 0; {} ECHO x]",
        "CONST x int (add x a);".repeat(30_000)
    );
    assert_eq!(printed(&text), "30000");
}

#[test]
fn calls_go_as_deep_as_the_limit() {
    let text =
        |n| format!("[FUN REC f int [n:int] (if (eq n 1) 1 (add 1 (f (sub n 1)))); ECHO (f {n})]");
    assert_eq!(printed(&text(100_000)), "100000");
    assert!(fault(&text(100_001)).contains("100000 calls"));
    assert!(fault("[PROC REC p [n:int] [VAR x int; CALL p n]; CALL p 0]").contains("100000 calls"));
}

#[test]
fn passes_and_calls_are_counted() {
    let text = "[FUN f int [n:int] (add n 1); VAR i int; SET i 0; WHILE (lt i 5) [SET i (f i)]]";
    let ends = |limit| {
        let options = Options { steps: StepLimit(limit), ..Options::default() };
        testing::run(&Aps, text, options, &[]).fault.is_none()
    };
    assert!(ends(10) && !ends(9));
}

#[test]
fn a_long_chain_of_closures_lives_through_collections() {
    let text = "[FUN REC wrap (int -> int) [n:int, f:(int -> int)]
            (if (eq n 0) [x:int] (f (add x 1)) (wrap (sub n 1) (wrap (sub n 1) f)));
        ECHO ((wrap 15 [x:int] x) 0)]";
    assert_eq!(printed(text), "32768");
}
