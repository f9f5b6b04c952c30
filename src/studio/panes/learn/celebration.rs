//! The celebration of a win: confetti over the board, and the stars popping up one by one.

use std::f32::consts::{PI, TAU};

use egui::{Align2, Painter, Pos2, Rect, Shape, Stroke, Ui, Vec2, pos2, vec2};

use super::stars;
use crate::i18n::{Language, tr};
use crate::studio::model::lessons::OpenLesson;
use crate::studio::ui::theme::{self, Palette, font, game, size, space};
use crate::studio::views::board::Canvas;

/// How long it lasts, in seconds. After that the board is clear again.
const DURATION: f32 = 4.0;
const FADE: f32 = 0.4;
/// The seconds that each star takes to pop up.
const POP: f32 = 0.35;
const CONFETTI_COUNT: u32 = 110;
const CARD_SIZE: Vec2 = vec2(264.0, 140.0);
const STAR_RADIUS: f32 = 30.0;

/// Paints the celebration if these stars have just been earned, clear of the robot.
pub fn paint(
    ui: &Ui,
    canvas: &Canvas,
    open: &OpenLesson,
    earned: usize,
    robot: Pos2,
    language: Language,
) {
    let Some(start) = open.revealed_at.filter(|_| earned > 0) else { return };
    let age = (ui.input(|input| input.time) - start) as f32;
    if age >= DURATION {
        return;
    }
    ui.ctx().request_repaint();
    let board = canvas.mapping.board_rect().intersect(canvas.painter.clip_rect());
    let mut painter = canvas.painter.with_clip_rect(board);
    painter.multiply_opacity((age.min(DURATION - age) / FADE).min(1.0));
    paint_confetti(&painter, board, age);

    let height = if robot.y < board.center().y { 0.74 } else { 0.26 };
    let card = Rect::from_center_size(board.lerp_inside(vec2(0.5, height)), CARD_SIZE);
    let palette = theme::palette(ui);
    painter.add(ui.visuals().popup_shadow.as_shape(card, size::CARD_RADIUS));
    painter.rect_filled(card, 2 * size::CARD_RADIUS, palette.panel);
    let count = open.lesson.goals.len();
    let praise = tr!(language, if earned == count { "learn-perfect" } else { "learn-passed" });
    painter.text(
        card.center_bottom() - vec2(0.0, space::XL - 2.0),
        Align2::CENTER_CENTER,
        praise,
        font::title(),
        palette.text,
    );
    paint_stars(&painter, palette, card.center_top() + vec2(0.0, 54.0), [earned, count], age);
}

fn paint_stars(
    painter: &Painter,
    palette: &Palette,
    middle: Pos2,
    [earned, count]: [usize; 2],
    age: f32,
) {
    for index in 0..count {
        let place = index as f32 - (count - 1) as f32 / 2.0;
        let center = middle + vec2(place * 2.3 * STAR_RADIUS, place.abs() * space::S - space::XS);
        let pop = ((age - FADE) / POP - index as f32).clamp(0.0, 1.0);
        let is_lit = index < earned && pop > 0.0;
        let swell = if is_lit { 1.0 + 0.4 * (pop * PI).sin() } else { 1.0 };
        stars::paint(painter, palette, center, STAR_RADIUS * swell, is_lit);
    }
}

/// Paints falling confetti. Multiples of irrational numbers scatter the pieces evenly.
fn paint_confetti(painter: &Painter, board: Rect, age: f32) {
    for (index, color) in (0..CONFETTI_COUNT).zip(game::CONFETTI.into_iter().cycle()) {
        let [across, delay, speed] =
            [0.618_034, 0.754_878, 0.569_84].map(|step: f32| (index as f32 * step).fract());
        let fall = (age - 1.2 * delay) * (0.4 + 0.3 * speed);
        let sway = (age * 3.0 + delay * TAU).sin() * space::M;
        let center = pos2(
            board.left() + across * board.width() + sway,
            board.top() - space::S + fall * board.height(),
        );
        let along = Vec2::angled(age * (2.0 + 4.0 * speed) + across * TAU) * 5.0;
        painter.add(Shape::line_segment([center - along, center + along], Stroke::new(5.0, color)));
    }
}
