//! The timeline: which lines ran when, and when something was printed. Dragging it chooses the step.

use egui::emath::GuiRounding;
use egui::{
    Align, CursorIcon, EventFilter, Frame, Key, Layout, Rect, Response, Sense, Slider, Stroke, Ui,
    WidgetInfo, pos2, vec2,
};

use super::playback::Shown;
use super::{Request, Session};
use crate::companions::recording::{Ending, Recording};
use crate::debug::Heading;
use crate::studio::command::Command;
use crate::studio::scene::{Scene, Wishes};
use crate::studio::settings::SPEEDS;
use crate::studio::shell::{self, Stride, Verb};
use crate::studio::theme::{self, font, size, space};
use crate::studio::widgets;
use crate::words::tr;

const SPEED_WIDTH: f32 = 80.0;
/// Of the strip that marks output.
const OUTPUT_HEIGHT: f32 = 4.0;

pub fn show(ui: &mut Ui, session: &Session, scene: &Scene, wishes: &mut Wishes) -> Option<Request> {
    let contents = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing = vec2(space::XS, space::XS);
        ui.horizontal(|ui| {
            tools(ui, scene, wishes);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| speed(ui, scene, wishes));
        });
        let shown = session.shown()?;
        counter(ui, shown, scene);
        chart(ui, shown, session.is_playing(), scene)
    };
    Frame::new().inner_margin(vec2(space::S, space::XS)).show(ui, contents).inner
}

fn tools(ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
    let step = |stride, heading| Verb::Step(stride, heading);
    let backward =
        [Stride::Out, Stride::Over, Stride::Into].map(|stride| step(stride, Heading::Backward));
    let forward =
        [Stride::Into, Stride::Over, Stride::Out].map(|stride| step(stride, Heading::Forward));
    ui.spacing_mut().item_spacing.x = 0.0;
    for verb in [Verb::FirstTurn, Verb::Continue(Heading::Backward)].into_iter().chain(backward) {
        shell::tool(ui, verb, scene, wishes);
    }
    ui.separator();
    for verb in forward.into_iter().chain([Verb::Continue(Heading::Forward), Verb::LastTurn]) {
        shell::tool(ui, verb, scene, wishes);
    }
}

fn speed(ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
    let mut speed = scene.settings.speed;
    ui.spacing_mut().slider_width = SPEED_WIDTH.min(ui.available_width());
    let slider = ui.add(Slider::new(&mut speed, SPEEDS).logarithmic(true).show_value(false));
    ui.add_space(space::S);
    let name = tr!(scene.language, "play-speed");
    slider.widget_info(|| WidgetInfo::slider(true, speed.into(), &name));
    let name = ui.painter().layout_no_wrap(name, font::body(), theme::palette(ui).text_weak);
    if name.size().x <= ui.available_width() {
        ui.label(name);
    }
    let hint = tr!(scene.language, "companion-steps-per-second", count = speed.round() as u32);
    if slider.on_hover_text(hint).changed() {
        wishes.push(Command::SetSpeed(speed));
    }
}

fn counter(ui: &mut Ui, Shown { run, view }: &Shown, scene: &Scene) {
    let id = match (&view.next, &run.recording.ending) {
        (None, _) => "companion-after-steps",
        (Some(_), Ending::Cut | Ending::Asks(_)) => "companion-step-of-more",
        (Some(_), _) => "companion-step-of",
    };
    ui.label(font::strong(tr!(
        scene.language,
        id,
        step = view.moment + 1,
        count = run.recording.end
    )));
}

fn chart(ui: &mut Ui, shown: &Shown, is_playing: bool, scene: &Scene) -> Option<Request> {
    let (palette, recording, now) = (theme::palette(ui), &*shown.run.recording, shown.view.moment);
    let room = ui.available_size().max(vec2(size::BAR, space::L));
    let (whole, response) = ui.allocate_exact_size(room, Sense::click_and_drag());
    let rect = whole.shrink2(vec2(space::XS, 0.0));
    let x = |moment: u64| {
        rect.left() + rect.width() * (moment as f64 / recording.end.max(1) as f64) as f32
    };
    paint_overview(ui, rect, recording, now, x);
    if let Ending::Fault(_) = recording.ending {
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
        WidgetInfo::slider(true, now as f64, tr!(scene.language, "companion-timeline"))
    });
    widgets::paint_focus(ui, &response);
    let moment_at = |x: f32| {
        (f64::from((x - rect.left()) / rect.width()).clamp(0.0, 1.0) * recording.end as f64).round()
            as u64
    };
    let chosen = chosen(&response, now, moment_at).filter(|moment| *moment != now || is_playing);
    response
        .on_hover_cursor(CursorIcon::ResizeHorizontal)
        .on_hover_text(tr!(scene.language, "companion-timeline-hint"));
    chosen.map(Request::Seek)
}

fn paint_overview(ui: &Ui, rect: Rect, recording: &Recording, now: u64, x: impl Fn(u64) -> f32) {
    let (palette, painter, overview) = (theme::palette(ui), ui.painter(), &recording.overview);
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

fn chosen(response: &Response, now: u64, moment_at: impl Fn(f32) -> u64) -> Option<u64> {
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
