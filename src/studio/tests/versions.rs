//! Nothing is lost: earlier versions, copies with their worlds, and damaged progress.

use std::fs;
use std::sync::Arc;

use super::*;
use crate::campaign::{Course, Lesson};
use crate::language::ProgramKind;
use crate::source::Origin;
use crate::studio::model::commands::{EditorAction, LessonCommand, UiCommand};
use crate::studio::model::layout::Layout;
use crate::studio::model::lessons::RunPhase;

const NEARBY: &str = "data/lessons/04-nearby/nearby.b314";

fn lesson(number: usize) -> Arc<Lesson> {
    Course::bundled().lessons[number - 1].clone()
}

/// Starts a window, in a folder that holds these files.
fn start_with(files: &[(&str, &str)], named: Option<&str>) -> Window {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let named = Vec::from_iter(named.map(|name| folder.path().join(name)));
    Window::start(folder, &named)
}

fn enter(window: &mut Window, number: usize) {
    window.perform(UiCommand::Layout(Layout::Learn));
    window.perform(Command::Lesson(LessonCommand::Enter(lesson(number))));
}

fn in_lesson(number: usize) -> Window {
    let mut window = Window::new();
    enter(&mut window, number);
    window
}

fn text(window: &Window) -> String {
    window.studio().documents.active().unwrap().text()
}

fn set_text(window: &mut Window, text: &str) {
    window.harness.state_mut().as_mut().unwrap().documents.active_mut().unwrap().set_text(text);
    window.settle();
}

fn read(window: &Window, name: &str) -> String {
    fs::read_to_string(window.path().join(name)).unwrap()
}

fn save_as(window: &mut Window, name: &str) {
    let path = window.path().join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    window.perform(UiCommand::SaveAs);
    window.type_text(path.to_str().unwrap());
    window.press(Modifiers::NONE, Key::Enter);
}

/// The text of the world in which the active strategy plays, which must be the one it imports.
#[track_caller]
fn imported_world(window: &Window) -> String {
    let inputs = window.studio().derived.inputs();
    assert!(
        inputs.notice.is_none() && window.studio().derived.game().is_some(),
        "{:?}",
        inputs.notice
    );
    inputs.world().unwrap().source.text().to_owned()
}

/// Restores the version whose row holds this text.
#[track_caller]
fn restore(window: &mut Window, row: &str) {
    window.perform(UiCommand::EarlierVersions);
    window.assert_shows(row);
    window.harness.query_all_by_label_contains(row).last().unwrap().click();
    window.settle();
    window.click("Restore this version");
}

#[test]
fn what_a_save_replaced_is_restored_by_keyboard_in_one_undo_step() {
    let mut window = walker();
    window.replace("by default do next move east", "by default do next move west");
    window.perform(UiCommand::Save);
    window.perform(UiCommand::Save);
    let edited = text(&window);

    let mut window = window.restart();
    window.command("Earlier versions");
    assert_eq!(window.harness.query_all_by_label_contains("Today, ").count(), 2);
    window.assert_shows(", Graal in 6 turns");
    window.assert_shows("Only in your current text, line 12: by default do next move west done");
    window.assert_shows("Only in this version, line 12: by default do next move east done");
    window.press(Modifiers::NONE, Key::ArrowUp);
    window.assert_shows("No difference");
    window.press(Modifiers::NONE, Key::ArrowDown);
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(text(&window), WALKER);
    window.perform(UiCommand::Edit(EditorAction::Undo));
    assert_eq!(text(&window), edited);
}

#[test]
fn what_another_program_replaced_and_what_a_restore_replaced_are_kept() {
    let mut window = walker();
    fs::write(window.path().join("walker.b314"), "// theirs").unwrap();
    window.harness.event(egui::Event::WindowFocused(true));
    window.run_until(|window| text(window) == "// theirs");
    restore(&mut window, ", Graal in 6 turns");
    assert_eq!(text(&window), WALKER);
    restore(&mut window, "Before a restore");
    assert_eq!(text(&window), "// theirs");
}

#[test]
fn a_version_is_kept_after_minutes_of_editing() {
    let mut window = walker();
    set_text(&mut window, "// never saved");
    window.harness.input_mut().time = Some(window.harness.ctx.input(|input| input.time) + 200.0);
    window.settle();
    set_text(&mut window, "");
    restore(&mut window, "While you were writing");
    assert_eq!(text(&window), "// never saved");
}

#[test]
fn a_damaged_version_is_reported_and_loses_no_other() {
    let mut window = walker();
    set_text(&mut window, "// second");
    window.perform(UiCommand::Save);
    let folder = fs::read_dir(window.path().join("data/versions/files")).unwrap().next().unwrap();
    for entry in fs::read_dir(folder.unwrap().path()).unwrap() {
        let path = entry.unwrap().path();
        fs::write(&path, fs::read_to_string(&path).unwrap().replace("second", "secxnd")).unwrap();
    }
    window.perform(UiCommand::EarlierVersions);
    window.assert_shows("One version cannot be read");
    window.click("Restore this version");
    assert_eq!(text(&window), WALKER);
}

#[test]
fn a_store_that_cannot_be_written_says_so_and_saving_still_works() {
    let mut window = start_with(&[("a.b314", "// a"), ("data/versions", "")], Some("a.b314"));
    set_text(&mut window, "// b");
    window.perform(UiCommand::Save);
    window.assert_shows("Earlier versions of your work cannot be kept");
    assert_eq!(read(&window, "a.b314"), "// b");
}

#[test]
fn a_solution_outlives_a_restart_of_its_lesson_and_a_move_of_the_data_folder() {
    let mut window = in_lesson(1);
    window.replace("do nothing", "move east");
    let solution = text(&window);
    window.harness.key_press(Key::F5);
    window.run_until(|window| {
        let open = window.studio().lessons.open.as_ref().unwrap();
        matches!(open.phase, RunPhase::Watching { .. })
    });
    window.perform(Command::Lesson(LessonCommand::Skip));
    window.perform(Command::Lesson(LessonCommand::Restart));
    enter(&mut window, 2);

    let moved = tempfile::tempdir().unwrap();
    let Window { harness, folder } = window;
    drop(harness);
    fs::rename(folder.path().join("data"), moved.path().join("data")).unwrap();
    let mut window = Window::start(moved, &[]);
    enter(&mut window, 1);
    assert_ne!(text(&window), solution);
    restore(&mut window, ", 3 of 3 stars");
    assert_eq!(text(&window), solution);
}

#[test]
fn code_with_stars_from_the_first_release_is_kept_before_it_changes() {
    let progress = "format = 1\n[lessons.04-nearby]\nstars = 3\nhints = 1\n";
    let files = [("data/lessons/progress.toml", progress), (NEARBY, "// my solution")];
    let mut window = start_with(&files, None);
    enter(&mut window, 4);
    window.perform(Command::Lesson(LessonCommand::Restart));
    enter(&mut window, 1);
    let mut window = window.restart();
    enter(&mut window, 4);
    restore(&mut window, "You already had 3 stars");
    assert_eq!(text(&window), "// my solution");
}

#[test]
fn save_as_in_a_lesson_writes_a_copy_with_its_world() {
    let mut window = in_lesson(4);
    let code = format!("// mine\n{}", text(&window));
    set_text(&mut window, &code);
    save_as(&mut window, "home/copy.b314");
    window.assert_shows("You are still working on the lesson’s own code");
    window.assert_shows("world, world.wld, was saved in the same folder");
    let tab = window.studio().documents.active().unwrap();
    assert_eq!(tab.origin(), Origin::File(window.path().join(NEARBY)));
    assert_eq!([read(&window, "home/copy.b314"), read(&window, NEARBY)], [code.as_str(); 2]);
    assert_eq!(read(&window, "home/world.wld"), lesson(4).world.text());

    enter(&mut window, 1);
    save_as(&mut window, "home/first.b314");
    window.assert_shows("already has a different world.wld");
    assert!(text(&window).contains("import world.wld"));
    assert_eq!(read(&window, "home/world.wld"), lesson(4).world.text());
    window.perform(Command::OpenFile(window.path().join("home/first.b314")));
    assert!(text(&window).contains("import world2.wld"));
    assert_eq!(imported_world(&window), lesson(1).world.text());
}

#[test]
fn a_strategy_saved_beside_another_world_of_the_same_name_keeps_its_own() {
    let files = [("walker.b314", WALKER), ("strip.wld", STRIP), ("other/Strip.wld", "// theirs")];
    let mut window = start_with(&files, Some("walker.b314"));
    save_as(&mut window, "other/walker.b314");
    assert_eq!(text(&window), WALKER.replace("strip.wld", "strip2.wld"));
    assert!(!window.studio().documents.active().unwrap().is_dirty());
    assert_eq!(imported_world(&window), STRIP);
    assert_eq!(read(&window, "other/Strip.wld"), "// theirs");
}

#[test]
fn an_unsaved_world_is_saved_with_its_strategy_and_a_bundled_one_is_not() {
    let mut window = start_with(&[("a.b314", "import island.wld")], Some("a.b314"));
    save_as(&mut window, "home/a.b314");
    window.perform(Command::OpenSource(crate::source::Source::in_memory("new.wld", STRIP)));
    window.perform(UiCommand::New(ProgramKind::Strategy));
    save_as(&mut window, "home/b.b314");
    assert_eq!(read(&window, "home/new.wld"), STRIP);
    assert_eq!(fs::read_dir(window.path().join("home")).unwrap().count(), 3);
    assert!(window.studio().documents.iter().all(|tab| tab.path().is_some() && !tab.is_dirty()));
}

#[test]
fn a_bundled_world_with_french_comments_is_not_copied() {
    let mut window = start_with(&[("a.b314", "import island.wld")], Some("a.b314"));
    let strategy = window.studio().documents.active().unwrap().snapshot().source();
    window.perform(UiCommand::Language(Some(Language::French)));
    let island = crate::source::bundled::file("island.wld").unwrap();
    window.perform(Command::OpenSource(island.clone()));
    assert_ne!(text(&window), island.text());
    window.perform(Command::OpenSource(strategy));
    save_as(&mut window, "home/a.b314");
    assert_eq!(fs::read_dir(window.path().join("home")).unwrap().count(), 1);
}

#[test]
fn a_new_strategy_in_a_lesson_plays_its_world_and_takes_it_along() {
    let mut window = in_lesson(4);
    window.press(Modifiers::COMMAND, Key::N);
    assert!(window.studio().documents.active().unwrap().path().is_none());
    assert_eq!(imported_world(&window), lesson(4).world.text());
    save_as(&mut window, "home/new.b314");
    assert_eq!(read(&window, "home/world.wld"), lesson(4).world.text());
}

#[test]
fn a_new_strategy_finds_a_closed_world_of_any_name_after_a_restart() {
    let mut window = Window::with_files(&[("mon île.wld", STRIP)]);
    let world = window.studio().documents.active_id().unwrap();
    window.perform(UiCommand::New(ProgramKind::Strategy));
    window.perform(Command::Close(world));
    let mut window = window.restart();
    assert!(text(&window).contains("import monile.wld"));
    assert_eq!(imported_world(&window), STRIP);
    save_as(&mut window, "home/new.b314");
    assert_eq!(imported_world(&window), STRIP);
}

#[test]
fn damaged_progress_is_explained_and_new_stars_are_kept() {
    let damaged = "format = 1\n[lessons.04-nearby]\nstars = 2\nhin";
    let mut window = start_with(&[("data/lessons/progress.toml", damaged)], None);
    window.perform(UiCommand::Layout(Layout::Learn));
    window.assert_shows("The file that holds your stars was damaged");
    window.harness.state_mut().as_mut().unwrap().lessons.progress.record_stars(&lesson(1), 3);
    let window = window.restart();
    let progress = &window.studio().lessons.progress;
    assert_eq!([progress.stars(&lesson(1)), progress.stars(&lesson(4))], [3, 2]);
    assert_eq!(read(&window, "data/lessons/progress.damaged.toml"), damaged);
}
