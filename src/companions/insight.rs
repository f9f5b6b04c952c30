//! What a checker finds out besides problems, for the editor to show on the text.

use super::codes::shortened;
use crate::source::Span;
use crate::words::{Message, msg};

/// Far more than a program written by hand has, and little beside a text of 16 MiB.
const MOST_NAMES: usize = 20_000;
const MOST_UNREACHED: usize = 1_000;

#[derive(Debug, Default)]
pub struct Insight {
    /// Where a name stands, and the type that it has there.
    types: Vec<(Span, String)>,
    /// In the order of the text, without overlap.
    unreached: Vec<Span>,
}

impl Insight {
    pub(super) fn note_type(&mut self, name: Span, ty: impl FnOnce() -> String) {
        self.types.extend((self.types.len() < MOST_NAMES).then(|| (name, ty())));
    }

    /// They may come in any order, and inside each other.
    pub(super) fn set_unreached(&mut self, statements: impl Iterator<Item = Span>) {
        self.unreached = statements.take(MOST_UNREACHED).collect();
        self.unreached.sort_unstable();
        self.unreached.dedup_by(|inner, outer| inner.start < outer.end);
    }

    pub fn unreached(&self) -> &[Span] {
        &self.unreached
    }

    /// What there is to say of a character of the text that was checked.
    pub fn at(&self, text: &str, offset: usize) -> Option<(Span, Message)> {
        if let Some((span, ty)) = self.types.iter().find(|(span, _)| span.contains(offset)) {
            let name = shortened(&text[span.range()]);
            return Some((*span, msg!("companion-type-here", name = name, ty = &**ty)));
        }
        let span = self.unreached.iter().find(|span| span.contains(offset))?;
        Some((*span, msg!("companion-unreached")))
    }
}
