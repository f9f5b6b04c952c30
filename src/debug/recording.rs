//! A whole game: a few bytes for each turn, and snapshots from which any turn can be replayed.

use std::ops::Range;
use std::sync::Arc;

use crate::check::{ClauseId, Program};
use crate::game::{Actor, Event, Game, Outcome, Position, Setup, Side, Turn};
use crate::language::Action;
use crate::vm::{Attention, Cancel, Fault, Grain, Observer, Progress};

/// The work between two snapshots, in fused operations: about a millisecond's when it is stepped.
const SNAPSHOT_INTERVAL: u64 = 50_000;
/// What the rules cost in a turn, in the same unit.
const TURN_COST: u64 = 50;
/// Past this, every other snapshot is dropped.
const SNAPSHOT_BYTES: usize = 96 << 20;

/// A turn's place in a recording, from 0 and through all its worlds. The one past the last is the end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TurnIndex(pub usize);

impl TurnIndex {
    /// As users count, from 1.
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

/// One side's turn, in short.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Step {
    /// The one that fired, even if it then faulted. None when its strategy did not get that far.
    pub clause: Option<ClauseId>,
    /// None when no `next` was met.
    pub next: Option<Action>,
    pub from: Position,
    pub to: Position,
    /// After the turn.
    pub life: u8,
    pub picked_up: bool,
    pub hit: bool,
    pub was_hurt: bool,
    /// It cut, hit, took or used something.
    pub made_progress: bool,
    pub faulted: bool,
}

impl Step {
    fn new(side: Side, from: Position, turn: &Turn, game: &Game) -> Self {
        let decision = if side == Side::Player { turn.player } else { turn.ennemi };
        let (to, life) =
            game.island().agent(side).map_or((from, 0), |agent| (agent.position, agent.life as u8));
        let (clause, next) =
            (decision.map(|decision| decision.clause), decision.and_then(|decision| decision.next));
        let mut step = Self { clause, next, from, to, life, ..Self::default() };
        for event in &turn.events {
            match *event {
                Event::PickedUp { who, .. } if who == side => {
                    (step.picked_up, step.made_progress) = (true, true)
                }
                Event::Hit { who, .. } if who == Actor::Agent(side) => {
                    (step.hit, step.made_progress) = (true, true)
                }
                Event::Hit { victim, .. } if victim == Actor::Agent(side) => step.was_hurt = true,
                Event::Burned { who, .. } if who == side => step.was_hurt = true,
                Event::Cut { who, .. } | Event::Used { who, .. } if who == side => {
                    step.made_progress = true
                }
                _ => {}
            }
        }
        step
    }
}

/// All that is recorded of one side.
#[derive(Debug, Default)]
struct Track {
    steps: Vec<Step>,
    /// Whether each fused operation ever ran.
    ran: Vec<bool>,
    /// The first one.
    fault: Option<(TurnIndex, Fault)>,
}

struct Recorder<'a> {
    ran: &'a mut [bool],
    work: &'a mut u64,
    cancel: &'a Cancel,
}

impl Observer for Recorder<'_> {
    const ATTENTION: Attention = Attention::Operations(Grain::Fused);

    #[inline(always)]
    fn on_operation(&mut self, now: Progress) -> bool {
        self.ran[now.pc.index()] = true;
        *self.work += 1;
        true
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_set()
    }
}

#[derive(Debug)]
pub struct Recording {
    tracks: [Track; 2],
    /// The game before some turns, the first included, in order.
    snapshots: Vec<(TurnIndex, Game)>,
    /// The first turn of each world played.
    stages: Vec<TurnIndex>,
    last: Game,
    outcome: Outcome,
}

impl Recording {
    /// None when cancelled.
    pub fn new(setup: Setup, cancel: &Cancel) -> Option<Self> {
        let track = |side| Track {
            ran: vec![
                false;
                setup
                    .code(side)
                    .map_or(0, |code| code.listing(Grain::Fused).operation_count())
            ],
            ..Track::default()
        };
        let mut tracks = [Side::Player, Side::Ennemi].map(track);
        let mut game = Game::new(setup);
        let mut snapshots = Snapshots::starting_with(&game);
        let mut stages = vec![TurnIndex(0)];
        loop {
            if let Some(outcome) = game.outcome() {
                return Some(Self {
                    tracks,
                    snapshots: snapshots.kept,
                    stages,
                    last: game,
                    outcome,
                });
            }
            let index = TurnIndex(tracks[0].steps.len());
            if game.advance() {
                stages.push(index);
            }
            snapshots.offer(index, &game);
            record_turn(&mut game, &mut tracks, &mut snapshots.work, cancel)?;
        }
    }

    pub fn setup(&self) -> &Arc<Setup> {
        self.last.setup()
    }

    pub fn program(&self, side: Side) -> Option<&Arc<Program>> {
        self.setup().code(side).map(|code| &code.program)
    }

    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// Whole turns, through all the worlds.
    pub fn turns(&self) -> usize {
        self.end().0 - usize::from(self.outcome == Outcome::Fault)
    }

    /// The outcome in words, with turns counted through all the worlds.
    pub fn headline(&self) -> crate::words::Message {
        self.outcome.message(self.turns() as u32)
    }

    /// One past the last turn. A turn in which the player faulted is recorded, though it does not count.
    pub fn end(&self) -> TurnIndex {
        TurnIndex(self.tracks[0].steps.len())
    }

    /// The ennemi has none when it has no strategy.
    pub fn steps(&self, side: Side) -> &[Step] {
        &self.tracks[side as usize].steps
    }

    pub(super) fn ran(&self, side: Side) -> &[bool] {
        &self.tracks[side as usize].ran
    }

    pub fn fault(&self, side: Side) -> Option<&(TurnIndex, Fault)> {
        self.tracks[side as usize].fault.as_ref()
    }

    /// The first turn of each world played.
    pub fn stages(&self) -> &[TurnIndex] {
        &self.stages
    }

    /// The turns played in the same world as this one.
    pub fn stage_of(&self, turn: TurnIndex) -> Range<usize> {
        let later = self.stages.partition_point(|start| *start <= turn);
        self.stages[later - 1].0..self.stages.get(later).unwrap_or(&self.end()).0
    }

    /// The nearest turn before this one, or this one, that can be reached without a replay.
    pub(super) fn snapshot_before(&self, turn: TurnIndex) -> &(TurnIndex, Game) {
        &self.snapshots[self.snapshots.partition_point(|(index, _)| *index <= turn) - 1]
    }

    /// The game as it is before a turn. None when cancelled.
    pub fn seek(&self, turn: TurnIndex, cancel: &Cancel) -> Option<Game> {
        if turn >= self.end() {
            return Some(self.last.clone());
        }
        let (start, snapshot) = self.snapshot_before(turn);
        let (mut game, mut observer) = (snapshot.clone(), cancel.clone());
        for _ in start.0..turn.0 {
            game.play_turn(&mut observer)?;
        }
        game.advance();
        Some(game)
    }

    /// The nearest turns before and after this one on which a clause fired.
    pub fn firings_around(
        &self,
        side: Side,
        clause: ClauseId,
        turn: TurnIndex,
    ) -> [Option<TurnIndex>; 2] {
        let (steps, fired) = (self.steps(side), |step: &Step| step.clause == Some(clause));
        let before = steps[..turn.0.min(steps.len())].iter().rposition(fired);
        let after = steps.iter().skip(turn.0 + 1).position(fired).map(|ahead| turn.0 + 1 + ahead);
        [before, after].map(|found| found.map(TurnIndex))
    }

    /// The next turn on which a clause fires, going round to the first after the last.
    pub fn next_firing(&self, side: Side, clause: ClauseId, after: TurnIndex) -> Option<TurnIndex> {
        let first =
            || self.steps(side).iter().position(|step| step.clause == Some(clause)).map(TurnIndex);
        self.firings_around(side, clause, after)[1].or_else(first)
    }

    /// The first turn on which the player acts or ends up otherwise than in another game.
    pub fn first_difference(&self, other: &Self) -> Option<TurnIndex> {
        let (own, others) = (self.steps(Side::Player), other.steps(Side::Player));
        let seen = |step: &Step| (step.next.unwrap_or_default(), step.to, step.faulted);
        let differing = own.iter().zip(others).position(|(own, other)| seen(own) != seen(other));
        differing
            .or((own.len() != others.len()).then(|| own.len().min(others.len())))
            .map(TurnIndex)
    }

    /// Roughly the memory that it holds.
    #[cfg(feature = "bench")]
    pub fn bytes(&self) -> usize {
        let steps = self.tracks.iter().map(|track| track.steps.capacity() * size_of::<Step>());
        steps.chain(self.snapshots.iter().map(|(_, game)| game.bytes())).sum::<usize>()
            + self.last.bytes()
    }
}

fn record_turn(
    game: &mut Game,
    tracks: &mut [Track; 2],
    work: &mut u64,
    cancel: &Cancel,
) -> Option<()> {
    let sides = [Side::Player, Side::Ennemi];
    let before = sides.map(|side| {
        (game.island().agent(side).map(|agent| agent.position), game.fault(side).is_some())
    });
    let mut turn = game.play_player(&mut Recorder { ran: &mut tracks[0].ran, work, cancel })?;
    game.play_rest(&mut turn, &mut Recorder { ran: &mut tracks[1].ran, work, cancel })?;
    *work += TURN_COST;
    for ((side, track), (from, had_faulted)) in sides.into_iter().zip(tracks).zip(before) {
        let fault = game.fault(side).filter(|_| !had_faulted);
        if let (None, Some(fault)) = (&track.fault, fault) {
            track.fault = Some((TurnIndex(track.steps.len()), fault.clone()));
        }
        if game.setup().code(side).is_some() {
            let step = Step::new(side, from.unwrap_or_default(), &turn, game);
            let clause = step.clause.or(fault.and_then(|fault| fault.clause));
            track.steps.push(Step { clause, faulted: fault.is_some(), ..step });
        }
    }
    Some(())
}

struct Snapshots {
    kept: Vec<(TurnIndex, Game)>,
    bytes: usize,
    interval: u64,
    /// Since the last one.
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

    fn offer(&mut self, turn: TurnIndex, game: &Game) {
        if self.work < self.interval {
            return;
        }
        self.kept.push((turn, game.clone()));
        (self.bytes, self.work) = (self.bytes + game.bytes(), 0);
        if self.bytes > SNAPSHOT_BYTES {
            self.kept = std::mem::take(&mut self.kept).into_iter().step_by(2).collect();
            self.bytes = self.kept.iter().map(|(_, game)| game.bytes()).sum();
            self.interval = self.interval.saturating_mul(2);
        }
    }
}
