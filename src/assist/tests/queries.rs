use super::at;
use crate::assist::{Definition, ReferenceKind, Term};
use crate::i18n::Language;
use crate::language::{Action, Input, Keyword, Square};

const PROGRAM: &str = "declare and retain
    import cave.wld
    n as integer; // Steps so far.
    seen as boolean[3, 4];
    /* Twice a
     * number. */
    twice as function(n as integer, exact as boolean): integer do
        set twice to n + twice(n, true)
    done
when your turn
    when n > soda count declare local n as boolean; do
        set n to true
        next use soda
    done
    by default do set n to twice((n), seen[n, 1]) next do nothing done";

/// Puts the cursor into the program, where this excerpt has it.
fn within(excerpt: &str) -> (crate::assist::Analysis, usize) {
    at(&PROGRAM.replacen(&excerpt.replace('¦', ""), excerpt, 1))
}

fn hover(excerpt: &str) -> (String, String, Option<String>) {
    let (analysis, offset) = within(excerpt);
    let hover = analysis.hover(offset).unwrap();
    (hover.code, hover.meaning.text(Language::English), hover.comment)
}

#[test]
fn hover_tells_a_names_type_kind_and_comment() {
    let (code, meaning, comment) = hover("when ¦n >");
    assert_eq!((&*code, comment.as_deref()), ("n as integer", Some("Steps so far.")));
    assert!(meaning.starts_with("A global"));
    assert_eq!(hover("set n¦ to true").0, "n as boolean");
    assert_eq!(hover("¦seen[n").2, None);
    assert!(hover("set tw¦ice").1.starts_with("This function’s result"));
    let (code, _, comment) = hover("to twice¦((n)");
    assert_eq!(code, "twice as function(n as integer, exact as boolean): integer");
    assert_eq!(comment.unwrap(), "Twice a number.");
}

#[test]
fn a_word_is_read_with_its_phrase() {
    let term = |excerpt| {
        let (analysis, offset) = within(excerpt);
        analysis.term(offset)
    };
    assert_eq!(term("¦soda count"), Some(Term::Input(Input::SodaCount)));
    assert_eq!(term("declare a¦nd"), Some(Term::Keyword(Keyword::Retain)));
    assert_eq!(term("¦when your"), Some(Term::Keyword(Keyword::Turn)));
    assert_eq!(term("¦when n"), Some(Term::Keyword(Keyword::When)));
    assert_eq!(term("next ¦do"), Some(Term::Action(Action::Nothing)));
    assert_eq!(term("when ¦n"), Some(Term::Keyword(Keyword::As)));
    assert_eq!(hover("soda co¦unt").0, "soda count as integer");
    let (world, offset) = at("declare and retain by default do set arena[0, 0] to ¦radar done");
    assert_eq!(world.term(offset), Some(Term::Square(Square::Radio)));
}

#[test]
fn every_term_has_a_meaning_of_its_own_in_both_languages() {
    for language in Language::ALL {
        let mut seen = std::collections::HashMap::new();
        for term in Term::all().filter(|term| !matches!(term, Term::Action(Action::Use(_)))) {
            assert_eq!(seen.insert(term.description().text(language), term), None, "{term:?}");
        }
    }
    for word in Keyword::ALL {
        assert!(Term::all().any(|term| term == Term::of_word(*word)), "{word:?}");
    }
}

#[test]
fn a_signature_shows_the_innermost_open_argument() {
    let active = |excerpt| {
        let (analysis, offset) = within(excerpt);
        let signature = analysis.signature(offset)?;
        Some(signature.label[signature.parameters[signature.active?].range()].to_owned())
    };
    assert_eq!(active("twice((¦n)").unwrap(), "n as integer");
    assert_eq!(active("(n), ¦seen").unwrap(), "exact as boolean");
    assert_eq!(active("seen[n, ¦1").unwrap(), "0…3");
    assert_eq!(active("1])¦"), None);
    assert_eq!(active("function(¦n"), None);
    assert_eq!(active("boolean[¦3"), None);
    let (broken, offset) = at("declare and retain when your turn when nearby[4, ¦");
    assert_eq!(broken.signature(offset).unwrap().label, "nearby[0…8, 0…8]: square");
}

#[test]
fn references_keep_to_their_scope() {
    let lines = |excerpt| {
        let (analysis, offset) = within(excerpt);
        let found = analysis.references(offset).into_iter();
        found.map(|at| (analysis.source().line_of(at.span.start), at.kind)).collect::<Vec<_>>()
    };
    use ReferenceKind::{Declaration, Read, Write};
    assert_eq!(
        lines("when ¦n"),
        [(3, Declaration), (11, Read), (15, Write), (15, Read), (15, Read)]
    );
    assert_eq!(lines("local ¦n"), [(11, Declaration), (12, Write)]);
    assert_eq!(lines("to ¦n +"), [(7, Declaration), (8, Read), (8, Read)]);
    assert_eq!(lines("set ¦twice"), [(7, Declaration), (8, Write), (8, Read), (15, Read)]);
}

#[test]
fn a_definition_is_a_declaration_or_a_world() {
    let (analysis, offset) = within("ca¦ve");
    assert_eq!(analysis.definition(offset), Some(Definition::Import("cave.wld".into())));
    let (analysis, offset) = at("declare and retain n as integer; by default do if (n¦ + then");
    assert_eq!(
        analysis.definition(offset),
        Some(Definition::Here(crate::source::Span::new(19, 20)))
    );
}

#[test]
fn the_outline_lists_the_parts_in_order() {
    let outline = within("¦declare").0.outline();
    let labels: Vec<_> =
        outline.iter().map(|entry| (&*entry.label, entry.children.len())).collect();
    let clauses = [("when n > soda count", 1), ("by default", 0)];
    assert_eq!(
        labels,
        [&[("cave.wld", 0), ("n", 0), ("seen", 0), ("twice", 2)], &clauses[..]].concat()
    );
}
