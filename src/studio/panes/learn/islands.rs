//! A lesson's islands as small pictures, each with a tick or a cross once the code has been run.

use egui::epaint::RectShape;
use egui::{
    Color32, CursorIcon, Rect, Response, Role, ScrollArea, Sense, Stroke, StrokeKind, Ui, Vec2,
    WidgetInfo, pos2,
};

use crate::i18n::tr;
use crate::i18n::{Message, msg};
use crate::studio::model::commands::LessonCommand;
use crate::studio::model::lessons::OpenLesson;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::game;
use crate::studio::ui::theme::{self, Icon, size, space};
use crate::studio::ui::widgets::{self};

const MARK_RADIUS: f32 = 8.0;

/// Shows the row of islands. A lesson with one island has none.
pub fn show(ui: &mut Ui, open: &OpenLesson, cx: &PaneContext, output: &mut PaneOutput) {
    let count = open.lesson.seeds.len();
    if count == 1 {
        return;
    }
    let gap = space::XS + 2.0;
    let side = ((ui.available_width() + gap) / count as f32 - gap)
        .floor()
        .clamp(size::CONTROL, size::LARGE_CONTROL);
    ui.add_space((ui.available_width() + gap - count as f32 * (side + gap)).max(0.0));
    ScrollArea::horizontal().id_salt("islands").show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = gap;
        for island in 0..count {
            let is_won = open.revealed_result().and_then(|result| result.is_won(island));
            let state = is_won.map_or("untried", |is_won| if is_won { "won" } else { "lost" });
            let name = tr!(cx.language, "learn-island", number = island + 1, state = state);
            let response = picture(ui, open, island, side, &name);
            if island == open.island {
                let ring = Stroke::new(3.0, theme::palette(ui).accent_fill);
                ui.painter().rect_stroke(response.rect, size::RADIUS, ring, StrokeKind::Inside);
            }
            if let Some(is_won) = is_won {
                paint_mark(ui, response.rect, is_won);
            }
            if response.clicked() {
                output.push(LessonCommand::ShowIsland(island));
            }
        }
    });
}

/// Shows an island's picture as a button.
pub fn picture(ui: &mut Ui, open: &OpenLesson, island: usize, side: f32, name: &str) -> Response {
    let palette = theme::palette(ui);
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(side), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name));
    let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
    ui.painter().add(match open.built_island(island) {
        Some(island) => RectShape::filled(rect, size::RADIUS, Color32::WHITE)
            .with_texture(island.picture.id(), whole),
        None => RectShape::filled(rect, size::RADIUS, palette.hover),
    });
    if response.hovered() {
        ui.painter().rect_stroke(
            rect,
            size::RADIUS,
            Stroke::new(2.0, palette.accent),
            StrokeKind::Inside,
        );
    }
    widgets::paint_focus(ui, &response);
    response.on_hover_text(name).on_hover_cursor(CursorIcon::PointingHand)
}

fn paint_mark(ui: &Ui, picture: Rect, is_won: bool) {
    let (icon, fill) = if is_won { (Icon::Check, game::WON) } else { (Icon::X, game::LOST) };
    let center = picture.right_bottom() - Vec2::splat(MARK_RADIUS + 1.0);
    ui.painter().circle(center, MARK_RADIUS, fill, Stroke::new(1.0, game::LIGHT));
    widgets::paint_icon(ui.painter(), center, icon, 1.5 * MARK_RADIUS, game::LIGHT);
}

/// A sentence with its island in front, if the lesson has several.
pub fn on_island(open: &OpenLesson, island: Option<usize>, sentence: Message) -> Message {
    match island.filter(|_| open.lesson.seeds.len() > 1) {
        Some(island) => msg!("learn-on-island", number = island + 1, sentence = sentence),
        None => sentence,
    }
}
