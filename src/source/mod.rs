//! Source text: decoding, spans, edits, finding imports, saving safely.
//!
//! In memory, text is always UTF-8 with LF line ends. A [`FileFormat`] remembers how its file was
//! encoded.

pub mod bundled;
pub mod comments;
mod disk;
mod encoding;
mod loader;
mod span;

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use disk::{FileError, find_file, read_bytes, read_text, save_bytes, save_with};
pub use encoding::{FileFormat, decode, normalise_line_ends};
pub use loader::{FileLoader, Loader, WorldLink};
pub use span::{Span, TextEdit, apply_edits};

/// Where a text comes from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    File(PathBuf),
    /// A file of `worlds/`, by its path in there.
    Bundled(String),
    /// A text with no file, by the name under which it is shown.
    Memory(String),
}

impl Origin {
    /// The name without its folders.
    pub fn file_name(&self) -> String {
        let path = match self {
            Self::File(path) => path,
            Self::Bundled(path) => Path::new(path),
            Self::Memory(name) => return name.clone(),
        };
        path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => path.display().fmt(f),
            Self::Bundled(name) | Self::Memory(name) => name.fmt(f),
        }
    }
}

/// A line and a column, both from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location {
    pub line: usize,
    pub column: usize,
}

/// A program's text and its origin. Clones share the text.
#[derive(Clone, Debug)]
pub struct Source(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    origin: Origin,
    text: String,
    line_starts: Vec<usize>,
}

impl Source {
    pub fn new(origin: Origin, text: impl Into<String>) -> Self {
        let text = normalise_line_ends(text.into());
        let after_breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = [0].into_iter().chain(after_breaks).collect();
        Self(Arc::new(Contents { origin, text, line_starts }))
    }

    pub fn in_memory(name: &str, text: impl Into<String>) -> Self {
        Self::new(Origin::Memory(name.to_owned()), text)
    }

    pub fn read(path: &Path) -> Result<Self, FileError> {
        Ok(Self::new(Origin::File(path.to_owned()), read_text(path)?.0))
    }

    pub fn origin(&self) -> &Origin {
        &self.0.origin
    }

    pub fn text(&self) -> &str {
        &self.0.text
    }

    pub fn slice(&self, span: Span) -> &str {
        self.text().get(span.range()).unwrap_or_default()
    }

    /// The text of a span on one line, shortened so that it can stand in a sentence.
    pub fn excerpt(&self, span: Span) -> String {
        const MAX_BYTES: usize = 60;
        // A span may be megabytes without a space.
        const MAX_SCANNED_BYTES: usize = 4_096;
        let text = self.slice(span);
        let words = text[..text.floor_char_boundary(MAX_SCANNED_BYTES)].split_whitespace();
        let mut characters = words.flat_map(|word| [' '].into_iter().chain(word.chars())).skip(1);
        let mut excerpt: String = characters.by_ref().take(MAX_BYTES).collect();
        excerpt.extend(characters.next().map(|_| '…'));
        excerpt
    }

    pub fn line_count(&self) -> usize {
        self.0.line_starts.len()
    }

    /// The line of a byte offset, from 1.
    pub fn line_of(&self, offset: usize) -> usize {
        self.0.line_starts.partition_point(|start| *start <= offset)
    }

    /// A line, counted from 1, without its line end.
    pub fn line_span(&self, line: usize) -> Span {
        let starts = &self.0.line_starts;
        let end = self.text().len();
        let start = starts.get(line.saturating_sub(1)).copied().unwrap_or(end);
        Span::new(start, starts.get(line.max(1)).map_or(end, |next| next - 1))
    }

    /// The spaces and tabs that start the line of a byte offset.
    pub fn indentation_at(&self, offset: usize) -> &str {
        // Fixes copy it, so megabytes of blanks must not count.
        const MAX_BYTES: usize = 2_000;
        let line = self.slice(self.line_span(self.line_of(offset)));
        let line = &line[..line.floor_char_boundary(MAX_BYTES)];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    pub fn location(&self, offset: usize) -> Location {
        let line = self.line_of(offset);
        let before = self.slice(Span::new(self.line_span(line).start, offset));
        Location { line, column: before.chars().count() + 1 }
    }
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.origin() == other.origin() && self.text() == other.text())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_and_any_line_end_is_one() {
        let source = Source::in_memory("a", "a\r\néé x\rb");
        assert_eq!(source.location(7), Location { line: 2, column: 4 });
        assert_eq!(source.slice(source.line_span(2)), "éé x");
        assert_eq!(source.slice(source.line_span(3)), "b");
        assert_eq!(source.slice(source.line_span(9)), "");
    }
}
