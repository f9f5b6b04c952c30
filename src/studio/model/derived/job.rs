//! The background job: check every text, build the worlds, play the game and compute its
//! statistics.

use std::sync::Arc;
use std::time::Duration;

use super::checks::Checks;
use super::inputs::{Choices, GameInputs, InputResolver};
use super::{Checked, DisabledReason, Ghost, Replay};
use crate::check::{Compiled, Program, compile};
use crate::debug::{Debuggee, GameStats, Overview, Recording};
use crate::game::{GameSetup, SetupError, SetupOptions, Side, World};
use crate::i18n::msg;
use crate::language::ProgramKind;
use crate::source::FileLoader;
use crate::studio::model::documents::Snapshot;
use crate::studio::model::task::{Jobs, Reporter};
use crate::vm::CancelToken;

/// A partial result of the job. Each is sent as soon as it is known, so a long game does not hold
/// back the errors or the board.
pub(super) enum Update {
    Checked(Checks),
    Built(World),
    Recorded(Replay),
    StatsComputed([Option<Arc<GameStats>>; 2]),
    /// There is no new game.
    Disabled(DisabledReason),
}

/// How the job ended.
pub(super) enum JobEnd {
    Done,
    /// The game on screen is too heavy to stay beside the next. The job is to run again without it.
    NeedsMemory,
}

/// Heavy results that the window has let go. The next job frees them, off the UI thread and before
/// it makes their successors.
#[derive(Default)]
pub(super) struct Released {
    pub programs: Vec<Arc<Program>>,
    pub games: Vec<Arc<Replay>>,
}

impl Released {
    /// Frees them once the cancelled jobs, which may hold them too, have ended.
    pub fn free(self, jobs: &Jobs, cancel: &CancelToken) {
        const TIMEOUT: Duration = Duration::from_secs(1);
        jobs.wait_for_cancelled(cancel, TIMEOUT);
        drop((self.games, self.programs));
    }
}

/// One recomputation of the derived state, with the earlier results that it may reuse.
pub(super) struct Job {
    /// The open PILS texts, the active one first.
    pub snapshots: Vec<Snapshot>,
    pub choices: Choices,
    /// Whether the user has stopped the work, so that no program may run.
    pub is_stopped: bool,
    /// The earlier checks. Like the three fields below, they are reused where they still apply.
    pub checked: Vec<Checked>,
    pub inputs: GameInputs,
    pub world: Option<World>,
    pub replay: Option<Arc<Replay>>,
    /// The game that the new one is compared with, for the ghost.
    pub before_edit: Option<Arc<Replay>>,
}

impl Job {
    pub fn run(self, cancel: &mut CancelToken, reporter: &Reporter<Update>) -> Option<JobEnd> {
        let send_last = |update| reporter.send(update).map(|()| JobEnd::Done);
        let checks = self.check(cancel);
        let inputs = checks.inputs.clone();
        reporter.send(Update::Checked(checks))?;
        let replay = match self.replay.as_ref().filter(|replay| replay.inputs.is_same(&inputs)) {
            Some(replay) => {
                reporter.send(Update::Built(replay.recording.setup().first_level.world.clone()))?;
                Replay::clone(replay)
            }
            None if self.is_stopped => {
                return send_last(Update::Disabled(msg!("play-stopped").into()));
            }
            None => match self.setup(&inputs, cancel, reporter)? {
                Ok(_) if self.holds_heavy_game() => return Some(JobEnd::NeedsMemory),
                Ok(setup) => self.record(inputs, setup, cancel)?,
                Err(reason) => return send_last(Update::Disabled(reason)),
            },
        };
        let recording = replay.recording.clone();
        let has_stats = replay.stats_by_side[0].is_some();
        let stats = || {
            [Side::Player, Side::Ennemi]
                .map(|side| GameStats::new(&recording, side, cancel).map(Arc::new))
        };
        if has_stats || self.is_stopped {
            send_last(Update::Recorded(replay))
        } else if replay.inputs.is_heavy() {
            // Not while the panes take their own copies of memory.
            send_last(Update::Recorded(Replay { stats_by_side: stats(), ..replay }))
        } else {
            reporter.send(Update::Recorded(replay))?;
            send_last(Update::StatsComputed(stats()))
        }
    }

    fn holds_heavy_game(&self) -> bool {
        self.replay.iter().chain(&self.before_edit).any(|replay| replay.is_heavy())
    }

    fn check(&self, cancel: &CancelToken) -> Checks {
        let mut checked = Vec::new();
        for snapshot in self.snapshots.iter().take_while(|_| !cancel.is_set()) {
            let known = self.checked.iter().find(|known| known.revision == snapshot.revision);
            let without_imports = known.map_or_else(
                || Arc::new(compile(&snapshot.source())),
                |known| known.without_imports.clone(),
            );
            checked.push(Checked {
                id: snapshot.id,
                revision: snapshot.revision,
                compiled: without_imports.clone(),
                without_imports,
            });
        }
        let files = FileLoader {
            open: checked.iter().map(|checked| checked.without_imports.source.clone()).collect(),
            links: self.snapshots.iter().filter_map(Snapshot::link_entry).collect(),
        };
        for checked in
            checked.iter_mut().filter(|checked| !checked.without_imports.imports.is_empty())
        {
            checked.compiled =
                Arc::new(Compiled::clone(&checked.without_imports).with_imports(&files));
        }
        let previous = self.inputs.strategy.as_ref().map(|strategy| strategy.source.origin());
        let inputs =
            InputResolver { checked: &checked, files: &files, choices: &self.choices, previous }
                .resolve();
        let active = checked.first().and_then(|active| active.compiled.program.as_ref());
        let world = active.filter(|program| program.kind == ProgramKind::World && !self.is_stopped);
        let world_start = world.map(|world| Debuggee::world(world, inputs.seed, inputs.steps));
        let exported = checked.first().map(|active| inputs.as_played(&active.compiled));
        Checks { texts: checked, files, inputs, exported, world_start }
    }

    /// Builds the worlds and the game's setup. Returns None when cancelled.
    fn setup(
        &self,
        inputs: &GameInputs,
        cancel: &mut CancelToken,
        reporter: &Reporter<Update>,
    ) -> Option<Result<GameSetup, DisabledReason>> {
        let mut worlds = Vec::new();
        for compiled in &inputs.worlds {
            match self.build(compiled, inputs, cancel)? {
                Ok(world) => worlds.push(world),
                Err(reason) => return Some(Err(reason)),
            }
            if let [first] = &worlds[..] {
                reporter.send(Update::Built(first.clone()))?;
            }
        }
        Some(assemble_setup(inputs, worlds))
    }

    fn build(
        &self,
        compiled: &Compiled,
        inputs: &GameInputs,
        cancel: &mut CancelToken,
    ) -> Option<Result<World, DisabledReason>> {
        let known = self.world.as_ref().filter(|world| {
            (&world.program.source, world.seed, self.inputs.steps)
                == (&compiled.source, inputs.seed, inputs.steps)
        });
        if let Some(world) = known {
            return Some(Ok(world.clone()));
        }
        let program = match valid(compiled, ProgramKind::World) {
            Ok(program) => program,
            Err(reason) => return Some(Err(reason)),
        };
        match setup_options(inputs).build_world(&program, cancel) {
            Ok(world) => Some(Ok(world)),
            Err(SetupError::Cancelled) => None,
            Err(error) => Some(Err(DisabledReason {
                message: msg!("play-world-faults", name = compiled.source.origin().file_name()),
                problems: error.into_problems(),
            })),
        }
    }

    fn record(&self, inputs: GameInputs, setup: GameSetup, cancel: &CancelToken) -> Option<Replay> {
        let recording = Arc::new(Recording::new(setup, cancel)?);
        let overviews =
            [Side::Player, Side::Ennemi].map(|side| Arc::new(Overview::new(&recording, side)));
        let before =
            self.before_edit.as_ref().filter(|before| before.inputs.has_same_files(&inputs));
        let ghost = before.and_then(|before| match recording.first_difference(&before.recording) {
            Some(divergence) => Some(Ghost {
                recording: before.recording.clone(),
                overview: before.overview(Side::Player).clone(),
                divergence,
            }),
            None => before.ghost.clone(),
        });
        Some(Replay { inputs, recording, overviews, ghost, stats_by_side: [None, None] })
    }
}

fn valid(compiled: &Compiled, kind: ProgramKind) -> Result<Arc<Program>, DisabledReason> {
    let name = compiled.source.origin().file_name();
    match &compiled.program {
        Some(program) if program.kind == kind => Ok(program.clone()),
        Some(_) => Err(msg!(
            if kind == ProgramKind::World { "not-a-world" } else { "not-a-strategy" },
            name = name
        )
        .into()),
        None => Err(msg!("play-has-errors", name = name).into()),
    }
}

fn setup_options(inputs: &GameInputs) -> SetupOptions {
    SetupOptions {
        seed: inputs.seed,
        steps: inputs.steps,
        turn_limit: None,
        is_swapped: inputs.is_swapped,
    }
}

fn assemble_setup(inputs: &GameInputs, worlds: Vec<World>) -> Result<GameSetup, DisabledReason> {
    let options = setup_options(inputs);
    let mut levels = Vec::new();
    for world in worlds {
        // The world's own problems are warnings, as in the editor. The level's are errors.
        let problems = world.playability_problems();
        match options.level(world) {
            Ok(level) => levels.push(level),
            Err(_) => {
                let first = problems.first().map(|problem| problem.diagnostic.message.clone());
                let message = first.unwrap_or_else(|| msg!("play-no-board"));
                return Err(DisabledReason { message, problems });
            }
        }
    }
    let strategy = valid(
        inputs.strategy.as_ref().ok_or_else(|| msg!("play-no-strategy"))?,
        ProgramKind::Strategy,
    )?;
    let opponent = inputs.opponent.as_ref().map(|opponent| valid(opponent, ProgramKind::Strategy));
    options.setup(strategy, opponent.transpose()?, levels).map_err(|_| msg!("play-no-board").into())
}
