//! Finding and replacing text.

use egui::Context;
use ropey::Rope;

use super::motion::is_word_char;
use crate::language::limits;
use crate::source::{Span, TextEdit};
use crate::studio::model::documents::{Document, Revision};
use crate::studio::model::task::Task;

/// The size past which a text is searched on another thread.
const SHORT_TEXT: usize = 128 << 10;
/// The number of matches past which the text is replaced whole, since a list of edits would take
/// more room than the new text.
const MANY_MATCHES: usize = 10_000;

/// The text to find, and how to match it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Query {
    pub text: String,
    pub match_case: bool,
    pub whole_word: bool,
}

/// The places where a query is found, which never overlap.
#[derive(Debug, Default)]
pub struct Matches {
    starts: Vec<usize>,
    length: usize,
}

impl Query {
    pub fn find(&self, rope: &Rope) -> Matches {
        if self.text.is_empty() {
            return Matches::default();
        }
        let text = self.fold_case(rope.into());
        let wanted = self.fold_case(self.text.clone());
        let stands_alone = |start: &usize| {
            !text[..*start].ends_with(is_word_char)
                && !text[start + wanted.len()..].starts_with(is_word_char)
        };
        let starts = text.match_indices(&wanted).map(|(start, _)| start);
        let starts = starts.filter(|start| !self.whole_word || stands_alone(start)).collect();
        Matches { starts, length: wanted.len() }
    }

    /// Lowers the case, unless the query matches case. The few letters whose length would change
    /// are kept: offsets must stay the same.
    fn fold_case(&self, text: String) -> String {
        let lower = |letter: char| {
            let lower = letter.to_lowercase().next();
            lower.filter(|lower| lower.len_utf8() == letter.len_utf8()).unwrap_or(letter)
        };
        match self.match_case {
            true => text,
            false if text.is_ascii() => text.to_ascii_lowercase(),
            false => text.chars().map(lower).collect(),
        }
    }
}

impl Matches {
    pub fn count(&self) -> usize {
        self.starts.len()
    }

    fn span(&self, start: usize) -> Span {
        Span::new(start, start + self.length)
    }

    /// The index, from 0, of the match that is exactly this span.
    pub fn index_of(&self, span: Span) -> Option<usize> {
        self.starts.binary_search(&span.start).ok().filter(|_| self.span(span.start) == span)
    }

    /// The first match at or after an offset, wrapping around the end of the text.
    pub fn after(&self, offset: usize) -> Option<Span> {
        let index = self.starts.partition_point(|start| *start < offset);
        self.starts.get(index).or(self.starts.first()).map(|start| self.span(*start))
    }

    pub fn before(&self, offset: usize) -> Option<Span> {
        let index = self.starts.partition_point(|start| *start < offset);
        self.starts[..index].last().or(self.starts.last()).map(|start| self.span(*start))
    }

    pub fn touching(&self, part: Span) -> impl Iterator<Item = Span> {
        let first = self.starts.partition_point(|start| start + self.length <= part.start);
        let starts = self.starts[first..].iter().take_while(move |start| **start < part.end);
        starts.map(|start| self.span(*start))
    }

    /// Replaces every match, as one undo step.
    pub fn replace_all(&self, document: &mut Document, with: &str) {
        let spans = self.starts.iter().map(|start| self.span(*start));
        if self.count() <= MANY_MATCHES {
            document.apply(&spans.map(|span| TextEdit::replace(span, with)).collect::<Vec<_>>());
            return;
        }
        let old = document.text();
        let mut new = String::new();
        let mut copied = 0;
        for span in spans {
            // The document will refuse it anyway.
            if new.len() > limits::SOURCE_BYTES {
                break;
            }
            new.extend([&old[copied..span.start], with]);
            copied = span.end;
        }
        document.set_text(&(new + &old[copied..]));
    }
}

/// Keeps the matches of the last query on the last text.
#[derive(Default)]
pub struct SearchCache {
    task: Task<(Revision, Query), Matches>,
}

impl SearchCache {
    /// The matches of a query, or `None` while a long text is being searched.
    pub fn matches(
        &mut self,
        ctx: &Context,
        document: &Document,
        query: &Query,
    ) -> Option<&Matches> {
        let key = (document.revision(), query.clone());
        if !self.task.is_for(&key) {
            let rope = document.rope().clone();
            let query = query.clone();
            if rope.len_bytes() > SHORT_TEXT {
                self.task.start(ctx, key, move |_| Some(query.find(&rope)));
            } else {
                self.task.set_result(key, query.find(&rope));
            }
        }
        self.task.poll();
        self.task.result()
    }
}
