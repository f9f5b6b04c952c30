//! A table in the theme's colours, whose headings stay in view while its rows scroll.
//!
//! It scrolls in `f32` points, which are exact up to 2²⁴: some 760,000 rows of one line.

use egui::{Align, Layout, Rect, Response, RichText, Role, Sense, Ui, Vec2, WidgetInfo};
use egui_extras::{Column, TableBuilder};

use super::paint_focus;
use crate::studio::ui::theme::{self, font, size, space};

/// The width of an empty first column. It is the rows' left margin, and each row's background is
/// painted from it, before any of its cells.
const MARGIN: f32 = space::XS;

/// A table of fixed columns. Only the rows in sight are drawn.
pub struct Table {
    name: String,
    columns: Vec<TableColumn>,
    body_height: f32,
    is_striped: bool,
    revealed_row: Option<usize>,
}

/// A column's heading and width.
#[derive(Default)]
pub struct TableColumn {
    pub heading: String,
    /// The width in points, with the gap before the next column.
    pub width: f32,
    /// The room before the heading, to line it up with the text of buttons below.
    pub heading_indent: f32,
    /// The heading's tooltip.
    pub hint: Option<String>,
}

/// A row being drawn: first [`begin`](Self::begin), then a [`cell`](Self::cell) for each column.
pub struct TableRow<'a, 'b> {
    cells: egui_extras::TableRow<'a, 'b>,
    width: f32,
}

impl Table {
    /// The height of the headings, and of a row of one line of text.
    pub const ROW_HEIGHT: f32 = font::LINE_HEIGHT + 2.0;

    /// Makes a table whose rows scroll within `body_height`. Screen readers call it `name`.
    pub fn new(name: String, mut columns: Vec<TableColumn>, body_height: f32) -> Self {
        // Whole points, since egui wants every widget on its grid.
        let body_height = body_height.floor();
        for column in &mut columns {
            column.width = column.width.floor();
        }
        Self { name, columns, body_height, is_striped: false, revealed_row: None }
    }

    /// The width that the columns can share in `ui`.
    pub fn available_width(ui: &Ui) -> f32 {
        ui.available_width() - MARGIN
    }

    /// Shades every other row. The shade hides a row's own colour, so it is for rows that are
    /// neither selected nor clicked.
    pub fn striped(self) -> Self {
        Self { is_striped: true, ..self }
    }

    /// Scrolls as little as it takes to show a row.
    pub fn reveal(self, row: Option<usize>) -> Self {
        Self { revealed_row: row, ..self }
    }

    /// Shows the table, with a row for each of `heights`.
    pub fn show(
        self,
        ui: &mut Ui,
        heights: impl Iterator<Item = f32>,
        mut show_row: impl FnMut(&mut TableRow),
    ) {
        let width = MARGIN + self.columns.iter().map(|column| column.width).sum::<f32>();
        let scope = ui.scope(|ui| {
            ui.spacing_mut().item_spacing = Vec2::ZERO;
            let corner = ui.cursor().min;
            let rule = corner.y + Self::ROW_HEIGHT - 0.5;
            ui.painter().hline(corner.x..=corner.x + width, rule, (1.0, theme::palette(ui).border));
            let table = self.builder(ui).header(Self::ROW_HEIGHT, |row| self.show_headings(row));
            table.body(|body| {
                body.heterogeneous_rows(heights, |cells| show_row(&mut TableRow { cells, width }));
            });
        });
        scope.response.widget_info(|| WidgetInfo::labeled(Role::Table, true, &self.name));
    }

    fn builder<'a>(&self, ui: &'a mut Ui) -> TableBuilder<'a> {
        // Unclipped, so that a row's background and a remark can span the columns.
        let fixed = |width| Column::exact(width).clip(false);
        let mut builder = TableBuilder::new(ui)
            .striped(self.is_striped)
            .cell_layout(Layout::left_to_right(Align::Center))
            .min_scrolled_height(self.body_height)
            .max_scroll_height(self.body_height)
            .auto_shrink([true, false])
            .animate_scrolling(false)
            .column(fixed(MARGIN));
        for column in &self.columns {
            builder = builder.column(fixed(column.width));
        }
        match self.revealed_row {
            Some(row) => builder.scroll_to_row(row, None),
            None => builder,
        }
    }

    fn show_headings(&self, mut row: egui_extras::TableRow) {
        row.col(|_| {});
        for column in &self.columns {
            row.col(|ui| {
                ui.add_space(column.heading_indent);
                let text = RichText::new(&column.heading).color(theme::palette(ui).text_weak);
                let heading = ui.label(text);
                if let Some(hint) = &column.hint {
                    heading.on_hover_text(hint);
                }
            });
        }
    }
}

impl TableRow<'_, '_> {
    pub fn index(&self) -> usize {
        self.cells.index()
    }

    /// Names the row for screen readers, paints its background, and returns its response.
    ///
    /// The whole row is one control. With `TableBuilder::sense`, Tab would stop at every cell.
    pub fn begin(&mut self, name: &str, is_selected: bool, sense: Sense) -> Response {
        let mut row_response = None;
        let (_, margin_response) = self.cells.col(|ui| {
            let palette = theme::palette(ui);
            let margin = ui.max_rect();
            let rect = Rect::from_min_size(margin.min, Vec2::new(self.width, margin.height()));
            let response = ui.interact(rect, ui.scope_id().with("row"), sense);
            response.widget_info(|| WidgetInfo::selected(Role::Row, true, is_selected, name));
            if is_selected {
                ui.painter().rect_filled(rect, size::RADIUS, palette.accent_soft);
            } else if response.hovered() && sense.senses_click() {
                ui.painter().rect_filled(rect, size::RADIUS, palette.hover);
            }
            paint_focus(ui, &response);
            row_response = Some(response);
        });
        row_response.unwrap_or(margin_response)
    }

    /// Fills the row's next cell.
    pub fn cell<R>(&mut self, contents: impl FnOnce(&mut Ui) -> R) {
        self.cells.col(|ui| {
            ui.spacing_mut().item_spacing.x = space::S;
            contents(ui);
        });
    }
}
