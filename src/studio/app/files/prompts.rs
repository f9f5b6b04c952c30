//! The prompts shown before an edit could be lost.

use std::path::Path;

use egui::{Context, Id, Ui};
use ropey::Rope;

use super::disk::FileContents;
use super::saving::SaveRequest;
use super::{Files, dialog};
use crate::i18n::{Language, tr};
use crate::studio::model::documents::{Document, DocumentId, Documents};
use crate::studio::ui::widgets::Button;
use crate::studio::views::diff::DiffView;

/// The height of a conflict's difference, in a window that has the room.
const DIFF_HEIGHT: f32 = 260.0;

/// A prompt about one tab: it has unsaved edits, or it conflicts with its file.
pub(super) struct Prompt {
    id: DocumentId,
    /// The conflict, or None when a tab with edits is being closed.
    conflict: Option<Conflict>,
}

/// A change to the file of a tab that has edits.
struct Conflict {
    theirs: FileContents,
    diff: DiffView,
    /// The save that detected the conflict, if any.
    save: Option<SaveRequest>,
}

#[derive(Clone, Copy)]
enum Answer {
    /// The tab's text wins.
    KeepMine,
    /// The file's text wins.
    DiscardMine,
    /// The file's text gets a tab of its own.
    KeepBoth,
    Cancel,
}

impl Prompt {
    pub fn unsaved(id: DocumentId) -> Self {
        Self { id, conflict: None }
    }

    pub fn conflict(
        ctx: &Context,
        document: &Document,
        theirs: FileContents,
        save: Option<SaveRequest>,
    ) -> Self {
        let diff = DiffView::new(ctx, document, theirs.text.clone());
        Self { id: document.id(), conflict: Some(Conflict { theirs, diff, save }) }
    }

    /// The message id and the answer of each button, from the right.
    fn answers(&self) -> Vec<(&'static str, Answer)> {
        use Answer::*;
        let (keep, cancel) = match self.conflict.as_ref().map(|conflict| conflict.save) {
            None => {
                return vec![
                    ("files-save", KeepMine),
                    ("files-discard", DiscardMine),
                    ("files-cancel", Cancel),
                ];
            }
            Some(None) => ("files-keep-mine", "files-later"),
            Some(Some(_)) => ("files-overwrite", "files-cancel"),
        };
        vec![
            (keep, KeepMine),
            ("files-reload", DiscardMine),
            ("files-keep-both", KeepBoth),
            (cancel, Cancel),
        ]
    }

    fn show(&mut self, ctx: &Context, name: &str, language: Language) -> Option<Answer> {
        let [title, text] = match self.conflict {
            None => ["files-unsaved-title", "files-unsaved-text"],
            Some(_) => ["files-changed-title", "files-changed-text"],
        };
        let title = tr!(language, title, name = name);
        let (answer, dismissed) = dialog::show(ctx, Id::unique("files-question"), &title, |ui| {
            ui.label(tr!(language, text));
            if let Some(conflict) = &mut self.conflict {
                let legend = ["files-only-mine", "files-only-theirs"].map(|id| tr!(language, id));
                let height = DIFF_HEIGHT.min(ctx.content_rect().height() / 3.0);
                conflict.diff.show(ui, height, legend, language);
            }
            dialog::buttons(ui, |ui| self.show_answers(ui, language))
        });
        answer.or(dismissed.then_some(Answer::Cancel))
    }

    fn show_answers(&self, ui: &mut Ui, language: Language) -> Option<Answer> {
        let mut chosen = None;
        for (id, answer) in self.answers() {
            let button = match answer {
                Answer::KeepMine => Button::primary(tr!(language, id)),
                Answer::DiscardMine | Answer::KeepBoth => Button::new(tr!(language, id)),
                Answer::Cancel => Button::new(tr!(language, id)).quiet(),
            };
            let button = button.show(ui);
            // A question that comes unasked must not be answered by a key meant for the text.
            if self.conflict.as_ref().is_none_or(|conflict| conflict.save.is_some()) {
                dialog::focus_by_default(ui, &button);
            }
            chosen = chosen.or(button.clicked().then_some(answer));
        }
        chosen
    }
}

impl Files {
    /// Queues a prompt, at most one for each tab. A newer conflict replaces an older one, so it is
    /// always about the file's latest text.
    pub(super) fn queue_prompt(&mut self, mut prompt: Prompt) {
        self.ctx.request_repaint();
        let Some(asked) = self.prompts.iter_mut().find(|asked| asked.id == prompt.id) else {
            return self.prompts.push_back(prompt);
        };
        if let Some((old, new)) = asked.conflict.as_ref().zip(prompt.conflict.as_mut()) {
            new.save = new.save.or(old.save);
            *asked = prompt;
        }
    }

    pub(super) fn withdraw_conflict(&mut self, id: DocumentId) {
        self.prompts.retain(|prompt| prompt.id != id || prompt.conflict.is_none());
    }

    pub(super) fn show_prompt(&mut self, documents: &mut Documents, language: Language) {
        let is_edited = |id| documents.get(id).is_some_and(Document::is_dirty);
        self.postponed.retain(|id, _| is_edited(*id));
        self.deleted.retain(|id, _| documents.get(*id).is_some());
        self.prompts.retain(|prompt| documents.get(prompt.id).is_some());
        let Some(prompt) = self.prompts.front_mut() else { return };
        let name = documents.get(prompt.id).map(Document::name).unwrap_or_default();
        let Some(answer) = prompt.show(&self.ctx, &name, language) else { return };
        let Some(Prompt { id, conflict }) = self.prompts.pop_front() else { return };
        match (conflict, answer) {
            (Some(conflict), _) => self.resolve_conflict(id, conflict, answer, documents, language),
            (None, Answer::KeepMine) => {
                self.start_saving(SaveRequest { id, then_close: true }, documents)
            }
            (None, Answer::DiscardMine) => documents.remove(id),
            (None, Answer::KeepBoth | Answer::Cancel) => self.quitting = false,
        }
        self.focus_editor(documents);
    }

    fn resolve_conflict(
        &mut self,
        id: DocumentId,
        Conflict { theirs, save, .. }: Conflict,
        answer: Answer,
        documents: &mut Documents,
        language: Language,
    ) {
        let Some(document) = documents.get_mut(id) else { return };
        match answer {
            Answer::Cancel => {
                self.postponed.insert(id, theirs.text);
                self.quitting = false;
            }
            Answer::DiscardMine => self.reload(document, theirs),
            Answer::KeepMine | Answer::KeepBoth => {
                // The user has seen this text, so saving over it needs no second question.
                document.set_saved(theirs.text.clone(), theirs.format);
                if let Answer::KeepBoth = answer {
                    let name = copy_name(&document.name(), language);
                    let copy = documents.open_untitled(&name, &String::from(theirs.text));
                    // It may soon be the only copy, so it counts as unsaved.
                    if let Some(copy) = documents.get_mut(copy) {
                        copy.set_saved(Rope::new(), theirs.format);
                    }
                }
                if let Some(save) = save {
                    self.start_saving(save, documents);
                }
            }
        }
    }
}

fn copy_name(name: &str, language: Language) -> String {
    let stem = Path::new(name).file_stem().and_then(|stem| stem.to_str()).unwrap_or(name);
    tr!(language, "files-other-name", stem = stem) + &name[stem.len()..]
}
