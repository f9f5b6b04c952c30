//! The open lesson: its brief and hints scroll, and its goals stay in sight under them.

use std::sync::Arc;

use egui::{Align, Frame, Layout, Margin, Panel, RichText, ScrollArea, Sense, Ui, vec2};

use super::shelf::Place;
use super::{Visit, Wish, goals, prose, stars};
use crate::campaign::Progress;
use crate::source::Source;
use crate::studio::theme::{self, Icon, Tone, font, size, space};
use crate::studio::widgets::{self, Button};
use crate::words::{Language, Message, tr};

pub(super) struct Page<'a> {
    pub language: Language,
    pub visit: &'a Visit,
    pub progress: &'a Progress,
    /// The learner's code, while it is open in the editor.
    pub code: Option<&'a Source>,
    pub place: Option<Place<'a>>,
    pub trouble: Option<&'a Message>,
}

impl Page<'_> {
    pub fn show(&self, ui: &mut Ui) -> Option<Wish> {
        let mut wish = None;
        let palette = theme::palette(ui);
        let key = &self.visit.lesson.key;
        let tallest_goals = ui.available_height() * 0.45;
        let bar = Frame::new().inner_margin(Margin::from(vec2(space::S, space::XS)));
        Panel::top("lesson-bar").resizable(false).frame(bar).show(ui, |ui| self.bar(ui, &mut wish));
        let foot = Frame::new()
            .fill(palette.raised)
            .inner_margin(Margin::from(vec2(space::M, space::S + space::XS)));
        Panel::bottom("lesson-goals").resizable(false).frame(foot).show(ui, |ui| {
            ScrollArea::vertical()
                .max_height(tallest_goals)
                .min_scrolled_height(tallest_goals)
                .show(ui, |ui| {
                    goals::show(ui, self.language, self.visit, self.is_stale(), &mut wish);
                });
            self.buttons(ui, &mut wish);
        });
        ScrollArea::vertical().id_salt(key).auto_shrink(false).show(ui, |ui| {
            Frame::new().inner_margin(Margin::from(space::M)).show(ui, |ui| {
                if let Some(trouble) = self.trouble {
                    widgets::banner(ui, Tone::Warning, trouble.text(self.language));
                }
                let brief = self.visit.lesson.brief(self.language);
                ui.label(RichText::new(&brief.title).font(font::title()));
                prose::blocks(ui, &brief.body);
                self.hints(ui, &mut wish);
            });
        });
        wish
    }

    /// Whether the code has changed since it was judged.
    fn is_stale(&self) -> bool {
        self.visit
            .report
            .as_ref()
            .zip(self.code)
            .is_some_and(|(report, code)| report.strategy != *code)
    }

    fn bar(&self, ui: &mut Ui, wish: &mut Option<Wish>) {
        let (language, lesson) = (self.language, &self.visit.lesson);
        ui.horizontal(|ui| {
            if Button::icon(Icon::ArrowLeft, tr!(language, "learn-all-lessons")).show(ui).clicked()
            {
                *wish = Some(Wish::Leave);
            }
            if let Some(Place { number, count, .. }) = self.place {
                ui.weak(tr!(language, "learn-place", number = number, count = count));
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let restart = Button::icon(Icon::RotateCcw, tr!(language, "learn-restart"))
                    .hint(tr!(language, "learn-restart-hint"))
                    .disabled(self.code.is_none().then(|| tr!(language, "learn-code-closed")));
                if restart.show(ui).clicked() {
                    *wish = Some(Wish::Restart);
                }
                let (earned, count) = (self.progress.stars(lesson), lesson.goals.len());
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

    fn hints(&self, ui: &mut Ui, wish: &mut Option<Wish>) {
        let (language, lesson) = (self.language, &self.visit.lesson);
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
                prose::blocks(ui, hint);
            });
        }
        let id = ui.make_persistent_id("hint-asked");
        if ui.data_mut(|data| data.remove_temp::<bool>(id)).is_some() {
            ui.scroll_to_cursor(Some(Align::Max));
        }
        if matches!(wish, Some(Wish::Hint)) {
            ui.data_mut(|data| data.insert_temp(id, true));
        }
    }

    fn buttons(&self, ui: &mut Ui, wish: &mut Option<Wish>) {
        let (language, visit) = (self.language, self.visit);
        let passed = !self.is_stale() && visit.verdict().is_some_and(|verdict| verdict.stars() > 0);
        let (label, icon, main) = match self.place.and_then(|place| place.next) {
            _ if self.code.is_none() => {
                (tr!(language, "learn-open-code"), Icon::FileCode, Wish::OpenCode)
            }
            Some(next) if passed => {
                (tr!(language, "learn-next"), Icon::ArrowRight, Wish::Enter(Arc::clone(next)))
            }
            None if passed => (tr!(language, "learn-finished"), Icon::Trophy, Wish::Leave),
            _ if visit.judging.is_busy() => {
                (tr!(language, "learn-checking"), Icon::Hourglass, Wish::Check)
            }
            _ => (tr!(language, "learn-check"), Icon::Flag, Wish::Check),
        };
        let hints = visit.lesson.brief(language).hints.len();
        let spent = self.progress.hints_opened(&visit.lesson) >= hints;
        ui.horizontal(|ui| {
            let hint = Button::new(tr!(language, "learn-show-hint")).with_icon(Icon::Lightbulb);
            if hints > 0
                && hint
                    .disabled(spent.then(|| tr!(language, "learn-no-more-hints")))
                    .show(ui)
                    .clicked()
            {
                *wish = Some(Wish::Hint);
            }
            if Button::primary(label)
                .with_icon(icon)
                .min_width(ui.available_width())
                .show(ui)
                .clicked()
            {
                *wish = Some(main);
            }
        });
    }
}
