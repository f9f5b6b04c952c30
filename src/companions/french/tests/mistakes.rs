use super::*;
use crate::companions::Companion;
use crate::companions::codes::{CHARACTER, EXPECTED, NUMBER};
use crate::companions::french::codes::{self, *};
use crate::help::{self, ExampleKind};
use crate::source::Source;

#[test]
fn each_code_has_a_page_whose_examples_are_wrong_and_right() {
    for code in codes::ALL {
        let page = help::page(code.name()).unwrap_or_else(|| panic!("{}", code.name()));
        // That one's example shows the shape, as the real thing has thousands of lines.
        let expected = if *code == TOO_INTRICATE { vec![] } else { vec![*code] };
        assert_eq!(problems(&page.example(ExampleKind::Wrong).text), expected, "{}", page.code);
        assert_eq!(problems(&page.example(ExampleKind::Right).text), [], "{}", page.code);
    }
}

#[test]
fn one_mistake_makes_one_error_whose_fix_repairs_it() {
    for (text, code) in [
        ("ecrire(1\nx = 2", UNCLOSED),
        ("si (1 < 2 { x = 1 }\nsinon { x = 2 }", UNCLOSED),
        ("f = fn {\n  tq vrai {\n  }\n", UNCLOSED),
        ("x = 1\n}\ny = 2", EXPECTED),
        ("ecrire(1))", EXPECTED),
        ("x = 1;\ny = 2", ONE_PER_LINE),
        ("x = 1 y = 2", ONE_PER_LINE),
        ("si vrai { } x = 2", ONE_PER_LINE),
        ("x := 1", FOREIGN),
        ("x == 1", FOREIGN),
        ("x = Vrai", FOREIGN),
        ("x = vrai && faux", FOREIGN),
        ("x = 1 // one", FOREIGN),
        ("if (1 < 2) { x = 1 }", FOREIGN),
        ("si vrai { } else { x = 1 }", FOREIGN),
        ("Tq faux { }", FOREIGN),
        ("f = fn -> Entier { retuor 1 }", FOREIGN),
        ("f = fn(): Entier { retour 1 }", FOREIGN),
        ("si 1 = 1 { x = 1 }", SINGLE_EQUALS),
        ("x = 5--3", DOUBLE_SIGN),
        ("fn f(n: Entier) {\n  ecrire(n)\n}\nf(1)", NAMED_FUNCTION),
        ("f = fn(b: Booléen) { }", UNKNOWN_TYPE),
        ("f = fn(g: fn(Entier)) { }", UNKNOWN_TYPE),
        ("x = 1 $ + 2", CHARACTER),
        ("total = 1\necrire(totl + totl * 0)\ntotl = 0", UNKNOWN_NAME),
        ("x = true", UNKNOWN_NAME),
        ("x = 1.5 * 2", MIXED_NUMBERS),
        ("n = 1\nx = (n + 1) * 2 + 1.5", MIXED_NUMBERS),
        ("f = fn(n: Entier) { retour n > 0 }", RETURN_TYPE),
        ("f = fn { }\nf", NO_EFFECT),
    ] {
        assert_eq!(problems(text), [code], "{text}");
        if !text.contains("totl") {
            assert_eq!(problems(&testing::fixed(&French, text)), [], "{text}");
        }
    }
    assert_eq!(testing::fixed(&French, "total = 1\necrire(totl)"), "total = 1\necrire(total)");
}

#[test]
fn other_mistakes_make_one_error_too() {
    for (text, code) in [
        ("x = 9223372036854775808", NUMBER),
        (&format!("x = {}.", "9".repeat(400)), NUMBER),
        ("Total = 1\necrire(Total)", BAD_NAME),
        ("si = 1", BAD_NAME),
        ("x =", EXPECTED),
        ("1 + 2", EXPECTED),
        ("x = 1\nx + 2", EXPECTED),
        ("f = fn(n) {\n  retour n\n}", EXPECTED),
        ("f = fn(\n  a Entier,\n  b: Entier\n) {\n  retour\n}", EXPECTED),
        ("si vrai\n  x = 1\n}", EXPECTED),
        ("boucle { x = 1 }\nx = 2", EXPECTED),
        ("ecrire('a b')", FOREIGN),
        ("si non vrai { }", CALL_PARENTHESES),
        ("x = inconnu + 1.5\ny = -x * 2\nsi x { x() }", UNKNOWN_NAME),
    ] {
        assert_eq!(problems(text), [code], "{text}");
    }
}

#[test]
fn each_line_has_its_own_error() {
    assert_eq!(
        problems("x = *\nsi vrai {\n y = \"a\n}\nz = 1 < 2 < 3"),
        [EXPECTED, UNCLOSED_TEXT, CHAINED_COMPARISON]
    );
    assert_eq!(problems("x = 1 + 1.\ny = -\"a\"\nz()"), [MIXED_NUMBERS, OPERANDS, UNKNOWN_NAME]);
}

#[test]
fn indentation_tells_which_brace_is_not_closed() {
    let source = Source::in_memory("test", "f = fn {\n  si vrai {\n    ecrire(1)\n}\nf()");
    assert_eq!(source.line_of(French.check(&source).diagnostics[0].span.start), 2);
}

#[test]
fn damaged_programs_are_refused_or_run() {
    testing::survives_mutations(&French, 400);
}
