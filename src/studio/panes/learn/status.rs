//! The line under a lesson's board: what to do, or what the run came to.

use egui::{Align, Layout, ScrollArea, Ui, UiBuilder, vec2};

use super::islands::on_island;
use crate::i18n::tr;
use crate::i18n::{Message, msg};
use crate::studio::model::commands::LessonCommand;
use crate::studio::model::commands::{Command, UiCommand};
use crate::studio::model::lessons::OpenLesson;
use crate::studio::model::lessons::{RunPhase, RunResult};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::{self, Icon, Tone, space};
use crate::studio::ui::widgets::{self, Button};

/// What the line says.
struct Status {
    tone: Tone,
    icon: Icon,
    message: Message,
    offer: Option<Offer>,
}

/// The one button that may end the line.
#[derive(Clone, Copy)]
enum Offer {
    Why,
    Stop,
    NextLesson,
}

impl Status {
    fn new(tone: Tone, icon: Icon, message: Message) -> Self {
        Self { tone, icon, message, offer: None }
    }

    fn offering(self, offer: Offer) -> Self {
        Self { offer: Some(offer), ..self }
    }
}

pub fn show(ui: &mut Ui, open: &OpenLesson, cx: &PaneContext, output: &mut PaneOutput) {
    let palette = theme::palette(ui);
    let playhead = &cx.playback.playhead;
    let awaited = playhead.is_computing().then(|| playhead.turn().0);
    let is_slow = widgets::has_been_busy(ui, ui.scope_id().with("work"), awaited);
    let Status { tone, icon, message, offer } = status(open, is_slow, cx);
    let rect = ui.max_rect();
    let fill = if tone == Tone::Neutral { palette.raised } else { palette.tint(tone) };
    ui.painter().rect_filled(rect, 0, fill);
    let row = UiBuilder::new().max_rect(rect.shrink2(vec2(space::S + space::XS, 0.0)));
    let mut ui = ui.new_child(row.layout(Layout::right_to_left(Align::Center)));
    if let Some(offer) = offer {
        let (button, command) = button(offer, open, cx);
        if button.large().show(&mut ui).clicked() {
            output.push(command);
        }
    }
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        widgets::icon(ui, icon, palette.foreground(tone));
        ScrollArea::vertical().min_scrolled_height(0.0).auto_shrink([false, false]).show(
            ui,
            |ui| {
                let text = widgets::prose(ui, &message.text(cx.language), palette.text);
                ui.ctx().accesskit_node_builder(text.id, |node| {
                    node.set_live(egui::accesskit::Live::Polite)
                });
            },
        );
    });
}

fn button(offer: Offer, open: &OpenLesson, cx: &PaneContext) -> (Button, Command) {
    let language = cx.language;
    let next = cx.lessons.position_of(&open.lesson).and_then(|position| position.next);
    match (offer, next) {
        (Offer::Why, _) => (
            Button::new(tr!(language, "learn-why")).with_icon(Icon::Search),
            LessonCommand::Why.into(),
        ),
        (Offer::Stop, _) => (
            Button::new(tr!(language, "shell-stop-now")).with_icon(Icon::CircleStop),
            UiCommand::Stop.into(),
        ),
        (Offer::NextLesson, Some(next)) => (
            Button::primary(tr!(language, "learn-next")).with_icon(Icon::ArrowRight),
            LessonCommand::Enter(next.clone()).into(),
        ),
        (Offer::NextLesson, None) => (
            Button::primary(tr!(language, "learn-finished")).with_icon(Icon::Trophy),
            LessonCommand::Leave.into(),
        ),
    }
}

/// `is_slow` tells that the turn on screen is taking long to work out.
fn status(open: &OpenLesson, is_slow: bool, cx: &PaneContext) -> Status {
    if let Some(Err(error)) = open.islands() {
        return Status::new(Tone::Danger, Icon::CircleX, error.0.clone());
    }
    if let Some(line) = cx.playback.playhead.breakpoint_line() {
        let message = msg!("learn-at-breakpoint", line = line);
        return Status::new(Tone::Accent, Icon::CirclePause, message).offering(Offer::Why);
    }
    let thinking =
        Status::new(Tone::Neutral, Icon::Hourglass, msg!("learn-thinking")).offering(Offer::Stop);
    match (open.phase, open.result()) {
        (RunPhase::Ended, Some(result)) => outcome(open, result, cx),
        (RunPhase::Untried | RunPhase::Ended, _) => {
            let message = match open.shown_last_try().map(|last| &last.loss_cause) {
                Some(Some(cause)) => msg!("learn-last-loss", cause = cause.clone()),
                Some(None) => msg!("learn-last-try"),
                None => msg!("learn-press-run"),
            };
            Status::new(Tone::Neutral, Icon::Info, message)
        }
        (RunPhase::Judging | RunPhase::Loading, _) => thinking,
        (RunPhase::Watching { .. }, _) if is_slow => thinking,
        (RunPhase::Watching { .. }, _) if cx.is_playing() => Status::new(
            Tone::Neutral,
            Icon::Eye,
            on_island(open, Some(open.island), msg!("learn-watching")),
        ),
        (RunPhase::Watching { .. }, _) => {
            Status::new(Tone::Neutral, Icon::CirclePause, msg!("learn-paused")).offering(Offer::Why)
        }
    }
}

/// What a run that has ended came to, on the island on screen. Praise needs a win on all of them.
fn outcome(open: &OpenLesson, result: &RunResult, cx: &PaneContext) -> Status {
    if let Some(refusal) = &result.verdict.refusal {
        // An error in the code is told under its line.
        let message = match cx.problems().iter().find(|problem| problem.diagnostic.is_error()) {
            Some(error) => {
                msg!("learn-mend-first", line = error.source.line_of(error.diagnostic.span.start))
            }
            None => msg!("learn-refused", cause = refusal.clone()),
        };
        return Status::new(Tone::Danger, Icon::CircleX, message);
    }
    if let Some(cause) = result.loss_cause(open.island) {
        let status =
            Status::new(Tone::Danger, Icon::CircleX, on_island(open, Some(open.island), cause));
        return if result.loss(open.island).is_some() {
            status.offering(Offer::Why)
        } else {
            status
        };
    }
    if result.is_won(open.island).is_none() {
        let message = msg!("learn-not-tried", number = result.verdict.attempts.len());
        return Status::new(Tone::Neutral, Icon::Info, message);
    }
    let stars = result.verdict.stars();
    let count = open.lesson.goals.len();
    if stars == 0 {
        let lost = result.first_failing_island().unwrap_or_default();
        return Status::new(
            Tone::Warning,
            Icon::Flag,
            msg!("learn-won-here-only", number = lost + 1),
        );
    }
    let message = match stars == count {
        true => msg!("learn-all-stars"),
        false => msg!("learn-some-stars", earned = stars, count = count),
    };
    Status::new(Tone::Success, Icon::Trophy, message).offering(Offer::NextLesson)
}
