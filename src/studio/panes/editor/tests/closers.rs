use super::*;

#[track_caller]
fn check(before: &str, keys: &str, after: &str) {
    assert_eq!(Window::with(before).type_keys(keys).marked(), after);
}

const HEAD: &str = "declare and retain
  both as function(a as square, b as integer): boolean do return true done
when your turn
  ";

/// Types where a clause goes, and checks what is written there.
#[track_caller]
fn check_clause(keys: &str, after: &str) {
    let tail = "\n  by default do skip done";
    check(&format!("{HEAD}‸{tail}"), keys, &format!("{HEAD}{after}{tail}"));
}

#[test]
fn a_bracket_closes_itself_only_before_a_blank_or_a_closer() {
    check("f‸", "(", "f(‸)");
    check("f‸ do", "(t[", "f(t[‸]) do");
    check("‸x", "(", "(‸x");
    check("‸é", "[", "[‸é");
}

#[test]
fn no_bracket_closes_itself_in_a_comment_or_a_string() {
    check("skip // a‸", "(", "skip // a(‸");
    check("/* a\nb‸\n*/", "[", "/* a\nb[‸\n*/");
    check("/* a‸", "[", "/* a[‸");
    check("/* a */ // b\nt‸", "[", "/* a */ // b\nt[‸]");
    assert_eq!(Window::named("a.fr", "").type_keys("ecrire(\"(").marked(), "ecrire(\"(‸)");
}

#[test]
fn a_closer_steps_over_one_that_the_editor_wrote_and_no_other() {
    check("‸", "f(t[1], (2))", "f(t[1], (2))‸");
    check("f(1‸)", ")", "f(1)‸)");
    check("‸", "(]", "(]‸)");
    let mut window = Window::with("");
    window.type_keys("(1").press(NONE, Key::End).press(NONE, Key::ArrowLeft);
    assert_eq!(window.type_keys(")").marked(), "(1)‸)");
}

#[test]
fn backspace_and_undo_take_both_brackets() {
    let mut window = Window::with("t‸");
    assert_eq!(window.type_keys("[").press(NONE, Key::Backspace).marked(), "t‸");
    assert_eq!(window.press(CTRL, Key::Z).marked(), "t[‸]");
    assert_eq!(window.press(CTRL, Key::Z).marked(), "t‸");
    assert_eq!(window.type_keys("[1]").press(CTRL, Key::Z).marked(), "t‸");
}

#[test]
fn a_selection_is_surrounded_in_one_step() {
    let mut window = Window::with("not ‸a or é⌞");
    assert_eq!(window.type_keys("(").marked(), "not (‸a or é⌞)");
    assert_eq!(window.press(CTRL, Key::Z).marked(), "not ‸a or é⌞");
}

#[test]
fn alt_gr_brackets_close_and_are_typed_over() {
    let modifiers = Modifiers { ctrl: true, command: true, alt: true, ..NONE };
    let key = |key, physical| Event::Key {
        key,
        physical_key: Some(physical),
        pressed: true,
        repeat: false,
        modifiers,
    };
    let mut window = Window::with("t‸");
    assert_eq!(window.send(key(Key::OpenBracket, Key::Num5)).marked(), "t[‸]");
    assert_eq!(window.type_keys("1").send(key(Key::CloseBracket, Key::Minus)).marked(), "t[1]‸");
}

#[test]
fn a_guard_comes_out_as_typed_with_or_without_suggestions() {
    for keys in ["when nearby[5, 4] = water", "when nea\t5, 4] = water", "when nea\t5\t4] = water"]
    {
        check_clause(keys, "when nearby[5, 4] = water‸");
    }
    check_clause("when bot\tnea\t1, 2], 3) do", "when both(nearby[1, 2], 3) do‸");
}

#[test]
fn tab_goes_on_through_a_template_after_a_bracket_is_typed_over() {
    let clause = "when nearby[5, 4] = water do\n    skip‸\n  done";
    check_clause("whe\tnea\t5, 4] = wat\t\tskip", clause);
}

#[test]
fn a_template_that_is_typed_out_has_one_do_and_one_done() {
    check_clause("whe\ttrue do\nskip\ndone", "when true do\n    skip\n  done‸");
    check_clause(
        "whe\ttrue do\nif true then\nskip\ndone\ndone",
        "when true do\n    if true then\n      skip\n    done\n  done‸",
    );
}
