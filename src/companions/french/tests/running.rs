use super::*;
use crate::companions::{Companion, Output};
use crate::source::Source;

fn value(expression: &str) -> String {
    printed(&format!("ecrire({expression})"))
}

#[test]
fn operators_bind_by_level_and_from_the_left() {
    for (expression, expected) in [
        ("10 - 3 - 2", "5"),
        ("100 / 10 / 5", "2"),
        ("2 + 7 % 4 * 3", "11"),
        ("2 * 3 - 4 * 5 + 1", "-13"),
        ("1 + -+-3", "4"),
        ("-entier(2.9) * 2", "-4"),
        ("-7 / 2", "-3"),
        ("-7 % 2", "-1"),
        ("-9223372036854775808 % -1", "0"),
        ("1 < 2 ou 1 > 2 et 1 > 2", "vrai"),
        ("1 > 2 et 1 / 0 == 0", "faux"),
        ("1 > 2 ou 2 >= 2 ou 1 / 0 == 0", "vrai"),
        ("\"a\" + \"b\" == \"ab\" et \"a\" < \"b\"", "vrai"),
    ] {
        assert_eq!(value(expression), expected, "{expression}");
    }
}

#[test]
fn each_kind_of_value_prints() {
    for (expression, expected) in [
        ("unit", "unit"),
        ("1_000_", "1000"),
        (".", "0.0"),
        ("3.", "3.0"),
        (".1 + .2", "0.30000000000000004"),
        ("7.5 % 2.", "1.5"),
        ("flottant(10_000_000_000_000_000)", "10000000000000000.0"),
        (r#""é#\t\"\\\d""#, "é#\t\"\\\\d"),
        ("non", "<fn non>"),
        ("fn {}", "<fn fn0>"),
    ] {
        assert_eq!(value(expression), expected);
    }
}

#[test]
fn a_line_only_ends_a_statement_that_can_end() {
    let text = "f = fn(\n a: Entier, # one\n b: Entier)\n -> Entier\n{\n retour a +\n b }
        si f(1,\n 2)\n == 4\n{ retour }\n\n# so\nsinon\nsi vrai { x =\n(1\n+ 2) }
        boucle\n{ ecrire(x) }\ntq faux\n(ecrire)(4)\nretour\necrire(5)";
    assert_eq!(printed(text), "34");
    assert_eq!(printed("# nothing"), "");
}

#[test]
fn a_function_has_copies_that_each_call_starts_from() {
    assert_eq!(printed("n = 1\nf = fn { n++\n ecrire(n) }\nn = 7\nf()\nf()\necrire(n)"), "227");
    let maybe = "n = 1\nf = fn(b: Booleen) { si b { n = 2 }\n ecrire(n) }\nf(vrai)\nf(faux)";
    assert_eq!(printed(maybe), "21");
}

#[test]
fn a_recursive_function_calls_itself_whatever_becomes_of_its_variable() {
    let text = "f = fn(n: Entier) { ecrire(n)\n si n > 0 { f(n - 1) } }\ng = f\nf = 0\ng(2)";
    assert_eq!(printed(text), "210");
}

#[test]
fn primitives_are_values_and_can_be_shadowed() {
    assert_eq!(printed("e = ecrire\necrire = moins\nplus = 4\ne(ecrire(plus + 1, 2))"), "3");
}

#[test]
fn the_examples_print_what_they_should() {
    let examples = (&French as &dyn Companion).examples();
    let output = |index: usize| run(examples[index].text(), &["50", " 37 "]).output.text;
    assert!(output(0).ends_with("? Plus petit.\nUn nombre de 1 à 100 ? Gagné ! Essais : 2\n"));
    assert_eq!(output(1), "115\n");
    let roots = output(2);
    assert!(roots.starts_with("1.41421356") && roots.ends_with("pas de racine\n"), "{roots}");
}

#[test]
fn a_fault_names_the_values_and_the_calls() {
    let text = "f = fn(n: Entier) {\nn = 7 % n }\nf(0)";
    assert_eq!(fault(text, &[]), "Division by zero: `7 % 0`.");
    let chain = run(text, &[]).fault.unwrap().call_stack;
    assert_eq!(chain[0].text(Language::English), "in `f(n = 0)`, called on line 3");
    for (text, input, start) in [
        ("x = 1. / -0.", "", "Division by zero"),
        ("x = 9223372036854775807\nx++", "", "Overflow: `9223372036854775807 + 1`"),
        ("x = - -9223372036854775808", "", "Overflow"),
        ("x = entier(9223372036854775808.)", "", "Overflow"),
        ("x = 2.\ntq vrai { x *= x }", "", "Overflow"),
        ("assert(1 > 2)", "", "An assertion failed: `assert(1 > 2)`"),
        ("lire_e(\"\")", "1.5", "`lire_e` needs a whole number"),
        ("x = lire_e(\"\") + lire_e(\"\")", "-1", "`lire_e` needs a line"),
    ] {
        assert!(fault(text, &[input]).starts_with(start), "{text}");
    }
}

#[test]
fn the_tables_show_both_stacks() {
    let text = "k = 2\nf = fn(n: Entier) -> Entier { retour n * k }\nx = 1 + f(5)";
    let program = French.check(&Source::in_memory("test", text)).program.unwrap();
    let mut machine = program.clone().start(Options::default());
    while program.listing().unwrap().line(machine.listing_line().unwrap()).text != "APP @2:40" {
        machine.step(&mut Output::default());
    }
    let rows = |table: usize| -> Vec<_> {
        let rows = machine.tables().remove(table).rows.into_iter();
        rows.map(|row| row.cells.join(" ") + if row.is_dimmed { "?" } else { "" }).collect()
    };
    assert_eq!(rows(0), ["3 <fn multiplier>", "2 2", "1 5", "0 1?"]);
    assert_eq!(rows(1), ["[f0] 0 n 5", " 1 k 2", "[] 0 k 2?", " 1 f <fn f0 | k = 2>?", " 2 x ⊥?"]);
}
