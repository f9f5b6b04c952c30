//! The tile map: which sprites go where on a board.
//!
//! Rock, water and vines join up because their sprites are centred on the point where four squares
//! meet, and are chosen by which of the four they fill.

use std::ops::Range;

use super::sprite::{Sheet, Sprite};
use crate::language::Square;

/// A sprite and its place. Like the board's, y grows to the north.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlacedSprite {
    pub sprite: Sprite,
    pub x: i32,
    pub y: i32,
    /// Whether the sprite is centred on the south-west corner of its square, not on the square.
    pub is_on_corner: bool,
}

/// A rectangle of squares to draw, with the ring around it that its edges depend on.
pub struct TileMap {
    columns: Range<i32>,
    rows: Range<i32>,
    squares: Vec<Square>,
}

/// The frame of the sand sheet that darkens every other square, so that squares can be counted.
const CHECKER: u8 = 8;

impl TileMap {
    /// Reads a rectangle of squares. `square_at` is also asked about the squares just outside the
    /// ranges.
    pub fn new(
        columns: Range<i32>,
        rows: Range<i32>,
        square_at: impl Fn(i32, i32) -> Square,
    ) -> Self {
        let mut squares = Vec::with_capacity((columns.len() + 2) * (rows.len() + 2));
        for x in columns.start - 1..=columns.end.max(columns.start) {
            squares.extend((rows.start - 1..=rows.end.max(rows.start)).map(|y| square_at(x, y)));
        }
        Self { columns, rows, squares }
    }

    /// Reads a rectangle of a square board. Terrain at the board's edge is drawn as if it went on
    /// past it.
    pub fn within_board(
        side: i32,
        columns: Range<i32>,
        rows: Range<i32>,
        square_at: impl Fn(i32, i32) -> Square,
    ) -> Self {
        let inside = |coordinate: i32| coordinate.min(side - 1).max(0);
        Self::new(columns, rows, |x, y| square_at(inside(x), inside(y)))
    }

    fn at(&self, x: i32, y: i32) -> Square {
        let (column, row) = (x - self.columns.start + 1, y - self.rows.start + 1);
        self.squares[column as usize * (self.rows.len() + 2) + row as usize]
    }

    fn for_each_square(&self, mut visit: impl FnMut(i32, i32, Square)) {
        for x in self.columns.clone() {
            for y in self.rows.clone() {
                visit(x, y, self.at(x, y));
            }
        }
    }

    /// Draws sand, water, vines and rock, from back to front, over a background of [`super::SAND`].
    pub fn draw_ground(&self, mut draw: impl FnMut(PlacedSprite)) {
        self.for_each_square(|x, y, square| {
            let mut place = |frame| {
                draw(PlacedSprite { sprite: Sheet::Sand.frame(frame), x, y, is_on_corner: false })
            };
            if !is_terrain(square) {
                if (x + y) % 2 != 0 {
                    place(CHECKER);
                }
                place(sand_frame(x, y));
            }
        });
        self.draw_terrain(Sheet::Water, water_corners, &mut draw);
        self.draw_terrain(Sheet::Thicket, |around| corners(around, Square::Vines), &mut draw);
        self.draw_terrain(Sheet::Rock, |around| corners(around, Square::Rock), &mut draw);
        self.draw_objects(is_terrain, draw);
    }

    /// Draws what stands on the ground: characters, items, fire and the graal.
    pub fn draw_figures(&self, draw: impl FnMut(PlacedSprite)) {
        self.draw_objects(|square| !is_terrain(square), draw);
    }

    fn draw_objects(&self, is_wanted: impl Fn(Square) -> bool, mut draw: impl FnMut(PlacedSprite)) {
        self.for_each_square(|x, y, square| {
            if let Some(sheet) = sheet(square).filter(|_| is_wanted(square)) {
                let sprite = sheet.frame((position_hash(x, y) % u32::from(sheet.frames())) as u8);
                draw(PlacedSprite { sprite, x, y, is_on_corner: false });
            }
        });
    }

    fn draw_terrain(
        &self,
        sheet: Sheet,
        filled: impl Fn([Square; 4]) -> u8,
        draw: &mut impl FnMut(PlacedSprite),
    ) {
        for x in self.columns.start..=self.columns.end {
            for y in self.rows.start..=self.rows.end {
                let frame = filled([
                    self.at(x - 1, y),
                    self.at(x, y),
                    self.at(x, y - 1),
                    self.at(x - 1, y - 1),
                ]);
                if frame != 0 {
                    draw(PlacedSprite { sprite: sheet.frame(frame), x, y, is_on_corner: true });
                }
            }
        }
    }
}

/// The sprite of what stands on a square, without the ground. None for dirt.
pub fn figure(square: Square) -> Option<Sprite> {
    sheet(square).map(|sheet| sheet.frame(0))
}

fn is_terrain(square: Square) -> bool {
    matches!(square, Square::Rock | Square::Water | Square::Vines)
}

fn sheet(square: Square) -> Option<Sheet> {
    Some(match square {
        Square::Dirt => return None,
        Square::Rock => Sheet::Stones,
        Square::Vines => Sheet::Vines,
        Square::Water => Sheet::Ripples,
        Square::Fire => Sheet::Fire,
        Square::Player => Sheet::Player,
        Square::Ennemi => Sheet::Ennemi,
        Square::Zombie => Sheet::Zombie,
        Square::Graal => Sheet::Graal,
        Square::Map => Sheet::Map,
        Square::Radio => Sheet::Radio,
        Square::Ammo => Sheet::Ammo,
        Square::Fruits => Sheet::Fruits,
        Square::Soda => Sheet::Soda,
        Square::Boots => Sheet::Boots,
        Square::Diving => Sheet::Diving,
        Square::Bonus => Sheet::Bonus,
    })
}

fn corners(around: [Square; 4], wanted: Square) -> u8 {
    (0..4).map(|corner| u8::from(around[corner] == wanted) << corner).sum()
}

/// The bit mask of the corners that water fills. Water runs on under the rock beside it, so that no
/// beach shows between the two.
fn water_corners(around: [Square; 4]) -> u8 {
    let water = corners(around, Square::Water);
    let rock = corners(around, Square::Rock);
    if water != 0 && water | rock == 0b1111 {
        return 0b1111;
    }
    let beside_water = water << 1 | water >> 1 | water << 3 | water >> 3;
    water | rock & beside_water
}

/// The sand frame of a square: mostly grains and ripples; now and then a pebble, a tuft, a shell or
/// a starfish.
fn sand_frame(x: i32, y: i32) -> u8 {
    const FRAMES: [u8; 24] =
        [0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 0, 1, 0, 1, 4, 4, 5, 5, 6, 7];
    FRAMES[position_hash(x, y) as usize % FRAMES.len()]
}

/// A hash of a position, which picks the same random-looking variation for a square every time.
fn position_hash(x: i32, y: i32) -> u32 {
    let mixed =
        x.cast_unsigned().wrapping_mul(0x9e37_79b1) ^ y.cast_unsigned().wrapping_mul(0x85eb_ca6b);
    (mixed ^ mixed >> 15).wrapping_mul(0xc2b2_ae35) >> 16
}
