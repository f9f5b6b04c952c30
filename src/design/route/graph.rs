//! The board as a graph, and distances over it.

use std::collections::BTreeMap;

use crate::game::{Board, Level, Position, rules};
use crate::language::{Direction, Square};
use crate::vm::CancelToken;

/// The distance to what cannot be reached.
pub const UNREACHABLE: u32 = u32::MAX;

/// Adds two distances. The sum is [`UNREACHABLE`] only if one of them is.
pub fn add_distances(one: u32, other: u32) -> u32 {
    if one == UNREACHABLE || other == UNREACHABLE {
        UNREACHABLE
    } else {
        one.saturating_add(other).min(UNREACHABLE - 1)
    }
}

/// What can be walked on, besides dirt, vines and items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Terrain {
    pub water: bool,
    pub fire: bool,
}

impl Terrain {
    pub const LAND: Self = Self { water: false, fire: true };
    pub const ALL: Self = Self { water: true, fire: true };

    pub fn allows(self, square: Square) -> bool {
        match square {
            Square::Rock => false,
            Square::Water => self.water,
            Square::Fire => self.fire,
            _ => true,
        }
    }
}

/// A distance for each square.
#[derive(Clone, Debug)]
pub struct DistanceField {
    board: Board,
    values: Vec<u32>,
}

impl DistanceField {
    pub fn at(&self, at: Position) -> u32 {
        self.board.index(at).map_or(UNREACHABLE, |index| self.values[index])
    }

    /// The squares that have a value.
    pub fn known(&self) -> impl Iterator<Item = (Position, u32)> {
        let values = self.values.iter().enumerate().filter(|(_, value)| **value != UNREACHABLE);
        values.map(|(index, value)| (self.board.position(index), *value))
    }
}

/// A level's board as a weighted graph, whose costs are turns.
pub struct BoardGraph<'a> {
    pub level: &'a Level,
    pub board: &'a Board,
    pub cancel: &'a CancelToken,
    /// The fewest turns that it takes to clear each square, before stepping on it.
    clearing_costs: Vec<u32>,
    /// The turns to each square without a diving kit.
    pub on_foot: DistanceField,
}

impl<'a> BoardGraph<'a> {
    pub fn new(level: &'a Level, cancel: &'a CancelToken) -> Self {
        let board = &level.world.board;
        let count = |square| board.find(square).count() as i32;
        let weapon = if count(Square::Ammo) > 0 { rules::SHOT_DAMAGE } else { rules::HIT_DAMAGE };
        let best_blow = (weapon + count(Square::Bonus) * rules::BONUS_ATTACK).cast_unsigned();
        let toll = |(at, square)| match square {
            Square::Vines => level.density(at).cast_unsigned(),
            Square::Ennemi => level.start_life.cast_unsigned().div_ceil(best_blow),
            _ => 0,
        };
        let on_foot = DistanceField { board: board.clone(), values: Vec::new() };
        let mut graph = Self {
            level,
            board,
            cancel,
            clearing_costs: board.iter().map(toll).collect(),
            on_foot,
        };
        graph.on_foot = graph.distances_from(Terrain::LAND, [(level.player, 0)]);
        graph
    }

    pub fn clearing_cost(&self, at: Position) -> u32 {
        self.board.index(at).map_or(0, |index| self.clearing_costs[index])
    }

    /// The turns that it takes to get on a square from beside it.
    pub fn entry_cost(&self, at: Position) -> u32 {
        1 + self.clearing_cost(at)
    }

    /// The diving kits that can be fetched. Empty when there is no water to need one.
    pub fn kits(&self) -> Vec<Position> {
        let has_water = self.board.find(Square::Water).next().is_some();
        self.board
            .find(Square::Diving)
            .filter(|at| has_water && self.on_foot.at(*at) != UNREACHABLE)
            .collect()
    }

    /// The turns from the start to each square, fetching a diving kit where that helps.
    pub fn distances(&self) -> DistanceField {
        let mut distances = self.on_foot.clone();
        let kits = self.kits().into_iter().map(|kit| (kit, self.on_foot.at(kit)));
        let swimming = self.distances_from(Terrain::ALL, kits);
        for (on_foot, swimming) in distances.values.iter_mut().zip(swimming.values) {
            *on_foot = swimming.min(*on_foot);
        }
        distances
    }

    /// The turns from the sources to each square. No walk goes on past a graal.
    fn distances_from(
        &self,
        terrain: Terrain,
        sources: impl IntoIterator<Item = (Position, u32)>,
    ) -> DistanceField {
        let is_end = |at| self.board.get(at) == Square::Graal;
        self.dijkstra(terrain, sources, |from, to| {
            if is_end(from) { UNREACHABLE } else { self.entry_cost(to) }
        })
    }

    /// The distance from each square to a goal: the least sum of the costs of the squares entered,
    /// and of the goal's own value.
    pub fn distances_to(
        &self,
        terrain: Terrain,
        goals: impl IntoIterator<Item = (Position, u32)>,
        cost: impl Fn(Position) -> u32,
    ) -> DistanceField {
        self.dijkstra(terrain, goals, |nearer, _| cost(nearer))
    }

    pub fn to_graal(&self, terrain: Terrain, cost: impl Fn(Position) -> u32) -> DistanceField {
        self.distances_to(
            terrain,
            self.level.graals.positions.iter().map(|graal| (*graal, 0)),
            cost,
        )
    }

    /// Dijkstra's algorithm. When cancelled, it leaves the field unfinished.
    fn dijkstra(
        &self,
        terrain: Terrain,
        sources: impl IntoIterator<Item = (Position, u32)>,
        cost: impl Fn(Position, Position) -> u32,
    ) -> DistanceField {
        let squares = self.board.squares();
        let mut values = vec![UNREACHABLE; squares.len()];
        // Thousands of squares share each value, so a list for each is far quicker than a heap.
        let mut pending = BTreeMap::<u32, Vec<Position>>::new();
        let open = |at| self.board.index(at).filter(|index| terrain.allows(squares[*index]));
        for (at, value) in sources {
            if let Some(index) = open(at).filter(|index| value < values[*index]) {
                values[index] = value;
                pending.entry(value).or_default().push(at);
            }
        }
        while let Some((value, front)) = pending.pop_first().filter(|_| !self.cancel.is_set()) {
            for from in front {
                if self.board.index(from).is_none_or(|index| values[index] < value) {
                    continue;
                }
                for to in Direction::ALL.map(|direction| from.step(direction)) {
                    let Some(index) = open(to).filter(|index| value < values[*index]) else {
                        continue;
                    };
                    let further = add_distances(value, cost(from, to));
                    if further < values[index] {
                        values[index] = further;
                        pending.entry(further).or_default().push(to);
                    }
                }
            }
        }
        DistanceField { board: self.board.clone(), values }
    }

    /// The squares after `from` on the way down a field that [`Self::distances_to`] made with this
    /// cost.
    pub fn descend(
        &self,
        field: &DistanceField,
        from: Position,
        cost: impl Fn(Position) -> u32,
    ) -> Vec<Position> {
        let next = |at: &Position| {
            let value = field.at(*at);
            let around = Direction::ALL.into_iter().map(|direction| at.step(direction));
            around
                .filter(|to| {
                    field.at(*to) < value && add_distances(field.at(*to), cost(*to)) == value
                })
                .min_by_key(|to| matches!(self.board.get(*to), Square::Fire | Square::Ennemi))
        };
        std::iter::successors(next(&from), next).collect()
    }
}
