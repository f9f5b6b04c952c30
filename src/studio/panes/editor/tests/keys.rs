use egui::ImeEvent;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

#[track_caller]
fn check(before: &str, keys: &[(Modifiers, Key)], after: &str) {
    let mut window = Window::with(before);
    for (modifiers, key) in keys {
        window.press(*modifiers, *key);
    }
    assert_eq!(window.marked(), after);
}

#[test]
fn arrows_step_over_a_letter_with_its_accent() {
    check("e\u{301}‸", &[(NONE, Key::ArrowLeft)], "‸e\u{301}");
    check("‸e\u{301}x", &[(NONE, Key::Delete)], "‸x");
    check("⌞ab‸c", &[(NONE, Key::ArrowLeft)], "‸abc");
}

#[test]
fn ctrl_goes_by_words() {
    check("‸set été[1]", &[(CTRL, Key::ArrowRight), (CTRL_SHIFT, Key::ArrowRight)], "set⌞ été‸[1]");
    check("next move ‸", &[(CTRL, Key::Backspace)], "next ‸");
    check("a\n‸b", &[(CTRL, Key::ArrowLeft)], "a‸\nb");
}

#[test]
fn going_down_keeps_the_column_past_short_lines_and_tabs() {
    check("12345‸6\n1\n\t56", &[(NONE, Key::ArrowDown); 2], "123456\n1\n\t5‸6");
    check("ab‸c", &[(SHIFT, Key::ArrowUp)], "‸ab⌞c");
}

#[test]
fn home_goes_to_the_first_word_then_to_the_margin() {
    check("  skip‸", &[(NONE, Key::Home)], "  ‸skip");
    check("  skip‸", &[(NONE, Key::Home); 2], "‸  skip");
}

#[test]
fn a_typed_program_indents_itself() {
    let mut window = Window::with("");
    window.type_keys(
        "declare and retain\nn as integer;\nwhen your turn\nwhen n > 0 do // then\nif true then\n\
         next do nothing\nelse\nskip\ndone\ndone",
    );
    let expected = [
        "declare and retain",
        "    n as integer;",
        "when your turn",
        "    when n > 0 do // then",
        "        if true then",
        "            next do nothing",
        "        else",
        "            skip",
        "        done",
        "    done‸",
    ];
    assert_eq!(window.marked(), expected.join("\n"));
}

#[test]
fn enter_follows_the_texts_own_indentation() {
    let enter = [(NONE, Key::Enter)];
    check("\twhile x do‸", &enter, "\twhile x do\n\t\t‸");
    check("    while x do‸ done", &enter, "    while x do\n        ‸\n    done");
    check("  skip /* do */‸", &enter, "  skip /* do */\n  ‸");
    check("  ‸", &enter, "\n  ‸");
    check("‸  skip", &enter, "\n  ‸skip");
}

#[test]
fn a_block_is_indented_from_the_first_line_of_its_head() {
    let mut window = Window::with("  when a\n      and b‸");
    window.type_keys(
        " do\nskip\ndone\nf as function (): void\ndeclare local\nn as integer;\ndo\nskip\ndone",
    );
    let expected = "  when a\n      and b do\n    skip\n  done\n  f as function (): void\n  declare local\n    n as integer;\n  do\n    skip\n  done‸";
    assert_eq!(window.marked(), expected);
}

#[test]
fn whole_lines_are_selected_and_opened() {
    check("a‸a\nb\nc", &[(CTRL, Key::L); 2], "⌞aa\nb\n‸c");
    check("  wh‸ile x do\nb", &[(CTRL, Key::Enter)], "  while x do\n    ‸\nb");
}

#[test]
fn ctrl_alt_types_a_french_keyboards_signs_once_and_an_american_ones_never() {
    let modifiers = Modifiers { ctrl: true, command: true, alt: true, ..NONE };
    let key = |key, physical| Event::Key {
        key,
        physical_key: Some(physical),
        pressed: true,
        repeat: false,
        modifiers,
    };
    let mut window = Window::with("  t‸");
    window.send(key(Key::OpenBracket, Key::Num5)).send(key(Key::CloseBracket, Key::Minus));
    window
        .0
        .input_mut()
        .events
        .extend([key(Key::OpenCurlyBracket, Key::Num4), Event::Text("{".into())]);
    window.settle().send(key(Key::CloseCurlyBracket, Key::Equals));
    assert_eq!(window.send(key(Key::OpenBracket, Key::OpenBracket)).marked(), "  t[]{}‸");
    window.send(key(Key::Num3, Key::Num3)).send(key(Key::Pipe, Key::Num6));
    window.0.input_mut().events.extend([key(Key::Num3, Key::Num3), Event::Text("³".into())]);
    assert_eq!(window.settle().marked(), "  t[]{}#|³‸");
    window.press(CTRL, Key::F).send(key(Key::OpenBracket, Key::Num5));
    assert_eq!(window.marked(), "  t⌞[‸]{}#|³");
}

#[test]
fn tab_and_backspace_go_by_levels() {
    check("  a\n ‸b", &[(NONE, Key::Tab)], "  a\n  ‸b");
    check("  a\n    ‸b", &[(NONE, Key::Backspace)], "  a\n  ‸b");
    check("⌞a\n\nb\n‸c", &[(NONE, Key::Tab)], "⌞    a\n\n    b\n‸c");
    check("  ⌞a\n\tb\n c‸", &[(SHIFT, Key::Tab)], "⌞a\nb\nc‸");
}

#[test]
fn comments_go_on_and_off() {
    let plain = "⌞  if x then\n\n    skip‸";
    let commented = "⌞  // if x then\n\n  //   skip‸";
    check(plain, &[(CTRL, Key::Slash)], commented);
    check(commented, &[(CTRL, Key::Slash)], plain);
    check("⌞// a\nb‸", &[(CTRL, Key::Slash)], "⌞// // a\n// b‸");
}

#[test]
fn lines_move_copy_and_go() {
    check("a\nb‸b", &[(Modifiers::ALT, Key::ArrowUp); 2], "b‸b\na");
    check("⌞a\nb\n‸c\nd", &[(Modifiers::ALT, Key::ArrowDown)], "c\n⌞a\nb\n‸d");
    check("a‸", &[(CTRL_SHIFT, Key::D)], "a\na‸");
    check("a\n‸b", &[(CTRL_SHIFT, Key::K)], "a‸");
}

#[test]
fn breakpoints_move_with_their_lines() {
    let mut window = Window::with("one‸\ntwo\nthree");
    window.press(NONE, Key::F9).press(Modifiers::ALT, Key::ArrowDown);
    assert_eq!(window.document().breakpoints()[0].line, 2);
}

#[test]
fn undo_takes_back_a_word_at_a_time() {
    let mut window = Window::with("");
    window.type_keys("next move east").press(NONE, Key::Backspace).press(NONE, Key::Backspace);
    assert_eq!(window.press(CTRL, Key::Z).marked(), "next move east‸");
    assert_eq!(window.press(CTRL, Key::Z).marked(), "next move‸");
    assert_eq!(window.press(CTRL, Key::Z).press(CTRL_SHIFT, Key::Z).marked(), "next move‸");
    assert_eq!(window.press(CTRL, Key::Y).marked(), "next move east‸");
}

#[test]
fn the_clipboard_takes_the_selection_or_else_the_line() {
    let mut window = Window::with("⌞one‸ two\nthree");
    assert_eq!(window.send(Event::Cut).marked(), "‸ two\nthree");
    assert_eq!(window.0.state().copied, "one");
    window.press(NONE, Key::End).send(Event::Copy);
    let line = window.0.state().copied.clone();
    assert_eq!(window.send(Event::Paste(line)).marked(), " two\n two‸\nthree");
    assert_eq!(window.send(Event::Paste("\r\n!".into())).marked(), " two\n two\n!‸\nthree");
}

#[test]
fn a_french_keyboard_types_brackets_and_comments() {
    let mut window = Window::with("  t‸");
    let alt_gr = Modifiers { ctrl: true, command: true, alt: true, ..NONE };
    window
        .press(alt_gr, Key::OpenBracket)
        .type_keys("[")
        .press(alt_gr, Key::CloseBracket)
        .type_keys("]");
    assert_eq!(window.marked(), "  t[]‸");
    assert_eq!(window.press(CTRL_SHIFT, Key::Slash).marked(), "  // t[]‸");
    assert_eq!(window.press(CTRL, Key::Colon).marked(), "  t[]‸");
    // Ctrl+Shift with `)`, `$`, `*` and `;`, as the keys that they come as.
    let keys = [Key::Minus, Key::CloseBracket, Key::Backslash, Key::Period];
    let action_for = |key, modifiers| {
        let event = Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers };
        EditorAction::for_event(&window.0.ctx, &event)
    };
    let actions = keys.map(|key| action_for(key, CTRL_SHIFT).unwrap());
    use EditorAction::{Fold, GoToMatchingBracket, QuickFix, Unfold};
    assert_eq!(actions, [Fold, Unfold, GoToMatchingBracket, QuickFix]);
    assert_eq!(Key::ALL.iter().find_map(|key| action_for(*key, alt_gr)), None);
}

#[test]
fn a_dead_key_changes_nothing_until_it_is_done() {
    let mut window = Window::with("for⌞e‸t");
    assert!(window.0.output().platform_output.ime.is_some());
    window.send(Event::Ime(ImeEvent::Commit(String::new())));
    window.send(Event::Ime(ImeEvent::Preedit { text: "^".into(), active_range_chars: None }));
    assert_eq!(window.marked(), "for⌞e‸t");
    assert_eq!(window.send(Event::Ime(ImeEvent::Commit("ê".into()))).marked(), "forê‸t");
}

#[test]
fn escape_drops_the_selection_then_lets_tab_leave() {
    let mut window = Window::with("⌞a‸");
    assert_eq!(window.press(NONE, Key::Escape).type_keys("b").marked(), "ab‸");
    assert_eq!(
        window.press(NONE, Key::Escape).type_keys("c").press(NONE, Key::Tab).marked(),
        "abc ‸"
    );
    assert_eq!(
        window.press(NONE, Key::Escape).press(NONE, Key::Tab).type_keys("d").marked(),
        "abc ‸"
    );
}

fn any_event() -> impl Strategy<Value = Event> {
    use Key::*;
    let keys = vec![
        ArrowLeft,
        ArrowRight,
        ArrowUp,
        ArrowDown,
        Home,
        End,
        PageUp,
        PageDown,
        Enter,
        Tab,
        Backspace,
        Delete,
        Slash,
        A,
        D,
        K,
        L,
        Y,
        Z,
        OpenBracket,
        CloseBracket,
    ];
    let held = vec![NONE, NONE, SHIFT, CTRL, CTRL_SHIFT, Modifiers::ALT];
    let key =
        (prop::sample::select(keys), prop::sample::select(held)).prop_map(|(key, modifiers)| {
            Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers }
        });
    let text = "do|done|else|é|e\u{301}| |\t|/\\*|\\*/|//|\\(|\u{a0}".prop_map(Event::Text);
    prop_oneof![6 => key, 3 => text, 1 => Just(Event::Cut)]
}

proptest! {
    #![proptest_config(Config { cases: 24, rng_seed: RngSeed::Fixed(314), failure_persistence: None, ..Config::default() })]

    #[test]
    fn whatever_is_typed_can_be_undone(events in prop::collection::vec(any_event(), 150)) {
        let text = "when é do\n\tskip /* ü */\n  done\n";
        let mut window = Window::with(text);
        window.0.set_size(vec2(170.0, 140.0));
        for burst in events.chunks(5) {
            window.0.input_mut().events.extend_from_slice(burst);
            window.0.step();
        }
        prop_assert!(window.type_keys("x").shows_cursor());
        while window.document().can_undo() {
            window.document().undo();
        }
        prop_assert_eq!(window.document().text(), text);
    }
}

#[test]
fn ctrl_and_an_arrow_scrolls_and_leaves_the_cursor() {
    let mut window = Window::with(&"a\n".repeat(100));
    window.press(CTRL, Key::ArrowDown).press(CTRL, Key::ArrowDown).press(CTRL, Key::ArrowUp);
    assert_eq!((window.viewport().top, window.document().cursor()), (1.0, 0));
}

#[test]
fn very_many_lines_are_indented_and_commented_like_a_few() {
    for count in [3, 10_002] {
        let mut window = Window::with(&"a\n\n  é\n".repeat(count));
        window.document().toggle_breakpoint(3);
        let mut is_all = |keys, key, lines: &str| {
            assert!(
                window.press(CTRL, Key::A).press(keys, key).document().text()
                    == lines.repeat(count)
            );
            assert_eq!(window.document().breakpoints()[0].line, 3);
        };
        is_all(NONE, Key::Tab, "  a\n\n    é\n");
        is_all(SHIFT, Key::Tab, "a\n\n  é\n");
        window.document().clear_breakpoints();
        let text = window.press(CTRL, Key::Slash).document().text();
        assert!(text == "// a\n\n//   é\n".repeat(count));
        assert!(window.press(CTRL, Key::Slash).document().text() == "a\n\n  é\n".repeat(count));
    }
}
