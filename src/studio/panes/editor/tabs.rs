//! The row of tabs.

use std::path::Path;

use egui::{Align, Layout, Popup, Rect, Response, ScrollArea, Ui, vec2};

use super::Editor;
use crate::i18n::{Language, tr};
use crate::language::ProgramKind;
use crate::studio::model::documents::{Document, DocumentId, Documents, Storage};
use crate::studio::ui::theme;
use crate::studio::ui::theme::{Icon, size, space};
use crate::studio::ui::widgets::{Button, Tab};

/// What the tabs ask of the shell. They switch and reorder by themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TabRequest {
    Close(DocumentId),
    New(ProgramKind),
    Open,
}

impl Editor {
    pub fn show_tabs(
        &mut self,
        ui: &mut Ui,
        documents: &mut Documents,
        language: Language,
    ) -> Option<TabRequest> {
        self.views.retain(|id, _| documents.get(*id).is_some());
        let size = vec2(ui.available_width(), size::BAR);
        let strip = ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            ui.style_mut().always_scroll_the_only_direction = true;
            let area = ScrollArea::horizontal()
                .id_salt("tabs")
                .max_width(size.x - size::CONTROL - space::XS)
                .scroll_bar_visibility(egui::scroll_area::ScrollBarVisibility::AlwaysHidden)
                .animated(false);
            let closed =
                area.show(ui, |ui| self.show_each_tab(ui, size.x, documents, language)).inner;
            show_new_menu(ui, language).or(closed)
        });
        let rect = Rect::from_min_size(strip.response.rect.min, size);
        ui.painter().hline(rect.x_range(), rect.bottom() - 0.5, (1.0, theme::palette(ui).border));
        strip.inner
    }

    fn show_each_tab(
        &mut self,
        ui: &mut Ui,
        width: f32,
        documents: &mut Documents,
        language: Language,
    ) -> Option<TabRequest> {
        let active = documents.active_id();
        let shown = active.map(|id| (id, ui.scope_id(), width));
        let must_scroll = std::mem::replace(&mut self.active_tab, shown) != shown;
        let mut request = None;
        let mut tabs = Vec::new();
        for document in documents.iter() {
            let id = document.id();
            let label = label(document, documents);
            let tab = Tab::new(&label, Some(id) == active)
                .with_icon(icon(document))
                .modified(document.is_dirty())
                .closable(tr!(language, "editor-close-tab", name = label.as_str()));
            // An id of its own keeps a tab under the pointer while it is dragged past others.
            let builder = egui::UiBuilder::new().scope_id(self.id.with(id));
            let shown = ui.scope_builder(builder, |ui| tab.show(ui)).inner;
            if shown.closed {
                request = Some(TabRequest::Close(id));
            }
            if must_scroll && Some(id) == active {
                shown.response.scroll_to_me(None);
            }
            let response = shown.response.on_hover_ui(|ui| {
                ui.label(storage_text(document, language));
            });
            tabs.push((id, response));
        }
        for (id, response) in &tabs {
            if response.clicked() || response.drag_started() {
                documents.activate(*id);
                self.focus();
            }
            if let Some(index) = drop_index(response, &tabs) {
                documents.move_tab(*id, index);
            }
        }
        request
    }
}

/// Where a dragged tab belongs: after the others whose middle the pointer has passed.
fn drop_index(dragged: &Response, tabs: &[(DocumentId, Response)]) -> Option<usize> {
    let x = dragged.interact_pointer_pos().filter(|_| dragged.dragged())?.x;
    Some(tabs.iter().filter(|(_, tab)| tab.id != dragged.id && tab.rect.center().x < x).count())
}

fn show_new_menu(ui: &mut Ui, language: Language) -> Option<TabRequest> {
    let button = Button::icon(Icon::Plus, tr!(language, "editor-new-tab")).quiet().show(ui);
    let choices = [
        (tr!(language, "editor-new-strategy"), TabRequest::New(ProgramKind::Strategy)),
        (tr!(language, "editor-new-world"), TabRequest::New(ProgramKind::World)),
        (tr!(language, "editor-open-file"), TabRequest::Open),
    ];
    let mut request = None;
    Popup::menu(&button).show(|ui| {
        for (label, choice) in choices {
            if ui.button(label).clicked() {
                request = Some(choice);
            }
        }
    });
    request
}

/// The label of a document's tab. Files of the same name are told apart by their folders.
fn label(document: &Document, documents: &Documents) -> String {
    let name = document.name();
    let has_twin =
        documents.iter().any(|other| other.id() != document.id() && other.name() == name);
    match document.path().and_then(Path::parent).and_then(Path::file_name) {
        Some(folder) if has_twin => format!("{}/{name}", folder.display()),
        _ => name,
    }
}

fn icon(document: &Document) -> Icon {
    let name = document.name();
    let extension = Path::new(&name).extension().unwrap_or_default();
    if document.companion().is_some() {
        Icon::FileCode
    } else if extension.eq_ignore_ascii_case(ProgramKind::World.extension()) {
        Icon::Map
    } else {
        Icon::Bot
    }
}

fn storage_text(document: &Document, language: Language) -> String {
    match document.storage() {
        Storage::File(path) => path.display().to_string(),
        Storage::Example(_) => tr!(language, "editor-tab-example"),
        Storage::Untitled(_) => tr!(language, "editor-tab-untitled"),
    }
}
