//! Tests of the checker. Each is a program, and the problems that its author is told of.

mod corpus;
mod deletions;
mod habits;
mod mistakes;
mod recovery;
mod rules;
mod warnings;

use super::compile;
use crate::diagnostic::{Code, Diagnostic};
use crate::i18n::Language;
use crate::language::ProgramKind;
use crate::source::{Source, apply_edits, bundled};

fn diagnostics(text: &str) -> Vec<Diagnostic> {
    let diagnostics = compile(&Source::in_memory("test", text)).diagnostics;
    // Wording panics in tests when an id or an argument is missing.
    for (diagnostic, language) in
        diagnostics.iter().flat_map(|found| Language::ALL.map(|language| (found, language)))
    {
        diagnostic.message.text(language);
        if let Some(fix) = &diagnostic.fix {
            drop(fix.title.text(language));
        }
    }
    diagnostics
}

/// A text's diagnostics, without the warnings that most programs as small as a test's would get.
fn notable(text: &str) -> Vec<Diagnostic> {
    let is_minor = |found: &Diagnostic| {
        matches!(found.code, Code::UnusedName | Code::NoNext | Code::UnsetResult)
    };
    diagnostics(text).into_iter().filter(|found| !is_minor(found)).collect()
}

#[track_caller]
fn check_fix(wrong: &str, code: Code, right: &str) {
    check(wrong, &[code]);
    let edits = notable(wrong)[0].edits().to_vec();
    assert_eq!(apply_edits(wrong, &edits), right);
    check(right, &[]);
}

/// Every program in `worlds/`.
fn bundled_programs() -> Vec<Source> {
    fn add(folder: &include_dir::Dir, programs: &mut Vec<Source>) {
        for kind in [ProgramKind::World, ProgramKind::Strategy] {
            let is_of_kind = |file: &&include_dir::File| {
                file.path().extension() == Some(kind.extension().as_ref())
            };
            let paths = folder
                .files()
                .filter(is_of_kind)
                .map(|file| file.path().to_string_lossy().replace('\\', "/"));
            programs.extend(paths.filter_map(|path| bundled::file(&path)));
        }
        for inner in folder.dirs() {
            add(inner, programs);
        }
    }
    let mut programs = Vec::new();
    add(&bundled::FOLDER, &mut programs);
    programs
}

#[track_caller]
fn check(text: &str, expected: &[Code]) {
    let codes: Vec<_> = notable(text).iter().map(|diagnostic| diagnostic.code).collect();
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
