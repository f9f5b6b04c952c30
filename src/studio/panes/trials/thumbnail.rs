//! A small picture of one game: its last board, the robot's path, and where that ended.

use std::collections::HashSet;

use egui::{
    Align2, Color32, ColorImage, Context, CursorIcon, Pos2, Rect, Response, Role, Sense, Stroke,
    StrokeKind, TextureHandle, TextureOptions, Ui, WidgetInfo, pos2, vec2,
};

use crate::art;
use crate::game::{Game, Position};
use crate::i18n::{Language, tr};
use crate::studio::ui::theme::{font, game, size, space};
use crate::studio::ui::{theme, widgets};
use crate::studio::views::outcome::outcome_style;
use crate::trial::{GameResult, Trial};
use crate::vm::CancelToken;

const PIXELS: u32 = 256;
/// The most steps of a path that are drawn. More would only blot out the board.
const MAX_STEPS: usize = 2_000;

/// A clickable picture of one game of a trial.
pub struct Thumbnail {
    pub attempt: GameResult,
    board: TextureHandle,
    /// The path's distinct steps, with the board as the unit square.
    path: Vec<[Pos2; 2]>,
    end: Pos2,
}

impl Thumbnail {
    /// Replays the game to draw it. Returns None when cancelled.
    pub fn new(
        context: &Context,
        trial: &Trial,
        attempt: GameResult,
        cancel: &mut CancelToken,
    ) -> Option<Self> {
        let mut game = Game::new(trial.setup(attempt.seed, cancel)?.ok()?);
        let mut steps = HashSet::new();
        while game.outcome().is_none() {
            if game.advance_level() {
                steps.clear();
            }
            let from = game.level_state().player().position;
            game.play_turn(cancel)?;
            let to = game.level_state().player().position;
            steps.extend(
                (from != to && steps.len() < MAX_STEPS).then(|| [from.min(to), from.max(to)]),
            );
        }
        let board = game.level_state().board();
        let unit = |at: Position| {
            let side = board.side() as f32;
            pos2((at.x as f32 + 0.5) / side, 1.0 - (at.y as f32 + 0.5) / side)
        };
        let picture = art::thumbnail(board, PIXELS);
        let image = ColorImage::from_rgba_premultiplied([picture.side as usize; 2], &picture.rgba);
        Some(Self {
            attempt,
            board: context.load_texture("trial", image, TextureOptions::LINEAR),
            path: steps.into_iter().map(|step| step.map(unit)).collect(),
            end: unit(attempt.position),
        })
    }

    pub fn show(&self, ui: &mut Ui, side: f32, language: Language) -> Response {
        let GameResult { seed, outcome, turns, .. } = self.attempt;
        let (rect, response) = ui.allocate_exact_size(
            vec2(side, side + 2.0 * font::LINE_HEIGHT + space::XS),
            Sense::click(),
        );
        let name = tr!(
            language,
            "trial-debug-game",
            seed = seed.to_string(),
            outcome = outcome.message(turns)
        );
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &name));
        let painter = ui.painter().with_clip_rect(rect.expand(2.0).intersect(ui.clip_rect()));
        let palette = theme::palette(ui);
        let board = rect.with_max_y(rect.top() + side);
        painter.image(
            self.board.id(),
            board,
            Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)),
            Color32::WHITE,
        );
        let place = |unit: Pos2| board.lerp_inside(unit.to_vec2());
        for step in &self.path {
            painter.line_segment(step.map(place), Stroke::new(1.5, game::SIGNAL));
        }
        painter.circle_stroke(place(self.end), 6.0, Stroke::new(3.5, game::INK));
        painter.circle_stroke(place(self.end), 6.5, Stroke::new(1.5, game::LIGHT));
        let edge = if response.hovered() {
            Stroke::new(2.0, palette.accent)
        } else {
            Stroke::new(1.0, palette.border_strong)
        };
        painter.rect_stroke(board, 0, edge, StrokeKind::Outside);

        let line = |rank: f32| {
            board.left_bottom() + vec2(0.0, space::XS + (rank + 0.5) * font::LINE_HEIGHT)
        };
        let (tone, icon) = outcome_style(outcome);
        let title = tr!(language, "trial-seed", seed = seed.to_string());
        painter.text(line(0.0), Align2::LEFT_CENTER, title, font::bold(), palette.text);
        widgets::paint_icon(
            &painter,
            line(1.0) + vec2(size::ICON / 2.0, 0.0),
            icon,
            size::ICON,
            palette.foreground(tone),
        );
        let at = line(1.0) + vec2(size::ICON + space::XS, 0.0);
        let turns = tr!(language, "trial-turn-count", turns = turns);
        painter.text(at, Align2::LEFT_CENTER, turns, font::body(), palette.text_weak);
        widgets::paint_focus(ui, &response);
        response.on_hover_cursor(CursorIcon::PointingHand).on_hover_text(name)
    }
}
