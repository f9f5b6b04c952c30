//! Soft wrapping: breaks lines into the rows that show them. Each line is wrapped by itself, when
//! it is needed.

use ropey::Rope;

use super::folds::HiddenLines;
use super::motion::{self, LineSegment};
use crate::source::Span;
use crate::studio::model::documents::RopeExt;

/// How much deeper a line's further rows stand. It is odd, so that they never pass for a block.
const HANGING_INDENT: usize = 3;
/// The first character of the scripts and the emoji whose characters take two columns.
const FIRST_WIDE: char = '\u{2e80}';

/// How many columns a row has, if lines are wrapped.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Wrap(pub Option<usize>);

/// The rows of one line.
pub struct WrappedLine<'a> {
    text: &'a Rope,
    line: Span,
    breaks: Breaks,
}

/// Where a line breaks into rows.
enum Breaks {
    /// Between words: where each row after the first starts, and at which column.
    At { starts: Vec<usize>, column: usize },
    /// After so many characters, so that a very long line need not be read.
    Every(usize),
}

impl Wrap {
    pub fn rows(self, text: &Rope, line: usize) -> WrappedLine<'_> {
        let span = text.line_span(line);
        let breaks = match self.0 {
            None => Breaks::At { starts: Vec::new(), column: 0 },
            Some(columns) if motion::is_long(span) => Breaks::Every(columns),
            Some(columns) => break_between_words(&text.string(span), span.start, columns),
        };
        WrappedLine { text, line: span, breaks }
    }

    /// The column, as shown, at which an offset stands in its row.
    pub fn column(self, text: &Rope, offset: usize) -> usize {
        let rows = self.rows(text, text.line_at(offset));
        rows.get(rows.index_of(offset)).column_of(text, offset)
    }

    /// The place so many rows further down, or up, that is nearest to a column.
    pub fn move_by_rows(
        self,
        text: &Rope,
        hidden: &HiddenLines,
        offset: usize,
        count: isize,
        column: usize,
    ) -> usize {
        let mut line = text.line_at(offset);
        let mut rows = self.rows(text, line);
        let mut index = rows.index_of(offset) as isize + count;
        while index < 0 {
            let Some(above) = hidden.line_above(line) else { return 0 };
            line = above;
            rows = self.rows(text, above);
            index += rows.count() as isize;
        }
        while index >= rows.count() as isize {
            let Some(below) = hidden.line_below(text, line) else { return rows.line.end };
            index -= rows.count() as isize;
            line = below;
            rows = self.rows(text, below);
        }
        let row = rows.get(index as usize);
        row.offset_at(text, column).min(row.last_offset(text))
    }
}

impl WrappedLine<'_> {
    pub fn count(&self) -> usize {
        match &self.breaks {
            Breaks::At { starts, .. } => starts.len() + 1,
            Breaks::Every(columns) => {
                self.text.slice_span(self.line).len_chars().div_ceil(*columns)
            }
        }
    }

    /// The index of the row that holds an offset. One between two rows is in the second.
    pub fn index_of(&self, offset: usize) -> usize {
        match &self.breaks {
            Breaks::At { starts, .. } => starts.partition_point(|start| *start <= offset),
            Breaks::Every(columns) => {
                let before = self.text.slice_span(Span::new(self.line.start, offset)).len_chars();
                (before / columns).min(self.count() - 1)
            }
        }
    }

    pub fn get(&self, index: usize) -> LineSegment {
        let start = |index: usize| match &self.breaks {
            _ if index == 0 => self.line.start,
            Breaks::At { starts, .. } => starts.get(index - 1).copied().unwrap_or(self.line.end),
            Breaks::Every(columns) => {
                LineSegment::whole(self.line).offset_at(self.text, index * columns)
            }
        };
        let column = match self.breaks {
            Breaks::At { column, .. } if index > 0 => column,
            _ => 0,
        };
        LineSegment { line: self.line, span: Span::new(start(index), start(index + 1)), column }
    }
}

fn break_between_words(line: &str, offset: usize, columns: usize) -> Breaks {
    let margin = line.chars().take_while(|character| matches!(character, ' ' | '\t'));
    let margin = margin.fold(0, |column, blank| column + motion::width(blank, column));
    let hanging = (margin + HANGING_INDENT).min(columns / 2);
    let mut starts = Vec::new();
    let mut start = 0;
    let mut column = 0;
    while let Some(length) = first_row_len(&line[start..], column, columns) {
        start += length;
        column = hanging;
        starts.push(offset + start);
    }
    Breaks::At { starts, column: hanging }
}

/// How well a line reads when it is cut at some place, from the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum BreakQuality {
    InsideIndex,
    BetweenWords,
    BeforeAndOr,
}

/// The length in bytes of a text's first row, or `None` if the whole text fits.
fn first_row_len(text: &str, mut column: usize, columns: usize) -> Option<usize> {
    let mut best = None;
    let mut in_index = false;
    let mut after_blank = false;
    let mut has_word = false;
    let is_comment = text.trim_start().starts_with(['/', '*']);
    for (index, character) in text.char_indices() {
        let is_blank = matches!(character, ' ' | '\t');
        if after_blank && !is_blank && has_word {
            let is_logic = ["and ", "or "].iter().any(|word| text[index..].starts_with(word));
            let quality = match in_index {
                true => BreakQuality::InsideIndex,
                false if is_logic && !is_comment && column > columns / 2 => {
                    BreakQuality::BeforeAndOr
                }
                false => BreakQuality::BetweenWords,
            };
            best = best.max(Some((quality, index)));
        }
        column += motion::width(character, column) + usize::from(character >= FIRST_WIDE);
        // The one blank after a row's last word may stand in the margin.
        if column > columns + usize::from(is_blank) && index > 0 {
            return Some(best.map_or(index, |(_, start)| start));
        }
        in_index = character == '[' || (in_index && character != ']');
        after_blank = is_blank;
        has_word = has_word || !is_blank;
    }
    None
}
