//! The open lesson, and the run of its code.

use std::sync::Arc;

use egui::Context;

use super::islands::{Island, Islands};
use super::run_result::RunResult;
use crate::campaign::{Lesson, LessonError, LessonFiles};
use crate::debug::{Loss, Overview, Recording, TurnIndex};
use crate::i18n::Message;
use crate::source::{Origin, Source};
use crate::studio::model::derived::LessonGame;
use crate::studio::model::documents::{Document, Revision};
use crate::studio::model::task::Task;

/// The longest that a run takes unhurried, in seconds. A long game is played faster.
const LONGEST_RUN: f32 = 20.0;
/// How many times faster a hurried run goes.
const HURRY: f32 = 5.0;

/// How far the run of the code on screen has come. Any edit leads back to `Untried`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RunPhase {
    Untried,
    /// The code is being played on every island, out of sight.
    Judging,
    /// The game on the chosen island is being recorded.
    Loading,
    /// That game plays, or is paused, on its way to this turn.
    Watching {
        until: TurnIndex,
    },
    Ended,
}

/// A run that has ended, as it is remembered while the learner edits.
pub struct LastTry {
    pub island: usize,
    pub path: Arc<Overview>,
    pub loss_cause: Option<Message>,
}

/// The lesson that the learner is working on.
pub struct OpenLesson {
    pub lesson: Arc<Lesson>,
    pub files: LessonFiles,
    /// The index of the island on screen.
    pub island: usize,
    pub phase: RunPhase,
    pub is_hurried: bool,
    /// The time at which the code's first run ended. Until then, its result is not shown.
    pub revealed_at: Option<f64>,
    pub last_try: Option<LastTry>,
    /// The lesson's own world and rival, under the names of the learner's copies.
    world: Source,
    opponent: Option<Source>,
    islands: Task<(), Result<Islands, LessonError>>,
    judging: Task<Revision, RunResult>,
}

impl OpenLesson {
    pub fn new(ctx: &Context, lesson: Arc<Lesson>, files: LessonFiles) -> Self {
        let mut islands = Task::default();
        let built = lesson.clone();
        let textures = ctx.clone();
        islands.start(ctx, (), move |cancel| Some(Islands::build(&textures, &built, cancel)));
        let copy =
            |path, original: &Source| Source::new(Origin::File(path), original.text().to_owned());
        Self {
            world: copy(files.world(), &lesson.world),
            opponent: files
                .opponent
                .clone()
                .zip(lesson.opponent.as_ref())
                .map(|(path, rival)| copy(path, rival)),
            lesson,
            files,
            island: 0,
            phase: RunPhase::Untried,
            is_hurried: false,
            revealed_at: None,
            last_try: None,
            islands,
            judging: Task::default(),
        }
    }

    /// Where the learner's code is.
    pub fn code_origin(&self) -> Origin {
        Origin::File(self.files.strategy.clone())
    }

    /// The game on the island on screen.
    pub fn game(&self) -> LessonGame {
        LessonGame {
            strategy: self.code_origin(),
            world: self.world.clone(),
            opponent: self.opponent.clone(),
            seed: self.lesson.seeds[self.island],
        }
    }

    /// Whether a recording is of the learner's code, of any revision, on the island on screen.
    pub fn is_game_on_screen(&self, recording: &Recording) -> bool {
        let setup = recording.setup();
        let world = &setup.first_level.world;
        *setup.strategy.program.source.origin() == self.code_origin()
            && world.program.source == self.world
            && world.seed == self.lesson.seeds[self.island]
    }

    /// The islands once they are built, or why they cannot be.
    pub fn islands(&self) -> Option<&Result<Islands, LessonError>> {
        self.islands.result()
    }

    /// One island, once it is built.
    pub fn built_island(&self, index: usize) -> Option<&Island> {
        self.islands()?.as_ref().ok()?.all.get(index)
    }

    /// The result of the code on screen, even if the learner may not see it yet.
    pub fn result(&self) -> Option<&RunResult> {
        self.judging.result()
    }

    /// The result of the code on screen, once its run has been seen.
    pub fn revealed_result(&self) -> Option<&RunResult> {
        self.result().filter(|_| self.revealed_at.is_some())
    }

    /// The last run, while the code has changed since and its island is still on screen.
    pub fn shown_last_try(&self) -> Option<&LastTry> {
        self.last_try
            .as_ref()
            .filter(|last| self.phase == RunPhase::Untried && last.island == self.island)
    }

    /// The cause of the loss on the island on screen, once the run has ended.
    pub fn shown_loss(&self) -> Option<&Loss> {
        self.revealed_result().filter(|_| self.phase == RunPhase::Ended)?.loss(self.island)
    }

    /// The turn at which the game on screen stops being worth watching.
    pub fn last_turn(&self, recording: &Recording) -> TurnIndex {
        let loss = self.result().and_then(|result| result.loss(self.island));
        loss.map_or(recording.end(), |loss| loss.watch_until).min(recording.end())
    }

    /// The turns a second at which the run plays, given the user's usual speed.
    pub fn speed(&self, usual: f32) -> f32 {
        let RunPhase::Watching { until } = self.phase else { return usual };
        usual.max(until.0 as f32 / LONGEST_RUN) * if self.is_hurried { HURRY } else { 1.0 }
    }

    /// Starts judging the code.
    pub fn judge(&mut self, ctx: &Context, code: &Document) {
        let lesson = self.lesson.clone();
        let snapshot = code.snapshot();
        self.phase = RunPhase::Judging;
        self.judging.start_stoppable(ctx, code.revision(), move |cancel| {
            RunResult::new(&lesson, &snapshot.source(), cancel)
        });
    }

    /// Forgets the run if the code has changed since. Returns whether it had.
    pub fn forget_outdated_run(&mut self, code: &Document) -> bool {
        let is_outdated = self.judging.key().is_some_and(|judged| *judged != code.revision());
        if is_outdated {
            self.forget_run();
        }
        is_outdated
    }

    pub fn forget_run(&mut self) {
        self.judging.reset();
        self.phase = RunPhase::Untried;
        self.revealed_at = None;
    }

    /// Takes in the islands and the verdict. The run then goes to the first island that fails.
    pub(super) fn poll(&mut self) {
        self.islands.poll();
        if !self.judging.poll() {
            return;
        }
        let Some(result) = self.result() else { return self.phase = RunPhase::Untried };
        self.island = result.first_failing_island().unwrap_or(self.island);
        self.phase = RunPhase::Loading;
    }
}
