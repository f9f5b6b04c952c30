//! Saving, in the encoding and line ends that a file came with.
//!
//! Typing goes on during a save. Only the text that was written counts as saved, and only once the
//! write has ended.

use std::path::{Path, PathBuf};

use ropey::Rope;

use super::disk::{FileContents, JobPurpose, JobResult, ReadResult, SaveError};
use super::prompts::Prompt;
use super::world_copies::{OpenTexts, WorldCopies};
use super::{Files, PathRequest, PickerPurpose};
use crate::i18n::{Language, Message, msg, tr};
use crate::studio::model::documents::{Document, DocumentId, Documents};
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

/// What a save has done.
pub struct SavedFile {
    written: FileContents,
    /// What the file held, if it was not the tab's own.
    replaced: Option<Rope>,
    /// The worlds that went with it, if it went to a new place.
    worlds: Option<WorldCopies>,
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
                Some(path) => self.write_in_place(save, path, document),
                None => return self.request_picker(PickerPurpose::Save(save)),
            }
            self.handle_results(Environment::of(&self.ctx).disk_frame_timeout, documents);
        }
    }

    /// Saves a tab to a path chosen in the dialog, which has already asked about replacing the
    /// file. It does not wait for a running save to another path, so that the user can escape a
    /// folder that does not answer.
    pub(super) fn save_to(&mut self, save: SaveRequest, path: &Path, documents: &mut Documents) {
        let is_own_lesson_file =
            documents.get(save.id).is_some_and(|tab| self.belongs_to_lesson(tab))
                && documents.find_path(path) == Some(save.id);
        if is_own_lesson_file || self.disk.path_of(JobPurpose::Save(save.id)) == Some(path) {
            return self.start_saving(save, documents);
        }
        let other_tab =
            other_tab_with_path(save.id, path, documents).filter(|other_tab| other_tab.is_dirty());
        if let Some(other_tab) = other_tab {
            self.report_save_error(save.id, msg!("files-open-elsewhere", name = other_tab.name()));
        } else if let Some(document) = documents.get(save.id) {
            self.disk.forget(JobPurpose::Save(save.id));
            self.write_elsewhere(save, path, document, OpenTexts::of(documents));
            self.handle_results(Environment::of(&self.ctx).disk_frame_timeout, documents);
        }
    }

    /// Writes a tab to its own file, unless another program has changed that.
    fn write_in_place(&mut self, save: SaveRequest, path: &Path, document: &Document) {
        self.postpone_check(save.id);
        let new = FileContents { text: document.rope().clone(), format: document.format() };
        let seen = document.saved_text().clone();
        self.add_version(path, &seen, VersionEvent::BeforeSave);
        self.disk.start(&self.ctx, JobPurpose::Save(save.id), path, move |file_system, path| {
            let result = file_system.write(&path, new, Some(&seen));
            let result = result.map(|written| SavedFile { written, replaced: None, worlds: None });
            JobResult::Saved(save, path, result)
        });
    }

    /// Writes a tab to a chosen path, with the worlds that it would not find from there.
    fn write_elsewhere(
        &mut self,
        save: SaveRequest,
        path: &Path,
        document: &Document,
        open: OpenTexts,
    ) {
        self.postpone_check(save.id);
        let snapshot = document.snapshot();
        let format = document.format();
        let is_pils = document.companion().is_none();
        self.disk.start(&self.ctx, JobPurpose::Save(save.id), path, move |file_system, path| {
            let replaced = match file_system.read(&path, format) {
                ReadResult::Text(old) => Some(old.text),
                _ => None,
            };
            let mut worlds = is_pils.then(|| WorldCopies::plan(&snapshot, &open, &path));
            let text = worlds.as_ref().map_or(snapshot.rope, |worlds| worlds.strategy.clone());
            let result = file_system.write(&path, FileContents { text, format }, None);
            if let Some(worlds) = worlds.as_mut().filter(|_| result.is_ok()) {
                worlds.write();
            }
            JobResult::Saved(
                save,
                path,
                result.map(|written| SavedFile { written, replaced, worlds }),
            )
        });
    }

    /// What a check read before a save would look like another program's change.
    fn postpone_check(&mut self, id: DocumentId) {
        if self.disk.forget(JobPurpose::Check(id)) {
            self.unchecked.insert(id);
        }
    }

    pub(super) fn on_saved(
        &mut self,
        save: SaveRequest,
        path: PathBuf,
        result: Result<SavedFile, SaveError>,
        documents: &mut Documents,
    ) {
        let next = self.next_saves.remove(&save.id);
        match (result, documents.get(save.id)) {
            (Err(SaveError::Failed(why)), _) => self.report_save_error(save.id, why),
            (_, None) => {}
            (Err(SaveError::Conflict(theirs)), Some(document)) => {
                self.queue_prompt(Prompt::conflict(
                    &self.ctx,
                    document,
                    theirs,
                    next.or(Some(save)),
                ));
            }
            (Ok(SavedFile { written, replaced, worlds }), Some(document)) => {
                let is_copy = self.belongs_to_lesson(document) && document.path() != Some(&path);
                let next = next.or((is_copy && document.is_dirty()).then_some(save));
                if let Some(replaced) = &replaced {
                    self.add_version(&path, replaced, VersionEvent::BeforeSave);
                }
                self.add_version(&path, &written.text, VersionEvent::Saved);
                if let Some(worlds) = &worlds {
                    self.report_world_copies(worlds);
                    if !is_copy {
                        worlds.update_tabs(documents);
                    }
                }
                if is_copy {
                    self.report_lesson_copy(save.id, path);
                } else {
                    self.mark_saved(save, path, written, documents);
                }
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
        let Some(document) = documents.get(save.id) else { return };
        self.notices.remove(&msg!("files-gone", name = document.name()));
        self.withdraw_save_error(save.id);
        documents.move_to_file(save.id, &path);
        let Some(document) = documents.get_mut(save.id) else { return };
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

    fn report_lesson_copy(&mut self, id: DocumentId, path: PathBuf) {
        self.withdraw_save_error(id);
        let message = msg!("files-lesson-copied", path = path.display().to_string());
        self.notices.add(Tone::Success, message);
        self.output.used.push(path);
    }

    fn report_world_copies(&mut self, worlds: &WorldCopies) {
        for (tone, message) in worlds.notices() {
            self.notices.add(tone, message);
            self.output.worlds_changed = true;
        }
    }

    fn withdraw_save_error(&mut self, id: DocumentId) {
        if let Some(failure) = &self.failures.remove(&id) {
            self.notices.remove(failure);
        }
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
