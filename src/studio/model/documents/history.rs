//! Undo and redo.

use super::Selection;
use super::breakpoints::Anchors;
use crate::source::TextEdit;

/// The most text that the history holds before its oldest steps are dropped.
const KEPT_BYTES: usize = 64 << 20;

/// How an edit was made. Consecutive edits of the same kind form one undo step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditKind {
    Typing,
    Erasing,
    /// Anything that is a step by itself.
    Command,
}

/// One undo or redo step: what restores another state of the text.
pub(super) struct UndoStep {
    /// The edits, applied one after the other from the last.
    pub edits: Vec<TextEdit>,
    pub selection: Selection,
    pub anchors: Anchors,
}

impl UndoStep {
    fn bytes(&self) -> usize {
        self.edits.iter().map(|edit| size_of::<TextEdit>() + edit.text.len()).sum()
    }
}

/// A document's undo and redo stacks.
#[derive(Default)]
pub(super) struct History {
    pub undo: Vec<UndoStep>,
    pub redo: Vec<UndoStep>,
    /// The kind of edit that can still join the last undo step.
    open_kind: Option<EditKind>,
}

impl History {
    pub fn record(&mut self, step: UndoStep, kind: EditKind) {
        self.redo.clear();
        match self.undo.last_mut() {
            Some(last) if self.open_kind == Some(kind) => last.edits.extend(step.edits),
            _ => {
                self.forget_oldest();
                self.undo.push(step);
            }
        }
        self.open_kind = (kind != EditKind::Command).then_some(kind);
    }

    pub fn close_step(&mut self) {
        self.open_kind = None;
    }

    fn forget_oldest(&mut self) {
        let mut bytes = 0;
        let over = self.undo.iter().rposition(|step| {
            bytes += step.bytes();
            bytes > KEPT_BYTES
        });
        self.undo.drain(..over.unwrap_or(0));
    }
}
