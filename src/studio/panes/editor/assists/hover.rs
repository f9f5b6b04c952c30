//! Draws hover text, and signature help for a call or an array.

use egui::text::LayoutJob;
use egui::{Id, Label, Rect, RichText, Stroke, TextFormat, Ui};

use crate::assist::{Hover, Signature};
use crate::i18n::Language;
use crate::studio::model::documents::RopeExt;
use crate::studio::panes::editor::list::truncated;
use crate::studio::panes::editor::paint::PaintContext;
use crate::studio::panes::editor::popups::Side;
use crate::studio::panes::editor::{accessibility, popups};
use crate::studio::ui::theme::font;
use crate::studio::ui::{theme, widgets};
use crate::studio::views::syntax::highlight;

pub fn show_hover(ui: &mut Ui, hover: &Hover, language: Language) {
    accessibility::announce(&ui.add(Label::new(highlight(ui, truncated(&hover.code))).wrap()));
    accessibility::announce(&widgets::prose(
        ui,
        &hover.meaning.text(language),
        theme::palette(ui).text,
    ));
    show_comment(ui, hover.comment.as_deref());
}

fn show_comment(ui: &mut Ui, comment: Option<&str>) {
    if let Some(comment) = comment {
        let text = RichText::new(truncated(comment)).color(theme::palette(ui).text_weak);
        ui.add(Label::new(text.italics()).wrap());
    }
}

/// Shows a signature above the cursor, with the active parameter underlined. Returns its rectangle.
pub fn show_signature(
    ui: &Ui,
    editor: Id,
    cx: &PaintContext,
    signature: &Signature,
) -> Option<Rect> {
    let anchor = cx.page.cursor_box(cx.document.cursor())?;
    let palette = cx.palette;
    let label = truncated(&signature.label);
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
    let row = cx.page.row_at(cx.document.cursor())?;
    let start = row.x_of(cx.document.rope().indentation(row.line).end);
    let anchor = anchor.with_min_x(start.max(cx.page.viewport.rect.left()));
    let shown = popups::show_popup(ui, editor.with("signature"), anchor, Side::Above, |ui| {
        accessibility::announce(&ui.add(Label::new(job).wrap()));
        show_comment(ui, signature.comment.as_deref());
    });
    Some(shown.response.rect)
}
