//! The grid of squares.

use std::fmt;

// Unlike the standard one, it tells that it is not shared without locking the bus.
use triomphe::Arc;

use crate::language::{Direction, NEARBY_SIDE, Square};

/// A square's coordinates. x grows to the east and y to the north, from (0, 0) at the bottom left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    pub x: i32,
    pub y: i32,
}

impl Position {
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    pub fn shifted(self, x: i32, y: i32) -> Self {
        Self::new(self.x + x, self.y + y)
    }

    pub fn step(self, direction: Direction) -> Self {
        let (x, y) = direction.offset();
        self.shifted(x, y)
    }

    /// The Manhattan distance to another position.
    pub fn distance(self, other: Self) -> u32 {
        self.x.abs_diff(other.x) + self.y.abs_diff(other.y)
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x, self.y)
    }
}

/// A grid of what each square shows: whoever stands there, else the ground. Clones share the
/// squares until one changes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board {
    side: u32,
    squares: Arc<Vec<Square>>,
}

impl Board {
    pub fn filled(side: u32, square: Square) -> Self {
        Self { side, squares: Arc::new(vec![square; (side * side) as usize]) }
    }

    /// Makes a board from the cells of an `arena`.
    pub fn from_cells(side: u32, cells: &[i32]) -> Self {
        let square =
            |index| cells.get(index).and_then(|code| Square::from_code(*code)).unwrap_or_default();
        Self { side, squares: Arc::new((0..(side * side) as usize).map(square).collect()) }
    }

    pub fn side(&self) -> u32 {
        self.side
    }

    /// All squares, ordered by x, then y.
    pub fn squares(&self) -> &[Square] {
        &self.squares
    }

    /// Where a position stands in [`Self::squares`], if it is on the board.
    #[inline]
    pub fn index(&self, at: Position) -> Option<usize> {
        let (x, y) = (at.x.cast_unsigned(), at.y.cast_unsigned());
        (x < self.side && y < self.side).then(|| (x * self.side + y) as usize)
    }

    pub fn position(&self, index: usize) -> Position {
        let side = self.side as usize;
        Position::new((index / side) as i32, (index % side) as i32)
    }

    pub fn contains(&self, at: Position) -> bool {
        self.index(at).is_some()
    }

    /// The square at a position. Everything off the board is rock.
    #[inline]
    pub fn get(&self, at: Position) -> Square {
        *loose_index(self.side, at)
            .and_then(|index| self.squares.get(index))
            .unwrap_or(&Square::Rock)
    }

    /// Sets the square at a position. Does nothing off the board.
    pub fn set(&mut self, at: Position, square: Square) {
        self.set_all([(at, square)]);
    }

    #[inline(always)]
    pub fn set_all<const N: usize>(&mut self, changes: [(Position, Square); N]) {
        let side = self.side;
        let squares = Arc::make_mut(&mut self.squares).as_mut_slice();
        for (at, square) in &changes {
            if let Some(cell) = loose_index(side, *at).and_then(|index| squares.get_mut(index)) {
                *cell = *square;
            }
        }
    }

    /// Writes the square codes of `nearby`, whose [0, 0] is at `corner`.
    pub fn write_nearby(&self, corner: Position, nearby: &mut [i32]) {
        nearby.fill(Square::Rock.code());
        let side = self.side as i32;
        let rows = corner.y.max(0)..(corner.y + NEARBY_SIDE as i32).min(side);
        let skipped = (rows.start - corner.y) as usize;
        for (x, column) in (corner.x..).zip(nearby.as_chunks_mut::<NEARBY_SIDE>().0) {
            let Some(first) = self.index(Position::new(x, rows.start)) else { continue };
            let squares = &self.squares[first..][..rows.len()];
            match <&[Square; NEARBY_SIDE]>::try_from(squares) {
                Ok(whole) => *column = whole.map(Square::code),
                Err(_) => (column[skipped..].iter_mut().zip(squares))
                    .for_each(|(cell, square)| *cell = square.code()),
            }
        }
    }

    /// Writes only these cells of `nearby`, whose [0, 0] is at `corner`.
    #[inline(always)]
    pub fn write_nearby_cells(&self, corner: Position, cells: &[[u8; 2]], nearby: &mut [i32]) {
        let side = self.side;
        let squares = self.squares.as_slice();
        for [i, j] in cells {
            let index = loose_index(side, corner.shifted((*i).into(), (*j).into()));
            let square = index.and_then(|index| squares.get(index)).unwrap_or(&Square::Rock);
            nearby[usize::from(*i) * NEARBY_SIDE + usize::from(*j)] = square.code();
        }
    }

    /// Whether such a square may be within three steps along each axis. False is certain, true is
    /// not. It tests eight squares at a time.
    #[inline]
    pub fn may_have_near(&self, at: Position, wanted: Square) -> bool {
        const ONES: u64 = u64::from_le_bytes([1; 8]);
        let Some(last) = self.squares.len().checked_sub(8) else { return true };
        let side = self.side as i32;
        let found = (-3..4).fold(0, |found, x| {
            let first = (((at.x + x) * side + at.y - 3).max(0) as usize).min(last);
            let run = self.squares[first..]
                .first_chunk()
                .map_or([0; 8], |run| run.map(|square| square as u8));
            // A byte that is 0 borrows, and so sets its high bit.
            found | (u64::from_le_bytes(run) ^ (ONES * wanted as u64)).wrapping_sub(ONES)
        });
        found & (ONES << 7) != 0
    }

    /// Every square with its position, ordered by x, then y.
    pub fn iter(&self) -> impl Iterator<Item = (Position, Square)> + '_ {
        self.squares.iter().enumerate().map(|(index, square)| (self.position(index), *square))
    }

    /// The positions of a kind of square, ordered by x, then y.
    pub fn find(&self, wanted: Square) -> impl Iterator<Item = Position> + '_ {
        let found = self.squares.iter().enumerate().filter(move |(_, square)| **square == wanted);
        found.map(|(index, _)| self.position(index))
    }
}

/// A position's index, with only y checked. Off the board along x, the index is past the last
/// square, which spares a test to callers that check bounds anyway.
#[inline(always)]
fn loose_index(side: u32, at: Position) -> Option<usize> {
    let [x, y, side] = [at.x.cast_unsigned().into(), at.y.cast_unsigned().into(), u64::from(side)];
    usize::try_from(x * side + y).ok().filter(|_| y < side)
}
