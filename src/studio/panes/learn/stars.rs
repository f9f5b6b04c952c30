//! Stars, earned or still to earn.

use std::f32::consts::TAU;

use egui::{Mesh, Painter, Pos2, Shape, Stroke, Vec2, vec2};

use crate::studio::ui::theme::Palette;

/// The room that a star of a row takes.
pub(super) const PITCH: f32 = 19.0;
pub(super) const RADIUS: f32 = 8.5;

pub(super) fn paint(painter: &Painter, palette: &Palette, center: Pos2, radius: f32, earned: bool) {
    let corner = |index: u32| {
        let reach = if index.is_multiple_of(2) { radius } else { 0.5 * radius };
        center + Vec2::angled(TAU * (index as f32 / 10.0 - 0.25)) * reach
    };
    let (fill, edge) = if earned {
        (palette.gold, palette.gold_edge)
    } else {
        (palette.hover, palette.border_strong)
    };
    // A star is not convex, so it is filled as a fan around its centre.
    let mut mesh = Mesh::default();
    for index in 0..10 {
        mesh.colored_vertex(corner(index), fill);
        mesh.add_triangle(index, (index + 1) % 10, 10);
    }
    mesh.colored_vertex(center, fill);
    painter.add(mesh);
    painter.add(Shape::closed_line((0..10).map(corner).collect(), Stroke::new(1.0, edge)));
}

/// Paints a row of `count` stars from `left`, of which the first `earned` are filled.
pub(super) fn paint_row(
    painter: &Painter,
    palette: &Palette,
    left: Pos2,
    earned: usize,
    count: usize,
) {
    for index in 0..count {
        paint(
            painter,
            palette,
            left + vec2(PITCH * (index as f32 + 0.5), 0.0),
            RADIUS,
            index < earned,
        );
    }
}
