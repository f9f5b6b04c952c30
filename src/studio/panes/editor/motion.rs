//! Where the cursor goes: by letters, words, lines and columns.

use ropey::Rope;
use unicode_segmentation::UnicodeSegmentation;

use crate::source::Span;
use crate::studio::model::documents::RopeExt;

pub const TAB_WIDTH: usize = 4;
/// The size in bytes past which a line is never read whole, and each of its characters takes one
/// column.
pub const LONG_LINE: usize = 2_000;
/// More bytes than any letter with its accents, or any emoji, takes.
const GRAPHEME_BYTES: usize = 128;

/// A movement of the cursor that does not depend on how rows are laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Left,
    Right,
    WordLeft,
    WordRight,
    /// To the first word, and from there to the margin.
    LineStart,
    LineEnd,
    TextStart,
    TextEnd,
}

impl Motion {
    pub fn target(self, text: &Rope, from: usize) -> usize {
        let line = text.line_at(from);
        match self {
            Self::Left => {
                let before = text.string(Span::new(from.saturating_sub(GRAPHEME_BYTES), from));
                from - before.graphemes(true).next_back().map_or(0, str::len)
            }
            Self::Right => {
                let after = text.string(Span::new(from, from + GRAPHEME_BYTES));
                from + after.graphemes(true).next().map_or(0, str::len)
            }
            Self::WordLeft => from - word_step(backwards(text, from)),
            Self::WordRight => from + word_step(forwards(text, from)),
            Self::LineStart => match text.indentation(line) {
                indentation if indentation.end == from => indentation.start,
                indentation => indentation.end,
            },
            Self::LineEnd => text.line_span(line).end,
            Self::TextStart => 0,
            Self::TextEnd => text.len_bytes(),
        }
    }
}

/// The columns that a character takes when it stands at this one.
pub fn width(character: char, column: usize) -> usize {
    if character == '\t' { TAB_WIDTH - column % TAB_WIDTH } else { 1 }
}

pub fn is_long(line: Span) -> bool {
    line.range().len() > LONG_LINE
}

/// A line, or the part of it that one row shows.
#[derive(Clone, Copy)]
pub struct LineSegment {
    /// The whole line, without its line end.
    pub line: Span,
    pub span: Span,
    /// The column where it starts. Columns count from 0, as shown: a tab takes several.
    pub column: usize,
}

impl LineSegment {
    pub fn whole(line: Span) -> Self {
        Self { line, span: line, column: 0 }
    }

    pub fn starts_line(self) -> bool {
        self.span.start == self.line.start
    }

    pub fn ends_line(self) -> bool {
        self.span.end == self.line.end
    }

    /// The last place where the cursor shows in this row and not in the next.
    pub fn last_offset(self, text: &Rope) -> usize {
        if self.ends_line() { self.span.end } else { Motion::Left.target(text, self.span.end) }
    }

    pub fn column_of(self, text: &Rope, offset: usize) -> usize {
        let before = text.slice_span(Span::new(self.span.start, offset));
        if is_long(self.line) {
            return before.len_chars();
        }
        before.chars().fold(self.column, |column, character| column + width(character, column))
    }

    pub fn offset_at(self, text: &Rope, goal: usize) -> usize {
        let part = text.slice_span(self.span);
        if is_long(self.line) {
            return self.span.start + part.char_to_byte(goal.min(part.len_chars()));
        }
        let whole = String::from(part);
        let mut column = self.column;
        let past_goal = whole.grapheme_indices(true).find(|(_, letter)| {
            column =
                letter.chars().fold(column, |column, character| column + width(character, column));
            column > goal
        });
        past_goal.map_or(self.span.end, |(offset, _)| self.span.start + offset)
    }
}

/// The column of an offset in its whole line.
pub fn column(text: &Rope, offset: usize) -> usize {
    LineSegment::whole(text.line_span_at(offset)).column_of(text, offset)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum CharClass {
    LineEnd,
    Blank,
    Punctuation,
    Word,
}

fn char_class(character: char) -> CharClass {
    match character {
        '\n' => CharClass::LineEnd,
        _ if is_word_char(character) => CharClass::Word,
        _ if character.is_whitespace() => CharClass::Blank,
        _ => CharClass::Punctuation,
    }
}

/// Whether a character can be part of a word. An accent that is stored apart from its letter can.
pub fn is_word_char(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\u{300}'..='\u{36f}')
}

fn forwards(text: &Rope, offset: usize) -> ropey::iter::Chars<'_> {
    text.chars_at(text.byte_to_char(offset))
}

fn backwards(text: &Rope, offset: usize) -> ropey::iter::Chars<'_> {
    forwards(text, offset).reversed()
}

/// The bytes of the first characters that are all of one class.
fn run_len(characters: impl Iterator<Item = char>, wanted: CharClass) -> usize {
    characters.take_while(|character| char_class(*character) == wanted).map(char::len_utf8).sum()
}

/// The bytes of any blanks and of the word after them. A line end is a step by itself.
fn word_step(characters: impl Iterator<Item = char> + Clone) -> usize {
    let blanks = run_len(characters.clone(), CharClass::Blank);
    let mut rest =
        characters.skip_while(|character| char_class(*character) == CharClass::Blank).peekable();
    match rest.peek().copied().map(char_class) {
        None => blanks,
        Some(CharClass::LineEnd) => blanks.max(1),
        Some(next) => blanks + run_len(rest, next),
    }
}

/// The word, or run of similar characters, at an offset: what a double click selects.
pub fn word_around(text: &Rope, offset: usize) -> Span {
    let before = backwards(text, offset);
    let after = forwards(text, offset);
    match before.clone().take(1).chain(after.clone().take(1)).map(char_class).max() {
        None | Some(CharClass::LineEnd) => Span::at(offset),
        Some(wanted) => {
            Span::new(offset - run_len(before, wanted), offset + run_len(after, wanted))
        }
    }
}

/// A line with its line end.
pub fn whole_line(text: &Rope, line: usize) -> Span {
    let line = text.line_span(line);
    Span::new(line.start, text.len_bytes().min(line.end + 1))
}
