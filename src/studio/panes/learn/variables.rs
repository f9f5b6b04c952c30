//! The robot's memory as a child reads it: `returning = true`.

use egui::{Align, Frame, Label, Layout, RichText, Ui, vec2};

use crate::debug::{Stop, value_text};
use crate::i18n::{Language, tr};
use crate::language::Shape;
use crate::studio::ui::theme::{self, font, size, space};

/// The most variables that are named. The Memory pane has them all, and the arrays.
const MAX_VARIABLES: usize = 12;

/// Shows the program's own plain globals, at the right of a row.
pub fn show(ui: &mut Ui, stop: &Stop, language: Language) {
    let bindings = stop.context(0).bindings;
    let own =
        bindings.iter().filter(|binding| !binding.is_sensed && binding.ty.shape == Shape::Single);
    let equations: Vec<_> = own
        .take(MAX_VARIABLES)
        .map(|binding| format!("{} = {}", binding.name, value_text(stop.value(binding, 0))))
        .collect();
    if equations.is_empty() {
        return;
    }
    let palette = theme::palette(ui);
    let text = RichText::new(equations.join("  ")).font(font::mono()).color(palette.accent);
    ui.add_space(space::XS);
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let frame = Frame::new().fill(palette.accent_soft).corner_radius(size::RADIUS);
        let chip = frame
            .inner_margin(vec2(space::S, space::XS))
            .show(ui, |ui| ui.add(Label::new(text).truncate().show_tooltip_when_elided(false)));
        chip.inner.on_hover_text(format!(
            "{}\n{}",
            tr!(language, "learn-memory"),
            equations.join("\n")
        ));
    });
}
