//! A data folder as the first release wrote it. Every later release must open it whole.

use std::fs;

use super::*;
use crate::nxt::{Port, Robot};
use crate::studio::model::commands::UiCommand;
use crate::studio::model::documents::Selection;
use crate::studio::model::layout::{Layout, Pane, SizeClass};
use crate::studio::model::settings::Appearance;

fn window() -> Window {
    let folder = tempfile::tempdir().unwrap();
    let place = serde_json::to_string(folder.path()).unwrap();
    let tabs = include_str!("stored/recovery.json").replace("FOLDER", place.trim_matches('"'));
    for (name, bytes) in [
        ("mine.b314", &b"// \xe9t\xe9\r\n"[..]),
        ("data/settings.json", include_bytes!("stored/settings.json")),
        ("data/recovery/window-first.json", tabs.as_bytes()),
        ("data/lessons/progress.toml", include_bytes!("stored/progress.toml")),
    ] {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    Window::start(folder, &[])
}

#[test]
fn every_setting_is_read_and_written_back() {
    let mut window = window();
    window.perform(UiCommand::HighContrast);
    let window = window.restart();
    let settings = &window.studio().settings;
    assert_eq!(
        (settings.language, settings.appearance, settings.zoom, settings.speed),
        (Some(Language::French), Appearance::Dark, 1.1, 9.0)
    );
    let Settings { wraps_lines, shows_path, dims_unseen, shows_addresses, .. } = *settings;
    assert!(!wraps_lines && !shows_path && dims_unseen && !shows_addresses);
    let robot = Robot {
        left: Port::A,
        right: Port::B,
        wheel: 43.2,
        track: 120.0,
        square: 250.0,
        power: 75,
    };
    assert_eq!(settings.export.robot, robot);
    assert!(settings.arrangements.keys().eq(&[Layout::Learn, Layout::Code, Layout::Design]));
    assert!(
        settings.high_contrast && !window.path().join("data/settings.unreadable.json").exists()
    );
}

#[test]
fn changed_layouts_keep_their_shape_and_gain_the_newer_panes() {
    let mut window = window();
    window.perform(UiCommand::Language(Some(Language::English)));
    window.perform(UiCommand::ResetZoom);
    window.enter_lesson(1);
    let mut centre = |layout: Layout, pane: Pane| {
        window.perform(UiCommand::Layout(layout));
        window.perform(UiCommand::Show(pane));
        assert_eq!(window.studio().settings.layout, layout, "{pane:?}");
        window.find(&format!("{} pane", pane.title().text(Language::English))).rect().center()
    };
    assert!(centre(Layout::Code, Pane::Why).x < 300.0);
    assert!(centre(Layout::Code, Pane::Reference).x < 300.0);
    assert_eq!(centre(Layout::Code, Pane::Outline), centre(Layout::Code, Pane::Problems));
    assert!(centre(Layout::Design, Pane::Editor).x > 1000.0);
    for pane in Layout::Learn.arrangement(SizeClass::Wide).panes() {
        centre(Layout::Learn, pane);
    }
}

#[test]
fn unsaved_tabs_come_back_and_are_saved_as_their_files_were() {
    let mut window = window();
    let documents = &window.studio().documents;
    let tabs: Vec<_> = documents.iter().map(|tab| (tab.name(), tab.is_dirty())).collect();
    let expected = [("island.wld", false), ("mine.b314", true), ("monde.wld", true)];
    assert_eq!(tabs, expected.map(|(name, is_dirty)| (name.to_owned(), is_dirty)));
    assert_eq!(documents.iter().last().unwrap().text(), "// never saved");
    let active = documents.active().unwrap();
    assert_eq!(active.selection(), Selection { anchor: 12, cursor: 18 });
    let stop = &active.breakpoints()[0];
    assert_eq!((stop.line, stop.condition.as_deref()), (2, Some("life < 20")));
    window.perform(UiCommand::Save);
    let saved = fs::read(window.path().join("mine.b314")).unwrap();
    assert_eq!(saved, b"// \xe9t\xe9\r\n// edited\r\n");
}

#[test]
fn stars_are_on_the_map() {
    let mut window = window();
    window.perform(UiCommand::Language(Some(Language::English)));
    window.perform(UiCommand::Layout(Layout::Learn));
    let tile = |window: &Window, start: &str| {
        window.labels().into_iter().find(|label| label.starts_with(start))
    };
    window.run_until(|window| tile(window, "Lesson 2:").is_some());
    assert!(tile(&window, "Lesson 1:").unwrap().ends_with("1 star"));
    assert!(tile(&window, "Lesson 2:").unwrap().ends_with("2 stars"));
}
