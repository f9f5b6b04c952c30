//! One page: its text, its example, and the words that it explains.

use egui::text::LayoutJob;
use egui::{Frame, Label, Margin, Role, ScrollArea, Sense, Ui, Vec2, WidgetInfo};

use super::book::{self, Page, Topic};
use super::{Request, Wish};
use crate::assist::Term;
use crate::help::{self, Side};
use crate::language::ProgramKind;
use crate::source::Source;
use crate::studio::arena::paint_square;
use crate::studio::editor::highlight;
use crate::studio::theme::{self, Icon, Tone, font, size, space};
use crate::studio::widgets::{self, Button};
use crate::words::{Language, tr};

/// `term` is the word that led here.
pub fn show(ui: &mut Ui, page: Page, term: Option<Term>, language: Language) -> Option<Wish> {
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
    request.map(Wish::Try).or(next.map(Wish::Read))
}

fn show_topic(ui: &mut Ui, topic: &Topic, language: Language) -> Option<Request> {
    crate::studio::learn::blocks(ui, &topic.text(language).body);
    let plays = book::kind_of(topic.example) == ProgramKind::Strategy;
    let button = match plays {
        true => Button::primary(tr!(language, "reference-play")).with_icon(Icon::Play),
        false => Button::primary(tr!(language, "reference-build")).with_icon(Icon::Map),
    };
    let is_clicked = button.hint(tr!(language, "reference-try-hint")).show(ui).clicked();
    listing(ui, topic.example, true);
    if !topic.terms.is_empty() {
        ui.add_space(space::S);
        widgets::section(ui, tr!(language, "reference-words"));
    }
    for term in &topic.terms {
        word(ui, *term, language);
    }
    is_clicked.then(|| Request { sources: topic.sources(), plays })
}

fn show_problem(ui: &mut Ui, page: &help::Page, language: Language) -> Option<Request> {
    let (palette, mut request) = (theme::palette(ui), None);
    ui.weak(page.code);
    for paragraph in page.paragraphs(language) {
        widgets::prose(ui, paragraph, palette.text);
    }
    let sides = [
        (Side::Wrong, Tone::Danger, Icon::X, "wrong"),
        (Side::Right, Tone::Success, Icon::Check, "right"),
    ];
    for (side, tone, icon, suffix) in sides {
        let text = page.example(side).text;
        ui.horizontal(|ui| {
            widgets::chip(ui, tone, Some(icon), side.label(language));
            let name = tr!(language, "reference-open", side = suffix);
            if Button::icon(Icon::FileCode, name).show(ui).clicked() {
                let name = format!("{}-{suffix}", page.code);
                let source = match page.is_about_pils() {
                    true => book::example(&name, &text),
                    false => Source::in_memory(&format!("{name}.{}", page.folder), &text),
                };
                request = Some(Request { sources: vec![source], plays: false });
            }
        });
        listing(ui, text.trim_end(), page.is_about_pils());
    }
    request
}

/// Wrapping would spoil its indentation, so in a narrow pane it shrinks a little, and then scrolls.
fn listing(ui: &mut Ui, code: &str, is_pils: bool) {
    const SMALLEST: f32 = 0.85;
    let palette = theme::palette(ui);
    let frame = Frame::new().fill(palette.window).corner_radius(size::RADIUS);
    frame.inner_margin(Margin::from(space::S)).show(ui, |ui| {
        ui.set_width(ui.available_width());
        let mut job = match is_pils {
            true => highlight(ui, code),
            false => LayoutJob::simple(code.to_owned(), font::mono(), palette.text, f32::INFINITY),
        };
        let natural = ui.painter().layout_job(job.clone()).size().x;
        let scale = (ui.available_width() / natural).clamp(SMALLEST, 1.0);
        for section in &mut job.sections {
            // Whole sizes, so that dragging a pane's edge does not fill the font atlas.
            section.format.font_id.size = (section.format.font_id.size * scale).floor();
            section.format.line_height = Some(font::LINE_HEIGHT - 2.0);
        }
        let label = Label::new(job).extend().selectable(true);
        ScrollArea::horizontal().id_salt(code).show(ui, |ui| ui.add(label));
    });
}

/// A word and its meaning. A square has its picture.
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
            widgets::prose(ui, &term.meaning().text(language), theme::palette(ui).text);
        });
    });
}
