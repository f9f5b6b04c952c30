//! The welcome screen's pictures, made of the board's own squares.

use egui::{Color32, Mesh, Painter, Rect, Stroke, StrokeKind, Ui, Vec2, vec2};

use crate::game::Position;
use crate::language::Square;
use crate::studio::ui::theme::{self, Icon, font};
use crate::studio::views::board::paint_grid;

const COLUMNS: usize = 7;
const ROWS: usize = 5;
/// The size of a picture, in squares.
pub const PICTURE_SIZE: Vec2 = vec2(COLUMNS as f32, ROWS as f32);
pub const DEEP_SEA: Color32 = Color32::from_rgb(0x08, 0x24, 0x4a);
const INK: Color32 = Color32::from_rgb(0x4a, 0x3b, 0xd0);

/// A small board. Its places are a column and a row, from the top left.
pub struct Picture {
    /// A letter for each square, as [`square_of`] reads it.
    rows: [&'static str; ROWS],
    /// The squares that are dotted as the robot's way.
    trail: &'static [[u8; 2]],
    /// The square that a brush is painting.
    brush: Option<[u8; 2]>,
}

pub const LESSON: Picture = Picture {
    rows: ["~~~~~~~", "~v..v.~", ".R...G.", "~..#..~", "~~~~~~~"],
    trail: &[[2, 2], [3, 2], [4, 2]],
    brush: None,
};

pub const ROBOT: Picture = Picture {
    rows: ["vv.Z##G", "v.s....", ".##.#ff", "R....Z.", "~~.a.~~"],
    trail: &[[1, 3], [2, 3], [3, 3], [3, 2], [3, 1], [4, 1], [5, 1], [6, 1]],
    brush: None,
};

pub const WORLD: Picture = Picture {
    rows: ["##.vv.~", "#E..v.~", "..~~...", ".~~~~..", "m.~..b#"],
    trail: &[],
    brush: Some([4, 3]),
};

/// The shore in the window's bottom corners, from the corner outward.
const SHORES: [[&str; 4]; 2] =
    [["vv.#..Z..", "v..s..", "#..", ".."], ["##.ff...v", "#E...a.", "v...", "v."]];

fn square_of(letter: u8) -> Square {
    match letter {
        b'.' => Square::Dirt,
        b'#' => Square::Rock,
        b'v' => Square::Vines,
        b'f' => Square::Fire,
        b'R' => Square::Player,
        b'E' => Square::Ennemi,
        b'Z' => Square::Zombie,
        b'G' => Square::Graal,
        b'a' => Square::Ammo,
        b'b' => Square::Boots,
        b'm' => Square::Map,
        b's' => Square::Soda,
        _ => Square::Water,
    }
}

fn square_in(rows: &[&str], column: i32, row: i32) -> Option<Square> {
    let row = rows.get(usize::try_from(row).ok()?)?;
    row.as_bytes().get(usize::try_from(column).ok()?).copied().map(square_of)
}

/// Fills the window with a sea between two shores. It darkens toward the top, where white text goes.
pub fn paint_sea(ui: &Ui, window: Rect, square: f32) {
    let painter = ui.painter().with_clip_rect(window);
    let columns = (window.width() / square).ceil() as i32;
    let side = (window.size().max_elem() / square).ceil();
    let size = Vec2::splat(side * square);
    let board = Rect::from_min_size(window.left_bottom() - vec2(0.0, size.y), size);
    paint_grid(&painter, board, side as u32, |Position { x, y }| {
        let shore = square_in(&SHORES[0], x, y).or(square_in(&SHORES[1], columns - 1 - x, y));
        shore.unwrap_or(Square::Water)
    });

    let [top, bottom] = if theme::palette(ui).dark { [1.0, 0.55] } else { [0.92, 0.0] };
    let mut shade = Mesh::default();
    shade.colored_vertex(window.left_top(), DEEP_SEA.gamma_multiply(top));
    shade.colored_vertex(window.right_top(), DEEP_SEA.gamma_multiply(top));
    shade.colored_vertex(window.left_bottom(), DEEP_SEA.gamma_multiply(bottom));
    shade.colored_vertex(window.right_bottom(), DEEP_SEA.gamma_multiply(bottom));
    shade.add_triangle(0, 1, 2);
    shade.add_triangle(1, 2, 3);
    painter.add(shade);
}

pub fn paint_picture(painter: &Painter, rect: Rect, picture: &Picture) {
    let painter = painter.with_clip_rect(rect);
    let board = Rect::from_min_size(rect.min, Vec2::splat(rect.width()));
    let top = COLUMNS as i32 - 1;
    let mapping = paint_grid(&painter, board, COLUMNS as u32, |Position { x, y }| {
        square_in(&picture.rows, x, (top - y).min(ROWS as i32 - 1)).unwrap_or(Square::Water)
    });
    let square = mapping.scale();
    let place =
        |[column, row]: [u8; 2]| mapping.rect(Position::new(column.into(), top - i32::from(row)));
    for step in picture.trail {
        painter.circle(
            place(*step).center(),
            square / 7.0,
            INK,
            Stroke::new(square / 20.0, Color32::WHITE),
        );
    }
    if let Some(painted) = picture.brush.map(place) {
        painter.rect_stroke(
            painted,
            square / 8.0,
            Stroke::new(square / 14.0, INK),
            StrokeKind::Middle,
        );
        let center = painted.right_top() + vec2(0.2, -0.2) * square;
        painter.circle(center, 0.62 * square, INK, Stroke::new(square / 16.0, Color32::WHITE));
        let font = font::icons((0.75 * square).round());
        painter.text(
            center,
            egui::Align2::CENTER_CENTER,
            Icon::Brush.unicode(),
            font,
            Color32::WHITE,
        );
    }
}
