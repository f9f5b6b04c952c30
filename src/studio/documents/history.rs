//! Undo and redo.

use super::Selection;
use super::breakpoints::Anchors;
use crate::source::TextEdit;

/// The oldest steps go once the history holds this much text.
const KEPT_BYTES: usize = 64 << 20;

/// How an edit was made. A run of the same gesture is one undo step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditKind {
    Typing,
    Erasing,
    /// Anything that is a step by itself.
    Command,
}

/// The way back to another state of the text.
pub(super) struct UndoStep {
    /// Applied one after the other, from the last.
    pub edits: Vec<TextEdit>,
    pub selection: Selection,
    pub anchors: Anchors,
}

impl UndoStep {
    fn bytes(&self) -> usize {
        self.edits.iter().map(|edit| size_of::<TextEdit>() + edit.text.len()).sum()
    }
}

#[derive(Default)]
pub(super) struct History {
    pub undo: Vec<UndoStep>,
    pub redo: Vec<UndoStep>,
    /// The gesture that the last step is still collecting.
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
