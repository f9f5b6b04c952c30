//! Opening files, and reading them again when they change.

use std::path::{Path, PathBuf};
use std::time::Duration;

use ropey::Rope;

use super::disk::{FileContents, JobPurpose, JobResult, ReadResult};
use super::prompts::Prompt;
use super::{Files, PathRequest, PickerPurpose};
use crate::companions;
use crate::i18n::{Language, msg, tr};
use crate::language::ProgramKind;
use crate::source::{FileFormat, Origin, Source};
use crate::studio::model::documents::{Document, DocumentId, Documents, Storage};
use crate::studio::model::versions::VersionEvent;
use crate::studio::ui::environment::Environment;
use crate::studio::ui::theme::Tone;

pub(super) fn request(language: Language) -> PathRequest {
    let pils = [ProgramKind::Strategy, ProgramKind::World].map(ProgramKind::extension);
    let others = companions::ALL.iter().map(|companion| companion.extension());
    let extensions: Vec<_> = pils.into_iter().chain(others).collect();
    PathRequest::open(tr!(language, "files-open-title"))
        .filter(tr!(language, "files-filter"), &extensions)
}

/// Makes a path absolute, since the working folder may not be the same at the next start.
fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

impl Files {
    pub fn show_open_dialog(&mut self) {
        self.request_picker(PickerPurpose::Open);
    }

    /// Activates the file's tab, or opens one as soon as the file is read. If it cannot, it says why.
    pub fn open(&mut self, path: &Path, documents: &mut Documents) {
        self.open_within(Environment::of(&self.ctx).disk_frame_timeout, path, documents);
    }

    /// Opens a file and returns its tab, blocking for a while on the read.
    pub fn open_now(&mut self, path: &Path, documents: &mut Documents) -> Option<DocumentId> {
        self.open_within(Environment::of(&self.ctx).disk_blocking_timeout, path, documents);
        documents.find_path(&absolute(path))
    }

    fn open_within(&mut self, timeout: Duration, path: &Path, documents: &mut Documents) {
        self.ctx.request_repaint();
        let path = absolute(path);
        let open = documents.iter().find(|tab| tab.path() == Some(&path)).map(Document::id);
        if let Some(id) = open {
            self.output.used.push(path);
            return documents.activate(id);
        }
        self.disk.start(&self.ctx, JobPurpose::Open, &path, |file_system, path| {
            let found = file_system.read(&path, FileFormat::default());
            JobResult::Opened(path, found)
        });
        self.handle_results(timeout, documents);
    }

    pub(super) fn on_opened(
        &mut self,
        path: PathBuf,
        found: ReadResult,
        documents: &mut Documents,
    ) {
        match (documents.find_path(&path), found) {
            (Some(id), _) => documents.activate(id),
            (None, ReadResult::Text(FileContents { text, format })) => {
                documents.add(Document::new(
                    Storage::File(path.clone()),
                    &String::from(text),
                    format,
                ));
                self.output.used.push(path);
            }
            (
                None,
                ReadResult::Missing(why) | ReadResult::Special(why) | ReadResult::Unreadable(why),
            ) => {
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
                Some(documents.open(Storage::File(path), ""))
            } else {
                self.open_now(&path, documents)
            };
            first = first.or(opened);
        }
        if let Some(id) = first {
            documents.activate(id);
        }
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
                let id = documents.open(Storage::File(absolute(path)), source.text());
                self.unchecked.insert(id);
                self.ctx.request_repaint();
                id
            }
        };
        documents.activate(id);
        Some(id)
    }

    /// Starts rereading the files that may have changed. One that is being read or saved waits
    /// until that ends.
    pub(super) fn start_checks(&mut self, documents: &Documents) {
        self.unchecked.retain(|&id| {
            let purposes = [JobPurpose::Check(id), JobPurpose::Save(id)];
            if purposes.into_iter().any(|purpose| self.disk.path_of(purpose).is_some()) {
                return true;
            }
            let tab = documents.get(id);
            if let Some((path, format)) = tab.and_then(|tab| Some((tab.path()?, tab.format()))) {
                self.disk.start(
                    &self.ctx,
                    JobPurpose::Check(id),
                    path,
                    move |file_system, path| {
                        JobResult::Checked(id, file_system.read(&path, format))
                    },
                );
            }
            false
        });
    }

    /// Brings a tab up to date with its file, after a prompt if both have changed.
    pub(super) fn on_checked(&mut self, document: &mut Document, found: ReadResult) {
        let id = document.id();
        let gone = msg!("files-gone", name = document.name());
        match found {
            ReadResult::Text(theirs) => {
                // Some programs save by removing the file first.
                if let Some(saved) = self.deleted.remove(&id) {
                    document.set_saved(saved, document.format());
                    self.notices.remove(&gone);
                }
                self.reconcile(document, theirs);
            }
            ReadResult::Missing(_) if document.saved_text().len_bytes() > 0 => {
                // The tab now holds the only copy, so it counts as unsaved.
                self.notices.add(Tone::Warning, gone);
                self.deleted.insert(id, document.saved_text().clone());
                self.withdraw_conflict(id);
                document.set_saved(Rope::new(), document.format());
            }
            _ => {}
        }
    }

    fn reconcile(&mut self, document: &mut Document, theirs: FileContents) {
        let id = document.id();
        if *document.saved_text() == theirs.text {
            // Nothing new must not end the word that undo would take back.
            if document.format() != theirs.format {
                document.set_saved(theirs.text, theirs.format);
            }
        } else if *document.rope() == theirs.text || !document.is_dirty() {
            self.reload(document, theirs);
        } else {
            if self.postponed.get(&id) != Some(&theirs.text) {
                self.queue_prompt(Prompt::conflict(&self.ctx, document, theirs, None));
            }
            return;
        }
        self.withdraw_conflict(id);
    }

    /// Replaces the tab's text with the file's, as one undo step.
    pub(super) fn reload(&mut self, document: &mut Document, theirs: FileContents) {
        if let Some(path) = document.path() {
            self.add_version(path, document.saved_text(), VersionEvent::BeforeReload);
            self.add_version(path, document.rope(), VersionEvent::BeforeReload);
        }
        document.set_text(&String::from(&theirs.text));
        document.set_saved(theirs.text, theirs.format);
        self.ctx.request_repaint();
    }
}
