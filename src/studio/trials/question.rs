//! What the Trials pane asks, and the work that answers it.

use std::sync::Arc;

use egui::Context;

use super::thumbnail::Thumbnail;
use crate::check::Program;
use crate::game::Setting;
use crate::studio::live::Cast;
use crate::trial::{Attempt, Change, Crew, Rules, Seeds, Summary, Trial, TrialResults, Venue};
use crate::vm::Bytecode;

#[derive(Clone)]
pub struct Question {
    pub cast: Cast,
    pub seeds: Seeds,
}

pub struct Judged {
    pub question: Question,
    pub strategy: Arc<Program>,
    pub results: TrialResults,
    pub summary: Summary,
    pub worst: Vec<Thumbnail>,
    pub comparison: Option<Comparison>,
}

pub struct Comparison {
    pub before: Summary,
    pub change: Change,
    pub regressions: Vec<Thumbnail>,
}

impl PartialEq for Question {
    fn eq(&self, other: &Self) -> bool {
        self.seeds == other.seeds && self.cast.is_same(&other.cast)
    }
}

impl Question {
    /// None while a text is missing or has errors. Worlds that ignore the seed are played once.
    pub fn new(cast: &Cast, seeds: Seeds) -> Option<Self> {
        let is_whole = cast.members().all(|member| member.program.is_some());
        let seeds = if has_seed(cast) { seeds } else { Seeds::new(0, 0) };
        (is_whole && cast.strategy.is_some() && cast.world().is_some())
            .then(|| Self { cast: without_seed(cast), seeds })
    }

    pub fn is_comparable(&self, other: &Self) -> bool {
        self.seeds == other.seeds && self.cast.has_same_members(&other.cast)
    }

    fn trial(&self) -> Option<Trial> {
        let Cast { strategy, worlds, opponent, is_swapped, steps, .. } = &self.cast;
        let worlds = worlds.iter().map(|world| world.program.clone().map(Venue::new));
        let mut worlds = worlds.collect::<Option<Vec<_>>>()?.into_iter();
        Some(Trial {
            strategy: Bytecode::new(strategy.as_ref()?.program.clone()?),
            opponent: opponent.as_ref().and_then(|rival| rival.program.clone()).map(Bytecode::new),
            first_world: worlds.next()?,
            later_worlds: worlds.collect(),
            is_swapped: *is_swapped,
            seeds: self.seeds,
            rules: Rules { turn_limit: None, steps: *steps },
        })
    }

    pub fn judge(
        self,
        before: Option<Arc<Judged>>,
        context: &Context,
        crew: &Crew,
    ) -> Option<Arc<Judged>> {
        let trial = self.trial()?;
        let results = trial.run(crew)?;
        let draw = |games: &[Attempt]| {
            let draw =
                |game: &Attempt| Thumbnail::new(context, &trial, *game, &mut crew.cancel.clone());
            games.iter().map(draw).collect::<Option<Vec<_>>>()
        };
        let comparison = match before {
            Some(before) => {
                let change = Change::between(&before.results.attempts, &results.attempts);
                let regressions = draw(&change.regressions)?;
                Some(Comparison { before: before.summary.clone(), change, regressions })
            }
            None => None,
        };
        let (summary, strategy) = (Summary::new(&results.attempts), trial.strategy.program.clone());
        let worst = draw(&summary.worst)?;
        Some(Arc::new(Judged { question: self, strategy, results, summary, worst, comparison }))
    }
}

pub fn has_seed(cast: &Cast) -> bool {
    let mut programs = cast.worlds.iter().map(|world| world.program.as_ref());
    programs.any(|world| world.is_none_or(|world| Setting::Seed.variable(world).is_some()))
}

/// The seed of the one game on screen is nothing to a trial.
pub fn without_seed(cast: &Cast) -> Cast {
    let mut cast = cast.clone();
    cast.seed = 0;
    cast
}
