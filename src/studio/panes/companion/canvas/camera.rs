//! The mapping from the plane to the screen, with pan and zoom. Plane coordinates can be far beyond
//! what a screen point's `f32` holds.

use egui::{Pos2, Rect, Vec2, vec2};

use crate::companions::CanvasKind;
use crate::studio::ui::theme::space;

/// The margin around a fitted drawing, for the rulers, the buttons and the turtle.
const MARGIN: f32 = space::XL + space::M;
/// The largest scale of a fitted view, in points per unit. `MAX_SCALE` is the largest when zoomed
/// in.
const MAX_FITTED_SCALE: f64 = 48.0;
const MAX_SCALE: f64 = 400.0;
/// The smallest scale, as a fraction of the fitted scale.
const MIN_ZOOM: f64 = 0.1;

/// A transform between plane coordinates and screen points.
#[derive(Clone, Copy)]
pub struct Mapping {
    pub rect: Rect,
    /// The point of the plane at the middle of `rect`.
    focus: [f64; 2],
    /// Points of the screen for each unit.
    pub scale: f64,
}

impl Mapping {
    pub fn fitted(rect: Rect, [low, high]: [[f64; 2]; 2], ground: CanvasKind) -> Self {
        let room = (rect.size() - Vec2::splat(2.0 * MARGIN)).max(Vec2::splat(1.0));
        let least = if ground == CanvasKind::Paper { 10.0 } else { 1.0 };
        let scale = |axis: usize| f64::from(room[axis]) / (high[axis] - low[axis]).max(least);
        let focus = [0, 1].map(|axis| low[axis].midpoint(high[axis]));
        Self { rect, focus, scale: scale(0).min(scale(1)).min(MAX_FITTED_SCALE) }
    }

    pub fn position(&self, point: [f64; 2]) -> Pos2 {
        let offset = |axis: usize| ((point[axis] - self.focus[axis]) * self.scale) as f32;
        self.rect.center() + vec2(offset(0), -offset(1))
    }

    pub fn point_at(&self, position: Pos2) -> [f64; 2] {
        let offset = position - self.rect.center();
        [
            self.focus[0] + f64::from(offset.x) / self.scale,
            self.focus[1] - f64::from(offset.y) / self.scale,
        ]
    }

    /// Clips a line to the view plus a small margin. Returns None if it lies outside.
    pub fn clipped(&self, from: [f64; 2], to: [f64; 2]) -> Option<[Pos2; 2]> {
        let sight = self.rect.expand(space::S);
        let low = self.point_at(sight.left_bottom());
        let high = self.point_at(sight.right_top());
        let mut enters = 0.0_f64;
        let mut leaves = 1.0_f64;
        for axis in 0..2 {
            let length = to[axis] - from[axis];
            if length == 0.0 && !(low[axis]..=high[axis]).contains(&from[axis]) {
                return None;
            } else if length != 0.0 {
                let [one, other] = [low, high].map(|edge| (edge[axis] - from[axis]) / length);
                enters = enters.max(one.min(other));
                leaves = leaves.min(one.max(other));
            }
        }
        let along = |share: f64| {
            self.position([0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * share))
        };
        (enters <= leaves).then(|| [along(enters), along(leaves)])
    }
}

/// The user's pan and zoom. Until they move it, it shows the whole run.
#[derive(Default)]
pub struct Camera {
    moved: Option<Mapping>,
}

impl Camera {
    pub fn mapping(&self, fitted: Mapping) -> Mapping {
        Mapping { rect: fitted.rect, ..self.moved.unwrap_or(fitted) }
    }

    pub fn pan(&mut self, fitted: Mapping, points: Vec2) {
        let mapping = self.mapping(fitted);
        self.moved =
            Some(Mapping { focus: mapping.point_at(mapping.rect.center() - points), ..mapping });
    }

    /// Zooms by `factor`, keeping what is under `anchor` in place.
    pub fn zoom(&mut self, fitted: Mapping, factor: f32, anchor: Pos2) {
        let before = self.mapping(fitted);
        let scale = (before.scale * f64::from(factor)).clamp(fitted.scale * MIN_ZOOM, MAX_SCALE);
        self.moved = Some(Mapping { focus: before.point_at(anchor), scale, ..before });
        self.pan(fitted, anchor - before.rect.center());
    }
}
