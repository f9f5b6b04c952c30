//! The small controls that every pane shares, drawn in the theme's colours and named for AccessKit.
//!
//! They take text that is already translated.

mod busy;
mod button;
mod choice;
mod marks;
mod messages;
mod prose;
mod table;
mod text_field;

pub use busy::has_been_busy;
pub use button::Button;
pub use choice::{Tab, segmented};
pub use marks::{chip, chip_width, icon, paint_clause_badge, paint_icon};
pub use messages::{banner, banner_with, card, empty_state, section};
pub use prose::{prose, run_format};
pub use table::{Table, TableColumn, TableRow};
pub use text_field::select_all_in_field;

use std::borrow::Cow;

use egui::{CursorIcon, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::theme::{self, size};
use crate::i18n::{Language, tr};

/// Shows one item of a long list. Far from the view, it is not drawn and only takes the room that
/// it took last.
pub fn show_if_visible(ui: &mut Ui, key: u32, contents: impl FnOnce(&mut Ui)) {
    let id = ui.scope_id().with(("height", key));
    let height = ui.data(|data| data.get_temp(id)).unwrap_or(size::CONTROL);
    let rect = Rect::from_min_size(ui.cursor().min, vec2(ui.available_width(), height));
    // The next ones are drawn too, so that Tab reaches them.
    if ui.is_rect_visible(rect.expand(2.0 * size::BAR)) {
        let height = ui.push_id(key, contents).response.rect.height();
        ui.data_mut(|data| data.insert_temp(id, height));
    } else {
        ui.allocate_space(rect.size());
    }
}

/// Cuts a long text short, with an ellipsis. A piece of a program may be megabytes long, which no
/// frame could lay out.
pub fn shortened(text: &str) -> Cow<'_, str> {
    const LONGEST: usize = 400;
    let kept = &text[..text.floor_char_boundary(LONGEST)];
    if kept.len() < text.len() { format!("{kept}…").into() } else { text.into() }
}

/// Translates the key names in a shortcut, as egui writes it, to those on the language's keyboards.
pub fn key_names(shortcut: &str, language: Language) -> String {
    Vec::from_iter(shortcut.split('+').map(|key| tr!(language, "shell-key", key = key))).join("+")
}

/// Makes a link of what has just been drawn. `Response::interact` would not hold the keyboard.
pub fn link(ui: &Ui, drawn: &Response, name: &str) -> Response {
    let link = ui.interact(drawn.rect, drawn.id.with("link"), Sense::click());
    link.widget_info(|| WidgetInfo::labeled(Role::Link, true, name));
    paint_focus(ui, &link);
    link.on_hover_cursor(CursorIcon::PointingHand)
}

/// Whether a widget is under the pointer or has the keyboard focus.
pub fn is_hovered_or_focused(response: &Response) -> bool {
    response.contains_pointer() || response.has_focus()
}

/// Paints a focus ring around a widget that has the keyboard focus.
pub fn paint_focus(ui: &Ui, response: &Response) {
    if response.has_focus() {
        let stroke = Stroke::new(2.0, theme::palette(ui).accent);
        ui.painter().rect_stroke(response.rect, size::RADIUS, stroke, StrokeKind::Inside);
    }
}

#[cfg(test)]
mod tests;
