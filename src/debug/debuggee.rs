//! What is being debugged: one side of a recorded game, or a world that builds its board.

use std::sync::Arc;

use super::{Recording, TurnIndex};
use crate::check::Program;
use crate::game::{Side, World};
use crate::language::limits::StepLimit;
use crate::vm::{Bytecode, CancelToken, Machine, Observer};

/// A point in time: a turn, and how many operations of it have run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Moment {
    pub turn: TurnIndex,
    pub tick: u64,
}

impl Moment {
    pub fn start_of(turn: TurnIndex) -> Self {
        Self { turn, tick: 0 }
    }

    /// The moment of a turn's last operation: the `next`, the `done` or the fault.
    pub fn end_of(turn: TurnIndex) -> Self {
        Self { turn, tick: u64::MAX }
    }
}

/// The program run that is being debugged.
#[derive(Clone, Debug)]
pub enum Debuggee {
    Agent(Arc<Recording>, Side),
    /// A world, as its machine at the start. Its run counts as one turn.
    World(Arc<Machine>),
}

/// An observer that follows a replay through several turns.
pub(super) trait ReplayObserver: Observer {
    fn begin_turn(&mut self, turn: TurnIndex);

    /// Called when a turn ends with a fault. Returning false ends the replay.
    fn on_fault(&mut self) -> bool;
}

impl Debuggee {
    pub fn world(program: &Arc<Program>, seed: i32, steps: StepLimit) -> Self {
        Self::World(Arc::new(World::machine(&Bytecode::new(program.clone()), seed, steps)))
    }

    /// One side of a recorded game. None for an ennemi with no strategy.
    pub fn agent(recording: &Arc<Recording>, side: Side) -> Option<Self> {
        recording.program(side).map(|_| Self::Agent(recording.clone(), side))
    }

    pub fn code(&self) -> &Arc<Bytecode> {
        match self {
            Self::Agent(recording, side) => {
                recording.setup().code(*side).unwrap_or(&recording.setup().strategy)
            }
            Self::World(machine) => machine.code(),
        }
    }

    pub fn program(&self) -> &Arc<Program> {
        &self.code().program
    }

    pub fn end(&self) -> TurnIndex {
        match self {
            Self::Agent(recording, _) => recording.end(),
            Self::World(_) => TurnIndex(1),
        }
    }

    /// The machine at the start of a turn. None when it does not run on that turn, or when cancelled.
    pub fn machine(&self, turn: TurnIndex, cancel: &CancelToken) -> Option<Machine> {
        match self {
            _ if turn >= self.end() => None,
            Self::World(machine) => Some(Machine::clone(machine)),
            Self::Agent(recording, side) => {
                let mut game = recording.seek(turn, cancel)?;
                if *side == Side::Ennemi {
                    game.play_player(&mut cancel.clone())?;
                }
                game.machine(*side)
            }
        }
    }

    /// The first turn from this one on that may fault.
    pub(super) fn next_fault(&self, from: TurnIndex) -> Option<TurnIndex> {
        let Self::Agent(recording, side) = self else { return Some(from) };
        let ahead =
            recording.records(*side).iter().skip(from.0).position(|record| record.faulted)?;
        Some(TurnIndex(from.0 + ahead))
    }

    /// The first turn of this turn's world, where the globals started afresh.
    pub(super) fn first_turn_of_world(&self, turn: TurnIndex) -> TurnIndex {
        match self {
            Self::Agent(recording, _) => TurnIndex(recording.world_turns(turn).start),
            Self::World(_) => TurnIndex(0),
        }
    }

    /// The turn of the latest snapshot at or before this one, from which a replay is cheap.
    pub(super) fn snapshot_turn(&self, turn: TurnIndex) -> TurnIndex {
        match self {
            Self::Agent(recording, _) => recording.snapshot_before(turn).0,
            Self::World(_) => TurnIndex(0),
        }
    }

    /// Replays from a turn until the observer stops it or the run ends.
    pub(super) fn replay(
        &self,
        from: TurnIndex,
        observer: &mut impl ReplayObserver,
        cancel: &CancelToken,
    ) -> Option<()> {
        self.code().can_be_stepped().then_some(())?;
        let (recording, side) = match self {
            Self::Agent(recording, side) => (recording, *side),
            Self::World(_) => {
                let mut machine = self.machine(from, cancel)?;
                observer.begin_turn(from);
                return (machine.run(observer).ended()?.is_ok() || observer.on_fault())
                    .then_some(());
            }
        };
        let mut game = recording.seek(from, cancel)?;
        let mut other = cancel.clone();
        for (turn, record) in recording.records(side).iter().enumerate().skip(from.0) {
            observer.begin_turn(TurnIndex(turn));
            if side == Side::Player {
                let mut played = game.play_player(observer)?;
                game.play_rest(&mut played, &mut other)?;
            } else {
                let mut played = game.play_player(&mut other)?;
                game.play_rest(&mut played, observer)?;
            }
            (!record.faulted || observer.on_fault()).then_some(())?;
        }
        Some(())
    }
}
