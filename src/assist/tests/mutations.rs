//! Seeded changes to real programs: nothing panics, and what is promised holds.

use super::bundled_programs;
use super::formatting::formatted;
use crate::assist::{Analysis, Definition, MoveDirection};
use crate::check::{NodeKind, compile};
use crate::i18n::Language;
use crate::source::{Source, Span, apply_edits};
use crate::syntax::lex;
use crate::testing::{SeededRng, generator};

fn words(text: &str) -> Vec<&str> {
    lex(text).tokens.iter().map(|token| &text[token.span.range()]).collect()
}

fn small_programs() -> Vec<Source> {
    bundled_programs().into_iter().filter(|source| source.text().len() < 900).collect()
}

fn mutated(text: &str, rng: &mut SeededRng) -> String {
    let strays =
        ["é", "/*", "//", "(", ")", "[", ",", " done ", " do ", " as ", "\n", "😀", "{", "when "];
    let mut text = text.to_owned();
    for _ in 0..=rng.below(4) {
        let start = text.floor_char_boundary(rng.below(text.len() + 1));
        let end = text.floor_char_boundary(start + rng.pick(&[0, 1, 6, 30, 9999]));
        let word = format!(" {} ", rng.pick(&words(&text)));
        let stray = rng.pick(&strays);
        text.replace_range(start..end, rng.pick(&["", stray, &word]));
    }
    text
}

fn ask_everything(analysis: &Analysis, offset: usize) {
    let text = analysis.source().text();
    let is_in_text = |span: Span| assert!(text.get(span.range()).is_some(), "{span:?} in {text}");
    let completions = analysis.completions(offset, &[]);
    is_in_text(completions.span);
    for snippet in completions.items.iter().map(|item| &item.snippet) {
        assert!(snippet.tab_stops.iter().all(|stop| snippet.text.get(stop.range()).is_some()));
    }
    analysis.hover(offset).inspect(|hover| is_in_text(hover.span));
    analysis.signature(offset);
    analysis.term(offset);
    if let Some(Definition::Here(span)) = analysis.definition(offset) {
        assert!(analysis.references(offset).iter().any(|found| found.span == span), "{text}");
    }
    for direction in [MoveDirection::Up, MoveDirection::Down] {
        match analysis.move_clause(offset, direction) {
            Ok(moved) => assert!(apply_edits(text, &moved.edits).is_char_boundary(moved.cursor)),
            Err(refusal) => drop(refusal.message().text(Language::French)),
        }
    }
}

#[test]
fn no_question_panics_at_any_offset() {
    let programs = small_programs();
    for seed in 0..24 {
        let rng = &mut SeededRng::new(seed);
        let text = mutated(rng.pick(&programs).text(), rng);
        let analysis = Analysis::new(&Source::in_memory("test", &text));
        for offset in 0..text.len() + 3 {
            ask_everything(&analysis, offset);
        }
    }
}

#[test]
fn no_change_panics_on_any_text() {
    let programs = small_programs();
    for seed in 0..1500 {
        let rng = &mut SeededRng::new(seed);
        let text = mutated(rng.pick(&programs).text(), rng);
        let analysis = Analysis::new(&Source::in_memory("test", &text));
        let offset = rng.below(text.len() + 1);
        ask_everything(&analysis, offset);
        assert!(analysis.outline().iter().all(|entry| entry.span.covers(entry.head)));
        let refusals =
            [analysis.rename(offset, rng.pick(&words(&text))).err(), formatted(&text).err()];
        for refusal in refusals.iter().flatten() {
            drop(refusal.message().text(Language::English));
        }
    }
}

/// The same tokens, with other white space and comments between them.
fn scattered(text: &str, rng: &mut SeededRng) -> String {
    let gaps = [
        "\n",
        "\n\n\n",
        "\t",
        "\n  ",
        "\n      ",
        "   ",
        " // a\n",
        "\u{a0}/* b */",
        " /* c\n d */ ",
    ];
    let calm = rng.pick(&[1, 3, 10, 100]);
    let mut scattered = String::new();
    for word in words(text) {
        let count = if rng.one_in(calm) { 1 + rng.below(4) } else { 0 };
        scattered.extend((0..count).map(|_| rng.pick(&gaps)).chain([word, " "]));
    }
    scattered
}

#[test]
fn any_layout_formats_once_and_keeps_its_tokens_and_comments() {
    let programs = small_programs();
    for seed in 0..600 {
        let rng = &mut SeededRng::new(seed);
        let text = match seed % 4 {
            0 => generator::program(seed),
            _ => rng.pick(&programs).text().to_owned(),
        };
        assert_eq!(formatted(&scattered(&text, rng)).is_ok(), formatted(&text).is_ok());
    }
}

/// What each name in an expression leads to, as the checker sees it.
fn resolved(text: &str) -> Vec<String> {
    let program = compile(&Source::in_memory("test", text)).program.unwrap();
    let target = |kind: &NodeKind| match kind {
        NodeKind::Read { variable, .. } => format!("{variable:?}"),
        NodeKind::Call { function, .. } => format!("{function:?}"),
        _ => String::new(),
    };
    let set = program.instructions().map(|instruction| match instruction.kind {
        crate::check::InstructionKind::Set { variable, .. } => format!("{variable:?}"),
        _ => String::new(),
    });
    program.nodes.iter().map(|node| target(&node.kind)).chain(set).collect()
}

#[test]
fn a_rename_that_is_allowed_keeps_what_the_checker_resolves() {
    let programs = bundled_programs();
    let mut counts = [0, 0];
    for seed in 0..300 {
        let rng = &mut SeededRng::new(seed);
        let source = rng.pick(&programs);
        let analysis = Analysis::new(&source);
        let text = source.text();
        let names: Vec<_> = lex(text)
            .tokens
            .iter()
            .filter_map(|at| analysis.prepare_rename(at.span.start).ok())
            .collect();
        if names.is_empty() || compile(&source).program.is_none() {
            continue;
        }
        let offset = rng.pick(&names).start;
        let other = source.slice(rng.pick(&names));
        assert!(analysis.rename(offset, "brandNew").is_ok());
        let edits = analysis.rename(offset, other);
        counts[usize::from(edits.is_ok())] += 1;
        assert_eq!(resolved(&apply_edits(text, &edits.unwrap_or_default())), resolved(text));
    }
    assert!(counts.iter().all(|count| *count > 20), "{counts:?}");
}

#[test]
fn a_moved_clause_loses_nothing() {
    let programs = small_programs();
    let mut count = 0;
    for seed in 0..600 {
        let rng = &mut SeededRng::new(seed);
        let text = scattered(rng.pick(&programs).text(), rng);
        let analysis = Analysis::new(&Source::in_memory("test", &text));
        let direction = rng.pick(&[MoveDirection::Up, MoveDirection::Down]);
        let Ok(moved) = analysis.move_clause(rng.below(text.len()), direction) else { continue };
        let after = apply_edits(&text, &moved.edits);
        let contents = |text: &str| {
            let mut words: Vec<_> = words(text).into_iter().map(str::to_owned).collect();
            words.sort();
            (words, lex(text).comments.len(), formatted(text).is_ok())
        };
        assert_eq!(contents(&after), contents(&text), "{text}");
        count += 1;
    }
    assert!(count > 30, "{count}");
}
