//! Whole boards as images.

use std::io;

use resvg::tiny_skia::{Color, ColorU8, Pixmap, PixmapPaint, Transform};

use super::sprite::{Sprite, blank_pixmap};
use super::tile_map::{PlacedSprite, TileMap};
use super::{SAND, color};
use crate::game::{Board, Position};
use crate::language::Square;

/// The greatest width of one square in a PNG, in pixels.
const MAX_PNG_SQUARE: u32 = 64;
/// The greatest width of a PNG, in pixels.
const MAX_PNG_SIDE: u32 = 2048;
/// The least width, in pixels, at which a square is drawn with sprites. Below it, it is a flat
/// colour.
const MIN_SPRITE_PIXELS: u32 = 5;

/// A square, opaque image.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    pub side: u32,
    /// The pixels, four bytes each, in rows from the top.
    pub rgba: Vec<u8>,
}

/// Encodes the board as a PNG file, at most 2,048 pixels wide.
pub fn png(board: &Board) -> io::Result<Vec<u8>> {
    let widest = MAX_PNG_SIDE.min(board.side() * MAX_PNG_SQUARE);
    draw(board, widest).encode_png().map_err(io::Error::other)
}

/// Draws the board at most `widest` pixels wide: fewer, where that gives each square a whole number
/// of them.
pub fn thumbnail(board: &Board, widest: u32) -> Picture {
    let pixmap = draw(board, widest);
    Picture { side: pixmap.width(), rgba: pixmap.take() }
}

/// Draws one square alone on the sand, or for water, in the sea.
pub fn swatch(square: Square, side: u32) -> Pixmap {
    let around = if square == Square::Water { square } else { Square::Dirt };
    let tile_map = TileMap::new(0..1, 0..1, |x, y| if (x, y) == (0, 0) { square } else { around });
    draw_tile_map(&tile_map, 1, side)
}

fn draw(board: &Board, widest: u32) -> Pixmap {
    let squares = board.side().max(1);
    match widest / squares {
        0 => draw_flat(board, widest),
        pixels @ ..MIN_SPRITE_PIXELS => draw_flat(board, pixels * squares),
        pixels => {
            let side = squares.cast_signed();
            let tile_map = TileMap::within_board(side, 0..side, 0..side, |x, y| {
                board.get(Position::new(x, y))
            });
            draw_tile_map(&tile_map, squares, pixels)
        }
    }
}

fn draw_flat(board: &Board, side: u32) -> Pixmap {
    let mut pixmap = blank_pixmap(side);
    let side = pixmap.width() as usize;
    let square_of = |pixel: usize| (pixel * board.side() as usize / side) as i32;
    for (row, pixels) in pixmap.pixels_mut().chunks_mut(side).rev().enumerate() {
        for (column, pixel) in pixels.iter_mut().enumerate() {
            let [red, green, blue] =
                color(board.get(Position::new(square_of(column), square_of(row))));
            *pixel = ColorU8::from_rgba(red, green, blue, u8::MAX).premultiply();
        }
    }
    pixmap
}

fn draw_tile_map(tile_map: &TileMap, squares: u32, pixels: u32) -> Pixmap {
    let mut pixmap = blank_pixmap(squares * pixels);
    let [red, green, blue] = SAND;
    pixmap.fill(Color::from_rgba8(red, green, blue, u8::MAX));
    let mut rendered: Vec<Option<Pixmap>> = vec![None; Sprite::COUNT];
    let top_row = squares.cast_signed() - 1;
    let step = pixels.cast_signed();
    let mut stamp = |PlacedSprite { sprite, x, y, is_on_corner }| {
        let image = rendered[sprite.index()].get_or_insert_with(|| sprite.render(pixels));
        let shift = if is_on_corner { step / 2 } else { 0 };
        let left = x * step - shift;
        let top = (top_row - y) * step + shift;
        pixmap.draw_pixmap(
            left,
            top,
            image.as_ref(),
            &PixmapPaint::default(),
            Transform::identity(),
            None,
        );
    };
    tile_map.draw_ground(&mut stamp);
    tile_map.draw_figures(&mut stamp);
    pixmap
}
