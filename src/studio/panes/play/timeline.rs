//! The timeline: a lane for each clause, the life curve, and marks. Dragging it chooses the turn.

use egui::{
    Align, CursorIcon, Frame, Key, Layout, Painter, Rangef, Rect, Response, RichText, Sense, Shape,
    Slider, Stroke, Ui, WidgetInfo, pos2, vec2,
};

use egui::emath::GuiRounding;

use crate::check::{ClauseId, Program};
use crate::debug::{TimelineColumn, TurnIndex};
use crate::game::rules::FULL_LIFE;
use crate::i18n::tr;
use crate::studio::model::commands::{Command, UiCommand};
use crate::studio::model::derived::Replay;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::PlaybackCommand;
use crate::studio::model::settings::SPEEDS;
use crate::studio::ui::theme::{Icon, Palette, Tone, font, game, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};
use crate::studio::views::command_button::tool_button;

/// The bounds on the height of the band with the life curve and the marks, which takes what the
/// lanes leave.
const LIFE_HEIGHTS: Rangef = Rangef { min: 24.0, max: 96.0 };
const TALLEST_LANE: f32 = 20.0;
/// The lane height from which a clause's number is shown.
const NUMBERED_LANE: f32 = 14.0;
const SPEED_WIDTH: f32 = 80.0;
/// The room without which the speed's slider has no label.
const SPEED_LABEL_WIDTH: f32 = 56.0;

pub fn show(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    Frame::new().inner_margin(vec2(space::S, space::XS)).show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(space::XS, space::XS);
        let game = cx.derived.game().map(AsRef::as_ref).and_then(|replay| {
            Some((replay, replay.recording.program(cx.playback.playhead.side())?))
        });
        ui.horizontal(|ui| header(ui, game.map(|(replay, _)| replay), cx, output));
        match game {
            Some((replay, program)) => lanes(ui, replay, program, cx, output),
            None => drop(widgets::prose(
                ui,
                &tr!(cx.language, "play-no-timeline"),
                theme::palette(ui).text_weak,
            )),
        }
    });
}

fn header(ui: &mut Ui, replay: Option<&Replay>, cx: &PaneContext, output: &mut PaneOutput) {
    let language = cx.language;
    let turn = cx.playback.playhead.turn();
    tool_button(ui, UiCommand::FirstTurn, cx, output);
    tool_button(ui, UiCommand::LastTurn, cx, output);
    if let Some(replay) = replay {
        let end = replay.recording.end();
        let id = if turn < end { "play-turn-of" } else { "play-end-of" };
        ui.label(font::strong(tr!(language, id, turn = turn.number(), last = end.0)));
        if let Some(ghost) = &replay.ghost {
            let hint = tr!(
                language,
                "play-parting-hint",
                turn = ghost.divergence.number(),
                before = ghost.recording.headline()
            );
            let button = Button::new(ghost.divergence.number().to_string())
                .with_icon(Icon::Split)
                .quiet()
                .hint(&hint)
                .show(ui);
            button.widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, &hint));
            if button.clicked() {
                output.push(PlaybackCommand::GoToTurn(ghost.divergence));
            }
        }
    }
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let mut speed = cx.settings.speed;
        ui.spacing_mut().slider_width = SPEED_WIDTH;
        let slider = ui.add(Slider::new(&mut speed, SPEEDS).logarithmic(true).show_value(false));
        ui.add_space(space::XS);
        let name = tr!(language, "play-speed");
        if ui.available_width() > SPEED_LABEL_WIDTH {
            ui.label(RichText::new(&name).color(theme::palette(ui).text_weak));
        }
        if slider
            .accessible_name(name)
            .on_hover_text(tr!(language, "play-turns-per-second", count = speed.round() as u32))
            .changed()
        {
            output.push(Command::SetSpeed(speed));
        }
    });
}

/// Where turns and lanes lie on screen.
struct Chart {
    rect: Rect,
    turns: usize,
    lane: f32,
    life: f32,
}

impl Chart {
    fn x(&self, turn: f32) -> f32 {
        self.rect.left() + self.rect.width() * turn / self.turns as f32
    }

    fn turn_at(&self, x: f32) -> TurnIndex {
        TurnIndex(
            (((x - self.rect.left()) / self.rect.width() * self.turns as f32) as usize)
                .min(self.turns),
        )
    }

    fn life(&self) -> Rect {
        Rect::from_min_size(self.rect.min, vec2(self.rect.width(), self.life))
    }

    fn lane(&self, clause: ClauseId) -> Rect {
        let top = self.rect.top() + self.life + space::XS + self.lane * clause.0 as f32;
        Rect::from_min_size(
            pos2(self.rect.left(), top),
            vec2(self.rect.width(), (self.lane - 1.0).max(1.0)),
        )
    }

    fn span(&self, column: &TimelineColumn) -> Rangef {
        let left = self.x(column.turns.start as f32);
        let right = self.x(column.turns.end as f32);
        let gap = if right - left > space::XS { 1.0 } else { 0.0 };
        (left..=(right - gap).max(left + 1.0)).into()
    }
}

fn lanes(
    ui: &mut Ui,
    replay: &Replay,
    program: &Program,
    cx: &PaneContext,
    output: &mut PaneOutput,
) {
    let palette = theme::palette(ui);
    let end = replay.recording.end();
    let (whole, response) = ui.allocate_exact_size(
        ui.available_size().max(vec2(size::BAR, size::BAR)),
        Sense::click_and_drag(),
    );
    let lane = ((whole.height() - LIFE_HEIGHTS.min - space::XS) / program.clauses.len() as f32)
        .min(TALLEST_LANE);
    let chart = Chart {
        rect: whole.with_min_x(whole.left() + space::L).with_max_x(whole.right() - space::XS),
        turns: end.0.max(1),
        lane,
        life: LIFE_HEIGHTS.clamp(whole.height() - space::XS - lane * program.clauses.len() as f32),
    };
    let painter = ui.painter_at(whole.expand(space::XS));
    let columns = &replay.overview(cx.playback.playhead.side()).columns;
    widgets::paint_icon(
        &painter,
        pos2(whole.left() + space::S, chart.life().center().y),
        Icon::Heart,
        size::ICON,
        palette.danger,
    );
    paint_life(&painter, &chart, columns, palette);
    paint_lanes(&painter, &chart, columns, program, cx, palette);
    for start in &replay.recording.world_starts()[1..] {
        painter.vline(
            chart.x(start.0 as f32),
            whole.y_range(),
            Stroke::new(1.0, palette.text_weak),
        );
    }
    if let Some(ghost) = &replay.ghost {
        let x = chart.x(ghost.divergence.0 as f32);
        painter.extend(Shape::dashed_line(
            &[pos2(x, whole.top()), pos2(x, whole.bottom())],
            Stroke::new(1.5, palette.text),
            3.0,
            3.0,
        ));
    }
    let turn = cx.playback.playhead.turn();
    let x = chart.x((turn.0 as f32 + 0.5).min(chart.turns as f32));
    painter.vline(x, whole.y_range(), Stroke::new(2.0, palette.accent));
    painter.circle(
        pos2(x, whole.top() + 1.0),
        space::XS + 0.5,
        palette.accent,
        Stroke::new(1.0, palette.panel),
    );
    response.widget_info(|| {
        WidgetInfo::slider(true, turn.number() as f64, tr!(cx.language, "pane-timeline"))
    });
    widgets::paint_focus(ui, &response);
    handle_input(
        response.on_hover_cursor(CursorIcon::ResizeHorizontal),
        &chart,
        replay,
        program,
        cx,
        output,
    );
}

fn paint_life(painter: &Painter, chart: &Chart, columns: &[TimelineColumn], palette: &Palette) {
    let band = chart.life();
    painter.rect_filled(band, space::XS, palette.raised);
    let height = |column: &TimelineColumn| {
        band.bottom()
            - 2.0
            - (band.height() - 4.0) * f32::from(column.lowest_life) / FULL_LIFE as f32
    };
    let curve = columns.iter().flat_map(|column| {
        [chart.span(column).min, chart.span(column).max].map(|x| pos2(x, height(column)))
    });
    for column in columns {
        let left = chart.x(column.turns.start as f32);
        let right = chart.x(column.turns.end as f32);
        let area = Rect::from_x_y_ranges(left..=right, height(column)..=band.bottom());
        painter.rect_filled(
            area.round_to_pixels(painter.pixels_per_point()),
            0.0,
            palette.tint(Tone::Success),
        );
    }
    painter.line(curve.collect(), Stroke::new(1.5, game::life(1.0)));
    type IsMarked = fn(&TimelineColumn) -> bool;
    let marks: [(IsMarked, _, _); 4] = [
        (|column| column.faulted, Icon::OctagonAlert, palette.danger),
        (|column| column.picked_up, Icon::Gem, palette.accent),
        (|column| column.hit, Icon::Sword, palette.text),
        (|column| column.was_hurt, Icon::Zap, palette.danger),
    ];
    let mut free_from = f32::MIN;
    for column in columns {
        let Some((_, icon, color)) = marks.iter().find(|(is_marked, ..)| is_marked(column)) else {
            continue;
        };
        let center = pos2(chart.span(column).center(), band.bottom() - space::S - 2.0);
        if center.x >= free_from || column.faulted {
            widgets::paint_icon(painter, center, *icon, size::ICON - 3.0, *color);
            free_from = center.x + size::ICON - 4.0;
        } else {
            painter.vline(center.x, band.bottom() - 3.0..=band.bottom(), Stroke::new(1.5, *color));
        }
    }
}

fn paint_lanes(
    painter: &Painter,
    chart: &Chart,
    columns: &[TimelineColumn],
    program: &Program,
    cx: &PaneContext,
    palette: &Palette,
) {
    let number = |clause| program.clause_number(clause) as usize;
    for clause in program.clause_ids().filter(|_| chart.lane >= 2.0) {
        let lane = chart.lane(clause);
        painter.rect_filled(
            lane,
            2.0,
            if cx.hover.clause == Some(clause) { palette.accent_soft } else { palette.raised },
        );
        let key = Rect::from_x_y_ranges(
            lane.left() - space::L..=lane.left() - space::S + 2.0,
            lane.y_range(),
        );
        if chart.lane >= NUMBERED_LANE {
            widgets::paint_clause_badge(painter, key, number(clause));
        } else {
            painter.rect_filled(key, 2.0, theme::clause_color(number(clause)));
        }
    }
    // Of thousands of clauses, one stands for all that share its row of pixels.
    let in_a_row = (chart.lane.recip() as u32).max(1);
    for column in columns {
        for clauses in column.clauses.chunk_by(|one, next| one.0 / in_a_row == next.0 / in_a_row) {
            let cell = Rect::from_x_y_ranges(chart.span(column), chart.lane(clauses[0]).y_range());
            painter.rect_filled(cell, 1.0, theme::clause_color(number(clauses[0])));
        }
    }
}

fn handle_input(
    response: Response,
    chart: &Chart,
    replay: &Replay,
    program: &Program,
    cx: &PaneContext,
    output: &mut PaneOutput,
) {
    let now = cx.playback.playhead.turn();
    let dragged = response.interact_pointer_pos().map(|pointer| chart.turn_at(pointer.x));
    if dragged.is_some() {
        response.request_focus();
    }
    let pressed = |key| response.has_focus() && response.ctx.input(|input| input.key_pressed(key));
    let arrows = egui::EventFilter { horizontal_arrows: true, ..Default::default() };
    response.ctx.memory_mut(|memory| memory.set_focus_lock_filter(response.id, arrows));
    let end = replay.recording.end().0;
    let page_turns = (chart.turns / 10).max(1);
    let moves = [
        (Key::ArrowRight, now.0 + 1),
        (Key::ArrowLeft, now.0.saturating_sub(1)),
        (Key::PageDown, now.0 + page_turns),
        (Key::PageUp, now.0.saturating_sub(page_turns)),
        (Key::Home, 0),
        (Key::End, end),
    ];
    let keyed =
        moves.into_iter().find(|(key, _)| pressed(*key)).map(|(_, turn)| TurnIndex(turn.min(end)));
    output.commands.extend(
        dragged
            .or(keyed)
            .filter(|turn| *turn != now || cx.playback.is_playing())
            .map(|turn| PlaybackCommand::GoToTurn(turn).into()),
    );
    let Some(pointer) = response.hover_pos() else { return };
    let turn = chart.turn_at(pointer.x);
    output.hover.clause = program.clause_ids().find(|clause| {
        chart.lane(*clause).y_range().contains(pointer.y) && pointer.x < chart.rect.left()
    });
    let Some(step) = replay
        .recording
        .records(cx.playback.playhead.side())
        .get(turn.0)
        .filter(|_| pointer.x >= chart.rect.left())
    else {
        return;
    };
    output.hover.square = Some(step.from)
        .filter(|_| replay.recording.world_turns(turn) == replay.recording.world_turns(now));
    let Some(clause) = step.clause.filter(|_| !step.faulted) else { return };
    let clause = crate::debug::clause_name(program, clause);
    let action = step.next.unwrap_or_default().to_string();
    response.on_hover_text_at_pointer(tr!(
        cx.language,
        "play-step-hint",
        turn = turn.number(),
        clause = clause,
        action = action,
        life = step.life
    ));
}
