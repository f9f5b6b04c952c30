//! Helpers for egui's own text fields.

use egui::text::{CCursor, CCursorRange};
use egui::{Context, Id, TextEdit};

/// Selects the text of one of egui's own fields.
pub fn select_all_in_field(ctx: &Context, id: Id, text: &str) {
    let mut state = TextEdit::load_state(ctx, id).unwrap_or_default();
    let all = CCursorRange::two(CCursor::new(0usize), CCursor::end_of_str(text));
    state.cursor.set_char_range(Some(all));
    state.store(ctx, id);
}
