//! The open lesson: its brief and hints scroll, and its goals stay in sight under them.

use egui::{Align, Frame, Layout, Margin, Panel, RichText, ScrollArea, Sense, Ui, vec2};

use super::{goals, stars, warning};
use crate::i18n::tr;
use crate::studio::model::commands::{LessonCommand, UiCommand};
use crate::studio::model::lessons::LessonPosition;
use crate::studio::model::lessons::OpenLesson;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::{self, Icon, font, size, space};
use crate::studio::ui::widgets::{self, Button};
use crate::studio::views::blocks::blocks;

/// The share of the pane's height past which the goals scroll.
const TALLEST_GOALS: f32 = 0.45;

pub fn show(ui: &mut Ui, open: &OpenLesson, cx: &PaneContext, output: &mut PaneOutput) {
    let palette = theme::palette(ui);
    let tallest_goals = ui.available_height() * TALLEST_GOALS;
    let bar = Frame::new().inner_margin(Margin::from(vec2(space::S, space::S - 2.0)));
    Panel::top("lesson-bar")
        .resizable(false)
        .frame(bar)
        .show(ui, |ui| header(ui, open, cx, output));
    let foot = Frame::new()
        .fill(palette.raised)
        .inner_margin(Margin::from(vec2(space::M, space::S + space::XS)));
    Panel::bottom("lesson-goals").resizable(false).frame(foot).show(ui, |ui| {
        let area =
            ScrollArea::vertical().max_height(tallest_goals).min_scrolled_height(tallest_goals);
        area.show(ui, |ui| goals::show(ui, open, cx, output));
    });
    ScrollArea::vertical().id_salt(&open.lesson.key).auto_shrink(false).show(ui, |ui| {
        Frame::new().inner_margin(Margin::from(vec2(space::M, space::S + space::XS))).show(
            ui,
            |ui| {
                if let Some(command) = warning::show(ui, cx.lessons, cx.language) {
                    output.push(command);
                }
                let brief = open.lesson.brief(cx.language);
                ui.label(RichText::new(&brief.title).font(font::title()));
                blocks(ui, &brief.body);
                hints(ui, open, cx);
            },
        );
    });
}

fn header(ui: &mut Ui, open: &OpenLesson, cx: &PaneContext, output: &mut PaneOutput) {
    let language = cx.language;
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = space::XS;
        if Button::icon(Icon::ArrowLeft, tr!(language, "learn-all-lessons")).show(ui).clicked() {
            output.push(LessonCommand::Leave);
        }
        if let Some(LessonPosition { number, count, .. }) = cx.lessons.position_of(&open.lesson) {
            ui.weak(tr!(language, "learn-place", number = number, count = count));
        }
        best_stars(ui, open, cx);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let restart = Button::icon(Icon::RotateCcw, tr!(language, "learn-restart"));
            if restart.hint(tr!(language, "learn-restart-hint")).show(ui).clicked() {
                output.push(LessonCommand::Restart);
            }
            let versions = UiCommand::EarlierVersions;
            if Button::icon(Icon::History, versions.label(cx).text(language)).show(ui).clicked() {
                output.push(versions);
            }
        });
    });
}

fn best_stars(ui: &mut Ui, open: &OpenLesson, cx: &PaneContext) {
    let earned = cx.lessons.progress.stars(&open.lesson);
    let count = open.lesson.goals.len();
    let (rect, response) =
        ui.allocate_exact_size(vec2(stars::PITCH * count as f32, size::CONTROL), Sense::hover());
    stars::paint_row(ui.painter(), theme::palette(ui), rect.left_center(), earned, count);
    let name = tr!(cx.language, "learn-best", earned = earned, count = count);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, &name));
    response.on_hover_text(name);
}

/// Shows the hints that have been opened, and scrolls to the start of one that has just been.
fn hints(ui: &mut Ui, open: &OpenLesson, cx: &PaneContext) {
    let hints = &open.lesson.brief(cx.language).hints;
    let opened = cx.lessons.progress.hints_opened(&open.lesson);
    let id = ui.make_persistent_id("hints-shown");
    let shown_before =
        ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(id, opened), opened));
    for (index, hint) in hints.iter().take(opened).enumerate() {
        let card = widgets::card(ui, |ui| {
            ui.horizontal(|ui| {
                widgets::icon(ui, Icon::Lightbulb, theme::palette(ui).warning);
                ui.label(font::strong(tr!(
                    cx.language,
                    "learn-hint",
                    number = index + 1,
                    count = hints.len()
                )));
            });
            blocks(ui, hint);
        });
        if index >= shown_before {
            card.response.scroll_to_me(Some(Align::Min));
        }
    }
}
