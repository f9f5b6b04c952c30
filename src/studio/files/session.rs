//! A window's tabs, as the recovery file holds them. docs/files.md describes the format.

use std::path::PathBuf;

use ropey::Rope;
use serde::{Deserialize, Serialize};

use super::disk::{self, Version};
use crate::source::{Format, bundled};
use crate::studio::documents::{Document, DocumentId, Documents, Home, Selection};
use crate::studio::live::HEAVY_BYTES;

/// It grows only when an older release would misread a file. New fields do not need it.
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub struct Session {
    version: u32,
    tabs: Vec<Tab>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    File,
    Example,
    /// A kind from a later release still gives its text back.
    #[default]
    #[serde(other)]
    Untitled,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct Tab {
    kind: Kind,
    /// The path, for a file or an example.
    name: String,
    active: bool,
    edited: bool,
    /// Left out when it can be read again from the tab's home.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
    /// The fingerprint of the file's text that the edits started from.
    #[serde(skip_serializing_if = "Option::is_none")]
    base: Option<String>,
    format: Format,
    selection: [usize; 2],
    breakpoints: Vec<Stop>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct Stop {
    line: usize,
    condition: String,
}

/// The tabs at one moment. Taking it copies no text: [`Draft::finish`] does, on another thread.
#[derive(Clone)]
pub struct Draft(Vec<(Tab, Rope, Rope)>);

impl Draft {
    pub fn of(documents: &Documents) -> Self {
        let draft = |document: &Document| {
            let tab = Tab::of(document, documents.active_id() == Some(document.id()));
            (tab, document.rope().clone(), document.saved_text().clone())
        };
        Self(documents.iter().map(draft).collect())
    }

    pub fn finish(self) -> Session {
        let fill = |(tab, text, saved): (Tab, Rope, Rope)| Tab {
            text: (tab.edited || tab.kind == Kind::Untitled).then(|| text.into()),
            base: (tab.edited && tab.kind == Kind::File).then(|| fingerprint(&saved)),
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

pub enum Unreadable {
    Damaged,
    Newer,
}

impl Session {
    pub fn parse(bytes: &[u8]) -> Result<Self, Unreadable> {
        #[derive(Deserialize)]
        struct Header {
            version: u32,
        }
        if serde_json::from_slice::<Header>(bytes).is_ok_and(|header| header.version > VERSION) {
            return Err(Unreadable::Newer);
        }
        serde_json::from_slice(bytes).map_err(|_| Unreadable::Damaged)
    }

    /// Of a window that was not the last one, only the tabs with edits come back.
    pub fn restore(self, was_last: bool, documents: &mut Documents, restored: &mut Restored) {
        let mut active = documents.active_id();
        for tab in self.tabs.into_iter().filter(|tab| was_last || tab.edited) {
            let Some(mut document) = tab.document() else { continue };
            // If it was too much for the last window, it must not bring down every later one.
            if tab.text.is_none() && document.rope().len_bytes() > HEAVY_BYTES {
                continue;
            }
            if let Some(twin) = documents.find(&document.origin()).and_then(|id| documents.get(id))
            {
                if !document.is_dirty() || twin.rope() == document.rope() {
                    continue;
                }
                if twin.is_dirty() {
                    document.set_home(Home::Untitled(documents.free_name(&document.name())));
                } else {
                    documents.remove(twin.id());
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
        active.into_iter().for_each(|id| documents.activate(id));
    }
}

impl Tab {
    fn of(document: &Document, active: bool) -> Self {
        let (kind, name) = match document.home() {
            Home::File(path) => match path.to_str() {
                Some(path) => (Kind::File, path.to_owned()),
                // JSON cannot hold a path that is not Unicode, but the text is still kept.
                None => (Kind::Untitled, document.name()),
            },
            Home::Example(path) => (Kind::Example, path.clone()),
            Home::Untitled(name) => (Kind::Untitled, name.clone()),
        };
        let stops = document.breakpoints().into_iter();
        let stops = stops
            .map(|stop| Stop { line: stop.line, condition: stop.condition.unwrap_or_default() });
        Self {
            kind,
            name,
            active,
            edited: document.is_dirty(),
            text: None,
            base: None,
            format: document.format(),
            selection: [document.selection().anchor, document.cursor()],
            breakpoints: stops.collect(),
        }
    }

    /// `None` if it had no edits and its file is gone.
    fn document(&self) -> Option<Document> {
        let name = self.name.clone();
        let unedited =
            || self.text.clone().filter(|_| !self.edited).map(|text| (text, self.format));
        let (home, saved) = match self.kind {
            Kind::File => {
                let found = disk::read_in_time(name.as_ref(), self.format);
                (
                    Home::File(name.into()),
                    found.map(|Version { text, format }| (text.into(), format)),
                )
            }
            Kind::Example => {
                let example =
                    bundled::file(&name).map(|found| (found.text().to_owned(), self.format));
                (Home::Example(name), example)
            }
            Kind::Untitled => (Home::Untitled(name), unedited()),
        };
        let text = self.text.as_ref().or(saved.as_ref().map(|(text, _)| text))?;
        let mut document = Document::new(home, text, self.format);
        let (saved, format) = saved.unwrap_or((String::new(), self.format));
        document.set_saved(saved.into(), format);
        let [anchor, cursor] = self.selection;
        document.select(Selection { anchor, cursor });
        document.scroll_to(document.selection().span());
        for stop in &self.breakpoints {
            document.set_breakpoint(stop.line, &stop.condition);
        }
        Some(document)
    }
}

/// FNV-1a, since the standard library's hash may change between releases.
fn fingerprint(text: &Rope) -> String {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", text.chunks().flat_map(str::bytes).fold(0xcbf2_9ce4_8422_2325, step))
}
