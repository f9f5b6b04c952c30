//! The virtual brick at work: its screen, and the track of its wheels over the arena.

use std::sync::Arc;

use egui::{
    Frame as Margins, Pos2, ScrollArea, Shape, Slider, Stroke, TextEdit, Ui, UiBuilder, Vec2, vec2,
};

use super::build::BuildOutput;
use super::screen;
use crate::game::Position;
use crate::i18n::{Language, Message, tr, truncate};
use crate::nxt::{BrickTrace, ExportSubject, Pose, Screen, TraceFrame};
use crate::studio::model::task::Task;
use crate::studio::ui::theme::{Icon, Tone, font, game, size, space};
use crate::studio::ui::widgets::{Button, prose};
use crate::studio::ui::{theme, widgets};
use crate::studio::views::board::{BoardOptions, BoardView, Canvas, TurnAnimation};

const TURNS_PER_SECOND: f32 = 5.0;
/// The most characters shown of a run's ending. A world's output stream has thousands.
const MAX_ENDING_CHARS: usize = 4_000;

/// The build that is run, compared by identity.
struct RunKey(Arc<BuildOutput>);

impl PartialEq for RunKey {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

/// The view that runs a build on the virtual brick, and plays the run back.
#[derive(Default)]
pub struct VirtualBrickView {
    task: Task<RunKey, Result<BrickTrace, Message>>,
    /// The last run's result, which stays on screen during the next.
    result: Option<Result<BrickTrace, Message>>,
    /// The input stream, as typed.
    input: String,
    /// The playback position, in frames. Between two, the later one's turn is under way.
    time: f32,
    is_playing: bool,
    board: BoardView,
}

impl VirtualBrickView {
    pub fn restart(&mut self) {
        self.task.reset();
    }

    pub fn is_busy(&self) -> bool {
        self.task.is_running()
    }

    pub fn show(&mut self, ui: &mut Ui, built: &Arc<BuildOutput>, language: Language) {
        self.update(ui, built);
        let area = ui.max_rect();
        let (main, side) =
            area.split_left_right_at_x(area.right() - screen::WIDTH - 2.0 * space::M);
        let mut main_ui = ui.new_child(UiBuilder::new().id_salt("stage").max_rect(main));
        let mut side_ui =
            ui.new_child(UiBuilder::new().id_salt("brick").max_rect(side.shrink(space::M)));
        match &built.subject {
            ExportSubject::Stream(_) => self.show_streams(&mut main_ui, language),
            ExportSubject::Game(..) => self.show_game(&mut main_ui, language),
            ExportSubject::Picture(world) => {
                self.board.show(
                    &mut main_ui,
                    &world.board,
                    &BoardOptions { language, ..BoardOptions::default() },
                    |_| (),
                );
            }
        }
        self.show_brick(&mut side_ui, &built.subject, language);
    }

    fn update(&mut self, ui: &Ui, built: &Arc<BuildOutput>) {
        let key = RunKey(built.clone());
        if !self.task.is_for(&key) {
            let built = built.clone();
            let input = self.input.clone();
            self.task.start_stoppable(ui.ctx(), key, move |cancel| {
                let BuildOutput { subject, options, export, .. } = &*built;
                let trace = BrickTrace::record(subject, options, &export.rxe, &input, cancel);
                (!cancel.is_set()).then_some(trace)
            });
        }
        if self.task.poll() {
            self.result = self.task.take().or_else(|| self.task.failure().map(Err));
            self.time = 0.0;
            self.is_playing = true;
        }
        let end = self.end_time();
        if self.is_playing {
            self.time =
                end.min(self.time + ui.input(|input| input.stable_dt.min(0.25)) * TURNS_PER_SECOND);
            self.is_playing = self.time < end;
            ui.ctx().request_repaint();
        }
    }

    fn trace(&self) -> Option<&BrickTrace> {
        self.result.as_ref()?.as_ref().ok()
    }

    fn end_time(&self) -> f32 {
        self.trace().map_or(0, |trace| trace.frames.len().saturating_sub(1)) as f32
    }

    fn show_brick(&self, ui: &mut Ui, subject: &ExportSubject, language: Language) {
        let palette = theme::palette(ui);
        let trace = self.trace();
        let is_over = self.time >= self.end_time();
        let frame = trace.and_then(|trace| trace.frames.get(self.time.ceil() as usize));
        let shown = if is_over {
            trace.map(|trace| &trace.screen)
        } else {
            frame.map(|frame| &frame.screen)
        };
        screen::show(ui, shown.unwrap_or(&Screen::default()), language);
        ui.add_space(space::S);
        match &self.result {
            Some(Ok(trace)) if !self.is_busy() => {
                if !matches!(subject, ExportSubject::Stream(_)) {
                    prose(ui, &trace.ending.text(language), palette.text);
                }
                match trace.agrees {
                    Some(true) => {
                        _ = widgets::banner(ui, Tone::Success, tr!(language, "export-agrees"))
                    }
                    Some(false) => {
                        _ = widgets::banner(ui, Tone::Danger, tr!(language, "export-differs"))
                    }
                    None => (),
                }
            }
            Some(Err(error)) if !self.is_busy() => {
                _ = widgets::banner(ui, Tone::Danger, error.text(language))
            }
            _ => _ = prose(ui, &tr!(language, "export-running"), palette.text_weak),
        }
        if let Some(hertz) = frame.and_then(|frame| frame.tone) {
            widgets::chip(
                ui,
                Tone::Accent,
                Some(Icon::Volume2),
                tr!(language, "export-tone", hertz = hertz),
            );
        }
    }

    fn show_streams(&mut self, ui: &mut Ui, language: Language) {
        let palette = theme::palette(ui);
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            Margins::new().inner_margin(space::M).show(ui, |ui| {
                let label = widgets::section(ui, tr!(language, "export-input")).id;
                prose(ui, &tr!(language, "export-input-advice"), palette.text_weak);
                let field = TextEdit::multiline(&mut self.input).font(font::mono());
                if ui
                    .add(field.desired_width(f32::INFINITY).desired_rows(3))
                    .labelled_by(label)
                    .changed()
                {
                    self.restart();
                    ui.ctx().request_repaint();
                }
                ui.add_space(space::S);
                if let Some(trace) = self.trace() {
                    widgets::section(ui, tr!(language, "export-answer"));
                    let text = trace.ending.text(language);
                    ui.label(truncate(&text, MAX_ENDING_CHARS));
                }
            });
        });
    }

    fn show_game(&mut self, ui: &mut Ui, language: Language) {
        Margins::new()
            .inner_margin(vec2(space::M, space::S))
            .show(ui, |ui| self.show_controls(ui, language));
        let Some(Ok(trace)) = &self.result else { return };
        let Some(frame) = trace.frames.get(self.time.ceil() as usize) else { return };
        let progress = 1.0 - (self.time.ceil() - self.time);
        let options = BoardOptions {
            language,
            player: Some(&frame.player),
            ennemi: frame.ennemi.as_ref(),
            turn: (progress < 1.0).then_some(TurnAnimation { events: &frame.events, progress }),
            ..BoardOptions::default()
        };
        let before =
            trace.frames.get(self.time as usize).filter(|before| before.track == frame.track);
        let track = &trace.tracks[frame.track];
        let done = before.map_or(0, |before: &TraceFrame| before.pose);
        let canvas =
            self.board.show(ui, &frame.board, &options, |canvas| paint_track(canvas, track, done));
        if progress == 1.0 {
            paint_heading(&canvas, track[frame.pose]);
        }
    }

    fn show_controls(&mut self, ui: &mut Ui, language: Language) {
        let end = self.end_time();
        ui.horizontal(|ui| {
            let button = match self.is_playing {
                true => Button::icon(Icon::Pause, tr!(language, "export-pause")),
                false => Button::icon(Icon::Play, tr!(language, "export-play")),
            };
            if button.show(ui).clicked() {
                self.time = if self.time >= end { 0.0 } else { self.time.ceil() };
                self.is_playing = !self.is_playing;
            }
            let mut frame = self.time.ceil() as usize;
            ui.spacing_mut().slider_width = (ui.available_width() - space::S).max(size::CONTROL);
            let slider = ui.add(
                Slider::new(&mut frame, 0..=end as usize).show_value(false).trailing_fill(true),
            );
            slider.widget_info(|| {
                egui::WidgetInfo::slider(true, frame as f64, tr!(language, "export-turn"))
            });
            if slider.changed() {
                self.time = frame as f32;
                self.is_playing = false;
            }
        });
    }
}

fn screen_position(canvas: &Canvas, pose: Pose) -> Pos2 {
    canvas.mapping.center(Position::default())
        + vec2(pose.x as f32, -pose.y as f32) * canvas.mapping.scale()
}

/// Paints the robot's track: solid up to pose `done`, and dotted after it.
fn paint_track(canvas: &Canvas, track: &[Pose], done: usize) {
    let width = (canvas.mapping.scale() / 7.0).clamp(2.0, 8.0);
    let points: Vec<Pos2> = track.iter().map(|&pose| screen_position(canvas, pose)).collect();
    for pair in points[done..].windows(2).filter(|pair| pair[0].distance(pair[1]) > 1.0) {
        let dot =
            |share| Shape::circle_filled(pair[0].lerp(pair[1], share), width / 2.5, game::SIGNAL);
        canvas.painter.extend([0.5, 1.0].map(dot));
    }
    for (color, width) in [(game::LIGHT, width + 2.0), (game::SIGNAL, width)] {
        for pair in points[..=done].windows(2) {
            canvas.painter.line_segment([pair[0], pair[1]], Stroke::new(width, color));
            canvas.painter.circle_filled(pair[1], width / 2.0, color);
        }
    }
}

/// Paints a pointer on the side that the robot faces.
fn paint_heading(canvas: &Canvas, pose: Pose) {
    let ahead = Vec2::angled(pose.heading as f32).rot90();
    let reach = canvas.mapping.scale() / 2.0;
    let side = (canvas.mapping.scale() / 5.0).clamp(4.0, 14.0);
    let base = screen_position(canvas, pose) + ahead * reach;
    let corners =
        vec![base + ahead.rot90() * side, base + ahead * side * 1.3, base - ahead.rot90() * side];
    canvas.painter.add(Shape::convex_polygon(corners, game::SIGNAL, Stroke::new(1.5, game::LIGHT)));
}
