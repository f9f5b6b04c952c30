//! From the start of the process to its first frame on screen, and what it holds once idle.
//!
//! The peer is an empty eframe window of the same size: this program, started again with [`PEER`] set.
//! Both need a display, which may be Xvfb's. They take turns, so that a change of load meets both.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::sync::mpsc::channel;
use std::time::{Duration, Instant};

use criterion::Criterion;
use pils::internals::studio::app::launch::{REPORT_FRAMES, WINDOW_SIZE, report_frame};

const ROUNDS: usize = 15;
const PEER: &str = "PILS_EMPTY_WINDOW";
/// The time without a frame after which a window counts as idle.
const QUIET: Duration = Duration::from_secs(1);
const TIMEOUT: Duration = Duration::from_secs(30);
const IDLE_WATCH: Duration = Duration::from_secs(10);

/// Runs the empty window if this process was started as the peer, and returns whether it was.
pub fn serve_as_peer() -> bool {
    struct Empty;
    impl eframe::App for Empty {
        fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
            report_frame(ui.ctx());
        }
    }
    let is_peer = std::env::var_os(PEER).is_some();
    if is_peer {
        let viewport = egui::ViewportBuilder::default().with_inner_size(WINDOW_SIZE);
        let options = eframe::NativeOptions { viewport, ..Default::default() };
        eframe::run_native("Empty", options, Box::new(|_| Ok(Box::new(Empty)))).unwrap();
    }
    is_peer
}

/// The measurements of one start of a window.
struct StartupMetrics {
    first_frame: Duration,
    /// When the last frame began: by then the game is played and its art is drawn.
    settled: Duration,
    /// The processor time of all threads.
    processor: Duration,
    resident_kib: f64,
    idle_frames: usize,
}

/// Measures a start on the first examples, which is more work than the welcome screen.
fn measure_startup(mut command: Command, watch: Duration) -> StartupMetrics {
    let data = tempfile::tempdir().unwrap();
    std::fs::write(data.path().join("settings.json"), "{}").unwrap();
    command.env(REPORT_FRAMES, "1").env("PILS_STUDIO_DATA", data.path()).stdout(Stdio::piped());
    let begun = Instant::now();
    let mut child = command.spawn().unwrap();
    let (sender, frames) = channel();
    let output = BufReader::new(child.stdout.take().unwrap());
    std::thread::spawn(move || output.lines().try_for_each(|_| sender.send(begun.elapsed())));
    let first_frame = frames.recv_timeout(TIMEOUT).expect("the window opens");
    let busy = std::iter::from_fn(|| frames.recv_timeout(QUIET).ok());
    let settled = busy.take_while(|time| *time < TIMEOUT).last().unwrap_or(first_frame);
    std::thread::sleep(watch);
    let idle_frames = frames.try_iter().count();
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let stat = std::fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
    // User and system time, in hundredths of a second.
    let ticks = stat.split(' ').skip(13).take(2).map(|ticks| ticks.parse::<u64>().unwrap());
    let processor = Duration::from_millis(10 * ticks.sum::<u64>());
    child.kill().and_then(|()| child.wait()).unwrap();
    let resident = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap();
    let resident_kib = resident.split_whitespace().next().unwrap().parse().unwrap();
    StartupMetrics { first_frame, settled, processor, resident_kib, idle_frames }
}

/// Measures the studio, then the empty window. `PILS_STUDIO` names another build of the studio.
fn measure_both(watch: Duration) -> [StartupMetrics; 2] {
    let mut empty = Command::new(std::env::current_exe().unwrap());
    empty.env(PEER, "1");
    let studio =
        std::env::var_os("PILS_STUDIO").unwrap_or(env!("CARGO_BIN_EXE_pils-studio").into());
    [Command::new(studio), empty].map(|command| measure_startup(command, watch))
}

/// Prints the medians.
fn compare(what: &str, pairs: &[[StartupMetrics; 2]], figure: impl Fn(&StartupMetrics) -> f64) {
    let [studio, empty] = [0, 1].map(|side| {
        let mut figures: Vec<_> = pairs.iter().map(|pair| figure(&pair[side])).collect();
        figures.sort_by(f64::total_cmp);
        figures[figures.len() / 2]
    });
    println!("{what}: studio {studio:.1}, empty {empty:.1}, ratio {:.2}", studio / empty);
}

pub fn run(_: &mut Criterion) {
    if !crate::ratio::matches_filter("start") {
        return;
    }
    if std::env::var_os("DISPLAY").is_none() || !cfg!(target_os = "linux") {
        return println!("start: skipped, since it needs Linux and a display. Xvfb will do.");
    }
    // It also warms the system's caches.
    let [studio, empty] = measure_both(IDLE_WATCH).map(|start| start.idle_frames);
    println!("frames in {IDLE_WATCH:?} of idleness: studio {studio}, empty {empty}");
    let pairs: Vec<_> = (0..ROUNDS).map(|_| measure_both(Duration::ZERO)).collect();
    compare("first frame, ms", &pairs, |start| start.first_frame.as_secs_f64() * 1e3);
    compare("last frame before idle, ms", &pairs, |start| start.settled.as_secs_f64() * 1e3);
    compare("processor time until idle, ms", &pairs, |start| start.processor.as_secs_f64() * 1e3);
    compare("idle memory, MiB resident", &pairs, |start| start.resident_kib / 1024.0);
}
