//! The row under a lesson's board: how far the run has come, Run, and the islands.

use egui::{
    Align, Align2, CursorIcon, EventFilter, Key, Layout, Rect, Response, Sense, Ui, WidgetInfo,
    pos2, vec2,
};

use super::board::ShownGame;
use super::islands;
use crate::debug::TurnIndex;
use crate::i18n::tr;
use crate::studio::model::commands::LessonCommand;
use crate::studio::model::commands::UiCommand;
use crate::studio::model::lessons::OpenLesson;
use crate::studio::model::lessons::RunPhase;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::PlaybackCommand;
use crate::studio::ui::theme::{self, Icon, font, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::views::command_button::with_command_state;

const RUN_WIDTH: f32 = 124.0;
const TRACK_HEIGHT: f32 = 22.0;
const TURN_LABEL_WIDTH: f32 = 76.0;

pub fn show(
    ui: &mut Ui,
    open: &OpenLesson,
    game: Option<ShownGame>,
    cx: &PaneContext,
    output: &mut PaneOutput,
) {
    ui.spacing_mut().item_spacing = vec2(space::XS, 0.0);
    let (_, track) = ui.allocate_space(vec2(ui.available_width(), TRACK_HEIGHT));
    let has_run = matches!(open.phase, RunPhase::Watching { .. }) || open.revealed_at.is_some();
    if let Some(game) = game.filter(|_| has_run) {
        turn_slider(ui, track, open.last_turn(game.recording), cx, output);
    }
    let row = vec2(ui.available_width(), size::LARGE_CONTROL);
    ui.allocate_ui_with_layout(row, Layout::left_to_right(Align::Center), |ui| {
        run_button(ui, open, cx, output);
        let is_watching = matches!(open.phase, RunPhase::Watching { .. });
        // They keep their room, so that the islands do not move.
        let mut builder = egui::UiBuilder::new();
        builder.invisible = !is_watching;
        ui.scope_builder(builder, |ui| speed_buttons(ui, open, cx, output));
        islands::show(ui, open, cx, output);
    });
}

fn run_button(ui: &mut Ui, open: &OpenLesson, cx: &PaneContext, output: &mut PaneOutput) {
    let (icon, label) = match open.phase {
        _ if cx.is_playing() => (Icon::Pause, UiCommand::Play.label(cx).text(cx.language)),
        RunPhase::Watching { .. } => (Icon::Play, tr!(cx.language, "learn-continue")),
        _ => (Icon::Play, tr!(cx.language, "learn-run")),
    };
    // After a win, the main button is the one to the next lesson.
    let result = open.revealed_result().filter(|_| open.phase == RunPhase::Ended);
    let is_won = result.is_some_and(|result| result.verdict.stars() > 0);
    let button = if is_won { Button::new(label) } else { Button::primary(label) };
    let button = button.with_icon(icon).min_width(RUN_WIDTH).large();
    let response = with_command_state(button, ui, UiCommand::Play, cx).show(ui);
    // The second half of a double click would pause what the first has started.
    if response.clicked() && !response.double_clicked() && !response.triple_clicked() {
        output.push(UiCommand::Play);
    }
}

fn speed_buttons(ui: &mut Ui, open: &OpenLesson, cx: &PaneContext, output: &mut PaneOutput) {
    let hurry = Button::icon(Icon::FastForward, tr!(cx.language, "learn-hurry"));
    if hurry.selected(open.is_hurried).show(ui).clicked() {
        output.push(LessonCommand::Hurry);
    }
    if Button::icon(Icon::SkipForward, tr!(cx.language, "learn-skip")).show(ui).clicked() {
        output.push(LessonCommand::Skip);
    }
}

/// Shows how far the run has come. Dragging it chooses the turn.
fn turn_slider(
    ui: &mut Ui,
    rect: Rect,
    last: TurnIndex,
    cx: &PaneContext,
    output: &mut PaneOutput,
) {
    const KNOB: f32 = 6.0;
    let palette = theme::palette(ui);
    let playhead = &cx.playback.playhead;
    let turn = playhead.turn();
    let track = Rect::from_min_max(
        pos2(rect.left() + KNOB, rect.center().y - 2.0),
        pos2(rect.right() - TURN_LABEL_WIDTH, rect.center().y + 2.0),
    );
    let handle = Rect::from_x_y_ranges(track.x_range().expand(KNOB), rect.y_range());
    let response = ui.interact(handle, ui.scope_id().with("turn"), Sense::click_and_drag());
    // At the end of a game, the turn is the one that ended it.
    let is_at_end = cx.derived.game().is_some_and(|game| turn >= game.recording.end());
    let label =
        tr!(cx.language, "learn-turn", turn = if is_at_end { turn.0 } else { turn.number() });
    response.widget_info(|| WidgetInfo::slider(true, turn.0 as f64, &label));

    let share = ((turn.0 as f32 + playhead.progress()) / last.0.max(1) as f32).min(1.0);
    let knob = track.lerp_inside(vec2(share, 0.5));
    let painter = ui.painter();
    painter.rect_filled(track, size::RADIUS, palette.hover);
    painter.rect_filled(track.with_max_x(knob.x), size::RADIUS, palette.accent_fill);
    painter.circle_filled(knob, KNOB, palette.accent_fill);
    painter.text(rect.right_center(), Align2::RIGHT_CENTER, label, font::body(), palette.text_weak);

    let pointed = response.interact_pointer_pos().map(|pointer| {
        let share = ((pointer.x - track.left()) / track.width()).clamp(0.0, 1.0);
        (share * last.0 as f32).round() as usize
    });
    let chosen = pointed
        .or_else(|| Some(turn.0.saturating_add_signed(arrow_presses(&response)?).min(last.0)));
    if let Some(chosen) = chosen.filter(|chosen| *chosen != turn.0) {
        output.push(PlaybackCommand::GoToTurn(TurnIndex(chosen)));
    }
    response.on_hover_cursor(CursorIcon::PointingHand);
}

/// How many turns the left and right arrows ask a focused slider to move by, if any.
fn arrow_presses(slider: &Response) -> Option<isize> {
    if !slider.has_focus() {
        return None;
    }
    let arrows = EventFilter { horizontal_arrows: true, ..EventFilter::default() };
    slider.ctx.memory_mut(|memory| memory.set_focus_lock_filter(slider.id, arrows));
    let presses = |key| slider.ctx.input(|input| input.num_presses(key)).cast_signed();
    Some(presses(Key::ArrowRight) - presses(Key::ArrowLeft)).filter(|step| *step != 0)
}
