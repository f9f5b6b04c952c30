//! `pils check`: reports the errors and warnings of files.

use std::collections::HashSet;
use std::path::PathBuf;

use serde::Serialize;

use super::console::{Console, ExitStatus, Failure};
use super::load;
use crate::api::Problem;
use crate::companions;
use crate::diagnostic::Severity;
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
    fn new(problem: &Problem, language: Language) -> Self {
        Self {
            file: problem.file(),
            line: problem.line(),
            column: problem.column(),
            severity: if problem.severity() == Severity::Error { "error" } else { "warning" },
            code: problem.code(),
            message: problem.message(language),
        }
    }
}

pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let mut status = ExitStatus::Done;
    let mut problems = Vec::new();
    for path in &arguments.files {
        let found = match companions::of_path(path) {
            Some(dialect) => {
                load::companion(path, dialect).map(|checked| Problem::list(checked.problems()))
            }
            None => load::any_source(path).map(|source| source.check()),
        };
        match found {
            Ok(found) => problems.extend(found),
            Err(failure) => status = console.report_failure(failure),
        }
    }
    // A world that several strategies import is reported once.
    let mut seen = HashSet::new();
    problems.retain(|problem| {
        let crate::diagnostic::Problem { source, diagnostic } = &problem.inner;
        seen.insert((source.origin().clone(), diagnostic.span, diagnostic.message.clone()))
    });
    let errors = problems.iter().filter(|problem| problem.severity() == Severity::Error).count();
    if arguments.json {
        console.json(
            &problems
                .iter()
                .map(|problem| Entry::new(problem, console.language))
                .collect::<Vec<_>>(),
        )?;
    } else {
        console.report_problems(&problems);
        if status == ExitStatus::Done || !problems.is_empty() {
            console.eprint(&tr!(
                console.language,
                "cli-checked",
                errors = errors,
                warnings = problems.len() - errors
            ));
        }
        if let Some(page) = problems.iter().find_map(|found| help::page(found.code())) {
            console.eprint(&tr!(console.language, "help-pointer", code = page.code));
        }
    }
    match status.max(if errors > 0 { ExitStatus::ProgramErrors } else { ExitStatus::Done }) {
        ExitStatus::Done => Ok(()),
        status => Err(Failure::Silent(status)),
    }
}
