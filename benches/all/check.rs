//! Checking a text, beside Lua's parser on as many tokens; and what ten times the text costs.

mod programs;

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use criterion::Criterion;
use pils::internals::check::compile;
use pils::internals::source::Source;

use crate::growth::{Growth, PILS, best_run};
use crate::ratio::{compare, matches_filter, timed};

const LINES: usize = 2_000;
const REPEATS: u32 = 50;
/// A Lua script that times `load`: the parser of `luac -p`, with neither a process to start nor a
/// file to read.
const LUA_LOADS: &str = "local text, repeats = io.open(arg[1]):read('a'), tonumber(arg[2])
local start = os.clock()
for _ = 1, repeats do assert(load(text)) end
print((os.clock() - start) / repeats)";

pub fn run(_: &mut Criterion) {
    let folder = tempfile::tempdir().unwrap();
    if matches_filter("check/lua") {
        compare_with_lua(folder.path());
    }
    if matches_filter("check/growth") {
        programs::GROWTH_CASES.into_iter().for_each(measure_growth);
    }
}

fn compare_with_lua(folder: &Path) {
    let ours = programs::typical(LINES);
    let theirs = programs::typical_in_lua(LINES);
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

fn measure_growth((name, text, has_errors): programs::GrowthCase) {
    for (form, arguments) in [("text", "check a.b314"), ("json", "check --json a.b314")] {
        let growth = Growth {
            arguments,
            counts: &[2_000, 20_000, 200_000],
            files: &|count| vec![("a.b314", text(count))],
            succeeds: !has_errors,
        };
        growth.measure(&format!("check/growth, {name}, {form}"));
    }
}
