//! The icon and the fix button of an error or a warning.

use egui::{Response, Ui, vec2};

use crate::diagnostic::{Diagnostic, Fix};
use crate::i18n::{Language, tr, truncate};
use crate::studio::ui::theme::{self, Icon, size};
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

pub fn fix_button(ui: &mut Ui, fix: &Fix, language: Language) -> Response {
    /// The most characters of code in the label: a button does not wrap, and the pane may be
    /// narrow.
    const LONGEST_CODE: usize = 32;
    let title = fix.title.text(language);
    let mut parts = title.split('`');
    let mut label = parts.next().unwrap_or_default().to_owned();
    while let Some(code) = parts.next() {
        let code = truncate(code, LONGEST_CODE).into_owned();
        label += &tr!(language, "problems-quoted", text = code);
        label += parts.next().unwrap_or_default();
    }
    Button::new(label).with_icon(Icon::WandSparkles).show(ui)
}
