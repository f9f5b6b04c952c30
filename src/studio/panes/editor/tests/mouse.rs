use egui::PointerButton;

use super::*;

fn button(pos: Pos2, pressed: bool, modifiers: Modifiers) -> Event {
    Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers }
}

impl Window {
    /// The clicks come within one frame, since the harness's frames are too slow for a double click.
    pub(super) fn click_at(&mut self, position: Pos2, clicks: usize) {
        self.send(Event::PointerMoved(position)).0.run_steps(2);
        for pressed in [true, false].repeat(clicks) {
            self.0.input_mut().events.push(button(position, pressed, NONE));
        }
        self.0.run();
    }
}

#[test]
fn clicks_select_a_place_a_word_and_a_line() {
    let mut window = Window::with("\tset été to 1\nskip");
    let inside_word = window.span_of("té").start;
    let position = window.position_of(inside_word);
    let expected = ["\tset é‸té to 1\nskip", "\tset ⌞été‸ to 1\nskip", "⌞\tset été to 1\n‸skip"];
    for (clicks, expected) in (1..).zip(expected) {
        window.click_at(position, clicks);
        assert_eq!(window.marked(), expected);
    }
    let below = window.viewport().rect.center();
    window.click_at(below, 1);
    assert_eq!(window.marked(), "\tset été to 1\nskip‸");
}

#[test]
fn dragging_and_shift_clicking_stretch_the_selection() {
    let mut window = Window::with("one two\nthree");
    let [from, to, further] = [10, 4, 0].map(|offset| window.position_of(offset));
    window.send(Event::PointerMoved(from)).send(button(from, true, NONE));
    window.send(Event::PointerMoved(to)).send(button(to, false, NONE));
    assert_eq!(window.marked(), "one ‸two\nth⌞ree");
    window.send(Event::PointerMoved(further)).send(button(further, true, SHIFT));
    assert_eq!(window.marked(), "‸one two\nth⌞ree");
}

#[test]
fn dragging_past_the_edge_scrolls() {
    let mut window = Window::with(&"skip\n".repeat(200));
    let start = window.position_of(0);
    let edge = window.viewport().rect.center_bottom();
    window.send(Event::PointerMoved(start)).send(button(start, true, NONE));
    window.0.event(Event::PointerMoved(edge + vec2(0.0, 60.0)));
    window.0.run_steps(10);
    let cursor = window.document().cursor();
    assert!(window.document().location(cursor).line > 30);
}

#[test]
fn the_gutter_sets_breakpoints_and_their_conditions() {
    let mut window = Window::with("‸one\ntwo\nthree");
    window
        .click("Breakpoint on line 1")
        .click("Breakpoint on line 2")
        .click("Breakpoint on line 1");
    window.type_keys("a");
    window.0.get_by_label("Breakpoint on line 3").click_secondary();
    window.0.run();
    window.type_keys("life <\n").type_keys(" 9\n").type_keys("b");
    let stops: Vec<_> = window
        .document()
        .breakpoints()
        .into_iter()
        .map(|stop| (stop.line, stop.condition))
        .collect();
    assert_eq!(stops, [(2, None), (3, Some("life < 9".to_owned()))]);
    assert_eq!(window.marked(), "ab‸one\ntwo\nthree");
}

#[test]
fn the_context_menu_runs_to_the_clicked_line() {
    let mut window = Window::with(&"  skip\n".repeat(20));
    window.0.get_by_label("Code editor").click_secondary();
    window.0.run();
    let cursor = window.document().cursor();
    window.click("Run to this line");
    let run_to = window.0.state().outputs.iter().find_map(|output| output.run_to);
    assert!(cursor > 20);
    assert_eq!(run_to, Some(Span::new(cursor - "skip".len(), cursor)));
}

#[test]
fn escape_closes_the_context_menu_and_leaves_the_keyboard_in_the_text() {
    let mut window = Window::with("");
    window.0.get_by_label("Code editor").click_secondary();
    window.0.run();
    assert_eq!(window.press(NONE, Key::Escape).type_keys("a").marked(), "a‸");
    assert!(window.0.query_by_label("Run to this line").is_none());
}
