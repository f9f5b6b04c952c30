use super::*;
use crate::companions::codes::TOO_DEEP;
use crate::companions::french::codes::{OPERANDS, TOO_INTRICATE};
use crate::language::limits::{NESTING, STACK_BYTES, StepLimit};

fn with_a_large_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(test).unwrap().join().unwrap();
}

#[test]
fn nesting_has_a_limit() {
    let shapes = [
        |n| format!("x = {}1{}", "1 + 1 * -(".repeat(n), ")".repeat(n)),
        |n| format!("x = {}1{}", "entier(".repeat(n), ")".repeat(n)),
        |n| format!("{}{}", "si 1 < 2 {".repeat(n), "}".repeat(n)),
        |n| format!("x = 1\n{}x++{}", "f = fn {".repeat(n), "}".repeat(n)),
        |n| format!("f = fn -> {}Unit {{ tq vrai {{}} }}", "Fn -> ".repeat(n)),
    ];
    with_a_large_stack(move || {
        for shape in shapes {
            assert_eq!(run(&shape(NESTING), &[]).fault, None);
            assert_eq!(problems(&shape(NESTING + 1)), [TOO_DEEP]);
            assert_eq!(problems(&shape(100_000)), [TOO_DEEP]);
        }
    });
}

#[test]
fn flat_chains_have_no_limit() {
    let n = 20_000;
    assert_eq!(printed(&format!("ecrire(0{})", " + 1".repeat(n))), "20000");
    assert_eq!(printed(&format!("ecrire({}1)", "- ".repeat(n + 1))), "-1");
    assert_eq!(printed(&format!("ecrire({}1 > 2)", "1 < 2 et ".repeat(n))), "faux");
    let branches: String =
        (0..n).map(|i| format!("si x == {i} {{ v{i} = 1\nx = 0 }} sinon ")).collect();
    assert_eq!(printed(&format!("x = -1\n{branches}{{ ecrire(x) }}")), "-1");
}

#[test]
fn nested_loops_are_not_checked_in_exponential_time() {
    let nest = |last: &str| {
        let loops: String =
            (0..200).map(|i| format!("v{i} = 1\ntq 1 > 2 {{ w = v{i}\nv{i} = \"\"\n")).collect();
        format!("{loops}{last}{}", "}".repeat(200))
    };
    with_a_large_stack(move || {
        assert_eq!(problems(&nest("")), []);
        assert_eq!(problems(&nest("w++")), [OPERANDS]);
    });
}

#[test]
fn a_type_handed_along_a_chain_is_followed_up_to_a_limit() {
    let chain = |n: usize| {
        let start: String = (0..=n).map(|i| format!("v{i} = 1\n")).collect();
        let links: String = (0..n).map(|i| format!("v{i} = v{}\n", i + 1)).collect();
        format!("{start}tq 1 > 2 {{\n{links}v{n} = unit }}\nv0++")
    };
    assert_eq!(problems(&chain(100)), [OPERANDS]);
    assert_eq!(problems(&chain(5_000)), [TOO_INTRICATE]);
}

#[test]
fn calls_go_as_deep_as_the_limit() {
    let text = |n| {
        format!(
            "f = fn(n: Entier) -> Entier {{ si n == 1 {{ retour 1 }}\nretour 1 + f(n - 1) }}\necrire(f({n}))"
        )
    };
    assert_eq!(printed(&text(100_000)), "100000");
    assert!(fault(&text(100_001), &[]).contains("100000 calls"));
}

#[test]
fn passes_calls_and_long_texts_are_counted() {
    let ends = |text: &str, limit| {
        let options = Options { steps: StepLimit(limit), ..Options::default() };
        testing::run(&French, text, options, &[]).fault.is_none()
    };
    let text = "f = fn {}\ni = 0\ntq i < 5 { f()\ni++ }";
    assert!(ends(text, 10) && !ends(text, 9));
    assert!(!ends("tq vrai {}", 1_000) && !ends("boucle {} tq vrai", 1_000));
    assert!(!ends("s = \"\"\ni = 0\ntq i < 3_000 { s += \"0123456789\"\ni++ }", 10_000));
}

#[test]
fn a_text_cannot_grow_past_the_memory() {
    assert!(fault("s = \"a\"\ntq vrai { s += s }", &[]).contains("16000000 cells"));
}

#[test]
fn closures_and_their_texts_live_through_collections() {
    let text = "f = fn -> Entier { retour 0 }\ni = 0\ntq i < 20_000 {
        g = f\ns = \"a\" + \"b\"\nperdu = fn { ecrire(s + s) }\nt = s + s
        f = fn -> Entier { assert(s == \"ab\")\nretour g() + 1 }\ni++ }\necrire(f())";
    assert_eq!(printed(text), "20000");
}
