//! A list of locations in the text, filtered by typing: the outline, or the uses of a name.

use egui::{Key, Modifiers, Ui, vec2};

use super::field::PromptField;
use super::highlight::{Structure, SymbolKind};
use super::list::{self, ItemIcon, ListItem, SelectionList};
use crate::assist::ReferenceKind;
use crate::i18n::{Language, Message, tr};
use crate::source::Span;
use crate::studio::model::documents::{Document, Revision, RopeExt};
use crate::studio::ui::theme::code::HighlightKind;
use crate::studio::ui::theme::{Icon, code};
use crate::studio::ui::{theme, widgets};
use crate::studio::views::syntax::highlight;

/// One location of a [`LocationList`].
pub struct LocationItem {
    pub span: Span,
    /// Its PILS text, on one line.
    pub label: String,
    pub kind: LocationKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LocationKind {
    Symbol(SymbolKind),
    Use(ReferenceKind),
}

/// A list of locations, with its filter and its selection.
#[derive(Default)]
pub struct LocationList {
    /// All the locations, in the order of the text.
    all: Vec<LocationItem>,
    pub revision: Option<Revision>,
    query: String,
    /// The locations that match the query, by their index in `all`.
    filtered: Vec<usize>,
    list: SelectionList,
    /// The cursor's offset when the selected row last followed it.
    cursor: Option<usize>,
}

/// What the user did with a location, whose span is given in the current text.
pub enum ListPick {
    Previewed(Span),
    Confirmed(Span),
}

impl LocationList {
    pub fn set(&mut self, revision: Revision, all: Vec<LocationItem>) {
        self.all = all;
        self.revision = Some(revision);
        self.cursor = None;
        self.filter();
    }

    pub fn set_symbols(&mut self, revision: Revision, structure: &Structure) {
        let places = structure.symbols.iter().map(|symbol| LocationItem {
            span: Span::at(symbol.span.start),
            label: symbol.label.clone(),
            kind: LocationKind::Symbol(symbol.kind),
        });
        self.set(revision, places.collect());
    }

    pub fn count(&self) -> usize {
        self.filtered.len()
    }

    /// The spans of all the locations, in the revision that they were found in.
    pub fn spans(&self) -> impl Iterator<Item = Span> {
        self.all.iter().map(|location| location.span)
    }

    fn filter(&mut self) {
        let query = self.query.to_ascii_lowercase();
        let matches = |index: &usize| {
            let label = || self.all[*index].label.to_ascii_lowercase();
            query.split_whitespace().all(|word| label().contains(word))
        };
        self.filtered = (0..self.all.len()).filter(matches).collect();
    }

    /// A location's span in the current text.
    fn current_span(&self, location: &LocationItem, document: &Document) -> Option<Span> {
        document.map_span_inclusive(location.span, self.revision?)
    }

    /// Shows the filter field, which also takes the keys that go through the list.
    pub fn show_field(
        &mut self,
        ui: &mut Ui,
        field: PromptField,
        name: &str,
        document: &Document,
    ) -> Option<ListPick> {
        let page = list::PAGE as isize;
        let keys =
            [(Key::ArrowUp, -1), (Key::ArrowDown, 1), (Key::PageUp, -page), (Key::PageDown, page)];
        let step = keys.into_iter().find(|(key, _)| field.consume_key(ui, Modifiers::NONE, *key));
        let before = self.query.clone();
        let entered = field.show(ui, &mut self.query, name);
        if self.query != before {
            self.filter();
            self.list.selected = 0;
        } else if let Some((_, rows)) = step {
            self.list.move_selection(rows, self.filtered.len());
        } else if !entered {
            return None;
        }
        let span =
            self.current_span(&self.all[*self.filtered.get(self.list.selected)?], document)?;
        Some(if entered { ListPick::Confirmed(span) } else { ListPick::Previewed(span) })
    }

    /// Shows the list. Whenever the cursor moves, the row of the location that it is in, or after,
    /// is selected.
    pub fn show_list(
        &mut self,
        ui: &mut Ui,
        field: PromptField,
        (name, height): (Message, f32),
        document: &Document,
        language: Language,
    ) -> Option<ListPick> {
        if self.filtered.is_empty() {
            widgets::prose(ui, &tr!(language, "editor-no-places"), theme::palette(ui).text_weak);
            return None;
        }
        let cursor = document.cursor();
        if self.cursor.replace(cursor) != Some(cursor) {
            let end = document.rope().line_span_at(cursor).end;
            let starts_by = |limit| {
                let start = |index: &usize| self.current_span(&self.all[*index], document);
                self.filtered
                    .partition_point(|index| start(index).is_none_or(|at| at.start <= limit))
            };
            let margin = document.rope().indentation(document.rope().line_at(end)).end;
            self.list.selected = starts_by(cursor.max(margin)).saturating_sub(1);
        }
        let mut list = std::mem::take(&mut self.list);
        let name = name.text(language);
        let size = vec2(ui.available_width(), height);
        let clicked = list.show(ui, (field.list_id(), &name), size, self.count(), |ui, row| {
            self.list_item(ui, &self.all[self.filtered[row]], document, language)
        });
        field.set_active_descendant(ui, list.selected_id(field.list_id()));
        self.list = list;
        self.current_span(&self.all[self.filtered[clicked?]], document).map(ListPick::Confirmed)
    }

    fn list_item(
        &self,
        ui: &Ui,
        location: &LocationItem,
        document: &Document,
        language: Language,
    ) -> ListItem {
        let icon = |icon, token| ItemIcon::Icon(icon, code::color(theme::palette(ui), token));
        let (mark, role) = match location.kind {
            LocationKind::Symbol(SymbolKind::Import) => {
                (icon(Icon::Map, HighlightKind::Constant), "none")
            }
            LocationKind::Symbol(SymbolKind::Variable) => {
                (icon(Icon::Box, HighlightKind::Sensor), "none")
            }
            LocationKind::Symbol(SymbolKind::Function) => {
                (icon(Icon::Parentheses, HighlightKind::Function), "none")
            }
            LocationKind::Symbol(SymbolKind::Clause(number)) => (ItemIcon::Clause(number), "none"),
            LocationKind::Use(ReferenceKind::Declaration) => {
                (icon(Icon::Tag, HighlightKind::Keyword), "declares")
            }
            LocationKind::Use(ReferenceKind::Write) => {
                (icon(Icon::Pencil, HighlightKind::Action), "sets")
            }
            LocationKind::Use(ReferenceKind::Read) => {
                (icon(Icon::Eye, HighlightKind::Sensor), "reads")
            }
        };
        let line = self
            .current_span(location, document)
            .map(|span| document.rope().line_at(span.start) + 1);
        let detail = line.map(|line| tr!(language, "editor-place", line = line, role = role));
        ListItem {
            icon: mark,
            label: highlight(ui, &location.label),
            detail: detail.unwrap_or_default(),
        }
    }
}
