//! The window.

fn main() -> std::process::ExitCode {
    pils::run_studio()
}
