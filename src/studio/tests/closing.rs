//! Closing a window that is minimised, for which no frame is drawn.

use egui::{RawInput, ViewportCommand, ViewportEvent, ViewportId};

use super::Window;

/// Edits the active text and asks the window to close. Returns what it then asks of the system.
fn edit_and_close(window: &mut Window) -> Vec<ViewportCommand> {
    let context = window.harness.ctx.clone();
    let studio = window.harness.state_mut().as_mut().unwrap();
    studio.documents.active_mut().unwrap().set_text("precious");
    let mut input = RawInput::default();
    input.viewports.entry(ViewportId::ROOT).or_default().events.push(ViewportEvent::Close);
    let mut output = context.run_logic(&input, |context| studio.handle_close_request(context));
    output.viewport_commands.remove(&ViewportId::ROOT).unwrap_or_default()
}

#[test]
fn a_lesson_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let code = folder.path().join("data/lessons/mine.b314");
    std::fs::create_dir_all(code.parent().unwrap()).unwrap();
    std::fs::write(&code, "").unwrap();
    let mut window = Window::start(folder, std::slice::from_ref(&code));
    assert!(!edit_and_close(&mut window).contains(&ViewportCommand::CancelClose));
    assert_eq!(std::fs::read_to_string(code).unwrap(), "precious");
}

#[test]
fn without_a_data_folder_the_window_comes_back_to_ask() {
    let mut window = Window::with_files(&[("mine.b314", ""), ("data", "not a folder")]);
    let commands = edit_and_close(&mut window);
    assert!(commands.contains(&ViewportCommand::CancelClose));
    assert!(commands.contains(&ViewportCommand::Minimized(false)));
    window.settle();
    assert!(window.studio().files.is_dialog_open());
}
