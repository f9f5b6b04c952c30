//! A lesson's goals, and how the code on screen has met them.

use egui::{Align, Layout, Sense, Ui, vec2};

use super::{islands, stars};
use crate::campaign::{Goal, GoalResult};
use crate::i18n::tr;
use crate::studio::model::commands::LessonCommand;
use crate::studio::model::lessons::OpenLesson;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::{self, Icon, size, space};
use crate::studio::ui::widgets::{self, Button};

/// The side of the picture of the island that cost a star.
const PICTURE_SIDE: f32 = 36.0;

pub fn show(ui: &mut Ui, open: &OpenLesson, cx: &PaneContext, output: &mut PaneOutput) {
    ui.spacing_mut().item_spacing.y = space::XS;
    heading(ui, open, cx, output);
    let results = open.revealed_result().map_or(&[][..], |result| &result.verdict.goals);
    for (index, &goal) in open.lesson.goals.iter().enumerate() {
        row(ui, open, goal, results.get(index), cx, output);
    }
}

fn heading(ui: &mut Ui, open: &OpenLesson, cx: &PaneContext, output: &mut PaneOutput) {
    let language = cx.language;
    let hints = open.lesson.brief(language).hints.len();
    let are_spent = cx.lessons.progress.hints_opened(&open.lesson) >= hints;
    ui.horizontal(|ui| {
        ui.set_height(size::CONTROL);
        widgets::section(ui, tr!(language, "learn-goals", count = open.lesson.seeds.len()));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let hint = Button::new(tr!(language, "learn-show-hint")).with_icon(Icon::Lightbulb);
            let hint = hint.disabled(are_spent.then(|| tr!(language, "learn-no-more-hints")));
            if hints > 0 && hint.show(ui).clicked() {
                output.push(LessonCommand::Hint);
            }
        });
    });
}

fn row(
    ui: &mut Ui,
    open: &OpenLesson,
    goal: Goal,
    result: Option<&GoalResult>,
    cx: &PaneContext,
    output: &mut PaneOutput,
) {
    let palette = theme::palette(ui);
    ui.horizontal_top(|ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(stars::PITCH, stars::PITCH), Sense::hover());
        stars::paint(
            ui.painter(),
            palette,
            rect.center(),
            stars::RADIUS,
            result == Some(&GoalResult::Met),
        );
        // The line under the board tells of a loss.
        let miss = match result {
            Some(GoalResult::Missed { reason, seed }) if goal != Goal::Win => Some((reason, *seed)),
            _ => None,
        };
        ui.allocate_ui_with_layout(
            vec2(ui.available_width(), 0.0),
            Layout::right_to_left(Align::Min),
            |ui| {
                let island = miss.and_then(|(_, seed)| open.result()?.island_of(seed?));
                if let Some(island) = island {
                    let name = tr!(cx.language, "learn-watch-island", number = island + 1);
                    if islands::picture(ui, open, island, PICTURE_SIDE, &name).clicked() {
                        output.push(LessonCommand::ShowIsland(island));
                    }
                }
                ui.with_layout(Layout::top_down(Align::Min), |ui| {
                    ui.spacing_mut().item_spacing.y = 0.0;
                    widgets::prose(ui, &goal.message().text(cx.language), palette.text);
                    if let Some((reason, _)) = miss {
                        let reason = islands::on_island(open, island, reason.clone());
                        widgets::prose(ui, &reason.text(cx.language), palette.warning);
                    }
                });
            },
        );
    });
}
