use super::*;
use crate::check::compile;
use crate::diagnostic::Code;
use crate::game::World;
use crate::i18n::Language;
use crate::language::ProgramKind;
use crate::language::limits::{self, StepLimit};
use crate::source::{FileError, FileLoader, Loader, Origin, Source};
use crate::vm::{Bytecode, Machine};

#[test]
fn every_page_is_whole_and_has_a_code_of_its_own() {
    for found in pages() {
        assert!(std::ptr::eq(page(found.code).unwrap(), found), "{} has two pages", found.code);
        let [english, french] = Language::ALL.map(|language| found.paragraphs(language));
        assert!(!english.is_empty() && !french.is_empty() && english != french, "{}", found.code);
        let [wrong, right] = ExampleKind::BOTH.map(|kind| found.example(kind).text);
        assert_ne!(wrong, right, "{}", found.code);
    }
}

/// Loads the bundled worlds, and one that is too large to read.
struct TestLoader;

impl Loader for TestLoader {
    fn import(&self, importer: &Origin, name: &str) -> Result<Option<Source>, FileError> {
        match name {
            "huge.wld" => Err(FileError::TooLarge { path: name.into() }),
            _ => FileLoader::default().import(importer, name),
        }
    }
}

/// The problem codes of a program as it is checked, and then as it is run.
fn codes_of(text: &str, used_as: Option<ProgramKind>) -> Vec<Code> {
    let compiled = compile(&Source::in_memory("example", text)).with_imports(&TestLoader);
    let used = compiled.checked_as(used_as.unwrap_or(compiled.kind)).and_then(|program| {
        compiled.world_programs()?;
        let steps = StepLimit(1_000);
        let flaws = match program.kind {
            ProgramKind::World => {
                World::build(&program, 0, steps).map(|world| world.playability_problems())
            }
            ProgramKind::Strategy => {
                Machine::new(Bytecode::new(program), steps).decide().map(|_| Vec::new())
            }
        };
        flaws.map_err(|fault| vec![fault.problem()])
    });
    let problems = compiled.problems().into_iter().chain(used.unwrap_or_else(|refusal| refusal));
    problems.map(|problem| problem.diagnostic.code).collect()
}

#[test]
fn each_code_has_a_wrong_example_that_gives_it_and_a_right_one_that_gives_nothing() {
    let check = |&code: &Code| {
        let page = page(code.name()).unwrap_or_else(|| panic!("{} has no page", code.name()));
        let used_as = match code {
            Code::NotAWorld => Some(ProgramKind::World),
            Code::NotAStrategy => Some(ProgramKind::Strategy),
            _ => None,
        };
        let [wrong, right] =
            ExampleKind::BOTH.map(|kind| codes_of(&page.example(kind).text, used_as));
        // These two are only ever said after others.
        let comes_last = matches!(code, Code::TooManyProblems | Code::WorldNeeded);
        let said = if comes_last { wrong.last() } else { wrong.first() };
        (said != Some(&code) || !right.is_empty()).then_some((code, wrong, right))
    };
    let checking = std::thread::Builder::new().stack_size(limits::STACK_BYTES);
    let failed = checking.spawn(move || Code::ALL.iter().filter_map(check).collect::<Vec<_>>());
    assert_eq!(failed.unwrap().join().unwrap(), []);
    assert_eq!(pages().iter().filter(|page| page.is_about_pils()).count(), Code::ALL.len());
}

#[test]
fn both_languages_have_as_many_paragraphs_and_close_their_code() {
    for page in pages() {
        let [english, french] = Language::ALL.map(|language| page.paragraphs(language));
        assert_eq!(english.len(), french.len(), "{}", page.code);
        for paragraph in english.iter().chain(french) {
            assert_eq!(paragraph.matches('`').count() % 2, 0, "{paragraph}");
        }
    }
}
