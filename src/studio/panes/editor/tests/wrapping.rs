use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use ropey::Rope;

use super::*;
use crate::studio::panes::editor::wrap::Wrap;

fn rows(line: &str, columns: usize) -> Vec<String> {
    let text = Rope::from(line);
    let rows = Wrap(Some(columns)).rows(&text, 0);
    let rows = (0..rows.count()).map(|index| rows.get(index));
    rows.map(|row| " ".repeat(row.column) + &text.string(row.span)).collect()
}

#[test]
fn lines_are_cut_between_words_and_not_inside_an_index() {
    let line = "  when a and nearby[5, 4] = dirt do";
    assert_eq!(rows(line, 35), [line]);
    assert_eq!(rows(line, 32), ["  when a and nearby[5, 4] = dirt ", "     do"]);
    assert_eq!(rows(line, 23), ["  when a and ", "     nearby[5, 4] = ", "     dirt do"]);
    assert_eq!(rows("when life < 9 or x > 0 do", 20), ["when life < 9 ", "   or x > 0 do"]);
    assert_eq!(rows("abcdefghijklmnop", 12), ["abcdefghijkl", "   mnop"]);
}

#[test]
fn arrows_and_clicks_go_by_rows() {
    let words = "word ".repeat(30);
    let mut window = Window::with(&format!("word ‸{words}\nlast"));
    let first = window.position_of(5);
    let cursor = window.press(NONE, Key::ArrowDown).document().cursor();
    let second = window.position_of(cursor);
    assert_eq!(window.document().location(cursor).line, 1);
    assert!((second - first - vec2(0.0, view::LINE_HEIGHT)).length() < 1.0);
    assert_eq!(window.press(NONE, Key::ArrowUp).document().cursor(), 5);

    let past_row_end = pos2(window.viewport().rect.right() - 1.0, first.y);
    window.click_at(past_row_end, 1);
    let cursor = window.document().cursor();
    assert_eq!(window.position_of(cursor).y, first.y);
    assert!(window.marked().contains("word‸ word"));
}

#[test]
fn alt_z_unwraps_and_types_nothing() {
    let text = "word ".repeat(30);
    let mut window = Window::with(&text);
    let key = Key::Z;
    let modifiers = Modifiers::ALT;
    let press = Event::Key { key, modifiers, physical_key: None, pressed: true, repeat: false };
    window.0.input_mut().events.extend([press, Event::Text("z".into())]);
    window.press(NONE, Key::End);
    assert_eq!(window.document().text(), text);
    assert!(window.viewport().scroll_x > 0.0 && window.shows_cursor());
}

#[test]
fn paging_keeps_the_cursors_place_on_the_screen() {
    let mut window = Window::with(&format!("{}\nshort\n", "word ".repeat(40)).repeat(40));
    let start = window.position_of(0);
    let cursor = window.press(NONE, Key::PageDown).press(NONE, Key::PageDown).document().cursor();
    assert!(cursor > 0);
    assert_eq!(window.position_of(cursor).y, start.y);
    assert_eq!(window.press(NONE, Key::PageUp).press(NONE, Key::PageUp).document().cursor(), 0);
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(314), failure_persistence: None, ..Config::default() })]

    #[test]
    fn rows_hold_the_whole_line_and_fit(part in "[aé \t\\[\\]]{1,90}", times in 1..40usize, columns in 12..50usize) {
        let text = Rope::from(part.repeat(times));
        let rows = Wrap(Some(columns)).rows(&text, 0);
        let mut next = 0;
        for index in 0..rows.count() {
            let row = rows.get(index);
            prop_assert!(row.span.start == next && row.span.end > next);
            prop_assert!(row.column_of(&text, row.span.end) <= columns + 1);
            prop_assert_eq!(rows.index_of(row.span.start), index);
            next = row.span.end;
        }
        prop_assert_eq!(next, text.len_bytes());
    }
}
