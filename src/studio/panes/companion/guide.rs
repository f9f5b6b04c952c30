//! A language at a glance: how each of its constructs is written.

use egui::{Popup, PopupCloseBehavior, ScrollArea, Ui};

use crate::companions::Dialect;
use crate::i18n::{Language, msg, tr};
use crate::studio::ui::theme::{Icon, font, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};

/// Shows the button that opens the guide in a popup beside the picture.
pub fn button(ui: &mut Ui, dialect: Dialect, language: Language) {
    let button = Button::new(tr!(language, "companion-guide")).with_icon(Icon::BookOpen);
    let popup = Popup::from_toggle_button_response(&button.quiet().show(ui));
    popup.close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| {
        let screen = ui.ctx().content_rect().size();
        ui.set_width((1.25 * size::PARAGRAPH).min(screen.x - space::XL));
        let area = ScrollArea::vertical().max_height(screen.y - 4.0 * size::BAR);
        area.min_scrolled_height(screen.y - 4.0 * size::BAR)
            .show(ui, |ui| show(ui, dialect, language));
    });
}

pub fn show(ui: &mut Ui, dialect: Dialect, language: Language) {
    egui::Frame::new().inner_margin(space::S).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = space::S;
        ui.label(font::strong(dialect.name().text(language)));
        for paragraph in msg!(dialect.info().guide).text(language).lines() {
            widgets::prose(ui, &with_non_breaking_code(paragraph), theme::palette(ui).text);
        }
    });
}

/// Makes the spaces inside backticks non-breaking, so that each piece of code stays on one line.
fn with_non_breaking_code(paragraph: &str) -> String {
    let pieces = paragraph.split('`').enumerate();
    let pieces = pieces.map(|(index, piece)| piece.replace(' ', [" ", "\u{a0}"][index % 2]));
    pieces.collect::<Vec<_>>().join("`")
}
