use super::*;
use crate::studio::panes::editor::search::Query;

#[test]
fn finding_goes_around_the_text() {
    let mut window = Window::with("Été ‸x été y ÉTÉ");
    assert_eq!(window.press(CTRL, Key::F).type_keys("été").marked(), "Été x ⌞été‸ y ÉTÉ");
    window.0.get_by_label("2 of 3");
    assert_eq!(window.type_keys("\n\n").marked(), "⌞Été‸ x été y ÉTÉ");
    assert_eq!(window.press(SHIFT, Key::Enter).marked(), "Été x été y ⌞ÉTÉ‸");
    window.press(NONE, Key::Escape).type_keys("!");
    assert_eq!(window.press(NONE, Key::F3).marked(), "⌞Été‸ x été y !");
}

#[test]
fn replacing_one_goes_on_to_the_next() {
    let mut window = Window::with("⌞n‸ + n + next + N");
    window.press(CTRL, Key::H).click("Whole words only").click("Match upper and lower case");
    window.click("Replace with").type_keys("nn\n");
    assert_eq!(window.marked(), "nn + ⌞n‸ + next + N");
    window.click("Replace all");
    assert_eq!(window.document().text(), "nn + nn + next + N");
    window.0.get_by_label("Not found");
}

#[test]
fn a_long_text_is_searched_in_the_background_and_replaced_in_one_step() {
    let text = "next move east\n".repeat(20_000);
    let mut window = Window::with(&text);
    let east = window.span_of("east");
    window.document().select(Selection::of(east));
    window.press(CTRL, Key::H).click("Replace with").type_keys("up").click("Replace all");
    for _ in 0..2_000 {
        if window.document().is_dirty() {
            break;
        }
        std::thread::sleep(std::time::Duration::from_millis(10));
        window.0.step();
    }
    assert!(window.document().text() == text.replace("east", "up"));
    window.document().undo();
    assert!(window.document().text() == text);
}

#[test]
fn letters_that_change_length_with_their_case_do_not_shift_matches() {
    let query = Query { text: "X".into(), ..Query::default() };
    assert_eq!(query.find(&"İẞx".into()).after(0), Some(Span::new(5, 6)));
}

#[test]
fn going_to_a_line_takes_a_column_too() {
    let mut window = Window::with("one\n  two\nthree");
    assert_eq!(window.press(CTRL, Key::G).type_keys("2\n").marked(), "one\n  ‸two\nthree");
    assert_eq!(window.press(CTRL, Key::G).type_keys("99:3\n!").marked(), "one\n  two\nth!‸ree");
    assert_eq!(window.press(CTRL, Key::G).type_keys("x\n1").marked(), "one\n  two\nth!‸ree");
}

#[test]
fn tab_leads_from_the_query_to_its_replacement() {
    let mut window = Window::with("a b a");
    window.press(CTRL, Key::H).type_keys("a").press(NONE, Key::Tab).type_keys("c");
    assert_eq!(window.press(CTRL, Key::Enter).document().text(), "c b c");
}
