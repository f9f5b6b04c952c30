//! The board as a graph, and distances over it.

use std::collections::BTreeMap;

use crate::game::{Board, Level, Position, rules};
use crate::language::{Direction, Square};
use crate::vm::Cancel;

/// The distance to what cannot be reached.
pub const FAR: u32 = u32::MAX;

/// Adds without ever turning a long way into no way.
pub fn plus(one: u32, other: u32) -> u32 {
    if one == FAR || other == FAR { FAR } else { one.saturating_add(other).min(FAR - 1) }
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

/// A number for each square.
#[derive(Clone, Debug)]
pub struct Field {
    board: Board,
    values: Vec<u32>,
}

impl Field {
    pub fn at(&self, at: Position) -> u32 {
        self.board.index(at).map_or(FAR, |index| self.values[index])
    }

    /// The squares that have a value.
    pub fn known(&self) -> impl Iterator<Item = (Position, u32)> {
        let values = self.values.iter().enumerate().filter(|(_, value)| **value != FAR);
        values.map(|(index, value)| (self.board.position(index), *value))
    }
}

pub struct Map<'a> {
    pub level: &'a Level,
    pub board: &'a Board,
    pub cancel: &'a Cancel,
    /// By square: the fewest turns that it takes to clear it, before stepping on it.
    tolls: Vec<u32>,
    /// The turns to each square without a diving kit.
    pub on_foot: Field,
}

impl<'a> Map<'a> {
    pub fn new(level: &'a Level, cancel: &'a Cancel) -> Self {
        let board = &level.world.board;
        let count = |square| board.find(square).count() as i32;
        let weapon = if count(Square::Ammo) > 0 { rules::SHOT_DAMAGE } else { rules::HIT_DAMAGE };
        let best_blow = (weapon + count(Square::Bonus) * rules::BONUS_ATTACK).cast_unsigned();
        let toll = |(at, square)| match square {
            Square::Vines => level.density(at).cast_unsigned(),
            Square::Ennemi => level.start_life.cast_unsigned().div_ceil(best_blow),
            _ => 0,
        };
        let on_foot = Field { board: board.clone(), values: Vec::new() };
        let mut map =
            Self { level, board, cancel, tolls: board.iter().map(toll).collect(), on_foot };
        map.on_foot = map.outward(Terrain::LAND, [(level.player, 0)]);
        map
    }

    pub fn toll(&self, at: Position) -> u32 {
        self.board.index(at).map_or(0, |index| self.tolls[index])
    }

    /// The turns that it takes to get on a square from beside it.
    pub fn entry(&self, at: Position) -> u32 {
        1 + self.toll(at)
    }

    /// The diving kits that can be fetched. None when there is no water to need one.
    pub fn kits(&self) -> Vec<Position> {
        let has_water = self.board.find(Square::Water).next().is_some();
        self.board
            .find(Square::Diving)
            .filter(|at| has_water && self.on_foot.at(*at) != FAR)
            .collect()
    }

    /// The turns from the start to each square, fetching a diving kit where that helps.
    pub fn distances(&self) -> Field {
        let mut distances = self.on_foot.clone();
        let kits = self.kits().into_iter().map(|kit| (kit, self.on_foot.at(kit)));
        let swimming = self.outward(Terrain::ALL, kits);
        for (on_foot, swimming) in distances.values.iter_mut().zip(swimming.values) {
            *on_foot = swimming.min(*on_foot);
        }
        distances
    }

    /// The turns from the sources to each square. No walk goes on past a graal.
    fn outward(
        &self,
        terrain: Terrain,
        sources: impl IntoIterator<Item = (Position, u32)>,
    ) -> Field {
        let is_end = |at| self.board.get(at) == Square::Graal;
        self.spread(terrain, sources, |from, to| if is_end(from) { FAR } else { self.entry(to) })
    }

    /// From each square: the least sum of the costs of the squares entered, and of a goal's own value.
    pub fn toward(
        &self,
        terrain: Terrain,
        goals: impl IntoIterator<Item = (Position, u32)>,
        cost: impl Fn(Position) -> u32,
    ) -> Field {
        self.spread(terrain, goals, |nearer, _| cost(nearer))
    }

    pub fn to_graal(&self, terrain: Terrain, cost: impl Fn(Position) -> u32) -> Field {
        self.toward(terrain, self.level.graals.places.iter().map(|graal| (*graal, 0)), cost)
    }

    /// Dijkstra's algorithm. When cancelled, it leaves the field unfinished.
    fn spread(
        &self,
        terrain: Terrain,
        sources: impl IntoIterator<Item = (Position, u32)>,
        cost: impl Fn(Position, Position) -> u32,
    ) -> Field {
        let squares = self.board.squares();
        let mut values = vec![FAR; squares.len()];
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
                    let further = plus(value, cost(from, to));
                    if further < values[index] {
                        values[index] = further;
                        pending.entry(further).or_default().push(to);
                    }
                }
            }
        }
        Field { board: self.board.clone(), values }
    }

    /// The squares after `from` on the way down a field that [`Self::toward`] made with this cost.
    pub fn descend(
        &self,
        field: &Field,
        from: Position,
        cost: impl Fn(Position) -> u32,
    ) -> Vec<Position> {
        let next = |at: &Position| {
            let value = field.at(*at);
            let around = Direction::ALL.into_iter().map(|direction| at.step(direction));
            around
                .filter(|to| field.at(*to) < value && plus(field.at(*to), cost(*to)) == value)
                .min_by_key(|to| matches!(self.board.get(*to), Square::Fire | Square::Ennemi))
        };
        std::iter::successors(next(&from), next).collect()
    }
}
