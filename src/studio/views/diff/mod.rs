//! Shows the difference between a tab's text and another, line by line.

mod rows;

use egui::text::{LayoutJob, TextFormat};
use egui::{
    Align2, Context, Frame, Key, Modifiers, Role, ScrollArea, Sense, Stroke, Ui, WidgetInfo, vec2,
};
use ropey::Rope;

use self::rows::{Diff, Line, LineSide, Row};
use crate::i18n::{Language, tr};
use crate::studio::model::documents::Document;
use crate::studio::model::task::Task;
use crate::studio::ui::theme::{Icon, Tone, code, font, size, space};
use crate::studio::ui::{theme, widgets};

const ROW_HEIGHT: f32 = font::LINE_HEIGHT;
/// The width of the lines' numbers, and of the numbers with the signs.
const NUMBER_WIDTH: f32 = 40.0;
const GUTTER_WIDTH: f32 = 68.0;

/// A difference, which is worked out in the background.
pub struct DiffView {
    task: Task<(), Diff>,
}

impl DiffView {
    pub fn new(context: &Context, document: &Document, other: Rope) -> Self {
        let current = document.rope().clone();
        let dialect = document.companion();
        let mut task = Task::default();
        task.start(context, (), move |_| Some(Diff::between(&current, &other, dialect)));
        Self { task }
    }

    /// Shows it in `height` points. The legend names the lines that only the tab has, then those
    /// that only the other text has. Page Up, Page Down, Left and Right scroll it.
    pub fn show(&mut self, ui: &mut Ui, height: f32, legend: [String; 2], language: Language) {
        let is_new = self.task.poll();
        let diff = self.task.result();
        let top = ui.cursor().top();
        ui.horizontal_wrapped(|ui| {
            if diff.is_some_and(|diff| diff.is_identical) {
                widgets::chip(
                    ui,
                    Tone::Neutral,
                    Some(Icon::Equal),
                    tr!(language, "diff-identical"),
                );
            } else {
                widgets::chip(ui, Tone::Danger, Some(Icon::Minus), &legend[0]);
                widgets::chip(ui, Tone::Success, Some(Icon::Plus), &legend[1]);
            }
        });
        let height = (top + height - ui.cursor().top() - 2.0 * (space::XS + 1.0)).max(ROW_HEIGHT);
        let palette = theme::palette(ui);
        let frame = Frame::new().fill(palette.panel).stroke(Stroke::new(1.0, palette.border));
        frame.corner_radius(size::RADIUS).inner_margin(vec2(0.0, space::XS)).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let rows = diff.map_or(&[][..], |diff| &diff.rows);
            let mut area = ScrollArea::both().id_salt("diff").auto_shrink(false);
            if is_new {
                area = area.scroll_offset(vec2(0.0, first_change_offset(rows, height)));
            }
            let width = ui.available_width().max(widest_row(ui, rows));
            let area = area.min_scrolled_height(height).max_height(height);
            area.show_rows(ui, ROW_HEIGHT, rows.len(), |ui, visible| {
                scroll_by_keys(ui, height);
                for row in rows.get(visible).unwrap_or_default() {
                    show_row(ui, row, width, &legend, language);
                }
            });
        });
    }
}

/// How far to scroll for the first change to be in the upper half of the view.
fn first_change_offset(rows: &[Row], height: f32) -> f32 {
    let is_change = |row: &Row| matches!(row, Row::Line(line) if line.side != LineSide::Both);
    let top = rows.iter().position(is_change).unwrap_or(0) as f32 * ROW_HEIGHT;
    (top - height / 2.0).min(rows.len() as f32 * ROW_HEIGHT - height).max(0.0)
}

fn widest_row(ui: &Ui, rows: &[Row]) -> f32 {
    let length = |row: &Row| match row {
        Row::Line(line) => line.pieces.iter().map(|(text, _)| text.chars().count()).sum(),
        _ => 0,
    };
    let letter = ui.painter().layout_no_wrap("0".repeat(10), font::mono(), Default::default());
    let longest = rows.iter().map(length).max().unwrap_or(0);
    GUTTER_WIDTH + longest as f32 * letter.size().x / 10.0 + space::M
}

fn scroll_by_keys(ui: &Ui, height: f32) {
    let page = height - ROW_HEIGHT;
    for (key, delta) in [
        (Key::PageUp, vec2(0.0, page)),
        (Key::PageDown, vec2(0.0, -page)),
        (Key::ArrowLeft, vec2(GUTTER_WIDTH, 0.0)),
        (Key::ArrowRight, vec2(-GUTTER_WIDTH, 0.0)),
    ] {
        if ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)) {
            ui.scroll_with_delta(delta);
        }
    }
}

fn show_row(ui: &mut Ui, row: &Row, width: f32, legend: &[String; 2], language: Language) {
    let note = match row {
        Row::Line(line) => return show_line(ui, line, width, legend, language),
        Row::Unchanged(count) => tr!(language, "diff-unchanged", count = *count),
        Row::More(count) => tr!(language, "diff-more", count = *count),
    };
    let palette = theme::palette(ui);
    let (rect, response) = ui.allocate_exact_size(vec2(width, ROW_HEIGHT), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &note));
    ui.painter().rect_filled(rect, 0, palette.hover);
    let start = rect.left_center() + vec2(GUTTER_WIDTH, 0.0);
    ui.painter().text(start, Align2::LEFT_CENTER, note, font::body(), palette.text_weak);
}

fn show_line(ui: &mut Ui, line: &Line, width: f32, legend: &[String; 2], language: Language) {
    let palette = theme::palette(ui);
    let mut job = LayoutJob::default();
    for (text, kind) in &line.pieces {
        job.append(text, 0.0, TextFormat::simple(font::mono(), code::color(palette, *kind)));
    }
    let change = match line.side {
        LineSide::Both => None,
        LineSide::Current => Some((Tone::Danger, Icon::Minus, &legend[0])),
        LineSide::Other => Some((Tone::Success, Icon::Plus, &legend[1])),
    };
    let (rect, response) = ui.allocate_exact_size(vec2(width, ROW_HEIGHT), Sense::hover());
    response.widget_info(|| {
        let text = job.text.trim();
        let label = match change {
            Some((.., side)) => {
                tr!(language, "diff-line", side = side.as_str(), number = line.number, text = text)
            }
            None => text.to_owned(),
        };
        WidgetInfo::labeled(Role::Label, true, label)
    });
    let painter = ui.painter();
    let at = |x: f32| rect.left_center() + vec2(x, 0.0);
    if let Some((tone, icon, _)) = change {
        painter.rect_filled(rect, 0, palette.tint(tone));
        let middle = at((NUMBER_WIDTH + GUTTER_WIDTH) / 2.0);
        widgets::paint_icon(painter, middle, icon, font::BODY, palette.foreground(tone));
    }
    // The numbers are those of the editor, so a line that it lacks has none.
    if line.side != LineSide::Other {
        painter.text(
            at(NUMBER_WIDTH),
            Align2::RIGHT_CENTER,
            line.number,
            font::mono(),
            palette.text_weak,
        );
    }
    let galley = painter.layout_job(job);
    painter.galley(at(GUTTER_WIDTH) - vec2(0.0, galley.size().y / 2.0), galley, palette.text);
}
