//! The outline, as a pane and in the bar, and the commands that fold by the text's structure.

use egui::{Align, Context, Frame, Layout, Ui, Vec2, vec2};

use super::field::PromptField;
use super::location_list::{ListPick, LocationList};
use super::prompt_bar::Prompt;
use super::{Editor, folds, list};
use crate::i18n::{Language, msg, tr};
use crate::studio::model::commands::EditorAction;
use crate::studio::model::documents::Document;
use crate::studio::ui::theme::{Icon, size, space};
use crate::studio::ui::widgets;

impl Editor {
    /// Shows the outline pane, which lists the text's declarations and clauses, and goes to the one
    /// that is chosen.
    pub fn show_outline(
        &mut self,
        ui: &mut Ui,
        document: Option<&mut Document>,
        language: Language,
    ) {
        let empty = |ui: &mut Ui, advice| {
            let title = tr!(language, "editor-no-outline");
            widgets::empty_state(ui, Icon::ListTree, title, tr!(language, advice));
        };
        let Some(document) = document.filter(|document| document.companion().is_none()) else {
            return empty(ui, "editor-outline-advice");
        };
        let view = self.views.entry(document.id()).or_default();
        match view.highlighter.structure(ui.ctx(), document) {
            None => return,
            Some((_, None)) => return empty(ui, "editor-too-large-for-tree"),
            Some((revision, Some(structure))) if view.outline.revision != Some(revision) => {
                view.outline.set_symbols(revision, &structure);
            }
            Some(_) => {}
        }
        let field = PromptField::new(self.id.with("outline"));
        let locations = &mut view.outline;
        let pick = Frame::new().inner_margin(space::XS).show(ui, |ui| {
            ui.spacing_mut().item_spacing = Vec2::splat(space::XS);
            let room = ui.available_size();
            let name = tr!(language, "editor-outline-field");
            // A low pane cannot spare a row, so its field stands beside the list.
            let (layout, width) = match room.y < list::height(list::PAGE) {
                true => (Layout::right_to_left(Align::Min), room.x / 5.0),
                false => (Layout::top_down(Align::Min), room.x),
            };
            let shown = ui.with_layout(layout, |ui| {
                let show_field = |ui: &mut Ui| locations.show_field(ui, field, &name, document);
                let typed = ui.allocate_ui(vec2(width, size::CONTROL), show_field).inner;
                let room = (msg!("editor-outline"), ui.available_height());
                locations.show_list(ui, field, room, document, language).or(typed)
            });
            shown.inner
        });
        match pick.inner {
            Some(ListPick::Previewed(span)) => document.scroll_to(span),
            Some(ListPick::Confirmed(span)) => document.reveal(span),
            None => return,
        }
        ui.ctx().request_repaint();
    }

    /// Performs an action that needs the text's structure: folding, or going to a symbol. Returns
    /// false while the text is still being parsed.
    pub(super) fn perform_structure_action(
        &mut self,
        ctx: &Context,
        action: EditorAction,
        document: &mut Document,
    ) -> bool {
        let view = self.view(document);
        let read = view.highlighter.structure(ctx, document);
        let Some((revision, structure)) = read.filter(|(at, _)| *at == document.revision()) else {
            return false;
        };
        let Some(structure) = structure else {
            self.show_notice(document, msg!("editor-too-large-for-tree"));
            return true;
        };
        match action {
            EditorAction::Fold => {
                let fold = view.folds.around_cursor(document, &structure.folds);
                view.folds.close(document, fold);
                document.scroll_to_cursor();
            }
            EditorAction::FoldAll => {
                view.folds.close(document, folds::outermost(&structure.folds));
                document.scroll_to_cursor();
            }
            _ => {
                let mut locations = LocationList::default();
                locations.set_symbols(revision, &structure);
                self.open_prompt(Prompt::Symbol(locations));
            }
        }
        true
    }
}
