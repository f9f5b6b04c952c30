//! The small controls that every pane shares, drawn in the theme's colours and named for AccessKit.
//!
//! They take text that is already translated.

mod button;
mod choice;
mod marks;
mod messages;
mod prose;

pub use button::Button;
pub use choice::{Tab, segmented};
pub use marks::{chip, icon, paint_clause_badge, paint_icon};
pub use messages::{banner, banner_with, card, empty_state, section};
pub use prose::prose;

use egui::{Response, Stroke, StrokeKind, Ui};

use super::theme::{self, size};

/// Having the keyboard counts as being pointed at.
pub fn is_pointed(response: &Response) -> bool {
    response.contains_pointer() || response.has_focus()
}

/// Shows keyboard users where they are.
pub fn paint_focus(ui: &Ui, response: &Response) {
    if response.has_focus() {
        let stroke = Stroke::new(2.0, theme::palette(ui).accent);
        ui.painter().rect_stroke(response.rect, size::RADIUS, stroke, StrokeKind::Inside);
    }
}

#[cfg(test)]
mod tests;
