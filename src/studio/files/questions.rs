//! What the user must decide before an edit could be lost.

use egui::{Context, Id};

use super::saving::Saving;
use super::{Files, dialog, opening};
use crate::studio::documents::{Document, DocumentId, Documents};
use crate::studio::widgets::Button;
use crate::words::{Language, tr};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Question {
    /// A tab with edits is being closed.
    Unsaved(DocumentId),
    /// The file changed under a tab with edits, perhaps found out while saving it.
    ChangedOnDisk { id: DocumentId, saving: Option<Saving> },
}

#[derive(Clone, Copy)]
enum Answer {
    /// The tab's text wins.
    Keep,
    /// The file's text wins.
    Drop,
    Cancel,
}

impl Question {
    pub fn changed_on_disk(id: DocumentId) -> Self {
        Self::ChangedOnDisk { id, saving: None }
    }

    fn document(self) -> DocumentId {
        let (Self::Unsaved(id) | Self::ChangedOnDisk { id, .. }) = self;
        id
    }

    fn show(self, ctx: &Context, name: &str, language: Language) -> Option<Answer> {
        let [title, text, keep, drop] = match self {
            Self::Unsaved(_) => [
                tr!(language, "files-unsaved-title", name = name),
                tr!(language, "files-unsaved-text"),
                tr!(language, "files-save"),
                tr!(language, "files-discard"),
            ],
            Self::ChangedOnDisk { saving, .. } => [
                tr!(language, "files-changed-title", name = name),
                tr!(language, "files-changed-text"),
                match saving {
                    Some(_) => tr!(language, "files-overwrite"),
                    None => tr!(language, "files-keep-mine"),
                },
                tr!(language, "files-reload"),
            ],
        };
        let is_unasked = self == Self::changed_on_disk(self.document());
        let cancel =
            if is_unasked { tr!(language, "files-later") } else { tr!(language, "files-cancel") };
        let (answer, dismissed) = dialog::show(ctx, Id::unique("files-question"), &title, |ui| {
            ui.label(text);
            dialog::buttons(ui, |ui| {
                let keep = Button::primary(keep).show(ui);
                // A question that comes unasked must not be answered by a key meant for the text.
                if !is_unasked {
                    dialog::offer_keyboard(ui, &keep);
                }
                let drop = Button::new(drop).show(ui);
                let cancel = Button::new(cancel).quiet().show(ui);
                let answers =
                    [(keep, Answer::Keep), (drop, Answer::Drop), (cancel, Answer::Cancel)];
                answers.into_iter().find(|(button, _)| button.clicked()).map(|(_, answer)| answer)
            })
        });
        answer.or(dismissed.then_some(Answer::Cancel))
    }
}

impl Files {
    /// One question at a time about a tab.
    pub(super) fn ask(&mut self, question: Question) {
        if self.questions.iter().all(|asked| asked.document() != question.document()) {
            self.questions.push_back(question);
        }
        self.ctx.request_repaint();
    }

    pub(super) fn ask_question(&mut self, documents: &mut Documents, language: Language) {
        self.questions.retain(|question| documents.get(question.document()).is_some());
        self.put_off.retain(|id, _| documents.get(*id).is_some_and(Document::is_dirty));
        let Some(question) = self.questions.front().copied() else { return };
        let Some(document) = documents.get_mut(question.document()) else { return };
        let Some(answer) = question.show(&self.ctx, &document.name(), language) else { return };
        self.questions.pop_front();
        match (question, answer) {
            (Question::ChangedOnDisk { id, .. }, Answer::Cancel) => {
                let on_disk = document.path().and_then(|path| opening::read(path).ok());
                self.put_off.extend(on_disk.map(|(text, _)| (id, text)));
                self.quitting = false;
            }
            (Question::Unsaved(_), Answer::Cancel) => self.quitting = false,
            (Question::Unsaved(id), Answer::Drop) => documents.remove(id),
            (Question::Unsaved(id), Answer::Keep) => {
                self.start_saving(Saving { id, then_close: true }, documents);
            }
            (Question::ChangedOnDisk { .. }, Answer::Drop) => self.reload(document),
            (Question::ChangedOnDisk { saving, .. }, Answer::Keep) => {
                acknowledge_disk(document);
                saving.into_iter().for_each(|saving| self.start_saving(saving, documents));
            }
        }
        self.hand_back_keyboard(documents);
    }
}

/// The user has seen that the file changed, so saving over it needs no second question.
fn acknowledge_disk(document: &mut Document) {
    if let Some(Ok((text, format))) = document.path().map(opening::read) {
        document.set_saved(text.into(), format);
    }
}
