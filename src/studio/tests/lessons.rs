//! Lessons, from the map to the stars.

use std::fs;

use super::*;
use crate::studio::model::commands::UiCommand;

impl Window {
    /// Runs frames until a label that holds this text appears.
    #[track_caller]
    fn wait_for(&mut self, text: &str) {
        self.run_until(|window| window.harness.query_all_by_label_contains(text).next().is_some());
        self.settle();
    }

    #[track_caller]
    fn click_containing(&mut self, text: &str) {
        self.wait_for(text);
        self.harness.get_by_label_contains(text).click_accesskit();
        self.settle();
    }
}

fn map() -> Window {
    let mut window = Window::new();
    window.click("Learn");
    window
}

#[test]
fn a_newcomer_earns_stars_and_finds_them_at_the_next_start() {
    let mut window = map();
    window.click_containing("Start");
    window.click("Check my robot");
    window.wait_for("Time ran out");
    window.replace("do nothing", "move eest");
    window.click("Check my robot");
    window.wait_for("Line 7: ");
    window.replace("eest", "east");
    window.click("Check my robot");
    window.wait_for("Perfect!");
    window.click("Next lesson");
    let code = window.path().join("data/lessons/01-first-steps/first-steps.b314");
    assert!(fs::read_to_string(code).unwrap().contains("move east"));

    let mut window = window.restart();
    window.perform(UiCommand::Language(Some(Language::French)));
    window.wait_for("Prendre le virage");
    window.click("Toutes les leçons");
    window.wait_for("Premiers pas, 3 étoiles");
}

#[test]
fn the_duel_has_its_rival_again_at_the_next_start() {
    let mut window = map();
    window.click_containing("Lesson 14:");
    let mut window = window.restart();
    window.wait_for("Check my robot");
    assert!(window.studio().derived.inputs().opponent.is_some());
}

#[test]
fn hints_open_one_at_a_time() {
    let mut window = map();
    window.click_containing("Lesson 2:");
    let has = |window: &Window, label| window.harness.query_by_label(label).is_some();
    assert!(!has(&window, "Hint 1 of 3"));
    window.click("Hint");
    assert!(has(&window, "Hint 1 of 3") && !has(&window, "Hint 2 of 3"));
}

#[test]
fn the_island_that_was_lost_can_be_watched() {
    let mut window = map();
    window.click_containing("Lesson 9:");
    // The graal of the first island is four squares away, and those of the others are nearer.
    window.replace("if nearby[4, y] = graal", "if nearby[4, 8] = graal or latitude > 5");
    window.click("Check my robot");
    window.wait_for("Not yet");
    window.click("Watch");
    assert_eq!(window.studio().derived.inputs().seed, 1);
}

#[test]
fn a_teachers_folder_opens_like_the_campaign_and_is_remembered() {
    let folder = tempfile::tempdir().unwrap();
    let bundled = Path::new(env!("CARGO_MANIFEST_DIR")).join("worlds/lessons/01-first-steps");
    for name in ["lesson.toml", "world.wld", "starter.en.b314"] {
        fs::copy(bundled.join(name), folder.path().join(name)).unwrap();
    }
    fs::write(folder.path().join("brief.md"), "# Homework\nGo **east**.").unwrap();
    let mut window = map();
    window.harness.state_mut().as_mut().unwrap().lessons.open_folder(folder.path());

    let mut window = window.restart();
    window.click_containing("Lesson 1: Homework");
    window.wait_for("Go east.");
}
