//! The game's pictures, drawn from the SVG files of `assets/art`, with no need for a display.
//!
//! `sprite` turns those files into square pictures of any size, `tile_map` says which go where on a
//! board, and `picture` puts them together as an image. The window draws the same tile map itself.

mod picture;
mod sprite;
pub mod tile_map;

pub use picture::{png, swatch, thumbnail};
pub use sprite::Sprite;

use crate::language::Square;

/// A colour as red, green and blue.
pub type Rgb = [u8; 3];

/// The colour of the ground under everything.
pub const SAND: Rgb = [0xf5, 0xdf, 0xac];

/// The one colour that stands for a square too small to be drawn.
pub const fn color(square: Square) -> Rgb {
    match square {
        Square::Dirt => SAND,
        Square::Rock => [0x7d, 0x86, 0x9e],
        Square::Vines => [0x3a, 0x9a, 0x48],
        Square::Water => [0x3a, 0xaa, 0xe0],
        Square::Fire => [0xf6, 0x6a, 0x26],
        Square::Player => [0x3a, 0x3f, 0xe0],
        Square::Ennemi => [0xb3, 0x26, 0x3c],
        Square::Zombie => [0x6b, 0x35, 0xa0],
        Square::Graal => [0xff, 0xb3, 0x00],
        Square::Map => [0xff, 0xff, 0xff],
        Square::Radio => [0x1f, 0xb5, 0xad],
        Square::Ammo => [0x8a, 0x74, 0x2a],
        Square::Fruits => [0xee, 0x3a, 0x43],
        Square::Soda => [0xf0, 0x47, 0x9b],
        Square::Boots => [0xb8, 0x40, 0x1f],
        Square::Diving => [0x1d, 0x4f, 0xa8],
        Square::Bonus => [0xb0, 0x6b, 0xff],
    }
}

#[cfg(test)]
mod tests;
