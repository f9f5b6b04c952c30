//! The open texts, with their cursors, undo histories and breakpoints. Nothing here draws.
//!
//! Offsets are in bytes. Lines count from 0 in [`RopeExt`], and from 1 in a `Location`.

mod breakpoints;
mod document;
mod edits;
mod history;
mod journal;
mod rope_ext;
mod selection;

use std::path::Path;

pub use breakpoints::Breakpoint;
pub use document::{Document, DocumentId, ScrollRequest, Snapshot, Storage};
pub use edits::shared_ends;
pub use history::EditKind;
pub use journal::Revision;
pub use rope_ext::{RopeExt, fingerprint};
pub use selection::Selection;

use crate::source::{FileFormat, Origin, Source, WorldLink};

/// The open documents, in the order of their tabs.
#[derive(Default)]
pub struct Documents {
    tabs: Vec<Document>,
    /// The documents in order of use. The active one is last, so that closing it goes back to the
    /// one used before.
    recent: Vec<DocumentId>,
}

impl Documents {
    pub fn iter(&self) -> impl Iterator<Item = &Document> {
        self.tabs.iter()
    }

    pub fn is_empty(&self) -> bool {
        self.tabs.is_empty()
    }

    pub fn get(&self, id: DocumentId) -> Option<&Document> {
        self.iter().find(|document| document.id() == id)
    }

    pub fn get_mut(&mut self, id: DocumentId) -> Option<&mut Document> {
        self.tabs.iter_mut().find(|document| document.id() == id)
    }

    pub fn active_id(&self) -> Option<DocumentId> {
        self.recent.last().copied()
    }

    pub fn active(&self) -> Option<&Document> {
        self.get(self.active_id()?)
    }

    pub fn active_mut(&mut self) -> Option<&mut Document> {
        self.get_mut(self.active_id()?)
    }

    /// The documents, from the active one to the least recently used.
    pub fn by_recency(&self) -> impl Iterator<Item = &Document> {
        self.recent.iter().rev().filter_map(|id| self.get(*id))
    }

    /// The document whose text the compiler knows under this origin.
    pub fn find(&self, origin: &Origin) -> Option<DocumentId> {
        if let Origin::File(path) = origin {
            return self.find_path(path);
        }
        self.by_recency().find(|document| document.origin() == *origin).map(Document::id)
    }

    /// The document of a file, by any of the paths that lead to it.
    pub fn find_path(&self, path: &Path) -> Option<DocumentId> {
        let exact = self.iter().find(|document| document.path() == Some(path));
        let linked = || {
            let real = path.canonicalize().ok()?;
            let leads_there = |other: &Path| other.canonicalize().is_ok_and(|other| other == real);
            self.iter().find(|document| document.path().is_some_and(leads_there))
        };
        exact.or_else(linked).map(Document::id)
    }

    pub fn activate(&mut self, id: DocumentId) {
        if self.get(id).is_some() {
            self.recent.retain(|other| *other != id);
            self.recent.push(id);
        }
    }

    /// Activates the tab `step` places to the right, wrapping around the ends.
    pub fn activate_neighbour(&mut self, step: isize) {
        if let Some(index) = self.active_id().and_then(|id| self.index_of(id)) {
            let index = (index as isize + step).rem_euclid(self.tabs.len() as isize);
            self.activate(self.tabs[index as usize].id());
        }
    }

    /// Adds a tab, and makes it the active one.
    pub fn add(&mut self, document: Document) -> DocumentId {
        let id = document.id();
        self.tabs.push(document);
        self.recent.push(id);
        id
    }

    /// Activates the tab that has this storage, keeping its edits, or else opens one with this
    /// text.
    pub fn open(&mut self, storage: Storage, text: &str) -> DocumentId {
        let open = self.iter().find(|document| *document.storage() == storage).map(Document::id);
        let id =
            open.unwrap_or_else(|| self.add(Document::new(storage, text, FileFormat::default())));
        self.activate(id);
        id
    }

    /// Opens a bundled file, by `source::bundled`'s text of it.
    pub fn open_example(&mut self, example: &Source) -> DocumentId {
        self.open(Storage::Example(example.origin().to_string()), example.text())
    }

    /// Opens a new text. If a tab is called `name` already, it gets a number.
    pub fn open_untitled(&mut self, name: &str, text: &str) -> DocumentId {
        self.open(Storage::Untitled(self.unused_name(name)), text)
    }

    /// Returns `name`, with a number if a tab already has that name. The number follows the stem
    /// directly, since `import` takes only letters and digits.
    pub fn unused_name(&self, name: &str) -> String {
        let (stem, extension) = name.split_at(name.rfind('.').unwrap_or(name.len()));
        let mut free = name.to_owned();
        for number in 2.. {
            if self.iter().all(|document| !document.name().eq_ignore_ascii_case(&free)) {
                break;
            }
            free = format!("{stem}{number}{extension}");
        }
        free
    }

    /// Gives a tab the file that it was saved to. The strategies that are linked to it follow.
    pub fn move_to_file(&mut self, id: DocumentId, path: &Path) {
        let Some(document) = self.get_mut(id) else { return };
        let old = document.origin();
        document.set_storage(Storage::File(path.to_owned()));
        let new = document.origin();
        for tab in &mut self.tabs {
            if let Some(link) = tab.world_link().filter(|link| link.world == old && old != new) {
                let link = WorldLink { import: link.import.clone(), world: new.clone() };
                tab.set_world_link(Some(link));
            }
        }
    }

    /// Closes a tab without asking to save it. `Files::close` asks first.
    pub fn remove(&mut self, id: DocumentId) {
        self.tabs.retain(|document| document.id() != id);
        self.recent.retain(|other| *other != id);
    }

    pub fn move_tab(&mut self, id: DocumentId, index: usize) {
        if let Some(from) = self.index_of(id) {
            let document = self.tabs.remove(from);
            self.tabs.insert(index.min(self.tabs.len()), document);
        }
    }

    fn index_of(&self, id: DocumentId) -> Option<usize> {
        self.iter().position(|document| document.id() == id)
    }
}

#[cfg(test)]
mod tests;
