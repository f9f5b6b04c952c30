//! What ten times the input costs, in whole commands, so that wording and printing count.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub const PILS: &str = env!("CARGO_BIN_EXE_pils");
const REPEATS: u32 = 3;

/// The shortest time on the clock, and whether the command succeeds.
pub fn best_run(command: &mut Command, repeats: u32) -> (Duration, bool) {
    command.stdout(Stdio::null()).stderr(Stdio::null());
    let run = |_| {
        let start = Instant::now();
        let status = command.status().unwrap();
        (start.elapsed(), status.success())
    };
    (0..repeats).map(run).min().unwrap()
}

/// A command of `pils`, on files that grow with a count.
pub struct Growth<'a> {
    pub arguments: &'a str,
    /// The input sizes, each ten times the one before.
    pub counts: &'a [usize],
    /// Gives the files' names and texts for a size.
    pub files: &'a dyn Fn(usize) -> Vec<(&'static str, String)>,
    pub succeeds: bool,
}

impl Growth<'_> {
    /// Prints by how much each step multiplies the time and the peak of memory.
    pub fn measure(&self, name: &str) {
        let folder = tempfile::tempdir().unwrap();
        let costs = Vec::from_iter(self.counts.iter().map(|count| {
            for (file, text) in (self.files)(*count) {
                std::fs::write(folder.path().join(file), text).unwrap();
            }
            let mut command = Command::new(PILS);
            command.args(self.arguments.split(' ')).current_dir(folder.path());
            let (time, has_succeeded) = best_run(&mut command, REPEATS);
            assert_eq!(has_succeeded, self.succeeds, "{name}");
            [time.as_secs_f64(), self.peak_mebibytes(folder.path())]
        }));
        let [time, memory] = [0, 1].map(|measure| {
            let steps = costs.windows(2).map(|pair| pair[1][measure] / pair[0][measure]);
            Vec::from_iter(steps.map(|step| format!("{step:4.1}"))).join(" ")
        });
        let [seconds, peak] = costs[costs.len() - 1];
        let count = self.counts[costs.len() - 1];
        println!(
            "{name:<36} time ×{time}, memory ×{memory}; at {count}: {seconds:.2} s, {peak:.0} MiB"
        );
    }

    fn peak_mebibytes(&self, folder: &Path) -> f64 {
        let mut command = Command::new("time");
        command.args(["-f", "%M", PILS]).args(self.arguments.split(' ')).current_dir(folder);
        let output = command.stdout(Stdio::null()).output();
        let output = output.expect("these benchmarks need `apt-get install time`");
        let printed = String::from_utf8_lossy(&output.stderr);
        printed.lines().last().unwrap().parse::<f64>().unwrap() / 1024.0
    }
}
