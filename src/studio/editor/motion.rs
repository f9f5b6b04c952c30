//! Where the cursor goes: by letters, words, lines and columns.

use ropey::Rope;
use unicode_segmentation::UnicodeSegmentation;

use crate::source::Span;
use crate::studio::documents::Lines;

pub const TAB_WIDTH: usize = 4;
/// Past this many bytes a line is never read whole, and each of its characters takes one column.
pub const LONG_LINE: usize = 2_000;
/// More bytes than any letter with its accents, or any emoji, takes.
const LETTER_BYTES: usize = 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Left,
    Right,
    WordLeft,
    WordRight,
    /// To the first word, and from there to the margin.
    LineStart,
    LineEnd,
    /// Down by this many lines, or up.
    Lines(isize),
    TextStart,
    TextEnd,
}

impl Motion {
    /// `goal` is the column that a run of moves up and down tries to keep.
    pub fn target(self, text: &Rope, from: usize, goal: usize) -> usize {
        let line = text.line_at(from);
        match self {
            Self::Left => {
                let before = text.string(Span::new(from.saturating_sub(LETTER_BYTES), from));
                from - before.graphemes(true).next_back().map_or(0, str::len)
            }
            Self::Right => {
                let after = text.string(Span::new(from, from + LETTER_BYTES));
                from + after.graphemes(true).next().map_or(0, str::len)
            }
            Self::WordLeft => from - word_step(backwards(text, from)),
            Self::WordRight => from + word_step(forwards(text, from)),
            Self::LineStart => match text.indentation(line) {
                indentation if indentation.end == from => indentation.start,
                indentation => indentation.end,
            },
            Self::LineEnd => text.line_span(line).end,
            Self::Lines(count) => match line.checked_add_signed(count) {
                None => 0,
                Some(line) if line >= text.len_lines() => text.len_bytes(),
                Some(line) => at_column(text, line, goal),
            },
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

/// From 0, as shown: a tab takes several.
pub fn column(text: &Rope, offset: usize) -> usize {
    let line = text.line_around(offset);
    let before = text.part(Span::new(line.start, offset));
    if is_long(line) {
        return before.len_chars();
    }
    before.chars().fold(0, |column, character| column + width(character, column))
}

pub fn at_column(text: &Rope, line: usize, goal: usize) -> usize {
    let line = text.line_span(line);
    let part = text.part(line);
    if is_long(line) {
        return line.start + part.char_to_byte(goal.min(part.len_chars()));
    }
    let (whole, mut column) = (String::from(part), 0);
    let past_goal = whole.grapheme_indices(true).find(|(_, letter)| {
        column = letter.chars().fold(column, |column, character| column + width(character, column));
        column > goal
    });
    past_goal.map_or(line.end, |(offset, _)| line.start + offset)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    LineEnd,
    Blank,
    Sign,
    Word,
}

fn class(character: char) -> Class {
    match character {
        '\n' => Class::LineEnd,
        _ if is_word(character) => Class::Word,
        _ if character.is_whitespace() => Class::Blank,
        _ => Class::Sign,
    }
}

/// An accent that is stored apart from its letter belongs to the word.
pub fn is_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\u{300}'..='\u{36f}')
}

fn forwards(text: &Rope, offset: usize) -> ropey::iter::Chars<'_> {
    text.chars_at(text.byte_to_char(offset))
}

fn backwards(text: &Rope, offset: usize) -> ropey::iter::Chars<'_> {
    forwards(text, offset).reversed()
}

/// The bytes of the first characters that are all of one class.
fn run(characters: impl Iterator<Item = char>, wanted: Class) -> usize {
    characters.take_while(|character| class(*character) == wanted).map(char::len_utf8).sum()
}

/// The bytes of any blanks and of the word after them. A line end is a step by itself.
fn word_step(characters: impl Iterator<Item = char> + Clone) -> usize {
    let blanks = run(characters.clone(), Class::Blank);
    let mut rest = characters.skip_while(|character| class(*character) == Class::Blank).peekable();
    match rest.peek().copied().map(class) {
        None => blanks,
        Some(Class::LineEnd) => blanks.max(1),
        Some(next) => blanks + run(rest, next),
    }
}

/// What a double click selects.
pub fn word_around(text: &Rope, offset: usize) -> Span {
    let (before, after) = (backwards(text, offset), forwards(text, offset));
    match before.clone().take(1).chain(after.clone().take(1)).map(class).max() {
        None | Some(Class::LineEnd) => Span::at(offset),
        Some(wanted) => Span::new(offset - run(before, wanted), offset + run(after, wanted)),
    }
}

/// A line with its line end.
pub fn whole_line(text: &Rope, line: usize) -> Span {
    let line = text.line_span(line);
    Span::new(line.start, text.len_bytes().min(line.end + 1))
}
