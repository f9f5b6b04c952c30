//! Scrolling through millions of equal rows.
//!
//! A scroll area, and so `widgets::Table`, keeps its offset in `f32` points. Those are exact up to
//! 2²⁴, which is 838,860 rows of 20 points. Memory holds 16 million cells, and near the last of them
//! the offset would move by 32 points at a time, more than a row. So the position is kept here, in
//! rows, and only the rows in sight are drawn.

use std::ops::Range;

use egui::{EventFilter, Key, Rect, Response, Sense, Ui, Vec2, pos2, vec2};

use crate::studio::ui::theme;
use crate::studio::ui::theme::space;

const BAR_WIDTH: f32 = space::S;
const SHORTEST_THUMB: f32 = space::L;

/// How far a list is scrolled along one axis.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Scroll {
    /// The scroll offset, in rows.
    position: f64,
    /// The row selected with the keyboard.
    selected: Option<usize>,
}

/// A list along one axis of a rectangle.
#[derive(Clone, Copy)]
pub struct Axis {
    pub rows: usize,
    /// The size of one row, in points.
    pub pitch: f32,
    /// The axis's index: 0 is horizontal, 1 vertical.
    pub dimension: usize,
}

impl Scroll {
    fn rows_in_view(rect: Rect, axis: Axis) -> f64 {
        f64::from(rect.size()[axis.dimension] / axis.pitch)
    }

    /// Scrolls as little as it takes to show a row.
    pub fn reveal(&mut self, row: usize, rect: Rect, axis: Axis) {
        self.position =
            self.position.max(row as f64 + 1.0 - Self::rows_in_view(rect, axis)).min(row as f64);
    }

    /// Moves the selection by the keys pressed. Returns the selected row while the list has the
    /// focus.
    pub fn select_with_keys(
        &mut self,
        response: &Response,
        rect: Rect,
        axis: Axis,
    ) -> Option<usize> {
        let last = axis.rows.checked_sub(1).filter(|_| response.has_focus())?;
        let arrows =
            EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
        response.ctx.memory_mut(|memory| memory.set_focus_lock_filter(response.id, arrows));
        let row = self.selected.unwrap_or(self.position.ceil() as usize).min(last);
        let back = |count| row.saturating_sub(count);
        let page = Self::rows_in_view(rect, axis) as usize;
        let moves = match axis.dimension {
            0 => vec![(Key::ArrowLeft, back(1)), (Key::ArrowRight, row + 1)],
            _ => vec![
                (Key::ArrowUp, back(1)),
                (Key::ArrowDown, row + 1),
                (Key::PageUp, back(page)),
                (Key::PageDown, row + page),
            ],
        };
        let mut moves = moves.into_iter().chain([(Key::Home, 0), (Key::End, last)]);
        let moved = moves.find(|(key, _)| response.ctx.input(|input| input.key_pressed(*key)));
        let row = moved.map_or(row, |(_, row)| row.min(last));
        if moved.is_some() {
            self.reveal(row, rect, axis);
        }
        self.selected = Some(row);
        self.selected
    }

    /// Handles the mouse wheel and the scroll bar, and draws the bar.
    pub fn update(&mut self, ui: &Ui, response: &Response, rect: Rect, axis: Axis) {
        let d = axis.dimension;
        let fitting = Self::rows_in_view(rect, axis);
        let most = (axis.rows as f64 - fitting).max(0.0);
        if most > 0.0 && response.contains_pointer() {
            self.position -= f64::from(
                ui.input_mut(|input| std::mem::take(&mut input.smooth_scroll_delta[d]))
                    / axis.pitch,
            );
        }
        if most > 0.0 {
            let mut track = response.rect;
            track.min[1 - d] = track.max[1 - d] - BAR_WIDTH;
            let bar = ui.interact(track, response.id.with(d), Sense::DRAG);
            let length =
                (track.size()[d] * (fitting / axis.rows as f64) as f32).max(SHORTEST_THUMB);
            let travel = (track.size()[d] - length).max(1.0);
            if let Some(pointer) = bar.interact_pointer_pos() {
                self.position =
                    most * f64::from((pointer[d] - track.min[d] - length / 2.0) / travel);
            }
            let mut thumb = track.shrink(2.0);
            thumb.min[d] = track.min[d] + travel * (self.position / most).clamp(0.0, 1.0) as f32;
            thumb.max[d] = thumb.min[d] + length;
            let palette = theme::palette(ui);
            ui.painter().rect_filled(
                thumb,
                BAR_WIDTH,
                if bar.hovered() || bar.dragged() {
                    palette.text_weak
                } else {
                    palette.border_strong
                },
            );
        }
        self.position = self.position.clamp(0.0, most);
    }

    pub fn visible(&self, rect: Rect, axis: Axis) -> Range<usize> {
        self.position as usize
            ..((self.position + Self::rows_in_view(rect, axis)).ceil() as usize).min(axis.rows)
    }

    /// Where a row starts on screen.
    pub fn start(&self, row: usize, rect: Rect, axis: Axis) -> f32 {
        rect.min[axis.dimension] + (row as f64 - self.position) as f32 * axis.pitch
    }
}

/// Allocates `size`, and returns the part of it that the scroll bars leave.
pub fn allocate(ui: &mut Ui, size: Vec2) -> (Rect, Response) {
    let (rect, response) =
        ui.allocate_exact_size(size.max(vec2(BAR_WIDTH, BAR_WIDTH)), Sense::click());
    (Rect::from_min_max(rect.min, pos2(rect.right() - BAR_WIDTH, rect.bottom())), response)
}
