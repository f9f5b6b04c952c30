//! The difference between two texts, as rows of coloured code. It is slow, so it is for a job.

use std::ops::Range;
use std::time::{Duration, Instant};

use ropey::Rope;
use similar::{Algorithm, DiffTag};

use crate::companions::Dialect;
use crate::source::Span;
use crate::studio::model::documents::RopeExt;
use crate::studio::ui::theme::code::HighlightKind;
use crate::studio::views::syntax::{Tokens, companion, grammar};

/// How many identical lines are shown on each side of a change.
const CONTEXT_LINES: usize = 5;
const MAX_ROWS: usize = 5_000;
const MAX_LINE_BYTES: usize = 300;
/// The longest text that gets colours.
const MAX_COLOURED_BYTES: usize = 256 << 10;
/// After this time, the difference is still right but no longer the shortest.
const TIME_LIMIT: Duration = Duration::from_secs(1);

/// Which of the two texts a line is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineSide {
    Both,
    Current,
    Other,
}

/// One line of code, in coloured pieces.
pub struct Line {
    pub side: LineSide,
    /// Its number, from 1: in the current text, unless only the other has it.
    pub number: usize,
    pub pieces: Vec<(String, HighlightKind)>,
}

/// One row of a difference.
pub enum Row {
    Line(Line),
    /// This many identical lines are left out.
    Unchanged(usize),
    /// The difference is too long, and this many lines of it are left out.
    More(usize),
}

/// The difference between a tab's text and another.
#[derive(Default)]
pub struct Diff {
    pub rows: Vec<Row>,
    pub is_identical: bool,
    /// How many lines did not fit in the rows.
    omitted: usize,
}

/// A text with its colours.
struct ColouredText<'a> {
    rope: &'a Rope,
    tokens: Tokens,
}

impl Diff {
    pub fn between(current: &Rope, other: &Rope, dialect: Option<Dialect>) -> Self {
        let texts = [current, other].map(String::from);
        let [old, new] = texts.each_ref().map(|text| Vec::from_iter(text.split('\n')));
        let deadline = Some(Instant::now() + TIME_LIMIT);
        let operations =
            similar::capture_diff_slices_deadline(Algorithm::Patience, &old, &new, deadline);
        let mut diff = Self { is_identical: current == other, ..Self::default() };
        let [current, other] = [current, other].map(|rope| ColouredText::new(rope, dialect));
        for (index, operation) in operations.iter().enumerate() {
            let (tag, old, new) = operation.as_tag_tuple();
            if tag != DiffTag::Equal {
                diff.add_lines(&current, old, LineSide::Current);
                diff.add_lines(&other, new, LineSide::Other);
                continue;
            }
            let head = if index == 0 { 0 } else { CONTEXT_LINES };
            let tail = if index + 1 == operations.len() { 0 } else { CONTEXT_LINES };
            if diff.is_identical || old.len() <= head + tail + CONTEXT_LINES {
                diff.add_lines(&current, old, LineSide::Both);
                continue;
            }
            diff.add_lines(&current, old.start..old.start + head, LineSide::Both);
            if diff.rows.len() < MAX_ROWS {
                diff.rows.push(Row::Unchanged(old.len() - head - tail));
            }
            diff.add_lines(&current, old.end - tail..old.end, LineSide::Both);
        }
        if diff.omitted > 0 {
            diff.rows.push(Row::More(diff.omitted));
        }
        diff
    }

    fn add_lines(&mut self, text: &ColouredText, lines: Range<usize>, side: LineSide) {
        let room = MAX_ROWS.saturating_sub(self.rows.len());
        self.omitted += lines.len().saturating_sub(room);
        for line in lines.take(room) {
            self.rows.push(Row::Line(Line { side, number: line + 1, pieces: text.pieces(line) }));
        }
    }
}

impl<'a> ColouredText<'a> {
    fn new(rope: &'a Rope, dialect: Option<Dialect>) -> Self {
        let whole = Span::new(0, rope.len_bytes());
        let tokens = match dialect {
            _ if rope.len_bytes() > MAX_COLOURED_BYTES => None,
            Some(dialect) => Some(companion::tokens(dialect, rope, whole)),
            None => grammar::parse(rope, None).and_then(|tree| grammar::tokens(&tree, rope, whole)),
        };
        Self { rope, tokens: tokens.unwrap_or_default() }
    }

    fn pieces(&self, line: usize) -> Vec<(String, HighlightKind)> {
        let whole = self.rope.line_span(line);
        let end = self.rope.floor_boundary(whole.end.min(whole.start + MAX_LINE_BYTES));
        let mut pieces = Vec::new();
        let mut done = whole.start;
        let mut add_until = |offset: usize, kind| {
            let offset = offset.min(end);
            if offset > done {
                pieces.push((self.rope.string(Span::new(done, offset)), kind));
                done = offset;
            }
        };
        let first = self.tokens.partition_point(|(span, _)| span.end <= whole.start);
        for (span, kind) in self.tokens[first..].iter().take_while(|(span, _)| span.start < end) {
            add_until(span.start, HighlightKind::Plain);
            add_until(span.end, *kind);
        }
        add_until(end, HighlightKind::Plain);
        if end < whole.end {
            pieces.push(("…".to_owned(), HighlightKind::Comment));
        }
        pieces
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rows(current: &str, other: &str) -> Vec<String> {
        let describe = |row: &Row| match row {
            Row::Line(line) => {
                let text: String = line.pieces.iter().map(|(text, _)| text.as_str()).collect();
                format!("{:?} {} {text}", line.side, line.number)
            }
            Row::Unchanged(count) => format!("{count} unchanged"),
            Row::More(count) => format!("{count} more"),
        };
        Diff::between(&current.into(), &other.into(), None).rows.iter().map(describe).collect()
    }

    #[test]
    fn an_inserted_line_does_not_shift_the_others() {
        let expected = ["Other 1 é", "Both 1 a", "Both 2 b", "Current 3 c"];
        assert_eq!(rows("a\nb\nc", "é\na\nb"), expected);
    }

    #[test]
    fn long_runs_are_left_out_and_counted() {
        let same = "same\n".repeat(30);
        assert_eq!(rows(&format!("{same}a"), &format!("{same}b"))[0], "25 unchanged");
        assert_eq!(rows("", &"x\n".repeat(MAX_ROWS + 9))[MAX_ROWS], "10 more");
    }
}
