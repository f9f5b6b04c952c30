//! Sends a program to a real brick, by way of the `nbc` tool.

use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::i18n::{Message, msg};

/// The name of the tool, which is found on the `PATH`.
pub const TOOL: &str = "nbc";
/// The most characters that a file name on the brick has before its extension.
const MAX_STEM_CHARS: usize = 15;
const TIMEOUT: Duration = Duration::from_secs(30);
const POLL_INTERVAL: Duration = Duration::from_millis(20);

/// A name that the brick accepts, and that no tool takes for an option.
fn name_on_brick(file_name: &str) -> String {
    let stem = file_name.rsplit_once('.').map_or(file_name, |(stem, _)| stem);
    let stem: String =
        stem.chars().filter(char::is_ascii_alphanumeric).take(MAX_STEM_CHARS).collect();
    format!("{}.rxe", if stem.is_empty() { "pils" } else { &stem })
}

/// Sends an `.rxe` file to the brick, blocking until the tool ends. Success and failure both give a
/// message for the user.
pub fn send(tool: &Path, file_name: &str, rxe: &[u8]) -> Result<Message, Message> {
    let name = name_on_brick(file_name);
    let failed = |error: io::Error| msg!("nxt-send-failed", cause = error.to_string());
    let folder = tempfile::tempdir().map_err(failed)?;
    fs::write(folder.path().join(&name), rxe).map_err(failed)?;
    // A file, since a pipe that nobody reads would block the tool.
    let log = folder.path().join("log");
    let output = File::create(&log).map_err(failed)?;

    let mut command = Command::new(tool);
    command.args(["-S=usb", "-d", "-b", &name]).current_dir(&folder);
    command.stdin(Stdio::null()).stdout(output.try_clone().map_err(failed)?).stderr(output);
    #[cfg(windows)]
    {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        std::os::windows::process::CommandExt::creation_flags(&mut command, CREATE_NO_WINDOW);
    }
    let mut child = command.spawn().map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => msg!("nxt-no-tool"),
        _ => failed(error),
    })?;
    let started = Instant::now();
    while child.try_wait().map_err(failed)?.is_none() && started.elapsed() < TIMEOUT {
        sleep(POLL_INTERVAL);
    }
    // This does nothing to a tool that has ended.
    let _ = child.kill();
    let succeeded = child.wait().map_err(failed)?.success();
    let said = String::from_utf8_lossy(&fs::read(log).map_err(failed)?).to_lowercase();
    match succeeded && !said.contains("failed") {
        true => Ok(msg!("nxt-sent", name = name)),
        false => Err(msg!("nxt-no-brick")),
    }
}

/// A script to run in place of the tool, so that no test reaches a real brick.
#[cfg(all(test, unix))]
pub fn mock_tool(folder: &Path, script: &str) -> std::path::PathBuf {
    // Written by a child: a file that this process has open cannot be run by its other threads.
    let write = r#"printf '#!/bin/sh\n%s\n' "$1" > mock && chmod +x mock"#;
    assert!(
        Command::new("sh")
            .args(["-c", write, "sh", script])
            .current_dir(folder)
            .status()
            .unwrap()
            .success()
    );
    folder.join("mock")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_becomes_one_for_the_brick() {
        assert_eq!(name_on_brick("-r $(é) my first strategy.b314"), "rmyfirststrateg.rxe");
        assert_eq!(name_on_brick("é.wld"), "pils.rxe");
    }

    #[test]
    fn a_missing_tool_is_named() {
        let folder = tempfile::tempdir().unwrap();
        assert_eq!(send(&folder.path().join(TOOL), "a.b314", b""), Err(msg!("nxt-no-tool")));
    }

    #[cfg(unix)]
    #[test]
    fn the_tool_gets_the_file_and_its_answer_is_read() {
        let folder = tempfile::tempdir().unwrap();
        let send_with = |script| send(&mock_tool(folder.path(), script), "my bot.b314", b"bytes");
        let copying = r#"echo "$@" | cat - "$4" > "$0.got""#;
        assert_eq!(send_with(copying), Ok(msg!("nxt-sent", name = "mybot.rxe")));
        assert_eq!(
            fs::read_to_string(folder.path().join("mock.got")).unwrap(),
            "-S=usb -d -b mybot.rxe\nbytes"
        );
        assert_eq!(send_with("exit 2"), Err(msg!("nxt-no-brick")));
        assert_eq!(send_with("echo '# Status: Download failed'"), Err(msg!("nxt-no-brick")));
    }
}
