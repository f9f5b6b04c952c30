//! A window's tabs, as the recovery file holds them. docs/files.md describes the format.

use std::path::PathBuf;

use egui::Context;
use ropey::Rope;
use serde::{Deserialize, Serialize};

use super::disk::{self, FileContents};
use crate::source::{FileFormat, Origin, WorldLink, bundled};
use crate::studio::model::derived::HEAVY_BYTES;
use crate::studio::model::documents::{
    Document, DocumentId, Documents, Selection, Storage, fingerprint,
};

/// The version of the format. It grows only when an older release would misread a file; new fields
/// do not need it.
const VERSION: u32 = 1;

/// The contents of a recovery file.
#[derive(Serialize, Deserialize)]
pub struct Session {
    version: u32,
    tabs: Vec<Tab>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum TabKind {
    File,
    Example,
    /// A text without a file. Unknown kinds from a later release read as this, so their text is
    /// still recovered.
    #[default]
    #[serde(other)]
    Untitled,
}

/// One tab in a recovery file.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct Tab {
    kind: TabKind,
    /// The path, for a file or an example.
    name: String,
    active: bool,
    edited: bool,
    /// The tab's text, left out when it can be read again from its file or example.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
    /// The fingerprint of the file's text that the edits started from.
    #[serde(skip_serializing_if = "Option::is_none")]
    base: Option<String>,
    format: FileFormat,
    selection: [usize; 2],
    breakpoints: Vec<StoredBreakpoint>,
    #[serde(skip_serializing_if = "Option::is_none")]
    world: Option<StoredWorldLink>,
}

/// The world of an untitled strategy, named as a tab is.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct StoredWorldLink {
    import: String,
    kind: TabKind,
    name: String,
}

impl StoredWorldLink {
    fn of(link: &WorldLink) -> Self {
        let kind = match link.world {
            Origin::File(_) => TabKind::File,
            Origin::Bundled(_) => TabKind::Example,
            Origin::Memory(_) => TabKind::Untitled,
        };
        Self { import: link.import.clone(), kind, name: link.world.to_string() }
    }

    fn link(&self) -> WorldLink {
        let name = self.name.clone();
        let world = match self.kind {
            TabKind::File => Origin::File(name.into()),
            TabKind::Example => Origin::Bundled(name),
            TabKind::Untitled => Origin::Memory(name),
        };
        WorldLink { import: self.import.clone(), world }
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct StoredBreakpoint {
    line: usize,
    condition: String,
}

/// The tabs at one moment. Taking it copies no text: [`SessionSnapshot::into_session`] does, on
/// another thread.
#[derive(Clone)]
pub struct SessionSnapshot(Vec<(Tab, Rope, Rope)>);

impl SessionSnapshot {
    pub fn of(documents: &Documents) -> Self {
        let snapshot = |document: &Document| {
            let tab = Tab::of(document, documents.active_id() == Some(document.id()));
            (tab, document.rope().clone(), document.saved_text().clone())
        };
        Self(documents.iter().map(snapshot).collect())
    }

    pub fn into_session(self) -> Session {
        let fill = |(tab, text, saved): (Tab, Rope, Rope)| Tab {
            text: (tab.edited || tab.kind == TabKind::Untitled).then(|| text.into()),
            base: (tab.edited && tab.kind == TabKind::File).then(|| fingerprint(&saved)),
            ..tab
        };
        Session { version: VERSION, tabs: self.0.into_iter().map(fill).collect() }
    }
}

/// What came back from the recovery files.
#[derive(Default)]
pub struct Restored {
    /// How many tabs have unsaved edits.
    pub edited: usize,
    /// The edited tabs whose files changed meanwhile.
    pub conflicts: Vec<DocumentId>,
    pub unreadable: Vec<PathBuf>,
}

/// Why a recovery file cannot be read.
pub enum SessionError {
    Damaged,
    Newer,
}

impl Session {
    pub fn parse(bytes: &[u8]) -> Result<Self, SessionError> {
        #[derive(Deserialize)]
        struct Header {
            version: u32,
        }
        if serde_json::from_slice::<Header>(bytes).is_ok_and(|header| header.version > VERSION) {
            return Err(SessionError::Newer);
        }
        serde_json::from_slice(bytes).map_err(|_| SessionError::Damaged)
    }

    /// Reopens the session's tabs. Unless it was the last window's, only the tabs with edits come
    /// back.
    pub fn restore(
        self,
        ctx: &Context,
        was_last: bool,
        documents: &mut Documents,
        restored: &mut Restored,
    ) {
        let mut active = documents.active_id();
        for tab in self.tabs.into_iter().filter(|tab| was_last || tab.edited) {
            let Some(mut document) = tab.document(ctx) else { continue };
            // If it was too much for the last window, it must not bring down every later one.
            if tab.text.is_none() && document.rope().len_bytes() > HEAVY_BYTES {
                continue;
            }
            if let Some(duplicate) =
                documents.find(&document.origin()).and_then(|id| documents.get(id))
            {
                if !document.is_dirty() || duplicate.rope() == document.rope() {
                    continue;
                }
                if duplicate.is_dirty() {
                    document
                        .set_storage(Storage::Untitled(documents.unused_name(&document.name())));
                } else {
                    documents.remove(duplicate.id());
                }
            }
            let changed = |base: &String| {
                let saved = document.saved_text();
                document.path().is_some() && saved.len_bytes() > 0 && *base != fingerprint(saved)
            };
            restored.edited += usize::from(document.is_dirty());
            if document.is_dirty() && tab.base.as_ref().is_some_and(changed) {
                // The file's text is still unseen, so saving must ask too if the question is put off.
                document.set_saved(Rope::new(), document.format());
                restored.conflicts.push(document.id());
            }
            let id = documents.add(document);
            active = if tab.active && was_last { Some(id) } else { active };
        }
        if let Some(id) = active {
            documents.activate(id);
        }
    }
}

impl Tab {
    fn of(document: &Document, active: bool) -> Self {
        let (kind, name) = match document.storage() {
            Storage::File(path) => match path.to_str() {
                Some(path) => (TabKind::File, path.to_owned()),
                // JSON cannot hold a path that is not Unicode, but the text is still kept.
                None => (TabKind::Untitled, document.name()),
            },
            Storage::Example(path) => (TabKind::Example, path.clone()),
            Storage::Untitled(name) => (TabKind::Untitled, name.clone()),
        };
        let breakpoints = document.breakpoints().into_iter();
        let breakpoints = breakpoints.map(|breakpoint| StoredBreakpoint {
            line: breakpoint.line,
            condition: breakpoint.condition.unwrap_or_default(),
        });
        Self {
            kind,
            name,
            active,
            edited: document.is_dirty(),
            text: None,
            base: None,
            format: document.format(),
            selection: [document.selection().anchor, document.cursor()],
            breakpoints: breakpoints.collect(),
            world: document.world_link().map(StoredWorldLink::of),
        }
    }

    /// Rebuilds the tab's document. Returns None if it had no edits and its file is gone.
    fn document(&self, ctx: &Context) -> Option<Document> {
        let name = self.name.clone();
        let unedited =
            || self.text.clone().filter(|_| !self.edited).map(|text| (text, self.format));
        let (storage, saved) = match self.kind {
            TabKind::File => {
                let found = disk::read_with_timeout(ctx, name.as_ref(), self.format);
                (
                    Storage::File(name.into()),
                    found.map(|FileContents { text, format }| (text.into(), format)),
                )
            }
            TabKind::Example => {
                let example =
                    bundled::file(&name).map(|found| (found.text().to_owned(), self.format));
                (Storage::Example(name), example)
            }
            TabKind::Untitled => (Storage::Untitled(name), unedited()),
        };
        let text = self.text.as_ref().or(saved.as_ref().map(|(text, _)| text))?;
        let mut document = Document::new(storage, text, self.format);
        let (saved, format) = saved.unwrap_or((String::new(), self.format));
        document.set_saved(saved.into(), format);
        document.set_world_link(self.world.as_ref().map(StoredWorldLink::link));
        let [anchor, cursor] = self.selection;
        document.select(Selection { anchor, cursor });
        document.scroll_to(document.selection().span());
        for breakpoint in &self.breakpoints {
            document.set_breakpoint(breakpoint.line, &breakpoint.condition);
        }
        Some(document)
    }
}
