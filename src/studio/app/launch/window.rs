//! The system's window, which eframe runs around a [`Studio`].

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Sender, channel};

use egui::{Context, ViewportCommand};

use super::crash::{self, Crash};
use super::placement;
use crate::game::Board;
use crate::i18n::{Language, Message, msg, tr};
use crate::language::Square;
use crate::studio::app::Studio;
use crate::studio::app::files::FilePicker;
use crate::studio::model::layout::SizeClass;
use crate::studio::model::settings::Settings;
use crate::studio::model::task::{Task, panic_message};

pub const TITLE: &str = "PILS Studio";
pub const WINDOW_SIZE: [f32; 2] = [1440.0, 860.0];
/// The environment variable that makes a benchmark build print a line for each frame.
#[cfg(feature = "bench")]
pub const REPORT_FRAMES: &str = "PILS_REPORT_FRAMES";

static HAS_OPENED: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// The details of this thread's latest panic.
    static LAST_PANIC: Cell<String> = const { Cell::new(String::new()) };
}

/// Why the window ended without being closed.
pub enum Failure {
    CannotOpen(Message),
    Crashed(Crash),
}

/// The application as eframe sees it.
struct Window {
    studio: Studio,
    /// Whether to maximise the window as soon as it is shown. X11 ignores the request until then.
    maximizes: bool,
    /// Where a panic leaves word of whether the unsaved edits were kept.
    is_work_safe: Rc<Cell<bool>>,
}

impl eframe::App for Window {
    /// Runs before each frame, and alone while the window is minimised or covered.
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        self.studio.handle_close_request(context);
    }

    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        #[cfg(feature = "bench")]
        report_frame(ui.ctx());
        if self.maximizes {
            ui.ctx().request_repaint();
            if ui.ctx().cumulative_frame_nr() > 0 {
                ui.ctx().send_viewport_cmd(ViewportCommand::Maximized(true));
                self.maximizes = false;
            }
        }
        self.studio.show(ui);
    }

    /// Clears to the panes' own colour: without a graphics card, each layer over the whole window
    /// is slow.
    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.panel_fill.to_normalized_gamma_f32()
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.studio.save_before_exit();
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.is_work_safe.set(self.studio.keep_unsaved_edits());
        }
    }
}

/// Prints the frame's number if [`REPORT_FRAMES`] is set. The first line is written as the second
/// frame begins, when the first is on screen.
#[cfg(feature = "bench")]
pub fn report_frame(context: &Context) {
    if std::env::var_os(REPORT_FRAMES).is_some() {
        match context.cumulative_frame_nr() {
            0 => context.request_repaint(),
            frame => println!("{frame}"),
        }
    }
}

pub fn has_display() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos"))
        || ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
}

/// Opens the window, and returns when it has closed.
pub fn run(folder: PathBuf, settings: Settings, files: Vec<PathBuf>) -> Result<(), Failure> {
    if !has_display() {
        return Err(Failure::CannotOpen(msg!("launch-no-display")));
    }
    let icon_loader = preload(settings.language.unwrap_or_else(Language::of_system));
    let options = options(&folder);
    record_panics();
    let is_work_safe = Rc::new(Cell::new(true));
    let create = Box::new(|creation: &eframe::CreationContext| {
        HAS_OPENED.store(true, Ordering::Relaxed);
        let context = &creation.egui_ctx;
        let _ = icon_loader.send(context.clone());
        let maximizes = placement::fit_on_screen(creation);
        FilePicker::set_parent_window(creation);
        crate::studio::ui::theme::install(context);
        let studio = Studio::new(context, folder, settings, &files);
        let window = Window { studio, maximizes, is_work_safe: is_work_safe.clone() };
        Ok(Box::new(window) as Box<dyn eframe::App>)
    });
    match panic::catch_unwind(AssertUnwindSafe(|| eframe::run_native(TITLE, options, create))) {
        Ok(Ok(())) => Ok(()),
        Ok(Err(error)) => Err(Failure::CannotOpen(cause_of(&error))),
        Err(_) if HAS_OPENED.load(Ordering::Relaxed) => {
            let details = LAST_PANIC.take();
            Err(Failure::Crashed(Crash { details, is_work_safe: is_work_safe.get() }))
        }
        Err(payload) => Err(Failure::CannotOpen(system_failure(panic_message(&*payload)))),
    }
}

fn options(data_folder: &Path) -> eframe::NativeOptions {
    eframe::NativeOptions {
        viewport: egui::ViewportBuilder::default()
            .with_title(TITLE)
            .with_app_id("pils-studio")
            .with_icon(egui::IconData::default())
            .with_inner_size(WINDOW_SIZE)
            .with_min_inner_size(SizeClass::MIN_SIZE),
        // It only smooths gradients, and slows every pixel.
        dithering: false,
        persistence_path: Some(data_folder.join("window.ron")),
        #[cfg(windows)]
        renderer: super::renderer::current(),
        // winit's own menu would take Cmd+H from the editor, and quit on Cmd+Q without asking.
        #[cfg(target_os = "macos")]
        event_loop_builder: Some(Box::new(|builder| {
            use winit::platform::macos::EventLoopBuilderExtMacOS;
            builder.with_default_menu(false);
        })),
        ..Default::default()
    }
}

/// Loads the translations and the art on a thread while the system sets up OpenGL. The window whose
/// context is sent to the returned channel gets its icon.
fn preload(language: Language) -> Sender<Context> {
    let (sender, window) = channel::<Context>();
    // The window has no context yet, and the job outlives its task.
    Task::<(), ()>::spawn_service(&Context::default(), (), move |_| {
        tr!(language, "menu-file");
        let picture = crate::art::thumbnail(&Board::filled(1, Square::Player), 128);
        let icon = egui::IconData { rgba: picture.rgba, width: picture.side, height: picture.side };
        window.recv().ok()?.send_viewport_cmd(ViewportCommand::Icon(Some(icon.into())));
        Some(())
    });
    sender
}

/// Keeps the details of each panic once the window is open. Before that, the windowing libraries
/// panic when a system library is missing, which is news for the user and not a bug.
fn record_panics() {
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if HAS_OPENED.load(Ordering::Relaxed) {
            let _ = LAST_PANIC.try_with(|last| last.set(crash::describe(info)));
            usual_hook(info);
        }
    }));
}

fn cause_of(error: &eframe::Error) -> Message {
    match error {
        #[cfg(windows)]
        eframe::Error::Wgpu(error) => msg!("launch-no-direct3d", detail = error.to_string()),
        eframe::Error::NoGlutinConfigs(..)
        | eframe::Error::Glutin(_)
        | eframe::Error::OpenGL(_) => match cfg!(target_os = "linux") {
            true => msg!("launch-no-opengl-linux"),
            false => msg!("launch-no-opengl"),
        },
        _ => system_failure(&error.to_string()),
    }
}

fn system_failure(detail: &str) -> Message {
    // The windowing libraries start their messages with a place in their own source.
    let detail = detail
        .rsplit_once(".rs:")
        .and_then(|(_, rest)| rest.split_once(": "))
        .map_or(detail, |(_, text)| text);
    match cfg!(target_os = "linux") {
        true => msg!("launch-system-fails-linux", detail = detail),
        false => msg!("launch-system-fails", detail = detail),
    }
}
