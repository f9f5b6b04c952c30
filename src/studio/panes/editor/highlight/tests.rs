use std::fs;
use std::path::Path;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use ropey::Rope;

use super::tree_cache::{LARGEST_TREE, TreeCache};
use crate::language::Keyword;
use crate::source::Span;
use crate::studio::model::documents::RopeExt;
use crate::studio::ui::theme::code::HighlightKind;
use crate::studio::views::syntax::{Tokens, grammar, snippet};

/// One test of `tree-sitter-pils/test/corpus`.
pub(super) struct Case {
    pub name: String,
    pub program: String,
    /// `None` for a program that must have an error.
    pub tree: Option<String>,
}

pub(super) fn grammar_cases() -> Vec<Case> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tree-sitter-pils/test/corpus");
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let mut cases = Vec::new();
    for path in paths {
        let text = crate::source::read_text(&path).unwrap().0;
        let parts: Vec<_> = text.split(&"=".repeat(80)).skip(1).collect();
        for [heading, body] in parts.as_chunks().0 {
            let (program, tree) = body.split_once(&"-".repeat(80)).unwrap();
            let tree = (!heading.contains(":error")).then(|| tree.to_owned());
            cases.push(Case { name: heading.trim().into(), program: program.trim().into(), tree });
        }
    }
    cases
}

fn words_of(text: &str, tokens: &Tokens, wanted: HighlightKind) -> Vec<String> {
    let of_kind = tokens.iter().filter(|(_, token)| *token == wanted);
    of_kind.map(|(span, _)| text[span.range()].to_owned()).collect()
}

#[test]
fn the_grammar_passes_its_own_tests() {
    let without_fields = |tree: &str| {
        tree.split_whitespace().filter(|word| !word.ends_with(':')).collect::<Vec<_>>().join(" ")
    };
    let cases = grammar_cases();
    assert!(cases.len() > 20);
    for Case { name, program, tree } in cases {
        let parsed = grammar::parse(&program.into(), None).unwrap();
        let root = parsed.root_node();
        let found = (!root.has_error()).then(|| without_fields(&root.to_sexp()));
        assert_eq!(found, tree.as_deref().map(without_fields), "{name}");
    }
}

#[test]
fn every_keyword_has_a_colour_even_out_of_place() {
    for keyword in Keyword::ALL {
        let tokens = snippet::tokens(keyword.text());
        assert!(
            matches!(tokens[..], [(_, token)] if token != HighlightKind::Plain),
            "{keyword:?}: {tokens:?}"
        );
    }
}

#[test]
fn a_words_colour_depends_on_its_place() {
    let text = "when map count > -1 and f(map) = water do next do nothing /* do */ done";
    let tokens = snippet::tokens(text);
    let words = |token| words_of(text, &tokens, token);
    assert_eq!(words(HighlightKind::Keyword), ["when", "and", "do", "done"]);
    assert_eq!(words(HighlightKind::Action), ["next", "do", "nothing"]);
    assert_eq!(words(HighlightKind::Sensor), ["map", "count"]);
    assert_eq!(words(HighlightKind::Constant), ["map", "water"]);
    assert_eq!(words(HighlightKind::Number), ["-", "1"]);
    assert_eq!(words(HighlightKind::Function), ["f"]);
    assert_eq!(words(HighlightKind::Comment), ["/* do */"]);
}

#[test]
fn half_typed_text_keeps_its_colours() {
    let text =
        "declare and retain\nwhen your turn\n  when life < do\n    next move\n  by default do skip";
    let tokens = TreeCache::default().tokens(&text.into(), &[Span::new(0, text.len())]);
    let keywords = "declare and retain when your turn when do by default do skip";
    assert_eq!(words_of(text, &tokens, HighlightKind::Keyword).join(" "), keywords);
}

#[test]
fn a_text_too_large_for_a_tree_still_knows_its_comments() {
    let text = format!("/* {} */ skip", "skip ".repeat(LARGEST_TREE / 4));
    let windows = [Span::new(503, 507), Span::new(text.len() - 12, text.len())];
    let tokens = TreeCache::default().tokens(&text.as_str().into(), &windows);
    assert_eq!(words_of(&text, &tokens, HighlightKind::Comment), ["skip", "kip  */"]);
    assert_eq!(words_of(&text, &tokens, HighlightKind::Keyword), ["skip"]);
}

#[test]
fn very_deep_trees_are_coloured_too() {
    let deep = 100_000;
    for expression in
        ["1+".repeat(deep) + "1", "(".repeat(deep) + "1" + &")".repeat(deep), "(".repeat(deep)]
    {
        let text = format!("declare and retain by default do compute {expression} done");
        let windows = [Span::new(0, 100), Span::new(text.len() - 100, text.len())];
        let tokens = TreeCache::default().tokens(&text.as_str().into(), &windows);
        assert_eq!(words_of(&text, &tokens, HighlightKind::Keyword).len(), 8);
    }
}

#[test]
fn parsing_again_reuses_what_did_not_change() {
    let program = |last| {
        format!("declare and retain {} by default do {last} done", "set x to (1) ".repeat(50))
    };
    let mut parsed = TreeCache::default();
    let mut tenth = |last| {
        let tree = parsed.update(&program(last).into()).unwrap().clone();
        let value = tree.root_node().named_child(10).unwrap().child_by_field_name("value").unwrap();
        (value.child(0).unwrap().id(), tree.clone())
    };
    let before = tenth("skip");
    let after = tenth("compute 2");
    assert_eq!(before.0, after.0);
    assert!(after.1.root_node().to_sexp().contains("compute"));
}

proptest! {
    #![proptest_config(Config { cases: 64, rng_seed: RngSeed::Fixed(314), failure_persistence: None, ..Config::default() })]

    #[test]
    fn colours_after_an_edit_and_its_undoing_are_those_of_a_fresh_parse(
        case: prop::sample::Index,
        place: prop::sample::Index,
        inserted in "/\\*|\\*/|//|done|é|\n| do |\\(",
    ) {
        let valid: Vec<_> = grammar_cases().into_iter().filter(|case| case.tree.is_some()).collect();
        let text = Rope::from(case.get(&valid).program.as_str());
        let mut edited = text.clone();
        edited.insert(place.index(text.len_chars()), &inserted);
        let all = [text.line_span(0).to(text.line_span_at(usize::MAX))];
        let mut parsed = TreeCache::default();
        let fresh = parsed.tokens(&text, &all);
        parsed.update(&edited);
        prop_assert_eq!(parsed.tokens(&text, &all), fresh);
    }
}
