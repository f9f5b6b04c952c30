//! The canvas's background: squared paper or a grid, and the rulers along its edges.

use egui::{Align2, Painter, Rect, Stroke, pos2, vec2};

use super::camera::Mapping;
use crate::companions::CanvasKind;
use crate::studio::ui::theme::{Palette, font, space};

/// The smallest scale at which a grid's squares are drawn one by one.
const LEAST_SQUARE: f64 = 7.0;
/// The least room between two numbers of a ruler, and what each digit adds.
const LEAST_PITCH: f64 = 22.0;
const DIGIT_PITCH: f64 = 9.0;
/// The most lines along one axis. Far from the origin, neighbouring numbers are the same `f64`.
const MAX_LINES: usize = 1_000;

pub fn has_squares(ground: CanvasKind, mapping: &Mapping) -> bool {
    ground == CanvasKind::Grid && mapping.scale >= LEAST_SQUARE
}

/// The multiples of `unit` that are in sight along an axis, and one more on each side.
fn multiples(mapping: &Mapping, axis: usize, unit: f64) -> impl Iterator<Item = f64> {
    let [low, high] = [mapping.rect.left_bottom(), mapping.rect.right_top()]
        .map(|corner| mapping.point_at(corner)[axis] / unit);
    let count = ((high.ceil() - low.floor()) as usize).min(MAX_LINES);
    (0..=count).map(move |index| (low.floor() + index as f64) * unit + 0.0)
}

/// The interval between a ruler's numbers: 1, 2 or 5 times a power of ten, large enough for them to
/// fit.
fn ruler_unit(mapping: &Mapping) -> f64 {
    let corners = [mapping.rect.min, mapping.rect.max].map(|corner| mapping.point_at(corner));
    let digits = corners.iter().map(|[x, _]| number(x.round()).chars().count()).max().unwrap_or(1);
    let least = ((LEAST_PITCH + DIGIT_PITCH * digits as f64) / mapping.scale).max(1.0);
    let power = 10.0_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .map(|factor| factor * power)
        .into_iter()
        .find(|unit| *unit >= least)
        .unwrap_or(10.0 * power)
}

fn number(value: f64) -> String {
    if value.abs() < 1e9 { value.to_string() } else { format!("{value:.2e}") }
}

pub fn paint(painter: &Painter, ground: CanvasKind, mapping: &Mapping, palette: &Palette) {
    let rect = mapping.rect;
    let line = |axis: usize, value: f64, color| {
        let at = mapping.position([value; 2]);
        if axis == 0 && rect.x_range().contains(at.x) {
            painter.vline(at.x, rect.y_range(), Stroke::new(1.0, color));
        } else if axis == 1 && rect.y_range().contains(at.y) {
            painter.hline(rect.x_range(), at.y, Stroke::new(1.0, color));
        }
    };
    let faint = palette.border.gamma_multiply(0.6);
    if has_squares(ground, mapping) {
        // The row and the column of zero stand in for the axes.
        let zero = Rect::from_two_pos(mapping.position([-0.5; 2]), mapping.position([0.5; 2]));
        for band in [
            Rect::from_x_y_ranges(zero.x_range(), rect.y_range()),
            Rect::from_x_y_ranges(rect.x_range(), zero.y_range()),
        ] {
            if band.intersects(rect) {
                painter.rect_filled(band, 0, palette.raised);
            }
        }
        for axis in 0..2 {
            for value in multiples(mapping, axis, 1.0) {
                line(axis, value + 0.5, faint);
            }
        }
    } else {
        let unit = ruler_unit(mapping);
        for axis in 0..2 {
            for value in multiples(mapping, axis, unit) {
                line(axis, value, faint);
            }
        }
        for axis in 0..2 {
            line(axis, 0.0, palette.border_strong.gamma_multiply(0.6));
        }
    }
}

pub fn paint_rulers(painter: &Painter, mapping: &Mapping, palette: &Palette) {
    let rect = mapping.rect;
    let unit = ruler_unit(mapping);
    let clear = rect.shrink2(vec2(space::XS, 0.0));
    let label = |anchor: Align2, at, value: f64, room: Rect| {
        let galley = painter.layout_no_wrap(number(value), font::body(), palette.text_weak);
        let place = anchor.anchor_size(at, galley.size());
        if room.contains_rect(place) {
            painter.rect_filled(
                place.expand2(vec2(2.0, 0.0)),
                space::XS,
                palette.panel.gamma_multiply(0.85),
            );
            painter.galley(place.min, galley, palette.text_weak);
        }
    };
    for x in multiples(mapping, 0, unit) {
        label(
            Align2::CENTER_BOTTOM,
            pos2(mapping.position([x; 2]).x, rect.bottom() - space::XS),
            x,
            clear,
        );
    }
    let above_ruler = clear.with_max_y(rect.bottom() - space::L);
    for y in multiples(mapping, 1, unit) {
        label(
            Align2::LEFT_CENTER,
            pos2(rect.left() + space::S, mapping.position([y; 2]).y),
            y,
            above_ruler,
        );
    }
}
