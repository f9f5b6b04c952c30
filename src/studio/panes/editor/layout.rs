//! The rows in view, laid out. Of a very long line, only the columns in view are.

use std::sync::Arc;

use egui::epaint::text::Glyph;
use egui::text::{CharIndex, LayoutJob};
use egui::{Color32, Galley, Pos2, Rangef, Rect, Ui, pos2};
use ropey::Rope;

use super::motion::{self, LineSegment};
use super::view::{LINE_HEIGHT, RowSlot, Viewport};
use crate::source::Span;
use crate::studio::model::documents::RopeExt;
use crate::studio::ui::theme::font;

/// One laid-out row of text: a line, or a wrapped part of one.
pub struct Row {
    pub line: usize,
    pub segment: LineSegment,
    pub galley: Arc<Galley>,
    /// The top left of the part that is laid out.
    origin: Pos2,
    /// The places where the cursor can stand. There is always at least one.
    stops: Vec<CaretStop>,
}

/// A place where the cursor can stand.
struct CaretStop {
    offset: usize,
    /// The column, from the start of the galley.
    column: usize,
    /// The x on the screen.
    x: f32,
}

/// The part of a row that gets laid out, and the column where it starts.
pub fn part_in_view(text: &Rope, segment: LineSegment, viewport: &Viewport) -> (Span, usize) {
    if !motion::is_long(segment.span) {
        return (segment.span, segment.column);
    }
    let columns = viewport.columns();
    let [start, end] = [columns.start, columns.end].map(|at| segment.offset_at(text, at));
    (Span::new(start, end), segment.column_of(text, start))
}

impl Row {
    pub fn new(
        ui: &Ui,
        text: &Rope,
        RowSlot { line, segment, y }: RowSlot,
        viewport: &Viewport,
    ) -> Self {
        let (part, first_column) = part_in_view(text, segment, viewport);
        let mut shown = String::new();
        let mut columns = Vec::new();
        let mut column = 0;
        for (index, character) in text.string(part).char_indices() {
            let width = match motion::is_long(segment.line) {
                true => 1,
                false => motion::width(character, first_column + column),
            };
            shown.extend(std::iter::repeat_n(printable(character), width));
            columns.push((part.start + index, column));
            column += width;
        }
        columns.push((part.end, column));

        let job = LayoutJob::simple_singleline(shown, font::mono(), Color32::PLACEHOLDER);
        let galley = ui.painter().layout_job(LayoutJob { keep_trailing_whitespace: true, ..job });
        let left = viewport.x_of_column(first_column);
        let x_of = |column| galley.rows.first().map_or(0.0, |row| row.x_offset(CharIndex(column)));
        let stop = |(offset, column)| CaretStop { offset, column, x: left + x_of(column) };
        let stops = columns.into_iter().map(stop).collect();
        Self { line, segment, galley, origin: pos2(left, y), stops }
    }

    /// Colours the glyphs after layout, since egui would shape each run of one colour by itself.
    pub fn coloured(mut self, mut color_at: impl FnMut(usize) -> Color32) -> Self {
        if let Some(placed) = Arc::make_mut(&mut self.galley).rows.first_mut() {
            let row = Arc::make_mut(&mut placed.row);
            for stop in &self.stops {
                let has_ink = |glyph: &&Glyph| !glyph.uv_rect.is_nothing() && !glyph.is_color;
                let Some(glyph) = row.glyphs.get(stop.column).filter(has_ink) else { continue };
                let color = color_at(stop.offset);
                let vertices = row.visuals.mesh.vertices.iter_mut();
                for corner in vertices.skip(glyph.first_vertex as usize).take(4) {
                    corner.color = color;
                }
            }
        }
        self
    }

    pub fn y_range(&self) -> Rangef {
        Rangef::new(self.origin.y, self.origin.y + LINE_HEIGHT)
    }

    pub fn galley_position(&self) -> Pos2 {
        pos2(self.origin.x, self.y_range().center() - self.galley.size().y / 2.0)
    }

    /// The screen's x of an offset. One outside what is laid out gives the nearer end of that.
    pub fn x_of(&self, offset: usize) -> f32 {
        let index = self.stops.partition_point(|stop| stop.offset < offset);
        self.stops[index.min(self.stops.len() - 1)].x
    }

    /// Where a click puts the cursor. Of places with the same x the last is taken, so that a
    /// letter is not parted from its accent.
    pub fn offset_near(&self, x: f32) -> usize {
        let distance = |stop: &&CaretStop| (stop.x - x).abs();
        let nearest = self.stops.iter().rev().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.map_or(self.segment.span.start, |stop| stop.offset)
    }

    pub fn character_at(&self, x: f32) -> Option<usize> {
        let pair = self.stops.windows(2).find(|pair| (pair[0].x..pair[1].x).contains(&x))?;
        Some(pair[0].offset)
    }
}

/// The character to draw in place of one. Control characters would draw nothing, or break the row.
fn printable(character: char) -> char {
    match character {
        _ if character.is_whitespace() => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// All the rows in view.
pub struct VisibleRows {
    pub rows: Vec<Row>,
    pub viewport: Viewport,
}

impl VisibleRows {
    /// The rows that hold a part of the span. One that ends at a row's very start leaves it out.
    pub fn rows_of(&self, span: Span) -> &[Row] {
        let first = self.rows.partition_point(|row| {
            row.segment.span.end + usize::from(row.segment.ends_line()) <= span.start
        });
        let last = span.start.max(span.end.saturating_sub(1));
        let past = self.rows.partition_point(|row| row.segment.span.start <= last);
        &self.rows[first..past.max(first)]
    }

    pub fn row_at(&self, offset: usize) -> Option<&Row> {
        self.rows_of(Span::at(offset)).first()
    }

    /// One box on each of the span's rows. A line end takes half a column.
    pub fn boxes(&self, span: Span) -> impl Iterator<Item = Rect> {
        self.rows_of(span).iter().map(move |row| {
            let line_end = if span.end > row.segment.line.end && row.segment.ends_line() {
                self.viewport.cell_width / 2.0
            } else {
                0.0
            };
            let across = row.x_of(span.start)..=row.x_of(span.end) + line_end;
            Rect::from_x_y_ranges(across, row.y_range())
        })
    }

    /// Like [`Self::boxes`], without indentation and line ends, and never too thin to see.
    pub fn word_boxes(&self, text: &Rope, span: Span) -> impl Iterator<Item = Rect> {
        self.rows_of(span).iter().filter_map(move |row| {
            let line = row.segment.line;
            let continued = span.start < line.start;
            let has_margin = continued && row.segment.starts_line();
            let start = if has_margin { text.indentation(row.line).end } else { span.start };
            let left = row.x_of(start);
            let across = left..=row.x_of(span.end).max(left + self.viewport.cell_width);
            let blank = continued && start == line.end;
            (!blank).then(|| Rect::from_x_y_ranges(across, row.y_range()))
        })
    }

    pub fn cursor_box(&self, offset: usize) -> Option<Rect> {
        self.boxes(Span::at(offset)).next()
    }
}
