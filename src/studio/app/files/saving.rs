//! Saving, in the encoding and line ends that a file came with.
//!
//! Typing goes on during a save. Only the text that was written counts as saved, and only once the
//! write has ended.

use std::path::{Path, PathBuf};

use super::disk::{FileContents, JobPurpose, JobResult, SaveError};
use super::prompts::Prompt;
use super::{Files, PathRequest, PickerPurpose};
use crate::i18n::{Language, Message, msg, tr};
use crate::studio::model::documents::{Document, DocumentId, Documents, Storage};
use crate::studio::model::versions::VersionEvent;
use crate::studio::ui::environment::Environment;
use crate::studio::ui::theme::Tone;

/// A request to save a tab, which may have to wait for a dialog.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SaveRequest {
    pub id: DocumentId,
    pub then_close: bool,
}

impl SaveRequest {
    pub fn path_request(self, documents: &Documents, language: Language) -> PathRequest {
        let name = documents.get(self.id).map(Document::name).unwrap_or_default();
        PathRequest::save(tr!(language, "files-save-title"), name)
    }
}

impl Files {
    /// Saves a tab, asking for a path if it has no file yet.
    pub fn save(&mut self, id: DocumentId, documents: &mut Documents) {
        self.start_saving(SaveRequest { id, then_close: false }, documents);
    }

    pub fn save_as(&mut self, id: DocumentId) {
        self.request_picker(PickerPurpose::Save(SaveRequest { id, then_close: false }));
    }

    pub(super) fn start_saving(&mut self, save: SaveRequest, documents: &mut Documents) {
        if self.disk.path_of(JobPurpose::Save(save.id)).is_some() {
            self.next_saves.insert(save.id, save);
        } else if let Some(document) = documents.get(save.id) {
            match document.path() {
                Some(path) => self.write(save, path, document, true),
                None => return self.request_picker(PickerPurpose::Save(save)),
            }
            self.handle_results(Environment::of(&self.ctx).disk_frame_timeout, documents);
        }
    }

    /// Saves a tab to a path chosen in the dialog, which has already asked about replacing the
    /// file. It does not wait for a running save to another path, so that the user can escape a
    /// folder that does not answer.
    pub(super) fn save_to(&mut self, save: SaveRequest, path: &Path, documents: &mut Documents) {
        if self.disk.path_of(JobPurpose::Save(save.id)) == Some(path) {
            return self.start_saving(save, documents);
        }
        let other_tab =
            other_tab_with_path(save.id, path, documents).filter(|other_tab| other_tab.is_dirty());
        if let Some(other_tab) = other_tab {
            self.report_save_error(save.id, msg!("files-open-elsewhere", name = other_tab.name()));
        } else if let Some(document) = documents.get(save.id) {
            self.disk.forget(JobPurpose::Save(save.id));
            self.write(save, path, document, false);
            self.handle_results(Environment::of(&self.ctx).disk_frame_timeout, documents);
        }
    }

    fn write(
        &mut self,
        save: SaveRequest,
        path: &Path,
        document: &Document,
        checks_conflict: bool,
    ) {
        // What a check read before this save would look like another program's change.
        if self.disk.forget(JobPurpose::Check(save.id)) {
            self.unchecked.insert(save.id);
        }
        let new = FileContents { text: document.rope().clone(), format: document.format() };
        let seen = checks_conflict.then(|| document.saved_text().clone());
        if let Some(seen) = &seen {
            self.add_version(path, seen, VersionEvent::BeforeSave);
        }
        self.disk.start(&self.ctx, JobPurpose::Save(save.id), path, move |file_system, path| {
            let result = file_system.write(&path, new, seen.as_ref());
            JobResult::Saved(save, path, result)
        });
    }

    pub(super) fn on_saved(
        &mut self,
        save: SaveRequest,
        path: PathBuf,
        result: Result<FileContents, SaveError>,
        documents: &mut Documents,
    ) {
        let next = self.next_saves.remove(&save.id);
        match (result, documents.get(save.id)) {
            (Err(SaveError::Failed(why)), _) => self.report_save_error(save.id, why),
            (_, None) => {}
            (Err(SaveError::Conflict(theirs)), Some(document)) => {
                self.queue_prompt(Prompt::conflict(document, theirs, next.or(Some(save))));
            }
            (Ok(written), Some(_)) => {
                self.add_version(&path, &written.text, VersionEvent::Saved);
                self.mark_saved(save, path, written, documents);
                if let Some(next) = next {
                    self.start_saving(next, documents);
                }
            }
        }
    }

    fn mark_saved(
        &mut self,
        save: SaveRequest,
        path: PathBuf,
        written: FileContents,
        documents: &mut Documents,
    ) {
        let duplicate = other_tab_with_path(save.id, &path, documents)
            .filter(|other_tab| !other_tab.is_dirty());
        if let Some(duplicate) = duplicate.map(Document::id) {
            documents.remove(duplicate);
        }
        let Some(document) = documents.get_mut(save.id) else { return };
        self.notices.remove(&msg!("files-gone", name = document.name()));
        if let Some(failure) = &self.failures.remove(&save.id) {
            self.notices.remove(failure);
        }
        document.set_storage(Storage::File(path.clone()));
        let name = document.name();
        let old = document.format().encoding;
        if written.format.encoding != old && written.format.encoding == Default::default() {
            let message = msg!("files-now-utf8", name = name, encoding = old.name());
            self.notices.add(Tone::Warning, message);
        }
        document.set_saved(written.text, written.format);
        if save.then_close && !document.is_dirty() {
            documents.remove(save.id);
        }
        self.deleted.remove(&save.id);
        self.withdraw_conflict(save.id);
        self.output.used.push(path);
        // Its folder may be a new one of an old name.
        self.watcher.renew();
    }

    fn report_save_error(&mut self, id: DocumentId, why: Message) {
        self.quitting = false;
        let message = msg!("files-not-saved", cause = why);
        if let Some(old) = &self.failures.insert(id, message.clone()) {
            self.notices.remove(old);
        }
        self.notices.add(Tone::Danger, message);
    }
}

/// Another tab that shows this file.
fn other_tab_with_path<'a>(
    id: DocumentId,
    path: &Path,
    documents: &'a Documents,
) -> Option<&'a Document> {
    documents.get(documents.find_path(path).filter(|other| *other != id)?)
}
