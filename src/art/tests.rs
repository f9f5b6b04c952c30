use resvg::tiny_skia::Pixmap;

use super::picture::Picture;
use super::*;
use crate::game::{Board, Position};

fn pixel(picture: &Picture, x: u32, y: u32) -> Rgb {
    let start = 4 * (y * picture.side + x) as usize;
    picture.rgba[start..start + 3].try_into().unwrap()
}

#[test]
fn every_square_differs_from_every_other_in_grey_at_16_pixels() {
    let greys = Square::ALL.map(|square| {
        let image = swatch(square, 16);
        let grey = |rgba: &[u8]| {
            (3 * i32::from(rgba[0]) + 6 * i32::from(rgba[1]) + i32::from(rgba[2])) / 10
        };
        image.data().chunks(4).map(grey).collect::<Vec<_>>()
    });
    for (index, first) in greys.iter().enumerate() {
        for (other, second) in greys.iter().enumerate().take(index) {
            let differing = first.iter().zip(second).filter(|(a, b)| (*a - *b).abs() > 32).count();
            let pair = (Square::ALL[index], Square::ALL[other]);
            assert!(differing >= 40, "{pair:?} differ in only {differing} pixels of 256");
        }
    }
}

#[test]
fn neighbouring_rock_and_water_join_up() {
    for terrain in [Square::Rock, Square::Water] {
        let mut board = Board::filled(5, Square::Dirt);
        board.set(Position::new(1, 2), terrain);
        board.set(Position::new(2, 2), terrain);
        let picture = thumbnail(&board, 5 * 64);
        for x in 96..160 {
            let [red, _, blue] = pixel(&picture, x, 2 * 64 + 48);
            assert!(blue > red, "sand shows between two of {terrain:?}, at pixel {x}");
        }
    }
}

#[test]
fn north_is_up_and_east_is_right_at_every_scale() {
    let mut board = Board::filled(4, Square::Dirt);
    board.set(Position::new(3, 3), Square::Water);
    for widest in [4, 8, 64] {
        let picture = thumbnail(&board, widest);
        let is_blue = |x, y| matches!(pixel(&picture, x, y), [red, _, blue] if blue > red);
        let last = picture.side - 1;
        assert!(is_blue(last, 0) && !is_blue(0, 0) && !is_blue(last, last));
    }
}

#[test]
fn pictures_stay_within_their_bounds() {
    for (squares, png_side, thumbnail_side) in [(1, 64, 100), (9, 576, 99), (1000, 2000, 100)] {
        let board = Board::filled(squares, Square::Vines);
        assert_eq!(Pixmap::decode_png(&png(&board).unwrap()).unwrap().width(), png_side);
        assert_eq!(thumbnail(&board, 100).side, thumbnail_side);
    }
}
