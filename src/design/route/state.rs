//! The state of a route search, reduced to what can still matter.

use std::rc::Rc;

use super::bounds::healing_of;
use super::graph::BoardGraph;
use crate::game::{Level, Position, rules};
use crate::language::Square;

/// Which rules a search follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SearchMode {
    /// Relaxed rules: fire is harmless, and the ennemi falls as fast as it ever could. No real
    /// route is shorter.
    Relaxed,
    Exact,
}

/// The items that are counted, and how many each square of them gives.
pub const COUNTED_ITEMS: [(Square, i32); 4] = [
    (Square::Fruits, 1),
    (Square::Soda, 1),
    (Square::Ammo, rules::SHOTS_PER_AMMO),
    (Square::Bonus, 1),
];

/// An item's index in [`COUNTED_ITEMS`].
pub fn item_slot(item: Square) -> Option<usize> {
    COUNTED_ITEMS.iter().position(|(counted, _)| *counted == item)
}

/// The player's position, life and items, and what it has changed on the board.
#[derive(Clone, Debug)]
pub struct State {
    pub at: Position,
    pub can_dive: bool,
    pub has_boots: bool,
    pub life: i32,
    pub ennemi_life: i32,
    /// The count of each item, in the order of [`COUNTED_ITEMS`].
    pub held: [i32; COUNTED_ITEMS.len()],
    /// The changed squares, sorted: the cuts made in vines, and 1 for an item taken.
    pub marks: Rc<[(Position, u32)]>,
}

impl State {
    pub fn start(level: &Level) -> Self {
        Self {
            at: level.player,
            can_dive: false,
            has_boots: false,
            life: level.start_life,
            ennemi_life: level.start_life,
            held: Default::default(),
            marks: Rc::default(),
        }
    }

    pub fn count(&self, item: Square) -> i32 {
        item_slot(item).map_or(0, |slot| self.held[slot])
    }

    pub fn add(&mut self, item: Square, count: i32) {
        if let Some(slot) = item_slot(item) {
            self.held[slot] += count;
        }
    }

    pub fn mark(&self, at: Position) -> u32 {
        self.marks.binary_search_by_key(&at, |(at, _)| *at).map_or(0, |index| self.marks[index].1)
    }

    pub fn set_mark(&mut self, at: Position, mark: u32) {
        let before = self.marks.iter().take_while(|(other, _)| *other < at);
        let after = self.marks.iter().skip_while(|(other, _)| *other <= at);
        self.marks = before.chain([&(at, mark)]).chain(after).copied().collect();
    }

    /// The obstacles that it has started to clear.
    pub fn cleared(&self, graph: &BoardGraph) -> impl Iterator<Item = Position> {
        let hurt = graph.level.ennemi.filter(|_| self.ennemi_life < graph.level.start_life);
        self.marks.iter().map(|(at, _)| *at).filter(|at| graph.clearing_cost(*at) > 0).chain(hurt)
    }

    /// The life in the fruits and soda that it has used up.
    pub fn healing_spent(&self, graph: &BoardGraph) -> i64 {
        let taken: i64 = self.marks.iter().map(|(at, _)| healing_of(graph.board.get(*at))).sum();
        let held =
            COUNTED_ITEMS.iter().map(|(item, _)| healing_of(*item) * i64::from(self.count(*item)));
        taken - held.sum::<i64>()
    }
}
