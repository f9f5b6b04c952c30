//! A machine's state and a program's listing, as plain data to be drawn.

use crate::i18n::Message;
use crate::source::Span;

/// The kind of canvas on which a language's turtle or walker is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CanvasKind {
    /// A turtle draws on it.
    Paper,
    /// A walker goes from square to square.
    Grid,
}

/// The position, heading and pen of a turtle or walker. `y` grows upward.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pose {
    pub x: f64,
    pub y: f64,
    /// The direction faced, in degrees anticlockwise from the east.
    pub heading: u16,
    /// Whether moving leaves a line.
    pub is_pen_down: bool,
}

/// One part of a machine's state as a table: an environment, a memory or a stack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub title: Message,
    /// Each column's heading.
    pub columns: Vec<Message>,
    /// The index of the first column of values. The columns before it say whose they are.
    pub first_value: usize,
    pub rows: Vec<Row>,
    /// How many further rows there would be.
    pub omitted_rows: usize,
}

impl Table {
    pub const MAX_ROWS: usize = 200;

    /// Builds a table from the first [`Table::MAX_ROWS`] of `count` rows, so the newest or
    /// innermost should come first.
    pub fn new(
        title: Message,
        columns: impl Into<Vec<Message>>,
        count: usize,
        rows: impl IntoIterator<Item = Row>,
    ) -> Self {
        let rows: Vec<_> = rows.into_iter().take(Self::MAX_ROWS).collect();
        let columns: Vec<_> = columns.into();
        let left_out = count.saturating_sub(rows.len());
        Self { title, first_value: columns.len() - 1, columns, omitted_rows: left_out, rows }
    }

    /// Sets the first column of values, which by default is the last column.
    pub fn with_values_from(self, first_value: usize) -> Self {
        Self { first_value, ..self }
    }
}

/// A row of a [`Table`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    /// Code and values, each short and on one line.
    pub cells: Vec<String>,
    /// What a click on it shows in the text.
    pub span: Option<Span>,
    /// Whether the row is highlighted, because the step concerns it.
    pub is_current: bool,
    /// Whether the row is greyed, because it is shadowed or belongs to another call.
    pub is_dimmed: bool,
}

impl Row {
    pub fn new(cells: impl Into<Vec<String>>) -> Self {
        Self { cells: cells.into(), ..Self::default() }
    }
}

/// A program in an intermediate language, as `pils build` prints it. Lines are made on demand,
/// since there can be millions.
pub trait Listing {
    fn line_count(&self) -> usize;

    fn line(&self, index: usize) -> ListingLine;
}

/// A line of a [`Listing`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListingLine {
    pub text: String,
    /// What it was compiled from. A heading or a blank line has none.
    pub span: Option<Span>,
}
