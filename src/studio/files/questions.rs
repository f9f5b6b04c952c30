//! What the user must decide before an edit could be lost.

use std::path::Path;

use egui::{Context, Id, Ui};
use ropey::Rope;

use super::difference::Difference;
use super::disk::Version;
use super::saving::Saving;
use super::{Files, dialog};
use crate::studio::documents::{Document, DocumentId, Documents};
use crate::studio::widgets::Button;
use crate::words::{Language, tr};

pub(super) struct Question {
    id: DocumentId,
    /// None when a tab with edits is being closed.
    conflict: Option<Conflict>,
}

/// The file changed under a tab with edits.
struct Conflict {
    theirs: Version,
    difference: Difference,
    /// The save that found it out.
    saving: Option<Saving>,
}

#[derive(Clone, Copy)]
enum Answer {
    /// The tab's text wins.
    Keep,
    /// The file's text wins.
    Drop,
    /// The file's text gets a tab of its own.
    Both,
    Cancel,
}

impl Question {
    pub fn unsaved(id: DocumentId) -> Self {
        Self { id, conflict: None }
    }

    pub fn conflict(document: &Document, theirs: Version, saving: Option<Saving>) -> Self {
        let difference = Difference::between(document.rope(), &theirs.text);
        Self { id: document.id(), conflict: Some(Conflict { theirs, difference, saving }) }
    }

    /// The ids of its buttons, from the right.
    fn answers(&self) -> Vec<(&'static str, Answer)> {
        use Answer::*;
        let (keep, cancel) = match self.conflict.as_ref().map(|conflict| conflict.saving) {
            None => {
                return vec![
                    ("files-save", Keep),
                    ("files-discard", Drop),
                    ("files-cancel", Cancel),
                ];
            }
            Some(None) => ("files-keep-mine", "files-later"),
            Some(Some(_)) => ("files-overwrite", "files-cancel"),
        };
        vec![(keep, Keep), ("files-reload", Drop), ("files-keep-both", Both), (cancel, Cancel)]
    }

    fn show(&self, ctx: &Context, name: &str, language: Language) -> Option<Answer> {
        let [title, text] = match self.conflict {
            None => ["files-unsaved-title", "files-unsaved-text"],
            Some(_) => ["files-changed-title", "files-changed-text"],
        };
        let title = tr!(language, title, name = name);
        let (answer, dismissed) = dialog::show(ctx, Id::unique("files-question"), &title, |ui| {
            ui.label(tr!(language, text));
            self.conflict.iter().for_each(|conflict| conflict.difference.show(ui, language));
            dialog::buttons(ui, |ui| self.show_answers(ui, language))
        });
        answer.or(dismissed.then_some(Answer::Cancel))
    }

    fn show_answers(&self, ui: &mut Ui, language: Language) -> Option<Answer> {
        let mut chosen = None;
        for (id, answer) in self.answers() {
            let button = match answer {
                Answer::Keep => Button::primary(tr!(language, id)),
                Answer::Drop | Answer::Both => Button::new(tr!(language, id)),
                Answer::Cancel => Button::new(tr!(language, id)).quiet(),
            };
            let button = button.show(ui);
            // A question that comes unasked must not be answered by a key meant for the text.
            if self.conflict.as_ref().is_none_or(|conflict| conflict.saving.is_some()) {
                dialog::offer_keyboard(ui, &button);
            }
            chosen = chosen.or(button.clicked().then_some(answer));
        }
        chosen
    }
}

impl Files {
    /// One question at a time about a tab. A conflict is always about the file's latest text.
    pub(super) fn ask(&mut self, mut question: Question) {
        self.ctx.request_repaint();
        let Some(asked) = self.questions.iter_mut().find(|asked| asked.id == question.id) else {
            return self.questions.push_back(question);
        };
        if let Some((old, new)) = asked.conflict.as_ref().zip(question.conflict.as_mut()) {
            new.saving = new.saving.or(old.saving);
            *asked = question;
        }
    }

    pub(super) fn withdraw_conflict(&mut self, id: DocumentId) {
        self.questions.retain(|question| question.id != id || question.conflict.is_none());
    }

    pub(super) fn ask_question(&mut self, documents: &mut Documents, language: Language) {
        let is_edited = |id| documents.get(id).is_some_and(Document::is_dirty);
        self.put_off.retain(|id, _| is_edited(*id));
        self.deleted.retain(|id, _| documents.get(*id).is_some());
        self.questions.retain(|question| documents.get(question.id).is_some());
        let Some(question) = self.questions.front() else { return };
        let name = documents.get(question.id).map(Document::name).unwrap_or_default();
        let Some(answer) = question.show(&self.ctx, &name, language) else { return };
        let Some(Question { id, conflict }) = self.questions.pop_front() else { return };
        match (conflict, answer) {
            (Some(conflict), _) => self.settle(id, conflict, answer, documents, language),
            (None, Answer::Keep) => self.start_saving(Saving { id, then_close: true }, documents),
            (None, Answer::Drop) => documents.remove(id),
            (None, Answer::Both | Answer::Cancel) => self.quitting = false,
        }
        self.hand_back_keyboard(documents);
    }

    fn settle(
        &mut self,
        id: DocumentId,
        Conflict { theirs, saving, .. }: Conflict,
        answer: Answer,
        documents: &mut Documents,
        language: Language,
    ) {
        let Some(document) = documents.get_mut(id) else { return };
        match answer {
            Answer::Cancel => {
                self.put_off.insert(id, theirs.text);
                self.quitting = false;
            }
            Answer::Drop => self.reload(document, theirs),
            Answer::Keep | Answer::Both => {
                // The user has seen this text, so saving over it needs no second question.
                document.set_saved(theirs.text.clone(), theirs.format);
                if let Answer::Both = answer {
                    let name = copy_name(&document.name(), language);
                    let copy = documents.open_untitled(&name, &String::from(theirs.text));
                    // It may soon be the only copy, so it counts as unsaved.
                    documents
                        .get_mut(copy)
                        .into_iter()
                        .for_each(|copy| copy.set_saved(Rope::new(), theirs.format));
                }
                saving.into_iter().for_each(|saving| self.start_saving(saving, documents));
            }
        }
    }
}

fn copy_name(name: &str, language: Language) -> String {
    let stem = Path::new(name).file_stem().and_then(|stem| stem.to_str()).unwrap_or(name);
    tr!(language, "files-other-name", stem = stem) + &name[stem.len()..]
}
