//! A list of places in the text, narrowed by typing: the outline, or the uses of a name.

use egui::{Key, Modifiers, Ui, vec2};

use super::field::Field;
use super::highlight::{Structure, SymbolKind, highlight};
use super::list::{self, Entry, List, Mark};
use crate::assist::Role;
use crate::source::Span;
use crate::studio::documents::{Document, Lines, Revision};
use crate::studio::theme::code::{self, Token};
use crate::studio::theme::{self, Icon};
use crate::studio::widgets;
use crate::words::{Language, Message, tr};

pub struct Place {
    pub span: Span,
    /// PILS, on one line.
    pub label: String,
    pub sort: Sort,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Symbol(SymbolKind),
    Use(Role),
}

#[derive(Default)]
pub struct Places {
    /// In the order of the text.
    all: Vec<Place>,
    pub revision: Option<Revision>,
    query: String,
    /// Those that match the query, by their index in `all`.
    found: Vec<usize>,
    list: List,
    /// The cursor that the selected row was last chosen by.
    cursor: Option<usize>,
}

/// What was done with a place, which is given as it stands in the text now.
pub enum Pick {
    Looked(Span),
    Chose(Span),
}

impl Places {
    pub fn set(&mut self, revision: Revision, all: Vec<Place>) {
        (self.all, self.revision, self.cursor) = (all, Some(revision), None);
        self.filter();
    }

    pub fn set_symbols(&mut self, revision: Revision, structure: &Structure) {
        let places = structure.symbols.iter().map(|symbol| Place {
            span: Span::at(symbol.span.start),
            label: symbol.label.clone(),
            sort: Sort::Symbol(symbol.kind),
        });
        self.set(revision, places.collect());
    }

    pub fn count(&self) -> usize {
        self.found.len()
    }

    /// In the text that they were found in.
    pub fn spans(&self) -> impl Iterator<Item = Span> {
        self.all.iter().map(|place| place.span)
    }

    fn filter(&mut self) {
        let query = self.query.to_ascii_lowercase();
        let matches = |index: &usize| {
            let label = || self.all[*index].label.to_ascii_lowercase();
            query.split_whitespace().all(|word| label().contains(word))
        };
        self.found = (0..self.all.len()).filter(matches).collect();
    }

    /// Where a place stands now.
    fn span(&self, place: &Place, document: &Document) -> Option<Span> {
        document.stretch(place.span, self.revision?)
    }

    /// The field, which also takes the keys that go through the list.
    pub fn show_field(
        &mut self,
        ui: &mut Ui,
        field: Field,
        name: &str,
        document: &Document,
    ) -> Option<Pick> {
        let page = list::PAGE as isize;
        let keys =
            [(Key::ArrowUp, -1), (Key::ArrowDown, 1), (Key::PageUp, -page), (Key::PageDown, page)];
        let step = keys.into_iter().find(|(key, _)| field.takes(ui, Modifiers::NONE, *key));
        let before = self.query.clone();
        let entered = field.show(ui, &mut self.query, name);
        if self.query != before {
            self.filter();
            self.list.selected = 0;
        } else if let Some((_, rows)) = step {
            self.list.step(rows, self.found.len());
        } else if !entered {
            return None;
        }
        let span = self.span(&self.all[*self.found.get(self.list.selected)?], document)?;
        Some(if entered { Pick::Chose(span) } else { Pick::Looked(span) })
    }

    /// The row of the place that the cursor is in, or after, is selected whenever the cursor moves.
    pub fn show_list(
        &mut self,
        ui: &mut Ui,
        field: Field,
        (name, height): (Message, f32),
        document: &Document,
        language: Language,
    ) -> Option<Pick> {
        if self.found.is_empty() {
            widgets::prose(ui, &tr!(language, "editor-no-places"), theme::palette(ui).text_weak);
            return None;
        }
        let cursor = document.cursor();
        if self.cursor.replace(cursor) != Some(cursor) {
            let end = document.rope().line_around(cursor).end;
            let starts_by = |limit| {
                let start = |index: &usize| self.span(&self.all[*index], document);
                self.found.partition_point(|index| start(index).is_none_or(|at| at.start <= limit))
            };
            let margin = document.rope().indentation(document.rope().line_at(end)).end;
            self.list.selected = starts_by(cursor.max(margin)).saturating_sub(1);
        }
        let mut list = std::mem::take(&mut self.list);
        let (name, size) = (name.text(language), vec2(ui.available_width(), height));
        let clicked = list.show(ui, (field.list_id(), &name), size, self.count(), |ui, row| {
            self.entry(ui, &self.all[self.found[row]], document, language)
        });
        field.point_at(ui, list.selected_id(field.list_id()));
        self.list = list;
        self.span(&self.all[self.found[clicked?]], document).map(Pick::Chose)
    }

    fn entry(&self, ui: &Ui, place: &Place, document: &Document, language: Language) -> Entry {
        let icon = |icon, token| Mark::Icon(icon, code::color(theme::palette(ui), token));
        let (mark, role) = match place.sort {
            Sort::Symbol(SymbolKind::Import) => (icon(Icon::Map, Token::Constant), "none"),
            Sort::Symbol(SymbolKind::Variable) => (icon(Icon::Box, Token::Sensor), "none"),
            Sort::Symbol(SymbolKind::Function) => {
                (icon(Icon::Parentheses, Token::Function), "none")
            }
            Sort::Symbol(SymbolKind::Clause(number)) => (Mark::Clause(number), "none"),
            Sort::Use(Role::Declares) => (icon(Icon::Tag, Token::Keyword), "declares"),
            Sort::Use(Role::Sets) => (icon(Icon::Pencil, Token::Action), "sets"),
            Sort::Use(Role::Reads) => (icon(Icon::Eye, Token::Sensor), "reads"),
        };
        let line = self.span(place, document).map(|span| document.rope().line_at(span.start) + 1);
        let detail = line.map(|line| tr!(language, "editor-place", line = line, role = role));
        Entry { mark, label: highlight(ui, &place.label), detail: detail.unwrap_or_default() }
    }
}
