//! The problems of one file, bounded so that a file that is not PILS at all is refused quickly.

use super::{Code, Diagnostic};

/// Errors and warnings are counted apart: no number of warnings may hide an error.
const MOST_OF_A_SEVERITY: usize = 200;

#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    errors: usize,
}

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        if !diagnostic.is_error() {
            if self.list.len() - self.errors < MOST_OF_A_SEVERITY {
                self.list.push(diagnostic);
            }
        } else if !self.is_full() {
            self.errors += 1;
            let last = Diagnostic::new(Code::TooManyProblems, diagnostic.span)
                .with("limit", MOST_OF_A_SEVERITY);
            self.list.push(if self.is_full() { last } else { diagnostic });
        }
    }

    pub fn errors(&self) -> usize {
        self.errors
    }

    /// No further error will be kept.
    pub fn is_full(&self) -> bool {
        self.errors > MOST_OF_A_SEVERITY
    }

    /// In the order of the text.
    pub fn sorted(mut self) -> Vec<Diagnostic> {
        self.list.sort_by_key(|diagnostic| diagnostic.span.start);
        self.list
    }
}
