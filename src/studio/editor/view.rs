//! Which part of a document is in view, and where it falls on the screen.
//!
//! Scrolling is in `f64`: millions of lines down, an `f32` no longer tells one line from the next.

use std::ops::Range;

use egui::{Rect, Ui};
use ropey::Rope;

use super::highlight::Highlighter;
use super::layout::Row;
use super::{motion, scrollbar};
use crate::source::Span;
use crate::studio::documents::{Document, Lines, Scroll};
use crate::studio::theme::{font, space};

pub const LINE_HEIGHT: f32 = 22.0;
const LINE: f64 = LINE_HEIGHT as f64;
/// The room above the first line, and left of the first column.
const PADDING: f64 = space::XS as f64;
/// How many columns stay in view beside the cursor.
const SPARE_COLUMNS: f64 = 2.0;

/// What the editor remembers of each document.
#[derive(Default)]
pub struct View {
    pub viewport: Viewport,
    pub highlighter: Highlighter,
    /// Once there is a lane for clauses it stays, so that the text does not jump while it is broken.
    pub has_clause_lane: bool,
}

#[derive(Clone, Copy)]
pub struct Viewport {
    /// Where the text is drawn, without the gutter.
    pub rect: Rect,
    pub scroll_x: f64,
    pub scroll_y: f64,
    /// The width of one column.
    pub cell: f32,
}

impl Default for Viewport {
    fn default() -> Self {
        Self { rect: Rect::ZERO, scroll_x: 0.0, scroll_y: 0.0, cell: 1.0 }
    }
}

pub fn cell_width(ui: &Ui) -> f32 {
    const SAMPLE: usize = 100;
    let color = egui::Color32::PLACEHOLDER;
    let sample = ui.painter().layout_no_wrap("0".repeat(SAMPLE), font::mono(), color);
    (sample.size().x / SAMPLE as f32).max(1.0)
}

impl Viewport {
    pub fn page_lines(&self) -> isize {
        ((self.rect.height() / LINE_HEIGHT) as isize - 1).max(1)
    }

    pub fn scroll_lines(&mut self, count: isize) {
        self.scroll_y += count as f64 * LINE;
    }

    pub fn top_of(&self, line: usize) -> f32 {
        self.rect.top() + (line as f64 * LINE + PADDING - self.scroll_y.round()) as f32
    }

    /// The screen's x for a distance from the start of a line.
    pub fn x_of(&self, distance: f64) -> f32 {
        self.rect.left() + (distance + PADDING - self.scroll_x.round()) as f32
    }

    /// It may be past the last line.
    pub fn line_at(&self, y: f32) -> usize {
        ((f64::from(y - self.rect.top()) + self.scroll_y.round() - PADDING) / LINE) as usize
    }

    pub fn lines(&self, text: &Rope) -> Range<usize> {
        self.line_at(self.rect.top())..text.len_lines().min(self.line_at(self.rect.bottom()) + 1)
    }

    /// The columns in view, and a few more on each side.
    pub fn columns(&self) -> Range<usize> {
        let column = |distance: f64| (distance / f64::from(self.cell)) as usize;
        let right = self.scroll_x + f64::from(self.rect.width());
        column(self.scroll_x).saturating_sub(2)..column(right) + 2
    }

    /// The last line can come up a little from the bottom edge.
    pub fn farthest_y(&self, text: &Rope) -> f64 {
        ((text.len_lines() + 1) as f64 * LINE + PADDING - f64::from(self.rect.height())).max(0.0)
    }

    /// Only the lines in view are measured, so what is scrolled to already is never taken away.
    pub fn farthest_x(&self, text: &Rope) -> f64 {
        let widths = self.lines(text).map(|line| motion::column(text, text.line_span(line).end));
        let widest = widths.max().unwrap_or(0) as f64 * f64::from(self.cell);
        let overflow = widest + PADDING - f64::from(self.rect.width());
        let spare = if overflow > 0.0 { SPARE_COLUMNS * f64::from(self.cell) } else { 0.0 };
        (overflow + spare).max(self.scroll_x).max(0.0)
    }

    pub fn clamp(&mut self, text: &Rope) {
        self.scroll_y = self.scroll_y.clamp(0.0, self.farthest_y(text));
        self.scroll_x = self.scroll_x.max(0.0);
    }

    pub fn scroll(&mut self, ui: &Ui, document: &Document, wish: Scroll) {
        let text = document.rope();
        let span = match wish {
            Scroll::Cursor => Span::at(document.cursor()),
            Scroll::Reveal => document.selection().span(),
            Scroll::To(span) => span,
        };
        let height = f64::from(self.rect.height());
        let top = text.line_at(span.start) as f64 * LINE;
        let bottom =
            (text.line_at(span.end) + 1) as f64 * LINE + PADDING + f64::from(scrollbar::THICKNESS);
        if top < self.scroll_y || bottom > self.scroll_y + height {
            self.scroll_y = match wish {
                Scroll::Cursor => self.scroll_y.max(bottom - height).min(top),
                _ => top - (height - (bottom - top)).max(0.0) / 2.0,
            };
        }
        self.show_column(ui, text, span.end.min(text.line_around(span.start).end));
        self.show_column(ui, text, span.start);
    }

    fn show_column(&mut self, ui: &Ui, text: &Rope, offset: usize) {
        let distance = if motion::is_long(text.line_around(offset)) {
            motion::column(text, offset) as f64 * f64::from(self.cell)
        } else {
            let unscrolled = Self { scroll_x: 0.0, ..*self };
            let row = Row::plain(ui, text, text.line_at(offset), &unscrolled);
            f64::from(row.x_of(offset) - unscrolled.x_of(0.0))
        };
        let (width, spare) = (f64::from(self.rect.width()), SPARE_COLUMNS * f64::from(self.cell));
        // Near the start of a line, the margin comes back into view too.
        let leftmost = if distance < width / 2.0 { 0.0 } else { distance - spare };
        self.scroll_x = self.scroll_x.max(distance + spare - width).min(leftmost).max(0.0);
    }
}
