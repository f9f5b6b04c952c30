//! The window.

// Windows would open a console beside it.
#![windows_subsystem = "windows"]

fn main() -> std::process::ExitCode {
    pils::run_studio()
}
