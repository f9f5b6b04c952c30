//! Detects a robot that is stuck, or walks in a circle, until the game ends.

use super::{Recording, TurnIndex};
use crate::game::{Outcome, Position, Side};

/// The fewest turns that count as a cycle. Fewer could be a pause on purpose.
const MIN_TURNS: usize = 5;

/// A cycle of moves that a robot repeats, without progress, until the game ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MovementCycle {
    pub since: TurnIndex,
    pub at: Position,
    /// The number of turns before it is back at the same place. 1 when it is stuck.
    pub period: usize,
}

impl Recording {
    /// The cycle in which a side ended the game, if it did not win.
    pub fn movement_cycle(&self, side: Side) -> Option<MovementCycle> {
        let has_won =
            self.outcome() == if side == Side::Player { Outcome::Graal } else { Outcome::Beaten };
        let world_turns = self.world_turns(self.end());
        let records = self.records(side).get(world_turns.clone()).filter(|_| !has_won)?;
        let idle = records.iter().rev().take_while(|record| {
            record.clause.is_some() && !record.faulted && !record.made_progress
        });
        // Where it stood, from the end backward.
        let places: Vec<_> =
            [records.last()?.to].into_iter().chain(idle.map(|record| record.from)).collect();
        let repeating = periods(&places)
            .into_iter()
            .zip(1..)
            .filter(|(period, length)| *length > MIN_TURNS.max(2 * period));
        let (period, length) = repeating.last()?;
        Some(MovementCycle {
            since: TurnIndex(world_turns.end + 1 - length),
            at: places[length - 1],
            period,
        })
    }
}

/// The shortest period of each prefix, by Knuth, Morris and Pratt's table of borders.
fn periods(items: &[Position]) -> Vec<usize> {
    let mut borders = vec![0; items.len()];
    for index in 1..items.len() {
        let mut border = borders[index - 1];
        while border > 0 && items[index] != items[border] {
            border = borders[border - 1];
        }
        borders[index] = border + usize::from(items[index] == items[border]);
    }
    borders.into_iter().enumerate().map(|(index, border)| index + 1 - border).collect()
}
