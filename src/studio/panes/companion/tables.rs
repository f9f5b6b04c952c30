//! The tables that show environments, memories and stacks.

use egui::{Align2, Color32, Frame, Label, Response, RichText, ScrollArea, Sense, Ui, vec2};

use super::columns::{self, GAP};
use super::link::link;
use crate::companions::{Row, Table};
use crate::i18n::{Language, tr};
use crate::source::Source;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::companion::RunView;
use crate::studio::ui::theme::{code, font, space};
use crate::studio::ui::widgets::{TableColumn, TableRow};
use crate::studio::ui::{theme, widgets};

const ROW_HEIGHT: f32 = widgets::Table::ROW_HEIGHT;
/// The minimum height of a long table, which scrolls within it.
const LEAST_HEIGHT: f32 = 3.0 * ROW_HEIGHT;
/// The height of a table's title and headings, plus the gap below the table.
const HEADER_HEIGHT: f32 = font::LINE_HEIGHT + ROW_HEIGHT + space::S;
/// The lines that a long cell can take, when the pane has room for them.
const MAX_LINES: usize = 3;

/// Tables one above the other. Short ones are whole, and long ones share the room that is left.
#[derive(Default)]
pub struct TablesView {
    /// The text and the width, in characters, that `peaks` are about.
    peaks_key: Option<(Source, usize)>,
    /// The greatest height that each table has had, with cells of one line, of two… A table keeps
    /// that room, so that those below it stay still from step to step.
    peaks: Vec<[f32; MAX_LINES]>,
    moment: u64,
}

/// A table with its column widths and row heights worked out.
struct TableLayout<'a> {
    table: &'a Table,
    headings: Vec<String>,
    /// The width of each column, in characters.
    widths: Vec<usize>,
    character_width: f32,
    /// The number of lines that each row needs to be shown whole.
    lines: Vec<usize>,
}

/// The space that a table is given.
#[derive(Clone, Copy)]
struct TableSpace {
    height: f32,
    most_lines: usize,
    /// Whether to scroll to the current row, because the step has changed.
    scrolls_to_current: bool,
}

impl TablesView {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        tables: &[Table],
        shown: &RunView,
        language: Language,
        output: &mut PaneOutput,
    ) {
        let character = ui.fonts_mut(|fonts| fonts.glyph_width(&font::mono(), '0'));
        let width = ((ui.available_width() - 2.0 * space::M) / character) as usize;
        let layouts =
            tables.iter().map(|table| TableLayout::new(table, width, character, language));
        let layouts: Vec<_> = layouts.collect();
        self.update_peaks(&layouts, shown, width);
        let room = ui.available_height() - space::S - tables.len() as f32 * HEADER_HEIGHT;
        let heights = |lines: usize| Vec::from_iter(self.peaks.iter().map(|peak| peak[lines - 1]));
        let fits = |lines: &usize| heights(*lines).iter().sum::<f32>() <= room;
        let most_lines = (1..=MAX_LINES).rev().find(fits).unwrap_or(1);
        let heights = heights(most_lines);
        let tallest = size_cap(&heights, room).max(LEAST_HEIGHT);
        let follows = std::mem::replace(&mut self.moment, shown.view.moment) != shown.view.moment;
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            Frame::new().inner_margin(space::S).show(ui, |ui| {
                for (index, (layout, height)) in layouts.iter().zip(heights).enumerate() {
                    ui.add_space(if index == 0 { 0.0 } else { space::S });
                    let room = TableSpace {
                        height: height.min(tallest),
                        most_lines,
                        scrolls_to_current: follows,
                    };
                    ui.push_id(index, |ui| layout.show(ui, room, shown, language, output));
                }
            });
        });
    }

    fn update_peaks(&mut self, layouts: &[TableLayout], shown: &RunView, width: usize) {
        let subject = Some((shown.run.recording.inputs.source.clone(), width));
        if self.peaks_key != subject || shown.view.next.is_none() || shown.view.moment == 0 {
            self.peaks_key = subject;
            self.peaks.clear();
        }
        self.peaks.resize(layouts.len(), [0.0; MAX_LINES]);
        for (peaks, layout) in self.peaks.iter_mut().zip(layouts) {
            *peaks = std::array::from_fn(|index| peaks[index].max(layout.height(index + 1)));
        }
    }
}

/// The largest cap on `sizes` with which their sum fits in `room`. Infinite if they fit already.
fn size_cap(sizes: &[f32], mut room: f32) -> f32 {
    let mut sizes = sizes.to_vec();
    sizes.sort_by(f32::total_cmp);
    for (index, size) in sizes.iter().enumerate() {
        let share = room / (sizes.len() - index) as f32;
        if *size > share {
            return share;
        }
        room -= size;
    }
    f32::INFINITY
}

fn row_height(lines: usize) -> f32 {
    ROW_HEIGHT + (lines - 1) as f32 * font::LINE_HEIGHT
}

impl<'a> TableLayout<'a> {
    fn new(table: &'a Table, width: usize, character: f32, language: Language) -> Self {
        let headings: Vec<_> = table.columns.iter().map(|column| column.text(language)).collect();
        let widths = columns::widths(&headings, &table.rows, width);
        let lines = |row: &Row| {
            let cells = row.cells.iter().zip(&widths);
            cells.map(|(cell, width)| columns::wrapped(cell, *width).count()).fold(1, usize::max)
        };
        let lines = table.rows.iter().map(lines).collect();
        Self { table, headings, widths, character_width: character, lines }
    }

    /// Whether a last line says that it is empty, or that it goes on.
    fn has_footer(&self) -> bool {
        self.table.rows.is_empty() || self.table.omitted_rows > 0
    }

    /// The height of each row, then of the footer.
    fn row_heights(&self, most_lines: usize) -> impl Iterator<Item = f32> {
        let rows = self.lines.iter().map(move |lines| row_height(most_lines.min(*lines)));
        rows.chain(self.has_footer().then_some(ROW_HEIGHT))
    }

    fn height(&self, most_lines: usize) -> f32 {
        self.row_heights(most_lines).sum()
    }

    /// The columns, in points. The last one takes what is left of `room`.
    fn columns(&self, mut room: f32) -> Vec<TableColumn> {
        let mut columns = Vec::new();
        for (heading, &characters) in self.headings.iter().zip(&self.widths) {
            let is_last = columns.len() + 1 == self.widths.len();
            let width = match is_last {
                true => room.max(0.0),
                false => (characters + GAP) as f32 * self.character_width,
            };
            room -= width;
            let heading = columns::fitted(heading, characters, 1).concat();
            columns.push(TableColumn { heading, width, ..Default::default() });
        }
        columns
    }

    fn show(
        &self,
        ui: &mut Ui,
        room: TableSpace,
        shown: &RunView,
        language: Language,
        output: &mut PaneOutput,
    ) {
        let palette = theme::palette(ui);
        let table = self.table;
        let title = table.title.text(language);
        ui.add(Label::new(font::strong(&title)).truncate());
        let current = table.rows.iter().position(|row| row.is_current);
        let columns = self.columns(widgets::Table::available_width(ui));
        let widget = widgets::Table::new(title, columns, room.height)
            .reveal(current.filter(|_| room.scrolls_to_current));
        widget.show(ui, self.row_heights(room.most_lines), |table_row| {
            let Some(row) = table.rows.get(table_row.index()) else {
                let remark = tr!(language, "companion-more-rows", count = table.omitted_rows);
                table_row.begin(&remark, false, Sense::hover());
                table_row.cell(|ui| ui.label(RichText::new(remark).color(palette.text_weak)));
                return;
            };
            let response = self.show_row(table_row, row, room.most_lines);
            if let Some(span) = row.span {
                link(shown, &response, span, output);
            }
        });
    }

    fn show_row(&self, table_row: &mut TableRow, row: &Row, most_lines: usize) -> Response {
        let sense = if row.span.is_some() { Sense::click() } else { Sense::hover() };
        let text = row.cells.join(" · ");
        let response = table_row.begin(&text, row.is_current, sense);
        for (column, (cell, &width)) in row.cells.iter().zip(&self.widths).enumerate() {
            table_row.cell(|ui| {
                let palette = theme::palette(ui);
                let color = if row.is_dimmed && !row.is_current {
                    code::dimmed(palette)
                } else if column >= self.table.first_value {
                    palette.accent
                } else {
                    palette.text
                };
                paint_lines(ui, columns::fitted(cell, width, most_lines), color);
            });
        }
        match most_lines < self.lines[table_row.index()] {
            true => response.on_hover_text(RichText::new(text).font(font::mono())),
            false => response,
        }
    }
}

/// Paints a cell's lines from its top, so that the first lines of a row's cells are level.
fn paint_lines(ui: &Ui, lines: Vec<String>, color: Color32) {
    let mut at = ui.max_rect().min + vec2(0.0, ROW_HEIGHT / 2.0);
    for line in lines {
        ui.painter().text(at, Align2::LEFT_CENTER, line, font::mono(), color);
        at.y += font::LINE_HEIGHT;
    }
}
