//! Checking a text, beside Lua's parser on as many tokens; and what ten times the text costs.

mod programs;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use criterion::Criterion;
use pils::internals::check::compile;
use pils::internals::source::Source;

use crate::ratio::{compare, is_wanted, timed};

const PILS: &str = env!("CARGO_BIN_EXE_pils");
const LINES: usize = 2_000;
const REPEATS: u32 = 50;
/// `load` is the parser of `luac -p`, with neither a process to start nor a file to read.
const LUA_LOADS: &str = "local text, repeats = io.open(arg[1]):read('a'), tonumber(arg[2])
local start = os.clock()
for _ = 1, repeats do assert(load(text)) end
print((os.clock() - start) / repeats)";

pub fn run(_: &mut Criterion) {
    let folder = tempfile::tempdir().unwrap();
    if is_wanted("check/lua") {
        beside_lua(folder.path());
    }
    if is_wanted("check/growth") {
        programs::GROWTHS.into_iter().for_each(|growth| ten_times(folder.path(), growth));
    }
}

fn beside_lua(folder: &Path) {
    let (ours, theirs) = (programs::typical(LINES), programs::typical_in_lua(LINES));
    let tokens = [programs::count_tokens(&ours, "//"), programs::count_tokens(&theirs, "--")];
    assert!(tokens[0].abs_diff(tokens[1]) * 50 < tokens[0], "{tokens:?}");
    println!(
        "check/lua: {} lines and {} tokens, beside {} of Lua",
        ours.lines().count(),
        tokens[0],
        tokens[1]
    );
    for (name, text) in [("a.b314", &*ours), ("a.lua", &theirs), ("loads.lua", LUA_LOADS)] {
        std::fs::write(folder.join(name), text).unwrap();
    }
    let in_lua = || {
        let arguments = ["loads.lua", "a.lua", &REPEATS.to_string()];
        let output = Command::new("lua5.4").args(arguments).current_dir(folder).output().unwrap();
        let seconds = String::from_utf8(output.stdout).unwrap().trim().parse().unwrap();
        (Duration::from_secs_f64(seconds), true)
    };
    let in_pils = || {
        let check = |_| compile(&Source::in_memory("a", ours.as_str())).diagnostics.is_empty();
        let (time, is_clean) = timed(|| (0..REPEATS).all(check));
        (time / REPEATS, is_clean)
    };
    compare("check/lua, in a process", ("load", in_lua), ("compile", in_pils));
    compare(
        "check/lua, whole commands",
        ("luac -p", || {
            best_run(Command::new("luac5.4").args(["-p", "a.lua"]).current_dir(folder), REPEATS)
        }),
        ("pils check", || {
            best_run(Command::new(PILS).args(["check", "a.b314"]).current_dir(folder), REPEATS)
        }),
    );
}

/// The shortest time on the clock, and whether the command succeeds.
fn best_run(command: &mut Command, repeats: u32) -> (Duration, bool) {
    command.stdout(Stdio::null()).stderr(Stdio::null());
    let run = |_| {
        let start = Instant::now();
        let status = command.status().unwrap();
        (start.elapsed(), status.success())
    };
    (0..repeats).map(run).min().unwrap()
}

/// Whole commands, so that wording and printing count.
fn ten_times(folder: &Path, (name, text, has_errors): programs::Growth) {
    const COUNTS: [usize; 4] = [300, 3_000, 30_000, 300_000];
    let file = folder.join("grown.b314");
    let costs = COUNTS.map(|count| {
        std::fs::write(&file, text(count)).unwrap();
        let [terminal, json] = [&["check"][..], &["check", "--json"]].map(|arguments| {
            let (time, is_valid) = best_run(Command::new(PILS).args(arguments).arg(&file), 3);
            assert_eq!(is_valid, !has_errors, "{name}");
            time.as_secs_f64()
        });
        [terminal, json, peak_kibibytes(&file)]
    });
    let [terminal, json, memory] = [0, 1, 2].map(|measure| {
        let steps =
            costs.windows(2).map(|pair| format!("{:4.1}", pair[1][measure] / pair[0][measure]));
        steps.collect::<Vec<_>>().join(" ")
    });
    let [seconds, _, peak] = costs[COUNTS.len() - 1];
    println!(
        "check/growth, {name:<17} time ×{terminal}, as JSON ×{json}, memory ×{memory}; at last {seconds:.2} s, {:.0} MiB",
        peak / 1024.0
    );
}

/// As GNU `time` measures it. Not a number where that is missing.
fn peak_kibibytes(file: &Path) -> f64 {
    let output =
        Command::new("time").args(["-f", "%M", PILS, "check", "--json"]).arg(file).output();
    let peak = output
        .ok()
        .and_then(|output| String::from_utf8(output.stderr).ok()?.lines().last()?.parse().ok());
    peak.unwrap_or(f64::NAN)
}
