//! A turtle's drawing, or a walker's path on its grid.

mod camera;
mod ground;
mod marks;

use egui::{Align2, Frame, Rect, Response, Role, Sense, Ui, UiBuilder, WidgetInfo, vec2};

use crate::companions::{CanvasKind, Pose};
use crate::i18n::{Language, tr};
use crate::studio::model::documents::DocumentId;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::playback::companion::RunView;
use crate::studio::ui::theme;
use crate::studio::ui::theme::{Icon, font, size, space};
use crate::studio::ui::widgets::Button;
use camera::{Camera, Mapping};

const ZOOM_STEP: f32 = 1.5;
/// Points of scrolling that multiply the zoom by e.
const SCROLL_PER_ZOOM: f32 = 200.0;
/// The longest that the animation of one step lasts.
const MAX_ANIMATION_SECONDS: f32 = 0.25;

/// The view of a run's trail, which can be panned and zoomed.
#[derive(Default)]
pub struct Canvas {
    document: Option<DocumentId>,
    camera: Camera,
    animation: PoseAnimation,
}

/// The animation from one step's pose to the next.
#[derive(Default)]
struct PoseAnimation {
    moment: u64,
    from: Pose,
    to: Pose,
    since: f64,
}

impl PoseAnimation {
    /// Returns the pose to draw now. Only a single step forward is animated.
    fn pose(&mut self, ui: &Ui, moment: u64, pose: Pose, speed: f32) -> Pose {
        let now = ui.input(|input| input.time);
        if (moment, pose) != (self.moment, self.to) {
            let from = if moment == self.moment + 1 { self.to } else { pose };
            *self = Self { moment, from, to: pose, since: now };
        }
        let share = (now - self.since) / f64::from(MAX_ANIMATION_SECONDS.min(speed.recip()));
        if share >= 1.0 || self.from == pose {
            return pose;
        }
        ui.ctx().request_repaint();
        let between = |from: f64, to: f64| from + (to - from) * share;
        let turn = (f64::from(pose.heading) - f64::from(self.from.heading) + 540.0) % 360.0 - 180.0;
        let heading = (f64::from(self.from.heading) + turn * share).rem_euclid(360.0) as u16;
        Pose { x: between(self.from.x, pose.x), y: between(self.from.y, pose.y), heading, ..pose }
    }
}

impl Canvas {
    pub fn show(&mut self, ui: &mut Ui, ground: CanvasKind, shown: &RunView, cx: &PaneContext) {
        let trail = &shown.run.recording.trail;
        let language = cx.language;
        let Some(pose) = shown.view.pose else { return };
        let document = cx.active.map(|document| document.id());
        if document != self.document {
            *self = Self { document, ..Self::default() };
        }
        let (rect, response) = ui.allocate_exact_size(ui.available_size(), Sense::click_and_drag());
        let name = || {
            let id =
                if ground == CanvasKind::Paper { "companion-drawing" } else { "companion-grid" };
            tr!(language, id, position = coordinates([pose.x, pose.y]), heading = pose.heading)
        };
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, name()));
        let fitted = Mapping::fitted(rect, trail.bounds, ground);
        self.handle_pan_and_zoom(ui, &response, fitted);
        let mapping = self.camera.mapping(fitted);
        let painter = ui.painter_at(rect);
        let pose = self.animation.pose(ui, shown.view.moment, pose, cx.settings.speed);
        let palette = theme::palette(ui);
        ground::paint(&painter, ground, &mapping, palette);
        marks::paint_trail(&painter, ground, trail, shown.view.moment, pose, &mapping, palette);
        marks::paint_mover(&painter, ground, pose, &mapping, palette);
        ground::paint_rulers(&painter, &mapping, palette);
        let pointed = response
            .hover_pos()
            .map(|pointer| coordinates(mapping.point_at(pointer).map(f64::round)));
        let cut = trail
            .is_truncated
            .then(|| tr!(language, "companion-trail-cut", count = trail.segments.len()));
        if let Some(remark) = pointed.or(cut) {
            let galley =
                painter.layout(remark, font::body(), palette.text_weak, rect.width() * 0.7);
            let corner = rect.left_top() + vec2(2.0 * space::XL, space::S + space::XS);
            let place = Align2::LEFT_TOP.anchor_size(corner, galley.size());
            painter.rect_filled(place.expand(space::XS), size::RADIUS, palette.raised);
            painter.galley(place.min, galley, palette.text_weak);
        }
        self.buttons(ui, rect, fitted, language);
    }

    fn handle_pan_and_zoom(&mut self, ui: &Ui, response: &Response, fitted: Mapping) {
        if response.double_clicked() {
            self.camera = Camera::default();
        } else if response.dragged() {
            self.camera.pan(fitted, response.drag_delta());
        }
        let Some(pointer) = response.hover_pos() else { return };
        let (pinch, scroll) = ui.input_mut(|input| {
            (input.zoom_delta(), std::mem::take(&mut input.smooth_scroll_delta))
        });
        if pinch != 1.0 || scroll.y != 0.0 {
            self.camera.zoom(fitted, pinch * (scroll.y / SCROLL_PER_ZOOM).exp(), pointer);
        }
    }

    fn buttons(&mut self, ui: &mut Ui, rect: Rect, fitted: Mapping, language: Language) {
        let palette = theme::palette(ui);
        let corner = rect.right_top() + vec2(-size::CONTROL - space::S, space::S);
        let place = Rect::from_min_size(corner, vec2(size::CONTROL, 3.0 * size::CONTROL));
        let frame = Frame::new().fill(palette.raised).corner_radius(size::RADIUS);
        frame.show(&mut ui.new_child(UiBuilder::new().max_rect(place)), |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let zooms = [
                (Icon::Plus, "arena-zoom-in", ZOOM_STEP),
                (Icon::Minus, "arena-zoom-out", ZOOM_STEP.recip()),
            ];
            for (icon, name, factor) in zooms {
                if Button::icon(icon, tr!(language, name)).quiet().show(ui).clicked() {
                    self.camera.zoom(fitted, factor, rect.center());
                }
            }
            if Button::icon(Icon::Scan, tr!(language, "companion-fit")).quiet().show(ui).clicked() {
                self.camera = Camera::default();
            }
        });
    }
}

fn coordinates(point: [f64; 2]) -> String {
    // Adding zero takes the sign off -0.
    let [x, y] = point.map(|value| (value * 100.0).round() / 100.0 + 0.0);
    format!("({x}, {y})")
}
