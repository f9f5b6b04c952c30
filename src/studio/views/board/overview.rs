//! The board from far away: one texture with a pixel for each square.

use egui::epaint::Vertex;
use egui::{
    Color32, ColorImage, Context, Mesh, Painter, Rect, Stroke, TextureFilter, TextureHandle,
    TextureOptions, Vec2, pos2,
};

use super::camera::Mapping;
use super::squares::{paint_figure, square_color};
use crate::game::{Board, Position};
use crate::language::Square;
use crate::studio::ui::theme::space;

const OPTIONS: TextureOptions = TextureOptions {
    magnification: TextureFilter::Nearest,
    mipmap_mode: Some(TextureFilter::Linear),
    ..TextureOptions::LINEAR
};

/// The squares that get a pin, as they would be invisible at this scale.
const LANDMARKS: [Square; 3] = [Square::Graal, Square::Ennemi, Square::Player];
const MAX_PINS: usize = 16;

/// The zoomed-out board's texture. Its rows are the board's columns, as the board stores them, so a
/// change is a few whole rows.
pub(super) struct Overview {
    texture: TextureHandle,
    /// A copy of what the texture shows. Sharing the board's squares would make the game copy them at each turn.
    squares: Vec<Square>,
    landmarks: Vec<Position>,
}

impl Overview {
    pub fn paint(slot: &mut Option<Self>, painter: &Painter, mapping: &Mapping, board: &Board) {
        let overview = match slot {
            Some(overview) if overview.squares.len() == board.squares().len() => {
                overview.update(board);
                overview
            }
            _ => slot.insert(Self::new(painter.ctx(), board)),
        };
        let rect = mapping.board_rect();
        let corners = [
            (rect.left_bottom(), pos2(0.0, 0.0)),
            (rect.left_top(), pos2(1.0, 0.0)),
            (rect.right_top(), pos2(1.0, 1.0)),
            (rect.right_bottom(), pos2(0.0, 1.0)),
        ];
        let mut mesh = Mesh::with_texture(overview.texture.id());
        mesh.vertices.extend(corners.map(|(pos, uv)| Vertex { pos, uv, color: Color32::WHITE }));
        mesh.indices.extend([0, 1, 2, 0, 2, 3]);
        painter.add(mesh);
    }

    pub fn paint_pins(&self, painter: &Painter, mapping: &Mapping, board: &Board) {
        for wanted in LANDMARKS {
            for &at in self.landmarks.iter().filter(|&&at| board.get(at) == wanted).take(MAX_PINS) {
                let center = mapping.center(at);
                painter.circle(
                    center,
                    space::M,
                    Color32::WHITE,
                    Stroke::new(2.0, square_color(wanted)),
                );
                paint_figure(
                    painter,
                    Rect::from_center_size(center, Vec2::splat(space::L)),
                    wanted,
                    1.0,
                );
            }
        }
    }

    fn new(ctx: &Context, board: &Board) -> Self {
        let texture = ctx.load_texture("overview", image(board, board.squares()), OPTIONS);
        Self {
            texture,
            squares: board.squares().to_vec(),
            landmarks: landmarks(board, 0, board.squares()).collect(),
        }
    }

    fn update(&mut self, board: &Board) {
        let side = board.side().max(1) as usize;
        let columns = || self.squares.chunks(side).zip(board.squares().chunks(side));
        // Without an early exit, the comparison runs on whole vectors of squares.
        let differs = |(old, new): (&[Square], &[Square])| {
            old.iter().zip(new).fold(false, |any, (a, b)| any | (a != b))
        };
        let Some(first) = columns().position(differs) else { return };
        let last = columns().rposition(differs).unwrap_or(first);
        let range = first * side..(last + 1) * side;
        let changed = &board.squares()[range.clone()];
        self.squares[range.clone()].copy_from_slice(changed);
        self.texture.set_partial([0, first], image(board, changed), OPTIONS);
        self.landmarks.retain(|at| !(first..=last).contains(&(at.x as usize)));
        self.landmarks.extend(landmarks(board, range.start, changed));
    }
}

fn image(board: &Board, columns: &[Square]) -> ColorImage {
    let side = board.side().max(1) as usize;
    let colors = Square::ALL.map(square_color);
    ColorImage::new(
        [side, columns.len() / side],
        columns.iter().map(|&square| colors[square as usize]).collect(),
    )
}

fn landmarks<'a>(
    board: &'a Board,
    start: usize,
    squares: &'a [Square],
) -> impl Iterator<Item = Position> + 'a {
    let found = squares
        .iter()
        .enumerate()
        .filter(|(_, square)| matches!(square, Square::Graal | Square::Ennemi | Square::Player));
    found.map(move |(index, _)| board.position(start + index))
}
