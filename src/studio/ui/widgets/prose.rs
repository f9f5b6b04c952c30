//! Sentences, with their code and their bold words set apart.

use egui::text::{LayoutJob, TextFormat};
use egui::{Align, Color32, Label, Response, Ui};

use crate::i18n::markup::{self, Style};
use crate::studio::ui::theme;
use crate::studio::ui::theme::font;

/// Wrapped text, with its `code` and **bold** parts.
pub fn prose(ui: &mut Ui, text: &str, color: Color32) -> Response {
    let mut job = LayoutJob::default();
    for (style, run) in markup::styled_runs(text) {
        let run = if style == Style::Code { super::shortened(run) } else { run.into() };
        job.append(&run, 0.0, run_format(ui, style, color));
    }
    ui.add(Label::new(job).wrap())
}

/// The format of one run of a sentence whose plain text has this colour.
pub fn run_format(ui: &Ui, style: Style, color: Color32) -> TextFormat {
    let (font_id, color) = match style {
        Style::Plain => (font::body(), color),
        Style::Bold => (font::bold(), color),
        Style::Code => (font::mono(), theme::palette(ui).accent),
    };
    TextFormat {
        font_id,
        color,
        line_height: Some(font::LINE_HEIGHT),
        valign: Align::Center,
        ..TextFormat::default()
    }
}
