//! The timeline: which lines ran when, and when something was printed. Dragging it chooses the step.

use egui::emath::GuiRounding;
use egui::{
    Align, CursorIcon, EventFilter, Frame, Key, Layout, Rect, Response, Sense, Slider, Stroke, Ui,
    WidgetInfo, pos2, vec2,
};

use crate::companions::recording::{Recording, RunEnd};
use crate::debug::TimeDirection;
use crate::i18n::tr;
use crate::studio::model::commands::{Command, UiCommand};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::companion::{RunView, Session};
use crate::studio::model::playback::{PlaybackCommand, StepKind};
use crate::studio::model::settings::SPEEDS;
use crate::studio::ui::theme::{font, size, space};
use crate::studio::ui::{theme, widgets};
use crate::studio::views::command_button::tool_button;

const SPEED_WIDTH: f32 = 80.0;
/// The height of the strip that marks output.
const OUTPUT_HEIGHT: f32 = 4.0;

pub fn show(
    ui: &mut Ui,
    session: &Session,
    cx: &PaneContext,
    output: &mut PaneOutput,
) -> Option<PlaybackCommand> {
    let contents = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing = vec2(space::XS, space::XS);
        ui.horizontal(|ui| {
            tools(ui, cx, output);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| speed(ui, cx, output));
        });
        let shown = session.shown()?;
        counter(ui, shown, cx);
        chart(ui, shown, cx.is_playing(), cx)
    };
    Frame::new().inner_margin(vec2(space::S, space::XS)).show(ui, contents).inner
}

fn tools(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    let step = |kind, time_direction| UiCommand::Step(kind, time_direction);
    let backward = [StepKind::Out, StepKind::Over, StepKind::Into]
        .map(|kind| step(kind, TimeDirection::Backward));
    let forward = [StepKind::Into, StepKind::Over, StepKind::Out]
        .map(|kind| step(kind, TimeDirection::Forward));
    ui.spacing_mut().item_spacing.x = 0.0;
    for command in [UiCommand::FirstTurn, UiCommand::Continue(TimeDirection::Backward)]
        .into_iter()
        .chain(backward)
    {
        tool_button(ui, command, cx, output);
    }
    ui.separator();
    for command in forward
        .into_iter()
        .chain([UiCommand::Continue(TimeDirection::Forward), UiCommand::LastTurn])
    {
        tool_button(ui, command, cx, output);
    }
}

fn speed(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    let mut speed = cx.settings.speed;
    ui.spacing_mut().slider_width = SPEED_WIDTH.min(ui.available_width());
    let slider = ui.add(Slider::new(&mut speed, SPEEDS).logarithmic(true).show_value(false));
    ui.add_space(space::S);
    let name = tr!(cx.language, "play-speed");
    slider.widget_info(|| WidgetInfo::slider(true, speed.into(), &name));
    let name = ui.painter().layout_no_wrap(name, font::body(), theme::palette(ui).text_weak);
    if name.size().x <= ui.available_width() {
        ui.label(name);
    }
    let hint = tr!(cx.language, "companion-steps-per-second", count = speed.round() as u32);
    if slider.on_hover_text(hint).changed() {
        output.push(Command::SetSpeed(speed));
    }
}

fn counter(ui: &mut Ui, RunView { run, view }: &RunView, cx: &PaneContext) {
    let id = match (&view.next, &run.recording.ending) {
        (None, _) => "companion-after-steps",
        (Some(_), RunEnd::Truncated | RunEnd::NeedsInput(_)) => "companion-step-of-more",
        (Some(_), _) => "companion-step-of",
    };
    ui.label(font::strong(tr!(cx.language, id, step = view.moment + 1, count = run.recording.end)));
}

fn chart(
    ui: &mut Ui,
    shown: &RunView,
    is_playing: bool,
    cx: &PaneContext,
) -> Option<PlaybackCommand> {
    let palette = theme::palette(ui);
    let recording = &*shown.run.recording;
    let now = shown.view.moment;
    let room = ui.available_size().max(vec2(size::BAR, space::L));
    let (whole, response) = ui.allocate_exact_size(room, Sense::click_and_drag());
    let rect = whole.shrink2(vec2(space::XS, 0.0));
    let x = |moment: u64| {
        rect.left() + rect.width() * (moment as f64 / recording.end.max(1) as f64) as f32
    };
    paint_overview(ui, rect, recording, now, x);
    if let RunEnd::Fault(_) = recording.ending {
        ui.painter().vline(rect.right(), rect.y_range(), Stroke::new(space::XS, palette.danger));
    }
    ui.painter().vline(x(now), whole.y_range(), Stroke::new(2.0, palette.accent));
    ui.painter().circle(
        pos2(x(now), whole.top() + 1.0),
        space::XS + 0.5,
        palette.accent,
        Stroke::new(1.0, palette.panel),
    );
    response.widget_info(|| {
        WidgetInfo::slider(true, now as f64, tr!(cx.language, "companion-timeline"))
    });
    widgets::paint_focus(ui, &response);
    let moment_at = |x: f32| {
        (f64::from((x - rect.left()) / rect.width()).clamp(0.0, 1.0) * recording.end as f64).round()
            as u64
    };
    let chosen =
        seek_target(&response, now, moment_at).filter(|moment| *moment != now || is_playing);
    response
        .on_hover_cursor(CursorIcon::ResizeHorizontal)
        .on_hover_text(tr!(cx.language, "companion-timeline-hint"));
    chosen.map(PlaybackCommand::GoToStep)
}

fn paint_overview(ui: &Ui, rect: Rect, recording: &Recording, now: u64, x: impl Fn(u64) -> f32) {
    let palette = theme::palette(ui);
    let painter = ui.painter();
    let overview = &recording.overview;
    painter.rect_filled(rect, space::XS, palette.raised);
    let lines = rect.with_max_y(rect.bottom() - OUTPUT_HEIGHT).shrink2(vec2(0.0, space::XS));
    let band_height = lines.height() / overview.band_count() as f32;
    let fill = |rect: Rect, color| {
        let rect = rect.round_to_pixels(painter.pixels_per_point());
        painter.rect_filled(
            Rect::from_min_size(rect.min, rect.size().max(vec2(1.0, 2.0))),
            0,
            color,
        );
    };
    for (index, column) in overview.columns.iter().enumerate() {
        let start = index as u64 * overview.steps_per_column();
        let across = x(start)..=x((start + overview.steps_per_column()).min(recording.end));
        let color = if start < now { palette.accent } else { palette.border_strong };
        for band in (0..overview.band_count()).filter(|band| column.bands >> band & 1 == 1) {
            let top = lines.top() + band as f32 * band_height;
            fill(Rect::from_x_y_ranges(across.clone(), top..=top + band_height), color);
        }
        if column.printed {
            fill(
                Rect::from_x_y_ranges(across, rect.bottom() - OUTPUT_HEIGHT..=rect.bottom()),
                palette.success,
            );
        }
    }
}

fn seek_target(response: &Response, now: u64, moment_at: impl Fn(f32) -> u64) -> Option<u64> {
    if let Some(pointer) = response.interact_pointer_pos() {
        response.request_focus();
        return Some(moment_at(pointer.x));
    }
    let arrows = EventFilter { horizontal_arrows: true, ..EventFilter::default() };
    response.ctx.memory_mut(|memory| memory.set_focus_lock_filter(response.id, arrows));
    let pressed = |key| response.has_focus() && response.ctx.input(|input| input.key_pressed(key));
    pressed(Key::ArrowRight)
        .then_some(now + 1)
        .or(now.checked_sub(1).filter(|_| pressed(Key::ArrowLeft)))
}
