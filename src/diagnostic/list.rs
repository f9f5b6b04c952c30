//! The problems of one file, bounded so that a file that is not PILS at all is refused quickly.

use super::{Code, Diagnostic, MAX_FIX_EDITS};
use crate::i18n::Message;
use crate::source::{Span, TextEdit};

/// The limit on errors, and on warnings. They are counted apart, so that no number of warnings
/// hides an error.
const MAX_PER_SEVERITY: usize = 200;
/// The limit on mistakes that only add to an earlier error's fix. Further ones are errors of their
/// own.
const MAX_MERGED: usize = 100_000;

/// The diagnostics of one file, with a limit on each severity.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    errors: usize,
    merged: usize,
}

/// A key that finds a diagnostic again in its list.
#[derive(Clone, Copy, Debug)]
pub struct DiagnosticId(Code, Span);

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.add(diagnostic);
    }

    /// Adds a diagnostic and returns its id, or None if the limit is reached.
    pub fn add(&mut self, diagnostic: Diagnostic) -> Option<DiagnosticId> {
        let id = DiagnosticId(diagnostic.code, diagnostic.span);
        if !diagnostic.is_error() {
            self.has_room_for_warnings().then(|| self.list.push(diagnostic))?;
        } else if self.errors < MAX_PER_SEVERITY {
            self.errors += 1;
            self.list.push(diagnostic);
        } else {
            if !self.is_full() {
                self.errors += 1;
                self.list.retain(|found| found.code != Code::TooManyProblems);
                self.list.push(Self::too_many(diagnostic.span));
            }
            return None;
        }
        Some(id)
    }

    /// The error that says that the text past this span is not checked.
    pub fn too_many(span: Span) -> Diagnostic {
        Diagnostic::new(Code::TooManyProblems, span).with("limit", MAX_PER_SEVERITY)
    }

    /// Adds edits to an earlier error's fix, so that it covers one more place. Returns false if the
    /// fix would grow too large.
    pub fn extend_fix(
        &mut self,
        DiagnosticId(code, span): DiagnosticId,
        edits: &[TextEdit],
    ) -> bool {
        self.merged += 1;
        if self.merged > MAX_MERGED {
            return false;
        }
        let earlier = self.list.iter_mut().rfind(|found| (found.span, found.code) == (span, code));
        match earlier.map(|earlier| &mut earlier.fix) {
            Some(Some(fix)) if fix.edits.len() < MAX_FIX_EDITS => {
                fix.edits.extend_from_slice(edits);
                fix.title = Message::new("fix-all").with("count", fix.edits.len());
                true
            }
            Some(None) => true,
            _ => false,
        }
    }

    /// Removes the diagnostics within a span that turns out not to be PILS. The caller then reports
    /// what it is.
    pub fn remove_within(&mut self, span: Span) {
        if !self.is_full() {
            self.list.retain(|found| {
                matches!(found.code, Code::TooDeep | Code::TooManyProblems)
                    || !span.covers(found.span)
            });
            self.errors = self.list.iter().filter(|diagnostic| diagnostic.is_error()).count();
        }
    }

    /// Whether any diagnostic lies within a span.
    pub fn has_within(&self, span: Span) -> bool {
        self.list.iter().any(|found| span.covers(found.span))
    }

    /// Whether a further warning would be kept.
    pub fn has_room_for_warnings(&self) -> bool {
        self.list.len() - self.errors < MAX_PER_SEVERITY
    }

    pub fn error_count(&self) -> usize {
        self.errors
    }

    /// Whether the limit on errors is passed, so that no further one is kept.
    pub fn is_full(&self) -> bool {
        self.errors > MAX_PER_SEVERITY
    }

    pub fn sorted(mut self) -> Vec<Diagnostic> {
        self.list.sort_by_key(Diagnostic::sort_key);
        self.list
    }
}
