//! Draws what a word means, and what a call or an array takes.

use egui::text::LayoutJob;
use egui::{Id, Label, Rect, RichText, Stroke, TextFormat, Ui};

use crate::assist::{Hover, Signature};
use crate::studio::documents::Lines;
use crate::studio::editor::list::shortened;
use crate::studio::editor::paint::Scene;
use crate::studio::editor::popups::{self, Side};
use crate::studio::editor::{access, highlight};
use crate::studio::theme::{self, font};
use crate::studio::widgets;
use crate::words::Language;

pub fn show_hover(ui: &mut Ui, hover: &Hover, language: Language) {
    access::announce(&ui.add(Label::new(highlight(ui, shortened(&hover.code))).wrap()));
    access::announce(&widgets::prose(ui, &hover.meaning.text(language), theme::palette(ui).text));
    show_comment(ui, hover.comment.as_deref());
}

fn show_comment(ui: &mut Ui, comment: Option<&str>) {
    if let Some(comment) = comment {
        let text = RichText::new(shortened(comment)).color(theme::palette(ui).text_weak);
        ui.add(Label::new(text.italics()).wrap());
    }
}

/// Above the cursor, with the parameter being written underlined.
pub fn show_signature(ui: &Ui, editor: Id, scene: &Scene, signature: &Signature) -> Option<Rect> {
    let (anchor, palette) = (scene.page.cursor_box(scene.document.cursor())?, scene.palette);
    let label = shortened(&signature.label);
    let active = signature.active.and_then(|index| signature.parameters.get(index));
    let active =
        active.filter(|span| label.get(span.range()).is_some()).copied().unwrap_or_default();
    let plain = TextFormat::simple(font::mono(), palette.text);
    let underline = Stroke::new(2.0, palette.accent);
    let mut job = LayoutJob::default();
    job.append(&label[..active.start], 0.0, plain.clone());
    job.append(
        &label[active.range()],
        0.0,
        TextFormat { color: palette.accent, underline, ..plain.clone() },
    );
    job.append(&label[active.end..], 0.0, plain);
    // It stays where it is while the arguments are typed.
    let row = scene.page.row_at(scene.document.cursor())?;
    let start = row.x_of(scene.document.rope().indentation(row.line).end);
    let anchor = anchor.with_min_x(start.max(scene.page.viewport.rect.left()));
    let shown = popups::float(ui, editor.with("signature"), anchor, Side::Above, |ui| {
        access::announce(&ui.add(Label::new(job).wrap()));
        show_comment(ui, signature.comment.as_deref());
    });
    Some(shown.response.rect)
}
