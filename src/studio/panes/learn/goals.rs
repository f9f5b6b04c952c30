//! A lesson's goals, and how the last check went.

use egui::{Align, Layout, Sense, Ui, vec2};

use super::stars;
use crate::campaign::{Goal, GoalResult, LessonVerdict};
use crate::game::Outcome;
use crate::i18n::{Language, tr};
use crate::studio::model::commands::LessonCommand;
use crate::studio::model::lessons::OpenLesson;
use crate::studio::ui::theme::{Icon, Tone, font, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};

/// Seconds that a star takes to pop up, one after the other.
const POP_SECONDS: f32 = 0.25;

pub(super) fn show(
    ui: &mut Ui,
    language: Language,
    open_lesson: &OpenLesson,
    stale: bool,
    action: &mut Option<LessonCommand>,
) {
    ui.spacing_mut().item_spacing.y = space::XS;
    let verdict = open_lesson.verdict().filter(|verdict| !stale && verdict.refusal.is_none());
    heading(ui, language, open_lesson, verdict);
    let refusal = open_lesson.judging.result().and_then(|result| match result {
        Ok(verdict) => verdict.refusal.as_ref().filter(|_| !stale),
        Err(error) => Some(&error.0),
    });
    if let Some(refusal) = refusal {
        widgets::banner(ui, Tone::Danger, refusal.text(language));
    }
    let age = (ui.input(|input| input.time) - open_lesson.reported_at) as f32;
    for (index, &goal) in open_lesson.lesson.goals.iter().enumerate() {
        let result = verdict.and_then(|verdict| verdict.goals.get(index));
        let pop = (age / POP_SECONDS - index as f32).clamp(0.0, 1.0);
        if result == Some(&GoalResult::Met) && pop < 1.0 {
            ui.ctx().request_repaint();
        }
        row(ui, language, goal, result, pop, action);
    }
    if let Some(verdict) = verdict.filter(|verdict| verdict.attempts.len() > 1) {
        islands(ui, language, verdict, action);
    }
}

fn heading(
    ui: &mut Ui,
    language: Language,
    open_lesson: &OpenLesson,
    verdict: Option<&LessonVerdict>,
) {
    let palette = theme::palette(ui);
    let (text, color) = match verdict.map(LessonVerdict::stars) {
        None => (
            tr!(language, "learn-goals", count = open_lesson.lesson.seeds.len()),
            palette.text_weak,
        ),
        Some(0) => (tr!(language, "learn-failed"), palette.text),
        Some(stars) if stars < open_lesson.lesson.goals.len() => {
            (tr!(language, "learn-passed"), palette.success)
        }
        Some(_) => (tr!(language, "learn-perfect"), palette.success),
    };
    ui.label(font::strong(text).color(color));
}

fn row(
    ui: &mut Ui,
    language: Language,
    goal: Goal,
    result: Option<&GoalResult>,
    pop: f32,
    action: &mut Option<LessonCommand>,
) {
    let palette = theme::palette(ui);
    ui.horizontal_top(|ui| {
        let (rect, _) = ui.allocate_exact_size(vec2(stars::PITCH, stars::PITCH), Sense::hover());
        let earned = result == Some(&GoalResult::Met) && pop > 0.0;
        let swell = if earned { 1.0 + 0.6 * (pop * std::f32::consts::PI).sin() } else { 1.0 };
        stars::paint(ui.painter(), palette, rect.center(), stars::RADIUS * swell, earned);
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            widgets::prose(ui, &goal.message().text(language), palette.text);
            let Some(GoalResult::Missed { reason, seed }) = result else { return };
            ui.allocate_ui_with_layout(
                vec2(ui.available_width(), 0.0),
                Layout::right_to_left(Align::Min),
                |ui| {
                    if let Some(seed) = *seed {
                        let watch = Button::new(tr!(language, "learn-watch")).with_icon(Icon::Eye);
                        if watch.show(ui).clicked() {
                            *action = Some(LessonCommand::Watch(seed));
                        }
                    }
                    ui.with_layout(Layout::top_down(Align::Min), |ui| {
                        widgets::prose(ui, &reason.text(language), palette.danger)
                    });
                },
            );
        });
    });
}

/// Shows a button for each seed, which plays that game.
fn islands(
    ui: &mut Ui,
    language: Language,
    verdict: &LessonVerdict,
    action: &mut Option<LessonCommand>,
) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = space::XS;
        ui.set_row_height(size::CONTROL);
        ui.weak(tr!(language, "learn-islands"));
        for (index, attempt) in verdict.attempts.iter().enumerate() {
            let (icon, tone) = if attempt.outcome == Outcome::Graal {
                (Icon::Check, Tone::Success)
            } else {
                (Icon::X, Tone::Danger)
            };
            let name = tr!(
                language,
                "learn-watch-island",
                number = index + 1,
                seed = attempt.seed.to_string()
            );
            if Button::icon(icon, name)
                .tone(tone)
                .hint(attempt.ending().text(language))
                .show(ui)
                .clicked()
            {
                *action = Some(LessonCommand::Watch(attempt.seed));
            }
        }
    });
}
