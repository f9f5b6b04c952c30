//! `pils grade`: judges strategies against a lesson.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::console::{Console, ExitStatus, Failure};
use super::table::{self, escape_cell, printable};
use crate::api::{Course, Detail, Error, Grade, Grader, Lesson, Message, Source};
use crate::campaign;
use crate::game::Outcome;
use crate::i18n::{Language, msg, tr};
use crate::language::ProgramKind;
use crate::language::limits::STACK_BYTES;

#[derive(clap::Args)]
pub struct Arguments {
    lesson: PathBuf,
    #[arg(required = true, value_name = "STRATEGY")]
    strategies: Vec<PathBuf>,
    #[arg(long)]
    csv: bool,
}

/// One file's result.
struct GradedFile {
    file: String,
    status: ExitStatus,
    grade: Grade,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let lesson = find_lesson(&arguments.lesson)?;
    let grader = lesson.grader(&console.settings())?;
    let files: Vec<_> = arguments.strategies.iter().flat_map(|path| files_under(path)).collect();
    let grades: Vec<_> = match rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build() {
        Ok(pool) => {
            pool.install(|| files.par_iter().map(|file| GradedFile::of(file, &grader)).collect())
        }
        Err(_) => files.iter().map(|file| GradedFile::of(file, &grader)).collect(),
    };
    let write = if arguments.csv { write_csv } else { write_table };
    console.write(|output| write(output, &lesson, &grades, console.language))?;
    match grades.iter().map(|row| row.status).max() {
        None | Some(ExitStatus::Done) => Ok(()),
        Some(status) => Err(Failure::Silent(status)),
    }
}

fn find_lesson(path: &Path) -> Result<Lesson, Failure> {
    let usage = |message| Failure::Message(ExitStatus::Usage, message);
    let names =
        |course: &Course| course.lessons().iter().map(Lesson::name).collect::<Vec<_>>().join(", ");
    let bundled = Course::bundled();
    let by_name = path.to_str().and_then(|name| bundled.lesson(name));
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
    if let Some(lesson) = by_name.filter(|_| !campaign::Lesson::is_in(path)) {
        return Ok(lesson);
    }
    let course = Course::open(path);
    match (&course.lessons()[..], course.errors().into_iter().next()) {
        (_, Some(error)) => Err(error.into()),
        ([lesson], None) => Ok(lesson.clone()),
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

impl GradedFile {
    fn of(path: &Path, grader: &Grader<'_>) -> Self {
        let unreadable = |reason| (ExitStatus::Usage, Grade::refused(Message(reason)));
        let (status, grade) = match Source::open(path).and_then(|source| grader.grade(&source)) {
            Ok(grade) if grade.refusal.is_some() => (ExitStatus::ProgramErrors, grade),
            Ok(grade) => (ExitStatus::Done, grade),
            Err(Error { detail: Detail::Message(reason), .. }) if !path.is_dir() => {
                unreadable(reason)
            }
            Err(_) => unreadable(msg!("grade-empty-folder")),
        };
        Self { file: path.display().to_string(), status, grade }
    }

    fn status_name(&self) -> &'static str {
        match self.status {
            ExitStatus::Done if self.grade.stars() > 0 => "passed",
            ExitStatus::Done | ExitStatus::Fault => "failed",
            ExitStatus::ProgramErrors => "error",
            ExitStatus::Usage => "unreadable",
        }
    }
}

fn write_table(
    output: &mut dyn Write,
    lesson: &Lesson,
    grades: &[GradedFile],
    language: Language,
) -> io::Result<()> {
    let width = grades.iter().map(|row| row.file.chars().count()).max().unwrap_or(0).min(80);
    for row in grades {
        let stars = row.grade.stars();
        let earned = "★".repeat(stars);
        let missing = "☆".repeat(lesson.goals().len() - stars);
        let line = format!("{earned}{missing}  {:width$}  {}", row.file, row.grade.note(language));
        writeln!(output, "{}", printable(&line).trim_end())?;
    }
    let passed = grades.iter().filter(|row| row.grade.stars() > 0).count();
    let title = printable(lesson.title(language));
    writeln!(
        output,
        "{}",
        tr!(language, "grade-summary", title = title, passed = passed, count = grades.len())
    )
}

fn write_csv(
    output: &mut dyn Write,
    lesson: &Lesson,
    grades: &[GradedFile],
    language: Language,
) -> io::Result<()> {
    let rows = grades.iter().map(|row| {
        let attempts = &row.grade.attempts;
        let longest = attempts.iter().map(|attempt| attempt.turns).max();
        [
            escape_cell(&row.file),
            row.grade.stars().to_string(),
            lesson.goals().len().to_string(),
            row.status_name().to_owned(),
            attempts.iter().filter(|attempt| attempt.outcome == Outcome::Graal).count().to_string(),
            lesson.seeds().len().to_string(),
            longest.map(|turns| turns.to_string()).unwrap_or_default(),
            escape_cell(&row.grade.note(language)),
        ]
    });
    let header = ["file", "stars", "out_of", "status", "won", "games", "turns", "note"];
    table::write_csv(output, header, rows)
}
