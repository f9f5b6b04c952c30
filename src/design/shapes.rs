//! The squares that each tool covers.

use super::{Drawing, Patch, Tile};
use crate::game::Position;
use crate::language::Direction;

/// A rectangle of squares, both corners included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Area {
    pub south_west: Position,
    pub north_east: Position,
}

impl Area {
    pub fn between(one: Position, other: Position) -> Self {
        Self {
            south_west: Position::new(one.x.min(other.x), one.y.min(other.y)),
            north_east: Position::new(one.x.max(other.x), one.y.max(other.y)),
        }
    }

    pub fn of_square(at: Position) -> Self {
        Self::between(at, at)
    }

    pub fn of_board(side: u32) -> Self {
        let last = side.cast_signed() - 1;
        Self::between(Position::default(), Position::new(last, last))
    }

    pub fn width(self) -> i32 {
        self.north_east.x - self.south_west.x + 1
    }

    pub fn height(self) -> i32 {
        self.north_east.y - self.south_west.y + 1
    }

    pub fn contains(self, at: Position) -> bool {
        self.nearest(at) == at
    }

    /// Its square that is nearest to a position.
    pub fn nearest(self, at: Position) -> Position {
        let low = self.south_west;
        let high = self.north_east;
        Position::new(at.x.clamp(low.x, high.x), at.y.clamp(low.y, high.y))
    }

    /// The area that the two have in common, if any.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let common = Self::between(other.nearest(self.south_west), other.nearest(self.north_east));
        self.contains(common.south_west).then_some(common)
    }

    pub fn shifted(self, x: i32, y: i32) -> Self {
        Self::between(self.south_west.shifted(x, y), self.north_east.shifted(x, y))
    }

    /// Its squares, by x, then y.
    pub fn squares(self) -> impl Iterator<Item = Position> {
        let low = self.south_west;
        let high = self.north_east;
        (low.x..=high.x).flat_map(move |x| (low.y..=high.y).map(move |y| Position::new(x, y)))
    }

    /// The squares of its border. The corners come more than once.
    pub fn outline(self) -> impl Iterator<Item = Position> {
        let low = self.south_west;
        let high = self.north_east;
        let rows = (low.x..=high.x).flat_map(move |x| [low.y, high.y].map(|y| Position::new(x, y)));
        let columns =
            (low.y..=high.y).flat_map(move |y| [low.x, high.x].map(|x| Position::new(x, y)));
        rows.chain(columns)
    }
}

/// The straightest chain of squares, both ends included.
pub fn line(from: Position, to: Position) -> impl Iterator<Item = Position> {
    let (x, y) = (to.x - from.x, to.y - from.y);
    let steps = x.abs().max(y.abs());
    let share = move |gap: i32, step: i32| (2 * gap * step + steps).div_euclid(2 * steps.max(1));
    (0..=steps).map(move |step| from.shifted(share(x, step), share(y, step)))
}

/// The squares of the same kind as this one that are joined to it, north, south, east or west.
pub fn flood_fill(drawing: &Drawing, start: Position) -> Vec<Position> {
    let board = drawing.board();
    let Some(first) = board.index(start) else { return Vec::new() };
    let mut is_found = vec![false; board.squares().len()];
    is_found[first] = true;
    let mut found = vec![start];
    let mut visited = 0;
    while let Some(at) = found.get(visited).copied() {
        visited += 1;
        for next in Direction::ALL.map(|direction| at.step(direction)) {
            let is_alike = |index: &usize| board.squares()[*index] == board.squares()[first];
            if let Some(index) = board.index(next).filter(is_alike)
                && !std::mem::replace(&mut is_found[index], true)
            {
                found.push(next);
            }
        }
    }
    found
}

/// The middle lines of the board across which a stroke is repeated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mirror {
    pub east_west: bool,
    pub north_south: bool,
}

impl Mirror {
    /// A position and its reflections.
    pub fn reflections(self, at: Position, side: u32) -> impl Iterator<Item = Position> {
        let last = side.cast_signed() - 1;
        let xs = [Some(at.x), self.east_west.then_some(last - at.x)].into_iter().flatten();
        let ys = [Some(at.y), self.north_south.then_some(last - at.y)].into_iter().flatten();
        xs.flat_map(move |x| ys.clone().map(move |y| Position::new(x, y)))
    }

    /// A patch with a tile on each of these squares and their reflections. An agent goes on the
    /// last one alone.
    pub fn stamp(
        self,
        squares: impl IntoIterator<Item = Position>,
        tile: Tile,
        side: u32,
    ) -> Patch {
        let squares = squares.into_iter().filter(|at| Area::of_board(side).contains(*at));
        if tile.is_unique() {
            return squares.last().map(|at| (at, tile)).into_iter().collect();
        }
        squares.flat_map(|at| self.reflections(at, side)).map(|at| (at, tile)).collect()
    }
}
