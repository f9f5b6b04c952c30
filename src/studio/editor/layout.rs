//! The rows in view, laid out. Of a very long line, only the columns in view are.

use std::sync::Arc;

use egui::text::{LayoutJob, TextFormat};
use egui::{Color32, Galley, Pos2, Rangef, Rect, Ui, pos2};
use ropey::Rope;

use super::motion::{self, Stretch};
use super::view::{LINE_HEIGHT, Slot, Viewport};
use crate::source::Span;
use crate::studio::documents::Lines;
use crate::studio::theme::font;

pub struct Row {
    pub line: usize,
    pub stretch: Stretch,
    pub galley: Arc<Galley>,
    /// The top left of the part that is laid out.
    origin: Pos2,
    /// Each place where the cursor can stand, and its x on the screen. Never empty.
    stops: Vec<(usize, f32)>,
}

/// The part of a row that gets laid out, and the column where it starts.
pub fn part_in_view(text: &Rope, stretch: Stretch, viewport: &Viewport) -> (Span, usize) {
    if !motion::is_long(stretch.span) {
        return (stretch.span, stretch.column);
    }
    let columns = viewport.columns();
    let [start, end] = [columns.start, columns.end].map(|at| stretch.offset_at(text, at));
    (Span::new(start, end), stretch.column_of(text, start))
}

impl Row {
    /// For measuring.
    pub fn plain(ui: &Ui, text: &Rope, slot: Slot, viewport: &Viewport) -> Self {
        Self::new(ui, text, slot, viewport, |_| Color32::PLACEHOLDER)
    }

    pub fn new(
        ui: &Ui,
        text: &Rope,
        Slot { line, stretch, y }: Slot,
        viewport: &Viewport,
        mut color_at: impl FnMut(usize) -> Color32,
    ) -> Self {
        let (part, first_column) = part_in_view(text, stretch, viewport);
        let (mut runs, mut columns, mut column) = (Vec::<(String, Color32)>::new(), Vec::new(), 0);
        for (index, character) in text.string(part).char_indices() {
            let (offset, color) = (part.start + index, color_at(part.start + index));
            let width = if motion::is_long(stretch.line) {
                1
            } else {
                motion::width(character, first_column + column)
            };
            let shown = std::iter::repeat_n(visible(character), width);
            match runs.last_mut() {
                // Each run is shaped by itself, which is the cost here, so a blank starts none.
                Some((run, last)) if *last == color || character == ' ' => run.extend(shown),
                _ => runs.push((shown.collect(), color)),
            }
            columns.push((offset, column));
            column += width;
        }
        columns.push((part.end, column));

        let mut job = LayoutJob { keep_trailing_whitespace: true, ..LayoutJob::default() };
        for (run, color) in runs {
            job.append(&run, 0.0, TextFormat::simple(font::mono(), color));
        }
        let galley = ui.painter().layout_job(job);
        let left = viewport.x_of_column(first_column);
        let x_of = |column| {
            galley.rows.first().map_or(0.0, |row| row.x_offset(egui::text::CharIndex(column)))
        };
        let stops =
            columns.into_iter().map(|(offset, column)| (offset, left + x_of(column))).collect();
        Self { line, stretch, galley, origin: pos2(left, y), stops }
    }

    pub fn y_range(&self) -> Rangef {
        Rangef::new(self.origin.y, self.origin.y + LINE_HEIGHT)
    }

    pub fn galley_position(&self) -> Pos2 {
        pos2(self.origin.x, self.y_range().center() - self.galley.size().y / 2.0)
    }

    /// An offset outside what is laid out gives the nearer end of that.
    pub fn x_of(&self, offset: usize) -> f32 {
        let index = self.stops.partition_point(|(stop, _)| *stop < offset);
        self.stops[index.min(self.stops.len() - 1)].1
    }

    /// Where a click puts the cursor. Of places with the same x the last is taken, so that a
    /// letter is not parted from its accent.
    pub fn offset_near(&self, x: f32) -> usize {
        let distance = |stop: &&(usize, f32)| (stop.1 - x).abs();
        let nearest = self.stops.iter().rev().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.map_or(self.stretch.span.start, |(offset, _)| *offset)
    }

    pub fn character_at(&self, x: f32) -> Option<usize> {
        let pair = self.stops.windows(2).find(|pair| (pair[0].1..pair[1].1).contains(&x))?;
        Some(pair[0].0)
    }
}

/// Control characters would draw nothing, or break the row.
fn visible(character: char) -> char {
    match character {
        _ if character.is_whitespace() => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// All the rows in view.
pub struct Page {
    pub rows: Vec<Row>,
    pub viewport: Viewport,
}

impl Page {
    /// The rows that hold a part of the span. One that ends at a row's very start leaves it out.
    pub fn rows_of(&self, span: Span) -> &[Row] {
        let first = self.rows.partition_point(|row| {
            row.stretch.span.end + usize::from(row.stretch.ends_line()) <= span.start
        });
        let last = span.start.max(span.end.saturating_sub(1));
        let past = self.rows.partition_point(|row| row.stretch.span.start <= last);
        &self.rows[first..past.max(first)]
    }

    pub fn row_at(&self, offset: usize) -> Option<&Row> {
        self.rows_of(Span::at(offset)).first()
    }

    /// One box on each of the span's rows. A line end takes half a column.
    pub fn boxes(&self, span: Span) -> impl Iterator<Item = Rect> {
        self.rows_of(span).iter().map(move |row| {
            let line_end = if span.end > row.stretch.line.end && row.stretch.ends_line() {
                self.viewport.cell / 2.0
            } else {
                0.0
            };
            let across = row.x_of(span.start)..=row.x_of(span.end) + line_end;
            Rect::from_x_y_ranges(across, row.y_range())
        })
    }

    /// The same without indentation and line ends, and never too thin to see.
    pub fn word_boxes(&self, text: &Rope, span: Span) -> impl Iterator<Item = Rect> {
        self.rows_of(span).iter().filter_map(move |row| {
            let line = row.stretch.line;
            let continued = span.start < line.start;
            let has_margin = continued && row.stretch.starts_line();
            let start = if has_margin { text.indentation(row.line).end } else { span.start };
            let left = row.x_of(start);
            let across = left..=row.x_of(span.end).max(left + self.viewport.cell);
            let blank = continued && start == line.end;
            (!blank).then(|| Rect::from_x_y_ranges(across, row.y_range()))
        })
    }

    pub fn cursor_box(&self, offset: usize) -> Option<Rect> {
        self.boxes(Span::at(offset)).next()
    }
}
