use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::language::limits;
use crate::source::{Span, TextEdit, apply_edits};

fn document(text: &str) -> Document {
    Document::new(Storage::Untitled("test.b314".into()), text, FileFormat::default())
}

fn span_of(document: &Document, text: &str) -> Span {
    let start = document.text().find(text).unwrap();
    Span::new(start, start + text.len())
}

fn replace(document: &mut Document, old: &str, new: &str) {
    assert!(document.apply(&[TextEdit::replace(span_of(document, old), new)]));
}

/// The text of each line that has a breakpoint.
fn stops(document: &Document) -> Vec<String> {
    document.breakpoints().iter().map(|stop| document.rope().string(stop.span)).collect()
}

#[test]
fn several_edits_are_one_undo_step() {
    let mut document = document("a or b");
    document.apply(&[TextEdit::insert(6, ")"), TextEdit::insert(0, "("), TextEdit::insert(0, "é")]);
    assert_eq!(document.text(), "(éa or b)");
    document.undo();
    assert_eq!((document.text().as_str(), document.can_undo()), ("a or b", false));
    document.redo();
    assert_eq!(document.text(), "(éa or b)");
}

#[test]
fn thousands_of_edits_keep_the_cursor_and_the_breakpoints() {
    let mut document = document(&"skip\n".repeat(3_000));
    document.select(Selection::at(5 * 1_500 + 2));
    for line in [2, 700, 3_000] {
        document.toggle_breakpoint(line);
    }
    let edits: Vec<_> = (1..3_000).map(|line| TextEdit::insert(5 * line, "\t")).collect();
    let expected = apply_edits(&document.text(), &edits);
    document.apply(&edits);
    assert_eq!((document.text(), document.cursor()), (expected, 6 * 1_500 + 2));
    let lines: Vec<_> = document.breakpoints().iter().map(|stop| stop.line).collect();
    assert_eq!(lines, [2, 700, 3_000]);
}

#[test]
fn edits_that_do_not_fit_change_nothing() {
    let mut document = document("é and b");
    let revision = document.revision();
    let overlapping = [TextEdit::delete(Span::new(2, 5)), TextEdit::delete(Span::new(4, 6))];
    assert!(!document.apply(&overlapping));
    assert!(!document.apply(&[TextEdit::insert(1, "inside a letter")]));
    assert!(!document.apply(&[TextEdit::insert(99, "past the end")]));
    assert!(!document.apply(&[TextEdit::delete(Span::new(4, 3))]));
    assert!(!document.take_size_refusal());
    assert!(!document.apply(&[TextEdit::insert(0, " ".repeat(limits::SOURCE_BYTES))]));
    assert!(document.take_size_refusal());
    assert_eq!(document.revision(), revision);
}

#[test]
fn a_document_is_dirty_while_it_differs_from_what_was_saved() {
    let mut document = document("skip");
    replace(&mut document, "skip", "next");
    assert!(document.is_dirty());
    document.set_saved("next".into(), FileFormat::default());
    assert!(!document.is_dirty());
    document.undo();
    assert!(document.is_dirty());
    replace(&mut document, "skip", "next");
    assert!(!document.is_dirty());
}

#[test]
fn a_letter_changed_anywhere_in_a_long_text_makes_it_dirty() {
    let mut document = document(&"é".repeat(20_000));
    for start in (0..40_000).step_by(2 * 333).chain([39_998]) {
        for (letter, dirty) in [("è", true), ("é", false)] {
            document.apply(&[TextEdit::replace(Span::new(start, start + 2), letter)]);
            assert_eq!(document.is_dirty(), dirty);
        }
    }
}

#[test]
fn only_line_feeds_end_lines() {
    let mut document = document("a\r\nb\u{c}c\u{2028}d\u{85}e");
    document.apply(&[TextEdit::insert(0, "x\r")]);
    assert_eq!(document.rope().len_lines(), 3);
}

#[test]
fn an_old_span_follows_its_text() {
    let mut document = document("set x to 1");
    let then = document.revision();
    let x = span_of(&document, "x");
    let one = span_of(&document, "1");
    replace(&mut document, "set", "  set");
    replace(&mut document, " 1", "");
    assert_eq!(document.map_span(x, then), Some(span_of(&document, "x")));
    assert_eq!(document.map_span(one, then), None);
    assert_eq!(document.map_span(x, self::document("other").revision()), None);
}

#[test]
fn a_breakpoint_stays_with_its_line() {
    let mut document = document("one\n  two\nthree");
    document.toggle_breakpoint(2);
    replace(&mut document, "one", "zero\none");
    replace(&mut document, "  two", "  second");
    document.apply(&[TextEdit::insert(span_of(&document, "second").start, "\n")]);
    document.apply(&[TextEdit::insert(span_of(&document, "second").end, "\n")]);
    assert_eq!(stops(&document), ["second"]);
    document.toggle_breakpoint(4);
    assert!(stops(&document).is_empty());
}

#[test]
fn undo_brings_back_the_breakpoint_of_a_deleted_line() {
    for deleted in ["two\n", "\ntwo"] {
        let mut document = document("one\ntwo\nthree");
        document.set_breakpoint(2, " life < 20 ");
        replace(&mut document, deleted, "");
        assert!(stops(&document).is_empty());
        document.undo();
        assert_eq!(stops(&document), ["two"]);
        assert_eq!(document.breakpoints()[0].condition.as_deref(), Some("life < 20"));
        document.redo();
        assert!(stops(&document).is_empty());
    }
}

#[test]
fn breakpoints_find_their_lines_in_a_new_text() {
    let mut document = document("a\nskip\nnext move east\nskip\nz");
    document.toggle_breakpoint(3);
    document.toggle_breakpoint(4);
    document.set_text("new\nlines\n  skip\n  next move west\n  skip\nend");
    let lines: Vec<_> = document.breakpoints().iter().map(|stop| stop.line).collect();
    assert_eq!(lines, [4, 5]);
}

#[test]
fn a_new_text_leaves_the_cursor_on_its_line() {
    let mut document = document("one\ntwo\nthree");
    document.select(Selection::at(6));
    document.set_text("1\nééé\n3");
    assert_eq!(document.cursor(), "1\néé".len());
}

#[test]
fn closing_a_tab_goes_back_to_the_one_used_before() {
    let mut documents = Documents::default();
    let [first, _, third] = [(); 3].map(|()| documents.open_untitled("world.wld", ""));
    let names: Vec<_> = documents.iter().map(Document::name).collect();
    assert_eq!(names, ["world.wld", "world2.wld", "world3.wld"]);
    documents.activate_neighbour(1);
    assert_eq!(documents.active_id(), Some(first));
    documents.remove(first);
    assert_eq!(documents.active_id(), Some(third));
}

#[test]
fn opening_a_text_again_keeps_its_edits() {
    let mut documents = Documents::default();
    let example = || Storage::Example("explorer.b314".into());
    let id = documents.open(example(), "skip");
    documents.active_mut().unwrap().set_text("edited");
    assert_eq!(documents.open(example(), "skip"), id);
    assert_eq!(documents.active().unwrap().text(), "edited");
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(314), failure_persistence: None, ..Config::default() })]

    #[test]
    fn undo_and_redo_restore_texts_and_breakpoints(
        text in "[aé \n]{0,30}",
        steps in prop::collection::vec((0..40usize, 0..8usize, "[bé \n]{0,5}"), 1..12),
    ) {
        let mut document = document(&text);
        (1..6).for_each(|line| document.toggle_breakpoint(line));
        let state = |document: &Document| (document.text(), document.breakpoints());
        let mut states = vec![state(&document)];
        for (start, length, inserted) in steps {
            let rope = document.rope();
            let span = Span::new(rope.floor_boundary(start), rope.floor_boundary(start + length));
            let edits = [TextEdit::replace(span, inserted)];
            let (before, expected) = (document.text(), apply_edits(&document.text(), &edits));
            prop_assert!(document.apply(&edits));
            prop_assert_eq!(&document.text(), &expected);
            if before != expected {
                states.push(state(&document));
            }
        }
        for earlier in states.iter().rev().skip(1) {
            document.undo();
            prop_assert_eq!(&state(&document), earlier);
        }
        for later in states.iter().skip(1) {
            document.redo();
            prop_assert_eq!(&state(&document), later);
        }
    }
}
