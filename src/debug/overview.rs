//! A game reduced for drawing: a million turns become a few thousand columns and distinct path
//! segments.

use std::collections::HashSet;
use std::ops::Range;

use super::{AgentTurnRecord, Recording, TurnIndex};
use crate::check::ClauseId;
use crate::game::{Position, Side};

/// The most columns in a timeline: about as many as a wide one has pixels.
const MAX_COLUMNS: usize = 1_000;

/// One column of the timeline: a turn, or a run of them in a long game.
#[derive(Clone, Debug, Default)]
pub struct TimelineColumn {
    pub turns: Range<usize>,
    /// The clauses that fired in these turns, sorted.
    pub clauses: Vec<ClauseId>,
    pub lowest_life: u8,
    pub picked_up: bool,
    pub hit: bool,
    pub was_hurt: bool,
    pub faulted: bool,
}

/// A move along the path, or an action made standing still. Repeats are left out.
#[derive(Clone, Copy, Debug)]
pub struct PathSegment {
    pub from: Position,
    pub to: Position,
    pub clause: ClauseId,
    /// The first turn on which it was made.
    pub turn: TurnIndex,
}

/// The timeline and the path of one side's game, ready to draw.
#[derive(Clone, Debug, Default)]
pub struct Overview {
    pub columns: Vec<TimelineColumn>,
    /// The path's segments, in the order of their turns.
    segments: Vec<PathSegment>,
}

impl Overview {
    pub fn new(recording: &Recording, side: Side) -> Self {
        let records = recording.records(side);
        let width = records.len().div_ceil(MAX_COLUMNS).max(1);
        let columns = records
            .chunks(width)
            .zip((0..).step_by(width))
            .map(|(records, start)| column(records, start))
            .collect();
        let mut segments = Vec::new();
        let mut seen = HashSet::new();
        for (turn, record) in
            records.iter().enumerate().map(|(turn, record)| (TurnIndex(turn), record))
        {
            if recording.world_starts().binary_search(&turn).is_ok() {
                seen.clear();
            }
            if let Some(clause) =
                record.clause.filter(|clause| seen.insert((record.from, record.to, *clause)))
            {
                segments.push(PathSegment { from: record.from, to: record.to, clause, turn });
            }
        }
        Self { columns, segments }
    }

    /// The path segments of one world, given by its turns.
    pub fn segments(&self, turns: Range<usize>) -> &[PathSegment] {
        let index = |turn| self.segments.partition_point(|segment| segment.turn.0 < turn);
        &self.segments[index(turns.start)..index(turns.end)]
    }
}

fn column(records: &[AgentTurnRecord], start: usize) -> TimelineColumn {
    let mut clauses: Vec<_> = records.iter().filter_map(|record| record.clause).collect();
    clauses.sort_unstable();
    clauses.dedup();
    clauses.shrink_to_fit();
    let any = |mark: fn(&AgentTurnRecord) -> bool| records.iter().any(mark);
    TimelineColumn {
        turns: start..start + records.len(),
        clauses,
        lowest_life: records.iter().map(|record| record.life).min().unwrap_or(0),
        picked_up: any(|record| record.picked_up),
        hit: any(|record| record.hit),
        was_hurt: any(|record| record.was_hurt),
        faulted: any(|record| record.faulted),
    }
}

impl Recording {
    /// The next turn of this world that starts on a square, wrapping around after its last. The
    /// square on which the game ended leads to the end.
    pub fn next_visit(&self, side: Side, at: Position, after: TurnIndex) -> Option<TurnIndex> {
        let world_turns = self.world_turns(after);
        let records = self.records(side);
        let turns = (after.0 + 1..world_turns.end)
            .chain(world_turns.start..world_turns.end.min(after.0 + 1));
        let mut visits =
            turns.filter(|turn| records.get(*turn).is_some_and(|record| record.from == at));
        let ends_there = world_turns.end == records.len()
            && records.last().is_some_and(|record| record.to == at);
        visits.next().map(TurnIndex).or(ends_there.then(|| self.end()))
    }
}
