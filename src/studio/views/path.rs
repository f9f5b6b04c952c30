//! The robot's whole path on the board, each step in the colour of the clause that chose it.

use egui::{Color32, Pos2, Rect, Shape, Stroke, Vec2};

use super::board::Canvas;
use crate::check::Program;
use crate::debug::{self, Recording, TurnIndex};
use crate::game::Side;
use crate::studio::model::derived::{Ghost, Replay};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::ui::theme::{game, size};
use crate::studio::ui::{theme, widgets};

/// The most strokes drawn. More are thinned out, since they would be under a pixel each.
const MAX_DRAWN: usize = 6_000;
/// The opacity of a stroke while another clause is hovered.
const FADED: f32 = 0.22;
/// The square width from which the path shows clause numbers: normally, and in high contrast.
const NUMBERED: [f32; 2] = [40.0, 12.0];
const MAX_NUMBERS: usize = 300;

/// Paints the path in the world of the chosen turn.
pub fn paint(canvas: &Canvas, cx: &PaneContext) {
    let Some(replay) = cx.derived.game() else { return };
    let turn = cx.playback.playhead.game_view().map_or(TurnIndex(0), |view| view.moment.turn);
    if let Some(ghost) = &replay.ghost {
        paint_ghost(canvas, replay, ghost, turn);
    }
    let side = cx.playback.playhead.side();
    if let Some(program) = replay.recording.program(side) {
        paint_segments(
            canvas,
            replay.overview(side).segments(replay.recording.world_turns(turn)),
            program,
            cx,
        );
    }
}

/// Paints a part of a path, in the colours of the program's clauses.
pub fn paint_segments(
    canvas: &Canvas,
    segments: &[debug::PathSegment],
    program: &Program,
    cx: &PaneContext,
) {
    let width = (canvas.mapping.scale() * 0.24).clamp(2.0, 9.0);
    let strokes = visible_strokes(canvas, segments);
    let opacity = |stroke: &debug::PathSegment| {
        if cx.hover.clause.is_none_or(|clause| clause == stroke.clause) { 1.0 } else { FADED }
    };
    for stroke in strokes.iter().filter(|_| canvas.mapping.is_detailed()) {
        paint_stroke(canvas, stroke, width + 2.5, game::LIGHT.gamma_multiply(opacity(stroke)));
    }
    // Actions made standing still go on top, or the next step would hide them.
    let (moves, stands): (Vec<&debug::PathSegment>, Vec<_>) =
        strokes.iter().partition(|stroke| stroke.from != stroke.to);
    for stroke in moves.into_iter().chain(stands) {
        let color = theme::clause_color(program.clause_number(stroke.clause) as usize);
        paint_stroke(canvas, stroke, width, color.gamma_multiply(opacity(stroke)));
    }
    if canvas.mapping.scale() >= NUMBERED[usize::from(cx.settings.high_contrast)] {
        paint_numbers(canvas, &strokes, program);
    }
}

/// Paints a clause's number where it takes over, unless another number is in the way.
fn paint_numbers(canvas: &Canvas, strokes: &[&debug::PathSegment], program: &Program) {
    let mut taken: Vec<Rect> = Vec::new();
    for run in strokes.chunk_by(|one, next| one.clause == next.clause).take(MAX_NUMBERS) {
        let [from, to] = ends(canvas, run[0]);
        let badge = Rect::from_center_size(from.lerp(to, 0.5), Vec2::splat(size::ICON));
        if !taken.iter().any(|other| other.intersects(badge)) {
            let number = program.clause_number(run[0].clause) as usize;
            widgets::paint_clause_badge(&canvas.painter, badge, number);
            taken.push(badge);
        }
    }
}

fn visible_strokes<'a>(
    canvas: &Canvas,
    strokes: &'a [debug::PathSegment],
) -> Vec<&'a debug::PathSegment> {
    let (columns, rows) = canvas.mapping.visible();
    let is_seen = |stroke: &&debug::PathSegment| {
        [stroke.from, stroke.to].iter().any(|at| columns.contains(&at.x) && rows.contains(&at.y))
    };
    let seen = strokes.iter().filter(is_seen);
    seen.clone().step_by(seen.count().div_ceil(MAX_DRAWN).max(1)).collect()
}

fn ends(canvas: &Canvas, stroke: &debug::PathSegment) -> [Pos2; 2] {
    [stroke.from, stroke.to].map(|at| canvas.mapping.center(at))
}

fn paint_stroke(canvas: &Canvas, stroke: &debug::PathSegment, width: f32, color: Color32) {
    let [from, to] = ends(canvas, stroke);
    if from == to {
        canvas.painter.circle_filled(from, width / 2.0 + canvas.mapping.scale() * 0.1, color);
    } else {
        canvas.painter.line_segment([from, to], Stroke::new(width, color));
        canvas.painter.circle_filled(to, width / 2.0, color);
    }
}

fn paint_ghost(canvas: &Canvas, replay: &Replay, ghost: &Ghost, turn: TurnIndex) {
    let world_index = replay.recording.world_starts().partition_point(|start| *start <= turn) - 1;
    let Some(start) = ghost.recording.world_starts().get(world_index) else { return };
    paint_dashed(canvas, ghost.overview.segments(ghost.recording.world_turns(*start)));
}

/// Paints the path of an earlier game, dashed.
pub fn paint_dashed(canvas: &Canvas, segments: &[debug::PathSegment]) {
    let scale = canvas.mapping.scale();
    let dots = Stroke::new((scale * 0.14).clamp(1.0, 5.0), game::INK.gamma_multiply(0.5));
    for stroke in visible_strokes(canvas, segments) {
        canvas.painter.extend(Shape::dashed_line(
            &ends(canvas, stroke),
            dots,
            (scale / 4.0).max(1.0),
            (scale / 4.0).max(1.0),
        ));
    }
}

/// Rings the square on which the new path leaves the old one.
pub fn paint_divergence(canvas: &Canvas, recording: &Recording, ghost: &Ghost, turn: TurnIndex) {
    let steps = recording.records(Side::Player);
    let place =
        steps.get(ghost.divergence.0).map(|step| step.from).or(steps.last().map(|step| step.to));
    if let Some(at) =
        place.filter(|_| recording.world_turns(turn) == recording.world_turns(ghost.divergence))
    {
        let center = canvas.mapping.center(at);
        let radius = (canvas.mapping.scale() * 0.7).max(6.0);
        canvas.painter.circle_stroke(center, radius, Stroke::new(4.5, game::LIGHT));
        canvas.painter.circle_stroke(center, radius, Stroke::new(2.0, game::INK));
    }
}
