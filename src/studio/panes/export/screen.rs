//! The brick's face, with its screen.

use egui::{Align2, FontId, Rect, Role, Sense, Ui, Vec2, WidgetInfo, vec2};

use crate::i18n::{Language, tr};
use crate::nxt::{GLYPH_HEIGHT, GLYPH_WIDTH, SCREEN_HEIGHT, SCREEN_WIDTH, Screen};
use crate::studio::ui::theme::{game, size, space};

/// The size of one of the brick's pixels, in points.
const SCALE: f32 = 2.0;
const SCREEN_SIZE: Vec2 = vec2(SCREEN_WIDTH as f32 * SCALE, SCREEN_HEIGHT as f32 * SCALE);
const CASING: f32 = space::M;
pub const WIDTH: f32 = SCREEN_SIZE.x + 2.0 * CASING;

pub fn show(ui: &mut Ui, screen: &Screen, language: Language) {
    let (brick, response) =
        ui.allocate_exact_size(SCREEN_SIZE + Vec2::splat(2.0 * CASING), Sense::hover());
    let lines = screen.lines();
    let label = || tr!(language, "export-screen", text = lines.join(" ").trim());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, label()));
    let painter = ui.painter();
    let screen_rect = brick.shrink(CASING);
    painter.rect_filled(brick, size::CARD_RADIUS, game::RIM);
    painter.rect_filled(screen_rect.expand(space::XS), size::RADIUS / 2, game::SLOT);
    let at = |x: usize, y: usize| screen_rect.min + vec2(x as f32, y as f32) * SCALE;
    for (x, y) in screen.points() {
        painter.rect_filled(Rect::from_min_size(at(x, y), Vec2::splat(SCALE)), 0, game::INK);
    }
    let font = FontId::monospace(GLYPH_HEIGHT as f32 * SCALE);
    for (row, line) in lines.iter().enumerate() {
        for (column, letter) in line.chars().enumerate() {
            let centre =
                at(column * GLYPH_WIDTH + GLYPH_WIDTH / 2, row * GLYPH_HEIGHT + GLYPH_HEIGHT / 2);
            painter.text(centre, Align2::CENTER_CENTER, letter, font.clone(), game::INK);
        }
    }
}
