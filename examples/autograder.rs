//! An autograder: grades strategies against a lesson, then tries them on seeds that it does not use.
//!
//! ```text
//! cargo run --no-default-features --example autograder -- LESSON STRATEGY…
//! ```
//!
//! `LESSON` is a bundled lesson's name or number, or a lesson's folder.

use std::error::Error;
use std::ops::RangeInclusive;
use std::process::ExitCode;

use pils::{Course, Grader, Language, Lesson, Settings, Source};

const EXTRA_SEEDS: RangeInclusive<i32> = 1001..=1100;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let lesson = find_lesson(&arguments.next().ok_or("usage: autograder LESSON STRATEGY…")?)?;
    let mut settings = Settings::default();
    settings.world = Some(lesson.world().compile()?);
    settings.opponent = lesson.opponent().map(|source| source.compile()).transpose()?;
    let grader = lesson.grader(&settings)?;

    println!("{} ({} stars)", lesson.title(Language::English), lesson.goals().len());
    for path in arguments {
        println!("\n{path}");
        // One bad file must not stop the class's grading.
        if let Err(error) = report(&path, &grader, &settings) {
            println!("  {error}");
        }
    }
    Ok(())
}

fn find_lesson(name: &str) -> Result<Lesson, Box<dyn Error>> {
    if let Some(lesson) = Course::bundled().lesson(name) {
        return Ok(lesson);
    }
    let course = Course::open(name);
    if let Some(error) = course.errors().pop() {
        return Err(error.into());
    }
    match &course.lessons()[..] {
        [lesson] => Ok(lesson.clone()),
        _ => Err(format!("{name} holds several lessons: give the folder of one").into()),
    }
}

fn report(path: &str, grader: &Grader, settings: &Settings) -> Result<(), pils::Error> {
    let source = Source::open(path)?;
    let grade = grader.grade(&source)?;
    println!("  stars: {}", grade.stars());
    let note = grade.note(Language::English);
    if !note.is_empty() {
        println!("  {note}");
    }
    if grade.refusal.is_some() {
        return Ok(());
    }

    let strategy = source.compile_without_imports()?;
    for warning in strategy.warnings() {
        println!("  line {}: {}", warning.line(), warning.message(Language::English));
    }
    let trial = strategy.trial(EXTRA_SEEDS, settings)?;
    if trial.uses_seed() {
        let results = trial.run()?;
        println!("  wins on {} of {} other boards", results.wins(), results.games().len());
    }
    Ok(())
}
