//! Broken and half-typed text.

use super::*;
use crate::source::FileLoader;
use crate::testing::SeededRng;

#[test]
fn the_rest_of_the_file_is_still_checked() {
    let text =
        strategy("x as;", "when life <= do next move done\nwhen true do set y to 1 + rock done");
    let lines: Vec<_> = diagnostics(&text)
        .iter()
        .map(|found| (Source::in_memory("", &text).line_of(found.span.start), found.code))
        .collect();
    use Code::*;
    assert_eq!(
        lines,
        [(2, Expected), (4, MissingValue), (4, Expected), (5, UnknownName), (5, TypeMismatch)]
    );
}

/// Asserts that every diagnostic of a text, and its fix, lies inside the text.
fn check_spans(text: &str) -> usize {
    let found = diagnostics(text);
    for diagnostic in &found {
        let edits = diagnostic.fix.as_ref().map_or(&[][..], |fix| &fix.edits);
        for span in edits.iter().map(|edit| edit.span).chain([diagnostic.span]) {
            assert!(text.get(span.range()).is_some(), "{diagnostic:?} in\n{text}");
        }
        assert!(edits.is_empty() || apply_edits(text, edits) != text, "{diagnostic:?} in\n{text}");
    }
    found.iter().filter(|diagnostic| diagnostic.is_error()).count()
}

#[test]
fn every_beginning_of_a_strategy_is_refused_in_good_order() {
    let source = bundled::named("explorer", ProgramKind::Strategy).unwrap();
    let text = source.text().trim_end();
    for (end, _) in text.char_indices() {
        assert!(check_spans(&text[..end]) > 0, "{}", &text[..end]);
    }
}

#[test]
fn shuffled_words_never_panic() {
    const EXTRAS: &str = "é|{|}|(|)|[|]|\"|/*|*/|#|-|:=|a.wld|fin|Si|,|;|:|as|\n|elif |tant que |end if\n|++|+=|'|(*|*)|--|\
        for |else |return |declare |is not |sodaCount |done |do |when your turn |function |1.5|count |import |\
        !|<!--|\n% |l'eau|a-b as |int |north |is |or |move_north|the |less than |void |\"\"\"";
    let extras: Vec<_> = EXTRAS.split('|').collect();
    let sources = [ProgramKind::Strategy, ProgramKind::World].map(bundled::all).concat();
    for seed in 0..600 {
        let mut rng = SeededRng::new(seed);
        let source = rng.pick(&sources);
        let mut words: Vec<_> = source.text().split_inclusive([' ', '\n', '(', '[']).collect();
        for _ in 0..=rng.below(4) {
            let at = rng.below(words.len());
            let other = rng.below(words.len());
            match rng.below(3) {
                0 => drop(words.remove(at)),
                1 => words.swap(at, other),
                _ => words.insert(at, rng.pick(&extras)),
            }
        }
        check_spans(&words.concat());
    }
}

#[test]
fn a_text_that_is_not_pils_gets_a_bounded_list() {
    let found = diagnostics(&"@ $ ".repeat(100_000));
    assert_eq!((found.len(), found[200].code), (201, Code::TooManyProblems));
}

#[test]
fn very_many_missing_worlds_get_a_bounded_list() {
    let imports: String = (0..300).map(|number| format!("import w{number}.wld\n")).collect();
    let source = Source::in_memory("test", strategy(&imports, ""));
    assert_eq!(compile(&source).with_imports(&FileLoader::default()).diagnostics.len(), 200);
}

#[test]
fn a_habit_without_end_is_given_up_on() {
    for sign in ["!", "{"] {
        let found = diagnostics(&body(&format!("compute {}", sign.repeat(110_000))));
        let last = found.iter().filter(|found| found.code == Code::TooManyProblems);
        assert_eq!(last.count(), 1, "{sign}");
    }
}

#[test]
fn a_huge_name_is_fixed_whole_but_quoted_in_part() {
    let name = "a".repeat(5_000);
    for instruction in [format!("set {name} to 1"), format!("set é{name} to 1")] {
        let found = &notable(&body(&instruction))[0];
        let said = [&found.message, &found.fix.as_ref().unwrap().title]
            .map(|said| said.text(Language::English));
        assert!(said.iter().all(|said| said.len() < 400), "{said:?}");
        assert!(found.edits()[0].text.contains(&name));
    }
}
