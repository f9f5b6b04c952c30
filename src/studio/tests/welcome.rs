//! The first start, and the language of the examples.

use super::*;
use crate::studio::model::commands::UiCommand;
use crate::studio::model::layout::Layout;

const CARDS: [&str; 3] = ["Learn to code", "Try a robot", "Make a world"];

fn first_start() -> Window {
    Window::start(tempfile::tempdir().unwrap(), &[])
}

fn active_text(window: &Window) -> String {
    window.studio().documents.active().unwrap().text()
}

#[test]
fn enter_on_the_welcome_opens_the_first_lesson_and_later_starts_go_there() {
    let mut window = first_start();
    assert!(!window.shows("File") && !window.shows("Code editor"));
    window.press(Modifiers::NONE, Key::Enter);
    assert!(active_text(&window).contains("Your task"));
    let window = window.restart();
    assert_eq!(window.studio().settings.layout, Layout::Learn);
    assert_eq!(window.studio().lessons.open.as_ref().unwrap().lesson.name, "01-first-steps");
    assert!(!window.shows(CARDS[0]));
}

#[test]
fn the_finished_robot_plays() {
    let mut window = first_start();
    window.find("Try a robot").click();
    window.run_until(|window| window.turn() > 2);
    assert_eq!(window.studio().documents.active().unwrap().name(), "explorer.b314");
}

#[test]
fn the_arrows_lead_to_the_templates_of_worlds() {
    let mut window = first_start();
    for key in [Key::ArrowRight, Key::ArrowRight, Key::Enter] {
        window.press(Modifiers::NONE, key);
    }
    assert_eq!(window.studio().settings.layout, Layout::Design);
    window.assert_shows(&crate::design::Template::Walled.label().text(Language::English));
}

#[test]
fn the_welcome_comes_back_until_a_choice_is_made_and_then_only_when_asked() {
    let mut window = first_start().restart();
    window.click("Français");
    let mut window = window.restart();
    window.assert_shows("Apprendre à coder");
    window.click("English");
    window.press(Modifiers::NONE, Key::Escape);
    let mut window = window.restart();
    assert!(!window.shows(CARDS[0]));
    window.command("welcome");
    window.assert_shows(CARDS[0]);
    window.click("Close");
    window.assert_shows("Code editor");
}

#[test]
fn a_named_file_or_any_earlier_run_skips_the_welcome() {
    assert!(!walker().restart().shows(CARDS[0]));
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir_all(folder.path().join("data/recovery")).unwrap();
    assert!(!Window::start(folder, &[]).shows(CARDS[0]));
}

#[test]
fn a_file_dropped_on_the_welcome_is_shown() {
    #[derive(Debug)]
    struct Dropped(PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }
        fn bytes(&self) -> Result<Vec<u8>, String> {
            std::fs::read(&self.0).map_err(|error| error.to_string())
        }
    }

    let mut window = first_start();
    let path = window.path().join("mine.b314");
    std::fs::write(&path, WALKER).unwrap();
    window.harness.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path)));
    window.settle();
    window.assert_shows("Code editor");
    assert_eq!(active_text(&window), WALKER);
}

#[test]
fn the_welcome_fits_every_window() {
    let mut window = first_start();
    for size in [vec2(640.0, 360.0), vec2(640.0, 1000.0), vec2(1920.0, 1080.0)] {
        window.harness.set_size(size);
        window.settle();
        for label in CARDS.into_iter().chain(["Français", "English"]) {
            window.assert_shows(label);
        }
    }
}

#[test]
fn unedited_examples_follow_the_language_and_edited_ones_stay() {
    let mut window = Window::new();
    let english = active_text(&window);
    window.select("next move east");
    window.perform(UiCommand::Language(Some(Language::French)));
    let mut window = window.restart();
    let explorer = window.studio().documents.active().unwrap();
    assert!(explorer.text().starts_with("// Va vers l’est") && !explorer.is_dirty());
    assert_eq!(&explorer.text()[explorer.selection().span().range()], "next move east");
    assert!(!explorer.can_undo());

    window.perform(UiCommand::Language(Some(Language::English)));
    assert_eq!(active_text(&window), english);
    window.replace("next move east", "next move west");
    let edited = active_text(&window);
    window.perform(UiCommand::Language(Some(Language::French)));
    assert_eq!(active_text(&window), edited);
    window.perform(UiCommand::Layout(Layout::Design));
    assert!(active_text(&window).starts_with("// Le robot débarque"));
}
