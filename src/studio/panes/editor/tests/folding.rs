use super::*;
use crate::diagnostic::{Code, Diagnostic};

const STRATEGY: &str = "declare and retain
  steps as integer;
  twice as function (n as integer): integer do
    set twice to 2 * n
  done
when your turn
  when life < 20 do
    if soda count > 0 then
      next use soda‸
    done
  done
  when steps > 9
      and life > 50 do next move west done
  by default do
    next move east
  done
";

impl Window {
    /// The numbers of the lines in view.
    pub(super) fn lines(&mut self) -> Vec<usize> {
        let slots = self.viewport().slots(self.document().rope());
        slots.iter().map(|slot| slot.line + 1).collect()
    }

    fn line(&mut self) -> usize {
        let cursor = self.document().cursor();
        self.document().location(cursor).line
    }
}

fn all_folded() -> Window {
    let mut window = Window::with(STRATEGY);
    assert_eq!(window.perform(EditorAction::FoldAll).lines(), [1, 2, 3, 6, 7, 12, 14, 17]);
    window
}

#[test]
fn keys_fold_outwards_and_unfold_inwards() {
    let mut window = Window::with(STRATEGY);
    assert_eq!(window.press(CTRL_SHIFT, Key::OpenCurlyBracket).lines()[6..9], [7, 8, 11]);
    assert_eq!(window.press(CTRL_SHIFT, Key::OpenBracket).lines()[6..8], [7, 12]);
    assert!(window.marked().contains("< 20 do‸"));
    assert_eq!(window.press(CTRL_SHIFT, Key::CloseBracket).lines()[6..9], [7, 8, 11]);
    assert_eq!(window.perform(EditorAction::UnfoldAll).lines()[..15], Vec::from_iter(1..=15));
}

#[test]
fn the_margin_folds_and_the_chip_unfolds() {
    let mut window = Window::with(STRATEGY);
    assert_eq!(window.click("Fold the block at line 3").lines()[2..4], [3, 6]);
    assert_eq!(window.click("2 hidden lines").lines()[2..4], [3, 4]);
    window.click("Fold the block at line 3").click("Unfold the block at line 3");
    assert_eq!(window.type_keys("!").lines()[..15], Vec::from_iter(1..=15));
    assert!(window.marked().contains("integer do!‸"));
}

#[test]
fn the_cursor_steps_over_a_fold() {
    let mut window = all_folded();
    assert_eq!(window.press(NONE, Key::ArrowRight).line(), 12);
    assert_eq!(window.press(NONE, Key::ArrowLeft).line(), 7);
    assert_eq!(window.press(NONE, Key::ArrowDown).press(NONE, Key::ArrowDown).line(), 14);
    assert_eq!(window.press(NONE, Key::ArrowUp).line(), 12);
    assert_eq!(window.lines().len(), 8);
}

#[test]
fn a_fold_follows_edits_and_opens_when_its_first_line_breaks() {
    let mut window = all_folded();
    window.type_keys(" // hurt").press(CTRL, Key::Home).type_keys("\n");
    assert_eq!(window.lines(), [1, 2, 3, 4, 7, 8, 13, 15, 18]);
    let end = window.span_of("hurt").end;
    window.document().select(Selection::at(end));
    assert_eq!(window.type_keys("\n").lines()[5..8], [8, 9, 10]);
}

#[test]
fn erasing_into_a_fold_shows_what_changed() {
    let mut window = all_folded();
    window.press(NONE, Key::ArrowRight).press(NONE, Key::Backspace);
    assert!(window.shows_cursor() && window.lines().contains(&9));
    let mut window = all_folded();
    assert!(window.press(NONE, Key::Delete).lines().contains(&8));
}

#[test]
fn a_search_and_a_debuggers_stop_open_only_their_own_fold() {
    let mut window = all_folded();
    window.press(CTRL, Key::F).type_keys("use");
    assert!(window.marked().contains("⌞use‸"));
    assert_eq!(window.lines()[..9], [1, 2, 3, 6, 7, 8, 9, 10, 11]);
    let stop = window.span_of("set twice");
    window.document().scroll_to(stop);
    assert_eq!(window.settle().lines()[..5], [1, 2, 3, 4, 5]);
    assert!(!window.lines().contains(&15));
}

#[test]
fn a_fold_tells_of_the_problem_or_the_breakpoint_in_it() {
    let mut window = all_folded();
    let problem = Diagnostic::new(Code::UnknownName, window.span_of("east"));
    window.0.state_mut().decorations.diagnostics.push(problem);
    window.document().toggle_breakpoint(9);
    assert!(window.settle().shows("2 hidden lines, with a problem"));
    assert!(window.shows("4 hidden lines, with a breakpoint"));
}

#[test]
fn a_folded_text_scrolls_to_its_end() {
    let clauses = "when true do\n  skip\n  skip\ndone\n".repeat(200);
    let text = format!("declare and retain when your turn\n{clauses}by default do\nskip done");
    let mut window = Window::with(&text);
    window.perform(EditorAction::FoldAll);
    (0..15).for_each(|_| _ = window.press(NONE, Key::PageDown));
    assert!(window.shows_cursor());
    assert!(window.lines().ends_with(&[794, 798, 802]) && window.lines().len() > 12);
}

#[test]
fn go_to_symbol_lists_narrows_and_goes() {
    let mut window = Window::with(STRATEGY);
    window.press(CTRL_SHIFT, Key::O);
    for row in
        ["steps as integer, line 2", "twice, line 3", "when steps > 9 and life > 50, line 12"]
    {
        assert!(window.shows(row), "{row}");
    }
    assert_eq!(window.press(NONE, Key::ArrowDown).line(), 12);
    window.type_keys("DEF").press(NONE, Key::Enter).type_keys("!");
    assert!(window.marked().contains("!‸by default"));
}

#[test]
fn the_outline_outlives_a_mistake() {
    let mut window = Window::with(&STRATEGY.replace("2 * n", "2 *"));
    assert!(window.press(CTRL_SHIFT, Key::O).shows("when life < 20, line 7"));
}
