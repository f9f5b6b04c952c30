//! The two panes, in the whole window.

use egui_kittest::kittest::Queryable;

use crate::game::Outcome;
use crate::language::limits::StepLimit;
use crate::studio::model::commands::{Command, UiCommand};
use crate::studio::model::layout::{Layout, Pane};
use crate::studio::tests::Window;

/// A world with a rock in the way on every fourth seed.
const WORLD: &str =
    "declare and retain arena as square[4, 4]; seed as integer; turnLimit as integer;
by default do set turnLimit to 9 set arena[0, 0] to player set arena[3, 0] to graal
  if seed % 4 = 0 then set arena[2, 0] to rock done
  if seed % 10 = 1 then set arena[1, 1] to rock done
done";

const STRATEGY: &str = "declare and retain import strip.wld
when your turn
  when nearby[5, 4] = rock and false do next move north done
  when latitude = 1 and longitude = 3 do next move south done
  by default do next move east done";

fn trying(strategy: &str) -> Window {
    let mut window = Window::with_files(&[("mine.b314", strategy), ("strip.wld", WORLD)]);
    window.perform(UiCommand::Layout(Layout::Trials));
    window
}

#[test]
fn the_worst_game_opens_in_the_debugger() {
    let mut window = trying(STRATEGY);
    for text in &["75%", "won 750 of 1000", "Out of time: 250"] {
        window.assert_shows(text);
    }
    window.harness.get_by_label_contains("Debug seed 8:").click();
    window.settle();
    let game = window.studio().derived.game().cloned().unwrap();
    assert_eq!((game.inputs.seed, game.recording.outcome()), (8, Outcome::Timeout));
    assert_eq!(window.studio().settings.layout, Layout::Debug);
}

#[test]
fn an_edit_shows_what_got_better_and_what_got_worse() {
    let mut window = trying(STRATEGY);
    window.replace("and false", "or nearby[5, 5] = rock and longitude < 2");
    for text in &["90%", "was 75%", "250 newly won", "100 newly lost", "lost now"] {
        window.assert_shows(text);
    }
    window.replace("by default", "by");
    for text in &["90%", "last good version"] {
        window.assert_shows(text);
    }
}

#[test]
fn a_world_without_a_seed_is_played_once_and_others_are_offered() {
    let window = trying(&STRATEGY.replace("strip", "beach"));
    for text in &["of 1", "does not declare"] {
        window.assert_shows(text);
    }
    assert!(window.harness.query_by_label("maze.wld").is_some());
}

#[test]
fn stop_ends_games_that_would_never_end() {
    let mut window =
        trying(&STRATEGY.replace("next move east", "while longitude = 0 and false do skip done"));
    window.perform(Command::SetStepLimit(StepLimit(u64::MAX)));
    window.select("0 and false");
    window.harness.event(egui::Event::Text("0".to_owned()));
    window.run_until(|window| window.harness.query_by_label("Stop these games").is_some());
    window.harness.get_by_label("Stop these games").click();
    window.run_until(|window| window.shows("Stopped before the last game"));
    assert!(!window.studio().panes.trial.is_busy());
}

#[test]
fn a_broken_entrant_loses_and_any_match_can_be_replayed() {
    let mut window = Window::with_files(&[("mine.b314", "declare and retain when your turn when")]);
    window.perform(UiCommand::Layout(Layout::Trials));
    window.perform(UiCommand::Show(Pane::Tournament));
    for text in &["3 strategies", "has errors"] {
        window.assert_shows(text);
    }
    assert_eq!(window.harness.query_all_by_label("0–0–200").count(), 2);
    window.click("Replay clearing.wld, seed 2, where rival.b314 moves first");
    let inputs = &window.studio().derived.game().unwrap().inputs;
    let names =
        Vec::from_iter(inputs.programs().map(|compiled| compiled.source.origin().file_name()));
    assert_eq!(
        (names.join(" "), inputs.seed),
        ("rival.b314 clearing.wld duelist.b314".to_owned(), 2)
    );
}

#[test]
fn tab_scrolls_the_standings_sideways_to_a_score() {
    let long_name = format!("{}.b314", "broken".repeat(10));
    let mut window = Window::with_files(&[(&long_name, "declare and retain when")]);
    window.perform(UiCommand::Layout(Layout::Trials));
    window.perform(UiCommand::Show(Pane::Tournament));
    window.find("Matches of rival.b314").focus();
    window.settle();
    for _ in 0..2 {
        window.press(egui::Modifiers::NONE, egui::Key::Tab);
    }
    let last_score = window.harness.query_all_by_label("200–0–0").find(|score| score.is_focused());
    assert!(window.harness.ctx.content_rect().contains_rect(last_score.unwrap().rect()));
}
