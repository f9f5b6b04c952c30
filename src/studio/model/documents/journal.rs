//! The latest changes to a text, so that a span found in an older revision can be placed in this one.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::source::{Span, TextEdit};

/// How many changes the journal keeps. Workers are never this far behind for long, and no single
/// step makes as many.
const KEPT_CHANGES: usize = 2 * super::edits::MANY_EDITS;

/// Identifies one state of one text. Later revisions are greater, and no two documents share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Revision(u64);

impl Revision {
    fn next() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// An edit without its text: the span removed, and the number of bytes inserted.
#[derive(Clone, Copy)]
pub(super) struct Change {
    removed: Span,
    inserted: usize,
}

impl Change {
    pub fn of(edit: &TextEdit) -> Self {
        Self { removed: edit.span, inserted: edit.text.len() }
    }

    /// Maps an offset through the change. Text inserted exactly there pushes it along.
    pub fn map_offset(self, offset: usize) -> usize {
        let Span { start, end } = self.removed;
        match offset {
            _ if offset >= end => offset - end + start + self.inserted,
            _ => offset.min(start + self.inserted),
        }
    }
}

/// A document's current revision, and the latest changes that led to it.
pub(super) struct Journal {
    /// The latest changes, each with the revision that it was applied to.
    changes: VecDeque<(Revision, Change)>,
    current: Revision,
}

impl Journal {
    pub fn new() -> Self {
        Self { changes: VecDeque::new(), current: Revision::next() }
    }

    pub fn current(&self) -> Revision {
        self.current
    }

    pub fn record(&mut self, change: Change) {
        if self.changes.len() == KEPT_CHANGES {
            self.changes.pop_front();
        }
        self.changes.push_back((self.current, change));
        self.current = Revision::next();
    }

    /// Starts a revision with the same text.
    pub fn touch(&mut self) {
        self.record(Change { removed: Span::at(0), inserted: 0 });
    }

    pub fn map_span(&self, span: Span, since: Revision) -> Option<Span> {
        self.changes_since(since)?.try_fold(span, |span, change| {
            let gone = span.start < span.end && change.removed.covers(span);
            (!gone).then(|| Span::new(change.map_offset(span.start), change.map_offset(span.end)))
        })
    }

    pub fn map_span_inclusive(&self, span: Span, since: Revision) -> Option<Span> {
        Some(self.changes_since(since)?.fold(span, |span, change| {
            let stays = span.start <= change.removed.start;
            let start = if stays { span.start } else { change.map_offset(span.start) };
            Span::new(start, change.map_offset(span.end))
        }))
    }

    fn changes_since(&self, since: Revision) -> Option<impl Iterator<Item = Change>> {
        let first = match since == self.current {
            true => self.changes.len(),
            false => self.changes.binary_search_by_key(&since, |(revision, _)| *revision).ok()?,
        };
        Some(self.changes.range(first..).map(|(_, change)| *change))
    }
}
