//! Which part of a document is in view, and where it falls on the screen.
//!
//! The scroll position is a line and a fraction of that line's height, so the lines above it are
//! never measured. It is an `f64`: millions of lines down, an `f32` no longer tells one from the
//! next.

use std::ops::Range;

use egui::{Rect, Ui};
use ropey::Rope;

use super::folds::{Folds, HiddenLines};
use super::gap::Gap;
use super::highlight::Highlighter;
use super::jump_list::JumpList;
use super::layout::Row;
use super::location_list::LocationList;
use super::motion::{self, LineSegment};
use super::problem_box::ProblemBox;
use super::scrollbar;
use super::wrap::Wrap;
use crate::source::Span;
use crate::studio::model::documents::{Document, RopeExt, ScrollRequest};
use crate::studio::ui::theme::{font, space};

pub const LINE_HEIGHT: f32 = 22.0;
/// The room above the first line, and left of the first column.
pub const PADDING: f32 = space::XS;
/// How many columns stay in view beside the cursor.
const SPARE_COLUMNS: f64 = 2.0;
/// The fewest columns that lines wrap at. A narrower pane cuts the text off.
const FEWEST_COLUMNS: usize = 12;

/// What the editor remembers of each document.
#[derive(Default)]
pub struct View {
    pub viewport: Viewport,
    pub highlighter: Highlighter,
    pub folds: Folds,
    pub outline: LocationList,
    pub jumps: JumpList,
    pub problem_box: ProblemBox,
    /// The span from the first row in view to the last, in the last frame.
    pub visible_span: Span,
    /// Whether the gutter has a lane for clauses. Once there it stays, so that the text does not
    /// jump while it is broken.
    pub has_clause_lane: bool,
}

impl View {
    pub fn update(&mut self, document: &Document) {
        self.folds.update(document);
        self.viewport.hidden = self.folds.hidden().clone();
        self.problem_box.follow_edits(document, &mut self.viewport);
    }

    /// Carries out a scroll request, if any, unfolding its target first. Then keeps the view within
    /// the text.
    pub fn scroll(&mut self, ui: &Ui, document: &Document, request: Option<ScrollRequest>) {
        if let Some(request) = request {
            let start = match request {
                ScrollRequest::Cursor => document.cursor(),
                ScrollRequest::Reveal => document.selection().span().start,
                ScrollRequest::To(span) => span.start,
            };
            self.folds.reveal(document.rope(), start);
            self.update(document);
            self.viewport.scroll(ui, document, request);
        }
        self.viewport.clamp(document.rope());
    }
}

/// The visible part of a text: its rectangle, scroll position, wrapping and hidden lines.
#[derive(Clone)]
pub struct Viewport {
    /// Where the text is drawn, without the gutter.
    pub rect: Rect,
    /// The horizontal scroll position, in points.
    pub scroll_x: f64,
    /// The vertical scroll position, in lines.
    pub top: f64,
    /// The width of one column.
    pub cell_width: f32,
    pub wrap: Wrap,
    pub hidden: HiddenLines,
    pub gap: Option<Gap>,
    /// Blank room above the first line, in points. It keeps the cursor's line in place for a
    /// moment when a gap above it closes.
    pub headroom: f32,
    /// A scroll position that is allowed even past the end of the text, since a change of the gap
    /// led there. It follows the view back up.
    pub held_top: f64,
}

/// A row in view, before it is laid out.
#[derive(Clone, Copy)]
pub struct RowSlot {
    pub line: usize,
    pub segment: LineSegment,
    pub y: f32,
}

impl Default for Viewport {
    fn default() -> Self {
        Self {
            rect: Rect::ZERO,
            scroll_x: 0.0,
            top: 0.0,
            cell_width: 1.0,
            wrap: Wrap::default(),
            hidden: HiddenLines::default(),
            gap: None,
            headroom: 0.0,
            held_top: 0.0,
        }
    }
}

pub fn cell_width(ui: &Ui) -> f32 {
    const SAMPLE: usize = 100;
    let color = egui::Color32::PLACEHOLDER;
    let sample = ui.painter().layout_no_wrap("0".repeat(SAMPLE), font::mono(), color);
    (sample.size().x / SAMPLE as f32).max(1.0)
}

impl Viewport {
    pub fn resize(&mut self, rect: Rect, wraps: bool) {
        let columns = ((rect.width() - PADDING - 2.0) / self.cell_width) as usize;
        self.rect = rect;
        self.wrap = Wrap(wraps.then_some(columns.max(FEWEST_COLUMNS)));
    }

    pub fn page_rows(&self) -> isize {
        ((self.rect.height() / LINE_HEIGHT) as isize - 1).max(1)
    }

    pub fn scroll_down(&mut self, text: &Rope, points: f32) {
        self.top = self.advance(text, self.top, points);
    }

    /// A line's height in rows, with the gap under it.
    fn height_in_rows(&self, text: &Rope, line: usize) -> f64 {
        self.wrap.rows(text, line).count() as f64 + f64::from(self.gap_under(line) / LINE_HEIGHT)
    }

    /// The scroll position so many points below another, or above it. It stops at the ends of the
    /// text.
    pub fn advance(&self, text: &Rope, place: f64, points: f32) -> f64 {
        let height = |line| self.height_in_rows(text, line) * f64::from(LINE_HEIGHT);
        let mut line = self.hidden.visible_line((place as usize).min(text.len_lines() - 1));
        let mut down = (place - line as f64).min(1.0) * height(line) + f64::from(points);
        while down < 0.0
            && let Some(above) = self.hidden.line_above(line)
        {
            line = above;
            down += height(line);
        }
        while down >= height(line)
            && let Some(below) = self.hidden.line_below(text, line)
        {
            down -= height(line);
            line = below;
        }
        line as f64 + (down / height(line)).clamp(0.0, 1.0)
    }

    /// The top of the row that holds an offset.
    pub fn position_of(&self, text: &Rope, offset: usize) -> f64 {
        let line = self.hidden.visible_line(text.line_at(offset));
        let rows = self.wrap.rows(text, line);
        line as f64 + rows.index_of(offset) as f64 / self.height_in_rows(text, line)
    }

    /// The screen's x for a distance from the start of a row.
    pub fn x_of(&self, distance: f64) -> f32 {
        self.rect.left() + PADDING + (distance - self.scroll_x.round()) as f32
    }

    pub fn x_of_column(&self, column: usize) -> f32 {
        self.x_of(column as f64 * f64::from(self.cell_width))
    }

    /// The rows in view, from the top.
    pub fn slots(&self, text: &Rope) -> Vec<RowSlot> {
        let first = self.hidden.visible_line(self.top as usize);
        let mut slots = Vec::new();
        let hidden = self.top.fract() * self.height_in_rows(text, first);
        let mut skipped = (hidden as usize).min(self.wrap.rows(text, first).count());
        let cut_off = ((hidden - skipped as f64) as f32 * LINE_HEIGHT).round();
        let mut y = self.rect.top() + PADDING + self.headroom - cut_off;
        for line in std::iter::successors(Some(first), |line| self.hidden.line_below(text, *line)) {
            let rows = self.wrap.rows(text, line);
            for index in std::mem::take(&mut skipped)..rows.count() {
                if y >= self.rect.bottom() {
                    return slots;
                }
                slots.push(RowSlot { line, segment: rows.get(index), y });
                y += LINE_HEIGHT;
            }
            y += self.gap_under(line);
        }
        slots
    }

    /// The columns in view, and a few more on each side.
    pub fn columns(&self) -> Range<usize> {
        let column = |distance: f64| (distance / f64::from(self.cell_width)) as usize;
        let right = self.scroll_x + f64::from(self.rect.width());
        column(self.scroll_x).saturating_sub(2)..column(right) + 2
    }

    /// The greatest vertical scroll position. The last line can come up a little from the bottom
    /// edge.
    pub fn max_top(&self, text: &Rope) -> f64 {
        let room = (self.rect.height() - LINE_HEIGHT - PADDING).max(LINE_HEIGHT);
        let held = self.held_top.min((text.len_lines() - 1) as f64);
        self.advance(text, text.len_lines() as f64, -room).max(held)
    }

    /// The greatest horizontal scroll position. Only the lines in view are measured, so it is never
    /// less than the current position.
    pub fn max_scroll_x(&self, text: &Rope) -> f64 {
        if self.wrap.0.is_some() {
            return 0.0;
        }
        let width = |slot: RowSlot| slot.segment.column_of(text, slot.segment.span.end);
        let widest = self.slots(text).into_iter().map(width).max().unwrap_or(0) as f64;
        let overflow = widest * f64::from(self.cell_width) + f64::from(PADDING - self.rect.width());
        let spare = if overflow > 0.0 { SPARE_COLUMNS * f64::from(self.cell_width) } else { 0.0 };
        (overflow + spare).max(self.scroll_x).max(0.0)
    }

    pub fn clamp(&mut self, text: &Rope) {
        self.top = self.top.clamp(0.0, self.max_top(text));
        self.held_top = self.held_top.min(self.top);
        if self.top > 0.0 {
            self.headroom = 0.0;
        }
        if self.hidden.contains(self.top as usize) {
            self.top = self.hidden.visible_line(self.top as usize) as f64;
        }
        self.scroll_x = if self.wrap.0.is_some() { 0.0 } else { self.scroll_x.max(0.0) };
    }

    pub fn scroll(&mut self, ui: &Ui, document: &Document, request: ScrollRequest) {
        let text = document.rope();
        let span = match request {
            ScrollRequest::Cursor => Span::at(document.cursor()),
            ScrollRequest::Reveal => document.selection().span(),
            ScrollRequest::To(span) => span,
        };
        let gap = match request {
            ScrollRequest::Cursor => 0.0,
            _ => self.gap_under(text.line_at(span.end)),
        };
        let taken = LINE_HEIGHT + PADDING + scrollbar::THICKNESS + self.headroom + gap;
        let room = (self.rect.height() - taken).max(0.0);
        // Between these two, the whole span is in view. One too tall for that shows its start.
        let lowest = self.position_of(text, span.start);
        let highest = self.advance(text, self.position_of(text, span.end), -room).min(lowest);
        self.top = match request {
            _ if (highest..=lowest).contains(&self.top) => self.top,
            ScrollRequest::Cursor => self.top.clamp(highest, lowest),
            _ => self.advance(text, lowest, -room / 2.0).clamp(highest, lowest),
        };
        if self.wrap.0.is_none() {
            self.scroll_to_column(ui, text, span.end.min(text.line_span_at(span.start).end));
            self.scroll_to_column(ui, text, span.start);
        }
    }

    fn scroll_to_column(&mut self, ui: &Ui, text: &Rope, offset: usize) {
        let segment = LineSegment::whole(text.line_span_at(offset));
        let distance = if motion::is_long(segment.line) {
            segment.column_of(text, offset) as f64 * f64::from(self.cell_width)
        } else {
            let unscrolled = Self { scroll_x: 0.0, ..self.clone() };
            let slot = RowSlot { line: text.line_at(offset), segment, y: 0.0 };
            f64::from(Row::new(ui, text, slot, &unscrolled).x_of(offset) - unscrolled.x_of(0.0))
        };
        let width = f64::from(self.rect.width());
        let spare = SPARE_COLUMNS * f64::from(self.cell_width);
        // Near the start of a line, the margin comes back into view too.
        let leftmost = if distance < width / 2.0 { 0.0 } else { distance - spare };
        self.scroll_x = self.scroll_x.max(distance + spare - width).min(leftmost).max(0.0);
    }
}
