//! Lessons, from the map to the stars.

use std::fs;

use super::*;
use crate::studio::model::commands::{LessonCommand, UiCommand};
use crate::studio::model::layout::{Layout, Pane};
use crate::studio::model::lessons::{OpenLesson, RunPhase};

/// What the test harness takes from the size that it is given.
const HARNESS_MARGINS: egui::Vec2 = vec2(16.0, 16.0);

impl Window {
    /// Lets the work end, and checks that a label holds this text, in sight or not.
    #[track_caller]
    fn wait_for(&mut self, text: &str) {
        self.settle();
        assert!(
            self.labels().iter().any(|label| label.contains(text)),
            "no {text:?} among {:?}",
            self.labels()
        );
    }

    #[track_caller]
    fn click_containing(&mut self, text: &str) {
        self.wait_for(text);
        self.harness.get_by_label_contains(text).click_accesskit();
        self.settle();
    }
}

impl Window {
    fn lesson(&self) -> &OpenLesson {
        self.studio().lessons.open.as_ref().unwrap()
    }

    /// The Run button, which has the name of a menu.
    fn run_button(&self) -> Node<'_> {
        self.harness.query_all_by_label("Run").last().unwrap()
    }

    fn best_stars(&self) -> usize {
        self.studio().lessons.progress.stars(&self.lesson().lesson)
    }

    /// Presses Run, and goes no further than the robot's first moves.
    fn start_run(&mut self) {
        self.harness.key_press(Key::F5);
        self.run_until(|window| matches!(window.lesson().phase, RunPhase::Watching { .. }));
        self.harness.run_steps(2);
    }

    /// Presses Run, and waits for its result.
    fn run(&mut self) {
        self.start_run();
        self.skip();
    }

    fn skip(&mut self) {
        self.perform(LessonCommand::Skip);
        assert_eq!(self.lesson().phase, RunPhase::Ended);
    }

    fn set_code(&mut self, code: &str) {
        self.harness.state_mut().as_mut().unwrap().documents.active_mut().unwrap().set_text(code);
        self.settle();
    }
}

fn lesson(number: usize) -> Window {
    let mut window = map();
    window.click_containing(&format!("Lesson {number}:"));
    window
}

/// A lesson's code with these clauses.
fn code(clauses: &str) -> String {
    format!("declare and retain import world.wld\nwhen your turn\n{clauses}\n")
}

fn solution(name: &str) -> String {
    crate::source::bundled::file(&format!("lessons/{name}/solution.b314"))
        .unwrap()
        .text()
        .to_owned()
}

fn map() -> Window {
    let mut window = Window::new();
    window.click("Learn");
    window
}

#[test]
fn hints_open_one_at_a_time_and_leave_the_keyboard_in_the_code() {
    let mut window = map();
    window.click_containing("Lesson 2:");
    let has = |window: &Window, label| window.harness.query_by_label(label).is_some();
    assert!(!has(&window, "Hint 1 of 3"));
    window.click("Hint");
    assert!(has(&window, "Hint 1 of 3") && !has(&window, "Hint 2 of 3"));
    window.type_text("§");
    assert!(window.studio().documents.active().unwrap().text().contains('§'));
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

#[test]
fn a_newcomer_earns_stars_and_finds_them_at_the_next_start() {
    let mut window = map();
    window.click_containing("Start");
    window.run_button().click();
    window.settle();
    window.wait_for("Your robot stays where it is");
    window.type_text("move eest");
    window.run_button().click();
    window.settle();
    window.wait_for("Your robot cannot start. Mend the error on line 7");
    window.harness.run_steps(8);
    window.wait_for("Problem on line 7");
    window.replace("eest", "east");
    window.run_button().click();
    window.settle();
    window.wait_for("Perfect!");
    let code = window.path().join("data/lessons/01-first-steps/first-steps.b314");
    assert!(fs::read_to_string(&code).unwrap().contains("move east"));
    window.click("Next lesson");
    assert!(window.studio().documents.find_path(&code).is_none());

    let mut window = window.restart();
    window.perform(UiCommand::Language(Some(Language::French)));
    window.wait_for("Leçon 2 sur 14");
    window.click("Toutes les leçons");
    window.wait_for("Premiers pas, 3 étoiles");
}

#[test]
fn stars_come_after_the_run_and_only_for_the_code_on_screen() {
    let mut window = lesson(1);
    window.type_text("move east");
    window.perform(UiCommand::LastTurn);
    assert_eq!(window.best_stars(), 0);
    assert!(!window.shows("Graal") && !window.shows("Next lesson"));

    window.start_run();
    assert_eq!(window.best_stars(), 0);
    // An edit in the middle of the run gives it up.
    window.harness.event(egui::Event::Text(" ".into()));
    window.settle();
    assert_eq!(
        (window.lesson().phase, window.best_stars(), window.turn()),
        (RunPhase::Untried, 0, 1)
    );

    window.run();
    assert_eq!(window.best_stars(), 3);
    window.replace("move east", "move west");
    assert!(!window.shows("Perfect!") && !window.shows("Next lesson"));
    window.assert_shows("The dashed path is your last try");
}

#[test]
fn a_double_click_on_run_neither_pauses_nor_skips_the_result() {
    let mut window = lesson(1);
    window.type_text("move east");
    let place = window.run_button().rect().center();
    let press = |pressed| egui::Event::PointerButton {
        pos: place,
        button: egui::PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    };
    for _ in 0..2 {
        window.harness.input_mut().events.extend([
            egui::Event::PointerMoved(place),
            press(true),
            press(false),
        ]);
        window.harness.step();
    }
    window.wait_for("Perfect!");
    window.assert_shows("Lesson 1 of 14");
    assert!(!window.find("Next lesson").rect().contains(place));
}

#[test]
fn a_loss_is_played_on_its_island_stops_soon_and_leads_to_why() {
    let mut window = lesson(4);
    window.run();
    let result = window.lesson().result().unwrap();
    let island = window.lesson().island;
    assert_eq!(Some(island), (0..5).find(|island| result.is_won(*island) == Some(false)));
    let stuck_at = result.loss(island).unwrap().turn;
    window.assert_shows(&format!("Island {}. Your robot is stuck at the water", island + 1));
    window.assert_shows(&format!("Island {}: lost", island + 1));
    assert_eq!(window.turn(), stuck_at.number() + 3);
    assert!(!window.shows("seed") && !window.shows("Why? pane"));

    window.click("Why?");
    window.assert_shows(&format!("Turn {}. ", stuck_at.number()));
    assert_eq!(window.studio().settings.layout, Layout::Learn);
    assert!(window.studio().settings.arrangements.is_empty());
}

#[test]
fn a_win_on_one_island_is_not_praised_while_another_is_lost() {
    let mut window = lesson(9);
    // The graal of the first island is four squares away, and those of the others are nearer.
    window.replace("if nearby[4, y] = graal", "if nearby[4, 8] = graal or latitude > 5");
    window.run();
    assert_eq!(window.studio().derived.inputs().seed, 1);
    window.click("Island 1: won");
    window.wait_for("Your robot wins here, but not on island 2");
    assert!(!window.shows("Well done") && !window.shows("Next lesson"));
}

#[test]
fn a_refused_star_shows_the_island_that_cost_it() {
    let mut window = lesson(4);
    let dawdles = "when nearby[5, 4] = water do next move north done
        when not waited do set waited to true next do nothing done
        by default do next move east done";
    window.set_code(&code(dawdles).replace("world.wld", "world.wld waited as boolean;"));
    window.run();
    window.assert_shows("Well done!");
    assert!((1..3).contains(&window.best_stars()));
    window.assert_shows("Watch island 1");
}

#[test]
fn a_lesson_shows_three_things_and_the_memory_in_plain_words() {
    let mut window = lesson(6);
    window.harness.set_size(vec2(1366.0, 738.0) + HARNESS_MARGINS);
    window.settle();
    let labels = window.labels();
    let panes: Vec<_> = labels.iter().filter(|label| label.ends_with(" pane")).collect();
    assert_eq!(panes.len(), 3, "{panes:?}");
    assert!(window.find("Board").rect().size().min_elem() > 480.0 + 32.0);
    window.assert_shows("returning = false");
    assert_eq!(labels.iter().filter(|label| label.starts_with("In the bag")).count(), 1);
    assert!(!labels.iter().any(|label| label.contains(['σ', 'ε', '§']) || label.contains(".b314")));
    window.set_code(&solution("06-memory"));
    window.run();
    window.assert_shows("returning = true");
}

#[test]
fn a_run_that_stops_at_a_breakpoint_says_so_and_goes_on() {
    let mut window = lesson(1);
    window.type_text("move east");
    window.press(Modifiers::NONE, Key::F9);
    window.press(Modifiers::NONE, Key::F5);
    window.wait_for("Paused at the breakpoint on line 7");
    assert_eq!(window.best_stars(), 0);
    window.press(Modifiers::NONE, Key::F9);
    window.click("Continue");
    window.wait_for("Perfect!");
}

#[test]
fn the_duel_has_its_rival_again_at_the_next_start() {
    let mut window = lesson(14).restart();
    window.wait_for("Lesson 14 of 14");
    assert!(window.studio().derived.inputs().opponent.is_some());
}

#[test]
fn what_is_watched_is_what_is_judged_whatever_the_code_imports() {
    let mut window = lesson(1);
    window.set_code(&code("by default do next move east done").replace("world.wld", "maze.wld"));
    window.run();
    assert_eq!(
        (window.studio().derived.world().unwrap().board.side(), window.best_stars()),
        (9, 3)
    );
}

#[test]
fn another_text_opens_in_the_code_layout_and_learn_comes_back_to_the_lesson() {
    let mut window = lesson(2);
    let code = window.studio().documents.active_id();
    window.press(Modifiers::COMMAND, Key::N);
    assert_eq!(window.studio().settings.layout, Layout::Code);
    window.click("Learn");
    assert_eq!(window.studio().documents.active_id(), code);
    window.perform(UiCommand::Show(Pane::Memory));
    assert_eq!(window.studio().settings.layout, Layout::Learn);
    window.press(Modifiers::COMMAND, Key::W);
    window.assert_shows("Lesson 1: ");
    window.press(Modifiers::COMMAND, Key::N);
    assert_eq!(window.studio().settings.layout, Layout::Code);
}

#[test]
fn shortcuts_do_not_act_behind_the_dialog_for_a_folder() {
    let mut window = map();
    window.click_containing("Open a teacher");
    let tabs = window.studio().documents.iter().count();
    window.press(Modifiers::COMMAND, Key::N);
    assert_eq!(window.studio().documents.iter().count(), tabs);
}

#[test]
fn a_fault_ends_the_run_as_a_loss_with_or_without_breakpoints() {
    let mut window = lesson(1);
    window.set_code(&code("by default do compute 1 / (4 - longitude)\nnext move east done"));
    window.press(Modifiers::NONE, Key::F5);
    window.wait_for("Your robot broke down on line 3");
    window.wait_for("Problem on line 3");

    window.set_code(&code("when life < 0 do\nnext use soda done by default do compute 1 / (4 - longitude) next move east done"));
    window
        .harness
        .state_mut()
        .as_mut()
        .unwrap()
        .documents
        .active_mut()
        .unwrap()
        .set_breakpoint(4, "life < 0");
    window.press(Modifiers::NONE, Key::F5);
    window.wait_for("Your robot broke down on line 4");
}

#[test]
fn a_painted_lesson_world_is_kept_and_the_learner_is_told() {
    let mut window = lesson(1);
    window.click("Design");
    window.replace("by default do", "by default do // mine\n");
    window.click("Learn");
    window.assert_shows("A lesson is always played on its own islands");
    window.click("Design");
    assert!(window.studio().documents.active().unwrap().text().contains("// mine"));

    window.command("All lessons");
    window.click_containing("Lesson 1:");
    window.assert_shows("Your version is kept as old1world.wld");
    assert!(fs::read_to_string(&window.studio().settings.recent[0]).unwrap().contains("// mine"));
}

#[test]
fn the_warning_about_damaged_progress_can_be_closed() {
    let window = Window::new();
    fs::create_dir_all(window.path().join("data/lessons")).unwrap();
    fs::write(window.path().join("data/lessons/progress.toml"), "= garbage").unwrap();
    let mut window = window.restart();
    window.click("Learn");
    window.assert_shows("progress.damaged.toml");
    window.click(&crate::i18n::tr!(Language::English, "files-dismiss"));
    window.click_containing("Lesson 1:");
    assert!(!window.shows("progress.damaged.toml"));
}

#[test]
fn an_endless_loop_is_named_after_one_island() {
    let mut window = lesson(4);
    window.set_code(&code("by default do\nwhile life > 0 do skip done next move east done"));
    window.harness.key_press(Key::F5);
    window.run_until(|window| window.lesson().phase == RunPhase::Ended);
    window.harness.step();
    window.assert_shows("Your robot thinks for ever on line 4");
    assert_eq!(window.lesson().result().unwrap().verdict.attempts.len(), 1);
}
