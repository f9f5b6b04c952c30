//! All that is derived from the texts: problems, the board, and the whole game.
//!
//! Any edit starts a new job on the worker and cancels the one before. Until it answers, and for as
//! long as a text is broken, the last good board and game stay.

mod inputs;
mod job;

use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};

pub use inputs::{Choices, FALLBACK_WORLD, GameInputs};
pub use job::DisabledReason;

use super::documents::{Document, DocumentId, Documents, Revision};
use super::source_span::SourceSpan;
use super::worker::Worker;
use crate::check::{Compiled, Program};
use crate::debug::{Debuggee, GameStats, Overview, Recording, TurnIndex};
use crate::diagnostic::Problem;
use crate::game::{Side, World};
use crate::i18n::msg;
use crate::language::ProgramKind;
use crate::source::{FileLoader, Source, Span};
use job::{Job, Update};

/// The pause, in seconds, under which successive edits count as one for the ghost.
const TYPING_PAUSE: f64 = 2.5;

/// The number of memory cells above which a run is dropped before its successor is made: a few
/// copies would fill a gigabyte.
pub const HEAVY_CELLS: usize = 2_000_000;
/// The number of turns above which a game is dropped before its successor is made.
const HEAVY_TURNS: usize = 200_000;
/// The text length above which all that was made from it is dropped before it is made again: its
/// program takes up to fifty times its size.
pub const HEAVY_BYTES: usize = if cfg!(test) { 64 << 10 } else { 2 << 20 };

/// One revision of an open text, checked.
#[derive(Clone, Debug)]
pub struct Checked {
    pub id: DocumentId,
    pub revision: Revision,
    /// The compiled text, with its imports resolved.
    pub compiled: Arc<Compiled>,
    without_imports: Arc<Compiled>,
}

impl Checked {
    /// Whether the text is a strategy or a world. A half-typed strategy can parse as a world, so
    /// the file name decides while the text is broken.
    pub fn kind(&self) -> ProgramKind {
        let name = self.compiled.source.origin().file_name().to_ascii_lowercase();
        let is_named_strategy = name.ends_with(ProgramKind::Strategy.extension());
        if self.compiled.program.is_none() && is_named_strategy {
            ProgramKind::Strategy
        } else {
            self.compiled.kind
        }
    }
}

/// A game that has been played to its end.
#[derive(Clone, Debug)]
pub struct Replay {
    pub inputs: GameInputs,
    pub recording: Arc<Recording>,
    pub ghost: Option<Ghost>,
    overviews: [Arc<Overview>; 2],
    stats_by_side: [Option<Arc<GameStats>>; 2],
}

impl Replay {
    fn is_heavy(&self) -> bool {
        self.inputs.is_heavy() || self.recording.end().0 > HEAVY_TURNS
    }

    pub fn overview(&self, side: Side) -> &Arc<Overview> {
        &self.overviews[side as usize]
    }

    /// One side's statistics. They arrive a little after the game.
    pub fn stats(&self, side: Side) -> Option<&GameStats> {
        self.stats_by_side[side as usize].as_deref()
    }
}

/// The game as it was before the last edit that changed it.
#[derive(Clone, Debug)]
pub struct Ghost {
    pub recording: Arc<Recording>,
    pub overview: Arc<Overview>,
    /// The first turn on which the two differ.
    pub divergence: TurnIndex,
}

/// The checks, board and game derived from the open texts, kept up to date in the background.
#[derive(Default)]
pub struct DerivedState {
    pub choices: Choices,
    /// The open PILS texts, the one used last first.
    pub checked: Vec<Checked>,
    /// The open texts, as the compiler sees them.
    pub files: FileLoader,
    pub inputs: GameInputs,
    /// The active text as it would go to the brick: a strategy, with the worlds that it is seen to play in.
    pub exported: Option<Arc<Compiled>>,
    /// The last good board of the first world of `inputs`.
    pub world: Option<World>,
    /// The active text, if it is a valid world, ready to be stepped through.
    pub world_start: Option<Debuggee>,
    /// The last good game played with these inputs.
    pub game: Option<Arc<Replay>>,
    /// Why the texts as they are now give no game.
    pub no_game_reason: Option<DisabledReason>,
    /// The problems of the active text and of the game's other programs.
    pub problems: Vec<Problem>,
    /// The revisions of the texts that the board and the game were made from.
    shown_revisions: Vec<Checked>,
    /// The game from before the current run of keystrokes. `edited_at` is the time of the last of
    /// them.
    before_edit: Option<Arc<Replay>>,
    edited_at: f64,
    requested: Option<(Vec<Revision>, Choices)>,
    /// The request that was current when the user stopped the work. Until it changes, texts are
    /// only checked.
    stopped: Option<(Vec<Revision>, Choices)>,
    /// Whether the newest job has checked the texts.
    is_checked: bool,
    updates: Option<Receiver<Update>>,
    worker: Worker<()>,
}

impl DerivedState {
    /// Applies the job's updates, and starts a new job if a text or a choice has changed. Called at
    /// each frame.
    pub fn update(&mut self, context: &egui::Context, documents: &Documents) {
        let was_busy = self.is_busy();
        let has_died = self.worker.poll().is_none() && was_busy && !self.is_busy();
        while let Some(update) = self.updates.as_ref().and_then(|updates| updates.try_recv().ok()) {
            self.apply_update(update);
        }
        if has_died {
            self.apply_update(Update::Stopped(msg!("play-broke-down").into()));
        }
        let pils = || documents.by_recency().filter(|document| document.companion().is_none());
        let request = Some((pils().map(Document::revision).collect(), self.choices.clone()));
        if self.requested == request {
            return;
        }
        let now = context.input(|input| input.time);
        let is_new_edit = now - std::mem::replace(&mut self.edited_at, now) > TYPING_PAUSE;
        if is_new_edit
            || self
                .before_edit
                .as_ref()
                .is_none_or(|before| !before.inputs.has_same_files(&self.inputs))
        {
            self.before_edit.clone_from(&self.game);
        }
        self.stopped.take_if(|stopped| Some(&*stopped) != request.as_ref());
        let outdated = self.release_long_texts(documents);
        if !outdated.is_empty() {
            // The panes let go at their next frame.
            context.request_repaint();
        }
        let (updates, receiver) = channel();
        self.requested = request;
        self.updates = Some(receiver);
        self.is_checked = false;
        let job = Job {
            snapshots: pils().map(Document::snapshot).collect(),
            choices: self.choices.clone(),
            is_stopped: self.is_stopped(),
            outdated,
            updates,
            context: context.clone(),
            checked: self.checked.clone(),
            inputs: self.inputs.clone(),
            world: self.world.clone(),
            replay: self.game.clone(),
            before_edit: self.before_edit.clone(),
        };
        self.worker.start(context, |cancel| job.run(cancel));
    }

    /// After an edit that involves long texts, drops all that will be made again. Returns their
    /// programs, for the job to free.
    fn release_long_texts(&mut self, documents: &Documents) -> Vec<Arc<Program>> {
        let is_current = |checked: &Checked| {
            documents.get(checked.id).is_some_and(|tab| tab.revision() == checked.revision)
        };
        if self.checked.iter().all(is_current) {
            return Vec::new();
        }
        let edited = self.checked.iter().filter(|checked| !is_current(checked));
        let played = self.game.iter().flat_map(|game| game.inputs.programs());
        let held = self
            .inputs
            .programs()
            .chain(played)
            .chain(edited.map(|checked| &checked.without_imports));
        let mut long: Vec<_> = held.filter_map(|compiled| compiled.program.clone()).collect();
        long.retain(|program| program.source.text().len() > HEAVY_BYTES);
        if long.is_empty() {
            return long;
        }
        self.checked.retain(is_current);
        for checked in &mut self.checked {
            checked.compiled = checked.without_imports.clone();
        }
        self.world.take_if(|world| world.program.source.text().len() > HEAVY_BYTES);
        self.inputs = Default::default();
        self.exported = Default::default();
        self.world_start = Default::default();
        self.game = Default::default();
        self.before_edit = Default::default();
        self.shown_revisions = Default::default();
        let mut kept: Vec<_> = self
            .checked
            .iter()
            .filter_map(|checked| checked.without_imports.program.clone())
            .collect();
        long.retain(|program| {
            let is_new = !kept.iter().any(|other| Arc::ptr_eq(other, program));
            kept.push(program.clone());
            is_new
        });
        long
    }

    /// Forces a new job at the next update, since a file that is not open may have changed.
    pub fn refresh(&mut self) {
        self.requested = None;
    }

    /// Gives up the game that is being worked out, until the next edit or [`Self::resume`].
    pub fn stop(&mut self) {
        if !self.is_busy() || self.is_stopped() {
            return;
        }
        self.stopped.clone_from(&self.requested);
        if self.is_checked {
            self.worker.cancel();
            self.updates = None;
            self.apply_update(Update::Stopped(msg!("play-stopped").into()));
        } else {
            self.requested = None;
        }
    }

    pub fn resume(&mut self) {
        self.stopped = None;
        self.requested = None;
        self.no_game_reason = None;
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped.is_some()
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    fn apply_update(&mut self, update: Update) {
        match update {
            Update::Checked { checked, files, inputs, world_start } => {
                self.is_checked = true;
                self.drop_unrelated_results(&inputs);
                self.replace_checked(checked);
                self.exported =
                    self.checked.first().map(|active| inputs.as_played(&active.compiled));
                self.files = files;
                self.inputs = inputs;
                self.world_start = world_start;
                self.list_problems(&[]);
            }
            Update::Outdated => {
                self.game = None;
                self.before_edit = None;
            }
            Update::Built(world) => self.world = Some(world),
            Update::Recorded(replay) => {
                self.game = Some(Arc::new(replay));
                self.no_game_reason = None;
            }
            Update::StatsComputed(stats) => {
                if let Some(game) = &mut self.game {
                    Arc::make_mut(game).stats_by_side.clone_from(&stats);
                }
            }
            Update::Stopped(reason) => {
                self.list_problems(&reason.problems);
                self.no_game_reason = Some(reason);
                // The game of an earlier board would hide the new one.
                let board = self.world.as_ref().map(|world| &world.board);
                self.game
                    .take_if(|game| board != Some(&game.recording.setup().first_level.world.board));
            }
        }
    }

    fn drop_unrelated_results(&mut self, inputs: &GameInputs) {
        self.game.take_if(|game| !game.inputs.has_same_files(inputs));
        let origin = inputs.world().map(|world| world.source.origin());
        self.world.take_if(|world| origin != Some(world.program.source.origin()));
    }

    /// Replaces the checks, keeping the revisions that the board and the game on screen were made
    /// from.
    fn replace_checked(&mut self, checked: Vec<Checked>) {
        let mut known = std::mem::replace(&mut self.checked, checked);
        for (old, new) in known
            .iter()
            .filter_map(|old| Some((old, self.checked.iter().find(|new| new.id == old.id)?)))
        {
            let old = old.compiled.source.origin();
            let new = new.compiled.source.origin();
            if old != new {
                self.choices.rename(old, new, &self.inputs);
            }
        }
        known.append(&mut self.shown_revisions);
        let played =
            self.game.iter().flat_map(|game| game.inputs.programs()).map(|member| &member.source);
        let shown = played.chain(self.world.iter().map(|world| &world.program.source));
        let revision =
            |source: &Source| known.iter().find(|checked| checked.compiled.source == *source);
        self.shown_revisions = shown.filter_map(revision).cloned().collect();
    }

    fn list_problems(&mut self, found_by_running: &[Problem]) {
        let mut problems: Vec<Problem> = Vec::new();
        for compiled in self
            .checked
            .first()
            .map(|active| &active.compiled)
            .into_iter()
            .chain(self.inputs.programs())
        {
            let is_new = |problem: &Problem| {
                problems.iter().all(|listed| listed.source.origin() != problem.source.origin())
            };
            problems.extend(compiled.problems().into_iter().filter(is_new).collect::<Vec<_>>());
        }
        problems.extend_from_slice(found_by_running);
        self.problems = problems;
    }

    /// The open text that a source is a version of, and that version's revision.
    pub fn revision_of(&self, source: &Source) -> Option<(DocumentId, Revision)> {
        let found = self
            .checked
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
}
