//! What an agent has and knows: its life, its bag, its 9×9 view, and what map and radio said.

use egui::{
    Align2, Color32, Id, Rect, Response, Role, Sense, Shape, Stroke, StrokeKind, Ui, Vec2,
    WidgetInfo, vec2,
};

use super::view::paint_highlight;
use super::{SIGHT, paint_figure, paint_grid};
use crate::game::{Agent, Bag, Bearing, Board, Position};
use crate::i18n::{Language, tr};
use crate::language::{Direction, Square};
use crate::studio::ui::theme;
use crate::studio::ui::theme::{Icon, font, game, size, space};
use crate::studio::ui::widgets::paint_icon;

const FULL_LIFE: f32 = 100.0;
const VIEW_SIDE: i32 = 2 * SIGHT + 1;
const SLOT_HEIGHT: f32 = 32.0;
const COMPASS_HEIGHT: f32 = 36.0;

/// The panel of an agent's life, bag, view and bearings. It is one column at least [`Hud::WIDTH`]
/// wide, or two side by side where the room is wider than it is high.
pub struct Hud<'a> {
    pub language: Language,
    pub board: &'a Board,
    pub agent: &'a Agent,
    /// A square of the board to highlight in the view.
    pub highlighted: Option<Position>,
}

pub struct HudResponse {
    /// The square of the board that is pointed at in the view.
    pub hovered: Option<Position>,
}

impl Hud<'_> {
    /// The width at which each square of the view has 16 points. The height is then about twice that.
    pub const WIDTH: f32 = 144.0;

    pub fn show(&self, ui: &mut Ui) -> HudResponse {
        let room = ui.available_size();
        let is_wide = room.x >= 2.0 * Self::WIDTH + space::S && room.x > room.y;
        let shown = ui.scope(|ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(space::S);
            if is_wide {
                self.side_by_side(ui, room)
            } else {
                self.stacked(ui, room.x.max(Self::WIDTH))
            }
        });
        HudResponse { hovered: shown.inner }
    }

    /// Shows the life and only these items, in one row of a horizontal layout. The map and the radio
    /// come with what they said.
    pub fn show_row(&self, ui: &mut Ui, items: &[Square]) {
        const LIFE_WIDTH: f32 = 112.0;
        const COMPASS_WIDTH: f32 = 68.0;
        self.life(ui, LIFE_WIDTH);
        ui.add_space(space::XS);
        for &item in items {
            let (id, slot) = ui.allocate_space(Vec2::splat(SLOT_HEIGHT));
            self.slot(ui, id, slot, item);
        }
        for (item, target) in [(Square::Map, Square::Graal), (Square::Radio, Square::Ennemi)] {
            if items.contains(&item) {
                let (id, rect) = ui.allocate_space(vec2(COMPASS_WIDTH, SLOT_HEIGHT));
                self.compass(ui, id, rect, target);
            }
        }
    }

    fn stacked(&self, ui: &mut Ui, width: f32) -> Option<Position> {
        let column = ui.vertical(|ui| {
            self.life(ui, width);
            self.bag(ui, width, SLOT_HEIGHT);
            let height =
                (ui.available_height() - COMPASS_HEIGHT - space::S).clamp(Self::WIDTH, width);
            let hovered = self.view(ui, vec2(width, height));
            self.bearings(ui, width);
            hovered
        });
        column.inner
    }

    fn side_by_side(&self, ui: &mut Ui, room: Vec2) -> Option<Position> {
        let side = room.y.min(room.x - Self::WIDTH - space::S).max(Self::WIDTH);
        let width = (room.x - side - space::S).min(2.0 * Self::WIDTH);
        // The bag grows with the view, as long as its slots stay wider than they are high.
        let slot_height =
            (SLOT_HEIGHT + (side - Self::WIDTH) / 2.0).min(width / 4.0 - space::XS).floor();
        let row = ui.horizontal_top(|ui| {
            let hovered = self.view(ui, Vec2::splat(side));
            ui.vertical(|ui| {
                self.life(ui, width);
                self.bag(ui, width, slot_height);
                self.bearings(ui, width);
            });
            hovered
        });
        row.inner
    }

    fn life(&self, ui: &mut Ui, width: f32) {
        let palette = theme::palette(ui);
        let life = self.agent.life;
        let (rect, response) = ui.allocate_exact_size(vec2(width, size::CHIP), Sense::hover());
        describe(response, &tr!(self.language, "arena-life", life = life));
        let painter = ui.painter();
        paint_icon(
            painter,
            rect.left_center() + vec2(size::ICON / 2.0, 0.0),
            Icon::Heart,
            size::ICON,
            palette.danger,
        );
        painter.text(rect.right_center(), Align2::RIGHT_CENTER, life, font::bold(), palette.text);
        let track = Rect::from_min_max(
            rect.min + vec2(space::L - 2.0, 6.0),
            rect.max - vec2(space::XL, 6.0),
        );
        let share = (life as f32 / FULL_LIFE).clamp(0.0, 1.0);
        painter.rect_filled(track, size::RADIUS, palette.hover);
        painter.rect_filled(
            track.with_max_x(track.left() + share * track.width()),
            size::RADIUS,
            game::life(share),
        );
    }

    fn bag(&self, ui: &mut Ui, width: f32, slot_height: f32) {
        const PER_ROW: usize = 4;
        let pitch = vec2((width + space::XS) / PER_ROW as f32, slot_height + space::XS);
        let rows = Bag::ITEMS.len().div_ceil(PER_ROW) as f32;
        let (id, rect) = ui.allocate_space(vec2(width, rows * pitch.y - space::XS));
        for (index, item) in Bag::ITEMS.into_iter().enumerate() {
            let corner =
                rect.min + vec2((index % PER_ROW) as f32, (index / PER_ROW) as f32) * pitch;
            let slot = Rect::from_min_size(corner, pitch - Vec2::splat(space::XS));
            self.slot(ui, id.with(index), slot, item);
        }
    }

    fn slot(&self, ui: &Ui, id: Id, slot: Rect, item: Square) {
        let palette = theme::palette(ui);
        let count = self.agent.bag.count(item);
        let name = tr!(self.language, "arena-bag-item", item = item.label(), count = count);
        describe(ui.interact(slot, id, Sense::hover()), &name);
        let painter = ui.painter();
        let (fill, opacity) = if count > 0 { (game::SLOT, 1.0) } else { (palette.raised, 0.25) };
        painter.rect_filled(slot, size::RADIUS, fill);
        paint_figure(painter, slot.shrink(2.0), item, opacity);
        if count > 0 {
            let label = painter.layout_no_wrap(count.to_string(), font::bold(), game::LIGHT);
            let badge = Align2::RIGHT_BOTTOM
                .anchor_size(slot.max + Vec2::splat(2.0), vec2(label.size().x + 6.0, 15.0));
            painter.rect_filled(badge, size::RADIUS, game::INK);
            painter.galley(badge.center() - label.size() / 2.0, label, game::LIGHT);
        }
    }

    fn view(&self, ui: &mut Ui, size: Vec2) -> Option<Position> {
        let palette = theme::palette(ui);
        let (rect, response) = ui.allocate_exact_size(size, Sense::hover());
        response.widget_info(|| {
            WidgetInfo::labeled(Role::Image, true, tr!(self.language, "arena-view"))
        });
        let corner = self.agent.position.shifted(-SIGHT, -SIGHT);
        let on_board = |cell: Position| corner.shifted(cell.x, cell.y);
        let painter = ui.painter();
        let mapping =
            paint_grid(painter, rect, VIEW_SIDE as u32, |cell| self.board.get(on_board(cell)));
        painter.rect_stroke(
            mapping.board_rect(),
            2,
            Stroke::new(1.5, game::RIM),
            StrokeKind::Middle,
        );

        let hovered = response.hover_pos().and_then(|pointer| mapping.square_at(pointer));
        let in_view =
            |cell: &Position| (0..VIEW_SIDE).contains(&cell.x) && (0..VIEW_SIDE).contains(&cell.y);
        if let Some(cell) =
            hovered.or(self.highlighted.map(|at| at.shifted(-corner.x, -corner.y)).filter(in_view))
        {
            paint_highlight(painter, mapping.rect(cell), palette.accent_fill);
        }
        let cell = hovered?;
        let code =
            format!("nearby[{}, {}] = {}", cell.x, cell.y, self.board.get(on_board(cell)).name());
        // At once, with no delay: this is how beginners learn the indexes.
        egui::Tooltip::for_widget(&response)
            .show(|ui| ui.add(egui::Label::new(egui::RichText::new(code).monospace()).extend()));
        Some(on_board(cell))
    }

    fn bearings(&self, ui: &mut Ui, width: f32) {
        let (id, rect) = ui.allocate_space(vec2(width, COMPASS_HEIGHT));
        let (left, right) = rect.split_left_right_at_fraction(0.5);
        self.compass(ui, id, left.with_max_x(left.right() - 2.0), Square::Graal);
        self.compass(ui, id, right.with_min_x(right.left() + 2.0), Square::Ennemi);
    }

    /// Shows what the map said of the graal, or the radio of the rival.
    fn compass(&self, ui: &Ui, id: Id, rect: Rect, target: Square) {
        let (bearing, unknown) = match target {
            Square::Graal => (self.agent.graal, "arena-no-map"),
            _ => (self.agent.ennemi, "arena-no-radio"),
        };
        let flags = Direction::ALL.into_iter().filter(|&direction| bearing.is(direction));
        let flags: Vec<_> =
            flags.map(|direction| format!("{} is {}", target.name(), direction.name())).collect();
        let name = if flags.is_empty() { tr!(self.language, unknown) } else { flags.join(", ") };
        describe(ui.interact(rect, id.with(target), Sense::hover()), &name);
        paint_compass(ui, rect, target, bearing);
    }
}

/// Paints a compass: the target, and an arrow for each of its four flags.
fn paint_compass(ui: &Ui, rect: Rect, target: Square, bearing: Bearing) {
    let painter = ui.painter();
    let palette = theme::palette(ui);
    painter.rect_filled(rect, size::RADIUS, palette.raised);
    let opacity = if bearing == Bearing::default() { 0.35 } else { 1.0 };
    paint_figure(
        painter,
        Rect::from_center_size(rect.center() - vec2(17.0, 0.0), Vec2::splat(28.0)),
        target,
        opacity,
    );
    let center = rect.center() + vec2(16.0, 0.0);
    for direction in Direction::ALL {
        let (x, y) = direction.offset();
        let ahead = vec2(x as f32, -y as f32);
        let base = center + ahead * 6.0;
        let across = ahead.rot90() * 5.0;
        let color: Color32 = if bearing.is(direction) { palette.accent } else { palette.border };
        painter.add(Shape::convex_polygon(
            vec![base + across, center + ahead * 14.0, base - across],
            color,
            Stroke::NONE,
        ));
    }
}

fn describe(response: Response, text: &str) {
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, text));
    response.on_hover_text(text);
}
