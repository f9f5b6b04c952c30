//! The bar that asks for a name's new spelling.

use egui::Ui;

use crate::i18n::{Language, Message, tr};
use crate::source::Span;
use crate::studio::model::documents::{Document, Revision, RopeExt};
use crate::studio::panes::editor::field::PromptField;
use crate::studio::panes::editor::{accessibility, prompt_bar};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};

/// The state of the rename prompt.
pub struct RenamePrompt {
    revision: Revision,
    span: Span,
    /// The uses of the name, in the order of the text.
    pub uses: Vec<Span>,
    name: String,
    is_submitted: bool,
    pub refusal: Option<Message>,
}

impl RenamePrompt {
    pub fn new(document: &Document, span: Span, uses: Vec<Span>) -> Self {
        let revision = document.revision();
        let name = document.rope().string(span);
        Self { revision, span, uses, name, is_submitted: false, refusal: None }
    }

    /// Takes the new name and the old one's offset, once after each Enter.
    pub fn take_submitted(&mut self) -> Option<(String, usize)> {
        std::mem::take(&mut self.is_submitted).then(|| (self.name.trim().into(), self.span.start))
    }

    /// Shows the prompt. Returns whether it closed, as it does when the text changes.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        field: PromptField,
        document: &Document,
        language: Language,
    ) -> bool {
        if document.revision() != self.revision {
            return true;
        }
        let palette = theme::palette(ui);
        let old = document.rope().string(self.span);
        let title = tr!(language, "editor-rename-title", name = old, count = self.uses.len());
        widgets::prose(ui, &title, palette.text);
        let before = self.name.clone();
        let closed = prompt_bar::row(ui, |ui| {
            let closed = prompt_bar::close_button(ui, language);
            self.is_submitted |=
                Button::primary(tr!(language, "editor-rename-do")).show(ui).clicked();
            self.is_submitted |=
                field.show(ui, &mut self.name, &tr!(language, "editor-rename-field"));
            closed
        });
        self.refusal.take_if(|_| self.name != before);
        if let Some(refusal) = &self.refusal {
            accessibility::announce(&widgets::prose(ui, &refusal.text(language), palette.danger));
        }
        closed
    }
}
