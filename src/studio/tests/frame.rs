//! Menus, layouts and settings.

use super::*;
use crate::studio::shell::{Layout, Pane, Room, Verb};

#[test]
fn an_idle_window_draws_nothing() {
    let mut window = Window::new();
    for key in [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5] {
        window.press(Modifiers::COMMAND, key);
        // A pane's own worker may still be about to answer, once.
        let quiet_frames = std::cell::Cell::new(0);
        window.run_until(|window| {
            quiet_frames.set(if window.harness.ctx.has_requested_repaint() {
                0
            } else {
                quiet_frames.get() + 1
            });
            quiet_frames.get() > 8
        });
    }
}

#[test]
fn no_two_commands_share_a_key() {
    let keys: Vec<_> = Verb::all().filter_map(Verb::shortcut).collect();
    assert_eq!(keys.iter().collect::<std::collections::HashSet<_>>().len(), keys.len());
}

#[test]
fn every_command_can_be_given_with_no_file_open_and_in_french() {
    let mut window = walker();
    window.command("français");
    window.press(Modifiers::COMMAND, Key::W);
    window.assert_shows("Aucun fichier n’est ouvert");
    let asks_or_leaves = |verb: &Verb| {
        matches!(
            verb,
            Verb::Open | Verb::Quit | Verb::New(_) | Verb::NewCompanion(_) | Verb::Language(_)
        )
    };
    for verb in Verb::all().filter(|verb| !asks_or_leaves(verb)) {
        let context = window.harness.ctx.clone();
        window.harness.state_mut().as_mut().unwrap().perform(&context, verb.into());
        window.harness.run_steps(2);
    }
    window.assert_shows("PILS Studio 0.");
}

#[test]
fn every_pane_is_in_some_layout() {
    assert!(Pane::ALL.into_iter().all(|pane| {
        Layout::ALL.into_iter().any(|layout| layout.arrangement(Room::Wide).panes().contains(&pane))
    }));
}

#[test]
fn edits_settings_and_a_dragged_pane_are_there_at_the_next_start() {
    let mut window = Window::new();
    window.replace("next move east", "next move west");
    window.command("theme dark");
    let (tab, target) = (
        window.find("Memory").rect().center(),
        window.find("Code editor").rect().center_bottom() - vec2(0.0, 30.0),
    );
    window.harness.hover_at(tab);
    window.harness.drag_at(tab);
    for share in [0.2, 0.6, 1.0, 1.0] {
        window.harness.hover_at(tab.lerp(target, share));
        window.harness.run_steps(2);
    }
    window.harness.drop_at(target);
    window.settle();
    let window = window.restart();
    assert!(window.studio().documents.active().unwrap().text().contains("next move west"));
    assert_eq!(window.studio().settings.appearance, crate::studio::settings::Appearance::Dark);
    assert!(window.find("σ ε").rect().right() < 640.0);
}
