//! A square chosen with the arrows, which stands in for the pointer.

use egui::{Event, EventFilter, Key, Response, Ui};

use crate::game::Position;

/// How many squares an arrow goes with Shift.
const SHIFT_STEP: i32 = 10;

#[derive(Default)]
pub(super) struct KeyboardCursor {
    at: Option<Position>,
    /// Whether the arrows were used since the pointer last moved.
    is_shown: bool,
}

impl KeyboardCursor {
    pub fn square(&self) -> Option<Position> {
        self.at.filter(|_| self.is_shown)
    }

    /// Moves the cursor with the arrow keys; the first press only shows it, at `start`. Returns
    /// whether it has moved.
    pub fn handle_keys(&mut self, ui: &Ui, board: &Response, side: u32, start: Position) -> bool {
        let inside = |value: i32| value.clamp(0, (side.cast_signed() - 1).max(0));
        let within = |at: Position| Position::new(inside(at.x), inside(at.y));
        self.at = self.at.map(within);
        if !board.has_focus() {
            self.is_shown = false;
            return false;
        }
        let arrows = EventFilter {
            horizontal_arrows: true,
            vertical_arrows: true,
            ..EventFilter::default()
        };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(board.id, arrows));
        let mut has_moved = false;
        for event in ui.input(|input| input.events.clone()) {
            self.is_shown &= !matches!(event, Event::PointerMoved(_));
            let Event::Key { key, pressed: true, modifiers, .. } = event else { continue };
            let (east, north) = match key {
                Key::ArrowLeft => (-1, 0),
                Key::ArrowRight => (1, 0),
                Key::ArrowUp => (0, 1),
                Key::ArrowDown => (0, -1),
                _ => continue,
            };
            let far = if modifiers.shift { SHIFT_STEP } else { 1 };
            let next = self.at.map_or(start, |at| at.shifted(east * far, north * far));
            self.at = Some(within(next));
            self.is_shown = true;
            has_moved = true;
        }
        has_moved
    }
}
