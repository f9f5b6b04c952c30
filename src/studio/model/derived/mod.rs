//! All that is derived from the texts: problems, the board, and the whole game.
//!
//! Any edit starts a new job and cancels the one before. Until it answers, and for as long as a text
//! is broken, the last good board and game stay.

mod checks;
mod inputs;
mod job;
mod replay;

use std::sync::Arc;

use egui::Context;

pub use self::checks::Checked;
use self::checks::Checks;
pub use self::inputs::{Choices, FALLBACK_WORLD, GameInputs, LessonGame};
use self::job::{Job, JobEnd, Released, Update};
use self::replay::GameState;
pub use self::replay::{DisabledReason, Ghost, Replay};
use super::documents::{Document, DocumentId, Documents, Revision};
use super::source_span::SourceSpan;
use super::task::{Jobs, Task, TaskState};
use crate::check::Compiled;
use crate::debug::Debuggee;
use crate::diagnostic::Problem;
use crate::game::World;
use crate::i18n::msg;
use crate::source::{FileLoader, Source, Span};

/// The pause, in seconds, under which successive edits count as one for the ghost.
const TYPING_PAUSE: f64 = 2.5;

/// The number of memory cells above which a run is dropped before its successor is made: a few
/// copies would fill a gigabyte.
pub const HEAVY_CELLS: usize = 2_000_000;

/// The text length above which all that was made from it is dropped before it is made again: its
/// program takes up to fifty times its size.
pub const HEAVY_BYTES: usize = 2 << 20;

/// The frames that the panes are given to drop their copies of a heavy result. Whichever part of a
/// frame released it, a whole one follows.
const RELEASE_FRAMES: u64 = 2;

/// All that the derived state depends on, but for the files that are not open.
#[derive(Clone, PartialEq)]
struct Key {
    revisions: Vec<Revision>,
    choices: Choices,
}

/// How far the work on the current texts has come.
#[derive(Default)]
enum Phase {
    /// A job is to start at the next update, whether or not the key has changed.
    #[default]
    Outdated,
    /// Heavy results have been let go. The job starts at this frame, once the panes have too.
    Releasing {
        released: Released,
        until_frame: u64,
    },
    Checking,
    /// The texts are checked, and the job builds the worlds and plays the game.
    Playing,
    Done,
}

/// The game from before the current run of keystrokes, which the ghost shows.
#[derive(Default)]
struct Baseline {
    game: Option<Arc<Replay>>,
    /// The time of the last keystroke.
    edited_at: f64,
}

/// The checks, board and game derived from the open texts, kept up to date in the background.
#[derive(Default)]
pub struct DerivedState {
    pub choices: Choices,
    checks: Checks,
    world: Option<World>,
    game: GameState,
    problems: Vec<Problem>,
    /// The revisions of the texts that the board and the game were made from.
    shown_revisions: Vec<Checked>,
    baseline: Baseline,
    phase: Phase,
    /// The key for which the user stopped the work. Until it changes, texts are only checked.
    stopped: Option<Key>,
    task: Task<Key, JobEnd, Update>,
}

impl DerivedState {
    /// The open PILS texts, the one used last first.
    pub fn checked(&self) -> &[Checked] {
        &self.checks.texts
    }

    /// The open texts, as the compiler sees them.
    pub fn files(&self) -> &FileLoader {
        &self.checks.files
    }

    pub fn inputs(&self) -> &GameInputs {
        &self.checks.inputs
    }

    /// The active text as it would go to the brick: a strategy, with the worlds that it is seen to
    /// play in.
    pub fn exported(&self) -> Option<&Arc<Compiled>> {
        self.checks.exported.as_ref()
    }

    /// The active text, if it is a valid world, ready to be stepped through.
    pub fn world_start(&self) -> Option<&Debuggee> {
        self.checks.world_start.as_ref()
    }

    /// The last good board of the first world of the inputs.
    pub fn world(&self) -> Option<&World> {
        self.world.as_ref()
    }

    /// The last good game played with these inputs.
    pub fn game(&self) -> Option<&Arc<Replay>> {
        self.game.replay()
    }

    /// Why the texts as they are now give no game.
    pub fn no_game_reason(&self) -> Option<&DisabledReason> {
        match &self.game {
            GameState::Disabled { reason, .. } => Some(reason),
            _ => None,
        }
    }

    /// The problems of the active text and of the game's other programs.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped.is_some()
    }

    pub fn is_busy(&self) -> bool {
        !matches!(self.phase, Phase::Done)
    }

    /// Applies the job's updates, and starts a new job if a text or a choice has changed. Called at
    /// each frame.
    pub fn update(&mut self, context: &Context, documents: &Documents) {
        self.poll(context);
        let key = Key {
            revisions: pils_texts(documents).map(Document::revision).collect(),
            choices: self.choices.clone(),
        };
        match &mut self.phase {
            Phase::Releasing { until_frame, .. }
                if context.cumulative_frame_nr() < *until_frame =>
            {
                return context.request_repaint();
            }
            Phase::Releasing { .. } | Phase::Outdated => {}
            _ if self.task.is_for(&key) => return,
            _ => {}
        }
        self.update_baseline(context);
        // Going into a lesson or out of it is no edit to compare.
        if self.task.key().is_some_and(|earlier| earlier.choices.lesson != key.choices.lesson) {
            self.baseline.game = None;
        }
        self.stopped.take_if(|stopped| *stopped != key);
        match self.release_long_texts(documents) {
            Some(released) => self.begin_release(context, released),
            None => self.start_job(context, key, documents),
        }
    }

    /// Forces a new job at the next update, since a file that is not open may have changed.
    pub fn refresh(&mut self) {
        if !matches!(self.phase, Phase::Releasing { .. }) {
            self.task.reset();
            self.phase = Phase::Outdated;
        }
    }

    /// Gives up the game that is being worked out, until the next edit or [`Self::resume`].
    pub fn stop(&mut self) {
        if !self.is_busy() || self.is_stopped() {
            return;
        }
        self.stopped = self.task.key().cloned();
        if let Phase::Playing = self.phase {
            self.task.stop();
            self.phase = Phase::Done;
            self.disable(msg!("play-stopped").into());
        } else {
            self.refresh();
        }
    }

    /// Takes up the work that [`Self::stop`] gave up.
    pub fn resume(&mut self) {
        self.stopped = None;
        self.game = self.game().cloned().map_or(GameState::Unknown, GameState::Played);
        self.refresh();
    }

    /// The open text that a source is a version of, and that version's revision.
    pub fn revision_of(&self, source: &Source) -> Option<(DocumentId, Revision)> {
        let found = self
            .checks
            .texts
            .iter()
            .chain(&self.shown_revisions)
            .find(|checked| checked.compiled.source == *source)?;
        Some((found.id, found.revision))
    }

    /// Maps a span to a document's current revision. Returns None if it is in another text, or is
    /// gone.
    pub fn map_span(&self, place: &SourceSpan, document: &Document) -> Option<Span> {
        match self.revision_of(&place.source) {
            Some((id, revision)) if id == document.id() => document.map_span(place.span, revision),
            _ => (document.origin() == *place.source.origin()
                && *document.rope() == place.source.text())
            .then_some(place.span),
        }
    }

    fn poll(&mut self, context: &Context) {
        let has_ended = self.task.poll();
        while let Some(update) = self.task.next_progress() {
            self.apply_update(update);
        }
        if !has_ended {
            return;
        }
        self.phase = Phase::Done;
        match self.task.state() {
            TaskState::Ready(JobEnd::NeedsMemory) => {
                let released = Released { games: self.release_games(), ..Released::default() };
                self.begin_release(context, released);
            }
            TaskState::Failed => {
                // What was checked last may be an earlier text, which must not be exported as this one.
                self.checks.exported = None;
                self.disable(msg!("play-broke-down").into());
            }
            _ => {}
        }
    }

    fn update_baseline(&mut self, context: &Context) {
        let now = context.input(|input| input.time);
        let pause = now - std::mem::replace(&mut self.baseline.edited_at, now);
        let is_same_game = |before: &Arc<Replay>| before.inputs.has_same_files(self.inputs());
        if pause > TYPING_PAUSE || !self.baseline.game.as_ref().is_some_and(is_same_game) {
            self.baseline.game = self.game().cloned();
        }
    }

    fn start_job(&mut self, context: &Context, key: Key, documents: &Documents) {
        let released = match std::mem::replace(&mut self.phase, Phase::Checking) {
            Phase::Releasing { released, .. } => Some(released),
            _ => None,
        };
        let job = Job {
            snapshots: pils_texts(documents).map(Document::snapshot).collect(),
            choices: self.choices.clone(),
            is_stopped: self.is_stopped(),
            checked: self.checks.texts.clone(),
            inputs: self.inputs().clone(),
            world: self.world.clone(),
            replay: self.game().cloned(),
            before_edit: self.baseline.game.clone(),
        };
        let jobs = Jobs::of(context);
        self.task.start_reporting(context, key, move |cancel, reporter| {
            if let Some(released) = released {
                released.free(&jobs, cancel);
            }
            job.run(cancel, reporter)
        });
    }

    fn begin_release(&mut self, context: &Context, released: Released) {
        self.task.stop();
        let until_frame = context.cumulative_frame_nr() + RELEASE_FRAMES;
        self.phase = Phase::Releasing { released, until_frame };
        context.request_repaint();
    }

    fn release_games(&mut self) -> Vec<Arc<Replay>> {
        let games = self.game().cloned().into_iter().chain(self.baseline.game.take()).collect();
        self.game.drop_replay_if(|_| true);
        games
    }

    /// After an edit that involves long texts, lets go of all that will be made again.
    fn release_long_texts(&mut self, documents: &Documents) -> Option<Released> {
        let is_current = |checked: &Checked| {
            documents.get(checked.id).is_some_and(|tab| tab.revision() == checked.revision)
        };
        if self.checked().iter().all(is_current) {
            return None;
        }
        let edited = self.checked().iter().filter(|checked| !is_current(checked));
        let played = self.game().into_iter().flat_map(|game| game.inputs.programs());
        let held = self.inputs().programs().chain(played);
        let held = held.chain(edited.map(|checked| &checked.without_imports));
        let mut programs: Vec<_> = held.filter_map(|compiled| compiled.program.clone()).collect();
        programs.retain(|program| program.source.text().len() > HEAVY_BYTES);
        if programs.is_empty() {
            return None;
        }
        let Checks { mut texts, files, .. } = std::mem::take(&mut self.checks);
        texts.retain(is_current);
        for checked in &mut texts {
            checked.compiled = checked.without_imports.clone();
        }
        self.checks = Checks { texts, files, ..Checks::default() };
        self.world.take_if(|world| world.program.source.text().len() > HEAVY_BYTES);
        self.shown_revisions.clear();
        Some(Released { programs, games: self.release_games() })
    }

    fn apply_update(&mut self, update: Update) {
        match update {
            Update::Checked(checks) => {
                self.phase = Phase::Playing;
                self.drop_unrelated_results(&checks.inputs);
                self.replace_checks(checks);
                self.problems = self.checks.problems();
            }
            Update::Built(world) => self.world = Some(world),
            Update::Recorded(replay) => self.game = GameState::Played(Arc::new(replay)),
            Update::StatsComputed(stats) => {
                if let GameState::Played(game) = &mut self.game {
                    Arc::make_mut(game).stats_by_side = stats;
                }
            }
            Update::Disabled(reason) => self.disable(reason),
        }
    }

    fn disable(&mut self, reason: DisabledReason) {
        self.problems = self.checks.problems();
        self.problems.extend_from_slice(&reason.problems);
        self.game = GameState::Disabled { reason, last_good: self.game().cloned() };
        // The game of an earlier board would hide the new one.
        let board = self.world.as_ref().map(|world| &world.board);
        self.game
            .drop_replay_if(|game| board != Some(&game.recording.setup().first_level.world.board));
    }

    fn drop_unrelated_results(&mut self, inputs: &GameInputs) {
        self.game.drop_replay_if(|game| !game.inputs.has_same_files(inputs));
        let origin = inputs.world().map(|world| world.source.origin());
        self.world.take_if(|world| origin != Some(world.program.source.origin()));
    }

    /// Replaces the checks, keeping the revisions that the board and the game on screen were made
    /// from.
    fn replace_checks(&mut self, checks: Checks) {
        let Checks { texts: mut known, inputs, .. } = std::mem::replace(&mut self.checks, checks);
        for old in &known {
            let Some(new) = self.checks.texts.iter().find(|new| new.id == old.id) else { continue };
            let old = old.compiled.source.origin();
            let new = new.compiled.source.origin();
            if old != new {
                self.choices.rename(old, new, &inputs);
            }
        }
        known.append(&mut self.shown_revisions);
        let played = self.game().into_iter().flat_map(|game| game.inputs.programs());
        let world = self.world.iter().map(|world| &world.program.source);
        let shown = played.map(|program| &program.source).chain(world);
        let revision =
            |source: &Source| known.iter().find(|checked| checked.compiled.source == *source);
        self.shown_revisions = shown.filter_map(revision).cloned().collect();
    }
}

/// The open PILS texts, the one used last first.
fn pils_texts(documents: &Documents) -> impl Iterator<Item = &Document> {
    documents.by_recency().filter(|document| document.companion().is_none())
}
