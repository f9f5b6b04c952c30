//! The command line.

fn main() -> std::process::ExitCode {
    pils::run_command_line()
}
