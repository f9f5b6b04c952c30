//! The wheel, and scrollbars that stay exact on millions of lines.

use egui::{Color32, Id, Rangef, Rect, Role, Sense, Ui, WidgetInfo, vec2};
use ropey::Rope;

use super::view::Viewport;
use crate::i18n::{Language, Message, msg};
use crate::studio::ui::theme;

pub const THICKNESS: f32 = 12.0;
const SHORTEST_THUMB: f32 = 28.0;
const THUMB_INSET: f32 = 3.0;

pub fn read_wheel(ui: &Ui, whole: Rect, viewport: &mut Viewport, text: &Rope) {
    if ui.rect_contains_pointer(whole) {
        let delta = ui.ctx().input_mut(|input| std::mem::take(&mut input.smooth_scroll_delta));
        if delta.y != 0.0 {
            viewport.scroll_down(text, -delta.y);
        }
        if delta.x != 0.0 {
            viewport.scroll_x =
                viewport.max_scroll_x(text).min(viewport.scroll_x - f64::from(delta.x));
        }
    }
}

/// Shows both bars, with a tick on the vertical one for each marked line.
pub fn show(
    ui: &Ui,
    id: Id,
    viewport: &mut Viewport,
    text: &Rope,
    marks: impl Iterator<Item = (usize, Color32)>,
    language: Language,
) {
    let rect = viewport.rect;
    let right = Rect::from_min_size(rect.right_top(), vec2(THICKNESS, rect.height()));
    let bottom = rect.with_min_y(rect.bottom() - THICKNESS);
    let farthest_x = viewport.max_scroll_x(text);
    let farthest_y = viewport.max_top(text);
    let hidden = viewport.hidden.clone();
    let total = hidden.to_visible_position(text.len_lines() as f64);
    let down = Scrollbar {
        track: right,
        axis: 1,
        max_scroll: hidden.to_visible_position(farthest_y),
        total,
        name: msg!("editor-scroll-down"),
    };
    let across = Scrollbar {
        track: bottom,
        axis: 0,
        max_scroll: farthest_x,
        total: farthest_x + f64::from(rect.width()),
        name: msg!("editor-scroll-across"),
    };
    let mut rank = hidden.to_visible_position(viewport.top);
    down.show(ui, id.with("down"), &mut rank, language);
    viewport.top = hidden.to_line_position(rank);
    across.show(ui, id.with("across"), &mut viewport.scroll_x, language);
    for (line, color) in marks.filter(|_| farthest_y > 0.0) {
        let y = right.top()
            + right.height() * ((hidden.to_visible_position(line as f64) + 0.5) / total) as f32;
        ui.painter().hline(right.x_range().shrink(1.0), y, (3.0, color));
    }
}

struct Scrollbar {
    track: Rect,
    /// The axis: 0 is horizontal, 1 is vertical.
    axis: usize,
    /// The greatest scroll position, in the same unit as `total`, the size of the content.
    max_scroll: f64,
    total: f64,
    name: Message,
}

impl Scrollbar {
    fn show(&self, ui: &Ui, id: Id, scroll: &mut f64, language: Language) {
        let length = self.track.size()[self.axis];
        if self.max_scroll <= 0.0 || length <= SHORTEST_THUMB {
            return;
        }
        let share = 1.0 - self.max_scroll / self.total;
        let thumb = (length * share as f32).max(SHORTEST_THUMB);
        let per_point = self.max_scroll / f64::from(length - thumb).max(1.0);
        let thumb_at = |scroll: f64| {
            let start = self.track.min[self.axis] + (scroll / per_point) as f32;
            Rangef::new(start, start + thumb)
        };

        let response = ui.interact(self.track, id, Sense::DRAG);
        response
            .widget_info(|| WidgetInfo::labeled(Role::ScrollBar, true, self.name.text(language)));
        if let Some(position) = response.interact_pointer_pos().map(|position| position[self.axis])
        {
            let here = thumb_at(*scroll);
            let moved = match response.drag_started() {
                true if !here.contains(position) => position - here.center(),
                true => 0.0,
                false => response.drag_delta()[self.axis],
            };
            *scroll = (*scroll + f64::from(moved) * per_point).clamp(0.0, self.max_scroll);
            if moved != 0.0 {
                ui.ctx().request_repaint();
            }
        }

        let mut shape = self.track;
        let along = thumb_at(*scroll);
        shape.min[self.axis] = along.min;
        shape.max[self.axis] = along.max;
        let palette = theme::palette(ui);
        let lit = response.hovered() || response.dragged();
        let color = if lit { palette.text_weak } else { palette.border_strong };
        ui.painter().rect_filled(shape.shrink(THUMB_INSET), THUMB_INSET, color);
    }
}
