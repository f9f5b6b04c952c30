use super::*;
use crate::studio::model::documents::Storage;
use crate::studio::ui::theme::code::HighlightKind;

fn colour_of(window: &mut Window, word: &str) -> Option<HighlightKind> {
    let ctx = window.0.ctx.clone();
    let span = window.span_of(word);
    let State { editor, documents, .. } = window.0.state_mut();
    let document = documents.active().unwrap();
    let tokens = editor.view(document).highlighter.view_syntax(&ctx, document, &[span]).tokens;
    tokens.into_iter().find(|(found, _)| *found == span).map(|(_, token)| token)
}

#[test]
fn the_extension_chooses_the_colours_and_saving_as_changes_them() {
    let mut window = Window::named("walk.TRAJ", "repeat 4 times step done");
    assert_eq!(colour_of(&mut window, "repeat"), Some(HighlightKind::Keyword));
    window.document().set_storage(Storage::Untitled("walk.b314".into()));
    assert_ne!(colour_of(window.settle(), "repeat"), Some(HighlightKind::Keyword));
}

#[test]
fn each_language_indents_by_its_own_brackets() {
    let mut window = Window::named("a.traj", "");
    window.type_keys("repeat 2 times\nwhen X = 0 do\nstep\ndone\ndone");
    assert_eq!(window.marked(), "repeat 2 times\n    when X = 0 do\n        step\n    done\ndone‸");
    let mut window = Window::named("a.logo", "");
    assert_eq!(window.type_keys("[\nMOVE 1\n]").marked(), "[\n    MOVE 1\n]‸");
    assert_eq!(Window::named("a.logo", "[‸]").type_keys("\n").marked(), "[\n    ‸\n]");
}

#[test]
fn what_a_language_lacks_is_said_and_changes_nothing() {
    let mut window = Window::named("a.logo", "[\n  MOVE 1‸\n]");
    assert!(window.press(CTRL, Key::Slash).shows("no comments"));
    assert!(window.press(CTRL_SHIFT, Key::OpenBracket).shows("only in PILS"));
    assert!(!window.shows("Fold the block"));
    assert_eq!(window.marked(), "[\n  MOVE 1‸\n]");
}

#[test]
fn the_typed_languages_indent_and_the_french_one_comments() {
    let mut window = Window::named("a.fr", "");
    window.type_keys("si a { # }\necrire(\"}\")\n} sinon {\nb").press(CTRL, Key::Slash);
    let wanted = "si a { # }\n    ecrire(\"}\")\n} sinon {\n    # b\n}‸";
    assert_eq!(window.type_keys("\n}").marked(), wanted);
    let mut window = Window::named("a.aps", "");
    window.type_keys("[\nIF true [\nECHO (add 1\n2);\nECHO 3\n] [\nECHO 2\n]\n]");
    let wanted = "[\n    IF true [\n        ECHO (add 1\n            2);\n        ECHO 3\n    ] [\n        ECHO 2\n    ]\n]‸";
    assert_eq!(window.marked(), wanted);
}
