use super::*;

const PROGRAM: &str = "declare and retain
  ‸n as integer;
when your turn
  when n = 1 do skip done
  when n = 2 do skip done
  when n = 3 do skip done
  by default do skip done";

fn key(modifiers: Modifiers, key: Key) -> Event {
    Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers }
}

fn text(text: &str) -> Event {
    Event::Text(text.into())
}

/// The program after events that all come in one frame.
fn after<const N: usize>(events: [Event; N]) -> String {
    let mut window = Window::with(PROGRAM);
    window.0.input_mut().events.extend(events);
    window.settle().document().text()
}

fn program() -> String {
    PROGRAM.replace('‸', "")
}

#[test]
fn keys_that_outrun_the_bar_reach_it_and_then_the_text() {
    let enter = || key(NONE, Key::Enter);
    let typed = after([text("a"), key(CTRL, Key::G), text("4"), enter(), text("b")]);
    assert_eq!(typed, program().replace("n as", "an as").replace("when n = 1", "bwhen n = 1"));
    let typed = after([key(CTRL_SHIFT, Key::O), text("default"), enter(), text("b")]);
    assert_eq!(typed, program().replace("by", "bby"));
}

#[test]
fn a_new_name_never_lands_in_the_text() {
    let events =
        [key(NONE, Key::F2), text("k"), key(NONE, Key::Enter), key(CTRL, Key::End), text("!")];
    assert_eq!(after(events), program().replace(" n ", " k ") + "!");
}

#[test]
fn each_of_several_quick_commands_is_carried_out() {
    let down = || key(NONE, Key::ArrowDown);
    let clause_down = || key(Modifiers::CTRL.plus(SHIFT), Key::ArrowDown);
    let moved = after([down(), down(), clause_down(), clause_down()]);
    assert_eq!(moved.replace(|letter: char| !letter.is_ascii_digit(), ""), "231");
}

#[test]
fn tab_waits_for_the_list_that_it_is_meant_for() {
    let events = [key(CTRL, Key::Home), text("d"), text("e"), key(NONE, Key::Tab), text("!")];
    let mut window = Window::with("\n\nby default do skip done");
    window.0.input_mut().events.extend(events);
    assert!(window.settle().marked().starts_with("declare and retain!‸"), "{}", window.marked());
}
