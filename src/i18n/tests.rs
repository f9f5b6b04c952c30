use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use fluent_bundle::FluentResource;

use super::{Language, catalogue};

/// Each message's id, with its wording.
fn entries(language: Language) -> BTreeMap<&'static str, String> {
    let mut entries = BTreeMap::<_, String>::new();
    let mut id = "";
    let lines = catalogue::files(language).flat_map(str::lines);
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if let Some((name, wording)) =
            line.split_once('=').filter(|_| line.starts_with(char::is_alphabetic))
        {
            id = name.trim_end();
            assert!(entries.insert(id, wording.to_owned()).is_none(), "{id} is defined twice");
        } else {
            entries.get_mut(id).unwrap().extend(["\n", line]);
        }
    }
    entries
}

fn arguments(wording: &str) -> BTreeSet<&str> {
    let ends_name = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    wording.split('$').skip(1).filter_map(|rest| rest.split(ends_name).next()).collect()
}

/// The cases that a wording tells apart, but for plurals, which each language has its own way.
fn cases(wording: &str) -> BTreeSet<&str> {
    let starts =
        wording.lines().filter_map(|line| line.trim_start_matches([' ', '*']).strip_prefix('['));
    let cases = starts.filter_map(|rest| rest.split(']').next());
    cases.filter(|case| !matches!(*case, "one" | "other") && case.parse::<i64>().is_err()).collect()
}

fn sources(folder: &Path) -> Vec<String> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| match path.is_dir() {
            true => sources(&path),
            false => std::fs::read_to_string(path).into_iter().collect(),
        })
        .collect()
}

#[test]
fn every_file_parses() {
    for text in Language::ALL.into_iter().flat_map(catalogue::files) {
        if let Err((_, errors)) = FluentResource::try_new(text.to_owned()) {
            panic!("{errors:?} at {:?}", text.get(errors[0].pos.start..).map(|t| t.lines().next()));
        }
    }
}

#[test]
fn french_says_all_that_english_says() {
    let english = entries(Language::English);
    let french = entries(Language::French);
    let is_translated = |id: &&str| {
        english.get(id).zip(french.get(id)).is_some_and(|(english, french)| {
            let is_copied = english == french
                && [" the ", " is ", " of "].iter().any(|word| english.contains(word));
            arguments(english) == arguments(french)
                && cases(english).is_subset(&cases(french))
                && !is_copied
        })
    };
    let ids = english.keys().chain(french.keys()).copied();
    let lacking: BTreeSet<_> = ids.filter(|id| !is_translated(id)).collect();
    assert!(lacking.is_empty(), "{lacking:?}");
}

/// What stands between the parentheses of each use of a macro.
fn calls<'a>(source: &'a str, opening: &'a str) -> impl Iterator<Item = &'a str> {
    let starts = source.match_indices(opening).map(|(at, _)| at);
    starts.filter(|at| !source[..*at].ends_with(char::is_alphanumeric)).filter_map(|at| {
        let rest = &source[at + opening.len()..];
        let mut depth = 1;
        let end = rest.find(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0
        });
        Some(&rest[..end?])
    })
}

#[test]
fn every_id_in_the_code_has_a_wording_and_its_arguments() {
    let english = entries(Language::English);
    let mut wrong = BTreeSet::new();
    for source in sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        // A message may get more arguments later. One that is put in words at once may not.
        for (opening, position, is_whole) in [("msg!(", 0, false), ("tr!(", 1, true)] {
            for call in calls(&source, opening) {
                let id = call.split(',').nth(position).unwrap_or_default().trim();
                let id = id.strip_prefix('"').and_then(|id| id.strip_suffix('"'));
                let Some(id) = id.filter(|id| id.contains('-')) else { continue };
                let is_given = |name: &&str| !is_whole || call.contains(&format!("{name} ="));
                if !english.get(id).is_some_and(|wording| arguments(wording).iter().all(is_given)) {
                    wrong.insert(call.to_owned());
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:?}");
}

#[test]
fn locales_name_their_language() {
    assert_eq!(Language::of_locale("fr_BE.UTF-8"), Some(Language::French));
    assert_eq!(Language::of_locale("EN-gb"), Some(Language::English));
    assert_eq!(Language::of_locale("fry"), None);
}

#[test]
fn a_text_is_cut_short_by_characters() {
    assert_eq!([2, 3, 4].map(|longest| super::truncate("été", longest)), ["ét…", "été", "été"]);
}
