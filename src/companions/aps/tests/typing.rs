//! For each typing rule, a program that it accepts and one that it refuses.

use super::problems;
use crate::companions::aps::codes::*;

macro_rules! rules {
    ($($name:ident: $accepted:literal, $($refused:literal => $code:ident),+;)*) => {$(
        #[test]
        fn $name() {
            assert_eq!(problems($accepted), []);
            $(assert_eq!(problems($refused), [$code], "{}", $refused);)+
        }
    )*};
}

rules! {
    num: "[ECHO -7]", "[CONST b bool 1; ECHO 0]" => TYPE_MISMATCH;
    true_and_false: "[CONST b bool (or true false); ECHO 0]",
        "[ECHO true]" => TYPE_MISMATCH, "[ECHO false]" => TYPE_MISMATCH;
    id: "[CONST x bool true; CONST x int 1; ECHO x]",
        "[ECHO x]" => UNKNOWN_NAME, "[CONST x int 1; CONST x bool true; ECHO x]" => TYPE_MISMATCH;
    primitives: "[IF (and (not (eq 1 2)) (lt (div 4 2) (mul 2 (sub 3 (add 1 1))))) [ECHO 1] [ECHO 0]]",
        "[ECHO (add 1 true)]" => TYPE_MISMATCH, "[CONST b bool (eq true 1); ECHO 0]" => TYPE_MISMATCH,
        "[CONST b bool (or true 0); ECHO 0]" => TYPE_MISMATCH, "[ECHO (add 1 2 3)]" => ARGUMENT_COUNT;
    if_expression: "[ECHO ((if true add sub) 1 2)]",
        "[ECHO (if 1 2 3)]" => TYPE_MISMATCH, "[ECHO (if true 1 false)]" => BRANCHES;
    abs: "[CONST f (int * bool -> int) [x:int, y:bool] x; ECHO 0]",
        "[CONST f (int -> int) [x:bool] 1; ECHO 0]" => TYPE_MISMATCH,
        "[CONST f (int -> int) [x:int] x; ECHO x]" => UNKNOWN_NAME;
    app: "[ECHO (([x:int][y:bool] x 1) true)]",
        "[ECHO (1 2)]" => NOT_A_FUNCTION, "[ECHO ([x:int] x true)]" => TYPE_MISMATCH,
        "[ECHO ([x:int, y:int] x 1)]" => ARGUMENT_COUNT,
        "[PROC p [x:int] [ECHO x]; ECHO (p 1)]" => APPLIES_PROCEDURE;
    constant: "[CONST x int 1; CONST x int (add x 1); ECHO x]",
        "[CONST x int x; ECHO 0]" => UNKNOWN_NAME, "[CONST x int true; ECHO x]" => TYPE_MISMATCH;
    fun: "[FUN f bool [x:int] (lt x 0); FUN f int [x:int] (if (f x) 0 x); ECHO (f 1)]",
        "[FUN f bool [x:int] x; ECHO 0]" => TYPE_MISMATCH, "[FUN f int [x:int] (f x); ECHO 0]" => NEEDS_REC;
    funrec: "[FUN REC f int [x:int] (f x); ECHO 0]",
        "[FUN REC f int [x:int] (f true); ECHO 0]" => TYPE_MISMATCH,
        "[FUN REC f int [f:int] f; ECHO 0]" => TYPE_MISMATCH;
    var: "[VAR x int; VAR b bool; SET x 1; ECHO x]",
        "[VAR f (int -> int); ECHO 0]" => VARIABLE_TYPE, "[VAR v void; ECHO 0]" => VARIABLE_TYPE;
    proc: "[PROC p [x:int, q:(int -> void)] [CALL q x]; ECHO 0]",
        "[PROC p [x:bool] [ECHO x]; ECHO 0]" => TYPE_MISMATCH, "[PROC p [x:int] [CALL p x]; ECHO 0]" => NEEDS_REC;
    procrec: "[PROC REC p [x:int] [CALL p x]; ECHO 0]",
        "[PROC REC p [x:int] [CALL p true]; ECHO 0]" => TYPE_MISMATCH,
        "[PROC REC p [p:int] [ECHO p]; ECHO 0]" => TYPE_MISMATCH;
    echo: "[ECHO 1]", "[ECHO add]" => TYPE_MISMATCH;
    set: "[VAR b bool; SET b true]",
        "[VAR b bool; SET b 1]" => TYPE_MISMATCH, "[SET x 1]" => UNKNOWN_NAME,
        "[CONST x int 1; SET x 2]" => NOT_A_VARIABLE, "[VAR x int; PROC p [x:int] [SET x 1]; ECHO 0]" => NOT_A_VARIABLE;
    if_statement: "[IF true [ECHO 1] [ECHO 2]]",
        "[IF 1 [ECHO 1] [ECHO 2]]" => TYPE_MISMATCH, "[IF true [ECHO 1] [ECHO true]]" => TYPE_MISMATCH;
    while_loop: "[WHILE false [ECHO 1]]",
        "[WHILE 0 [ECHO 1]]" => TYPE_MISMATCH, "[WHILE false [ECHO true]]" => TYPE_MISMATCH;
    call: "[PROC p [x:int, b:bool] [ECHO x]; CONST q (int * bool -> void) p; CALL q 1 true]",
        "[CALL add 1 2]" => NOT_A_PROCEDURE, "[PROC p [x:int] [ECHO x]; CALL p 1 2]" => ARGUMENT_COUNT,
        "[PROC p [x:int] [ECHO x]; CALL p true]" => TYPE_MISMATCH;
    commands_and_blocks: "[CONST x int 1; IF true [CONST x bool true; ECHO 0] [ECHO x]; ECHO x]",
        "[ECHO x; CONST x int 1; ECHO 0]" => UNKNOWN_NAME,
        "[IF true [CONST x int 1; ECHO x] [ECHO 0]; ECHO x]" => UNKNOWN_NAME;
}
