//! Environments, memories and stacks.

use egui::{Align2, Frame, Rect, RichText, Role, ScrollArea, Sense, Ui, WidgetInfo, pos2, vec2};

use super::playback::Shown;
use crate::companions::{Row, Table};
use crate::studio::scene::Wishes;
use crate::studio::theme::{self, code, font, size, space};
use crate::studio::widgets;
use crate::words::{Language, tr};

const ROW_HEIGHT: f32 = font::LINE_HEIGHT + 2.0;
/// Between two columns, in characters.
const GAP: usize = 2;
/// A long table gets at least this much room, and scrolls within it.
const LEAST_HEIGHT: f32 = 3.0 * ROW_HEIGHT;
/// A table's title and headings, and the gap below it.
const TRIMMINGS: f32 = font::LINE_HEIGHT + ROW_HEIGHT + space::M;

/// One above the other. Short tables are whole, and long ones share the room that is left.
pub fn show(ui: &mut Ui, tables: &[Table], shown: &Shown, language: Language, wishes: &mut Wishes) {
    let heights: Vec<_> = tables.iter().map(|table| row_count(table) as f32 * ROW_HEIGHT).collect();
    let room = ui.available_height() - space::S - tables.len() as f32 * TRIMMINGS;
    let tallest = ceiling(&heights, room).max(LEAST_HEIGHT);
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        Frame::new().inner_margin(space::S).show(ui, |ui| {
            for (index, table) in tables.iter().enumerate() {
                ui.add_space(if index == 0 { 0.0 } else { space::M - space::XS });
                ui.push_id(index, |ui| show_table(ui, table, tallest, shown, language, wishes));
            }
        });
    });
}

/// The greatest size to which the largest must be cut down for all to fit in the room.
fn ceiling(sizes: &[f32], mut room: f32) -> f32 {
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

/// With the line that says that it is empty, or that it goes on.
fn row_count(table: &Table) -> usize {
    table.rows.len() + usize::from(table.rows.is_empty() || table.left_out > 0)
}

fn show_table(
    ui: &mut Ui,
    table: &Table,
    tallest: f32,
    shown: &Shown,
    language: Language,
    wishes: &mut Wishes,
) {
    let palette = theme::palette(ui);
    ui.label(font::strong(table.title.text(language)));
    let headings: Vec<_> = table.columns.iter().map(|column| column.text(language)).collect();
    let columns = Columns::new(ui, &headings, &table.rows);
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::hover());
    columns.paint(ui, rect, &headings, font::body(), |_| palette.text_weak);
    ui.painter().hline(rect.x_range(), rect.bottom() - 0.5, (1.0, palette.border));
    let area = ScrollArea::vertical()
        .max_height(tallest)
        .min_scrolled_height(0.0)
        .auto_shrink([false, true]);
    area.show_rows(ui, ROW_HEIGHT, row_count(table), |ui, visible| {
        for index in visible {
            let Some(row) = table.rows.get(index) else {
                let remark = tr!(language, "companion-more-rows", count = table.left_out);
                let frame = Frame::new().inner_margin(vec2(space::XS, 2.0));
                frame.show(ui, |ui| ui.label(RichText::new(remark).color(palette.text_weak)));
                continue;
            };
            show_row(ui, row, &columns, shown, wishes);
        }
    });
}

fn show_row(ui: &mut Ui, row: &Row, columns: &Columns, shown: &Shown, wishes: &mut Wishes) {
    let palette = theme::palette(ui);
    let sense = if row.span.is_some() { Sense::click() } else { Sense::hover() };
    let (rect, mut response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), sense);
    let text = || row.cells.join(" · ");
    response.widget_info(|| WidgetInfo::selected(Role::Row, true, row.is_current, text()));
    if row.is_current || (response.hovered() && row.span.is_some()) {
        let fill = if row.is_current { palette.accent_soft } else { palette.hover };
        ui.painter().rect_filled(rect, size::RADIUS, fill);
    }
    let color = |column| match column {
        _ if row.is_faint && !row.is_current => code::dimmed(palette),
        0 => palette.text,
        _ => palette.accent,
    };
    if columns.paint(ui, rect, &row.cells, font::mono(), color) {
        response = response.on_hover_text(RichText::new(text()).font(font::mono()));
    }
    widgets::paint_focus(ui, &response);
    if let Some(span) = row.span {
        shown.link(response, span, wishes);
    }
}

struct Columns {
    /// In characters.
    widths: Vec<usize>,
    character: f32,
}

impl Columns {
    fn new(ui: &Ui, headings: &[String], rows: &[Row]) -> Self {
        let character = ui.fonts_mut(|fonts| fonts.glyph_width(&font::mono(), '0'));
        let longest = |(column, heading): (usize, &String)| {
            let cells = rows.iter().filter_map(|row| row.cells.get(column));
            cells.chain([heading]).map(|cell| cell.chars().count()).max().unwrap_or(0) as f32
        };
        let wanted: Vec<_> = headings.iter().enumerate().map(longest).collect();
        let gaps = (GAP * headings.len().saturating_sub(1)) as f32;
        let room = (ui.available_width() - space::M) / character - gaps;
        let (widest, spare) =
            (ceiling(&wanted, room), (room - wanted.iter().sum::<f32>()).max(0.0));
        // Columns are equal when they can be, so that they seldom move as values change.
        let even = room / wanted.len() as f32;
        let is_even = wanted.iter().all(|width| *width <= even);
        let width = |wanted_width: &f32| match is_even {
            true => even,
            false => wanted_width.min(widest) + spare / wanted.len() as f32,
        };
        Self {
            widths: wanted.iter().map(|wanted| (width(wanted) as usize).max(1)).collect(),
            character,
        }
    }

    /// Says whether a cell had to be cut short.
    fn paint(
        &self,
        ui: &Ui,
        rect: Rect,
        cells: &[String],
        font: egui::FontId,
        color: impl Fn(usize) -> egui::Color32,
    ) -> bool {
        let (mut x, mut is_cut) = (rect.left() + space::XS, false);
        for (column, (cell, &width)) in cells.iter().zip(&self.widths).enumerate() {
            let fits = cell.chars().nth(width).is_none();
            let text = if fits {
                cell.clone()
            } else {
                cell.chars().take(width - 1).chain(['…']).collect()
            };
            ui.painter().text(
                pos2(x, rect.center().y),
                Align2::LEFT_CENTER,
                text,
                font.clone(),
                color(column),
            );
            x += (width + GAP) as f32 * self.character;
            is_cut |= !fits;
        }
        is_cut
    }
}
