//! Menus, layouts and settings.

use super::*;
use crate::game::Side;
use crate::studio::model::commands::UiCommand;
use crate::studio::model::layout::{Layout, Pane, SizeClass};

#[test]
fn an_idle_window_draws_nothing() {
    let mut window = Window::new();
    for key in [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6] {
        window.press(Modifiers::COMMAND, key);
        if key == Key::Num6 {
            // A text field has a cursor.
            window.perform(UiCommand::Palette);
        }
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
fn every_command_can_be_given_with_no_file_open_and_in_french() {
    let mut window = walker();
    window.command("français");
    window.press(Modifiers::COMMAND, Key::W);
    window.assert_shows("Aucun fichier n’est ouvert");
    let asks_or_leaves = |command: &UiCommand| {
        matches!(
            command,
            UiCommand::Open
                | UiCommand::Quit
                | UiCommand::Welcome
                | UiCommand::New(_)
                | UiCommand::NewCompanion(_)
                | UiCommand::Language(_)
        )
    };
    for command in UiCommand::all().filter(|command| !asks_or_leaves(command)) {
        let context = window.harness.ctx.clone();
        window.harness.state_mut().as_mut().unwrap().perform(&context, command.into());
        window.harness.run_steps(2);
    }
    window.assert_shows("PILS Studio 0.");
}

#[test]
fn every_pane_is_in_some_layout() {
    assert!(Pane::ALL.into_iter().all(|pane| {
        Layout::ALL
            .into_iter()
            .any(|layout| layout.arrangement(SizeClass::Wide).panes().contains(&pane))
    }));
}

#[test]
fn edits_settings_and_a_dragged_pane_are_there_at_the_next_start() {
    let mut window = Window::new();
    window.replace("next move east", "next move west");
    window.command("theme dark");
    let tab = window.find("Memory").rect().center();
    let target = window.find("Code editor").rect().center_bottom() - vec2(0.0, 30.0);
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
    assert_eq!(
        window.studio().settings.appearance,
        crate::studio::model::settings::Appearance::Dark
    );
    assert!(window.find("σ ε").rect().right() < 640.0);
}

#[test]
fn a_layout_that_was_edited_by_hand_still_has_each_pane_once() {
    let folder = tempfile::tempdir().unwrap();
    let stored = r#"{"layout": "companion", "arrangements": {"code": {"row": [
        [-1.0, {"tabs": ["editor", "editor"]}], [1.0, {"column": []}], [1.0, {"tabs": ["editor"]}]]}}}"#;
    std::fs::create_dir(folder.path().join("data")).unwrap();
    std::fs::write(folder.path().join("data/settings.json"), stored).unwrap();
    let mut window = Window::start(folder, &[]);
    assert_eq!(window.harness.query_all_by_label("Code editor").count(), 1);
    window.perform(UiCommand::Show(Pane::Arena));
    window.assert_shows("Arena pane");
}

#[test]
fn a_recent_file_is_offered_at_the_next_start() {
    let mut window = walker();
    window.press(Modifiers::COMMAND, Key::W);
    let mut window = window.restart();
    window.command("recent walker");
    assert_eq!(window.studio().documents.active().unwrap().text(), WALKER);
}

#[test]
fn damaged_settings_are_reported() {
    let window = Window::new();
    std::fs::create_dir_all(window.path().join("data")).unwrap();
    std::fs::write(window.path().join("data/settings.json"), "{").unwrap();
    window.restart().assert_shows("settings.unreadable.json");
}

#[test]
fn an_edit_made_just_before_a_panic_is_on_disk_when_it_unwinds() {
    let mut window = walker();
    let studio = window.harness.state_mut().as_mut().unwrap();
    let crash = std::panic::AssertUnwindSafe(|| {
        studio.with_recovery(|studio| {
            studio.documents.active_mut().unwrap().set_text("precious");
            panic!("a bug");
        });
    });
    assert!(std::panic::catch_unwind(crash).is_err());
    let after = tempfile::tempdir().unwrap();
    std::fs::create_dir_all(after.path().join("data/recovery")).unwrap();
    for file in std::fs::read_dir(window.path().join("data/recovery")).unwrap().flatten() {
        let _ =
            std::fs::copy(file.path(), after.path().join("data/recovery").join(file.file_name()));
    }
    assert_eq!(Window::start(after, &[]).studio().documents.active().unwrap().text(), "precious");
}

#[test]
fn a_match_opens_in_the_debugger_from_the_other_side() {
    let mut window = walker();
    let bundled = |name: &str| crate::source::Origin::Bundled(name.to_owned());
    let start = |window: &mut Window, is_swapped| {
        window.perform(Command::Replay(crate::studio::model::commands::GameSpec {
            strategy: bundled("rival.b314"),
            world: Some(bundled("duel.wld")),
            seed: 7,
            opponent: Some(bundled("duelist.b314")),
            is_swapped,
        }));
        let game = window.studio().derived.game().cloned().unwrap();
        let names: Vec<_> =
            game.inputs.programs().map(|member| member.source.origin().file_name()).collect();
        assert_eq!(
            (names.join(" ").as_str(), game.inputs.seed),
            ("rival.b314 duel.wld duelist.b314", 7)
        );
        [Side::Player, Side::Ennemi].map(|side| game.recording.records(side)[0].from)
    };
    let [own, other] = start(&mut window, false);
    assert_eq!(start(&mut window, true), [other, own]);
    assert_eq!(window.studio().settings.layout, Layout::Debug);
}

/// Sends all the keys in one frame, as they arrive when frames are slow.
fn type_at_once(window: &mut Window, keys: &[(Modifiers, Key, &str)]) {
    for &(modifiers, key, text) in keys {
        let press =
            egui::Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers };
        let release =
            egui::Event::Key { key, physical_key: None, pressed: false, repeat: false, modifiers };
        let text = (!text.is_empty()).then(|| egui::Event::Text(text.to_owned()));
        window.harness.input_mut().events.extend([press, release].into_iter().chain(text));
    }
    for _ in 0..4 {
        window.settle();
    }
}

#[test]
fn what_is_typed_right_after_a_command_goes_where_the_command_leads() {
    let mut window = walker();
    let command = Modifiers::COMMAND;
    let enter = (Modifiers::NONE, Key::Enter, "");
    let palette = (command | Modifiers::SHIFT, Key::P, "theme dark");
    type_at_once(&mut window, &[palette, enter, (command, Key::N, "~")]);
    type_at_once(&mut window, &[(command, Key::S, "new.b314"), enter]);
    assert_eq!(
        window.studio().settings.appearance,
        crate::studio::model::settings::Appearance::Dark
    );
    assert!(std::fs::read_to_string(window.path().join("new.b314")).unwrap().contains('~'));
    assert_eq!(window.studio().documents.iter().next().unwrap().text(), WALKER);
}

#[test]
fn the_text_has_the_keyboard_from_the_start() {
    let mut window = walker();
    window.type_text("~");
    assert!(window.studio().documents.active().unwrap().text().starts_with('~'));
}

#[test]
fn a_key_dismisses_the_messages() {
    let mut window = Window::new();
    window.perform(Command::OpenFile(window.path().join("nowhere.b314")));
    window.assert_shows("nowhere.b314");
    window.press(Modifiers::SHIFT, Key::Escape);
    assert!(!window.shows("nowhere.b314"));
}

#[test]
fn f1_on_a_problem_explains_it() {
    let mut window = walker();
    window.replace("life <", "lfie <");
    window.select("fie");
    window.press(Modifiers::NONE, Key::F1);
    window.assert_shows("Reference pane");
    window.assert_shows(window.studio().derived.problems()[0].diagnostic.code.name());
}
