//! The inputs of the Trials pane's trial, and the job that runs it.

use std::sync::Arc;

use egui::Context;

use super::thumbnail::Thumbnail;
use crate::check::Program;
use crate::game::WorldSetting;
use crate::studio::model::derived::GameInputs;
use crate::trial::{
    BatchControl, GameLimits, GameResult, LevelFactory, Seeds, Trial, TrialComparison,
    TrialResults, TrialSummary,
};
use crate::vm::Bytecode;

/// The programs and seeds of a trial.
#[derive(Clone)]
pub struct TrialRequest {
    pub inputs: GameInputs,
    pub seeds: Seeds,
}

/// A finished trial, with everything that the pane shows of it.
pub struct TrialReport {
    pub request: TrialRequest,
    pub strategy: Arc<Program>,
    pub results: TrialResults,
    pub summary: TrialSummary,
    pub worst: Vec<Thumbnail>,
    pub comparison: Option<Comparison>,
}

/// How a trial differs from the one before the last edit.
pub struct Comparison {
    pub before: TrialSummary,
    pub change: TrialComparison,
    pub regressions: Vec<Thumbnail>,
}

impl PartialEq for TrialRequest {
    fn eq(&self, other: &Self) -> bool {
        self.seeds == other.seeds && self.inputs.is_same(&other.inputs)
    }
}

impl TrialRequest {
    /// Creates a request, or None while a text is missing or has errors. Worlds that ignore the
    /// seed are played once.
    pub fn new(inputs: &GameInputs, seeds: Seeds) -> Option<Self> {
        let is_whole = inputs.programs().all(|member| member.program.is_some());
        let seeds = if has_seed(inputs) { seeds } else { Seeds::new(0, 0) };
        (is_whole && inputs.strategy.is_some() && inputs.world().is_some())
            .then(|| Self { inputs: without_seed(inputs), seeds })
    }

    pub fn is_comparable(&self, other: &Self) -> bool {
        self.seeds == other.seeds && self.inputs.has_same_files(&other.inputs)
    }

    fn trial(&self) -> Option<Trial> {
        let GameInputs { strategy, worlds, opponent, is_swapped, steps, .. } = &self.inputs;
        let worlds = worlds.iter().map(|world| world.program.clone().map(LevelFactory::new));
        let mut worlds = worlds.collect::<Option<Vec<_>>>()?.into_iter();
        Some(Trial {
            strategy: Bytecode::new(strategy.as_ref()?.program.clone()?),
            opponent: opponent.as_ref().and_then(|rival| rival.program.clone()).map(Bytecode::new),
            first_world: worlds.next()?,
            later_worlds: worlds.collect(),
            is_swapped: *is_swapped,
            seeds: self.seeds,
            limits: GameLimits { turn_limit: None, steps: *steps },
        })
    }

    /// Runs the trial, compares it with `before`, and draws its thumbnails. Returns None when
    /// cancelled.
    pub fn run(
        self,
        before: Option<Arc<TrialReport>>,
        context: &Context,
        control: &BatchControl,
    ) -> Option<Arc<TrialReport>> {
        let trial = self.trial()?;
        let results = trial.run(control)?;
        let draw = |games: &[GameResult]| {
            let draw = |game: &GameResult| {
                Thumbnail::new(context, &trial, *game, &mut control.cancel.clone())
            };
            games.iter().map(draw).collect::<Option<Vec<_>>>()
        };
        let comparison = match before {
            Some(before) => {
                let change = TrialComparison::between(&before.results.games, &results.games);
                let regressions = draw(&change.regressions)?;
                Some(Comparison { before: before.summary.clone(), change, regressions })
            }
            None => None,
        };
        let summary = TrialSummary::new(&results.games);
        let strategy = trial.strategy.program.clone();
        let worst = draw(&summary.worst)?;
        Some(Arc::new(TrialReport { request: self, strategy, results, summary, worst, comparison }))
    }
}

pub fn has_seed(inputs: &GameInputs) -> bool {
    let mut programs = inputs.worlds.iter().map(|world| world.program.as_ref());
    programs.any(|world| world.is_none_or(|world| WorldSetting::Seed.variable(world).is_some()))
}

/// Copies the inputs with the seed set to 0, since a trial ignores the seed of the game on screen.
pub fn without_seed(inputs: &GameInputs) -> GameInputs {
    let mut inputs = inputs.clone();
    inputs.seed = 0;
    inputs
}
