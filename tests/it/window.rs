//! The real window, on an X server of its own.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::support::Folder;

/// The time allowed for each step. Only a window that hangs comes near it.
const TIMEOUT: Duration = Duration::from_secs(180);

/// A child process, which is killed as by `kill -9` when dropped.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

/// An Xvfb server, for one test.
struct XServer {
    display: String,
    _server: Process,
}

impl XServer {
    fn open(options: &[&str]) -> Option<Self> {
        let mut server = Command::new("Xvfb");
        // Without `-noreset` it restarts each time its last client leaves, and refuses the next.
        server.args([
            "-displayfd",
            "1",
            "-noreset",
            "-nolisten",
            "tcp",
            "-screen",
            "0",
            "1440x900x24",
        ]);
        server.args(options).stdout(Stdio::piped()).stderr(Stdio::null());
        let xdotool = Command::new("xdotool").arg("version").output();
        let Ok(mut server) = xdotool.and_then(|_| server.spawn()).map(Process) else {
            assert!(std::env::var("CI").as_deref() != Ok("true"), "Xvfb and xdotool are needed");
            eprintln!("skipped: Xvfb or xdotool is missing");
            return None;
        };
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        Some(Self { display: format!(":{}", number.trim()), _server: server })
    }

    fn command(&self, program: &str, folder: &Folder) -> Command {
        let mut command = Command::new(program);
        command.env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY");
        command.env("PILS_STUDIO_DATA", folder.path().join("data")).current_dir(folder.path());
        command
    }

    /// Gives the keyboard to the window of this title, if there is one yet, and then acts.
    fn send_input(&self, title: &str, action: &[&str]) {
        let find = ["search", "--onlyvisible", "--name", title, "windowfocus"];
        let run = |words: &[&str]| {
            let mut xdotool = Command::new("xdotool");
            xdotool.env("DISPLAY", &self.display).args(words).output().unwrap().status.success()
        };
        let _ = run(&find) && run(action);
    }
}

/// Repeats `attempt` until it succeeds, since input that comes before a window is ready is lost.
#[track_caller]
fn retry_until(window: &mut Process, mut attempt: impl FnMut() -> bool) {
    let start = Instant::now();
    while !attempt() {
        assert_eq!(window.0.try_wait().unwrap(), None, "the window has closed");
        assert!(start.elapsed() < TIMEOUT, "the window hangs");
        std::thread::sleep(Duration::from_millis(300));
    }
}

const STUDIO: &str = env!("CARGO_BIN_EXE_pils-studio");

#[test]
fn what_was_typed_before_kill_9_is_there_at_the_next_start() {
    let Some(x_server) = XServer::open(&[]) else { return };
    let folder = Folder::with(&[("mine.b314", "// ")]);
    let text = |path| std::fs::read_to_string(path).unwrap_or_default();
    let is_kept = || {
        let files = std::fs::read_dir(folder.path().join("data/recovery")).into_iter().flatten();
        let paths = files.flatten().map(|file| file.path());
        let mut written = paths.filter(|path| path.extension().is_some_and(|end| end == "json"));
        written.any(|path| text(path).contains("precious"))
    };
    let mut window = Process(x_server.command(STUDIO, &folder).arg("mine.b314").spawn().unwrap());
    retry_until(&mut window, || {
        x_server.send_input("mine.b314", &["type", "precious"]);
        is_kept()
    });
    drop(window);
    assert_eq!(text(folder.path().join("mine.b314")), "// ");

    let mut window = Process(x_server.command(STUDIO, &folder).spawn().unwrap());
    retry_until(&mut window, || {
        x_server.send_input("mine.b314", &["key", "ctrl+s"]);
        text(folder.path().join("mine.b314")).contains("precious")
    });
}

#[test]
fn without_a_system_dialog_the_window_has_its_own() {
    let Some(x_server) = XServer::open(&[]) else { return };
    let folder = Folder::with(&[("mine.b314", "// mine")]);
    let mut studio = x_server.command(STUDIO, &folder);
    // Neither a desktop portal nor `zenity`.
    let no_bus = format!("unix:path={}", folder.path().join("no-bus").display());
    studio.env("DBUS_SESSION_BUS_ADDRESS", no_bus).env("PATH", "");
    let mut window = Process(studio.arg("mine.b314").spawn().unwrap());
    // On a slow machine the first keys may miss the dialog, so any new name will do.
    let is_copy = |name: String| name.ends_with(".b314") && name != "mine.b314";
    let mut pause = Duration::from_millis(500);
    retry_until(&mut window, || {
        for keys in [&["Escape"][..], &["ctrl+shift+s"], &["ctrl+a", "c", "o", "p", "y", "Return"]]
        {
            x_server.send_input("mine.b314", &[&["key"], keys].concat());
            std::thread::sleep(pause);
        }
        pause += Duration::from_millis(500);
        let mut files = std::fs::read_dir(folder.path()).unwrap().flatten();
        files.any(|file| is_copy(file.file_name().to_string_lossy().into_owned()))
    });
}

#[test]
fn without_opengl_the_window_says_so() {
    let Some(x_server) = XServer::open(&["-extension", "GLX"]) else { return };
    let folder = Folder::with(&[]);
    let mut studio = x_server.command(STUDIO, &folder);
    // No driver for EGL either, and no `zenity` whose message would wait for a click.
    studio.env("__EGL_VENDOR_LIBRARY_FILENAMES", "").env("PATH", "");
    let output = studio.args(["--lang", "fr"]).output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.code() == Some(2) && said.contains("OpenGL est absent"), "{said}");
}
