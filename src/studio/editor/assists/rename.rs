//! The bar that asks for a name's new spelling.

use egui::Ui;

use crate::source::Span;
use crate::studio::documents::{Document, Lines, Revision};
use crate::studio::editor::field::Field;
use crate::studio::editor::{access, bar};
use crate::studio::theme;
use crate::studio::widgets::{self, Button};
use crate::words::{Language, Message, tr};

pub struct Rename {
    revision: Revision,
    span: Span,
    /// In the order of the text.
    pub uses: Vec<Span>,
    name: String,
    is_submitted: bool,
    pub refusal: Option<Message>,
}

impl Rename {
    pub fn new(document: &Document, span: Span, uses: Vec<Span>) -> Self {
        let (revision, name) = (document.revision(), document.rope().string(span));
        Self { revision, span, uses, name, is_submitted: false, refusal: None }
    }

    /// The new name and the old one's offset, once after each Enter.
    pub fn take_submitted(&mut self) -> Option<(String, usize)> {
        std::mem::take(&mut self.is_submitted).then(|| (self.name.trim().into(), self.span.start))
    }

    /// Says whether it closed, as it does when the text changes.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        field: Field,
        document: &Document,
        language: Language,
    ) -> bool {
        if document.revision() != self.revision {
            return true;
        }
        let (palette, old) = (theme::palette(ui), document.rope().string(self.span));
        let title = tr!(language, "editor-rename-title", name = old, count = self.uses.len());
        widgets::prose(ui, &title, palette.text);
        let before = self.name.clone();
        let closed = bar::row(ui, |ui| {
            let closed = bar::close_button(ui, language);
            self.is_submitted |=
                Button::primary(tr!(language, "editor-rename-do")).show(ui).clicked();
            self.is_submitted |=
                field.show(ui, &mut self.name, &tr!(language, "editor-rename-field"));
            closed
        });
        self.refusal.take_if(|_| self.name != before);
        if let Some(refusal) = &self.refusal {
            access::announce(&widgets::prose(ui, &refusal.text(language), palette.danger));
        }
        closed
    }
}
