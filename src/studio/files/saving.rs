//! Saving, in the encoding and line ends that a file came with.
//!
//! Typing goes on meanwhile. Only the text that was written counts as saved, and only once it is.

use std::path::{Path, PathBuf};

use super::disk::{self, MOMENT, Report, Task, Unsaved, Version};
use super::questions::Question;
use super::{Errand, Files, PathRequest};
use crate::studio::documents::{Document, DocumentId, Documents, Home};
use crate::studio::theme::Tone;
use crate::words::{Language, Message, msg, tr};

/// A save that may have to wait for an answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Saving {
    pub id: DocumentId,
    pub then_close: bool,
}

impl Saving {
    pub fn request(self, documents: &Documents, language: Language) -> PathRequest {
        let name = documents.get(self.id).map(Document::name).unwrap_or_default();
        PathRequest::save(tr!(language, "files-save-title"), name)
    }
}

impl Files {
    /// Asks where, if the text has no file yet.
    pub fn save(&mut self, id: DocumentId, documents: &mut Documents) {
        self.start_saving(Saving { id, then_close: false }, documents);
    }

    pub fn save_as(&mut self, id: DocumentId) {
        self.start_errand(Errand::Save(Saving { id, then_close: false }));
    }

    pub(super) fn start_saving(&mut self, saving: Saving, documents: &mut Documents) {
        if self.disk.place_of(Task::Save(saving.id)).is_some() {
            self.next_saves.insert(saving.id, saving);
        } else if let Some(document) = documents.get(saving.id) {
            match document.path() {
                Some(path) => self.write(saving, path, document, true),
                None => return self.start_errand(Errand::Save(saving)),
            }
            self.take_reports(MOMENT, documents);
        }
    }

    /// The dialog has asked about replacing the file. A save to another place that is still under
    /// way is not waited for: this is the way out of a folder that does not answer.
    pub(super) fn save_to(&mut self, saving: Saving, path: &Path, documents: &mut Documents) {
        if self.disk.place_of(Task::Save(saving.id)) == Some(path) {
            return self.start_saving(saving, documents);
        }
        let rival = rival(saving.id, path, documents).filter(|rival| rival.is_dirty());
        if let Some(rival) = rival {
            self.fail(saving.id, msg!("files-open-elsewhere", name = rival.name()));
        } else if let Some(document) = documents.get(saving.id) {
            self.disk.forget(Task::Save(saving.id));
            self.write(saving, path, document, false);
            self.take_reports(MOMENT, documents);
        }
    }

    fn write(&mut self, saving: Saving, path: &Path, document: &Document, is_wary: bool) {
        // What a check read before this save would look like another program's change.
        if self.disk.forget(Task::Check(saving.id)) {
            self.unchecked.insert(saving.id);
        }
        let new = Version { text: document.rope().clone(), format: document.format() };
        let seen = is_wary.then(|| document.saved_text().clone());
        self.disk.start(&self.ctx, Task::Save(saving.id), path, move |path| {
            let result = disk::write(&path, new, seen.as_ref());
            Report::Saved(saving, path, result)
        });
    }

    pub(super) fn saved(
        &mut self,
        saving: Saving,
        path: PathBuf,
        result: Result<Version, Unsaved>,
        documents: &mut Documents,
    ) {
        let next = self.next_saves.remove(&saving.id);
        match (result, documents.get(saving.id)) {
            (Err(Unsaved::Failed(why)), _) => self.fail(saving.id, why),
            (_, None) => {}
            (Err(Unsaved::Changed(theirs)), Some(document)) => {
                self.ask(Question::conflict(document, theirs, next.or(Some(saving))));
            }
            (Ok(written), Some(_)) => {
                self.adopt(saving, path, written, documents);
                next.into_iter().for_each(|next| self.start_saving(next, documents));
            }
        }
    }

    fn adopt(
        &mut self,
        saving: Saving,
        path: PathBuf,
        written: Version,
        documents: &mut Documents,
    ) {
        let twin = rival(saving.id, &path, documents).filter(|rival| !rival.is_dirty());
        twin.map(Document::id).into_iter().for_each(|twin| documents.remove(twin));
        let Some(document) = documents.get_mut(saving.id) else { return };
        self.notices.remove(&msg!("files-gone", name = document.name()));
        self.failures.remove(&saving.id).iter().for_each(|failure| self.notices.remove(failure));
        document.set_home(Home::File(path.clone()));
        let (name, old) = (document.name(), document.format().encoding);
        if written.format.encoding != old && written.format.encoding == Default::default() {
            let message = msg!("files-now-utf8", name = name, encoding = old.name());
            self.notices.add(Tone::Warning, message);
        }
        document.set_saved(written.text, written.format);
        if saving.then_close && !document.is_dirty() {
            documents.remove(saving.id);
        }
        self.deleted.remove(&saving.id);
        self.withdraw_conflict(saving.id);
        self.output.used.push(path);
        // Its folder may be a new one of an old name.
        self.watcher.renew();
    }

    fn fail(&mut self, id: DocumentId, why: Message) {
        self.quitting = false;
        let message = msg!("files-not-saved", cause = why);
        self.failures.insert(id, message.clone()).iter().for_each(|old| self.notices.remove(old));
        self.notices.add(Tone::Danger, message);
    }
}

/// Another tab that shows this file.
fn rival<'a>(id: DocumentId, path: &Path, documents: &'a Documents) -> Option<&'a Document> {
    documents.get(documents.find_path(path).filter(|other| *other != id)?)
}
