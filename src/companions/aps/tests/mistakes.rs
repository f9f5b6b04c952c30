use super::*;
use crate::companions::aps::codes::{self, *};
use crate::companions::codes::{EXPECTED, MISSPELT, NUMBER};
use crate::help::{self, ExampleKind};

#[test]
fn each_code_has_a_page_whose_examples_are_wrong_and_right() {
    for code in codes::ALL {
        let page = help::page(code.name()).unwrap_or_else(|| panic!("{}", code.name()));
        assert_eq!(problems(&page.example(ExampleKind::Wrong).text), [*code], "{}", page.code);
        assert_eq!(problems(&page.example(ExampleKind::Right).text), [], "{}", page.code);
    }
}

#[test]
fn one_mistake_makes_one_error_whose_fix_repairs_it() {
    for (text, code) in [
        ("[ECHO 1 ECHO 2]", MISSING_SEMICOLON),
        ("[ECHO 1; ECHO 2;]", STRAY_SEMICOLON),
        ("[ECHO (add 1 2; ECHO 3]", UNCLOSED),
        ("[IF (lt 1 2 [ECHO 1] [ECHO 2]; ECHO 3]", UNCLOSED),
        ("[ECHO 1", UNCLOSED),
        ("[ECHO (add 1 2)); ECHO 3]", EXPECTED),
        ("[ECHO 1]]", PROGRAM),
        ("[echo 1; ECHO 2]", MISSPELT),
        ("[FUN rec f int [x:int] (f x); ECHO 2]", MISSPELT),
        ("[VAR x Int; SET x 1]", MISSPELT),
        ("[VAR x : int; SET x 1]", EXPECTED),
        ("[VAR x int; SET x = 1]", EXPECTED),
        ("[FUN f int [x int, y:int] x; ECHO 2]", EXPECTED),
        ("[IF true [ECHO 1] ELSE [ECHO 2]]", EXPECTED),
        ("[if true [ECHO 1] [ECHO 2]]", TWO_IFS),
        ("[ECHO (+ 1 2)]", OPERATOR),
        ("[ECHO (add 1, 2)]", EXPECTED),
        ("[ECHO add 1 (mul 2 3)]", MISSING_PARENTHESES),
        ("[WHILE lt 1 0 [ECHO 1]; ECHO 2]", MISSING_PARENTHESES),
        ("[CONST f int * int -> int add; ECHO 2]", MISSING_PARENTHESES),
        ("[ECHO (add (1) 2)]", NO_ARGUMENTS),
        ("[CONST total int 1; ECHO totl]", UNKNOWN_NAME),
        ("[PROC p [x:int] [CALL p x]; ECHO 1]", NEEDS_REC),
    ] {
        assert_eq!(problems(text), [code], "{text}");
        assert_eq!(problems(&testing::fixed(&Aps, text)), [], "{text}");
    }
}

#[test]
fn other_mistakes_make_one_error_too() {
    for (text, code) in [
        ("", PROGRAM),
        ("[]", EXPECTED),
        ("[IF true [] [ECHO 1]; ECHO 2]", EXPECTED),
        ("[ECHO 9223372036854775808]", NUMBER),
        ("[CONST x int 1;]", LAST_COMMAND),
        ("[PROC p [] [ECHO 1; ECHO 2]; ECHO 3]", NO_ARGUMENTS),
        ("[PROC p [x:int [ECHO 1; ECHO 2]; ECHO 3]", EXPECTED),
        ("[PROC p [x:int] [ECHO x]; CALL p]", NO_ARGUMENTS),
        ("[FUN f [x:int] x; ECHO (f 1)]", EXPECTED),
        ("[WHILE true ECHO 1]; ECHO 2]", EXPECTED),
        ("[ECHO f(1)]", MISSING_PARENTHESES),
        ("[ECHO (if true 1)]", EXPECTED),
        ("[VAR _x int; ECHO 1]", EXPECTED),
        ("[VAR int; ECHO 1]", EXPECTED),
        ("[FUN f int [x:int] [ECHO x]; ECHO 1]", EXPECTED),
        ("[FUN f int [x:int] [RETURN x]; ECHO 1]", LATER_LEVEL),
        ("[FUN f int [b:bool] [IF b [RETURN 1] [RETURN 0]]; ECHO 1]", LATER_LEVEL),
        ("[CONST a (vec int) (alloc 3); SET (nth a 0) 1]", LATER_LEVEL),
        ("[PROC p [var:int, var x:int] [SET x 1]; CALL p 1 (adr y)]", LATER_LEVEL),
    ] {
        assert_eq!(problems(text), [code], "{text}");
    }
}

#[test]
fn each_command_has_its_own_error() {
    assert_eq!(
        problems("[ECHO (+ 1 2); IF true [ECHO] [ECHO 1]; VAR 3]"),
        [OPERATOR, EXPECTED, EXPECTED]
    );
    assert_eq!(problems("[CONST x int y; ECHO (add x true)]"), [UNKNOWN_NAME, TYPE_MISMATCH]);
}

#[test]
fn damaged_programs_are_refused_or_run() {
    testing::survives_mutations(&Aps, 400);
}
