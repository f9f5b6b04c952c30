//! `pils grade`: judges strategies against a lesson.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::console::{Console, ExitStatus, Failure};
use super::table::{self, escape_cell, printable};
use crate::campaign::{Course, GoalResult, Judge, Lesson, LessonVerdict};
use crate::game::Outcome;
use crate::i18n::{Language, msg, tr};
use crate::language::ProgramKind;
use crate::language::limits::STACK_BYTES;
use crate::source::Source;
use crate::vm::Unobserved;

#[derive(clap::Args)]
pub struct Arguments {
    lesson: PathBuf,
    #[arg(required = true, value_name = "STRATEGY")]
    strategies: Vec<PathBuf>,
    #[arg(long)]
    csv: bool,
}

/// One file's result.
struct Grade {
    file: String,
    status: ExitStatus,
    verdict: LessonVerdict,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let lesson = find_lesson(&arguments.lesson)?;
    let judge = Judge::new(&lesson, console.steps)
        .map_err(|error| Failure::Message(ExitStatus::ProgramErrors, error.0))?;
    let files: Vec<_> = arguments.strategies.iter().flat_map(|path| files_under(path)).collect();
    let grades: Vec<_> = match rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build() {
        Ok(pool) => pool.install(|| files.par_iter().map(|file| Grade::of(file, &judge)).collect()),
        Err(_) => files.iter().map(|file| Grade::of(file, &judge)).collect(),
    };
    let write = if arguments.csv { write_csv } else { write_table };
    console.write(|output| write(output, &lesson, &grades, console.language))?;
    match grades.iter().map(|grade| grade.status).max() {
        None | Some(ExitStatus::Done) => Ok(()),
        Some(status) => Err(Failure::Silent(status)),
    }
}

fn find_lesson(path: &Path) -> Result<Arc<Lesson>, Failure> {
    let usage = |message| Failure::Message(ExitStatus::Usage, message);
    let names = |course: &Course| {
        course.lessons.iter().map(|lesson| lesson.name.as_str()).collect::<Vec<_>>().join(", ")
    };
    let bundled = Course::bundled();
    let by_name = path.to_str().and_then(|name| bundled.named(name)).cloned();
    if !path.is_dir() {
        return by_name.ok_or_else(|| {
            usage(msg!(
                "grade-no-lesson",
                name = path.display().to_string(),
                names = names(&bundled)
            ))
        });
    }
    // A folder of homework is often named after its lesson.
    if let Some(lesson) = by_name.filter(|_| !Lesson::is_in(path)) {
        return Ok(lesson);
    }
    let course = Course::open(path);
    match (&course.lessons[..], course.errors.first()) {
        (_, Some(error)) => Err(usage(error.0.clone())),
        ([lesson], None) => Ok(Arc::clone(lesson)),
        (_, None) => Err(usage(msg!(
            "grade-many-lessons",
            name = path.display().to_string(),
            names = names(&course)
        ))),
    }
}

/// The strategy files under a path. A path with none gives itself, so that it gets a row.
fn files_under(path: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    let mut folders = vec![path.to_owned()];
    while let Some(folder) = folders.pop() {
        for entry in folder.read_dir().into_iter().flatten().flatten() {
            let found = entry.path();
            let is_strategy = found
                .extension()
                .is_some_and(|end| end.eq_ignore_ascii_case(ProgramKind::Strategy.extension()));
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                // Such as `.git`, or the `._name.b314` that macOS puts in archives.
            } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders.push(found);
            } else if is_strategy && (found.is_file() || !found.exists()) {
                files.push(found);
            }
        }
    }
    files.sort();
    if files.is_empty() { vec![path.to_owned()] } else { files }
}

impl Grade {
    fn of(path: &Path, judge: &Judge<'_>) -> Self {
        let (status, verdict) = match Source::read(path) {
            Ok(source) => {
                let verdict = Unobserved::finish(|observer| judge.judge(&source, observer));
                (
                    if verdict.refusal.is_some() {
                        ExitStatus::ProgramErrors
                    } else {
                        ExitStatus::Done
                    },
                    verdict,
                )
            }
            Err(_) if path.is_dir() => {
                (ExitStatus::Usage, LessonVerdict::refused(msg!("grade-empty-folder")))
            }
            Err(error) => (ExitStatus::Usage, LessonVerdict::refused(error.message())),
        };
        Self { file: path.display().to_string(), status, verdict }
    }

    fn status_name(&self) -> &'static str {
        match self.status {
            ExitStatus::Done if self.verdict.stars() > 0 => "passed",
            ExitStatus::Done | ExitStatus::Fault => "failed",
            ExitStatus::ProgramErrors => "error",
            ExitStatus::Usage => "unreadable",
        }
    }

    /// Why each missing star is missing.
    fn note(&self, lesson: &Lesson, language: Language) -> String {
        let misses = lesson.goals.iter().zip(&self.verdict.goals).filter_map(|(goal, result)| {
            let GoalResult::Missed { reason, seed } = result else { return None };
            let miss = match *seed {
                Some(seed) => msg!("grade-missed-on-seed", seed = seed.to_string()),
                None => msg!("grade-missed"),
            };
            Some(miss.with("goal", goal.message()).with("reason", reason.clone()))
        });
        let sentences: Vec<_> = self
            .verdict
            .refusal
            .clone()
            .into_iter()
            .chain(misses)
            .map(|said| said.text(language))
            .collect();
        sentences.join(" ")
    }
}

fn write_table(
    output: &mut dyn Write,
    lesson: &Lesson,
    grades: &[Grade],
    language: Language,
) -> io::Result<()> {
    let width = grades.iter().map(|grade| grade.file.chars().count()).max().unwrap_or(0).min(80);
    for grade in grades {
        let stars = grade.verdict.stars();
        let earned = "★".repeat(stars);
        let missing = "☆".repeat(lesson.goals.len() - stars);
        let row =
            format!("{earned}{missing}  {:width$}  {}", grade.file, grade.note(lesson, language));
        writeln!(output, "{}", printable(&row).trim_end())?;
    }
    let passed = grades.iter().filter(|grade| grade.verdict.stars() > 0).count();
    let title = printable(&lesson.brief(language).title);
    writeln!(
        output,
        "{}",
        tr!(language, "grade-summary", title = title, passed = passed, count = grades.len())
    )
}

fn write_csv(
    output: &mut dyn Write,
    lesson: &Lesson,
    grades: &[Grade],
    language: Language,
) -> io::Result<()> {
    let rows = grades.iter().map(|grade| {
        let attempts = &grade.verdict.attempts;
        let longest = attempts.iter().map(|attempt| attempt.turns).max();
        [
            escape_cell(&grade.file),
            grade.verdict.stars().to_string(),
            lesson.goals.len().to_string(),
            grade.status_name().to_owned(),
            attempts.iter().filter(|attempt| attempt.outcome == Outcome::Graal).count().to_string(),
            lesson.seeds.len().to_string(),
            longest.map(|turns| turns.to_string()).unwrap_or_default(),
            escape_cell(&grade.note(lesson, language)),
        ]
    });
    let header = ["file", "stars", "out_of", "status", "won", "games", "turns", "note"];
    table::write_csv(output, header, rows)
}
