//! A test is a program, and the problems that its author is told of.

mod mistakes;
mod recovery;
mod rules;

use super::compile;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Source;
use crate::words::Language;

fn diagnostics(text: &str) -> Vec<Diagnostic> {
    let diagnostics = compile(&Source::in_memory("test", text)).diagnostics;
    // Wording panics in tests when an id or an argument is missing.
    for (diagnostic, language) in
        diagnostics.iter().flat_map(|found| Language::ALL.map(|language| (found, language)))
    {
        diagnostic.message.text(language);
        diagnostic.fix.iter().for_each(|fix| drop(fix.title.text(language)));
    }
    diagnostics
}

#[track_caller]
fn check(text: &str, expected: &[Code]) {
    let codes: Vec<_> = diagnostics(text).iter().map(|diagnostic| diagnostic.code).collect();
    assert_eq!(codes, expected, "in\n{text}");
}

fn strategy(declarations: &str, clauses: &str) -> String {
    format!(
        "declare and retain\n{declarations}\nwhen your turn\n{clauses}\nby default do skip done\n"
    )
}

/// A strategy with a few names to use, and these instructions.
fn body(instructions: &str) -> String {
    let declarations = "n as integer; b as boolean; row as integer[3]; steps as integer;
        f as function(x as integer): integer do set f to x done
        p as function(): void do skip done";
    strategy(declarations, &format!("when life > 5 do\n{instructions}\ndone"))
}
