use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use fluent_bundle::FluentResource;

use super::{Language, catalogue};

/// Each message's id, with the arguments that its wording uses.
fn entries(language: Language) -> BTreeMap<&'static str, BTreeSet<&'static str>> {
    let mut entries = BTreeMap::<_, BTreeSet<_>>::new();
    let mut id = "";
    for line in catalogue::files(language).flat_map(str::lines) {
        if line.starts_with(|first: char| first.is_ascii_alphabetic()) {
            id = line.split([' ', '=']).next().unwrap();
            assert!(entries.insert(id, BTreeSet::new()).is_none(), "{id} is defined twice");
        }
        for rest in line.split('$').skip(1).filter(|_| !line.starts_with('#')) {
            let name = rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next();
            entries.get_mut(id).unwrap().extend(name);
        }
    }
    entries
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
    let (english, french) = (entries(Language::English), entries(Language::French));
    let ids = english.keys().chain(french.keys());
    let different: BTreeSet<_> = ids.filter(|id| english.get(*id) != french.get(*id)).collect();
    assert!(different.is_empty(), "{different:?}");
}

#[test]
fn every_id_in_the_code_has_a_wording() {
    let english = entries(Language::English);
    let mut missing = BTreeSet::new();
    for source in sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        for (call, position) in [("msg!(", 0), (" tr!(", 1), ("(tr!(", 1), ("&tr!(", 1)] {
            let calls = source.split(call).skip(1);
            let ids = calls.filter_map(|rest| rest.split([',', ')']).nth(position));
            let literals = ids.filter_map(|id| id.trim().strip_prefix('"')?.strip_suffix('"'));
            let unknown = literals.filter(|id| id.contains('-') && !english.contains_key(id));
            missing.extend(unknown.map(str::to_owned));
        }
    }
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn locales_name_their_language() {
    assert_eq!(Language::of_locale("fr_BE.UTF-8"), Some(Language::French));
    assert_eq!(Language::of_locale("EN-gb"), Some(Language::English));
    assert_eq!(Language::of_locale("fry"), None);
}
