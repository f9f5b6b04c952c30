//! The icon and the fix button of an error or a warning.

use egui::{Color32, Response, Ui, vec2};

use crate::diagnostic::{Diagnostic, Fix};
use crate::i18n::{Language, tr, truncate};
use crate::studio::ui::theme::{self, Icon, size, space};
use crate::studio::ui::widgets::{self, Button};

pub fn severity_icon(ui: &mut Ui, diagnostic: &Diagnostic) {
    let palette = theme::palette(ui);
    let (icon, color) = match diagnostic.is_error() {
        true => (Icon::CircleX, palette.danger),
        false => (Icon::TriangleAlert, palette.warning),
    };
    let (_, first_line) = ui.allocate_space(vec2(size::ICON, theme::font::LINE_HEIGHT));
    widgets::paint_icon(ui.painter(), first_line.center(), icon, size::ICON, color);
}

/// Shows a fix's button. A button does not wrap, so the code in its label is shortened to fit.
pub fn fix_button(ui: &mut Ui, fix: &Fix, language: Language) -> Response {
    /// The most characters of code in the label, for ever narrower panes.
    const CODE_LENGTHS: [usize; 4] = [32, 24, 16, 8];
    /// The width of the button's icon and padding.
    const AROUND_LABEL: f32 = size::ICON + space::XL;
    let title = fix.title.text(language);
    let mut label = String::new();
    for length in CODE_LENGTHS {
        label = fix_label(&title, length, language);
        let galley =
            ui.painter().layout_no_wrap(label.clone(), theme::font::body(), Color32::PLACEHOLDER);
        if galley.size().x + AROUND_LABEL <= ui.max_rect().width() {
            break;
        }
    }
    Button::new(label).with_icon(Icon::WandSparkles).show(ui)
}

/// A fix's title, with its code in quotes and cut to so many characters.
fn fix_label(title: &str, code_length: usize, language: Language) -> String {
    let mut parts = title.split('`');
    let mut label = parts.next().unwrap_or_default().to_owned();
    while let Some(code) = parts.next() {
        let code = truncate(code, code_length).into_owned();
        label += &tr!(language, "problems-quoted", text = code);
        label += parts.next().unwrap_or_default();
    }
    label
}
