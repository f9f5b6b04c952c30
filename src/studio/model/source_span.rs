//! A span that remembers which version of a text it is in.

use crate::source::{Source, Span};

/// A span of one version of a text. The editor follows it through the edits made since.
#[derive(Clone, Debug, PartialEq)]
pub struct SourceSpan {
    pub source: Source,
    pub span: Span,
}

impl SourceSpan {
    pub fn new(source: &Source, span: Span) -> Self {
        Self { source: source.clone(), span }
    }
}
