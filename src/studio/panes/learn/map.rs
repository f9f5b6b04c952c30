//! The map of lessons: a trail from island to island, with the stars earned on each.

use std::sync::Arc;

use egui::{Align, Frame, Label, Layout, Margin, RichText, ScrollArea, Sense, Ui, Vec2, vec2};

use super::stars;
use super::trail::Trail;
use super::warning;
use crate::campaign::Lesson;
use crate::i18n::{Language, tr};
use crate::studio::model::commands::LessonCommand;
use crate::studio::model::lessons::{CourseEntry, Lessons, LoadedCourse};
use crate::studio::ui::theme::{self, Icon, Tone, font, size, space};
use crate::studio::ui::widgets::{self, Button};

/// The widest that the map grows, as a multiple of the window's height.
const WIDEST: f32 = 1.7;
const PROGRESS_WIDTH: f32 = 160.0;

/// The view of all the courses, for one frame.
pub(super) struct LessonMap<'a> {
    pub language: Language,
    pub lessons: &'a Lessons,
}

impl LessonMap<'_> {
    pub fn show(&self, ui: &mut Ui) -> Option<LessonCommand> {
        let mut command = None;
        let area = ui.max_rect();
        ui.painter().rect_filled(area, 0, theme::palette(ui).backdrop);
        let margin = ((area.width() - WIDEST * area.height().max(600.0)) / 2.0).max(space::M);
        ScrollArea::vertical().id_salt("lesson-map").auto_shrink(false).show(ui, |ui| {
            let column = ui.max_rect().shrink2(vec2(margin, 0.0));
            ui.scope_builder(egui::UiBuilder::new().max_rect(column), |ui| {
                Frame::new().inner_margin(Margin::from(vec2(0.0, space::M))).show(ui, |ui| {
                    command = warning::show(ui, self.lessons, self.language);
                    // The folder that was opened last is the one that its user is looking for.
                    for entry in self.lessons.courses.iter().rev() {
                        ui.push_id(&entry.folder, |ui| self.show_course(ui, entry, &mut command));
                    }
                });
            });
        });
        command
    }

    fn show_course(&self, ui: &mut Ui, entry: &CourseEntry, command: &mut Option<LessonCommand>) {
        let progress = &self.lessons.progress;
        let lessons = entry.lessons();
        let unpassed = lessons.iter().position(|lesson| progress.stars(lesson) == 0);
        let imperfect =
            lessons.iter().position(|lesson| progress.stars(lesson) < lesson.goals.len());
        let next = unpassed.or(imperfect);
        self.heading(ui, entry, next.map(|next| &lessons[next]), command);
        let Some(LoadedCourse { course, pictures }) = entry.contents() else {
            ui.weak(tr!(self.language, "learn-reading"));
            return;
        };
        for error in &course.errors {
            widgets::banner(ui, Tone::Warning, error.0.text(self.language));
        }
        if unpassed.is_none() && !lessons.is_empty() {
            let praise =
                if imperfect.is_some() { "learn-course-passed" } else { "learn-course-perfect" };
            widgets::banner(ui, Tone::Success, tr!(self.language, praise));
        }
        let trail = Trail { language: self.language, lessons, pictures, progress, next };
        if let Some(lesson) = trail.show(ui) {
            *command = Some(LessonCommand::Enter(lesson));
        }
    }

    /// Shows the course's title and stars, and a button to the next lesson.
    fn heading(
        &self,
        ui: &mut Ui,
        entry: &CourseEntry,
        next: Option<&Arc<Lesson>>,
        command: &mut Option<LessonCommand>,
    ) {
        let language = self.language;
        let lessons = entry.lessons();
        let earned: usize = lessons.iter().map(|lesson| self.lessons.progress.stars(lesson)).sum();
        let count: usize = lessons.iter().map(|lesson| lesson.goals.len()).sum();
        let row = vec2(ui.available_width(), size::LARGE_CONTROL);
        ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), |ui| {
            if let Some(next) = next {
                let label =
                    tr!(language, if earned == 0 { "learn-start" } else { "learn-continue" });
                if Button::primary(label).with_icon(Icon::ArrowRight).large().show(ui).clicked() {
                    *command = Some(LessonCommand::Enter(next.clone()));
                }
                ui.add_space(space::S);
            }
            if count > 0 {
                self.show_stars(ui, earned, count);
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                let (title, button, on_click) = match &entry.folder {
                    Some(folder) => (
                        folder.file_name().unwrap_or(folder.as_os_str()).display().to_string(),
                        Button::icon(Icon::X, tr!(language, "learn-close-folder")),
                        LessonCommand::CloseFolder(folder.clone()),
                    ),
                    None => (
                        tr!(language, "learn-campaign"),
                        Button::icon(Icon::FolderOpen, tr!(language, "learn-open-folder")),
                        LessonCommand::ChooseFolder,
                    ),
                };
                if button.show(ui).clicked() {
                    *command = Some(on_click);
                }
                ui.add(Label::new(RichText::new(title).font(font::title())).truncate());
            });
        });
    }

    /// Shows the stars earned so far, from right to left.
    fn show_stars(&self, ui: &mut Ui, earned: usize, count: usize) {
        let palette = theme::palette(ui);
        if ui.available_width() > 4.0 * PROGRESS_WIDTH {
            let (track, _) = ui.allocate_exact_size(vec2(PROGRESS_WIDTH, space::S), Sense::hover());
            let filled =
                track.with_max_x(track.left() + track.width() * earned as f32 / count as f32);
            ui.painter().rect_filled(track, size::RADIUS, palette.panel);
            ui.painter().rect_filled(filled, size::RADIUS, palette.gold);
        }
        ui.label(font::strong(tr!(self.language, "learn-stars", earned = earned, count = count)));
        let (rect, _) = ui.allocate_exact_size(Vec2::splat(size::CHIP), Sense::hover());
        stars::paint(ui.painter(), palette, rect.center(), size::CHIP / 2.0, true);
    }
}
