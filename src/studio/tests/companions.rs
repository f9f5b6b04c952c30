//! The companion languages' files, in the shell.

use super::*;
use crate::companions::{self, Dialect};

impl Window {
    fn dialect(&self) -> Option<Dialect> {
        self.studio().playback.companion.dialect()
    }
}

#[test]
fn each_language_opens_by_its_extension_and_comes_back_at_the_next_start() {
    for dialect in companions::ALL {
        let name = format!("mine.{}", dialect.extension().to_uppercase());
        let mut window = Window::with_files(&[(&name, dialect.info().template)]);
        window.assert_shows("No errors");
        window.type_text("?");
        let window = window.restart();
        assert_eq!(window.dialect(), Some(*dialect));
        assert!(window.studio().derived.checked().is_empty() && !window.shows("No errors"));
        assert!(window.shows("Picture pane") && !window.shows("Arena pane"));
    }
}

#[test]
fn a_new_text_is_stepped_by_the_same_keys_and_a_layout_leads_back_to_pils() {
    let mut window = walker();
    window.press(Modifiers::NONE, Key::F6);
    window.command("another language logo");
    window.press(Modifiers::SHIFT, Key::F5);
    window.press(Modifiers::NONE, Key::F6);
    window.assert_shows("Step 2 of");
    window.click("Code");
    assert_eq!((window.dialect(), window.turn()), (None, 2));
}

#[test]
fn saving_under_another_extension_changes_the_language() {
    let mut window = walker();
    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::S);
    window.type_text("walker.logo");
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.dialect(), companions::of_path("a.logo"));
}
