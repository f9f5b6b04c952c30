//! The trail, and the turtle or the walker at its end.

use egui::emath::Rot2;
use egui::{Color32, Painter, Pos2, Shape, Stroke, Vec2, vec2};

use super::camera::Mapping;
use super::ground::has_squares;
use crate::companions::recording::{self, Trail};
use crate::companions::{CanvasKind, Pose};
use crate::studio::ui::theme::{Palette, Tone, space};

const PEN_WIDTH: f32 = 2.5;
/// The most strokes for which joints are rounded and pen-up moves are dashed.
const MAX_DETAILED: usize = 2_000;
const TURTLE_RADIUS: f32 = 11.0;
const WALKER_RADII: std::ops::RangeInclusive<f32> = 11.0..=18.0;

/// Paints the trail. The strokes after `moment` are faint.
pub fn paint_trail(
    painter: &Painter,
    ground: CanvasKind,
    trail: &Trail,
    moment: u64,
    pose: Pose,
    mapping: &Mapping,
    palette: &Palette,
) {
    let width = match has_squares(ground, mapping) {
        true => (mapping.scale as f32 / 6.0).clamp(PEN_WIDTH, space::S),
        false => PEN_WIDTH,
    };
    let is_detailed = trail.segments.len() <= MAX_DETAILED;
    let paint = |stroke: &recording::Segment, color: Color32| {
        let Some(ends) = mapping.clipped(stroke.from, stroke.to) else { return };
        if stroke.is_pen_down {
            painter.line_segment(ends, Stroke::new(width, color));
            painter.extend(
                ends.iter()
                    .filter(|_| is_detailed)
                    .map(|end| Shape::circle_filled(*end, width / 2.0, color)),
            );
        } else if is_detailed && color == palette.accent {
            painter.extend(Shape::dashed_line(
                &ends,
                Stroke::new(1.0, palette.text_weak),
                3.0,
                space::XS,
            ));
        }
    };
    let (past, _) =
        trail.segments.split_at(trail.segments.partition_point(|stroke| stroke.moment < moment));
    let faint = palette.panel.lerp_to_gamma(palette.accent, 0.25);
    for stroke in &trail.segments[past.len().saturating_sub(1)..] {
        paint(stroke, faint);
    }
    for stroke in past {
        // The last one grows as the turtle glides along it.
        let to = if stroke.moment + 1 == moment { [pose.x, pose.y] } else { stroke.to };
        paint(&recording::Segment { to, ..*stroke }, palette.accent);
    }
    let start = trail.start.map(|start| mapping.position(start));
    if let Some(start) = start.filter(|start| mapping.rect.contains(*start)) {
        painter.circle(start, width + 1.5, palette.panel, Stroke::new(2.0, palette.accent));
    }
}

/// Paints the turtle or the walker at its pose.
pub fn paint_mover(
    painter: &Painter,
    ground: CanvasKind,
    pose: Pose,
    mapping: &Mapping,
    palette: &Palette,
) {
    let center = mapping.position([pose.x, pose.y]);
    if !mapping.rect.expand(space::L).contains(center) {
        return;
    }
    let rotation = Rot2::from_angle(-f32::from(pose.heading).to_radians());
    match ground {
        CanvasKind::Paper => {
            turtle(painter, |at| center + rotation * at * TURTLE_RADIUS, pose.is_pen_down, palette)
        }
        CanvasKind::Grid => {
            let radius =
                (mapping.scale as f32 * 0.42).clamp(*WALKER_RADII.start(), *WALKER_RADII.end());
            painter.circle(center, radius, palette.accent_fill, Stroke::new(2.0, palette.panel));
            let at = |x, y| center + rotation * vec2(x, y) * radius;
            let arrow_stroke = Stroke::new(2.0, palette.on_accent);
            painter.line_segment([at(-0.55, 0.0), at(0.5, 0.0)], arrow_stroke);
            painter.line(vec![at(0.05, 0.45), at(0.52, 0.0), at(0.05, -0.45)], arrow_stroke);
        }
    }
}

/// Paints the turtle, hollow if its pen is up. `place` maps to the screen from a turtle that faces
/// east with a shell of radius 1.
fn turtle(painter: &Painter, place: impl Fn(Vec2) -> Pos2, draws: bool, palette: &Palette) {
    let skin = palette.success;
    let edge = Stroke::new(1.0, palette.panel);
    let limbs = [
        (1.35, 0.0, 0.42),
        (0.68, 0.85, 0.3),
        (0.68, -0.85, 0.3),
        (-0.68, 0.82, 0.28),
        (-0.68, -0.82, 0.28),
        (-1.2, 0.0, 0.16),
    ];
    for (x, y, radius) in limbs {
        painter.circle(place(vec2(x, y)), radius * TURTLE_RADIUS, skin, edge);
    }
    let ring = |corners: u8, radii: Vec2| {
        let angle = move |corner| std::f32::consts::TAU * f32::from(corner) / f32::from(corners);
        (0..corners).map(|corner| place(Vec2::angled(angle(corner)) * radii)).collect::<Vec<_>>()
    };
    let (shell, pattern) =
        if draws { (skin, palette.tint(Tone::Success)) } else { (palette.panel, skin) };
    let rim = Stroke::new(1.2, pattern);
    painter.add(Shape::convex_polygon(ring(24, vec2(1.08, 0.9)), shell, rim));
    let inner = ring(6, vec2(0.5, 0.45));
    let outer = ring(6, vec2(1.08, 0.9));
    painter.extend(
        inner.iter().zip(outer).map(|(inner, outer)| Shape::line_segment([*inner, outer], rim)),
    );
    painter.add(Shape::closed_line(inner, rim));
}
