//! What floats over the text: tooltips, and the context menu.

use egui::{Button, Id, Response, Sense, Tooltip, Ui};

use super::EditorAction;
use super::paint::Scene;
use crate::diagnostic::{Diagnostic, Fix};
use crate::source::Span;
use crate::studio::documents::Document;
use crate::studio::{problems, theme, widgets};
use crate::words::{Language, tr};

/// Explains what is under the pointer. Gives the fix that was clicked.
pub fn tooltips(ui: &Ui, id: Id, scene: &Scene, language: Language) -> Option<Fix> {
    let Scene { page, decorations, .. } = scene;
    let underlined = decorations.diagnostics.iter().map(|diagnostic| diagnostic.span);
    let spans = underlined.chain(decorations.hover.as_ref().map(|(span, _)| *span));
    let mut chosen = None;
    for (index, span) in spans.enumerate() {
        for (row, rect) in page.word_boxes(scene.document.rope(), span).enumerate() {
            let rect = rect.intersect(page.viewport.rect);
            let area = ui.interact(rect, id.with(("tooltip", index, row)), Sense::hover());
            Tooltip::for_enabled(&area).gap(0.0).show(|ui| {
                chosen = explain(ui, scene, span, language).cloned();
            });
        }
    }
    chosen
}

fn explain<'a>(ui: &mut Ui, scene: &Scene<'a>, span: Span, language: Language) -> Option<&'a Fix> {
    const MOST_SHOWN: usize = 4;
    let overlaps =
        |other: Span| other == span || (other.start < span.end && span.start < other.end);
    let mut chosen = None;
    let diagnostics = scene.decorations.diagnostics.iter();
    for diagnostic in diagnostics.filter(|diagnostic| overlaps(diagnostic.span)).take(MOST_SHOWN) {
        chosen = explain_problem(ui, diagnostic, language).or(chosen);
    }
    if let Some((_, text)) = scene.decorations.hover.as_ref().filter(|(at, _)| overlaps(*at)) {
        widgets::prose(ui, text, scene.palette.text);
    }
    chosen
}

fn explain_problem<'a>(
    ui: &mut Ui,
    diagnostic: &'a Diagnostic,
    language: Language,
) -> Option<&'a Fix> {
    let contents = |ui: &mut Ui| {
        widgets::prose(ui, &diagnostic.message.text(language), theme::palette(ui).text);
        diagnostic.fix.as_ref().filter(|fix| problems::fix_button(ui, fix, language).clicked())
    };
    let row = ui.horizontal_top(|ui| {
        problems::severity_icon(ui, diagnostic);
        ui.vertical(contents).inner
    });
    row.inner
}

pub enum MenuChoice {
    Action(EditorAction),
    RunHere,
}

pub fn context_menu(
    area: &Response,
    document: &Document,
    language: Language,
) -> Option<MenuChoice> {
    use EditorAction::*;
    const GROUPS: [&[EditorAction]; 4] = [
        &[Undo, Redo],
        &[Cut, Copy, Paste, SelectAll],
        &[ToggleComment, Find],
        &[ToggleBreakpoint, EditBreakpoint],
    ];
    let mut choice = None;
    area.context_menu(|ui| {
        if ui.button(tr!(language, "editor-run-here")).clicked() {
            choice = Some(MenuChoice::RunHere);
        }
        for group in GROUPS {
            ui.separator();
            for action in group {
                if menu_item(ui, *action, document, language).clicked() {
                    choice = Some(MenuChoice::Action(*action));
                }
            }
        }
    });
    choice
}

fn menu_item(
    ui: &mut Ui,
    action: EditorAction,
    document: &Document,
    language: Language,
) -> Response {
    let keys = action.keys(ui.ctx());
    let button = Button::new(action.label().text(language)).shortcut_text(keys);
    match action.obstacle(document) {
        Some(why) => ui.add_enabled(false, button).on_disabled_hover_text(why.text(language)),
        None => ui.add(button),
    }
}
