//! A game boiled down for drawing: a million turns become a few thousand columns and distinct strokes.

use std::collections::HashSet;
use std::ops::Range;

use super::{Recording, Step, TurnIndex};
use crate::check::ClauseId;
use crate::game::{Position, Side};

/// About as many as a wide timeline has pixels.
const MOST_COLUMNS: usize = 1_000;

/// One turn of the timeline, or a run of them in a long game.
#[derive(Clone, Debug, Default)]
pub struct Column {
    pub turns: Range<usize>,
    /// In order.
    pub clauses: Vec<ClauseId>,
    pub lowest_life: u8,
    pub picked_up: bool,
    pub hit: bool,
    pub was_hurt: bool,
    pub faulted: bool,
}

/// A step of the path, or an action made standing still. Repeats are left out.
#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub from: Position,
    pub to: Position,
    pub clause: ClauseId,
    /// The first time.
    pub turn: TurnIndex,
}

#[derive(Clone, Debug, Default)]
pub struct Overview {
    pub columns: Vec<Column>,
    /// In the order of their turns.
    strokes: Vec<Stroke>,
}

impl Overview {
    pub fn new(recording: &Recording, side: Side) -> Self {
        let steps = recording.steps(side);
        let width = steps.len().div_ceil(MOST_COLUMNS).max(1);
        let columns = steps
            .chunks(width)
            .zip((0..).step_by(width))
            .map(|(steps, start)| column(steps, start))
            .collect();
        let (mut strokes, mut seen) = (Vec::new(), HashSet::new());
        for (turn, step) in steps.iter().enumerate().map(|(turn, step)| (TurnIndex(turn), step)) {
            if recording.stages().binary_search(&turn).is_ok() {
                seen.clear();
            }
            if let Some(clause) =
                step.clause.filter(|clause| seen.insert((step.from, step.to, *clause)))
            {
                strokes.push(Stroke { from: step.from, to: step.to, clause, turn });
            }
        }
        Self { columns, strokes }
    }

    /// Those of one world, given by its turns.
    pub fn strokes(&self, turns: Range<usize>) -> &[Stroke] {
        let index = |turn| self.strokes.partition_point(|stroke| stroke.turn.0 < turn);
        &self.strokes[index(turns.start)..index(turns.end)]
    }
}

fn column(steps: &[Step], start: usize) -> Column {
    let mut clauses: Vec<_> = steps.iter().filter_map(|step| step.clause).collect();
    clauses.sort_unstable();
    clauses.dedup();
    clauses.shrink_to_fit();
    let any = |mark: fn(&Step) -> bool| steps.iter().any(mark);
    Column {
        turns: start..start + steps.len(),
        clauses,
        lowest_life: steps.iter().map(|step| step.life).min().unwrap_or(0),
        picked_up: any(|step| step.picked_up),
        hit: any(|step| step.hit),
        was_hurt: any(|step| step.was_hurt),
        faulted: any(|step| step.faulted),
    }
}

impl Recording {
    /// The next turn of this world that starts on a square, going round to its first after its last.
    /// The square on which the game ended leads to the end.
    pub fn next_visit(&self, side: Side, at: Position, after: TurnIndex) -> Option<TurnIndex> {
        let (stage, steps) = (self.stage_of(after), self.steps(side));
        let turns = (after.0 + 1..stage.end).chain(stage.start..stage.end.min(after.0 + 1));
        let mut visits = turns.filter(|turn| steps.get(*turn).is_some_and(|step| step.from == at));
        let ends_there = stage.end == steps.len() && steps.last().is_some_and(|step| step.to == at);
        visits.next().map(TurnIndex).or(ends_there.then(|| self.end()))
    }
}
