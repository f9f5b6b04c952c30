//! The `pils-studio` program: it reads its arguments and opens the window, or says why it cannot.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod address_space;
mod crash;
mod data_folder;
mod placement;
#[cfg(windows)]
mod renderer;
mod window;

use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use self::window::Failure;
#[cfg(feature = "bench")]
pub use self::window::{REPORT_FRAMES, WINDOW_SIZE, report_frame};
use crate::i18n::{Language, tr};
use crate::studio::model::settings::Settings;

const CANNOT_OPEN: u8 = 2;
const CRASHED: u8 = 101;

/// The command-line arguments. Their help text is in `usage.ftl`.
#[derive(Parser)]
#[command(name = "pils-studio", bin_name = "pils-studio", version)]
struct Arguments {
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long, ignore_case = true, value_parser = Language::ALL.map(Language::code))]
    lang: Option<String>,
}

/// The whole `pils-studio` program.
pub fn main() -> ExitCode {
    // The program has no console of its own. Started from one, it prints `--help` there.
    #[cfg(windows)]
    let _ = winsafe::AttachConsole(winsafe::PidParent::Parent);
    let arguments = crate::cli::usage::parse::<Arguments>();
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    address_space::restart_if_capped();
    let folder = data_folder::find();
    let mut settings = Settings::load(&folder);
    settings.language =
        arguments.lang.as_deref().and_then(Language::of_locale).or(settings.language);
    let language = settings.language.unwrap_or_else(Language::of_system);
    match window::run(folder.clone(), settings, arguments.files) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure::Crashed(crash)) => {
            show_error(&crash.report(&folder, language));
            ExitCode::from(CRASHED)
        }
        Err(Failure::CannotOpen(cause)) => {
            #[cfg(windows)]
            if renderer::restart_with_fallback() {
                return ExitCode::SUCCESS;
            }
            show_error(&tr!(language, "launch-cannot-open", cause = cause));
            ExitCode::from(CANNOT_OPEN)
        }
    }
}

/// Prints an error, and shows it in a dialog if the program was started from an icon.
fn show_error(text: &str) {
    let mut stderr = std::io::stderr();
    let _ = writeln!(stderr, "{text}");
    if window::has_display() && !stderr.is_terminal() {
        let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error);
        dialog.set_title(window::TITLE).set_description(text).show();
    }
}
