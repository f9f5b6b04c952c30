//! Opening files, and reading them again when they change.

use std::path::{Path, PathBuf};
use std::time::Duration;

use ropey::Rope;

use super::disk::{self, Found, MOMENT, Report, Task, Version, WHILE};
use super::questions::Question;
use super::{Errand, Files, PathRequest};
use crate::companions;
use crate::language::ProgramKind;
use crate::source::{Format, Origin, Source};
use crate::studio::documents::{Document, DocumentId, Documents, Home};
use crate::studio::theme::Tone;
use crate::words::{Language, msg, tr};

pub(super) fn request(language: Language) -> PathRequest {
    let pils = [ProgramKind::Strategy, ProgramKind::World].map(ProgramKind::extension);
    let others = companions::ALL.iter().map(|companion| companion.extension());
    let extensions: Vec<_> = pils.into_iter().chain(others).collect();
    PathRequest::open(tr!(language, "files-open-title"))
        .filter(tr!(language, "files-filter"), &extensions)
}

/// The working folder may not be the same at the next start.
fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

impl Files {
    pub fn ask_open(&mut self) {
        self.start_errand(Errand::Open);
    }

    /// Activates the file's tab, or opens one as soon as the file is read. If it cannot, it says why.
    pub fn open(&mut self, path: &Path, documents: &mut Documents) {
        self.open_within(MOMENT, path, documents);
    }

    /// For a caller that needs the tab, and may wait a little for it.
    pub fn open_now(&mut self, path: &Path, documents: &mut Documents) -> Option<DocumentId> {
        self.open_within(WHILE, path, documents);
        documents.find_path(&absolute(path))
    }

    fn open_within(&mut self, patience: Duration, path: &Path, documents: &mut Documents) {
        self.ctx.request_repaint();
        let path = absolute(path);
        let open = documents.iter().find(|tab| tab.path() == Some(&path)).map(Document::id);
        if let Some(id) = open {
            self.output.used.push(path);
            return documents.activate(id);
        }
        self.disk.start(&self.ctx, Task::Open, &path, |path| {
            let found = disk::look(&path, Format::default());
            Report::Opened(path, found)
        });
        self.take_reports(patience, documents);
    }

    pub(super) fn opened(&mut self, path: PathBuf, found: Found, documents: &mut Documents) {
        match (documents.find_path(&path), found) {
            (Some(id), _) => documents.activate(id),
            (None, Found::Text(Version { text, format })) => {
                documents.add(Document::new(Home::File(path.clone()), &String::from(text), format));
                self.output.used.push(path);
            }
            (None, Found::Gone(why) | Found::Special(why) | Found::Unreadable(why)) => {
                self.notices.add(Tone::Danger, why);
            }
        }
    }

    /// Opens the files named on the command line, with the first one active. A name that is not
    /// a file yet gets an empty tab.
    pub fn open_named(&mut self, paths: &[PathBuf], documents: &mut Documents) {
        let mut first = None;
        for path in paths.iter().map(|path| absolute(path)) {
            let is_new =
                matches!(path.try_exists(), Ok(false)) && path.parent().is_some_and(Path::is_dir);
            let opened = if is_new && documents.find_path(&path).is_none() {
                self.notices
                    .add(Tone::Warning, msg!("files-new", path = path.display().to_string()));
                Some(documents.open(Home::File(path), ""))
            } else {
                self.open_now(&path, documents)
            };
            first = first.or(opened);
        }
        first.into_iter().for_each(|id| documents.activate(id));
    }

    /// Shows a text that the compiler has read, such as an imported world.
    pub fn open_source(
        &mut self,
        source: &Source,
        documents: &mut Documents,
    ) -> Option<DocumentId> {
        let id = match (source.origin(), documents.find(source.origin())) {
            (Origin::Bundled(_), _) => documents.open_example(source),
            (_, Some(id)) => id,
            (Origin::Memory(name), None) => documents.open_untitled(name, source.text()),
            (Origin::File(path), None) => {
                // Its format, and any later change, come with the check.
                let id = documents.open(Home::File(absolute(path)), source.text());
                self.unchecked.insert(id);
                self.ctx.request_repaint();
                id
            }
        };
        documents.activate(id);
        Some(id)
    }

    /// Has the files read again that may have changed. One that is being saved waits its turn.
    pub(super) fn start_checks(&mut self, documents: &Documents) {
        self.unchecked.retain(|&id| {
            let tasks = [Task::Check(id), Task::Save(id)];
            if tasks.into_iter().any(|task| self.disk.place_of(task).is_some()) {
                return true;
            }
            let tab = documents.get(id);
            if let Some((path, format)) = tab.and_then(|tab| Some((tab.path()?, tab.format()))) {
                let check = move |path: PathBuf| Report::Checked(id, disk::look(&path, format));
                self.disk.start(&self.ctx, Task::Check(id), path, check);
            }
            false
        });
    }

    /// Brings a tab up to date with its file, after a question if both have changed.
    pub(super) fn checked(&mut self, document: &mut Document, found: Found) {
        let (id, gone) = (document.id(), msg!("files-gone", name = document.name()));
        match found {
            Found::Text(theirs) => {
                // Some programs save by removing the file first.
                if let Some(saved) = self.deleted.remove(&id) {
                    document.set_saved(saved, document.format());
                    self.notices.remove(&gone);
                }
                self.compare(document, theirs);
            }
            Found::Gone(_) if document.saved_text().len_bytes() > 0 => {
                // The tab now holds the only copy, so it counts as unsaved.
                self.notices.add(Tone::Warning, gone);
                self.deleted.insert(id, document.saved_text().clone());
                self.withdraw_conflict(id);
                document.set_saved(Rope::new(), document.format());
            }
            _ => {}
        }
    }

    fn compare(&mut self, document: &mut Document, theirs: Version) {
        let id = document.id();
        if *document.saved_text() == theirs.text {
            // Nothing new must not end the word that undo would take back.
            if document.format() != theirs.format {
                document.set_saved(theirs.text, theirs.format);
            }
        } else if *document.rope() == theirs.text || !document.is_dirty() {
            self.reload(document, theirs);
        } else {
            if self.put_off.get(&id) != Some(&theirs.text) {
                self.ask(Question::conflict(document, theirs, None));
            }
            return;
        }
        self.withdraw_conflict(id);
    }

    /// Takes the file's text, as a step that can be undone.
    pub(super) fn reload(&mut self, document: &mut Document, theirs: Version) {
        document.set_text(&String::from(&theirs.text));
        document.set_saved(theirs.text, theirs.format);
        self.ctx.request_repaint();
    }
}
