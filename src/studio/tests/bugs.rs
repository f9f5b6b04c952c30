//! Each example with a beginner's bug is one click from the sentence that names its cause.

use super::*;

#[track_caller]
fn check(example: &str, turn: usize, cause: &str) {
    let mut window = Window::new();
    window.command(&format!("bug {example}"));
    window.assert_shows("The robot is stuck");
    let link = format!("Go to turn {turn}");
    if window.turn() != turn {
        window.click(&link);
    }
    assert!(!window.shows(&link));
    window.assert_shows(cause);
}

#[test]
fn clause_order() {
    check("order", 5, "but clause 1 comes before it and always won");
}

#[test]
fn swapped_axes() {
    check("axes", 5, "The axes look swapped");
}

#[test]
fn a_missing_next() {
    check("silent", 3, "without a next");
}

#[test]
fn not_taking_too_much() {
    check(
        "negation",
        1,
        "With parentheses around not nearby[5, 4] = rock, it would have been false",
    );
}

#[test]
fn a_counter_never_reset() {
    check("counter", 4, "steps is never reset");
}
