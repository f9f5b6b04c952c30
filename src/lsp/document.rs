//! An open document, and positions in it as the protocol counts them: lines, then UTF-16 units.

use std::cell::OnceCell;

use lsp_types::{Position, Range, TextDocumentContentChangeEvent as Change};

use crate::assist::Analysis;
use crate::check::Compiled;
use crate::companions::{self, Dialect};
use crate::diagnostic::Diagnostic;
use crate::language::limits;
use crate::source::{Origin, Source, Span, TextEdit, apply_edits};

/// A text that the client has open, with its cached analysis and diagnostics.
pub struct Document {
    /// The text, with LF line ends. Converting them moves no position.
    pub source: Source,
    pub version: Option<i32>,
    /// The companion language, or None for PILS.
    pub dialect: Option<Dialect>,
    /// The result of checking the current text, or None until that is done.
    pub checked: Option<CheckResult>,
    line_end: &'static str,
    analysis: OnceCell<Analysis>,
}

/// A document's diagnostics, and the worlds that it imports, each with the span of its import.
#[derive(Default)]
pub struct CheckResult {
    pub diagnostics: Vec<Diagnostic>,
    pub worlds: Vec<(Span, std::sync::Arc<Compiled>)>,
    pub has_imports: bool,
}

fn line_end_of(text: &str) -> Option<&'static str> {
    let first = &text[text.find(['\r', '\n'])?..];
    ["\r\n", "\r", "\n"].into_iter().find(|end| first.starts_with(end))
}

impl Document {
    pub fn new(origin: Origin, language: &str, text: String, version: Option<i32>) -> Self {
        // A text that has no name yet can only be known by the language that its user chose.
        let chosen =
            companions::ALL.iter().copied().find(|dialect| dialect.extension() == language);
        let dialect = companions::of_origin(&origin).or(chosen);
        let line_end = line_end_of(&text).unwrap_or("\n");
        let source = Source::new(origin, text);
        Self { source, version, dialect, checked: None, line_end, analysis: OnceCell::new() }
    }

    pub fn apply_change(&mut self, Change { range, text, .. }: Change) {
        if range.is_none() || self.source.line_count() == 1 {
            self.line_end = line_end_of(&text).unwrap_or(self.line_end);
        }
        let text = match range {
            Some(range) => {
                apply_edits(self.source.text(), &[TextEdit::replace(self.span(range), text)])
            }
            None => text,
        };
        self.source = Source::new(self.source.origin().clone(), text);
        self.checked = None;
        self.analysis = OnceCell::new();
    }

    pub fn is_too_large(&self) -> bool {
        self.source.text().len() > limits::SOURCE_BYTES
    }

    /// The analysis, made on first use. None for a companion language or a text that is too large.
    pub fn analysis(&self) -> Option<&Analysis> {
        let has_one = self.dialect.is_none() && !self.is_too_large();
        has_one.then(|| self.analysis.get_or_init(|| Analysis::new(&self.source)))
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.checked.as_ref().map_or(&[], |checked| &checked.diagnostics)
    }

    /// Converts a position to a byte offset. One past the end of its line, or of the text, means
    /// that end.
    pub fn offset(&self, position: Position) -> usize {
        let line = self.source.line_span((position.line as usize).saturating_add(1));
        let mut units = 0;
        let past = self.source.slice(line).char_indices().find(|(_, character)| {
            units += character.len_utf16();
            units > position.character as usize
        });
        past.map_or(line.end, |(at, _)| line.start + at)
    }

    pub fn span(&self, range: Range) -> Span {
        Span::at(self.offset(range.start)).to(Span::at(self.offset(range.end)))
    }

    pub fn position_mapper(&self) -> PositionMapper<'_> {
        PositionMapper::new(&self.source)
    }

    pub fn with_own_line_ends(&self, text: &str) -> String {
        text.replace('\n', self.line_end)
    }

    pub fn edits(&self, mut edits: Vec<TextEdit>) -> Vec<lsp_types::TextEdit> {
        edits.sort_by_key(|edit| edit.span);
        let mut mapper = self.position_mapper();
        let convert = |edit: TextEdit| {
            lsp_types::TextEdit::new(mapper.range(edit.span), self.with_own_line_ends(&edit.text))
        };
        edits.into_iter().map(convert).collect()
    }
}

/// Converts byte offsets to protocol positions. It counts from the last offset, so that a long line
/// is not read again and again.
pub struct PositionMapper<'a> {
    source: &'a Source,
    offset: usize,
    position: Position,
}

impl<'a> PositionMapper<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self { source, offset: 0, position: Position::default() }
    }

    fn position(&mut self, offset: usize) -> Position {
        let offset = self.source.text().floor_char_boundary(offset);
        let line = self.source.line_of(offset);
        if line != self.position.line as usize + 1 {
            self.offset = self.source.line_span(line).start;
            self.position = Position::new(line as u32 - 1, 0);
        }
        let between = self.source.slice(Span::at(offset).to(Span::at(self.offset)));
        let units = between.encode_utf16().count() as u32;
        let from = self.position.character;
        self.position.character = if offset < self.offset { from - units } else { from + units };
        self.offset = offset;
        self.position
    }

    pub fn range(&mut self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }
}
