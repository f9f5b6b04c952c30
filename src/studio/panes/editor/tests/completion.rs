use super::*;

const HEAD: &str = "declare and retain
  step as integer;
  steps as integer;
  // Whether one can walk there.
  isOpen as function (x as integer, y as integer): boolean do set isOpen to true done
when your turn
  by default do
    ";
const TAIL: &str = "\n  done\n";

impl Window {
    fn in_clause() -> Self {
        Self::with(&format!("{HEAD}‸{TAIL}"))
    }

    /// What has been written in the clause, without the clause's own indentation.
    fn written(&mut self) -> String {
        let text = self.marked();
        text[HEAD.len()..text.len() - TAIL.len()].replace("\n    ", "\n")
    }

    fn lists(&self) -> bool {
        self.shows("Suggestions")
    }
}

#[test]
fn tab_or_enter_finishes_a_word_that_is_plainly_unfinished() {
    for key in [Key::Tab, Key::Enter] {
        let mut window = Window::in_clause();
        assert!(window.type_keys("next move sou").lists());
        assert_eq!(window.press(NONE, key).written(), "next move south‸");
        assert!(!window.lists());
        assert_eq!(window.press(CTRL, Key::Z).written(), "next move sou‸");
    }
}

#[test]
fn enter_after_a_whole_word_is_a_new_line() {
    let lines = [
        "set steps to step",
        "set steps to n",
        "set step to life",
        "next use map",
        "skip",
        "next",
        "if",
    ];
    for line in lines {
        assert_eq!(
            Window::in_clause().type_keys(line).type_keys("\n").written(),
            format!("{line}\n‸")
        );
    }
}

#[test]
fn a_program_typed_key_by_key_comes_out_word_for_word() {
    let text = crate::source::bundled::file("explorer.b314").unwrap().text().to_owned();
    let lines: Vec<_> = text.lines().map(str::trim).collect();
    let typed = Window::with("").type_keys(&lines.join("\n")).document().text();
    assert_eq!(typed.lines().map(str::trim).collect::<Vec<_>>(), lines);
}

#[test]
fn arrows_choose_and_then_enter_takes() {
    let mut window = Window::in_clause();
    window.type_keys("set st").press(NONE, Key::ArrowDown).press(NONE, Key::Enter);
    assert!(window.written().starts_with("set steps"), "{}", window.written());
}

#[test]
fn after_a_whole_word_the_arrows_move_the_cursor() {
    let mut window = Window::in_clause();
    assert!(window.type_keys("set steps to step").lists());
    assert!(window.press(NONE, Key::ArrowDown).marked().contains("step\n  done‸"));
}

#[test]
fn escape_sends_the_list_away_until_the_next_word() {
    let mut window = Window::in_clause();
    assert!(!window.type_keys("n").press(NONE, Key::Escape).type_keys("ex").lists());
    assert!(window.type_keys("t m").lists());
    assert!(!window.press(NONE, Key::ArrowLeft).lists());
}

#[test]
fn ctrl_space_lists_what_fits_and_a_click_takes_it() {
    let mut window = Window::in_clause();
    window.type_keys("next shoot ").press(Modifiers::CTRL, Key::Space).click("west");
    assert_eq!(window.type_keys(" // a").written(), "next shoot west // a‸");
    assert!(!window.lists());
    assert!(window.press(Modifiers::CTRL, Key::Space).shows("nothing to suggest"));
}

#[test]
fn tab_goes_through_a_template_and_a_call_inside_it() {
    let mut window = Window::in_clause();
    assert_eq!(window.type_keys("whi").press(NONE, Key::Tab).written(), "while ‸ do\n  \ndone");
    window.type_keys("isO").press(NONE, Key::Tab);
    for argument in ["1", "2"] {
        window.type_keys(argument).press(NONE, Key::Tab);
    }
    window.press(NONE, Key::Tab).type_keys("skip");
    assert_eq!(window.written(), "while isOpen(1, 2) do\n  skip‸\ndone");
}

#[test]
fn a_signature_shows_from_the_bracket_to_its_partner() {
    let mut window = Window::in_clause();
    assert!(window.type_keys("compute isOpen(1, ").shows("Whether one can walk there."));
    assert!(!window.press(NONE, Key::Escape).shows("Whether one can"));
    assert!(window.press(CTRL_SHIFT, Key::Space).shows("y as integer"));
    assert!(!window.type_keys("2)").shows("Whether one can"));
}

#[test]
fn keys_that_outrun_the_list_never_take_a_wrong_word() {
    let mut window = Window::in_clause();
    window.type_keys("set step to l");
    let tab = Event::Key {
        key: Key::Tab,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: NONE,
    };
    window.0.input_mut().events.extend([Event::Text("o".into()), tab]);
    assert_eq!(window.settle().written(), "set step to longitude‸");
}

#[test]
fn a_companion_language_gets_no_pils_completion() {
    let mut window = Window::named("a.traj", "");
    assert!(!window.type_keys("de").lists());
    assert!(window.press(Modifiers::CTRL, Key::Space).shows("only in PILS"));
}

#[test]
fn a_word_that_few_can_follow_brings_them_up_and_enter_takes_none() {
    let mut window = Window::in_clause();
    assert!(window.type_keys("next ").shows("shoot north"));
    assert!(window.type_keys("use ").shows("soda") && !window.shows("shoot north"));
    assert_eq!(window.type_keys("\n").written(), "next use \n‸");
    assert!(!window.type_keys("set step to ").lists());
    assert!(!window.type_keys("1 // next ").lists());
}
