//! The open lesson: its brief and hints scroll, and its goals stay in sight under them.

use std::sync::Arc;

use egui::{Align, Frame, Layout, Margin, Panel, RichText, ScrollArea, Sense, Ui, vec2};

use super::{goals, stars};
use crate::campaign::Progress;
use crate::i18n::{Language, Message, tr};
use crate::source::Source;
use crate::studio::model::commands::LessonCommand;
use crate::studio::model::lessons::LessonPosition;
use crate::studio::model::lessons::OpenLesson;
use crate::studio::ui::theme::{Icon, Tone, font, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};
use crate::studio::views::blocks;

/// The view of the open lesson, for one frame.
pub(super) struct LessonPage<'a> {
    pub language: Language,
    pub open_lesson: &'a OpenLesson,
    pub progress: &'a Progress,
    /// The learner's code, while it is open in the editor.
    pub code: Option<&'a Source>,
    pub position: Option<LessonPosition<'a>>,
    pub error: Option<&'a Message>,
}

impl LessonPage<'_> {
    pub fn show(&self, ui: &mut Ui) -> Option<LessonCommand> {
        let mut action = None;
        let palette = theme::palette(ui);
        let key = &self.open_lesson.lesson.key;
        let tallest_goals = ui.available_height() * 0.45;
        let bar = Frame::new().inner_margin(Margin::from(vec2(space::S, space::XS)));
        Panel::top("lesson-bar")
            .resizable(false)
            .frame(bar)
            .show(ui, |ui| self.bar(ui, &mut action));
        let foot = Frame::new()
            .fill(palette.raised)
            .inner_margin(Margin::from(vec2(space::M, space::S + space::XS)));
        Panel::bottom("lesson-goals").resizable(false).frame(foot).show(ui, |ui| {
            ScrollArea::vertical()
                .max_height(tallest_goals)
                .min_scrolled_height(tallest_goals)
                .show(ui, |ui| {
                    goals::show(ui, self.language, self.open_lesson, self.is_stale(), &mut action);
                });
            self.buttons(ui, &mut action);
        });
        ScrollArea::vertical().id_salt(key).auto_shrink(false).show(ui, |ui| {
            Frame::new().inner_margin(Margin::from(space::M)).show(ui, |ui| {
                if let Some(error) = self.error {
                    widgets::banner(ui, Tone::Warning, error.text(self.language));
                }
                let brief = self.open_lesson.lesson.brief(self.language);
                ui.label(RichText::new(&brief.title).font(font::title()));
                blocks::blocks(ui, &brief.body);
                self.hints(ui, &mut action);
            });
        });
        action
    }

    /// Whether the code has changed since it was judged.
    fn is_stale(&self) -> bool {
        self.open_lesson.judging.key().zip(self.code).is_some_and(|(judged, code)| judged != code)
    }

    fn bar(&self, ui: &mut Ui, action: &mut Option<LessonCommand>) {
        let language = self.language;
        let lesson = &self.open_lesson.lesson;
        ui.horizontal(|ui| {
            if Button::icon(Icon::ArrowLeft, tr!(language, "learn-all-lessons")).show(ui).clicked()
            {
                *action = Some(LessonCommand::Leave);
            }
            if let Some(LessonPosition { number, count, .. }) = self.position {
                ui.weak(tr!(language, "learn-place", number = number, count = count));
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let restart = Button::icon(Icon::RotateCcw, tr!(language, "learn-restart"))
                    .hint(tr!(language, "learn-restart-hint"))
                    .disabled(self.code.is_none().then(|| tr!(language, "learn-code-closed")));
                if restart.show(ui).clicked() {
                    *action = Some(LessonCommand::Restart);
                }
                let earned = self.progress.stars(lesson);
                let count = lesson.goals.len();
                let (rect, best) = ui.allocate_exact_size(
                    vec2(stars::PITCH * count as f32, size::CONTROL),
                    Sense::hover(),
                );
                stars::paint_row(
                    ui.painter(),
                    theme::palette(ui),
                    rect.left_center(),
                    earned,
                    count,
                );
                let name = tr!(language, "learn-best", earned = earned, count = count);
                best.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, &name));
                best.on_hover_text(name);
            });
        });
    }

    fn hints(&self, ui: &mut Ui, action: &mut Option<LessonCommand>) {
        let language = self.language;
        let lesson = &self.open_lesson.lesson;
        let hints = &lesson.brief(language).hints;
        let opened = self.progress.hints_opened(lesson);
        for (index, hint) in hints.iter().take(opened).enumerate() {
            widgets::card(ui, |ui| {
                ui.horizontal(|ui| {
                    widgets::icon(ui, Icon::Lightbulb, theme::palette(ui).warning);
                    ui.label(font::strong(tr!(
                        language,
                        "learn-hint",
                        number = index + 1,
                        count = hints.len()
                    )));
                });
                blocks::blocks(ui, hint);
            });
        }
        let id = ui.make_persistent_id("hint-asked");
        if ui.data_mut(|data| data.remove_temp::<bool>(id)).is_some() {
            ui.scroll_to_cursor(Some(Align::Max));
        }
        if matches!(action, Some(LessonCommand::Hint)) {
            ui.data_mut(|data| data.insert_temp(id, true));
        }
    }

    fn buttons(&self, ui: &mut Ui, action: &mut Option<LessonCommand>) {
        let language = self.language;
        let open_lesson = self.open_lesson;
        let passed =
            !self.is_stale() && open_lesson.verdict().is_some_and(|verdict| verdict.stars() > 0);
        let (label, icon, main) = match self.position.and_then(|position| position.next) {
            _ if self.code.is_none() => {
                (tr!(language, "learn-open-code"), Icon::FileCode, LessonCommand::OpenCode)
            }
            Some(next) if passed => (
                tr!(language, "learn-next"),
                Icon::ArrowRight,
                LessonCommand::Enter(Arc::clone(next)),
            ),
            None if passed => (tr!(language, "learn-finished"), Icon::Trophy, LessonCommand::Leave),
            _ if open_lesson.judging.is_running() => {
                (tr!(language, "learn-checking"), Icon::Hourglass, LessonCommand::Check)
            }
            _ => (tr!(language, "learn-check"), Icon::Flag, LessonCommand::Check),
        };
        let hints = open_lesson.lesson.brief(language).hints.len();
        let spent = self.progress.hints_opened(&open_lesson.lesson) >= hints;
        ui.horizontal(|ui| {
            let hint = Button::new(tr!(language, "learn-show-hint")).with_icon(Icon::Lightbulb);
            if hints > 0
                && hint
                    .disabled(spent.then(|| tr!(language, "learn-no-more-hints")))
                    .show(ui)
                    .clicked()
            {
                *action = Some(LessonCommand::Hint);
            }
            if Button::primary(label)
                .with_icon(icon)
                .min_width(ui.available_width())
                .show(ui)
                .clicked()
            {
                *action = Some(main);
            }
        });
    }
}
