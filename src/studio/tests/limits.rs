//! Programs that go past a limit, or never end.

use super::*;
use crate::language::limits::StepLimit;
use crate::studio::model::commands::UiCommand;
use crate::studio::model::layout::{Layout, Pane};

fn strategy(declarations: &str, body: &str) -> Window {
    let text = format!(
        "declare and retain import strip.wld {declarations}\nwhen your turn by default do {body} done"
    );
    Window::with_files(&[("a.b314", &text), ("strip.wld", STRIP)])
}

impl Window {
    fn perform_without_waiting(&mut self, command: impl Into<Command>) {
        let context = self.harness.ctx.clone();
        self.harness.state_mut().as_mut().unwrap().perform(&context, command.into());
        self.harness.run_steps(2);
    }

    /// Clicks "Stop now". If any work went on, the window would never settle.
    fn stop(&mut self) {
        self.run_until(|window| window.shows("Stop now"));
        self.click("Stop now");
        assert!(!Jobs::of(&self.harness.ctx).can_stop() && !self.shows("Stop now"));
    }
}

#[test]
fn each_limit_is_named() {
    let nested = format!("compute {}1{}", "(".repeat(300), ")".repeat(300));
    let hoard = "f as function(): void declare local a as integer[4000000]; do compute f() done";
    for (declarations, body, limit) in [
        ("", nested.as_str(), "256"),
        ("arena as square[1001, 1001];", "skip", "1000"),
        ("a as integer[16000000];", "skip", "16000000"),
        (hoard, "compute f()", "16000000"),
        ("f as function(): void do compute f() done", "compute f()", "100000"),
    ] {
        let labels = strategy(declarations, body).labels();
        assert!(
            labels.iter().any(|label| label.replace(',', "").contains(limit)),
            "no {limit} among {labels:?}"
        );
    }
    let mut window = strategy("n as integer;", "while n < 999 do set n to n + 1 done");
    window.perform(Command::SetStepLimit(StepLimit(777)));
    window.assert_shows("777");
}

#[test]
fn stop_ends_an_endless_turn_and_play_tries_again() {
    let mut window = strategy("", "next move east");
    window.perform(Command::SetStepLimit(StepLimit(u64::MAX)));
    window.select("next move east");
    window.harness.event(egui::Event::Paste("while true do skip done".into()));
    window.stop();
    window.assert_shows("Stopped before the end");
    window.assert_shows("1 warning");
    window.perform_without_waiting(UiCommand::Play);
    window.stop();
    window.replace("true", "false");
    assert!(!window.shows("Stopped before the end"));
}

#[test]
fn stop_ends_an_endless_world_in_every_layout() {
    for layout in [Layout::Code, Layout::Design, Layout::Export] {
        let mut window = Window::with_files(&[("strip.wld", STRIP)]);
        window.perform(Command::SetStepLimit(StepLimit(u64::MAX)));
        window.select("set arena[6, 0] to graal");
        window.harness.event(egui::Event::Paste("while true do skip done".into()));
        window.run_until(|window| window.shows("1 warning"));
        window.perform_without_waiting(UiCommand::Layout(layout));
        if layout == Layout::Export {
            // Only this target runs the world.
            window.run_until(|window| window.shows("Stream"));
            window.find("Robot").click();
            window.harness.run_steps(4);
        }
        window.stop();
        window.assert_shows("Stopped before the end");
    }
}

#[test]
fn a_heavy_game_is_let_go_before_the_next_and_keeps_its_turn() {
    let mut window = strategy("a as integer[3000000];", "set a[0] to a[0] + 1 next move east");
    for key in [Key::F6, Key::F6] {
        window.press(Modifiers::NONE, key);
    }
    let old = std::sync::Arc::downgrade(&window.studio().derived.game().unwrap().recording);
    window.replace("east", "north");
    assert_eq!((old.strong_count(), window.turn()), (0, 3));
    assert_eq!(window.studio().playback.playhead.view().unwrap().input()[98], 2);
}

#[test]
fn a_long_text_is_let_go_before_it_is_checked_again_and_keeps_its_turn() {
    let mut window = strategy(&"// A long comment.\n".repeat(120_000), "next move east");
    for key in [Key::F6, Key::F6] {
        window.press(Modifiers::NONE, key);
    }
    let strategy = window.studio().derived.inputs().strategy.as_ref().unwrap();
    let old = std::sync::Arc::downgrade(strategy.program.as_ref().unwrap());
    // A broken text usually keeps its last good game.
    window.replace("east", "?");
    assert_eq!(old.strong_count(), 0);
    window.replace("?", "north");
    assert_eq!(window.turn(), 3);
}

#[test]
fn a_name_of_any_length_is_shown_short() {
    let name = "a".repeat(20_000);
    for declaration in [String::new(), format!("{name} as integer;")] {
        let mut window = strategy(&declaration, &format!("set {name} to 1 next move east"));
        for pane in [Pane::Problems, Pane::Memory, Pane::WhatIf] {
            window.perform(UiCommand::Show(pane));
            assert!(window.labels().iter().all(|label| label.len() < 2_000), "{pane:?}");
        }
    }
}

#[test]
fn every_cell_has_its_name_among_more_than_a_context_lists() {
    let globals: String = (0..400).map(|index| format!("v{index} as integer;")).collect();
    let function = "f as function(p as integer): integer declare local a as integer[2]; do
        set f to p done";
    let mut window = strategy(&(globals + function), "compute f(1)");
    window.select("set f");
    window.perform(UiCommand::RunToCursor);
    let stop = window.studio().playback.playhead.view().unwrap().stop.clone().unwrap();
    let name = |cell| {
        let address = crate::vm::Address(cell);
        stop.binding_at(address).map_or_else(String::new, |binding| binding.cell_name(address))
    };
    let names = [97, 98, 497, 498, 499, 500, 501, 502].map(name);
    assert_eq!(names, ["nearby[8, 8]", "v0", "v399", "f", "p", "a[0]", "a[1]", ""]);
}
