use super::*;
use crate::companions::aps::codes::UNSET;
use crate::companions::{Companion, Output};
use crate::source::Source;

fn rules(text: &str) -> String {
    run(text).rules.join(" ")
}

#[test]
fn each_step_names_its_rule() {
    assert_eq!(
        rules("[CONST x int (if false 1 (add 2 3)); ECHO (if true x 0)]"),
        "PROG BLOCK DECS FALSE IF0 NUM NUM PRIM CONST STATS TRUE IF1 ID2 ECHO END"
    );
    assert_eq!(
        rules("[VAR b bool; SET b true; WHILE b [SET b false]]"),
        "PROG BLOCK DECS VAR STATS TRUE SET STATS ID1 LOOP1 BLOCK STATS FALSE SET END ID1 LOOP0 END"
    );
    assert_eq!(
        rules("[FUN f int [x:int] x; FUN REC g int [x:int] 1; ECHO (f (g ([y:int] y 0)))]"),
        "PROG BLOCK DECS FUN DECS FUNREC STATS ID2 ID2 ABS NUM APP ID2 APPR NUM APP ID2 ECHO END"
    );
    assert_eq!(
        rules(
            "[PROC p [b:bool] [IF b [ECHO 1] [ECHO 0]]; PROC REC q [n:int] [CALL p false]; CALL q 1]"
        ),
        "PROG BLOCK DECS PROC DECS PROCREC STATS NUM CALLR BLOCK STATS FALSE CALL BLOCK STATS ID2 IF0 \
         BLOCK STATS NUM ECHO END END END END"
    );
}

#[test]
fn the_examples_print_what_they_should() {
    let examples = (&Aps as &dyn Companion).examples();
    let outputs: Vec<_> = examples.iter().map(|example| printed(example.text())).collect();
    assert_eq!(outputs, ["21 1", "3 10 5 16 8 4 2 1", "4 12 24 40"]);
}

#[test]
fn a_closure_keeps_its_names_and_reads_memory_when_it_runs() {
    assert_eq!(printed("[CONST a int 1; FUN f int [x:int] a; CONST a int 2; ECHO (f 0)]"), "1");
    assert_eq!(printed("[VAR a int; SET a 1; FUN f int [x:int] a; SET a 2; ECHO (f 0)]"), "2");
    assert_eq!(printed("[VAR a int; SET a 1; PROC p [x:int] [SET a 5; ECHO x]; CALL p a]"), "1");
}

#[test]
fn a_shadowed_variable_outlives_a_block() {
    let text = "[VAR x int; SET x 1; PROC p [n:int] [ECHO x]; VAR x int; SET x 2;
        IF true [VAR x int; SET x 3; ECHO x] [ECHO 0]; CALL p 0; ECHO x]";
    assert_eq!(printed(text), "3 1 2");
}

#[test]
fn each_call_has_its_own_variables() {
    let text =
        "[PROC REC p [n:int] [VAR x int; SET x n; IF (lt n 3) [CALL p (add n 1)] [ECHO 0]; ECHO x];
        CALL p 1]";
    assert_eq!(printed(text), "0 3 2 1");
}

#[test]
fn primitives_are_values_and_can_be_shadowed() {
    assert_eq!(
        printed("[FUN on int [f:(int*int->int)] (f -7 2); ECHO (on div); ECHO (on sub)]"),
        "-3 -9"
    );
    assert_eq!(printed("[FUN add int [x:int] (add x x); ECHO (add 4)]"), "8");
}

#[test]
fn and_and_or_skip_their_second_operand() {
    let text =
        "[ECHO (if (and false (eq (div 1 0) 0)) 1 0); ECHO (if (or true (eq (div 1 0) 0)) 1 0)]";
    assert_eq!(printed(text), "0 1");
}

#[test]
fn a_fault_names_the_values_and_the_calls() {
    let text = "[FUN f int [n:int]\n(div 7 n);\nECHO (f 0)]";
    assert_eq!(fault(text), "Division by zero: `(div 7 n)` is `(div 7 0)`.");
    let chain = run(text).fault.unwrap().call_stack;
    assert_eq!(chain[0].text(Language::English), "in `f [n = 0]`, called on line 3");
    for overflow in
        ["add 9223372036854775807 1", "div -9223372036854775808 -1", "sub -2 9223372036854775807"]
    {
        assert!(fault(&format!("[ECHO ({overflow})]")).starts_with("Overflow"));
    }
}

#[test]
fn an_unset_variable_reads_as_zero_with_one_warning() {
    let never = "[VAR x int; ECHO x; ECHO x]";
    assert_eq!((problems(never), run(never).output.warnings.len()), (vec![UNSET], 0));
    let late = "[VAR i int; SET i 0; WHILE (lt i 2) [VAR x int; ECHO x; SET x 7; SET i (add i 1)]]";
    assert_eq!((problems(late), run(late).output.warnings.len()), (vec![], 1));
    assert_eq!(printed(late), "0 0");
}

#[test]
fn the_tables_show_rho_and_sigma() {
    let text =
        "[VAR x int; CONST y int 2; PROC p [y:bool] [VAR z bool; SET x 5; ECHO 0]; CALL p true]";
    let program = Aps.check(&Source::in_memory("test", text)).program.unwrap();
    let mut machine = program.start(Options::default());
    while machine.rule().schema.name != "ECHO" {
        machine.step(&mut Output::default());
    }
    let rows = |table: usize| -> Vec<_> {
        let rows = machine.tables().remove(table).rows.into_iter();
        rows.map(|row| row.cells.join(" ") + if row.is_dimmed { "?" } else { "" }).collect()
    };
    assert_eq!(rows(0), ["z bool inA(a2)", "y bool true", "y int 2?", "x int inA(a1)"]);
    assert_eq!(rows(1), ["a2 z any", "a1 x 5"]);
    assert_eq!(rows(2), ["ECHO ECHO 0 0", "CALL CALL p true y = true"]);
}

#[test]
fn the_derivation_shows_each_waiting_rule_with_its_values() {
    let text = "[FUN REC f int [a:int, b:int, c:int] (if (and true (lt a 9)) a b);
        WHILE true [ECHO (add 1 (f 2 (f 3 4 5) 6))]]";
    let program = Aps.check(&Source::in_memory("test", text)).program.unwrap();
    let mut machine = program.start(Options::default());
    while machine.rule().schema.name != "PRIM" {
        machine.step(&mut Output::default());
    }
    let rows = machine.tables().remove(2).rows;
    assert_eq!(
        Vec::from_iter(rows.iter().map(|row| row.cells.join("|"))),
        [
            "PRIM|(lt a 9)|3, 9",
            "PRIM|(and true (lt a 9))|true",
            "IF?|(if (and true (lt a 9)) a b)|",
            "APPR|(f 3 4 5)|a = 3, b = 4, c = 5",
            "APPR|(f 2 (f 3 4 5) 6)|2",
            "PRIM|(add 1 (f 2 (f 3 4 5) 6))|1",
            "ECHO|ECHO (add 1 (f 2 (f 3 4 5) 6))|",
            "LOOP1|WHILE true|",
        ]
    );
}

#[test]
fn each_name_tells_its_type() {
    let text = "[FUN f bool [x:int] (lt x 0); CONST x bool (f 1); ECHO x]";
    let told = |offset| testing::hover_text(&Aps, text, offset);
    assert_eq!(told(5).unwrap(), "Here `f` has type `(int -> bool)`.");
    assert_eq!(told(24).unwrap(), "Here `x` has type `int`.");
    assert_eq!(told(text.len() - 2).unwrap(), "Here `x` has type `bool`.");
    assert_eq!(told(1), None);
}

#[test]
fn applying_a_procedure_is_well_typed_but_has_no_value() {
    let start = "[PROC p [x:int] [ECHO x]; FUN f void [q:(int -> void)] (q 1);";
    assert_eq!(printed(&format!("{start} ECHO 2]")), "2");
    for last in ["CALL f p]", "CONST v void (f p); ECHO 2]"] {
        assert!(fault(&format!("{start} {last}")).starts_with("`p` is a procedure"));
    }
}
