//! Problems in a program, as data: a code, a place, a message's arguments, and maybe a fix.

mod code;
mod list;

use std::collections::BTreeMap;

pub use code::{Code, ForeignCode};
pub use list::{DiagnosticId, Diagnostics};

use crate::i18n::{Argument, Message, truncate};
use crate::source::{Source, Span, TextEdit};

/// The most edits that a fix may have. A larger one is not offered.
pub const MAX_FIX_EDITS: usize = 10_000;

/// Whether a problem stops a program from running.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The program cannot run.
    Error,
    /// The program runs, but may not do what its author meant.
    Warning,
}

/// An error or a warning about a span, with its message and maybe a fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub span: Span,
    pub message: Message,
    pub fix: Option<Fix>,
}

/// A repair that one click can apply.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: Message,
    pub edits: Vec<TextEdit>,
}

impl Fix {
    /// Combines the fixes of problems in one text, leaving out any that overlaps one already taken.
    pub fn combine<'a>(problems: impl DoubleEndedIterator<Item = &'a Diagnostic>) -> Self {
        let mut edits = Vec::new();
        let mut changed = BTreeMap::new();
        // The last comes first, so that an inner block gets its `done` before the one around it.
        for own in problems.rev().map(Diagnostic::edits) {
            let overlaps = |edit: &TextEdit| {
                changed
                    .range(..edit.span.end)
                    .next_back()
                    .is_some_and(|(_, end)| *end > edit.span.start)
            };
            if !own.iter().any(overlaps) {
                for edit in own {
                    let end = changed.entry(edit.span.start).or_insert(edit.span.end);
                    *end = edit.span.end.max(*end);
                }
                edits.extend_from_slice(own);
            }
        }
        Self { title: Message::new("fix-all").with("count", edits.len()), edits }
    }
}

impl Diagnostic {
    /// Creates a diagnostic whose message id is the code's name.
    pub fn new(code: Code, span: Span) -> Self {
        Self {
            code,
            severity: code.severity(),
            span,
            message: Message::new(code.name()),
            fix: None,
        }
    }

    /// Adds an argument to the message. Long text is truncated.
    pub fn with(mut self, name: &'static str, value: impl Into<Argument>) -> Self {
        let mut value = value.into();
        shorten(&mut value);
        self.message = self.message.with(name, value);
        self
    }

    /// Replaces the message id, which is the code's name by default.
    pub fn with_message_id(mut self, id: &'static str) -> Self {
        self.message.id = id;
        self
    }

    /// The edits of its fix, or none.
    pub fn edits(&self) -> &[TextEdit] {
        self.fix.as_ref().map_or(&[], |fix| &fix.edits)
    }

    pub fn with_fix(mut self, mut title: Message, edits: impl Into<Vec<TextEdit>>) -> Self {
        for (_, value) in &mut title.arguments {
            shorten(value);
        }
        self.fix = Some(Fix { title, edits: edits.into() });
        self
    }

    /// Adds a fix that replaces the span with this text.
    pub fn with_replacement(self, span: Span, text: &str) -> Self {
        let title = Message::new("fix-write").with("text", text.trim());
        self.with_fix(title, [TextEdit::replace(span, text)])
    }

    /// Adds a fix that replaces each of these spans with this text, unless there are too many.
    pub fn with_rename(self, uses: &[Span], text: &str) -> Self {
        if uses.len() > MAX_FIX_EDITS {
            return self;
        }
        let edits: Vec<_> = uses.iter().map(|span| TextEdit::replace(*span, text)).collect();
        let id = if uses.len() == 1 { "fix-write" } else { "fix-write-everywhere" };
        self.with_fix(Message::new(id).with("text", text), edits)
    }

    /// Adds a fix that inserts this text.
    pub fn with_insertion(self, offset: usize, text: &str) -> Self {
        let shown = text.split_whitespace().collect::<Vec<_>>().join(" ");
        self.with_fix(Message::new("fix-add").with("text", shown), [TextEdit::insert(offset, text)])
    }

    /// Adds a fix that deletes the diagnostic's span.
    pub fn with_removal(self) -> Self {
        let edit = TextEdit::delete(self.span);
        self.with_fix(Message::new("fix-remove"), [edit])
    }

    /// Adds a fix that puts parentheses around the span.
    pub fn with_parentheses(self, span: Span) -> Self {
        let edits = [TextEdit::insert(span.start, "("), TextEdit::insert(span.end, ")")];
        self.with_fix(Message::new("fix-parentheses"), edits)
    }

    /// The key by which problems are listed: in the order of the text, with those that may follow
    /// from another last.
    pub fn sort_key(&self) -> (bool, usize) {
        let comes_last =
            matches!(self.code, Code::NoNext | Code::UnusedName | Code::TooManyProblems);
        (comes_last, self.span.start)
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// Truncates a text argument, since a name may be megabytes long.
fn shorten(argument: &mut Argument) {
    const MAX_CHARS: usize = 200;
    if let Argument::Text(text) = argument
        && let std::borrow::Cow::Owned(short) = truncate(text, MAX_CHARS)
    {
        *text = short;
    }
}

/// A diagnostic with the text that it is about.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub source: Source,
    pub diagnostic: Diagnostic,
}
