//! The map of lessons: a tile for each, with its island and its stars.

use std::sync::Arc;

use egui::epaint::RectShape;
use egui::text::{LayoutJob, TextWrapping};
use egui::{
    Align, Align2, Color32, CornerRadius, CursorIcon, Frame, Label, Layout, Margin, Rect, RichText,
    Role, ScrollArea, Sense, Stroke, StrokeKind, TextureHandle, Ui, Vec2, WidgetInfo, pos2, vec2,
};

use super::stars;
use crate::campaign::{Lesson, Progress};
use crate::i18n::{Language, Message, tr};
use crate::studio::model::commands::LessonCommand;
use crate::studio::model::lessons::{CourseEntry, LoadedCourse};
use crate::studio::ui::theme::{Icon, Tone, font, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};

const MIN_TILE_WIDTH: f32 = 140.0;
/// A picture's height, as a share of its width.
const PICTURE_ASPECT: f32 = 0.66;
const CAPTION_HEIGHT: f32 = 56.0;

/// The view of all the courses, for one frame.
pub(super) struct LessonMap<'a> {
    pub language: Language,
    pub courses: &'a [CourseEntry],
    pub progress: &'a Progress,
    pub error: Option<&'a Message>,
}

impl LessonMap<'_> {
    pub fn show(&self, ui: &mut Ui) -> Option<LessonCommand> {
        let mut action = None;
        ScrollArea::vertical().id_salt("lesson-map").auto_shrink(false).show(ui, |ui| {
            Frame::new().inner_margin(Margin::from(space::M)).show(ui, |ui| {
                if let Some(error) = self.error {
                    widgets::banner(ui, Tone::Warning, error.text(self.language));
                }
                // The folder that was opened last is the one that its user is looking for.
                for entry in self.courses.iter().rev() {
                    ui.push_id(&entry.folder, |ui| self.show_course(ui, entry, &mut action));
                    ui.add_space(space::M);
                }
            });
        });
        action
    }

    fn show_course(&self, ui: &mut Ui, entry: &CourseEntry, action: &mut Option<LessonCommand>) {
        self.heading(ui, entry, action);
        let Some(LoadedCourse { course, pictures }) = entry.contents() else {
            ui.weak(tr!(self.language, "learn-reading"));
            return;
        };
        for error in &course.errors {
            widgets::banner(ui, Tone::Warning, error.0.text(self.language));
        }
        if course.lessons.is_empty() {
            return;
        }
        let next = course.lessons.iter().position(|lesson| self.progress.stars(lesson) == 0);
        self.show_progress(ui, &course.lessons, next, action);
        ui.add_space(space::XS);

        let room = ui.available_width() + space::S;
        let columns = (room / (MIN_TILE_WIDTH + space::S)).floor().max(1.0);
        let width = (room / columns - space::S).floor().max(size::CONTROL);
        let tiles: Vec<_> = course.lessons.iter().zip(pictures).enumerate().collect();
        for row in tiles.chunks(columns as usize) {
            ui.horizontal(|ui| {
                for &(index, (lesson, picture)) in row {
                    let tile = LessonTile {
                        number: index + 1,
                        lesson,
                        picture: picture.as_ref(),
                        is_next: next == Some(index),
                    };
                    if self.tile(ui, width, &tile) {
                        *action = Some(LessonCommand::Enter(Arc::clone(lesson)));
                    }
                }
            });
        }
    }

    fn heading(&self, ui: &mut Ui, entry: &CourseEntry, action: &mut Option<LessonCommand>) {
        let language = self.language;
        ui.allocate_ui_with_layout(
            vec2(ui.available_width(), size::CONTROL),
            Layout::right_to_left(Align::Center),
            |ui| {
                let title = if let Some(folder) = &entry.folder {
                    if Button::icon(Icon::X, tr!(language, "learn-close-folder")).show(ui).clicked()
                    {
                        *action = Some(LessonCommand::CloseFolder(folder.clone()));
                    }
                    folder.file_name().unwrap_or(folder.as_os_str()).to_string_lossy().into_owned()
                } else {
                    if Button::icon(Icon::FolderOpen, tr!(language, "learn-open-folder"))
                        .show(ui)
                        .clicked()
                    {
                        *action = Some(LessonCommand::ChooseFolder);
                    }
                    tr!(language, "learn-campaign")
                };
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add(Label::new(RichText::new(title).font(font::title())).truncate());
                });
            },
        );
    }

    /// Shows the stars earned so far, and a button to the first lesson that has none.
    fn show_progress(
        &self,
        ui: &mut Ui,
        lessons: &[Arc<Lesson>],
        next: Option<usize>,
        action: &mut Option<LessonCommand>,
    ) {
        let language = self.language;
        let palette = theme::palette(ui);
        let earned: usize = lessons.iter().map(|lesson| self.progress.stars(lesson)).sum();
        let count: usize = lessons.iter().map(|lesson| lesson.goals.len()).sum();
        ui.horizontal(|ui| {
            ui.set_height(size::CONTROL);
            let (rect, _) = ui.allocate_exact_size(Vec2::splat(size::CHIP), Sense::hover());
            stars::paint(ui.painter(), palette, rect.center(), size::CHIP / 2.0, true);
            ui.label(font::strong(tr!(language, "learn-stars", earned = earned, count = count)));
            let Some(next) = next else { return };
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let label = if earned == 0 {
                    tr!(language, "learn-start")
                } else {
                    tr!(language, "learn-continue")
                };
                if Button::primary(label).with_icon(Icon::ArrowRight).show(ui).clicked() {
                    *action = Some(LessonCommand::Enter(Arc::clone(&lessons[next])));
                }
            });
        });
        let (track, _) = ui.allocate_exact_size(vec2(ui.available_width(), 6.0), Sense::hover());
        let filled = track.with_max_x(track.left() + track.width() * earned as f32 / count as f32);
        ui.painter().rect_filled(track, size::RADIUS, palette.hover);
        ui.painter().rect_filled(filled, size::RADIUS, palette.gold);
    }

    fn tile(&self, ui: &mut Ui, width: f32, tile: &LessonTile<'_>) -> bool {
        let palette = theme::palette(ui);
        let title = &tile.lesson.brief(self.language).title;
        let earned = self.progress.stars(tile.lesson);
        let (rect, response) = ui.allocate_exact_size(
            vec2(width, (width * PICTURE_ASPECT).round() + CAPTION_HEIGHT),
            Sense::click(),
        );
        let name = || {
            tr!(
                self.language,
                "learn-tile",
                number = tile.number,
                title = title.as_str(),
                earned = earned
            )
        };
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name()));
        let (picture, caption) = rect.split_top_bottom_at_y(rect.bottom() - CAPTION_HEIGHT);

        let painter = ui.painter();
        painter.rect_filled(
            rect,
            size::CARD_RADIUS,
            if response.hovered() { palette.hover } else { palette.raised },
        );
        if let Some(texture) = tile.picture {
            let corners = CornerRadius { sw: 0, se: 0, ..CornerRadius::same(size::CARD_RADIUS) };
            let middle = Rect::from_center_size(pos2(0.5, 0.5), vec2(1.0, PICTURE_ASPECT));
            painter.add(
                RectShape::filled(picture, corners, Color32::WHITE)
                    .with_texture(texture.id(), middle),
            );
        }
        let (fill, ink) = if tile.is_next {
            (palette.accent_fill, palette.on_accent)
        } else {
            (palette.panel, palette.text)
        };
        let badge = picture.min + Vec2::splat(space::M + 2.0);
        painter.circle_filled(badge, space::L / 2.0, fill);
        painter.text(badge, Align2::CENTER_CENTER, tile.number, font::bold(), ink);

        let mut job = LayoutJob::simple_singleline(title.clone(), font::bold(), palette.text);
        job.wrap = TextWrapping::truncate_at_width(width - space::M);
        let label = painter.layout_job(job);
        let is_cut = label.elided;
        painter.galley(caption.min + Vec2::splat(space::S), label, palette.text);
        stars::paint_row(
            painter,
            palette,
            caption.left_bottom() + vec2(space::S - 1.0, -space::M),
            earned,
            tile.lesson.goals.len(),
        );
        let edge = if tile.is_next || response.hovered() {
            Stroke::new(2.0, palette.accent)
        } else {
            Stroke::new(1.0, palette.border)
        };
        painter.rect_stroke(rect, size::CARD_RADIUS, edge, StrokeKind::Inside);
        widgets::paint_focus(ui, &response);
        let response = if is_cut { response.on_hover_text(title) } else { response };
        response.on_hover_cursor(CursorIcon::PointingHand).clicked()
    }
}

struct LessonTile<'a> {
    number: usize,
    lesson: &'a Lesson,
    picture: Option<&'a TextureHandle>,
    is_next: bool,
}
