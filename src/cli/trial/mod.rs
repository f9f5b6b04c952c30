//! `pils trial`: plays one strategy on many seeds.

pub mod batch;
mod report;

use std::path::PathBuf;

use super::console::{Console, ExitStatus, Failure};
use super::load;
use crate::check::compile;
use crate::i18n::{msg, tr};
use crate::language::ProgramKind;
use crate::source::FileLoader;
use crate::trial::{LevelFactory, Seeds, Trial, TrialSummary};
use crate::vm::Bytecode;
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
    let trial = prepare(&arguments, console)?;
    let batch = &arguments.batch;
    let results = batch.play(trial.seeds.count(), |control| trial.run(control))?;
    if let Some((skip_reason, seed)) = results.skip_reason.as_ref().zip(results.skipped.first()) {
        let skipped = (results.skipped.len(), *seed);
        batch::report_skipped(console, skip_reason, skipped, !results.games.is_empty())?;
    }
    if trial.seeds.count() > 1 && !trial.worlds().any(LevelFactory::has_seed) {
        console.eprint(&tr!(console.language, "trial-no-seed", world = trial.first_world.name()));
    }
    let report =
        report::Report { trial: &trial, summary: TrialSummary::new(&results.games), results };
    match (batch.json, batch.csv) {
        (true, _) => console.json(&report.json()),
        (_, true) => console.write(|output| report.write_csv(output)),
        _ => console.write(|output| report.write_text(output, console.language)),
    }
}

fn prepare(arguments: &Arguments, console: &Console) -> Result<Trial, Failure> {
    let seeds = arguments.batch.seeds(SEEDS)?;
    let mut compiled = compile(&load::source(&arguments.strategy, ProgramKind::Strategy)?);
    if arguments.world.is_none() {
        compiled = compiled.with_imports(&FileLoader::default());
    }
    let strategy = Bytecode::new(compiled.checked_as(ProgramKind::Strategy)?);
    let worlds = match &arguments.world {
        Some(world) => vec![load::program(world, ProgramKind::World)?],
        None => compiled.world_programs()?,
    };
    let opponent =
        arguments.opponent.as_deref().map(|path| load::program(path, ProgramKind::Strategy));
    let mut worlds = worlds.into_iter().map(LevelFactory::new);
    let no_world = msg!("cli-no-world", name = compiled.source.origin().to_string());
    Ok(Trial {
        strategy,
        opponent: opponent.transpose()?.map(Bytecode::new),
        first_world: worlds.next().ok_or(Failure::Message(ExitStatus::Usage, no_world))?,
        later_worlds: worlds.collect(),
        is_swapped: false,
        seeds,
        limits: arguments.batch.limits(console),
    })
}
