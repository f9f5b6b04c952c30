//! The language reference: topics with examples that run, and the explanations of problem codes.

mod list;
mod page;
#[cfg(test)]
mod tests;
mod topics;

use egui::{Frame, Key, Margin, ScrollArea, TextEdit, Ui, WidgetInfo, vec2};

use crate::assist::Term;
use crate::help;
use crate::i18n::{Language, tr};
use crate::studio::model::commands::ExampleRequest;
use crate::studio::ui::theme::{Icon, space};
use crate::studio::ui::widgets::Button;
use topics::Page;

/// What the reader clicked.
enum ReferenceAction {
    OpenPage(Page),
    OpenExample(ExampleRequest),
}

/// The Reference pane: a search field, over a list of pages or one page.
#[derive(Default)]
pub struct Reference {
    query: String,
    /// What the query finds, in the language in which it was searched.
    found: Option<(Language, Vec<Page>)>,
    /// The open page, or None for the list.
    page: Option<Page>,
    /// The word that F1 was pressed on.
    term: Option<Term>,
    /// Counts the pages opened, so that each starts at its top.
    pages_opened: u64,
    wants_focus: bool,
}

impl Reference {
    /// Goes to a word's topic. Without a word, it stays where it was.
    pub fn open_term(&mut self, term: Option<Term>) {
        if let Some(page) = term.and_then(Page::of_term) {
            self.open_page(page);
            self.term = term;
        }
    }

    /// Goes to the explanation of a problem's code.
    pub fn open_problem(&mut self, page: &'static help::Page) {
        self.open_page(Page::Problem(page));
    }

    fn open_page(&mut self, page: Page) {
        self.page = Some(page);
        self.term = None;
        self.pages_opened += 1;
    }

    pub fn show(&mut self, ui: &mut Ui, language: Language) -> Option<ExampleRequest> {
        let margin = Margin::from(vec2(space::S, space::XS));
        Frame::new().inner_margin(margin).show(ui, |ui| ui.horizontal(|ui| self.bar(ui, language)));
        let view = (self.page.map(|_| self.pages_opened), &self.query);
        let area = ScrollArea::vertical().id_salt(view).auto_shrink(false);
        let shown = area.show(ui, |ui| match self.page {
            Some(page) => {
                let margin = Margin::from(vec2(space::M, space::S));
                Frame::new()
                    .inner_margin(margin)
                    .show(ui, |ui| page::show(ui, page, self.term, language))
                    .inner
            }
            None => Frame::new()
                .inner_margin(margin)
                .show(ui, |ui| self.list(ui, language))
                .inner
                .map(ReferenceAction::OpenPage),
        });
        match shown.inner? {
            ReferenceAction::OpenPage(page) => {
                self.open_page(page);
                // What had the keyboard is gone.
                self.wants_focus = ui.input(|input| !input.pointer.any_click());
                ui.request_repaint();
                None
            }
            ReferenceAction::OpenExample(request) => Some(request),
        }
    }

    fn list(&mut self, ui: &mut Ui, language: Language) -> Option<Page> {
        match self.results(language) {
            Some(found) => list::results(ui, found, language),
            None => list::contents(ui, language),
        }
    }

    /// The search results, or None while there is no query.
    fn results(&mut self, language: Language) -> Option<&[Page]> {
        self.found.take_if(|(searched, _)| *searched != language);
        let search = || (language, topics::search(&self.query, language));
        (!self.query.trim().is_empty()).then(|| &self.found.get_or_insert_with(search).1[..])
    }

    fn bar(&mut self, ui: &mut Ui, language: Language) {
        let is_home = self.page.is_none() && self.query.is_empty();
        let back = Button::icon(Icon::ArrowLeft, tr!(language, "reference-back"))
            .disabled(is_home.then(|| tr!(language, "reference-at-contents")))
            .show(ui);
        if std::mem::take(&mut self.wants_focus) {
            back.request_focus();
        }
        let hint = tr!(language, "reference-search");
        let field =
            TextEdit::singleline(&mut self.query).id_salt("query").hint_text(&hint).char_limit(100);
        let field = ui.add(field.desired_width(f32::INFINITY).margin(vec2(space::S, space::XS)));
        field.widget_info(|| WidgetInfo::labeled(egui::Role::TextInput, true, &hint));
        if back.clicked() {
            if self.page.take().is_none() {
                self.query.clear();
            }
            field.request_focus();
        } else if field.changed() {
            self.page = None;
            self.found = None;
        } else if field.lost_focus()
            && ui.input(|input| input.key_pressed(Key::Enter))
            && let Some(best) = self.results(language).and_then(|found| found.first().copied())
        {
            self.open_page(best);
            back.request_focus();
        }
    }
}
