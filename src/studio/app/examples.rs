//! Keeps the comments of the open examples in the window's language.

use std::collections::HashMap;

use crate::i18n::Language;
use crate::source::{bundled, comments};
use crate::studio::model::documents::{Document, DocumentId, Documents, Storage};

/// The language that each example's tab was last given. Whatever opens a tab gives it the bundled
/// text, so that places in that text can be shown; it is translated before the next frame.
#[derive(Default)]
pub struct ExampleLanguages(HashMap<DocumentId, Language>);

impl ExampleLanguages {
    /// Translates the tabs of the last run. Their selections were stored as offsets in the
    /// translated text, so they do not move.
    pub fn of_restored(documents: &mut Documents, language: Language) -> Self {
        let selections: Vec<_> = documents.iter().map(|tab| (tab.id(), tab.selection())).collect();
        let mut languages = Self::default();
        languages.update(documents, language);
        for (id, selection) in selections {
            if let Some(document) = documents.get_mut(id) {
                document.select(selection);
            }
        }
        languages
    }

    /// Translates the examples that were opened, or whose language has changed, since the last call.
    pub fn update(&mut self, documents: &mut Documents, language: Language) {
        self.0.retain(|id, _| documents.get(*id).is_some());
        let examples = documents.iter().filter(|tab| matches!(tab.storage(), Storage::Example(_)));
        for id in Vec::from_iter(examples.map(Document::id)) {
            if self.0.insert(id, language) != Some(language)
                && let Some(document) = documents.get_mut(id)
                && let Some(example) = bundled::file(&document.origin().to_string())
            {
                document.reword(comments::translated(&example, language).text());
            }
        }
    }
}
