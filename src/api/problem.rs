//! Errors and warnings at a place in a text, and their fixes.

use std::ops::Range;

use super::source::range;
use super::{Location, Message, Source};
use crate::diagnostic::{self, Severity};
use crate::i18n::Language;
use crate::source::{self, apply_edits};
use crate::vm::Fault;

/// An error or a warning, at a place in a file.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) inner: diagnostic::Problem,
    backtrace: Vec<Message>,
}

/// A repair of a [`Problem`].
#[derive(Clone, Copy, Debug)]
pub struct Fix<'a> {
    source: &'a source::Source,
    inner: &'a diagnostic::Fix,
}

/// The replacement of a part of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// The part to replace, which is empty for an insertion.
    pub range: Range<Location>,
    /// The text to put there.
    pub text: String,
}

impl Problem {
    pub(crate) fn list(problems: Vec<diagnostic::Problem>) -> Vec<Self> {
        problems.into_iter().map(|inner| Self { inner, backtrace: Vec::new() }).collect()
    }

    pub(super) fn from_fault(fault: &Fault) -> Self {
        let backtrace = fault.backtrace().into_iter().map(Message).collect();
        Self { inner: fault.problem(), backtrace }
    }

    /// The file's path, or the name given to a text.
    pub fn file(&self) -> String {
        self.inner.source.origin().to_string()
    }

    /// The text that it is in, which may be an imported world's.
    pub fn source(&self) -> Source {
        Source(self.inner.source.clone())
    }

    /// The line's number, from 1.
    pub fn line(&self) -> usize {
        self.inner.source.line_of(self.inner.diagnostic.span.start)
    }

    /// The column's number, from 1, in characters.
    pub fn column(&self) -> usize {
        self.inner.source.location(self.inner.diagnostic.span.start).column
    }

    /// The part of the text to underline.
    pub fn range(&self) -> Range<Location> {
        range(&self.inner.source, self.inner.diagnostic.span)
    }

    /// Whether it stops the program from running.
    pub fn severity(&self) -> Severity {
        self.inner.diagnostic.severity
    }

    /// Its kind, such as `missing-done`. Unlike the message, a code never changes.
    pub fn code(&self) -> &'static str {
        self.inner.diagnostic.code.name()
    }

    /// What is wrong, in a beginner's words.
    pub fn message(&self, language: Language) -> String {
        self.inner.diagnostic.message.text(language)
    }

    /// Its repairs, the best first. Many problems have none.
    pub fn fixes(&self) -> Vec<Fix<'_>> {
        let source = &self.inner.source;
        self.inner.diagnostic.fix.iter().map(|inner| Fix { source, inner }).collect()
    }

    /// The calls that led to a fault, innermost first. Other problems have none.
    pub fn backtrace(&self) -> &[Message] {
        &self.backtrace
    }
}

impl Fix<'_> {
    /// What it does, for a menu or a button.
    pub fn title(&self) -> Message {
        Message(self.inner.title.clone())
    }

    /// Its edits. They do not overlap, and all refer to the text before any of them.
    pub fn edits(&self) -> Vec<Edit> {
        let edits = self.inner.edits.iter();
        edits
            .map(|edit| Edit { range: range(self.source, edit.span), text: edit.text.clone() })
            .collect()
    }

    /// The whole text of the problem's source, once repaired.
    pub fn apply(&self) -> String {
        apply_edits(self.source.text(), &self.inner.edits)
    }
}
