//! `pils trial`: plays one strategy on many seeds.

pub mod batch;
mod report;

use std::path::PathBuf;

use super::console::{Console, Failure};
use super::load;
use crate::i18n::tr;
use crate::trial::{Seeds, TrialSummary};
use batch::BatchArguments;

const SEEDS: Seeds = Seeds::new(1, 1000);

#[derive(clap::Args)]
pub struct Arguments {
    strategy: PathBuf,
    #[arg(long, value_name = "W")]
    world: Option<PathBuf>,
    #[arg(long, value_name = "S")]
    opponent: Option<PathBuf>,
    #[command(flatten)]
    batch: BatchArguments,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let batch = &arguments.batch;
    let seeds = batch.seeds(SEEDS)?;
    let world = arguments.world.as_deref();
    let opponent = arguments.opponent.as_deref();
    let (strategy, mut settings) = load::game(&arguments.strategy, world, opponent, console)?;
    settings.turns = batch.turns;
    let mut trial = strategy.trial(seeds.first()..=seeds.last(), &settings)?;
    trial.set_threads(batch.threads());
    let results = batch::with_progress_bar(seeds.count(), || trial.progress(), || trial.run())?;
    if let Some((reason, seed)) = results.skip_reason().zip(results.skipped().first()) {
        let skipped = (results.skipped().len(), *seed);
        batch::report_skipped(console, reason, skipped, results.games().len() > 0)?;
    }
    if seeds.count() > 1 && !trial.uses_seed() {
        let world = trial.inner.first_world.name();
        console.eprint(&tr!(console.language, "trial-no-seed", world = world));
    }
    // The histogram and the worst games are not in the public API.
    let summary = TrialSummary::new(&results.0.games);
    let report = report::Report { trial: &trial.inner, summary, results: results.0 };
    match (batch.json, batch.csv) {
        (true, _) => console.json(&report.json()),
        (_, true) => console.write(|output| report.write_csv(output)),
        _ => console.write(|output| report.write_text(output, console.language)),
    }
}
