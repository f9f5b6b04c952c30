//! Where the plane lies on the screen. Coordinates can be far beyond what a point of the screen holds.

use egui::{Pos2, Rect, Vec2, vec2};

use crate::companions::CanvasKind;
use crate::studio::theme::space;

/// Around what is fitted: room for the rulers, the buttons and the turtle.
const MARGIN: f32 = space::XL + space::M;
/// The most points that a unit takes, when fitted and when zoomed in.
const MAX_FITTED_SCALE: f64 = 48.0;
const MAX_SCALE: f64 = 400.0;
/// How far one can zoom out from the fitted view.
const MIN_ZOOM: f64 = 0.1;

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

    /// The part of a line that is in sight, or nearly.
    pub fn clipped(&self, from: [f64; 2], to: [f64; 2]) -> Option<[Pos2; 2]> {
        let sight = self.rect.expand(space::S);
        let (low, high) = (self.point_at(sight.left_bottom()), self.point_at(sight.right_top()));
        let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
        for axis in 0..2 {
            let length = to[axis] - from[axis];
            if length == 0.0 && !(low[axis]..=high[axis]).contains(&from[axis]) {
                return None;
            } else if length != 0.0 {
                let [one, other] = [low, high].map(|edge| (edge[axis] - from[axis]) / length);
                (enters, leaves) = (enters.max(one.min(other)), leaves.min(one.max(other)));
            }
        }
        let along = |share: f64| {
            self.position([0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * share))
        };
        (enters <= leaves).then(|| [along(enters), along(leaves)])
    }
}

/// Shows the whole run, until the user zooms or pans.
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

    /// Keeps what is under `anchor` where it is.
    pub fn zoom(&mut self, fitted: Mapping, factor: f32, anchor: Pos2) {
        let before = self.mapping(fitted);
        let scale = (before.scale * f64::from(factor)).clamp(fitted.scale * MIN_ZOOM, MAX_SCALE);
        self.moved = Some(Mapping { focus: before.point_at(anchor), scale, ..before });
        self.pan(fitted, anchor - before.rect.center());
    }
}
