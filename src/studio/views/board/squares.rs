//! Paints squares, alone or as a grid.

use egui::emath::GuiRounding;
use egui::epaint::RectShape;
use egui::{Color32, Mesh, Painter, Rect, Vec2, vec2};

use super::atlas::Atlas;
use super::camera::Mapping;
use crate::art::tile_map::{self, PlacedSprite, TileMap};
use crate::art::{self, Rgb};
use crate::game::Position;
use crate::language::Square;

/// The number of sprites reserved for each square: enough for most boards, so that their mesh is
/// allocated once.
const SPRITES_PER_SQUARE: usize = 4;

fn opaque([red, green, blue]: Rgb) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

/// The one colour that stands for a square.
pub fn square_color(square: Square) -> Color32 {
    opaque(art::color(square))
}

/// The largest square of whole pixels in the middle of `rect`.
fn snap(painter: &Painter, rect: Rect) -> Rect {
    let pixels_per_point = painter.pixels_per_point();
    let size = Vec2::splat(rect.size().min_elem()).round_to_pixels(pixels_per_point);
    Rect::from_min_size((rect.center() - size / 2.0).round_to_pixels(pixels_per_point), size)
}

/// Paints a square on its patch of sand, as for a palette or a cell of memory.
pub fn paint_square(painter: &Painter, rect: Rect, square: Square) {
    let rect = snap(painter, rect);
    let atlas = Atlas::get(painter.ctx(), rect.width());
    let patch = RectShape::filled(rect, rect.width() / 8.0, Color32::WHITE);
    painter.add(patch.with_texture(atlas.mesh().texture_id, atlas.swatch(square)));
}

/// Paints what stands on a square without its ground, as for the bag. Dirt paints nothing.
pub fn paint_figure(painter: &Painter, rect: Rect, square: Square, opacity: f32) {
    let Some(sprite) = tile_map::figure(square) else { return };
    let rect = snap(painter, rect);
    let atlas = Atlas::get(painter.ctx(), rect.width());
    let mut mesh = atlas.mesh();
    mesh.add_rect_with_uv(rect, atlas.sprite(sprite), Color32::WHITE.gamma_multiply(opacity));
    painter.add(mesh);
}

/// Paints a small static board, fitted in `rect`. Its cost grows with the visible squares.
pub fn paint_grid(
    painter: &Painter,
    rect: Rect,
    side: u32,
    square_at: impl Fn(Position) -> Square,
) -> Mapping {
    let mapping = Mapping::fitted(rect, side, painter.pixels_per_point())
        .with_viewport(rect.intersect(painter.clip_rect()));
    let painter = painter.with_clip_rect(mapping.board_rect());
    let tiles = visible_tiles(&mapping, square_at);
    let atlas = Atlas::get(painter.ctx(), mapping.scale());
    paint_ground(&painter, &mapping, &atlas, &tiles);
    let mut mesh = atlas.mesh();
    tiles.draw_figures(|placed| add_sprite(&mut mesh, &mapping, &atlas, placed));
    painter.add(mesh);
    mapping
}

pub(super) fn visible_tiles(mapping: &Mapping, square_at: impl Fn(Position) -> Square) -> TileMap {
    let (columns, rows) = mapping.visible();
    TileMap::within_board(mapping.side(), columns, rows, |x, y| square_at(Position::new(x, y)))
}

pub(super) fn paint_ground(painter: &Painter, mapping: &Mapping, atlas: &Atlas, tiles: &TileMap) {
    let painter = painter.with_clip_rect(mapping.board_rect());
    painter.rect_filled(painter.clip_rect(), 0, opaque(art::SAND));
    let mut mesh = atlas.mesh();
    let (columns, rows) = mapping.visible();
    let sprites = SPRITES_PER_SQUARE * columns.len() * rows.len();
    mesh.reserve_vertices(4 * sprites);
    mesh.reserve_triangles(2 * sprites);
    tiles.draw_ground(|placed| add_sprite(&mut mesh, mapping, atlas, placed));
    painter.add(mesh);
}

pub(super) fn add_sprite(mesh: &mut Mesh, mapping: &Mapping, atlas: &Atlas, placed: PlacedSprite) {
    let shift = if placed.is_on_corner { mapping.half_square() } else { 0.0 };
    let rect = mapping.rect(Position::new(placed.x, placed.y)).translate(vec2(-shift, shift));
    mesh.add_rect_with_uv(rect, atlas.sprite(placed.sprite), Color32::WHITE);
}
