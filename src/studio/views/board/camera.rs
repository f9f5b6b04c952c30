//! Where the board lies on the screen.

use std::ops::Range;

use egui::emath::GuiRounding;
use egui::{Pos2, Rect, Vec2, pos2, vec2};

use crate::game::Position;

/// The smallest square, in pixels, that is drawn with its art. From there up, squares are a whole
/// number of pixels wide.
const MIN_DETAILED_PIXELS: f32 = 5.0;
/// The most squares whose art is drawn in a frame, which bounds its cost on any screen.
const MAX_DETAILED_SQUARES: f32 = 10_000.0;
/// The widest that a square gets, in points: when the board is fitted, and when zoomed in.
const MAX_FITTED_SCALE: f32 = 96.0;
const MAX_SCALE: f32 = 160.0;

/// Converts between squares and points of the screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mapping {
    /// The south-west corner of square (0, 0).
    origin: Pos2,
    scale: f32,
    side: i32,
    viewport: Rect,
    pixels_per_point: f32,
}

impl Mapping {
    /// Puts `focus`, in squares from the south-west corner, at the middle of `viewport`.
    pub(super) fn new(
        viewport: Rect,
        side: u32,
        focus: Vec2,
        scale: f32,
        pixels_per_point: f32,
    ) -> Self {
        let pixels = scale * pixels_per_point;
        let scale = if pixels < MIN_DETAILED_PIXELS {
            scale
        } else {
            (pixels + 1e-3).floor() / pixels_per_point
        };
        let origin =
            (viewport.center() - vec2(focus.x, -focus.y) * scale).round_to_pixels(pixels_per_point);
        Self { origin, scale, side: side.cast_signed(), viewport, pixels_per_point }
    }

    /// The whole board, as large as it fits in `rect`.
    pub(super) fn fitted(rect: Rect, side: u32, pixels_per_point: f32) -> Self {
        let scale = rect.size().min_elem().max(1.0) / side.max(1) as f32;
        Self::new(rect, side, Vec2::splat(side as f32 / 2.0), scale, pixels_per_point)
    }

    pub(super) fn with_viewport(self, viewport: Rect) -> Self {
        Self { viewport, ..self }
    }

    /// The width of a square, in points.
    pub fn scale(&self) -> f32 {
        self.scale
    }

    /// Whether squares are large enough, and few enough, to show their art.
    pub fn is_detailed(&self) -> bool {
        let in_sight = (self.viewport.area() / self.scale.powi(2)).min((self.side as f32).powi(2));
        self.scale * self.pixels_per_point >= MIN_DETAILED_PIXELS - 1e-3
            && in_sight <= MAX_DETAILED_SQUARES
    }

    pub fn rect(&self, at: Position) -> Rect {
        let south_west = self.origin + vec2(at.x as f32, -at.y as f32) * self.scale;
        Rect::from_min_size(south_west - vec2(0.0, self.scale), Vec2::splat(self.scale))
    }

    pub fn center(&self, at: Position) -> Pos2 {
        self.rect(at).center()
    }

    /// The rectangle that holds both squares.
    pub fn span(&self, first: Position, second: Position) -> Rect {
        self.rect(first).union(self.rect(second))
    }

    pub fn board_rect(&self) -> Rect {
        self.span(Position::new(0, 0), Position::new(self.side - 1, self.side - 1))
    }

    /// The square under a point, even off the board.
    pub fn position(&self, point: Pos2) -> Position {
        let squares = self.squares(point).floor().clamp(Vec2::splat(-1e6), Vec2::splat(1e6));
        Position::new(squares.x as i32, squares.y as i32)
    }

    /// The board's square under a point.
    pub fn square_at(&self, point: Pos2) -> Option<Position> {
        let at = self.position(point);
        ((0..self.side).contains(&at.x) && (0..self.side).contains(&at.y)).then_some(at)
    }

    /// The columns and the rows of the board that can be seen.
    pub fn visible(&self) -> (Range<i32>, Range<i32>) {
        let low = self.position(self.viewport.left_bottom());
        let high = self.position(self.viewport.right_top());
        let range = |low: i32, high: i32| low.clamp(0, self.side)..(high + 1).clamp(0, self.side);
        (range(low.x, high.x), range(low.y, high.y))
    }

    pub(super) fn side(&self) -> i32 {
        self.side
    }

    /// Half a square, in whole pixels.
    pub(super) fn half_square(&self) -> f32 {
        ((self.scale * self.pixels_per_point).round() / 2.0).floor() / self.pixels_per_point
    }

    fn squares(&self, point: Pos2) -> Vec2 {
        vec2(point.x - self.origin.x, self.origin.y - point.y) / self.scale
    }
}

/// The zoom and pan of a board. It fits the board to its frame until the user zooms or pans.
#[derive(Clone, Copy, Debug)]
pub(super) struct Camera {
    moved: Option<Pose>,
    frame: Rect,
    side: u32,
    pixels_per_point: f32,
}

/// A camera's centre, in squares, and its scale, in points for each square.
#[derive(Clone, Copy, Debug)]
struct Pose {
    focus: Vec2,
    scale: f32,
}

impl Default for Camera {
    fn default() -> Self {
        Self { moved: None, frame: Rect::ZERO, side: 1, pixels_per_point: 1.0 }
    }
}

impl Camera {
    /// Sets the screen rectangle and the board's side; call it on every frame. A board of another
    /// size is fitted again.
    pub fn set_frame(&mut self, frame: Rect, side: u32, pixels_per_point: f32) {
        let side = side.max(1);
        *self =
            Self { moved: self.moved.filter(|_| side == self.side), frame, side, pixels_per_point };
    }

    pub fn fit(&mut self) {
        self.moved = None;
    }

    pub fn is_fitted(&self) -> bool {
        self.moved.is_none()
    }

    pub fn mapping(&self) -> Mapping {
        let Pose { focus, scale } = self.pose();
        Mapping::new(self.frame, self.side, focus, scale, self.pixels_per_point)
    }

    fn fitted_scale(&self) -> f32 {
        (self.frame.size().min_elem().max(1.0) / self.side as f32).min(MAX_FITTED_SCALE)
    }

    fn pose(&self) -> Pose {
        self.moved.unwrap_or(Pose {
            focus: Vec2::splat(self.side as f32 / 2.0),
            scale: self.fitted_scale(),
        })
    }

    /// Zooms by `factor`, keeping the square under `anchor` where it is. Zooming all the way out
    /// fits the board.
    pub fn zoom(&mut self, factor: f32, anchor: Option<Pos2>) {
        let pose = self.pose();
        let scale = (pose.scale * factor).min(MAX_SCALE);
        if scale <= self.fitted_scale() {
            return self.fit();
        }
        let before = self.mapping().scale;
        self.moved = Some(Pose { scale, ..pose });
        let offset = anchor.map_or(Vec2::ZERO, |anchor| anchor - self.frame.center());
        self.pan(offset * (1.0 - self.mapping().scale / before));
    }

    /// Slides the board, but never out of sight.
    pub fn pan(&mut self, points: Vec2) {
        let pose = self.pose();
        let focus = pose.focus - vec2(points.x, -points.y) / self.mapping().scale;
        self.moved =
            Some(Pose { focus: focus.clamp(Vec2::ZERO, Vec2::splat(self.side as f32)), ..pose });
    }

    /// Pans as little as it takes to have `point` well inside the frame.
    pub fn pan_into_view(&mut self, point: Pos2) {
        if !self.is_fitted() {
            let inner = self.frame.scale_from_center(0.6);
            let wanted = pos2(
                point.x.min(inner.right()).max(inner.left()),
                point.y.min(inner.bottom()).max(inner.top()),
            );
            self.pan(wanted - point);
        }
    }
}
