//! What holds for every language.

use super::testing::{problems, run};
use super::*;
use crate::help::{self, ExampleKind};
use crate::i18n::Language;

#[test]
fn an_extension_names_a_language_in_any_letter_case() {
    for language in ALL {
        let name = format!("a.b314/Homework.{}", language.extension().to_uppercase());
        assert_eq!(of_path(name), Some(*language));
    }
    for name in ["a.b314", "a.wld", "logo", "a.logo.b314", "a.logo/b"] {
        assert_eq!(of_path(name), None);
    }
}

#[test]
fn examples_and_templates_have_no_problem_and_end_well() {
    for &language in ALL {
        for words in [language.name(), Message::new(language.info().guide)] {
            assert!(Language::ALL.iter().all(|locale| !words.text(*locale).is_empty()));
        }
        let examples = language.examples();
        assert!(examples.len() >= 2, "{language:?}");
        for text in examples.iter().map(Source::text).chain([language.info().template]) {
            assert_eq!(problems(language, text), [], "{text}");
            let input: Vec<_> = (1..=100).map(|number| number.to_string()).collect();
            let input: Vec<_> = input.iter().map(String::as_str).collect();
            let run_result = run(language, text, Options::default(), &input);
            assert_eq!(run_result.fault, None, "{text}");
            assert!(!run_result.output.text.is_empty());
        }
    }
}

#[test]
fn a_file_that_is_no_program_is_refused_briefly() {
    for &language in ALL {
        let found = problems(language, &"? a 1 \0 ] ) ".repeat(10_000));
        assert!((1..=201).contains(&found.len()), "{language:?}");
    }
}

#[test]
fn each_code_has_a_page_whose_examples_are_wrong_and_right() {
    for code in [codes::ALL, logo::codes::ALL, trajectories::codes::ALL].concat() {
        let page = help::page(code.name()).unwrap_or_else(|| panic!("{}", code.name()));
        let language = of_path(format!("a.{}", page.folder)).unwrap();
        assert_eq!(
            problems(language, &page.example(ExampleKind::Wrong).text),
            [code],
            "{}",
            page.code
        );
        assert_eq!(problems(language, &page.example(ExampleKind::Right).text), [], "{}", page.code);
    }
}

#[test]
fn only_the_front_doors_know_of_the_companions() {
    fn mentions(path: &Path) -> bool {
        match std::fs::read_dir(path) {
            Ok(mut entries) => entries.any(|entry| mentions(&entry.unwrap().path())),
            Err(_) => std::fs::read_to_string(path).unwrap().contains("companions::"),
        }
    }
    let modules = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap();
    let paths = modules.map(|entry| entry.unwrap().path()).filter(|path| mentions(path));
    let mut names = Vec::from_iter(paths.map(|path| path.file_name().unwrap().to_owned()));
    names.sort();
    assert_eq!(names, ["cli", "companions", "lsp", "studio"]);
}
