//! What a checker finds out besides problems, for the editor to show on the text.

use super::codes::shortened;
use crate::i18n::{Message, msg};
use crate::source::Span;

/// How many names have their type recorded: far more than a program written by hand has, and little
/// memory beside a text of 16 MiB.
const MAX_NAMES: usize = 20_000;
const MAX_UNREACHABLE: usize = 1_000;

/// The types of names and the unreachable statements of a checked text.
#[derive(Debug, Default)]
pub struct Annotations {
    /// Where a name stands, and the type that it has there.
    types: Vec<(Span, String)>,
    /// The unreachable statements, in the order of the text, without overlap.
    unreachable: Vec<Span>,
}

impl Annotations {
    pub(super) fn record_type(&mut self, name: Span, ty: impl FnOnce() -> String) {
        self.types.extend((self.types.len() < MAX_NAMES).then(|| (name, ty())));
    }

    /// Records the unreachable statements. They may come in any order, and be nested.
    pub(super) fn set_unreachable(&mut self, statements: impl Iterator<Item = Span>) {
        self.unreachable = statements.take(MAX_UNREACHABLE).collect();
        self.unreachable.sort_unstable();
        self.unreachable.dedup_by(|inner, outer| inner.start < outer.end);
    }

    pub fn unreachable(&self) -> &[Span] {
        &self.unreachable
    }

    /// The hover text at an offset of the checked text, and the span that it is about.
    pub fn hover_at(&self, text: &str, offset: usize) -> Option<(Span, Message)> {
        if let Some((span, ty)) = self.types.iter().find(|(span, _)| span.contains(offset)) {
            let name = shortened(&text[span.range()]);
            return Some((*span, msg!("companion-type-here", name = name, ty = &**ty)));
        }
        let span = self.unreachable.iter().find(|span| span.contains(offset))?;
        Some((*span, msg!("companion-unreached")))
    }
}
