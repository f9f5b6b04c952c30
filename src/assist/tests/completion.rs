use super::{at, bundled_programs};
use crate::assist::Analysis;
use crate::source::{Source, Span, TextEdit, apply_edits};
use crate::syntax::TokenKind;

const DECLARATIONS: &str = "declare and retain
    steps as integer;
    seen as boolean[9, 9];
    last as square;
    safe as function(place as square, far as integer): boolean do return true done
    rest as function(): void do skip done
";

fn labels(marked: &str) -> Vec<String> {
    let (analysis, offset) = at(marked);
    analysis.completions(offset, &[]).items.into_iter().map(|item| item.label).collect()
}

fn in_rules(rules: &str) -> Vec<String> {
    labels(&format!("{DECLARATIONS}when your turn\n{rules}"))
}

fn in_clause(body: &str) -> Vec<String> {
    in_rules(&format!("by default declare local n as integer; do\n{body}\ndone"))
}

#[track_caller]
fn expect(labels: &[String], present: &[&str], absent: &[&str]) {
    let has = |wanted: &&str| labels.iter().any(|label| label == wanted);
    assert!(present.iter().all(has) && !absent.iter().any(has), "{labels:?}");
}

/// The text once the first item is taken, with its stops in braces.
fn accepted(marked: &str) -> String {
    let (analysis, offset) = at(marked);
    let found = analysis.completions(offset, &[]);
    let snippet = &found.items[0].snippet;
    let braces = snippet
        .tab_stops
        .iter()
        .flat_map(|stop| [TextEdit::insert(stop.start, "{"), TextEdit::insert(stop.end, "}")]);
    let text = apply_edits(&snippet.text, &braces.collect::<Vec<_>>());
    apply_edits(analysis.source().text(), &[TextEdit::replace(found.span, text)])
}

#[test]
fn an_action_is_completed_word_by_word() {
    assert_eq!(in_clause("next ¦").len(), 13);
    assert_eq!(in_clause("next move ¦"), ["north", "east", "south", "west"]);
    assert_eq!(in_clause("next shoot s¦"), ["south"]);
    assert_eq!(in_clause("next use ¦"), ["map", "radio", "fruits", "soda"]);
    assert_eq!(in_clause("next do ¦"), ["nothing"]);
    assert_eq!(in_clause("mov¦")[0], "next move north");
}

#[test]
fn a_block_offers_instructions_and_its_own_closers() {
    expect(&in_clause("¦"), &["next", "set … to …", "done"], &["else", "return", "steps", "life"]);
    expect(&in_clause("if true then skip\n¦"), &["else", "done"], &[]);
    expect(&in_clause("if true then skip else skip\n¦"), &["done"], &["else"]);
    expect(&labels("declare and retain f as function(): void do\n¦"), &["return"], &[]);
    assert_eq!(in_clause("set n to 1\ndo¦"), ["done"]);
    assert_eq!(in_clause("set n to 1\ndone¦"), ["done"]);
}

#[test]
fn values_have_the_type_that_is_wanted() {
    expect(
        &in_clause("set steps to ¦"),
        &["n", "steps", "life"],
        &["rock", "true", "safe", "rest"],
    );
    expect(&in_clause("set last to (¦"), &["rock", "last", "nearby"], &["steps", "not"]);
    expect(&in_clause("if seen[1, ¦"), &["steps"], &["seen", "rock"]);
    expect(&in_clause("if safe(¦"), &["rock"], &["steps"]);
    expect(&in_clause("if safe(nearby[1, 2], ¦"), &["steps"], &["rock"]);
    expect(&in_clause("if soda count > ¦"), &["steps"], &["rock"]);
    expect(&in_clause("if soda count = ¦"), &["steps"], &["rock"]);
    assert_eq!(in_clause("if nearby[4, 5] = ¦")[..2], ["dirt", "rock"]);
    assert_eq!(in_clause("set seen[0, 0] to ¦")[..2], ["true", "false"]);
    assert_eq!(in_clause("compute ¦"), ["rest", "safe"]);
    assert_eq!(in_clause("set ¦"), ["n", "steps", "seen", "last"]);
    let returned = labels("declare and retain f as function(): square do skip return ¦");
    expect(&returned, &["rock"], &["life", "void"]);
}

#[test]
fn a_guard_starts_with_any_value_but_not_its_clauses_locals() {
    let guard = in_rules("when ¦ declare local n as integer; do skip done");
    expect(&guard, &["safe", "steps", "nearby", "graal is north", "not"], &["n", "rest", "place"]);
    assert_eq!(in_rules("when life < 3 ¦")[0], "do");
    assert_eq!(in_rules("when graal is ¦").len(), 4);
    assert_eq!(in_rules("when ammo c¦"), ["count"]);
    assert_eq!(in_rules("when nor¦"), ["ennemi is north", "graal is north"]);
    assert_eq!(in_rules("¦"), ["when … do … done", "by default do … done"]);
    assert_eq!(in_rules("¦\nby default do skip done"), ["when … do … done"]);
}

#[test]
fn a_world_has_an_arena_and_no_senses() {
    let values = labels("declare and retain by default do if ¦");
    expect(&values, &["arena", "grid size"], &["life", "nearby"]);
    expect(&labels("declare and retain by default do\n¦\ndone"), &["skip"], &["next move east"]);
    expect(&labels("declare and retain\n¦\nby default do skip done"), &[], &["import"]);
    expect(&in_clause("set ¦"), &[], &["arena"]);
}

#[test]
fn declarations_offer_types_and_leave_new_names_alone() {
    assert_eq!(labels("declare and retain\nste¦"), [""; 0]);
    assert_eq!(labels("declare and retain\nsteps ¦"), ["as"]);
    assert_eq!(labels("declare and retain\nsteps as ¦").len(), 4);
    assert_eq!(labels("declare and retain f as function(n as ¦"), ["integer", "boolean", "square"]);
    assert_eq!(labels("declare and retain f as function(): v¦"), ["void"]);
    assert_eq!(labels("declare and retain\nwhen ¦"), ["your turn"]);
    assert_eq!(in_rules("by default declare local n as ¦").len(), 3);
    assert_eq!(accepted("declare and retain\nn as i¦"), "declare and retain\nn as integer;");
}

#[test]
fn imports_offer_the_worlds_beside_then_the_bundled() {
    let (analysis, offset) = at("declare and retain import is¦");
    let worlds = ["isle.WLD", "is not.wld", "island.wld", "isthmus.b314"].map(String::from);
    let items = analysis.completions(offset, &worlds).items;
    assert_eq!(
        items.iter().map(|item| &item.label).collect::<Vec<_>>(),
        ["isle.WLD", "island.wld"]
    );
    assert_eq!(
        accepted("declare and retain import island.w¦"),
        "declare and retain import island.wld"
    );
}

#[test]
fn nothing_is_offered_in_comments_and_numbers() {
    for body in ["// ne¦", "/* ne¦ */", "set n to 1¦", "/* ¦"] {
        assert_eq!(in_clause(body), [""; 0], "{body}");
    }
    assert_eq!(in_clause("/* c */¦")[0], "next");
}

#[test]
fn templates_follow_the_files_indentation() {
    let text = |line: &str| {
        format!("declare and retain\nwhen your turn\n  by default do\n    {line}\n  done")
    };
    assert_eq!(accepted(&text("whi¦")), text("while {} do\n      {}\n    done"));
    assert_eq!(accepted(&text("whi¦ true do skip done")), text("while true do skip done"));
    assert_eq!(accepted(&text("if nea¦")), text("if nearby[{}, {}]{}"));
    assert_eq!(accepted(&text("if nea¦rby[1, 2]")), text("if nearby[1, 2]"));
    let call = accepted(&format!("{DECLARATIONS}when your turn when saf¦"));
    assert!(call.ends_with("when safe({place}, {far}){}"), "{call}");
}

#[test]
fn a_done_comes_only_where_one_is_lacking() {
    expect(&in_clause("if true ¦"), &["then", "then … done"], &["do"]);
    expect(&in_clause("if true ¦\nskip done"), &["then"], &["then … done"]);
}

#[test]
fn an_empty_file_offers_whole_programs() {
    let (analysis, offset) = at("dec¦");
    let items = analysis.completions(offset, &[]).items;
    for item in &items[..2] {
        crate::testing::program(&item.snippet.text);
    }
}

/// The words of a program that are not offered once their first letter is typed.
fn unoffered(source: &Source) -> Vec<String> {
    let analysis = Analysis::new(source);
    let is_offered = |span: Span| {
        let items = analysis.completions(span.start + 1, &[]).items;
        items.iter().any(|item| item.snippet.text.starts_with(source.slice(span)))
    };
    let words = (0..analysis.tokens.len()).filter(|index| {
        matches!(analysis.kind_of(*index), TokenKind::Name | TokenKind::Keyword(_))
            && analysis.text_of(index + 1) != "as"
    });
    let missed = words.map(|index| analysis.tokens[index].span).filter(|span| !is_offered(*span));
    let shown = |span: Span| {
        let line = source.excerpt(source.line_span(source.line_of(span.start)));
        format!("`{}` in `{line}`", source.slice(span))
    };
    missed.map(shown).collect()
}

#[test]
fn every_word_of_the_bundled_programs_is_offered() {
    let missed: Vec<_> = bundled_programs().iter().flat_map(unoffered).collect();
    assert!(missed.is_empty(), "{missed:#?}");
}
