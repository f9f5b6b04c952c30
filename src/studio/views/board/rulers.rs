//! Coordinates: along the board's edges, and for the square under the pointer.

use std::ops::Range;

use egui::{Align2, Color32, Painter, Pos2, Rect, Stroke, StrokeKind, vec2};

use super::camera::Mapping;
use crate::game::Position;
use crate::studio::ui::theme::{Palette, font, size, space};

/// The room that the numbers take under the board.
pub(super) const HEIGHT: f32 = 24.0;
const DIGIT_WIDTH: f32 = 9.0;

/// The room that the numbers take beside the board.
pub(super) fn width(side: u32) -> f32 {
    number_width(side) + space::M
}

fn number_width(side: u32) -> f32 {
    DIGIT_WIDTH * (side.saturating_sub(1).max(1).ilog10() + 1) as f32
}

/// Paints the rulers along the board's south and west edges. They stay in sight when those edges
/// leave it. Returns the room that they leave.
pub(super) fn paint(
    painter: &Painter,
    palette: &Palette,
    mapping: &Mapping,
    hovered: Option<Position>,
) -> Rect {
    let viewport = painter.clip_rect();
    let board = mapping.board_rect().expand(space::XS);
    let side = mapping.side().cast_unsigned();
    let (height, width) = (HEIGHT - space::XS, width(side) - space::XS);
    let corner = Pos2::new(
        board.left().max(viewport.left() + width),
        board.bottom().min(viewport.bottom() - height),
    );
    painter.rect_filled(viewport.with_min_y(corner.y), 0, palette.backdrop);
    painter.rect_filled(viewport.with_max_x(corner.x), 0, palette.backdrop);

    let (columns, rows) = mapping.visible();
    let south = painter.with_clip_rect(viewport.with_min_x(corner.x - space::S));
    let column_place =
        |x| Pos2::new(mapping.center(Position::new(x, 0)).x, corner.y + height / 2.0);
    let room = number_width(side) + space::S;
    paint_numbers(&south, palette, (columns, room), mapping, hovered.map(|at| at.x), column_place);
    let west = painter.with_clip_rect(viewport.with_max_y(corner.y + space::S));
    let row_place = |y| Pos2::new(corner.x - width / 2.0, mapping.center(Position::new(0, y)).y);
    paint_numbers(&west, palette, (rows, space::L), mapping, hovered.map(|at| at.y), row_place);
    viewport.with_min_x(corner.x).with_max_y(corner.y)
}

fn paint_numbers(
    painter: &Painter,
    palette: &Palette,
    (range, room): (Range<i32>, f32),
    mapping: &Mapping,
    highlighted: Option<i32>,
    place: impl Fn(i32) -> Pos2,
) {
    let is_clear = |gap: i32| gap as f32 * mapping.scale() >= room;
    let step = [1, 2, 5, 10, 20, 50, 100, 200, 500]
        .into_iter()
        .find(|&step| is_clear(step))
        .unwrap_or(1000);
    for number in range.filter(|number| {
        number % step == 0
            && highlighted.is_none_or(|highlighted| is_clear((highlighted - number).abs()))
    }) {
        painter.text(place(number), Align2::CENTER_CENTER, number, font::body(), palette.text_weak);
    }
    if let Some(number) = highlighted {
        let label = painter.layout_no_wrap(number.to_string(), font::bold(), palette.on_accent);
        let rect = Rect::from_center_size(place(number), label.size());
        painter.rect_filled(rect.expand2(vec2(space::XS, 0.0)), size::RADIUS, palette.accent_fill);
        painter.galley(rect.min, label, Color32::PLACEHOLDER);
    }
}

/// Names the square under the pointer. The caption lies on the south ruler, so that it covers no
/// square, and at the end that is further from the square's own number.
pub(super) fn paint_caption(
    painter: &Painter,
    palette: &Palette,
    squares: Rect,
    pointed: Rect,
    text: String,
) {
    let label = painter.layout_no_wrap(text, font::body(), palette.text);
    let ruler = painter.clip_rect().with_min_y(squares.bottom()).shrink2(vec2(space::XS, 0.0));
    let corner =
        if pointed.center().x < ruler.center().x { Align2::RIGHT_TOP } else { Align2::LEFT_TOP };
    let rect =
        corner.align_size_within_rect(vec2(label.size().x + space::M, HEIGHT - space::XS), ruler);
    painter.rect(
        rect,
        size::RADIUS,
        palette.panel,
        Stroke::new(1.0, palette.border),
        StrokeKind::Inside,
    );
    painter.galley(rect.center() - label.size() / 2.0, label, palette.text);
}
