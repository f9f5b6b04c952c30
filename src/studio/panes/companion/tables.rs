//! The tables that show environments, memories and stacks.

use egui::{
    Align2, Color32, FontId, Frame, Label, Rect, Response, RichText, Role, ScrollArea, Sense, Ui,
    WidgetInfo, pos2, vec2,
};

use super::columns::{self, GAP};
use super::link::link;
use crate::companions::{Row, Table};
use crate::i18n::{Language, tr};
use crate::source::Source;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::companion::RunView;
use crate::studio::ui::theme::{code, font, size, space};
use crate::studio::ui::{theme, widgets};

const PADDING: f32 = 2.0;
const ROW_HEIGHT: f32 = font::LINE_HEIGHT + PADDING;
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
    lines as f32 * font::LINE_HEIGHT + PADDING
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

    fn height(&self, most_lines: usize) -> f32 {
        let rows = self.lines.iter().map(|lines| row_height(most_lines.min(*lines)));
        rows.chain(self.has_footer().then_some(ROW_HEIGHT)).sum()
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
        let line = |ui: &mut Ui, height| ui.allocate_space(vec2(ui.available_width(), height)).1;
        ui.add(Label::new(font::strong(table.title.text(language))).truncate());
        let rect = line(ui, ROW_HEIGHT);
        self.paint(ui, rect, &self.headings, 1, font::body(), |_| palette.text_weak);
        ui.painter().hline(rect.x_range(), rect.bottom() - 0.5, (1.0, palette.border));
        let followed =
            table.rows.iter().position(|row| row.is_current).filter(|_| room.scrolls_to_current);
        let area = ScrollArea::vertical().max_height(room.height).min_scrolled_height(room.height);
        area.auto_shrink(false).animated(false).show(ui, |ui| {
            for (index, (row, lines)) in table.rows.iter().zip(&self.lines).enumerate() {
                let lines = room.most_lines.min(*lines);
                let rect = line(ui, row_height(lines));
                if followed == Some(index) {
                    ui.scroll_to_rect(rect, None);
                }
                // The next ones are drawn too, so that Tab reaches them.
                if ui.is_rect_visible(rect.expand(ROW_HEIGHT)) {
                    let response = self.show_row(ui, rect, index, lines);
                    if let Some(span) = row.span {
                        link(shown, &response, span, output);
                    }
                }
            }
            if self.has_footer() {
                let remark = tr!(language, "companion-more-rows", count = table.omitted_rows);
                let frame = Frame::new().inner_margin(vec2(space::XS, PADDING));
                frame.show(ui, |ui| ui.label(RichText::new(remark).color(palette.text_weak)));
            }
        });
    }

    fn show_row(&self, ui: &Ui, rect: Rect, index: usize, lines: usize) -> Response {
        let palette = theme::palette(ui);
        let row = &self.table.rows[index];
        let sense = if row.span.is_some() { Sense::click() } else { Sense::hover() };
        let response = ui.interact(rect, ui.scope_id().with(index), sense);
        let text = || row.cells.join(" · ");
        response.widget_info(|| WidgetInfo::selected(Role::Row, true, row.is_current, text()));
        if row.is_current || (response.hovered() && row.span.is_some()) {
            let fill = if row.is_current { palette.accent_soft } else { palette.hover };
            ui.painter().rect_filled(rect, size::RADIUS, fill);
        }
        let color = |column| match column {
            _ if row.is_dimmed && !row.is_current => code::dimmed(palette),
            _ if column >= self.table.first_value => palette.accent,
            _ => palette.text,
        };
        self.paint(ui, rect, &row.cells, lines, font::mono(), color);
        widgets::paint_focus(ui, &response);
        match lines < self.lines[index] {
            true => response.on_hover_text(RichText::new(text()).font(font::mono())),
            false => response,
        }
    }

    fn paint(
        &self,
        ui: &Ui,
        rect: Rect,
        cells: &[String],
        lines: usize,
        font: FontId,
        color: impl Fn(usize) -> Color32,
    ) {
        let mut x = rect.left() + space::XS;
        for (column, (cell, &width)) in cells.iter().zip(&self.widths).enumerate() {
            for (index, line) in columns::fitted(cell, width, lines).into_iter().enumerate() {
                let at = pos2(x, rect.top() + ROW_HEIGHT / 2.0 + index as f32 * font::LINE_HEIGHT);
                ui.painter().text(at, Align2::LEFT_CENTER, line, font.clone(), color(column));
            }
            x += (width + GAP) as f32 * self.character_width;
        }
    }
}
