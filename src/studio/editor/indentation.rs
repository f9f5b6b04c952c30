//! How far a line should stand from the margin. It reads words, not the tree, so that it works
//! on text that is half typed.

use ropey::Rope;

use super::motion::{self, LONG_LINE};
use crate::language::Keyword;
use crate::source::Span;
use crate::studio::documents::Lines;

const USUAL_STEP: usize = 4;
/// How many lines are read to learn a text's habit, or to find where a block opens.
const LINES_READ: usize = 500;

/// One level of indentation, as this text writes it.
pub fn step(text: &Rope) -> String {
    let mut smallest = USUAL_STEP;
    for line in text.lines().take(LINES_READ) {
        match line.bytes().take(USUAL_STEP).enumerate().find(|(_, byte)| *byte != b' ') {
            Some((0, b'\t')) => return "\t".into(),
            // One space is more often a comment's star than a level.
            Some((spaces @ 2.., first)) if first != b'\n' => smallest = smallest.min(spaces),
            _ => {}
        }
    }
    " ".repeat(smallest)
}

/// The words of a part of one line, outside its comments. Those that are not keywords are `None`.
fn words(text: &Rope, part: Span) -> Vec<Option<Keyword>> {
    let line = text.string(Span::new(part.start.max(part.end.saturating_sub(LONG_LINE)), part.end));
    let (mut rest, mut words) = (line.as_str(), Vec::new());
    while let Some(first) = rest.chars().next().filter(|_| !rest.starts_with("//")) {
        if let Some(comment) = rest.strip_prefix("/*") {
            rest = comment.split_once("*/").map_or("", |(_, after)| after);
        } else if let Some(after) = rest.strip_prefix("*/") {
            words.clear();
            rest = after;
        } else {
            let word = rest.find(|character| !motion::is_word(character)).unwrap_or(rest.len());
            let (word, after) = rest.split_at(word.max(first.len_utf8()));
            words.extend((!first.is_whitespace()).then(|| Keyword::from_text(word)));
            rest = after;
        }
    }
    words
}

/// Whether the next line goes one level deeper, after a line that starts with this part.
pub fn opens_block(text: &Rope, part: Span) -> bool {
    use Keyword::{Do, Else, Local, Next, Retain, Then, Turn};
    match words(text, part)[..] {
        [.., Some(Next), Some(Do)] => false,
        [.., Some(last)] => matches!(last, Do | Then | Else | Retain | Turn | Local),
        _ => false,
    }
}

pub fn starts_with_done(text: &Rope, part: Span) -> bool {
    !motion::is_long(part) && words(text, part).first() == Some(&Some(Keyword::Done))
}

/// The indentation that a line takes as soon as it reads `done`, `else` or `when your turn`.
pub fn of_closing_line(text: &Rope, line: usize) -> Option<String> {
    let words = Span::new(text.indentation(line).end, text.line_span(line).end);
    match text.part(words) {
        words if words == "when your turn" => Some(String::new()),
        words if words == "done" || words == "else" => {
            Some(text.string(text.indentation(opening_line(text, line)?)))
        }
        _ => None,
    }
}

/// The line with the `do` or the `then` that is still open above this one.
fn opening_line(text: &Rope, below: usize) -> Option<usize> {
    let mut closed = 0usize;
    for line in (below.saturating_sub(LINES_READ)..below).rev() {
        let mut words = words(text, text.line_span(line)).into_iter().rev().peekable();
        while let Some(word) = words.next() {
            match word {
                Some(Keyword::Done) => closed += 1,
                Some(Keyword::Do) if words.peek() == Some(&Some(Keyword::Next)) => {}
                Some(Keyword::Do | Keyword::Then) if closed == 0 => return Some(line),
                Some(Keyword::Do | Keyword::Then) => closed -= 1,
                _ => {}
            }
        }
    }
    None
}
