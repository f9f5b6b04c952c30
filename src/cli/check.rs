//! `pils check`: reports the errors and warnings of files.

use std::collections::HashSet;
use std::path::PathBuf;

use serde::Serialize;

use super::console::{Console, ExitStatus, Failure};
use super::load;
use crate::companions;
use crate::diagnostic::Problem;
use crate::help;
use crate::i18n::{Language, tr};

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Entry {
    file: String,
    line: usize,
    column: usize,
    severity: &'static str,
    code: &'static str,
    message: String,
}

impl Entry {
    fn new(Problem { source, diagnostic }: &Problem, language: Language) -> Self {
        let place = source.location(diagnostic.span.start);
        Self {
            file: source.origin().to_string(),
            line: place.line,
            column: place.column,
            severity: if diagnostic.is_error() { "error" } else { "warning" },
            code: diagnostic.code.name(),
            message: diagnostic.message.text(language),
        }
    }
}

pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let mut status = ExitStatus::Done;
    let mut problems = Vec::new();
    for path in &arguments.files {
        let found = match companions::of_path(path) {
            Some(dialect) => load::companion(path, dialect).map(|checked| checked.problems()),
            None => load::any_program(path).map(|compiled| compiled.problems()),
        };
        match found {
            Ok(found) => problems.extend(found),
            Err(failure) => status = console.report_failure(failure),
        }
    }
    // A world that several strategies import is reported once.
    let mut seen = HashSet::new();
    problems.retain(|Problem { source, diagnostic }| {
        seen.insert((source.origin().clone(), diagnostic.span, diagnostic.message.clone()))
    });
    let errors = problems.iter().filter(|problem| problem.diagnostic.is_error()).count();
    if arguments.json {
        console.json(
            &problems
                .iter()
                .map(|problem| Entry::new(problem, console.language))
                .collect::<Vec<_>>(),
        )?;
    } else {
        console.report(&problems);
        if status == ExitStatus::Done || !problems.is_empty() {
            console.eprint(&tr!(
                console.language,
                "cli-checked",
                errors = errors,
                warnings = problems.len() - errors
            ));
        }
        if let Some(page) =
            problems.iter().find_map(|found| help::page(found.diagnostic.code.name()))
        {
            console.eprint(&tr!(console.language, "help-pointer", code = page.code));
        }
    }
    match status.max(if errors > 0 { ExitStatus::ProgramErrors } else { ExitStatus::Done }) {
        ExitStatus::Done => Ok(()),
        status => Err(Failure::Silent(status)),
    }
}
