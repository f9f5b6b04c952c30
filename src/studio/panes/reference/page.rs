//! One page: its text, its example, and the words that it explains.

use egui::text::LayoutJob;
use egui::{Frame, Label, Margin, Rangef, Rect, Role, ScrollArea, Sense, Ui, Vec2, WidgetInfo};

use super::ReferenceAction;
use super::topics::{self, Page, Topic};
use crate::assist::Term;
use crate::help::{self, Example, ExampleKind};
use crate::i18n::{Language, tr};
use crate::language::ProgramKind;
use crate::source::Source;
use crate::studio::model::commands::ExampleRequest;
use crate::studio::ui::theme::{Icon, Tone, font, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};
use crate::studio::views::board::paint_square;
use crate::studio::views::syntax::{highlight, highlight_companion};

/// Shows a page. `term` is the word that led to it, which is explained at the top.
pub fn show(
    ui: &mut Ui,
    page: Page,
    term: Option<Term>,
    language: Language,
) -> Option<ReferenceAction> {
    ui.set_max_width(ui.available_width().min(1.5 * size::PARAGRAPH));
    if let Some(term) = term {
        widgets::card(ui, |ui| word(ui, term, language));
    }
    ui.label(font::strong(page.title(language).replace('`', "")).font(font::heading()));
    let request = match page {
        Page::Topic(topic) => show_topic(ui, topic, language),
        Page::Problem(problem) => show_problem(ui, problem, language),
    };
    let next = page.next().filter(|next| {
        ui.add_space(space::S);
        let button = Button::new(tr!(language, "reference-next")).with_icon(Icon::ArrowRight);
        button.hint(next.title(language)).show(ui).clicked()
    });
    request.map(ReferenceAction::OpenExample).or(next.map(ReferenceAction::OpenPage))
}

fn show_topic(ui: &mut Ui, topic: &Topic, language: Language) -> Option<ExampleRequest> {
    crate::studio::views::blocks::blocks(ui, &topic.text(language).body);
    let plays = topics::kind_of(topic.example) == ProgramKind::Strategy;
    let button = match plays {
        true => Button::primary(tr!(language, "reference-play")).with_icon(Icon::Play),
        false => Button::primary(tr!(language, "reference-build")).with_icon(Icon::Map),
    };
    let is_clicked = button.hint(tr!(language, "reference-try-hint")).show(ui).clicked();
    listing(ui, highlight(ui, topic.example), &[], Tone::Accent);
    if !topic.terms.is_empty() {
        ui.add_space(space::S);
        widgets::section(ui, tr!(language, "reference-words"));
    }
    for term in &topic.terms {
        word(ui, *term, language);
    }
    is_clicked.then(|| ExampleRequest { sources: topic.sources(), plays })
}

fn show_problem(ui: &mut Ui, page: &help::Page, language: Language) -> Option<ExampleRequest> {
    let palette = theme::palette(ui);
    let mut request = None;
    ui.weak(page.code);
    for paragraph in page.paragraphs(language) {
        widgets::prose(ui, paragraph, palette.text);
    }
    let sides = [
        (ExampleKind::Wrong, Tone::Danger, Icon::X, "wrong"),
        (ExampleKind::Right, Tone::Success, Icon::Check, "right"),
    ];
    for (side, tone, icon, suffix) in sides {
        let Example { text, changed } = page.example(side);
        ui.horizontal(|ui| {
            widgets::chip(ui, tone, Some(icon), side.label(language));
            let name = tr!(language, "reference-open", side = suffix);
            if Button::icon(Icon::FileCode, name).show(ui).clicked() {
                let name = format!("{}-{suffix}", page.code);
                let source = match page.is_about_pils() {
                    true => topics::example(&name, &text),
                    false => Source::in_memory(&format!("{name}.{}", page.folder), &text),
                };
                request = Some(ExampleRequest { sources: vec![source], plays: false });
            }
        });
        let code = match topics::dialect_of(page) {
            Some(dialect) => highlight_companion(ui, dialect, text.trim_end()),
            None => highlight(ui, text.trim_end()),
        };
        listing(ui, code, &changed, tone);
    }
    request
}

/// Shows code, with a tint and a bar on the marked lines, counted from 0. Wrapping would spoil its
/// indentation, so in a narrow pane it shrinks a little, and then scrolls.
fn listing(ui: &mut Ui, mut code: LayoutJob, marked: &[usize], tone: Tone) {
    const SMALLEST: f32 = 0.85;
    const LINE: f32 = font::LINE_HEIGHT - 2.0;
    let palette = theme::palette(ui);
    let frame = Frame::new().fill(palette.window).corner_radius(size::RADIUS);
    frame.inner_margin(Margin::from(space::S)).show(ui, |ui| {
        ui.set_width(ui.available_width());
        let natural = ui.painter().layout_job(code.clone()).size().x;
        let scale = (ui.available_width() / natural).clamp(SMALLEST, 1.0);
        for section in &mut code.sections {
            // Whole sizes, so that dragging a pane's edge does not fill the font atlas.
            section.format.font_id.size = (section.format.font_id.size * scale).floor();
            section.format.line_height = Some(LINE);
        }
        let area = ui.max_rect();
        let galley = ui.painter().layout_job(code);
        for row in marked.iter().filter_map(|line| galley.rows.get(*line)) {
            let top = area.top() + row.pos.y - 1.0;
            let band = Rect::from_x_y_ranges(
                area.x_range().expand(space::S),
                Rangef::new(top, top + LINE),
            );
            ui.painter().rect_filled(band, 0, palette.tint(tone));
            ui.painter().rect_filled(
                band.with_max_x(band.left() + 3.0),
                0,
                palette.foreground(tone),
            );
        }
        let area = ScrollArea::horizontal().id_salt(galley.text());
        area.show(ui, |ui| ui.add(Label::new(galley).selectable(true)));
    });
}

/// Shows a word and its meaning, with a picture if it is a square.
fn word(ui: &mut Ui, term: Term, language: Language) {
    ui.horizontal_top(|ui| {
        if let Term::Square(square) = term {
            let (rect, picture) = ui.allocate_exact_size(Vec2::splat(size::BAR), Sense::hover());
            paint_square(ui.painter(), rect, square);
            picture.widget_info(|| {
                WidgetInfo::labeled(Role::Image, true, square.label().text(language))
            });
        }
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.label(highlight(ui, &term.text()));
            widgets::prose(ui, &term.description().text(language), theme::palette(ui).text);
        });
    });
}
