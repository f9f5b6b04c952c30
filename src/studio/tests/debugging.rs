//! The debugger's panes.

use super::*;
use crate::game::Position;
use crate::language::Square;

const NONE: Modifiers = Modifiers::NONE;

#[test]
fn an_edit_keeps_the_turn_and_leaves_a_ghost() {
    let mut window = walker();
    for _ in 0..4 {
        window.click("Next turn");
    }
    window.replace("life < 20", "longitude = 2");
    assert_eq!(window.turn(), 5);
    window.click("The edit changes the game from turn 3 on. The dashed path is the one before: Graal in 6 turns.");
    assert_eq!(window.turn(), 3);
    window.assert_shows("The robot has no soda");
}

#[test]
fn the_turn_comes_back_after_an_edit_that_cut_the_game_short() {
    let mut window = walker();
    for _ in 0..4 {
        window.click("Next turn");
    }
    window.replace("2 * steps", "2 / steps");
    assert_eq!(window.turn(), 2);
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.turn(), 5);
}

#[test]
fn the_ghost_is_the_game_from_before_a_whole_run_of_keystrokes() {
    let mut window = walker();
    window.select("20");
    // Both 200 and 2000 are valid on the way, and each gives another game than 20.
    for text in ["200", "0", " and longitude = 3"] {
        window.harness.event(egui::Event::Text(text.to_owned()));
        window.harness.step();
        while window.studio().derived.is_busy() {
            window.harness.input_mut().time = Some(window.harness.ctx.input(|input| input.time));
            window.harness.step();
        }
        window.harness.input_mut().time = None;
    }
    window.settle();
    window.assert_shows("from turn 4 on. The dashed path is the one before: Graal in 6 turns");
}

#[test]
fn the_timeline_is_dragged_to_any_turn() {
    let mut window = walker();
    let lanes = window.find("Timeline").rect();
    window.harness.drag_at(lanes.center());
    window.harness.hover_at(lanes.lerp_inside(vec2(0.78, 0.5)));
    window.settle();
    assert_eq!(window.turn(), 5);
    window.assert_shows("Turn 5. Clause 2 fired");
}

#[test]
fn a_square_of_the_path_leads_to_its_turn() {
    let mut window = walker();
    let board = window.harness.get_by_label_contains("Board").rect();
    let mut points = (0..40).map(|row| board.lerp_inside(vec2(0.5, 1.0 - row as f32 / 40.0)));
    let square = points.find(|point| {
        window.harness.hover_at(*point);
        window.harness.run_steps(2);
        window.studio().hover.square == Some(Position::new(3, 0))
    });
    window.harness.drag_at(square.unwrap());
    window.harness.drop_at(square.unwrap());
    window.settle();
    assert_eq!(window.turn(), 4);
}

#[test]
fn a_clause_says_why_not_and_when_it_fires() {
    let mut window = walker();
    window.find("nearby[5, 4] → dirt").hover();
    window.settle();
    assert_eq!(window.studio().hover.square, Some(Position::new(1, 0)));
    window.click("clause 1: false");
    window.assert_shows("life < 20, but life was 100");
    window.click("the default: not reached");
    window.click("The next turn on which it fires");
    assert_eq!(window.turn(), 6);
    window.click("Game");
    window.assert_shows("clause 2 fired 5 times");
    window.assert_shows("Clause 1 never fired: its guard was never true");
    window.assert_shows("Line 7 never ran");
}

#[test]
fn what_if_tries_a_value_without_changing_the_game() {
    let mut window = walker();
    window.click("What if?");
    window.harness.get_by_role_and_label(egui::Role::SpinButton, "life").click();
    window.settle();
    window.type_text("10");
    window.press(NONE, Key::Enter);
    window.assert_shows("Clause 1 would fire: use soda");
    window.assert_shows("Graal in 6 turns");
}

#[test]
fn play_pauses_at_a_breakpoint_that_has_moved_with_its_line() {
    let mut window = walker();
    window.select("set twice");
    window.press(Modifiers::SHIFT, Key::F9);
    window.type_text("steps = 3");
    window.press(NONE, Key::Enter);
    window.select("steps as integer;");
    window.press(NONE, Key::End);
    window.press(NONE, Key::Enter);
    window.press(NONE, Key::F5);
    assert_eq!(
        (window.turn(), window.stopped_at().unwrap().as_str()),
        (3, "set twice to 2 * steps")
    );

    window.click("Debug");
    for text in
        ["steps ↦ (integer, 99), shadowed", "steps ↦ (integer, 101)", "σ memory 100 ↦ ⊥", "§9.2"]
    {
        window.assert_shows(text);
    }
    window.press(NONE, Key::F10);
    window.assert_shows("σ memory 100 ↦ 6");
    window.press(Modifiers::ALT, Key::F10);
    window.assert_shows("σ memory 100 ↦ ⊥");

    window.click("σ memory 99 ↦ 3");
    assert_eq!(
        (window.turn(), window.stopped_at().unwrap().as_str()),
        (2, "set steps to twice(steps) + 1")
    );
    window.click("σ ε");
    window.assert_shows("steps = 1");
    window.harness.get_by_role_and_label(egui::Role::TextInput, "Watches").click();
    window.settle();
    window.type_text("twice(21)");
    window.press(NONE, Key::Enter);
    window.type_text("life - 1");
    window.press(NONE, Key::Enter);
    assert!(window.shows("→ 42") && window.shows("→ 99"));
}

#[test]
fn running_to_the_cursor_and_stepping_out_work_at_any_moment() {
    let mut window = walker();
    window.select("set twice");
    window.press(Modifiers::COMMAND, Key::F10);
    assert_eq!(window.stopped_at().unwrap(), "set twice to 2 * steps");
    window.press(Modifiers::SHIFT, Key::F11);
    assert_eq!(window.stopped_at().unwrap(), "twice(steps)");
}

#[test]
fn a_fault_stops_the_game_at_its_place() {
    let mut window = walker();
    window.replace("2 * steps", "3 / longitude");
    window.click("Go to the fault");
    assert_eq!(window.stopped_at().unwrap(), "3 / longitude");
    window.assert_shows("in twice(steps = 0), called on line 9");
    window.click("Step back to before the fault");
    assert_eq!(window.stopped_at().unwrap(), "set twice to 3 / longitude");
}

#[test]
fn a_world_is_stepped_and_its_board_fills_in() {
    let mut window = Window::with_files(&[("strip.wld", STRIP)]);
    for _ in 0..3 {
        window.press(NONE, Key::F11);
    }
    assert_eq!(window.stopped_at().unwrap(), "set arena[6, 0] to graal");
    let board = window.studio().playback.playhead.view().unwrap().board.clone().unwrap();
    assert_eq!([Square::Player, Square::Graal].map(|square| board.find(square).count()), [1, 0]);
}

#[test]
fn a_million_cells_show_only_those_in_sight() {
    let mut window = Window::with_files(&[("wide.wld", &STRIP.replace("7, 7", "1000, 1000"))]);
    window.click("Debug");
    window.click("arena ↦ (square[1000, 1000], 99)");
    window.find("Cells of arena");
    let list = window.harness.get_by_role_and_label(egui::Role::List, "σ memory").rect();
    window.harness.drag_at(list.right_bottom() - vec2(3.0, 3.0));
    window.settle();
    window.assert_shows("σ memory 1000098 ↦ dirt");
    assert!(window.harness.query_all_by_role(egui::Role::ListItem).count() < 50);
}

#[test]
fn the_opponent_is_debugged_in_its_duel() {
    let mut window = Window::new();
    window.click("Idle rival");
    window.click("rival.b314");
    window.click("The rival");
    window.press(NONE, Key::F10);
    assert_eq!(window.studio().documents.active().unwrap().name(), "rival.b314");
    assert_eq!(
        window
            .studio()
            .playback
            .playhead
            .view()
            .unwrap()
            .debuggee
            .program()
            .source
            .origin()
            .file_name(),
        "rival.b314"
    );
    assert!(window.stopped_at().is_some());
}

#[test]
fn the_line_under_the_board_explains_a_breakpoint_and_the_dashed_path() {
    let mut window = walker();
    window.select("set steps to twice");
    window.press(NONE, Key::F9);
    window.press(NONE, Key::F5);
    let board = window.find("Board").rect();
    let notice = "Paused at the breakpoint on line 9. Press Play to go on.";
    assert!(window.find(notice).rect().top() >= board.bottom());
    window.press(NONE, Key::F9);
    window.press(Modifiers::SHIFT, Key::F5);
    window.replace("by default do next move east", "by default do next move west");
    window.assert_shows("Dashed: the path before your edit");
    assert_eq!(window.find("Board").rect(), board);
}
