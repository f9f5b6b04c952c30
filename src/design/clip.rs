//! A rectangle of tiles lifted from the board, to move, copy, flip or rotate.

use super::{Area, Drawing, Patch, Tile};
use crate::game::Position;
use crate::language::Square;

/// The character that stands for a square when a board is written as text.
pub fn glyph(square: Square) -> char {
    char::from(b".#vZEPmrafsG^~bd+"[square as usize])
}

/// A flip or a quarter turn of a clip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClipTransform {
    FlipEastWest,
    FlipNorthSouth,
    Clockwise,
    Anticlockwise,
}

/// A rectangle of tiles copied from a drawing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clip {
    width: i32,
    height: i32,
    /// The tiles, by x, then y.
    tiles: Vec<Tile>,
}

impl Clip {
    fn from_fn(width: i32, height: i32, tile: impl Fn(Position) -> Tile) -> Self {
        let area = Area::between(Position::default(), Position::new(width - 1, height - 1));
        Self { width, height, tiles: area.squares().map(tile).collect() }
    }

    /// Copies an area of a drawing. What lies off the board is taken as dirt.
    pub fn copy(drawing: &Drawing, area: Area) -> Self {
        Self::from_fn(area.width(), area.height(), |at| {
            drawing.tile(area.south_west.shifted(at.x, at.y)).unwrap_or(Square::Dirt.into())
        })
    }

    fn tile(&self, x: i32, y: i32) -> Tile {
        self.tiles[(x * self.height + y) as usize]
    }

    pub fn transformed(&self, transform: ClipTransform) -> Self {
        let (width, height) = (self.width, self.height);
        let east = width - 1;
        let north = height - 1;
        match transform {
            ClipTransform::FlipEastWest => {
                Self::from_fn(width, height, |at| self.tile(east - at.x, at.y))
            }
            ClipTransform::FlipNorthSouth => {
                Self::from_fn(width, height, |at| self.tile(at.x, north - at.y))
            }
            ClipTransform::Clockwise => {
                Self::from_fn(height, width, |at| self.tile(east - at.y, at.x))
            }
            ClipTransform::Anticlockwise => {
                Self::from_fn(height, width, |at| self.tile(at.y, north - at.x))
            }
        }
    }

    /// The squares that it covers from a south-west corner.
    pub fn area(&self, corner: Position) -> Area {
        Area::between(corner, corner.shifted(self.width - 1, self.height - 1))
    }

    /// The corner that puts its middle on a square.
    pub fn corner_around(&self, middle: Position) -> Position {
        middle.shifted(-(self.width - 1) / 2, -(self.height - 1) / 2)
    }

    /// The corner that keeps it about the middle of an area, and on the board where it fits.
    pub fn corner_over(&self, area: Area, side: u32) -> Position {
        let place = |start: i32, old: i32, new: i32| {
            (start + (old - new) / 2).min(side.cast_signed() - new).max(0)
        };
        Position::new(
            place(area.south_west.x, area.width(), self.width),
            place(area.south_west.y, area.height(), self.height),
        )
    }

    pub fn pasted(&self, corner: Position) -> Patch {
        self.area(corner).squares().zip(self.tiles.iter().copied()).collect()
    }

    /// The patch that moves it to a corner, leaving dirt where it came from.
    pub fn moved(&self, from: Area, corner: Position) -> Patch {
        from.squares().map(|at| (at, Square::Dirt.into())).chain(self.pasted(corner)).collect()
    }

    /// The clip as text: one line for each row, north first.
    pub fn text(&self) -> String {
        let row = |y| (0..self.width).map(move |x| glyph(self.tile(x, y).square)).chain(['\n']);
        (0..self.height).rev().flat_map(row).collect()
    }
}
