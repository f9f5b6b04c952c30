use egui::Rect;

use super::*;
use crate::studio::panes::editor::view::LINE_HEIGHT;

const PROGRAM: &str = "declare and retain
  unused as integer;
when your turn
  when life < 20 do
    next move east
  done
  by default do
    next move west
  done
";

pub fn lesson_decorations(document: &Document) -> Decorations {
    let compiled = crate::check::compile(&document.snapshot().source());
    Decorations {
        diagnostics: compiled.diagnostics,
        diagnostics_revision: Some(document.revision()),
        has_problem_box: true,
        ..Decorations::default()
    }
}

impl Window {
    fn in_lesson(marked: &str) -> Self {
        let mut window = Self::with(marked);
        window.0.set_size(vec2(450.0, 400.0));
        window.0.state_mut().is_lesson = true;
        window.pause();
        window
    }

    /// Lets a few seconds of the harness's clock go by.
    fn pause(&mut self) -> &mut Self {
        self.0.run_steps(16);
        self.settle()
    }

    fn box_line(&self) -> Option<usize> {
        (1..60).find(|line| self.0.query_by_label(&format!("Problem on line {line}")).is_some())
    }

    fn row_of(&self, line: usize) -> Rect {
        self.0.get_by_label(&format!("Breakpoint on line {line}")).rect()
    }

    fn cursor_y(&mut self) -> f32 {
        let cursor = self.document().cursor();
        self.position_of(cursor).y
    }
}

#[test]
fn the_box_lies_between_its_line_and_the_next_and_its_buttons_work() {
    let mut window = Window::in_lesson(&PROGRAM.replace("east", "eest"));
    assert_eq!(window.box_line(), Some(5));
    let message = window.0.get_by_label_contains("eest").rect();
    let explain = window.0.get_by_label("Explain").rect();
    assert!(window.row_of(5).bottom() < message.top());
    assert!(explain.bottom() < window.row_of(6).top());
    assert!(window.viewport().rect.contains_rect(message.union(explain)));

    let outputs = &window.click("Explain").0.state().outputs;
    assert!(outputs.iter().any(|output| output.explain.is_some()));
    window.0.get_by_label_contains("“east”").click();
    assert_eq!(window.pause().marked(), PROGRAM.replace("east", "east‸"));
    assert_eq!(window.row_of(6).top(), window.row_of(5).bottom());
}

#[test]
fn one_box_shows_the_cursors_error_or_the_first_and_warnings_come_last() {
    let text = PROGRAM.replace("east", "eest").replace("west", "wast");
    for (cursor, line) in [("unused", 5), ("wast", 8), ("by default", 5)] {
        let window = Window::in_lesson(&text.replace(cursor, &format!("‸{cursor}")));
        assert_eq!(window.box_line(), Some(line));
        assert_eq!(window.0.query_all_by_label("Explain").count(), 1);
    }
    assert_eq!(Window::in_lesson(PROGRAM).box_line(), Some(2));
}

#[test]
fn clicks_reach_the_lines_under_the_box_and_not_through_it() {
    let mut window = Window::in_lesson(&PROGRAM.replace("east", "eest"));
    let message = window.0.get_by_label_contains("eest").rect();
    window.click_at(message.center(), 1);
    assert_eq!(window.document().cursor(), 0);
    let offset = window.span_of("default").start;
    let position = pos2(window.position_of(offset).x, window.row_of(7).center().y);
    window.click_at(position, 1);
    assert_eq!(window.document().cursor(), offset);
    assert_eq!(window.click("Breakpoint on line 6").document().breakpoints()[0].line, 6);
}

#[test]
fn no_box_comes_up_until_typing_pauses() {
    let text = PROGRAM.replace("  unused as integer;\n", "").replace("20", "‸20");
    let mut window = Window::in_lesson(&text);
    window.0.input_mut().events.push(Event::Text("*".into()));
    window.0.run_steps(2);
    assert_eq!(window.box_line(), None);
    assert_eq!(window.pause().box_line(), Some(3));
    assert_eq!(window.press(NONE, Key::Backspace).box_line(), None);
    assert_eq!(window.type_keys("li").press(NONE, Key::Escape).pause().box_line(), Some(3));
    let delays = window.0.output().viewport_output.values().map(|output| output.repaint_delay);
    assert_eq!(delays.min(), Some(std::time::Duration::MAX));
}

#[test]
fn a_block_that_was_just_opened_is_not_asked_for_its_done() {
    let text = PROGRAM.replace("  unused as integer;\n", "").replace("  by", "‸\n  by");
    let mut window = Window::in_lesson(&text);
    assert_eq!(window.type_keys("when life > 9 do\n").pause().box_line(), None);
    assert_eq!(window.type_keys("skip ").pause().box_line(), Some(6));
    assert_eq!(window.type_keys("\ndone").pause().box_line(), None);
}

#[test]
fn a_long_fix_fits_a_narrow_box() {
    let guard = "latitude + longitude + life >= ammo count + soda count";
    let mut window = Window::in_lesson(&PROGRAM.replace("life < 20", guard));
    window.0.set_size(vec2(340.0, 400.0));
    let fix = window.pause().0.get_by_label_contains("Write “not").rect();
    assert!(window.viewport().rect.contains_rect(fix), "{fix:?}");
}

#[test]
fn the_cursors_line_stays_when_a_box_comes_and_goes_above_it() {
    let text = PROGRAM.replace("  unused as integer;\n", "\n\n\n").replace("west", "west‸");
    let mut window = Window::in_lesson(&(text + &"\n".repeat(20)));
    let y = window.cursor_y();
    let east = window.span_of("east");
    window.document().apply(&[crate::source::TextEdit::replace(east, "eest")]);
    assert_eq!(window.pause().box_line(), Some(7));
    assert_eq!(window.cursor_y(), y);
    window.document().apply(&[crate::source::TextEdit::replace(east, "east")]);
    assert_eq!(window.pause().box_line(), None);
    assert_eq!((window.cursor_y(), window.viewport().top), (y, 0.0));
}

#[test]
fn the_room_of_a_box_above_the_cursor_closes_only_after_typing() {
    let mut window = Window::in_lesson(&PROGRAM.replace("west", "west ‸"));
    assert_eq!(window.box_line(), Some(2));
    let y = window.cursor_y();
    window.0.input_mut().events.push(Event::Text("set unused to unused + 1".into()));
    window.0.run_steps(3);
    assert_eq!((window.box_line(), window.cursor_y()), (None, y));
    assert_eq!(window.pause().viewport().headroom, 0.0);
}

#[test]
fn scrolling_passes_a_box_evenly_and_reaches_the_last_line() {
    let text = format!("{}{}", PROGRAM.replace("east", "eest"), "// a\n".repeat(30));
    let mut window = Window::in_lesson(&text);
    for _ in 0..9 {
        let before = window.row_of(10).top();
        window.press(CTRL, Key::ArrowDown);
        assert_eq!(window.row_of(10).top(), before - LINE_HEIGHT);
    }
    assert!(window.press(CTRL, Key::End).shows_cursor());
}

#[test]
fn a_box_follows_the_last_row_of_a_wrapped_line_and_the_head_of_a_fold() {
    let long = format!("compute nobody‸ // {}", "and so on ".repeat(8));
    let mut window = Window::in_lesson(&PROGRAM.replace("next move east", &long));
    assert!(window.row_of(5).height() > LINE_HEIGHT);
    assert!(
        window.row_of(5).bottom() < window.0.get_by_label_contains("not declared").rect().top()
    );
    window.perform(EditorAction::Fold).pause();
    let explain = window.0.get_by_label("Explain").rect();
    assert!(window.row_of(4).bottom() < explain.top() && explain.bottom() < window.row_of(7).top());
}

#[test]
fn a_box_under_the_cursor_at_the_bottom_is_brought_into_view() {
    let text = format!("{}{}", "\n".repeat(30), PROGRAM.replace("west", "west‸"));
    let mut window = Window::in_lesson(&text);
    window.type_keys("!").pause();
    let explain = window.0.get_by_label("Explain").rect();
    assert!(window.viewport().rect.contains_rect(explain) && window.shows_cursor());
}

#[test]
fn a_text_that_fits_with_its_box_is_not_scrolled() {
    let mut window = Window::in_lesson(&PROGRAM.replace("west", "west‸"));
    let east = window.span_of("east");
    window.document().apply(&[crate::source::TextEdit::replace(east, "eest")]);
    let shown = window.pause().box_line();
    assert_eq!((shown, window.viewport().top), (Some(5), 0.0));
}
