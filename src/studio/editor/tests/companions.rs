use super::*;
use crate::studio::documents::Home;
use crate::studio::theme::code::Token;

fn colour_of(window: &mut Window, word: &str) -> Option<Token> {
    let (ctx, span) = (window.0.ctx.clone(), window.span_of(word));
    let State { editor, documents, .. } = window.0.state_mut();
    let document = documents.active().unwrap();
    let tokens = editor.view(document).highlighter.around(&ctx, document, &[span]).tokens;
    tokens.into_iter().find(|(found, _)| *found == span).map(|(_, token)| token)
}

#[test]
fn the_extension_chooses_the_colours_and_saving_as_changes_them() {
    let mut window = Window::named("walk.TRAJ", "repeat 4 times step done");
    assert_eq!(colour_of(&mut window, "repeat"), Some(Token::Keyword));
    window.document().set_home(Home::Untitled("walk.b314".into()));
    assert_ne!(colour_of(window.settle(), "repeat"), Some(Token::Keyword));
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
