//! Cuts lines into the rows that show them. Each line is cut by itself, when it is needed.

use ropey::Rope;

use super::folds::Hidden;
use super::motion::{self, Stretch};
use crate::source::Span;
use crate::studio::documents::Lines;

/// How much deeper a line's further rows stand. It is odd, so that they never pass for a block.
const HANG: usize = 3;
/// From here on come the scripts and the emoji whose characters take two columns.
const FIRST_WIDE: char = '\u{2e80}';

/// How many columns a row has, if lines are wrapped.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Wrap(pub Option<usize>);

/// The rows of one line.
pub struct Rows<'a> {
    text: &'a Rope,
    line: Span,
    cuts: Cuts,
}

enum Cuts {
    /// Between words: where each row after the first starts, and at which column.
    At { starts: Vec<usize>, column: usize },
    /// After so many characters, so that a very long line need not be read.
    Every(usize),
}

impl Wrap {
    pub fn rows(self, text: &Rope, line: usize) -> Rows<'_> {
        let span = text.line_span(line);
        let cuts = match self.0 {
            None => Cuts::At { starts: Vec::new(), column: 0 },
            Some(columns) if motion::is_long(span) => Cuts::Every(columns),
            Some(columns) => cut_between_words(&text.string(span), span.start, columns),
        };
        Rows { text, line: span, cuts }
    }

    /// The column, as shown, at which an offset stands in its row.
    pub fn column(self, text: &Rope, offset: usize) -> usize {
        let rows = self.rows(text, text.line_at(offset));
        rows.get(rows.index_of(offset)).column_of(text, offset)
    }

    /// The place so many rows further down, or up, that is nearest to a column.
    pub fn below(
        self,
        text: &Rope,
        hidden: &Hidden,
        offset: usize,
        count: isize,
        column: usize,
    ) -> usize {
        let mut line = text.line_at(offset);
        let mut rows = self.rows(text, line);
        let mut index = rows.index_of(offset) as isize + count;
        while index < 0 {
            let Some(above) = hidden.above(line) else { return 0 };
            (line, rows) = (above, self.rows(text, above));
            index += rows.count() as isize;
        }
        while index >= rows.count() as isize {
            let Some(below) = hidden.below(text, line) else { return rows.line.end };
            index -= rows.count() as isize;
            (line, rows) = (below, self.rows(text, below));
        }
        let row = rows.get(index as usize);
        row.offset_at(text, column).min(row.last_place(text))
    }
}

impl Rows<'_> {
    pub fn count(&self) -> usize {
        match &self.cuts {
            Cuts::At { starts, .. } => starts.len() + 1,
            Cuts::Every(columns) => self.text.part(self.line).len_chars().div_ceil(*columns),
        }
    }

    /// An offset between two rows is in the second.
    pub fn index_of(&self, offset: usize) -> usize {
        match &self.cuts {
            Cuts::At { starts, .. } => starts.partition_point(|start| *start <= offset),
            Cuts::Every(columns) => {
                let before = self.text.part(Span::new(self.line.start, offset)).len_chars();
                (before / columns).min(self.count() - 1)
            }
        }
    }

    pub fn get(&self, index: usize) -> Stretch {
        let start = |index: usize| match &self.cuts {
            _ if index == 0 => self.line.start,
            Cuts::At { starts, .. } => starts.get(index - 1).copied().unwrap_or(self.line.end),
            Cuts::Every(columns) => Stretch::whole(self.line).offset_at(self.text, index * columns),
        };
        let column = match self.cuts {
            Cuts::At { column, .. } if index > 0 => column,
            _ => 0,
        };
        Stretch { line: self.line, span: Span::new(start(index), start(index + 1)), column }
    }
}

fn cut_between_words(line: &str, offset: usize, columns: usize) -> Cuts {
    let margin = line.chars().take_while(|character| matches!(character, ' ' | '\t'));
    let margin = margin.fold(0, |column, blank| column + motion::width(blank, column));
    let hanging = (margin + HANG).min(columns / 2);
    let (mut starts, mut start, mut column) = (Vec::new(), 0, 0);
    while let Some(length) = first_row(&line[start..], column, columns) {
        (start, column) = (start + length, hanging);
        starts.push(offset + start);
    }
    Cuts::At { starts, column: hanging }
}

/// How well a line reads when it is cut at some place, from the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Cut {
    InsideIndex,
    BetweenWords,
    BeforeAndOr,
}

/// The bytes that fit, if not all do.
fn first_row(text: &str, mut column: usize, columns: usize) -> Option<usize> {
    let (mut best, mut in_index, mut after_blank, mut has_word) = (None, false, false, false);
    let is_comment = text.trim_start().starts_with(['/', '*']);
    for (index, character) in text.char_indices() {
        let is_blank = matches!(character, ' ' | '\t');
        if after_blank && !is_blank && has_word {
            let is_logic = ["and ", "or "].iter().any(|word| text[index..].starts_with(word));
            let cut = match in_index {
                true => Cut::InsideIndex,
                false if is_logic && !is_comment && column > columns / 2 => Cut::BeforeAndOr,
                false => Cut::BetweenWords,
            };
            best = best.max(Some((cut, index)));
        }
        column += motion::width(character, column) + usize::from(character >= FIRST_WIDE);
        // The one blank after a row's last word may stand in the margin.
        if column > columns + usize::from(is_blank) && index > 0 {
            return Some(best.map_or(index, |(_, start)| start));
        }
        in_index = character == '[' || (in_index && character != ']');
        (after_blank, has_word) = (is_blank, has_word || !is_blank);
    }
    None
}
