//! One open text.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use ropey::Rope;

use super::breakpoints::Breakpoints;
use super::edits::{MANY_EDITS, diff_lines, map_offset, merge, move_mapping, same_text};
use super::history::{History, UndoStep};
use super::journal::{Change, Journal};
use super::{Breakpoint, EditKind, Revision, RopeExt, Selection};
use crate::companions::{self, Companion};
use crate::language::limits;
use crate::source::{
    FileFormat, Location, Origin, Source, Span, TextEdit, WorldLink, normalise_line_ends,
};

/// A document's identity. It stays the same for as long as the tab is open, through edits and "save
/// as".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DocumentId(u64);

/// Where a document's text is kept.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Storage {
    File(PathBuf),
    /// A file of `worlds/`, by its path in there. Saving asks for a file.
    Example(String),
    /// A new text, under the name that saving will suggest.
    Untitled(String),
}

impl Storage {
    pub fn origin(&self) -> Origin {
        match self {
            Self::File(path) => Origin::File(path.clone()),
            Self::Example(path) => Origin::Bundled(path.clone()),
            Self::Untitled(name) => Origin::Memory(name.clone()),
        }
    }
}

/// What the editor should bring into view when it next shows a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScrollRequest {
    /// The cursor, by the shortest way.
    Cursor,
    /// A span, with the lines around it.
    To(Span),
    /// The selection, with the lines around it. The editor takes the keyboard too.
    Reveal,
}

/// A text as it was at one revision. Cheap to take, and to send to another thread.
#[derive(Clone, Debug)]
pub struct Snapshot {
    pub id: DocumentId,
    pub revision: Revision,
    pub origin: Origin,
    pub rope: Rope,
    pub world_link: Option<WorldLink>,
}

impl Snapshot {
    /// Converts it to a `Source`. This copies the whole text, so call it off the UI thread.
    pub fn source(&self) -> Source {
        Source::new(self.origin.clone(), &self.rope)
    }

    /// Its entry among a loader's links, if it has a linked world.
    pub fn link_entry(&self) -> Option<(Origin, WorldLink)> {
        Some((self.origin.clone(), self.world_link.clone()?))
    }
}

/// An open text, with its selection, undo history and breakpoints.
pub struct Document {
    id: DocumentId,
    storage: Storage,
    /// The world that an untitled strategy was made for.
    world_link: Option<WorldLink>,
    format: FileFormat,
    rope: Rope,
    saved: Rope,
    dirty: bool,
    selection: Selection,
    journal: Journal,
    history: History,
    breakpoints: Breakpoints,
    scroll_request: Option<ScrollRequest>,
    refused_edit: bool,
}

impl Document {
    pub fn new(storage: Storage, text: &str, format: FileFormat) -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let rope = Rope::from(normalise_line_ends(text.to_owned()));
        Self {
            id: DocumentId(NEXT.fetch_add(1, Ordering::Relaxed)),
            storage,
            world_link: None,
            format,
            saved: rope.clone(),
            rope,
            dirty: false,
            selection: Selection::default(),
            journal: Journal::new(),
            history: History::default(),
            breakpoints: Breakpoints::default(),
            scroll_request: None,
            refused_edit: false,
        }
    }

    pub fn id(&self) -> DocumentId {
        self.id
    }

    pub fn storage(&self) -> &Storage {
        &self.storage
    }

    pub fn origin(&self) -> Origin {
        self.storage.origin()
    }

    pub fn path(&self) -> Option<&Path> {
        match &self.storage {
            Storage::File(path) => Some(path),
            _ => None,
        }
    }

    /// The name shown on its tab.
    pub fn name(&self) -> String {
        self.origin().file_name()
    }

    /// Its language, which its name's extension gives. `None` is PILS.
    pub fn companion(&self) -> Option<&'static dyn Companion> {
        match &self.storage {
            Storage::File(path) => companions::of_path(path),
            Storage::Example(name) | Storage::Untitled(name) => companions::of_path(name),
        }
    }

    /// What starts a comment, in a language that has any.
    pub fn comment_token(&self) -> Option<&'static str> {
        self.companion().map_or(Some("//"), |companion| companion.info().comment)
    }

    pub fn format(&self) -> FileFormat {
        self.format
    }

    pub fn rope(&self) -> &Rope {
        &self.rope
    }

    pub fn text(&self) -> String {
        String::from(&self.rope)
    }

    /// The current revision. It changes with the text, and with the storage, since imports are
    /// looked for beside the file.
    pub fn revision(&self) -> Revision {
        self.journal.current()
    }

    pub fn snapshot(&self) -> Snapshot {
        let revision = self.revision();
        let origin = self.origin();
        let world_link = self.world_link.clone();
        Snapshot { id: self.id, revision, origin, rope: self.rope.clone(), world_link }
    }

    /// Maps a span of an earlier revision to the current text. `None` if its text was deleted, or
    /// the revision is too old.
    pub fn map_span(&self, span: Span, since: Revision) -> Option<Span> {
        self.journal.map_span(span, since)
    }

    /// Like [`Self::map_span`], but the span grows to include what was typed over it or at its
    /// ends.
    pub fn map_span_inclusive(&self, span: Span, since: Revision) -> Option<Span> {
        self.journal.map_span_inclusive(span, since)
    }

    pub fn location(&self, offset: usize) -> Location {
        let line = self.rope.line_at(offset);
        let before = self.rope.slice_span(Span::new(self.rope.line_span(line).start, offset));
        Location { line: line + 1, column: before.len_chars() + 1 }
    }
}

/// Saving.
impl Document {
    /// Whether the text differs from the one last opened or saved.
    pub fn is_dirty(&self) -> bool {
        self.dirty
    }

    pub fn saved_text(&self) -> &Rope {
        &self.saved
    }

    /// Records the text and format that its storage holds. The text being edited does not change.
    pub fn set_saved(&mut self, text: Rope, format: FileFormat) {
        self.saved = text;
        self.format = format;
        self.dirty = !same_text(&self.rope, &self.saved);
        self.history.close_step();
    }

    pub fn set_storage(&mut self, storage: Storage) {
        if self.storage != storage {
            self.world_link.take_if(|_| matches!(storage, Storage::File(_)));
            self.storage = storage;
            self.journal.touch();
        }
    }

    pub fn world_link(&self) -> Option<&WorldLink> {
        self.world_link.as_ref()
    }

    pub fn set_world_link(&mut self, link: Option<WorldLink>) {
        self.world_link = link;
        self.journal.touch();
    }
}

/// The cursor and the view.
impl Document {
    pub fn selection(&self) -> Selection {
        self.selection
    }

    pub fn cursor(&self) -> usize {
        self.selection.cursor
    }

    pub fn select(&mut self, selection: Selection) {
        let selection = selection.map(|offset| self.rope.floor_boundary(offset));
        if selection != self.selection {
            self.selection = selection;
            self.history.close_step();
        }
    }

    /// Selects a span, scrolls to it, and gives the editor the keyboard.
    pub fn reveal(&mut self, span: Span) {
        self.select(Selection::of(span));
        self.focus();
    }

    /// Gives the editor the keyboard, with the selection in view.
    pub fn focus(&mut self) {
        self.scroll_request = Some(ScrollRequest::Reveal);
    }

    /// Scrolls to a span if it is out of view. The cursor and the keyboard stay where they are.
    pub fn scroll_to(&mut self, span: Span) {
        self.scroll_request = Some(ScrollRequest::To(span));
    }

    pub fn scroll_to_cursor(&mut self) {
        self.scroll_request = Some(ScrollRequest::Cursor);
    }

    /// Like [`Self::scroll_to_cursor`], unless another scroll request is pending.
    pub fn ensure_cursor_visible(&mut self) {
        self.scroll_request.get_or_insert(ScrollRequest::Cursor);
    }

    pub fn take_scroll_request(&mut self) -> Option<ScrollRequest> {
        self.scroll_request.take()
    }
}

/// Editing.
impl Document {
    /// Makes the edits as one undo step. If they overlap, do not fit this text, or would take it
    /// past the size limit, it makes none and returns false.
    pub fn apply(&mut self, edits: &[TextEdit]) -> bool {
        self.edit(edits, EditKind::Command, None)
    }

    /// Like [`Self::apply`], with a kind for grouping undo steps. Without a new selection, the old
    /// one follows its text.
    pub fn edit(&mut self, edits: &[TextEdit], kind: EditKind, then: Option<Selection>) -> bool {
        let Some(edits) = self.validate_edits(edits) else { return false };
        let then = then.unwrap_or_else(|| self.selection.map(|offset| map_offset(&edits, offset)));
        if !edits.is_empty() {
            let back = if edits.len() > MANY_EDITS {
                self.apply_merged(&edits)
            } else {
                self.apply_edits(edits)
            };
            self.history.record(back, kind);
        }
        self.selection = then.map(|offset| self.rope.floor_boundary(offset));
        true
    }

    /// Like [`Self::apply`], for edits that move text: its breakpoints go with it. Returns a
    /// function that maps old offsets to new ones.
    pub fn apply_move(
        &mut self,
        edits: &[TextEdit],
        cursor: usize,
    ) -> Option<impl Fn(usize) -> usize + use<>> {
        let edits = self.validate_edits(edits)?;
        let place = move_mapping(&self.rope, &edits);
        let anchors = self.breakpoints.anchors().remap(|anchor| Some(place(anchor)));
        self.edit(&edits, EditKind::Command, Some(Selection::at(cursor)));
        self.breakpoints.restore(&anchors);
        Some(place)
    }

    /// Replaces the whole text, as one undo step that touches only the lines that differ.
    pub fn set_text(&mut self, text: &str) -> bool {
        let edit = diff_lines(&self.text(), &normalise_line_ends(text.to_owned()));
        let Location { line, column } = self.location(self.cursor());
        let cursor_is_lost = edit.span.contains(self.cursor());
        let applied = self.apply(&[edit]);
        if applied && cursor_is_lost {
            let line = self.rope.line_span(line - 1);
            let text = self.rope.slice_span(line);
            let offset = line.start + text.char_to_byte(text.len_chars().min(column - 1));
            self.select(Selection::at(offset));
        }
        applied
    }

    /// Gives a text that was never edited another wording, with as many lines. It stays unedited,
    /// and its selection and breakpoints stay on their code.
    pub fn reword(&mut self, text: &str) {
        if self.dirty || self.can_undo() || self.can_redo() {
            return;
        }
        let mut edits = Vec::new();
        for (index, line) in text.lines().take(self.rope.len_lines()).enumerate() {
            edits.push(TextEdit::replace(self.rope.line_span(index), line));
        }
        let before = self.revision();
        let breakpoints = self.breakpoints();
        self.apply(&edits);
        self.history = History::default();
        self.set_saved(self.rope.clone(), self.format);
        for Breakpoint { line, condition, .. } in breakpoints {
            self.set_breakpoint(line, &condition.unwrap_or_default());
        }
        if let Some(ScrollRequest::To(span)) = self.scroll_request {
            self.scroll_request = self.map_span(span, before).map(ScrollRequest::To);
        }
    }

    /// Makes the next edit start an undo step of its own.
    pub fn close_undo_step(&mut self) {
        self.history.close_step();
    }

    /// Whether an edit was refused for its size since the last call.
    pub fn take_size_refusal(&mut self) -> bool {
        std::mem::take(&mut self.refused_edit)
    }

    pub fn can_undo(&self) -> bool {
        !self.history.undo.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.history.redo.is_empty()
    }

    pub fn undo(&mut self) {
        if let Some(step) = self.history.undo.pop() {
            let back = self.apply_undo_step(step);
            self.history.redo.push(back);
        }
    }

    pub fn redo(&mut self) {
        if let Some(step) = self.history.redo.pop() {
            let back = self.apply_undo_step(step);
            self.history.undo.push(back);
        }
    }

    fn apply_undo_step(&mut self, step: UndoStep) -> UndoStep {
        let back = self.apply_edits(step.edits);
        self.selection = step.selection;
        self.breakpoints.restore(&step.anchors);
        self.history.close_step();
        self.scroll_to_cursor();
        back
    }

    /// Sorts the edits, normalises their line ends and drops those that change nothing. `None` if
    /// they overlap, do not fit the text or exceed the size limit.
    fn validate_edits(&mut self, edits: &[TextEdit]) -> Option<Vec<TextEdit>> {
        let clean =
            |edit: &TextEdit| TextEdit::replace(edit.span, normalise_line_ends(edit.text.clone()));
        let mut edits: Vec<_> = edits.iter().map(clean).collect();
        edits.sort_by_key(|edit| edit.span);
        let ends = || edits.iter().flat_map(|edit| [edit.span.start, edit.span.end]);
        if !ends().is_sorted() || !ends().all(|offset| self.rope.is_boundary(offset)) {
            return None;
        }
        let removed: usize = edits.iter().map(|edit| edit.span.range().len()).sum();
        let inserted: usize = edits.iter().map(|edit| edit.text.len()).sum();
        if inserted > removed && self.rope.len_bytes() + inserted - removed > limits::SOURCE_BYTES {
            self.refused_edit = true;
            return None;
        }
        let resizes = |edit: &TextEdit| edit.span.range().len() != edit.text.len();
        edits.retain(|edit| resizes(edit) || self.rope.slice_span(edit.span) != edit.text);
        Some(edits)
    }

    /// Makes the edits from the last to the first, and gives the step that takes them back.
    fn apply_edits(&mut self, edits: Vec<TextEdit>) -> UndoStep {
        let selection = self.selection;
        let anchors = self.breakpoints.anchors();
        let edits = edits.into_iter().rev().map(|edit| self.splice(&edit)).collect();
        self.dirty = !same_text(&self.rope, &self.saved);
        UndoStep { edits, selection, anchors }
    }

    /// Applies many edits as one merged edit. Breakpoints still go where the separate edits would
    /// take them.
    fn apply_merged(&mut self, edits: &[TextEdit]) -> UndoStep {
        let survives = |anchor| !edits.iter().any(|edit| edit.span.contains(anchor));
        let anchors = self.breakpoints.anchors();
        let anchors = anchors.remap(|anchor| survives(anchor).then(|| map_offset(edits, anchor)));
        let back = self.apply_edits(vec![merge(&self.rope, edits)]);
        self.breakpoints.restore(&anchors);
        back
    }

    /// Applies one edit, and returns its inverse.
    fn splice(&mut self, edit: &TextEdit) -> TextEdit {
        let Span { start, end } = edit.span;
        let inserted = Span::new(start, start + edit.text.len());
        let opposite = TextEdit::replace(inserted, self.rope.string(edit.span));
        let displaced = self.breakpoints.map_through_edit(&self.rope, edit);

        let start = self.rope.byte_to_char(start);
        let end = self.rope.byte_to_char(end);
        self.rope.remove(start..end);
        self.rope.insert(start, &edit.text);

        self.breakpoints.reattach(&self.rope, inserted, displaced);
        self.journal.record(Change::of(edit));
        opposite
    }
}

/// Breakpoints. Their lines count from 1.
impl Document {
    /// The breakpoints, in the order of their lines.
    pub fn breakpoints(&self) -> Vec<Breakpoint> {
        self.breakpoints.list(&self.rope)
    }

    pub fn toggle_breakpoint(&mut self, line: usize) {
        if !self.breakpoints.remove(&self.rope, line.saturating_sub(1)) {
            self.set_breakpoint(line, "");
        }
    }

    /// Sets a breakpoint on a line. A blank condition means no condition.
    pub fn set_breakpoint(&mut self, line: usize, condition: &str) {
        if (1..=self.rope.len_lines()).contains(&line) {
            let condition = Some(condition.trim().to_owned()).filter(|text| !text.is_empty());
            self.breakpoints.set(&self.rope, line - 1, condition);
        }
    }

    pub fn clear_breakpoints(&mut self) {
        self.breakpoints.clear();
    }
}
