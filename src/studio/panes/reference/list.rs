//! The table of contents, and what a search has found.

use egui::text::{LayoutJob, TextFormat};
use egui::{Align, CollapsingHeader, Role, Sense, Ui, WidgetInfo, vec2};

use super::topics::Page;
use crate::i18n::markup::{self, Style};
use crate::i18n::{Language, tr};
use crate::studio::ui::theme::{Icon, font, size, space};
use crate::studio::ui::{theme, widgets};

/// Shows the table of contents, and returns the page that was clicked. The chapters of messages are
/// long, so they start closed.
pub fn contents(ui: &mut Ui, language: Language) -> Option<Page> {
    let pages = Page::all().collect::<Vec<_>>();
    let mut chosen = None;
    ui.spacing_mut().item_spacing.y = 0.0;
    for chapter in pages.chunk_by(|one, other| one.chapter() == other.chapter()) {
        let title = font::strong(chapter[0].chapter().text(language));
        let header = CollapsingHeader::new(title).id_salt(chapter[0].name());
        header.default_open(matches!(chapter[0], Page::Topic(_))).show(ui, |ui| {
            for page in chapter {
                chosen = row(ui, *page, None, language).or(chosen);
            }
        });
    }
    chosen
}

pub fn results(ui: &mut Ui, found: &[Page], language: Language) -> Option<Page> {
    if found.is_empty() {
        let title = tr!(language, "reference-none");
        let advice = tr!(language, "reference-none-advice");
        widgets::empty_state(ui, Icon::SearchX, title, advice);
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    let rows =
        found.iter().map(|page| row(ui, *page, Some(page.chapter().text(language)), language));
    rows.flatten().last()
}

/// Shows a page's title, over a fainter note. Returns the page if it was clicked.
fn row(ui: &mut Ui, page: Page, note: Option<String>, language: Language) -> Option<Page> {
    let palette = theme::palette(ui);
    let title = page.title(language);
    let mut job = LayoutJob::default();
    let mut append = |text: &str, font, color| {
        job.append(
            text,
            0.0,
            TextFormat { valign: Align::Center, ..TextFormat::simple(font, color) },
        );
    };
    for (style, run) in markup::styled_runs(title) {
        append(run, if style == Style::Code { font::mono() } else { font::body() }, palette.text);
    }
    if let Some(note) = note {
        append(&format!("\n{note}"), font::body(), palette.text_weak);
    }
    job.wrap.max_width = ui.available_width() - 2.0 * space::S;
    let galley = ui.painter().layout_job(job);
    let height = (galley.size().y + space::S + space::XS).max(size::CONTROL);
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, title));
    if response.hovered() {
        ui.painter().rect_filled(rect, size::RADIUS, palette.hover);
    }
    let corner = rect.left_center() + vec2(space::S, -galley.size().y / 2.0);
    ui.painter().galley(corner, galley, palette.text);
    widgets::paint_focus(ui, &response);
    response.clicked().then_some(page)
}
