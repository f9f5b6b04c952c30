//! The worker's side: check every text, build the worlds, play the game, survey it.

use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use super::cast::{Cast, Casting, Choices};
use super::{Checked, Ghost, Replay};
use crate::check::{Compiled, Program, compile};
use crate::debug::{Debuggee, Overview, Recording, Survey};
use crate::diagnostic::Problem;
use crate::game::{Level, Setup, Side, World};
use crate::language::ProgramKind;
use crate::source::Files;
use crate::studio::documents::Snapshot;
use crate::vm::Cancel;
use crate::words::{Message, msg};

/// Each is sent as soon as it is known, so a long game does not hold back the errors or the board.
pub enum Update {
    Checked {
        checked: Vec<Checked>,
        files: Files,
        cast: Cast,
        world_start: Option<Debuggee>,
    },
    Built(World),
    /// The game on screen must go, to make room for the next.
    Outdated,
    Recorded(Replay),
    Surveyed([Option<Arc<Survey>>; 2]),
    /// There is no new game.
    Stopped(Obstacle),
}

#[derive(Clone, Debug)]
pub struct Obstacle {
    pub message: Message,
    /// Those that only showed when a world ran.
    pub problems: Vec<Problem>,
}

pub struct Job {
    /// The active one first.
    pub snapshots: Vec<Snapshot>,
    pub choices: Choices,
    /// No program may run.
    pub is_stopped: bool,
    /// Large programs, to be freed here and before their successors are made.
    pub outdated: Vec<Arc<Program>>,
    pub updates: Sender<Update>,
    pub context: egui::Context,
    /// What is known already, and need not be made again.
    pub checked: Vec<Checked>,
    pub cast: Cast,
    pub world: Option<World>,
    pub replay: Option<Arc<Replay>>,
    /// What the new game is compared with.
    pub before_edit: Option<Arc<Replay>>,
}

impl Job {
    pub fn run(mut self, cancel: &mut Cancel) -> Option<()> {
        let is_ours = |program| Arc::strong_count(program) == 1;
        wait_until(|| self.outdated.iter().all(is_ours), cancel);
        self.outdated.clear();
        let cast = self.check(cancel)?;
        let replay = match self.replay.as_ref().filter(|replay| replay.cast.is_same(&cast)) {
            Some(replay) => {
                self.send(Update::Built(replay.recording.setup().first_level.world.clone()))?;
                Replay::clone(replay)
            }
            None if self.is_stopped => {
                return self.send(Update::Stopped(msg!("play-stopped").into()));
            }
            None => match self.setup(&cast, cancel)? {
                Ok(setup) => {
                    self.make_room(cancel)?;
                    self.record(cast, setup, cancel)?
                }
                Err(obstacle) => return self.send(Update::Stopped(obstacle)),
            },
        };
        let (recording, is_surveyed) = (replay.recording.clone(), replay.surveys[0].is_some());
        let survey = || {
            [Side::Player, Side::Ennemi]
                .map(|side| Survey::new(&recording, side, cancel).map(Arc::new))
        };
        if is_surveyed || self.is_stopped {
            self.send(Update::Recorded(replay))
        } else if replay.cast.is_heavy() {
            // Not while the panes take their own copies of memory.
            self.send(Update::Recorded(Replay { surveys: survey(), ..replay }))
        } else {
            self.send(Update::Recorded(replay))?;
            self.send(Update::Surveyed(survey()))
        }
    }

    /// Waits for the window to let go of a heavy game.
    fn make_room(&mut self, cancel: &Cancel) -> Option<()> {
        let mut earlier = self.replay.iter().chain(&self.before_edit);
        let Some(heavy) = earlier.find(|replay| replay.is_heavy()) else { return Some(()) };
        let held = Arc::downgrade(&heavy.recording);
        (self.replay, self.before_edit) = (None, None);
        self.send(Update::Outdated)?;
        wait_until(|| held.strong_count() == 0, cancel);
        Some(())
    }

    /// None when no one listens any more.
    fn send(&self, update: Update) -> Option<()> {
        self.updates.send(update).ok()?;
        self.context.request_repaint();
        Some(())
    }

    fn check(&self, cancel: &Cancel) -> Option<Cast> {
        let mut checked = Vec::new();
        for snapshot in self.snapshots.iter().take_while(|_| !cancel.is_set()) {
            let known = self.checked.iter().find(|known| known.revision == snapshot.revision);
            let alone = known
                .map_or_else(|| Arc::new(compile(&snapshot.source())), |known| known.alone.clone());
            checked.push(Checked {
                id: snapshot.id,
                revision: snapshot.revision,
                compiled: alone.clone(),
                alone,
            });
        }
        let files =
            Files { open: checked.iter().map(|checked| checked.alone.source.clone()).collect() };
        for checked in checked.iter_mut().filter(|checked| !checked.alone.imports.is_empty()) {
            checked.compiled = Arc::new(Compiled::clone(&checked.alone).with_imports(&files));
        }
        let previous = self.cast.strategy.as_ref().map(|strategy| strategy.source.origin());
        let cast =
            Casting { checked: &checked, files: &files, choices: &self.choices, previous }.cast();
        let active = checked.first().and_then(|active| active.compiled.program.as_ref());
        let world = active.filter(|program| program.kind == ProgramKind::World && !self.is_stopped);
        let world_start = world.map(|world| Debuggee::world(world, cast.seed, cast.steps));
        self.send(Update::Checked { checked, files, cast: cast.clone(), world_start })?;
        Some(cast)
    }

    /// None when cancelled.
    fn setup(&self, cast: &Cast, cancel: &mut Cancel) -> Option<Result<Setup, Obstacle>> {
        let mut worlds = Vec::new();
        for compiled in &cast.worlds {
            match self.build(compiled, cast, cancel)? {
                Ok(world) => worlds.push(world),
                Err(obstacle) => return Some(Err(obstacle)),
            }
            if let [first] = &worlds[..] {
                self.send(Update::Built(first.clone()))?;
            }
        }
        Some(gather(cast, worlds))
    }

    fn build(
        &self,
        compiled: &Compiled,
        cast: &Cast,
        cancel: &mut Cancel,
    ) -> Option<Result<World, Obstacle>> {
        let known = self.world.as_ref().filter(|world| {
            (&world.program.source, world.seed, self.cast.steps)
                == (&compiled.source, cast.seed, cast.steps)
        });
        if let Some(world) = known {
            return Some(Ok(world.clone()));
        }
        let program = match valid(compiled, ProgramKind::World) {
            Ok(program) => program,
            Err(obstacle) => return Some(Err(obstacle)),
        };
        Some(World::build_observed(&program, cast.seed, cast.steps, cancel)?.map_err(|fault| {
            Obstacle {
                message: msg!("play-world-faults", name = compiled.source.origin().file_name()),
                problems: vec![fault.problem()],
            }
        }))
    }

    fn record(&self, cast: Cast, setup: Setup, cancel: &Cancel) -> Option<Replay> {
        let recording = Arc::new(Recording::new(setup, cancel)?);
        let overviews =
            [Side::Player, Side::Ennemi].map(|side| Arc::new(Overview::new(&recording, side)));
        let before = self.before_edit.as_ref().filter(|before| before.cast.has_same_members(&cast));
        let ghost = before.and_then(|before| match recording.first_difference(&before.recording) {
            Some(parting) => Some(Ghost {
                recording: before.recording.clone(),
                overview: before.overview(Side::Player).clone(),
                parting,
            }),
            None => before.ghost.clone(),
        });
        Some(Replay { cast, recording, overviews, ghost, surveys: [None, None] })
    }
}

/// Not for long: a hidden pane may never let go of what it holds.
fn wait_until(is_done: impl Fn() -> bool, cancel: &Cancel) {
    const PATIENCE: Duration = Duration::from_secs(1);
    let since = Instant::now();
    while !is_done() && since.elapsed() < PATIENCE && !cancel.is_set() {
        std::thread::sleep(Duration::from_millis(5));
    }
}

fn valid(compiled: &Compiled, kind: ProgramKind) -> Result<Arc<Program>, Obstacle> {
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

fn gather(cast: &Cast, worlds: Vec<World>) -> Result<Setup, Obstacle> {
    let level = |world: World| {
        let flaws = world.flaws();
        Level::new(world)
            .map(|level| cast.is_swapped.then(|| level.swapped()).flatten().unwrap_or(level))
            .map_err(|_| Obstacle { message: flaws[0].diagnostic.message.clone(), problems: flaws })
    };
    let levels = worlds.into_iter().map(level).collect::<Result<_, _>>()?;
    let strategy = valid(
        cast.strategy.as_ref().ok_or_else(|| msg!("play-no-strategy"))?,
        ProgramKind::Strategy,
    )?;
    let opponent = cast.opponent.as_ref().map(|opponent| valid(opponent, ProgramKind::Strategy));
    let setup = Setup::chain(strategy, levels).ok_or_else(|| msg!("play-no-board"))?;
    Ok(Setup { steps: cast.steps, ..setup.against(opponent.transpose()?) })
}

impl From<Message> for Obstacle {
    fn from(message: Message) -> Self {
        Self { message, problems: Vec::new() }
    }
}
