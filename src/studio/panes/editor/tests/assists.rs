use egui::PointerButton;

use super::*;

const STRATEGY: &str = "declare and retain
  import island.wld
  steps as integer; // How far we went.
when your turn
  when life < 20 do
    set steps to 0
    next move east
  done
  // Tired.
  when ste‸ps > 9 do
    next move east
  done
  by default do next move west done
";

fn breakpoints(window: &mut Window) -> Vec<usize> {
    window.document().breakpoints().iter().map(|breakpoint| breakpoint.line).collect()
}

#[test]
fn a_word_is_explained_to_the_keyboard_and_to_the_pointer() {
    let mut window = Window::with(STRATEGY);
    assert!(window.press(CTRL, Key::I).shows("How far we went."));
    assert!(!window.press(NONE, Key::Escape).shows("How far we went."));
    let life = window.span_of("life");
    window.0.state_mut().decorations.hover = Some((life, "life = 70".into()));
    let position = window.position_of(life.start + 1);
    window.send(Event::PointerMoved(position)).0.run_steps(6);
    assert!(window.shows("life as integer") && window.shows("life = 70"));
    assert!(window.press(CTRL, Key::End).press(CTRL, Key::I).shows("Put the cursor on a word"));
}

#[test]
fn f12_and_ctrl_click_go_to_the_declaration_or_the_world() {
    let mut window = Window::with(STRATEGY);
    assert!(window.press(NONE, Key::F12).marked().contains("⌞steps‸ as"));
    assert_eq!(window.press(CTRL, Key::U).marked(), STRATEGY);
    let offset = window.span_of("island").start + 2;
    let pos = window.position_of(offset);
    window.send(Event::PointerMoved(pos));
    for pressed in [true, false] {
        window.send(Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: CTRL,
        });
    }
    let mut opened =
        window.0.state().outputs.iter().filter_map(|output| output.open_import.as_ref());
    assert_eq!(opened.next().map(String::as_str), Some("island.wld"));
}

#[test]
fn the_uses_of_a_name_are_listed_and_visited() {
    let mut window = Window::with(STRATEGY);
    assert!(window.press(SHIFT, Key::F12).shows("set steps to 0, set, line 6"));
    window.press(NONE, Key::ArrowUp).press(NONE, Key::Enter).type_keys("1");
    assert!(window.marked().contains("set 1‸ to 0"));
}

#[test]
fn renaming_is_one_undo_and_a_refusal_keeps_the_bar() {
    let mut window = Window::with(STRATEGY);
    window.press(NONE, Key::F2).type_keys("while\n");
    assert!(window.shows("while") && window.marked() == STRATEGY);
    window.press(CTRL, Key::A).type_keys("paces\n");
    assert_eq!(window.marked(), STRATEGY.replace("steps", "paces").replace("ste‸ps", "pac‸es"));
    assert_eq!(window.press(CTRL, Key::Z).marked(), STRATEGY);
}

#[test]
fn moved_clauses_keep_their_breakpoints_and_folds() {
    let mut window = Window::with(STRATEGY);
    window.document().toggle_breakpoint(7);
    window.perform(EditorAction::FoldAll).press(Modifiers::CTRL | SHIFT, Key::ArrowUp);
    assert!(window.marked().contains("turn\n  // Tired.\n  when ste‸ps"));
    assert_eq!(
        (breakpoints(&mut window), window.lines()),
        (vec![11], vec![1, 2, 3, 4, 5, 6, 9, 13, 14])
    );
    window.perform(EditorAction::MoveClauseDown);
    assert_eq!(window.marked(), STRATEGY);
    assert_eq!(
        (breakpoints(&mut window), window.lines()),
        (vec![7], vec![1, 2, 3, 4, 5, 9, 10, 13, 14])
    );
    assert!(window.perform(EditorAction::MoveClauseDown).shows("default"));
}

#[test]
fn formatting_keeps_the_cursor_and_the_breakpoints_however_many_edits_it_takes() {
    for count in [1, 400] {
        let clauses = "when  life<1 do\nnext   move east\ndone\n".repeat(count);
        let text = format!(
            "declare and retain\nwhen your turn\n{clauses}by default do next move we‸st done"
        );
        let mut window = Window::with(&text);
        window.document().toggle_breakpoint(3 * count + 1);
        window.press(Modifiers::ALT | SHIFT, Key::F);
        assert!(window.marked().contains("life < 1") && window.marked().contains("we‸st"));
        let line = breakpoints(&mut window)[0];
        let text_now = window.document().text();
        let above: Vec<_> = text_now.lines().take(line).map(str::trim).collect();
        assert_eq!(above.last(), Some(&"next move east"));
        assert_eq!(above.iter().filter(|line| **line == "next move east").count(), count);
        assert!(window.perform(EditorAction::Format).shows("already tidy"));
        assert_eq!(window.press(CTRL, Key::Z).marked(), text);
        assert_eq!(breakpoints(&mut window), [3 * count + 1]);
    }
}

#[test]
fn the_cursor_jumps_between_do_and_a_far_done() {
    let mut window = Window::with(&format!(
        "while x do\n{}‸done",
        "if a then next do nothing done\n".repeat(500)
    ));
    assert!(window.press(CTRL_SHIFT, Key::Pipe).marked().starts_with("while x ‸do"));
    assert!(window.press(CTRL_SHIFT, Key::Backslash).marked().ends_with("\n‸done"));
}

#[test]
fn a_text_too_large_to_assist_says_so_only_when_asked() {
    let mut window = Window::with(&"skip\n".repeat(500_000));
    assert!(!window.type_keys("s ").shows("2 MiB"));
    assert!(window.press(NONE, Key::F2).shows("2 MiB"));
}
