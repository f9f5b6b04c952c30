//! The popup at the cursor: what a tooltip would say there, the fixes on offer, or why a command
//! did nothing. It closes when the cursor moves or the text changes.

use egui::text::LayoutJob;
use egui::{Id, Key, Ui, vec2};

use super::list::{self, ItemIcon, ListItem, SelectionList};
use super::paint::PaintContext;
use super::popups::{self, Side};
use super::text_area::Click;
use super::{Editor, accessibility};
use crate::diagnostic::{Diagnostic, Fix};
use crate::i18n::{Language, Message, tr};
use crate::studio::model::documents::{Document, Revision, Selection};
use crate::studio::ui::theme::{Icon, font, size};
use crate::studio::ui::{theme, widgets};

/// A popup at the cursor, with the revision and selection that it belongs to.
pub struct CursorPopup {
    pub content: PopupContent,
    opened_at: (Revision, Selection),
}

/// What a [`CursorPopup`] shows.
pub enum PopupContent {
    Notice(Message),
    /// The problems, the value and the hover text at the cursor.
    Explanation,
    /// Only the problems at the cursor.
    Problems,
    /// A list of quick fixes. Each diagnostic has one.
    Fixes(Vec<Diagnostic>, SelectionList),
}

impl Editor {
    pub(super) fn open_popup(&mut self, document: &mut Document, content: PopupContent) {
        self.popup =
            Some(CursorPopup { content, opened_at: (document.revision(), document.selection()) });
        self.assists.close_popups();
        document.ensure_cursor_visible();
    }

    /// Shows a message in a popup at the cursor.
    pub fn show_notice(&mut self, document: &mut Document, message: Message) {
        self.open_popup(document, PopupContent::Notice(message));
    }

    pub(super) fn close_outdated_popup(&mut self, document: &Document) {
        self.popup.take_if(|popup| popup.opened_at != (document.revision(), document.selection()));
    }

    /// Handles a key for the popup. Returns whether it was consumed.
    pub(super) fn handle_popup_key(&mut self, key: Key, document: &mut Document) -> bool {
        self.close_outdated_popup(document);
        match (self.popup.as_mut().map(|popup| &mut popup.content), key) {
            (Some(_), Key::Escape) => self.popup = None,
            (Some(PopupContent::Fixes(problems, list)), Key::ArrowUp) => {
                list.move_selection(-1, problems.len())
            }
            (Some(PopupContent::Fixes(problems, list)), Key::ArrowDown) => {
                list.move_selection(1, problems.len())
            }
            (Some(PopupContent::Fixes(problems, list)), Key::Enter | Key::Tab) => {
                let fix = problems.get(list.selected).and_then(|problem| problem.fix.as_ref());
                if let Some(fix) = fix {
                    document.apply(&fix.edits);
                }
                self.popup = None;
            }
            _ => return false,
        }
        true
    }
}

impl CursorPopup {
    /// Shows the popup. Returns its rectangle, and the button that was clicked.
    pub fn show(
        &mut self,
        ui: &Ui,
        editor: Id,
        cx: &PaintContext,
        language: Language,
    ) -> Option<(egui::Rect, Option<Click>)> {
        let selected = cx.document.selection().span();
        let anchor = cx.page.boxes(selected).last()?;
        let id = editor.with("card");
        let height = ui.memory(|memory| memory.area_rect(id)).map_or(0.0, |rect| rect.height());
        let shown = popups::show_popup(ui, id, anchor, Side::with_room(ui, anchor, height), |ui| {
            let text = cx.palette.text;
            match &mut self.content {
                PopupContent::Notice(message) => {
                    accessibility::announce(&widgets::prose(ui, &message.text(language), text));
                    None
                }
                PopupContent::Problems => popups::show_problems(ui, cx, selected, language),
                PopupContent::Explanation => {
                    let clicked = popups::show_explanation(ui, cx, selected, language);
                    if ui.min_rect().height() == 0.0 {
                        let nothing = match cx.document.companion() {
                            Some(_) => tr!(language, "editor-only-pils"),
                            None => tr!(language, "editor-nothing-to-explain"),
                        };
                        accessibility::announce(&widgets::prose(ui, &nothing, text));
                    }
                    clicked
                }
                PopupContent::Fixes(problems, list) => {
                    show_fixes(ui, editor, problems, list, language).map(Click::Fix)
                }
            }
        });
        Some((shown.response.rect, shown.inner))
    }
}

fn show_fixes(
    ui: &mut Ui,
    editor: Id,
    problems: &[Diagnostic],
    list: &mut SelectionList,
    language: Language,
) -> Option<Fix> {
    let palette = theme::palette(ui);
    let id = editor.with("fixes");
    let entry = |_: &Ui, index: usize| {
        let title = problems[index].fix.as_ref().map(|fix| fix.title.text(language));
        let mut label = LayoutJob::default();
        for (part, is_code) in title.unwrap_or_default().split('`').zip([false, true].repeat(8)) {
            let (font, color) =
                if is_code { (font::mono(), palette.accent) } else { (font::body(), palette.text) };
            let format = egui::TextFormat {
                valign: egui::Align::Center,
                ..egui::TextFormat::simple(font, color)
            };
            label.append(part, 0.0, format);
        }
        ListItem {
            icon: ItemIcon::Icon(Icon::WandSparkles, palette.accent),
            label,
            detail: String::new(),
        }
    };
    let size = vec2(size::PARAGRAPH, list::height(problems.len()));
    let clicked = list.show(ui, (id, &tr!(language, "editor-fixes")), size, problems.len(), entry);
    accessibility::set_active_descendant(ui.ctx(), editor, list.selected_id(id));
    widgets::prose(ui, &problems.get(list.selected)?.message.text(language), palette.text_weak);
    problems[clicked?].fix.clone()
}
