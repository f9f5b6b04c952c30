//! What the tests of every companion share.

use super::{Companion, Fault, Options, Output, StepResult, Table};
use crate::diagnostic::Code;
use crate::i18n::Language;
use crate::language::limits::StepLimit;
use crate::source::{Source, apply_edits};

/// What a test run of a program produced.
pub struct RunResult {
    pub output: Output,
    pub fault: Option<Fault>,
    /// The name of each step's rule, for the first thousand steps.
    pub rules: Vec<&'static str>,
}

/// The codes of a text's problems. Each is put in words, in both languages.
pub fn problems(language: &dyn Companion, text: &str) -> Vec<Code> {
    let diagnostics = language.check(&Source::in_memory("test", text)).diagnostics;
    for diagnostic in &diagnostics {
        assert!(text.get(diagnostic.span.range()).is_some(), "{diagnostic:?} in {text}");
        for locale in Language::ALL {
            diagnostic.message.text(locale);
        }
    }
    diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}

/// The text after its first problem's fix.
pub fn fixed(language: &dyn Companion, text: &str) -> String {
    let diagnostics = language.check(&Source::in_memory("test", text)).diagnostics;
    apply_edits(text, &diagnostics[0].fix.as_ref().expect("a fix").edits)
}

/// The hover text at an offset, in English.
pub fn hover_text(language: &dyn Companion, text: &str, offset: usize) -> Option<String> {
    let annotations = language.check(&Source::in_memory("test", text)).annotations;
    annotations.hover_at(text, offset).map(|(_, description)| description.text(Language::English))
}

/// Runs a valid program. Its first steps are also described, in both languages.
pub fn run(language: &dyn Companion, text: &str, options: Options, input: &[&str]) -> RunResult {
    let checked = language.check(&Source::in_memory("test", text));
    let program = checked.program.unwrap_or_else(|| panic!("{:?}", checked.diagnostics));
    let mut machine = program.start(options);
    let mut input = input.iter().copied();
    let mut run_result = RunResult { output: Output::default(), fault: None, rules: Vec::new() };
    loop {
        if run_result.rules.len() < 1_000 {
            let rule = machine.rule();
            assert!(text.get(machine.location().span.range()).is_some());
            assert!(Language::ALL.iter().all(|locale| !rule.description.text(*locale).is_empty()));
            assert!(language.info().schemas.contains(&rule.schema));
            if run_result.rules.len() < 100 {
                assert_rows_match_columns(&machine.tables());
            }
            run_result.rules.push(rule.schema.name);
        }
        match machine.step(&mut run_result.output) {
            StepResult::Running => continue,
            StepResult::NeedsInput => {
                machine.provide_input(input.next());
                continue;
            }
            StepResult::Finished => {}
            StepResult::Faulted(fault) => run_result.fault = Some(*fault),
        }
        assert_rows_match_columns(&machine.tables());
        return run_result;
    }
}

fn assert_rows_match_columns(tables: &[Table]) {
    for table in tables {
        assert!(table.rows.iter().all(|row| row.cells.len() == table.columns.len()));
    }
}

/// What a program prints, when it ends well.
pub fn printed(language: &dyn Companion, text: &str) -> String {
    let run_result = run(language, text, Options::default(), &[]);
    assert_eq!(run_result.fault, None);
    run_result.output.text
}

/// Damages the examples at random. Each result must be coloured, and then refused or run.
pub fn survives_mutations(language: &'static dyn Companion, rounds: usize) {
    let mut state = 0x9e37_79b9_7f4a_7c15_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let odd = ["é", "\u{2212}", "\"", "#", "(", ")", "[", "]", "-", "0", "99999999999999999999"];
    for example in language.examples() {
        let pieces: Vec<_> =
            example.text().split_inclusive(|c: char| !c.is_alphanumeric()).collect();
        for _ in 0..rounds {
            let mut damaged = pieces.clone();
            for _ in 0..=below(3) {
                let at = below(damaged.len());
                match below(8) {
                    0..=2 => damaged[at] = "",
                    3 | 4 => damaged[at] = pieces[below(pieces.len())],
                    5 => damaged.insert(at, pieces[below(pieces.len())]),
                    6 => damaged.insert(at, odd[below(odd.len())]),
                    _ => damaged.truncate(at + 1),
                }
            }
            survives(language, &damaged.concat());
        }
    }
}

fn survives(language: &dyn Companion, text: &str) {
    let spans = language.highlight(text);
    assert!(spans.iter().all(|(span, _)| text.get(span.range()).is_some()), "{text}");
    assert!(spans.is_sorted_by(|(one, _), (next, _)| one.end <= next.start), "{text}");
    let is_refused = |code: &Code| code.severity() == crate::diagnostic::Severity::Error;
    if !problems(language, text).iter().any(is_refused) {
        run(language, text, Options { steps: StepLimit(200), ..Options::default() }, &["3"]);
    }
}

/// The fenced blocks of a specification, if `PILS_SPECS` names the folder that holds it.
pub fn specification_blocks(file: &str) -> Vec<String> {
    let folder = std::env::var_os("PILS_SPECS").expect("PILS_SPECS names a folder");
    let text = std::fs::read_to_string(std::path::Path::new(&folder).join(file)).unwrap();
    text.split("```").skip(1).step_by(2).map(str::to_owned).collect()
}
