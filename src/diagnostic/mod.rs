//! Problems in a program, as data: a code, a place, a message's arguments, and maybe a fix.

mod code;
mod list;

use std::collections::BTreeMap;

pub use code::{Code, ForeignCode};
pub use list::{DiagnosticId, Diagnostics};

use crate::i18n::{Argument, Message, truncate};
use crate::source::{Source, Span, TextEdit};

/// A fix that would change more places than this is not offered.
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
    /// The fixes of problems in one text, less any that would change what an earlier one does.
    pub fn combine<'a>(problems: impl DoubleEndedIterator<Item = &'a Diagnostic>) -> Self {
        let (mut edits, mut changed) = (Vec::new(), BTreeMap::new());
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
    /// Its wording has the code's name as its id.
    pub fn new(code: Code, span: Span) -> Self {
        Self {
            code,
            severity: code.severity(),
            span,
            message: Message::new(code.name()),
            fix: None,
        }
    }

    pub fn with(mut self, name: &'static str, value: impl Into<Argument>) -> Self {
        let mut value = value.into();
        shorten(&mut value);
        self.message = self.message.with(name, value);
        self
    }

    /// Gives it another wording than its code's.
    pub fn with_message_id(mut self, id: &'static str) -> Self {
        self.message.id = id;
        self
    }

    /// Those of its fix.
    pub fn edits(&self) -> &[TextEdit] {
        self.fix.as_ref().map_or(&[], |fix| &fix.edits)
    }

    pub fn with_fix(mut self, mut title: Message, edits: impl Into<Vec<TextEdit>>) -> Self {
        title.arguments.iter_mut().for_each(|(_, value)| shorten(value));
        self.fix = Some(Fix { title, edits: edits.into() });
        self
    }

    /// Offers to write this text in place of the span.
    pub fn with_replacement(self, span: Span, text: &str) -> Self {
        let title = Message::new("fix-write").with("text", text.trim());
        self.with_fix(title, [TextEdit::replace(span, text)])
    }

    /// Offers to write this text in each of these places.
    pub fn with_rename(self, uses: &[Span], text: &str) -> Self {
        if uses.len() > MAX_FIX_EDITS {
            return self;
        }
        let edits: Vec<_> = uses.iter().map(|span| TextEdit::replace(*span, text)).collect();
        let id = if uses.len() == 1 { "fix-write" } else { "fix-write-everywhere" };
        self.with_fix(Message::new(id).with("text", text), edits)
    }

    /// Offers to add this text.
    pub fn with_insertion(self, offset: usize, text: &str) -> Self {
        let shown = text.split_whitespace().collect::<Vec<_>>().join(" ");
        self.with_fix(Message::new("fix-add").with("text", shown), [TextEdit::insert(offset, text)])
    }

    /// Offers to remove what is underlined.
    pub fn with_removal(self) -> Self {
        let edit = TextEdit::delete(self.span);
        self.with_fix(Message::new("fix-remove"), [edit])
    }

    /// Offers parentheses around the span.
    pub fn with_parentheses(self, span: Span) -> Self {
        let edits = [TextEdit::insert(span.start, "("), TextEdit::insert(span.end, ")")];
        self.with_fix(Message::new("fix-parentheses"), edits)
    }

    /// Problems are listed in the order of the text, but for those that may well follow from another.
    pub fn sort_key(&self) -> (bool, usize) {
        let comes_last =
            matches!(self.code, Code::NoNext | Code::UnusedName | Code::TooManyProblems);
        (comes_last, self.span.start)
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// A name may be megabytes long, which no sentence should quote.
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
