//! A course's lessons as islands along a winding trail, with the robot at the next one.

use std::f32::consts::PI;
use std::sync::Arc;

use egui::epaint::RectShape;
use egui::text::{LayoutJob, TextWrapping};
use egui::{
    Align2, Color32, CursorIcon, Pos2, Rect, Role, Sense, Shape, Stroke, StrokeKind, TextureHandle,
    Ui, Vec2, WidgetInfo, pos2, vec2,
};

use super::stars;
use crate::campaign::{Lesson, Progress};
use crate::i18n::{Language, tr};
use crate::language::Square;
use crate::studio::ui::theme::{self, font, space};
use crate::studio::ui::widgets;
use crate::studio::views::board::paint_figure;

const MAX_COLUMNS: usize = 5;
const MIN_COLUMN_WIDTH: f32 = 150.0;
/// A picture's side, as a share of its column's width.
const PICTURE_SHARE: f32 = 0.56;
/// The room under a picture, for its title and stars.
const CAPTION_HEIGHT: f32 = 52.0;
const CORNER_RADIUS: u8 = 18;

/// The view of one course's lessons, for one frame.
pub(super) struct Trail<'a> {
    pub language: Language,
    pub lessons: &'a [Arc<Lesson>],
    pub pictures: &'a [Option<TextureHandle>],
    pub progress: &'a Progress,
    /// The index of the first lesson that has no star, or else that lacks one.
    pub next: Option<usize>,
}

/// Where the pictures lie: in rows that run to the right and to the left in turn.
struct Grid {
    origin: Pos2,
    columns: usize,
    cell: Vec2,
    side: f32,
}

impl Grid {
    fn picture(&self, index: usize) -> Rect {
        let (row, step) = (index / self.columns, index % self.columns);
        let column = if row % 2 == 0 { step } else { self.columns - 1 - step };
        let top = self.origin + vec2(column as f32 + 0.5, row as f32) * self.cell;
        Align2::CENTER_TOP.anchor_size(top + vec2(0.0, space::M), Vec2::splat(self.side))
    }

    /// The way from one lesson to the next: straight along a row, or a bend round its end.
    fn way(&self, index: usize) -> Vec<Pos2> {
        const BEND_POINTS: u8 = 24;
        let from = self.picture(index).center();
        let to = self.picture(index + 1).center();
        if from.y == to.y {
            return vec![from, to];
        }
        let outward = if (index / self.columns).is_multiple_of(2) { 1.0 } else { -1.0 };
        let point = |step: u8| {
            let angle = PI * f32::from(step) / f32::from(BEND_POINTS);
            let bulge = outward * 0.48 * self.cell.x * angle.sin().max(0.0).sqrt();
            pos2(from.x + bulge, egui::lerp(from.y..=to.y, (1.0 - angle.cos()) / 2.0))
        };
        (0..=BEND_POINTS).map(point).collect()
    }
}

impl Trail<'_> {
    /// Shows the trail, and returns the lesson that is clicked.
    pub fn show(&self, ui: &mut Ui) -> Option<Arc<Lesson>> {
        let palette = theme::palette(ui);
        let width = ui.available_width();
        let columns = ((width / MIN_COLUMN_WIDTH) as usize).clamp(1, MAX_COLUMNS);
        let column_width = (width / columns as f32).floor();
        let side = (column_width * PICTURE_SHARE).round();
        let cell = vec2(column_width, space::M + side + CAPTION_HEIGHT);
        let rows = self.lessons.len().div_ceil(columns);
        let (_, area) = ui.allocate_space(vec2(width, rows as f32 * cell.y));
        let grid = Grid { origin: area.min, columns, cell, side };
        for (index, pair) in self.lessons.windows(2).enumerate() {
            if self.progress.stars(&pair[0]) > 0 {
                ui.painter().line(grid.way(index), Stroke::new(6.0, palette.gold));
            } else {
                ui.painter().extend(Shape::dotted_line(
                    &grid.way(index),
                    palette.border_strong,
                    13.0,
                    2.5,
                ));
            }
        }
        let mut chosen = None;
        for (index, lesson) in self.lessons.iter().enumerate() {
            if self.show_lesson(ui, &grid, index) {
                chosen = Some(lesson.clone());
            }
        }
        chosen
    }

    /// Shows one lesson's island, title and stars. Returns whether it is clicked.
    fn show_lesson(&self, ui: &Ui, grid: &Grid, index: usize) -> bool {
        let palette = theme::palette(ui);
        let lesson = &self.lessons[index];
        let title = &lesson.brief(self.language).title;
        let earned = self.progress.stars(lesson);
        let place = grid.picture(index);
        let whole = place.with_max_y(place.bottom() + CAPTION_HEIGHT);
        let response = ui.interact(whole, ui.scope_id().with(index), Sense::click());
        response.widget_info(|| {
            let name = tr!(
                self.language,
                "learn-tile",
                number = index + 1,
                title = title.as_str(),
                earned = earned
            );
            WidgetInfo::labeled(Role::Button, true, name)
        });

        let is_next = self.next == Some(index);
        let picture = place.expand(if response.hovered() { space::XS } else { 0.0 });
        let painter = ui.painter();
        painter.add(match &self.pictures[index] {
            Some(texture) => RectShape::filled(picture, CORNER_RADIUS, Color32::WHITE)
                .with_texture(texture.id(), Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0))),
            None => RectShape::filled(picture, CORNER_RADIUS, palette.hover),
        });
        let edge = match () {
            () if is_next || response.hovered() => palette.accent_fill,
            () if earned > 0 => palette.gold,
            () => palette.panel,
        };
        painter.rect_stroke(picture, CORNER_RADIUS, Stroke::new(4.0, edge), StrokeKind::Middle);
        let (fill, ink) = if is_next {
            (palette.accent_fill, palette.on_accent)
        } else {
            (palette.panel, palette.text)
        };
        let badge = picture.min + Vec2::splat(space::XS);
        painter.circle(badge, 14.0, fill, Stroke::new(2.0, edge));
        painter.text(badge, Align2::CENTER_CENTER, index + 1, font::bold(), ink);
        if is_next {
            let robot = Rect::from_center_size(
                picture.right_top() + vec2(-space::XS, space::S + 2.0),
                Vec2::splat(52.0),
            );
            paint_figure(painter, robot, Square::Player, 1.0);
        }

        let mut job = LayoutJob::simple_singleline(title.clone(), font::bold(), palette.text);
        job.wrap = TextWrapping::truncate_at_width(grid.cell.x - space::L);
        let label = painter.layout_job(job);
        let is_cut = label.elided;
        painter.galley(
            place.center_bottom() + vec2(-label.size().x / 2.0, space::S),
            label,
            palette.text,
        );
        let count = lesson.goals.len();
        let first_star = place.center_bottom() + vec2(-stars::PITCH * count as f32 / 2.0, 38.0);
        stars::paint_row(painter, palette, first_star, earned, count);
        widgets::paint_focus(ui, &response);
        let response = if is_cut { response.on_hover_text(title) } else { response };
        response.on_hover_cursor(CursorIcon::PointingHand).clicked()
    }
}
