//! A newcomer's first minutes: edit, play, step, export.

use super::*;

#[test]
fn a_newcomer_edits_plays_steps_and_exports() {
    let mut window = Window::new();
    window.assert_shows("explorer.b314");
    window.assert_shows("Graal in");

    window.replace("next move east", "next move west");
    window.assert_shows("No graal after");
    window.press(Modifiers::COMMAND, Key::Z);
    window.assert_shows("Graal in");

    window.find("Play").click();
    window.run_until(|window| window.turn() > 3);
    window.click("Pause");
    let turn = window.turn();
    let recording = window.studio().derived.game().unwrap().recording.clone();
    assert!(turn < recording.end().0);

    let fired = recording.records(crate::game::Side::Player)[turn - 1].clause.unwrap();
    let number = fired.0 + 1;
    for _ in 0..=number {
        assert!(
            !window.studio().playback.playhead.view().unwrap().stop.as_ref().unwrap().has_fired()
        );
        window.click("Step to the next clause");
    }
    assert!(window.studio().playback.playhead.view().unwrap().stop.as_ref().unwrap().has_fired());
    window.assert_shows(&format!("clause {number}: fired"));
    window.assert_shows(&format!("Clause {number}: its guard is true"));
    assert_eq!(window.turn(), turn);

    window.click("NBC");
    window.click("Save .nbc");
    let exported = window.path().join("first.nbc");
    window.press(Modifiers::COMMAND, Key::A);
    window.type_text(exported.to_str().unwrap());
    window.press(Modifiers::NONE, Key::Enter);
    window.run_until(|_| exported.exists());
    let expected = crate::Program::bundled("explorer.b314")
        .unwrap()
        .export_robot(&Default::default())
        .unwrap();
    assert_eq!(std::fs::read_to_string(exported).unwrap(), expected.nbc);
}

#[test]
fn playing_runs_to_the_end_and_then_starts_over() {
    let mut window = walker();
    window.press(Modifiers::NONE, Key::F5);
    window.assert_shows("End, after turn 6");
    window.find("Play").click();
    window.run_until(|window| window.turn() == 1);
    window.settle();
    window.click("Previous turn");
    assert_eq!(window.turn(), 6);
    window.click("First turn");
    window.click("Next turn");
    assert_eq!(window.turn(), 2);
}

#[test]
fn broken_text_keeps_the_last_good_board_and_says_so() {
    let mut window = walker();
    window.replace("next use soda", "use soda");
    window.assert_shows("This is the last good game");
    window.assert_shows("An action starts with next");
    window.assert_shows("Graal in 6 turns");
    window.click("Write “next use soda”");
    assert!(!window.shows("last good") && window.shows("No errors"));

    window.click("Design");
    window.click("Code");
    window.press(Modifiers::COMMAND, Key::PageDown);
    window.replace("arena[6", "arena[3");
    window.assert_shows("Graal in 3 turns");
    window.replace("to graal", "to");
    window.assert_shows("This is the last good board");
    assert_eq!(
        window.studio().derived.world().unwrap().board.find(crate::Square::Graal).count(),
        1
    );
}

#[test]
fn a_world_that_changes_on_disk_changes_the_game() {
    let mut window = walker();
    std::fs::write(window.path().join("strip.wld"), STRIP.replace("arena[6", "arena[2")).unwrap();
    window.run_until(|window| window.shows("Graal in 2 turns"));
}

#[test]
fn a_strategy_whose_world_is_missing_still_plays() {
    let window = Window::with_files(&[("lost.b314", WALKER)]);
    window.assert_shows("strip.wld was not found, so the robot plays in island.wld");
    assert!(window.studio().derived.game().is_some());
}

#[test]
fn a_world_saved_under_another_name_keeps_its_strategy() {
    let mut window = Window::new();
    window.press(Modifiers::COMMAND, Key::Tab);
    window.press(Modifiers::COMMAND, Key::S);
    let saved = window.path().join("mine.wld");
    window.press(Modifiers::COMMAND, Key::A);
    window.type_text(saved.to_str().unwrap());
    window.press(Modifiers::NONE, Key::Enter);
    window.run_until(|window| window.shows("mine.wld · 27×27") && window.shows("Graal in"));
}
