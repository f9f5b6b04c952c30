//! For each typing rule, a program that it accepts and one that it refuses. `c` is any `Booleen`.

use super::{French, problems};
use crate::companions::french::codes::*;
use crate::companions::{Companion, testing};
use crate::source::Source;

/// Builds a test program from a text in which `;` stands for a line's end.
fn program(text: &str) -> String {
    format!("c = 1 < 2\n{}", text.replace("; ", "\n"))
}

macro_rules! rules {
    ($($name:ident: $accepted:literal, $($refused:literal => $code:ident),+;)*) => {$(
        #[test]
        fn $name() {
            assert_eq!(problems(&program($accepted)), []);
            $(assert_eq!(problems(&program($refused)), [$code], "{}", $refused);)+
        }
    )*};
}

rules! {
    literals: "f = fn(a: Unit, b: Vrai, c: Faux, d: Entier, e: Flottant, g: Chaine) {}; f(unit, vrai, faux, 1, ., \"\")",
        "fn(b: Vrai) {}(faux)" => ARGUMENT_TYPE, "fn(x: Flottant) {}(1)" => ARGUMENT_TYPE;
    assignment: "x = 1; x = \"a\"; x += \"b\"",
        "x = 1; x = \"a\"; x += 1" => OPERANDS, "x = x" => UNKNOWN_NAME;
    arithmetic: "x = 1 + 2 * 3 % 4; y = 1. / 2. - .5",
        "x = 1 + 2." => MIXED_NUMBERS, "x = vrai * 2" => OPERANDS, "x = \"a\" - \"b\"" => OPERANDS,
        "f = fn(n: Nombre) { n *= n }" => MIXED_NUMBERS;
    signs: "f = fn(n: Nombre) -> Nombre { retour -+n }; x = -1 + 2",
        "x = -c" => OPERANDS, "x = +\"a\"" => OPERANDS;
    updates: "x = 1; x++; x %= 2; y = 1.; y--; y /= 2.",
        "c++" => OPERANDS, "x = 1; x += 1." => MIXED_NUMBERS, "x++" => UNKNOWN_NAME;
    comparisons: "x = 1 <= 2 et 1. > 2. ou \"a\" < \"b\"", "x = 1 < 2." => MIXED_NUMBERS, "x = c < c" => OPERANDS;
    equality: "x = 1; si c { x = unit }; y = x == unit ou vrai <> faux",
        "x = 1 == 1." => MIXED_NUMBERS, "x = 1 == \"1\"" => NEVER_EQUAL;
    lazy_operators: "fn(a: Vrai, b: Faux) {}(c ou vrai, c et faux); x = faux et inconnu",
        "x = c et 1" => CONDITION, "x = 0 ou c" => CONDITION, "fn(a: Vrai) {}(c et vrai)" => ARGUMENT_TYPE;
    conditions: "si c {} sinon si non(c) {}; tq c {}; boucle {} tq c",
        "si 1 {}" => CONDITION, "tq unit {}" => CONDITION, "boucle {} tq \"\"" => CONDITION;
    branches_meet_in_a_union: "si c { x = 1 } sinon { x = 2. }; fn(n: Nombre) {}(x)",
        "si c { x = 1 } sinon { x = 2. }; x += 1" => MIXED_NUMBERS,
        "x = 1; si c {} sinon si c { x = \"\" } sinon {}; x++" => OPERANDS;
    every_path_sets: "si c { x = 1 } sinon si c { retour } sinon { x = 2 }; x++; boucle { y = 1 } tq c; y++",
        "si c { x = 1 }; x++" => MAYBE_UNSET, "tq c { x = 1 }; x++" => MAYBE_UNSET,
        "tq c { ecrire(x); x = 1 }" => MAYBE_UNSET;
    loops_reach_a_fixed_point: "x = 1; tq c { x = \"\"; x = 2 }; x++; y = \"\"; boucle { y = 1 } tq c; y++",
        "a = 1; b = 1; tq c { n = a + 1; a = b; b = \"\" }" => OPERANDS,
        "a = 1; boucle { n = a + 1; a = 1. } tq c" => MIXED_NUMBERS,
        "a = 1; tq c { a = a + 1. }" => MIXED_NUMBERS,
        "a = 1; tq c { tq c { n = -a }; tq c { a = unit } }" => OPERANDS,
        "a = 1; tq c { f = fn { a++ }; a = unit }" => OPERANDS;
    what_cannot_be_reached_is_not_checked: "b = faux; si b { rien() }; tq b { rien() }; si non(b) {} sinon { rien() }; retour; rien()",
        "b = faux; tq c { si b { rien() }; b = vrai }" => UNKNOWN_NAME, "si 1 > 2 { rien() }" => UNKNOWN_NAME;
    calls: "f = fn(a: Entier, b: Tous) {}; f(1, f)",
        "c()" => NOT_A_FUNCTION, "ecrire(1, 2)" => ARGUMENT_COUNT, "lire_e(1)" => ARGUMENT_TYPE,
        "g = fn(t: Tous) { t() }" => NOT_A_FUNCTION;
    unions_of_functions: "f = entier; si c { f = fn(n: Entier) -> Flottant { retour 1. } }; fn(n: Nombre) {}(f(1))",
        "f = entier; si c { f = fn(n: Entier) {} }; f(1.)" => ARGUMENT_TYPE, "f = entier; si c { f = 1 }; f(1)" => NOT_A_FUNCTION;
    results: "f = fn -> Entier | Unit { si c { retour 1 } }; g = fn -> Entier { tq vrai { si c { retour 1 } } }",
        "f = fn -> Entier { si c { retour 1 } }" => MISSING_RETURN, "f = fn -> Entier { retour }" => RETURN_TYPE,
        "f = fn { retour 1 }" => RETURN_TYPE;
    a_union_generalises_its_parts: "f = fn(a: Entier | Chaine) -> Chaine | (Unit | Nombre) { retour a }",
        "f = fn(a: Entier | Chaine) -> Nombre { retour a }" => RETURN_TYPE;
    tous_generalises_all: "f = fn(a: Fn | Booleen) -> Tous { retour a }",
        "f = fn(a: Tous) -> Unit | Booleen | Nombre | Chaine | Fn { retour a }" => RETURN_TYPE;
    results_are_covariant: "f = fn(g: Fn -> Entier) -> Fn -> Nombre { retour g }",
        "f = fn(g: Fn -> Nombre) -> Fn -> Entier { retour g }" => RETURN_TYPE;
    parameters_are_contravariant: "f = fn(g: Fn(Nombre)) -> Fn(Entier) { retour g }",
        "f = fn(g: Fn(Entier)) -> Fn(Nombre) { retour g }" => RETURN_TYPE,
        "f = fn(g: Fn(Entier)) -> Fn(Entier, Entier) { retour g }" => RETURN_TYPE;
    operators_as_functions: "fn(f: Fn(Entier, Entier) -> Entier, g: Fn(Flottant, Flottant) -> Tous) {}(plus, plus)",
        "fn(f: Fn(Nombre, Nombre) -> Tous) {}(plus)" => ARGUMENT_TYPE;
    captures: "x = 1; f = fn -> Fn -> Entier { retour fn -> Entier { retour x } }; x = \"\"",
        "f = fn { y = 1 }; y++" => UNKNOWN_NAME, "si c { x = 1 }; f = fn { x++ }" => MAYBE_UNSET,
        "x = \"\"; f = fn { si c { x = 1 }; x++ }" => OPERANDS;
    recursion: "f = 1; f = fn(n: Entier) { fn { f(n) }() }",
        "f = fn { g() }; g = fn { f() }" => SET_LATER, "f = fn(f: Entier) { f(1) }" => NOT_A_FUNCTION;
}

#[test]
fn a_name_tells_its_type_at_its_point_of_the_flow() {
    let text = program("x = 1; tq c { ecrire(x); x = 2. }; x = \"\"; y = x - 1");
    let told =
        |before: &str| testing::hover_text(&French, &text, text.find(before).unwrap()).unwrap();
    assert_eq!(told("x = 1"), "Here `x` has type `Entier`.");
    assert_eq!(told("x)"), "Here `x` has type `Nombre`.");
    assert_eq!(told("x - 1"), "Here `x` has type `Chaine`.");
}

#[test]
fn what_cannot_be_reached_is_found() {
    let text = program("si faux { a() } sinon { retour }; tq c { b() }");
    let annotations = French.check(&Source::in_memory("test", &*text)).annotations;
    let unreached =
        Vec::from_iter(annotations.unreachable().iter().map(|span| &text[span.range()]));
    assert_eq!(unreached, ["a()", "tq c { b() }"]);
}
