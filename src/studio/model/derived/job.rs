//! The background job: check every text, build the worlds, play the game and compute its
//! statistics.

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use super::inputs::{Choices, GameInputs, InputResolver};
use super::{Checked, Ghost, Replay};
use crate::check::{Compiled, Program, compile};
use crate::debug::{Debuggee, GameStats, Overview, Recording};
use crate::diagnostic::Problem;
use crate::game::{GameSetup, Level, Side, World};
use crate::i18n::{Message, msg};
use crate::language::ProgramKind;
use crate::source::FileLoader;
use crate::studio::model::documents::Snapshot;
use crate::vm::CancelToken;

/// A partial result of the job. Each is sent as soon as it is known, so a long game does not hold
/// back the errors or the board.
pub enum Update {
    Checked {
        checked: Vec<Checked>,
        files: FileLoader,
        inputs: GameInputs,
        world_start: Option<Debuggee>,
    },
    Built(World),
    /// Tells the window to drop the game on screen, to free memory for the next.
    Outdated,
    Recorded(Replay),
    StatsComputed([Option<Arc<GameStats>>; 2]),
    /// There is no new game.
    Stopped(DisabledReason),
}

/// Why the texts give no game, and so why playing is disabled.
#[derive(Clone, Debug)]
pub struct DisabledReason {
    pub message: Message,
    /// The problems that only appeared when a world ran.
    pub problems: Vec<Problem>,
}

/// One recomputation of the derived state, with the earlier results that it may reuse.
pub struct Job {
    /// The open PILS texts, the active one first.
    pub snapshots: Vec<Snapshot>,
    pub choices: Choices,
    /// Whether the user has stopped the work, so that no program may run.
    pub is_stopped: bool,
    /// Large programs, to be freed here and before their successors are made.
    pub outdated: Vec<Arc<Program>>,
    pub updates: Sender<Update>,
    pub context: egui::Context,
    /// The earlier checks. Like the three fields below, they are reused where they still apply.
    pub checked: Vec<Checked>,
    pub inputs: GameInputs,
    pub world: Option<World>,
    pub replay: Option<Arc<Replay>>,
    /// The game that the new one is compared with, for the ghost.
    pub before_edit: Option<Arc<Replay>>,
}

impl Job {
    pub fn run(mut self, cancel: &mut CancelToken) -> Option<()> {
        let is_ours = |program| Arc::strong_count(program) == 1;
        wait_until(|| self.outdated.iter().all(is_ours), cancel);
        self.outdated.clear();
        let inputs = self.check(cancel)?;
        let replay = match self.replay.as_ref().filter(|replay| replay.inputs.is_same(&inputs)) {
            Some(replay) => {
                self.send(Update::Built(replay.recording.setup().first_level.world.clone()))?;
                Replay::clone(replay)
            }
            None if self.is_stopped => {
                return self.send(Update::Stopped(msg!("play-stopped").into()));
            }
            None => match self.setup(&inputs, cancel)? {
                Ok(setup) => {
                    self.release_heavy_game(cancel)?;
                    self.record(inputs, setup, cancel)?
                }
                Err(reason) => return self.send(Update::Stopped(reason)),
            },
        };
        let recording = replay.recording.clone();
        let has_stats = replay.stats_by_side[0].is_some();
        let stats = || {
            [Side::Player, Side::Ennemi]
                .map(|side| GameStats::new(&recording, side, cancel).map(Arc::new))
        };
        if has_stats || self.is_stopped {
            self.send(Update::Recorded(replay))
        } else if replay.inputs.is_heavy() {
            // Not while the panes take their own copies of memory.
            self.send(Update::Recorded(Replay { stats_by_side: stats(), ..replay }))
        } else {
            self.send(Update::Recorded(replay))?;
            self.send(Update::StatsComputed(stats()))
        }
    }

    /// Asks the window to drop a heavy game, and waits until it has.
    fn release_heavy_game(&mut self, cancel: &CancelToken) -> Option<()> {
        let mut earlier = self.replay.iter().chain(&self.before_edit);
        let Some(heavy) = earlier.find(|replay| replay.is_heavy()) else { return Some(()) };
        let held = Arc::downgrade(&heavy.recording);
        self.replay = None;
        self.before_edit = None;
        self.send(Update::Outdated)?;
        wait_until(|| held.strong_count() == 0, cancel);
        Some(())
    }

    /// Sends an update and wakes the window. Returns None if the receiver is gone.
    fn send(&self, update: Update) -> Option<()> {
        self.updates.send(update).ok()?;
        self.context.request_repaint();
        Some(())
    }

    fn check(&self, cancel: &CancelToken) -> Option<GameInputs> {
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
        self.send(Update::Checked { checked, files, inputs: inputs.clone(), world_start })?;
        Some(inputs)
    }

    /// Builds the worlds and the game's setup. Returns None when cancelled.
    fn setup(
        &self,
        inputs: &GameInputs,
        cancel: &mut CancelToken,
    ) -> Option<Result<GameSetup, DisabledReason>> {
        let mut worlds = Vec::new();
        for compiled in &inputs.worlds {
            match self.build(compiled, inputs, cancel)? {
                Ok(world) => worlds.push(world),
                Err(reason) => return Some(Err(reason)),
            }
            if let [first] = &worlds[..] {
                self.send(Update::Built(first.clone()))?;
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
        Some(World::build_observed(&program, inputs.seed, inputs.steps, cancel)?.map_err(|fault| {
            DisabledReason {
                message: msg!("play-world-faults", name = compiled.source.origin().file_name()),
                problems: vec![fault.problem()],
            }
        }))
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

/// Waits until `is_done`, for a second at most: a hidden pane may never drop what it holds.
fn wait_until(is_done: impl Fn() -> bool, cancel: &CancelToken) {
    const TIMEOUT: Duration = Duration::from_secs(1);
    let since = Instant::now();
    while !is_done() && since.elapsed() < TIMEOUT && !cancel.is_set() {
        std::thread::sleep(Duration::from_millis(5));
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

fn assemble_setup(inputs: &GameInputs, worlds: Vec<World>) -> Result<GameSetup, DisabledReason> {
    let level = |world: World| {
        let flaws = world.playability_problems();
        Level::new(world)
            .map(|level| inputs.is_swapped.then(|| level.swapped()).flatten().unwrap_or(level))
            .map_err(|_| DisabledReason {
                message: flaws[0].diagnostic.message.clone(),
                problems: flaws,
            })
    };
    let levels = worlds.into_iter().map(level).collect::<Result<_, _>>()?;
    let strategy = valid(
        inputs.strategy.as_ref().ok_or_else(|| msg!("play-no-strategy"))?,
        ProgramKind::Strategy,
    )?;
    let opponent = inputs.opponent.as_ref().map(|opponent| valid(opponent, ProgramKind::Strategy));
    let setup = GameSetup::chain(strategy, levels).ok_or_else(|| msg!("play-no-board"))?;
    Ok(GameSetup { steps: inputs.steps, ..setup.against(opponent.transpose()?) })
}

impl From<Message> for DisabledReason {
    fn from(message: Message) -> Self {
        Self { message, problems: Vec::new() }
    }
}
