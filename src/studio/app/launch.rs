//! Opening the window, or saying plainly why it cannot open.

use std::io::IsTerminal;
use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Sender, channel};

use clap::Parser;

use super::Studio;
use crate::game::Board;
use crate::i18n::{Language, Message, msg, tr};
use crate::language::Square;
use crate::studio::model::settings::Settings;
use crate::studio::model::task::{Task, panic_message};

const TITLE: &str = "PILS Studio";
/// The environment variable that names another data folder, for a portable copy or a shared
/// computer.
const DATA_VARIABLE: &str = "PILS_STUDIO_DATA";
const CANNOT_OPEN: u8 = 2;
const CRASHED: u8 = 101;
pub const WINDOW_SIZE: [f32; 2] = [1440.0, 860.0];
/// The environment variable that makes a benchmark build print a line for each frame.
#[cfg(feature = "bench")]
pub const REPORT_FRAMES: &str = "PILS_REPORT_FRAMES";

static HAS_OPENED: AtomicBool = AtomicBool::new(false);

/// The command-line arguments. Their help text is in `usage.ftl`.
#[derive(Parser)]
#[command(name = "pils-studio", version)]
struct Arguments {
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long, ignore_case = true, value_parser = Language::ALL.map(Language::code))]
    lang: Option<String>,
}

impl eframe::App for Studio {
    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        #[cfg(feature = "bench")]
        report_frame(ui.ctx());
        self.show(ui);
    }

    /// Clears to the panes' own colour: without a graphics card, each layer over the whole window
    /// is slow.
    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.panel_fill.to_normalized_gamma_f32()
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.save_settings_now();
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}

/// Prints the frame's number if [`REPORT_FRAMES`] is set. The first line is written as the second
/// frame begins, when the first is on screen.
#[cfg(feature = "bench")]
pub fn report_frame(context: &egui::Context) {
    if std::env::var_os(REPORT_FRAMES).is_some() {
        match context.cumulative_frame_nr() {
            0 => context.request_repaint(),
            frame => println!("{frame}"),
        }
    }
}

/// The whole `pils-studio` program.
pub fn main() -> ExitCode {
    let arguments = crate::cli::usage::parse::<Arguments>();
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    super::address_space::restart_if_capped();
    let folder = data_folder();
    let mut settings = Settings::load(&folder);
    settings.language =
        arguments.lang.as_deref().and_then(Language::of_locale).or(settings.language);
    let language = settings.language.unwrap_or_else(Language::of_system);
    let (status, text) = match open_window(folder, settings, arguments.files) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Crashed) => (CRASHED, tr!(language, "launch-crashed")),
        Err(Failure::CannotOpen(cause)) => {
            (CANNOT_OPEN, tr!(language, "launch-cannot-open", cause = cause))
        }
    };
    eprintln!("{text}");
    // Started from an icon, it has no other way to be heard.
    if has_display() && !std::io::stderr().is_terminal() {
        let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error);
        dialog.set_title(TITLE).set_description(text).show();
    }
    ExitCode::from(status)
}

enum Failure {
    CannotOpen(Message),
    Crashed,
}

fn data_folder() -> PathBuf {
    let usual = || Some(directories::ProjectDirs::from("", "", TITLE)?.data_dir().to_owned());
    let chosen =
        std::env::var_os(DATA_VARIABLE).filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let folder = chosen.or_else(usual).unwrap_or_else(|| std::env::temp_dir().join("pils-studio"));
    std::path::absolute(&folder).unwrap_or(folder)
}

fn has_display() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos"))
        || ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
}

/// Loads the translations and the art on a thread while the system sets up OpenGL. The window whose
/// context is sent to the returned channel gets its icon.
fn preload(language: Language) -> Sender<egui::Context> {
    let (sender, window) = channel::<egui::Context>();
    // The window has no context yet, and the job outlives its task.
    Task::<(), ()>::spawn_service(&egui::Context::default(), (), move |_| {
        tr!(language, "menu-file");
        let picture = crate::art::thumbnail(&Board::filled(1, Square::Player), 128);
        let icon = egui::IconData { rgba: picture.rgba, width: picture.side, height: picture.side };
        window.recv().ok()?.send_viewport_cmd(egui::ViewportCommand::Icon(Some(icon.into())));
        Some(())
    });
    sender
}

fn open_window(folder: PathBuf, settings: Settings, files: Vec<PathBuf>) -> Result<(), Failure> {
    if !has_display() {
        return Err(Failure::CannotOpen(msg!("launch-no-display")));
    }
    let window = preload(settings.language.unwrap_or_else(Language::of_system));
    let viewport = egui::ViewportBuilder::default()
        .with_title(TITLE)
        .with_app_id("pils-studio")
        .with_icon(egui::IconData::default());
    let options = eframe::NativeOptions {
        viewport: viewport
            .with_inner_size(WINDOW_SIZE)
            .with_min_inner_size(crate::studio::model::layout::SizeClass::MIN_SIZE),
        // It only smooths gradients, and slows every pixel.
        dithering: false,
        persistence_path: Some(folder.join("window.ron")),
        ..Default::default()
    };
    // The windowing libraries panic when a system library is missing. That is news for the user, not a bug report.
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if HAS_OPENED.load(Ordering::Relaxed) {
            usual_hook(info);
        }
    }));
    let create = Box::new(move |creation: &eframe::CreationContext| {
        HAS_OPENED.store(true, Ordering::Relaxed);
        let _ = window.send(creation.egui_ctx.clone());
        crate::studio::ui::theme::install(&creation.egui_ctx);
        Ok(Box::new(Studio::new(&creation.egui_ctx, folder, settings, &files))
            as Box<dyn eframe::App>)
    });
    let detail = match panic::catch_unwind(AssertUnwindSafe(|| {
        eframe::run_native(TITLE, options, create)
    })) {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(
            eframe::Error::NoGlutinConfigs(..)
            | eframe::Error::Glutin(_)
            | eframe::Error::OpenGL(_),
        )) => {
            return Err(Failure::CannotOpen(msg!("launch-no-opengl")));
        }
        Ok(Err(error)) => error.to_string(),
        Err(_) if HAS_OPENED.load(Ordering::Relaxed) => return Err(Failure::Crashed),
        Err(payload) => panic_message(&*payload).to_owned(),
    };
    // Those libraries start their messages with a place in their own source.
    let detail = detail
        .rsplit_once(".rs:")
        .and_then(|(_, rest)| rest.split_once(": "))
        .map_or(detail.as_str(), |(_, said)| said);
    Err(Failure::CannotOpen(msg!("launch-system-fails", detail = detail)))
}
