//! A recorded game: a few bytes for each turn, and snapshots from which any turn can be replayed.

use std::ops::Range;
use std::sync::Arc;

use crate::check::{ClauseId, Program};
use crate::game::{Actor, Event, Game, GameSetup, Outcome, PlayedTurn, Position, Side};
use crate::language::Action;
use crate::vm::{CancelToken, CodegenMode, Fault, Observer, TraceLevel, TurnPosition};

/// The work between two snapshots, in fused operations: about a millisecond's when it is stepped.
const SNAPSHOT_INTERVAL: u64 = 50_000;
/// What the rules cost in a turn, in the same unit.
const TURN_COST: u64 = 50;
/// The memory budget for snapshots. Past it, every other snapshot is dropped.
const SNAPSHOT_BYTES: usize = 96 << 20;

/// A turn's place in a recording, from 0 and through all its worlds. The one past the last is the end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TurnIndex(pub usize);

impl TurnIndex {
    /// The turn's number as users count, from 1.
    pub fn number(self) -> usize {
        self.0 + 1
    }

    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }

    pub fn previous(self) -> Option<Self> {
        self.0.checked_sub(1).map(Self)
    }
}

/// A compact record of one side's turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AgentTurnRecord {
    /// The clause that fired, even if it then faulted. None when the strategy did not get that far.
    pub clause: Option<ClauseId>,
    /// The action chosen. None when no `next` was met.
    pub next: Option<Action>,
    pub from: Position,
    pub to: Position,
    /// The life left after the turn.
    pub life: u8,
    pub picked_up: bool,
    pub hit: bool,
    pub was_hurt: bool,
    /// Whether it cut, hit, took or used something.
    pub made_progress: bool,
    pub faulted: bool,
}

impl AgentTurnRecord {
    fn new(side: Side, from: Position, turn: &PlayedTurn, game: &Game) -> Self {
        let decision = if side == Side::Player { turn.player } else { turn.ennemi };
        let (to, life) = game
            .level_state()
            .agent(side)
            .map_or((from, 0), |agent| (agent.position, agent.life as u8));
        let clause = decision.map(|decision| decision.clause);
        let next = decision.and_then(|decision| decision.next);
        let mut record = Self { clause, next, from, to, life, ..Self::default() };
        for event in &turn.events {
            match *event {
                Event::PickedUp { who, .. } if who == side => {
                    record.picked_up = true;
                    record.made_progress = true;
                }
                Event::Hit { who, .. } if who == Actor::Agent(side) => {
                    record.hit = true;
                    record.made_progress = true;
                }
                Event::Hit { victim, .. } if victim == Actor::Agent(side) => record.was_hurt = true,
                Event::Burned { who, .. } if who == side => record.was_hurt = true,
                Event::Cut { who, .. } | Event::Used { who, .. } if who == side => {
                    record.made_progress = true
                }
                _ => {}
            }
        }
        record
    }
}

/// All that is recorded of one side.
#[derive(Debug, Default)]
struct Track {
    records: Vec<AgentTurnRecord>,
    /// Whether each fused operation ever ran.
    coverage: Vec<bool>,
    /// The side's first fault, and its turn.
    fault: Option<(TurnIndex, Fault)>,
}

/// The observer that records coverage and counts work.
struct Recorder<'a> {
    coverage: &'a mut [bool],
    work: &'a mut u64,
    cancel: &'a CancelToken,
}

impl Observer for Recorder<'_> {
    const TRACE_LEVEL: TraceLevel = TraceLevel::Operations(CodegenMode::Fused);

    #[inline(always)]
    fn on_operation(&mut self, now: TurnPosition) -> bool {
        self.coverage[now.pc.index()] = true;
        *self.work += 1;
        true
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_set()
    }
}

/// A whole game, played to its end, of which any turn can be replayed.
#[derive(Debug)]
pub struct Recording {
    tracks: [Track; 2],
    /// The game before some turns, the first included, in order.
    snapshots: Vec<(TurnIndex, Game)>,
    /// The first turn of each world played.
    world_starts: Vec<TurnIndex>,
    last: Game,
    outcome: Outcome,
}

impl Recording {
    /// Plays a game to its end and records it. None when cancelled.
    pub fn new(setup: GameSetup, cancel: &CancelToken) -> Option<Self> {
        let track = |side| Track {
            coverage: vec![
                false;
                setup
                    .code(side)
                    .map_or(0, |code| code.listing(CodegenMode::Fused).operation_count())
            ],
            ..Track::default()
        };
        let mut tracks = [Side::Player, Side::Ennemi].map(track);
        let mut game = Game::new(setup);
        let mut snapshots = Snapshots::starting_with(&game);
        let mut world_starts = vec![TurnIndex(0)];
        loop {
            if let Some(outcome) = game.outcome() {
                return Some(Self {
                    tracks,
                    snapshots: snapshots.kept,
                    world_starts,
                    last: game,
                    outcome,
                });
            }
            let index = TurnIndex(tracks[0].records.len());
            if game.advance_level() {
                world_starts.push(index);
            }
            snapshots.take_if_due(index, &game);
            record_turn(&mut game, &mut tracks, &mut snapshots.work, cancel)?;
        }
    }

    pub fn setup(&self) -> &Arc<GameSetup> {
        self.last.setup()
    }

    pub fn program(&self, side: Side) -> Option<&Arc<Program>> {
        self.setup().code(side).map(|code| &code.program)
    }

    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// The number of whole turns, through all the worlds.
    pub fn turns(&self) -> usize {
        self.end().0 - usize::from(self.outcome == Outcome::Fault)
    }

    /// The outcome in words, with turns counted through all the worlds.
    pub fn headline(&self) -> crate::i18n::Message {
        self.outcome.message(self.turns() as u32)
    }

    /// One past the last turn. A turn in which the player faulted is recorded, though it does not count.
    pub fn end(&self) -> TurnIndex {
        TurnIndex(self.tracks[0].records.len())
    }

    /// One side's record for each turn. The ennemi has none when it has no strategy.
    pub fn records(&self, side: Side) -> &[AgentTurnRecord] {
        &self.tracks[side as usize].records
    }

    pub(super) fn coverage(&self, side: Side) -> &[bool] {
        &self.tracks[side as usize].coverage
    }

    pub fn fault(&self, side: Side) -> Option<&(TurnIndex, Fault)> {
        self.tracks[side as usize].fault.as_ref()
    }

    /// The first turn of each world played.
    pub fn world_starts(&self) -> &[TurnIndex] {
        &self.world_starts
    }

    /// The turns played in the same world as this one.
    pub fn world_turns(&self, turn: TurnIndex) -> Range<usize> {
        let later = self.world_starts.partition_point(|start| *start <= turn);
        self.world_starts[later - 1].0..self.world_starts.get(later).unwrap_or(&self.end()).0
    }

    /// The latest snapshot at or before this turn, with its own turn.
    pub(super) fn snapshot_before(&self, turn: TurnIndex) -> &(TurnIndex, Game) {
        &self.snapshots[self.snapshots.partition_point(|(index, _)| *index <= turn) - 1]
    }

    /// The game as it is before a turn. None when cancelled.
    pub fn seek(&self, turn: TurnIndex, cancel: &CancelToken) -> Option<Game> {
        if turn >= self.end() {
            return Some(self.last.clone());
        }
        let (start, snapshot) = self.snapshot_before(turn);
        let mut game = snapshot.clone();
        let mut observer = cancel.clone();
        for _ in start.0..turn.0 {
            game.play_turn(&mut observer)?;
        }
        game.advance_level();
        Some(game)
    }

    /// The nearest turns before and after this one on which a clause fired.
    pub fn firings_around(
        &self,
        side: Side,
        clause: ClauseId,
        turn: TurnIndex,
    ) -> [Option<TurnIndex>; 2] {
        let records = self.records(side);
        let fired = |record: &AgentTurnRecord| record.clause == Some(clause);
        let before = records[..turn.0.min(records.len())].iter().rposition(fired);
        let after = records.iter().skip(turn.0 + 1).position(fired).map(|ahead| turn.0 + 1 + ahead);
        [before, after].map(|found| found.map(TurnIndex))
    }

    /// The next turn on which a clause fires, going round to the first after the last.
    pub fn next_firing(&self, side: Side, clause: ClauseId, after: TurnIndex) -> Option<TurnIndex> {
        let first = || {
            self.records(side)
                .iter()
                .position(|record| record.clause == Some(clause))
                .map(TurnIndex)
        };
        self.firings_around(side, clause, after)[1].or_else(first)
    }

    /// The first turn on which the player's action, position or fault differs from that in another
    /// game.
    pub fn first_difference(&self, other: &Self) -> Option<TurnIndex> {
        let own = self.records(Side::Player);
        let others = other.records(Side::Player);
        let seen =
            |record: &AgentTurnRecord| (record.next.unwrap_or_default(), record.to, record.faulted);
        let differing = own.iter().zip(others).position(|(own, other)| seen(own) != seen(other));
        differing
            .or((own.len() != others.len()).then(|| own.len().min(others.len())))
            .map(TurnIndex)
    }

    /// An estimate of the memory that it holds, in bytes.
    #[cfg(feature = "bench")]
    pub fn bytes(&self) -> usize {
        let records =
            self.tracks.iter().map(|track| track.records.capacity() * size_of::<AgentTurnRecord>());
        records.chain(self.snapshots.iter().map(|(_, game)| game.bytes())).sum::<usize>()
            + self.last.bytes()
    }
}

fn record_turn(
    game: &mut Game,
    tracks: &mut [Track; 2],
    work: &mut u64,
    cancel: &CancelToken,
) -> Option<()> {
    let sides = [Side::Player, Side::Ennemi];
    let before = sides.map(|side| {
        (game.level_state().agent(side).map(|agent| agent.position), game.fault(side).is_some())
    });
    let mut turn =
        game.play_player(&mut Recorder { coverage: &mut tracks[0].coverage, work, cancel })?;
    game.play_rest(&mut turn, &mut Recorder { coverage: &mut tracks[1].coverage, work, cancel })?;
    *work += TURN_COST;
    for ((side, track), (from, had_faulted)) in sides.into_iter().zip(tracks).zip(before) {
        let fault = game.fault(side).filter(|_| !had_faulted);
        if let (None, Some(fault)) = (&track.fault, fault) {
            track.fault = Some((TurnIndex(track.records.len()), fault.clone()));
        }
        if game.setup().code(side).is_some() {
            let record = AgentTurnRecord::new(side, from.unwrap_or_default(), &turn, game);
            let clause = record.clause.or(fault.and_then(|fault| fault.clause));
            track.records.push(AgentTurnRecord { clause, faulted: fault.is_some(), ..record });
        }
    }
    Some(())
}

/// The snapshots taken while recording, thinned to stay within their budget.
struct Snapshots {
    kept: Vec<(TurnIndex, Game)>,
    bytes: usize,
    interval: u64,
    /// The work done since the last snapshot.
    work: u64,
}

impl Snapshots {
    fn starting_with(game: &Game) -> Self {
        Self {
            kept: vec![(TurnIndex(0), game.clone())],
            bytes: game.bytes(),
            interval: SNAPSHOT_INTERVAL,
            work: 0,
        }
    }

    fn take_if_due(&mut self, turn: TurnIndex, game: &Game) {
        if self.work < self.interval {
            return;
        }
        self.kept.push((turn, game.clone()));
        self.bytes += game.bytes();
        self.work = 0;
        if self.bytes > SNAPSHOT_BYTES {
            self.kept = std::mem::take(&mut self.kept).into_iter().step_by(2).collect();
            self.bytes = self.kept.iter().map(|(_, game)| game.bytes()).sum();
            self.interval = self.interval.saturating_mul(2);
        }
    }
}
