//! Saving, in the encoding and line ends that a file came with.

use std::path::Path;

use super::questions::Question;
use super::{Errand, Files, PathRequest, opening};
use crate::source;
use crate::studio::documents::{Document, DocumentId, Documents, Home};
use crate::studio::theme::Tone;
use crate::words::{Language, Message, msg, tr};

/// A save that may have to wait for an answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Saving {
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
        let Some(document) = documents.get(saving.id) else { return };
        let Some(path) = document.path().map(Path::to_owned) else {
            return self.start_errand(Errand::Save(saving));
        };
        let is_unseen = |text: &str| *document.saved_text() != text && *document.rope() != text;
        if opening::read(&path).is_ok_and(|(text, _)| is_unseen(&text)) {
            self.ask(Question::ChangedOnDisk { id: saving.id, saving: Some(saving) });
        } else {
            self.write(saving, &path, documents);
        }
    }

    pub(super) fn write(&mut self, saving: Saving, path: &Path, documents: &mut Documents) {
        match self.try_write(saving.id, path, documents) {
            Ok(()) if saving.then_close => documents.remove(saving.id),
            Ok(()) => {}
            Err(why) => {
                self.quitting = false;
                self.notices.add(Tone::Danger, msg!("files-not-saved", cause = why));
            }
        }
        self.ctx.request_repaint();
    }

    fn try_write(
        &mut self,
        id: DocumentId,
        path: &Path,
        documents: &mut Documents,
    ) -> Result<(), Message> {
        let rival = documents.find_path(path).filter(|other| *other != id);
        if let Some(rival) = rival.and_then(|id| documents.get(id)).filter(|rival| rival.is_dirty())
        {
            return Err(msg!("files-open-elsewhere", name = rival.name()));
        }
        let Some(document) = documents.get_mut(id) else { return Ok(()) };
        let (bytes, format) = document.format().encode(&document.text());
        source::save_bytes(path, &bytes).map_err(|error| error.message())?;

        let name = path.file_name().unwrap_or_default().display().to_string();
        let old = document.format().encoding;
        if format.encoding != old {
            let message = msg!("files-now-utf8", name = name, encoding = old.name());
            self.notices.add(Tone::Warning, message);
        }
        document.set_home(Home::File(path.to_owned()));
        document.set_saved(document.rope().clone(), format);
        rival.into_iter().for_each(|rival| documents.remove(rival));
        Ok(())
    }
}
