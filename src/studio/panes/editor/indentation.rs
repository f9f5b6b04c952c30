//! Automatic indentation. It reads words, not the tree, so that it works on text that is half
//! typed.

use ropey::Rope;

use super::motion::{self, LONG_LINE};
use super::{brackets, code_context};
use crate::companions::TokenClass;
use crate::language::Keyword;
use crate::source::Span;
use crate::studio::model::documents::{Document, RopeExt};

const DEFAULT_UNIT: usize = 4;
/// How much of a text's start is read to detect its indentation.
const SAMPLE_BYTES: usize = 16 << 10;
/// How many lines are read to find where a block opens.
const LINES_READ: usize = 500;
/// How many lines a condition and the local variables after it may take.
const LONGEST_HEAD: usize = 30;

/// One level of indentation, as this text writes it.
pub fn unit(text: &Rope) -> String {
    let mut smallest = DEFAULT_UNIT;
    for line in text.string(Span::new(0, SAMPLE_BYTES)).lines() {
        match line.bytes().take(DEFAULT_UNIT).enumerate().find(|(_, byte)| *byte != b' ') {
            Some((0, b'\t')) => return "\t".into(),
            // One space is more often a comment's star than a level.
            Some((spaces @ 2.., _)) => smallest = smallest.min(spaces),
            _ => {}
        }
    }
    " ".repeat(smallest)
}

/// The text of a part of a line. Of a very long one, only the end is returned.
fn bounded_text(text: &Rope, part: Span) -> String {
    text.string(Span::new(part.start.max(part.end.saturating_sub(LONG_LINE)), part.end))
}

/// The words of a part of one line, outside its comments. Those that are not keywords are `None`.
fn words(text: &Rope, part: Span) -> Vec<Option<Keyword>> {
    let line = bounded_text(text, part);
    let mut rest = line.as_str();
    let mut words = Vec::new();
    while let Some(first) = rest.chars().next().filter(|_| !rest.starts_with("//")) {
        if let Some(comment) = rest.strip_prefix("/*") {
            rest = comment.split_once("*/").map_or("", |(_, after)| after);
        } else if let Some(after) = rest.strip_prefix("*/") {
            words.clear();
            rest = after;
        } else {
            let word =
                rest.find(|character| !motion::is_word_char(character)).unwrap_or(rest.len());
            let (word, after) = rest.split_at(word.max(first.len_utf8()));
            words.extend((!first.is_whitespace()).then(|| Keyword::from_text(word)));
            rest = after;
        }
    }
    words
}

/// What a word or a sign does to the depth of blocks.
#[derive(Clone, Copy, PartialEq, Eq)]
enum BlockEdge {
    Opens,
    Closes,
}

fn block_edges(document: &Document, part: Span) -> Vec<Option<BlockEdge>> {
    let Some(companion) = document.companion() else {
        let mut last = None;
        let edge = |word| match (std::mem::replace(&mut last, word), word) {
            (Some(Keyword::Next), Some(Keyword::Do)) => None,
            (_, Some(Keyword::Do | Keyword::Then)) => Some(BlockEdge::Opens),
            (_, Some(Keyword::Done)) => Some(BlockEdge::Closes),
            _ => None,
        };
        return words(document.rope(), part).into_iter().map(edge).collect();
    };
    let line = bounded_text(document.rope(), part);
    let edge = |(span, class): (Span, TokenClass)| {
        let word = line.get(span.range()).filter(|_| class != TokenClass::Name)?;
        brackets::COMPANION_PAIRS.iter().find_map(|pair| match pair.openers.contains(&word) {
            true => Some(BlockEdge::Opens),
            false => (pair.closer == word).then_some(BlockEdge::Closes),
        })
    };
    companion.highlight(&line).into_iter().map(edge).collect()
}

/// Whether these edges open more blocks than they, and the `closed` ones further on, close.
fn leaves_open(edges: &[Option<BlockEdge>], closed: &mut usize) -> bool {
    edges.iter().rev().flatten().any(|edge| match edge {
        BlockEdge::Closes => {
            *closed += 1;
            false
        }
        BlockEdge::Opens => closed.checked_sub(1).map(|fewer| *closed = fewer).is_none(),
    })
}

/// Whether a span closes every block that it opens.
pub fn closes_its_blocks(document: &Document, span: Span) -> bool {
    let text = document.rope();
    let lines = text.line_at(span.start)..text.line_at(span.end) + 1;
    let mut closed = 0;
    lines.len() <= LINES_READ
        && !lines.rev().any(|line| {
            let line = text.line_span(line);
            let part = Span::new(line.start.max(span.start), line.end.min(span.end));
            leaves_open(&block_edges(document, part), &mut closed)
        })
}

/// Whether the next line goes one level deeper, after a line that starts with this part.
pub fn opens_block(document: &Document, part: Span) -> bool {
    use Keyword::{Do, Else, Local, Next, Retain, Then, Turn};
    if document.companion().is_some() {
        return leaves_open(&block_edges(document, part), &mut 0);
    }
    match words(document.rope(), part)[..] {
        [.., Some(Next), Some(Do)] => false,
        [.., Some(last)] => matches!(last, Do | Then | Else | Retain | Turn | Local),
        _ => false,
    }
}

pub fn starts_by_closing(document: &Document, part: Span) -> bool {
    !motion::is_long(part) && block_edges(document, part).first() == Some(&Some(BlockEdge::Closes))
}

/// The indentation of the block that a line opens. After a condition that is written on several
/// lines, that is the first one's.
pub fn of_opening_line(document: &Document, line: usize) -> String {
    use Keyword::{Default, Do, Done, Else, Function, If, Then, When, While};
    let text = document.rope();
    let has = |line, wanted: &[Keyword]| {
        words(text, text.line_span(line)).iter().flatten().any(|word| wanted.contains(word))
    };
    let is_continued = document.companion().is_none() && has(line, &[Do, Then]);
    let lines = (line.saturating_sub(LONGEST_HEAD)..=line).rev().filter(|_| is_continued);
    let first = lines
        .take_while(|above| *above == line || !has(*above, &[Do, Then, Else, Done]))
        .find(|above| has(*above, &[When, If, While, Function, Default]));
    text.string(text.indentation(first.unwrap_or(line)))
}

/// The indentation that an empty line should have: what Enter gives after the code above it.
pub fn of_empty_line(document: &Document, line: usize) -> String {
    let text = document.rope();
    let Some(end) = code_context::end_of_code_before(document, text.line_span(line).start) else {
        return String::new();
    };
    let above = text.line_at(end);
    if opens_block(document, Span::new(text.line_span(above).start, end)) {
        of_opening_line(document, above) + &unit(text)
    } else {
        of_next_line(document, above, end)
    }
}

/// Whether a line is among the first declarations, which no `when your turn` has ended.
fn follows_declarations(text: &Rope, line: usize) -> bool {
    let above = (line.saturating_sub(LINES_READ)..line).rev();
    let mut keywords = above.flat_map(|line| words(text, text.line_span(line))).flatten();
    keywords.find(|word| matches!(word, Keyword::Retain | Keyword::Turn)) == Some(Keyword::Retain)
}

/// The indentation that a line takes as soon as it reads `done`, `else`, `when your turn`, a
/// world's `by default`, or a companion language's closing bracket.
pub fn of_closing_line(document: &Document, line: usize) -> Option<String> {
    let text = document.rope();
    let part = Span::new(text.indentation(line).end, text.line_span(line).end);
    let reads = |words: &str| document.companion().is_none() && text.slice_span(part) == words;
    if reads("when your turn") || (reads("by default") && follows_declarations(text, line)) {
        return Some(String::new());
    }
    let is_short = part.range().len() <= "done".len();
    let closes =
        reads("else") || (is_short && block_edges(document, part) == [Some(BlockEdge::Closes)]);
    let mut above = (line.saturating_sub(LINES_READ)..line).rev();
    let mut closed = 0;
    let opens =
        |line: &usize| leaves_open(&block_edges(document, text.line_span(*line)), &mut closed);
    Some(of_opening_line(document, closes.then(|| above.find(opens))??))
}

/// The indentation that follows a line which opens nothing up to this offset. It is the line's own,
/// unless the line ends a companion language's bracket from an earlier one, as in `2);`.
pub fn of_next_line(document: &Document, line: usize, offset: usize) -> String {
    let text = document.rope();
    let mut closed = 0;
    if document.companion().is_some() {
        leaves_open(
            &block_edges(document, Span::new(text.line_span(line).start, offset)),
            &mut closed,
        );
    }
    let mut above = (line.saturating_sub(LINES_READ)..line).rev();
    let opener = closed.checked_sub(1).and_then(|mut closed| {
        above.find(|line| leaves_open(&block_edges(document, text.line_span(*line)), &mut closed))
    });
    text.string(text.indentation(opener.unwrap_or(line)))
}
