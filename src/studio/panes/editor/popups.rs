//! What floats over the text: tooltips, and the context menu.

use egui::{
    Align2, Area, Button, Frame, Id, InnerResponse, Order, Rect, Response, Sense, Tooltip, Ui, pos2,
};

use super::paint::PaintContext;
use super::text_area::Click;
use super::{accessibility, assists};
use crate::diagnostic::Diagnostic;
use crate::help;
use crate::i18n::{Language, tr};
use crate::source::Span;
use crate::studio::model::commands::{EditorAction, UiCommand};
use crate::studio::model::documents::Document;
use crate::studio::ui::theme::{Icon, size, space};
use crate::studio::ui::{theme, widgets};
use crate::studio::views::diagnostic::{fix_button, severity_icon};

/// The side of a line that a popup is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Above,
    Below,
}

impl Side {
    /// The side for a popup of this height: below the line, unless it does not fit and there is
    /// more room above.
    pub fn with_room(ui: &Ui, line: Rect, height: f32) -> Self {
        let window = ui.ctx().content_rect();
        let above = line.top() - window.top();
        let below = window.bottom() - line.bottom();
        if below < height.min(above) { Self::Above } else { Self::Below }
    }
}

/// Shows contents in a frame beside a line, which they never cover.
pub fn show_popup<R>(
    ui: &Ui,
    id: Id,
    anchor: Rect,
    side: Side,
    contents: impl FnOnce(&mut Ui) -> R,
) -> InnerResponse<R> {
    let (pivot, y) = match side {
        Side::Above => (Align2::LEFT_BOTTOM, anchor.top() - 2.0),
        Side::Below => (Align2::LEFT_TOP, anchor.bottom() + 2.0),
    };
    let area = Area::new(id).order(Order::Foreground).pivot(pivot).sense(Sense::CLICK);
    area.fixed_pos(pos2(anchor.left() - space::S, y)).fade_in(false).show(ui.ctx(), |ui| {
        let framed = Frame::popup(ui.style()).show(ui, |ui| {
            ui.set_max_width(size::PARAGRAPH);
            ui.spacing_mut().item_spacing.y = space::XS;
            ui.style_mut().interaction.selectable_labels = false;
            contents(ui)
        });
        framed.inner
    })
}

/// Explains what is under the pointer. Gives the button that was clicked.
pub fn show_tooltips(ui: &Ui, id: Id, cx: &PaintContext, language: Language) -> Option<Click> {
    let PaintContext { page, decorations, .. } = cx;
    let underlined = decorations.diagnostics.iter().map(|diagnostic| diagnostic.span);
    let underlined = underlined.filter(|span| Some(*span) != cx.boxed);
    let spans = underlined.chain(decorations.hover.as_ref().map(|(span, _)| *span));
    let spans = spans.chain(cx.hover_info.map(|hover_info| hover_info.hover.span));
    let mut spans: Vec<_> = spans.filter(|span| !page.rows_of(*span).is_empty()).collect();
    spans.sort_unstable();
    spans.dedup();
    let mut chosen = None;
    for span in spans {
        for (row, rect) in page.word_boxes(cx.document.rope(), span).enumerate() {
            let rect = rect.intersect(page.viewport.rect);
            let area = ui.interact(rect, id.with(("tooltip", span, row)), Sense::hover());
            Tooltip::for_enabled(&area).gap(0.0).show(|ui| {
                chosen = show_explanation(ui, cx, span, language);
            });
        }
    }
    chosen
}

/// Whether two spans overlap. An empty `span` overlaps what it touches.
fn overlaps(span: Span, other: Span) -> bool {
    (span.start == span.end && other.covers(span))
        || (other.start < span.end && span.start < other.end)
}

/// Shows the problems at a span, its value where the debugger stands, and its hover text.
pub fn show_explanation(
    ui: &mut Ui,
    cx: &PaintContext,
    span: Span,
    language: Language,
) -> Option<Click> {
    let top = ui.cursor().top();
    let part = |ui: &mut Ui| (ui.cursor().top() > top).then(|| ui.separator());
    let chosen = show_problems(ui, cx, span, language);
    if let Some((_, text)) = cx.decorations.hover.as_ref().filter(|(at, _)| overlaps(span, *at)) {
        part(ui);
        accessibility::announce(&widgets::prose(ui, text, cx.palette.text));
    }
    if let Some(hover_info) =
        cx.hover_info.filter(|hover_info| overlaps(span, hover_info.hover.span))
    {
        part(ui);
        assists::show_hover(ui, &hover_info.hover, language);
    }
    chosen
}

pub fn show_problems(
    ui: &mut Ui,
    cx: &PaintContext,
    span: Span,
    language: Language,
) -> Option<Click> {
    const MAX_SHOWN: usize = 4;
    let problems = cx.decorations.diagnostics.iter();
    let here = problems.filter(|problem| overlaps(span, problem.span)).take(MAX_SHOWN);
    here.filter_map(|problem| show_problem(ui, problem, language)).last()
}

/// Shows a problem's message and buttons. Gives the button that was clicked.
pub fn show_problem(ui: &mut Ui, diagnostic: &Diagnostic, language: Language) -> Option<Click> {
    let buttons = |ui: &mut Ui| {
        let fix = diagnostic.fix.as_ref();
        let fix = fix.filter(|fix| fix_button(ui, fix, language).clicked());
        let page = help::page(diagnostic.code.name()).filter(|_| {
            let button = widgets::Button::new(tr!(language, "editor-learn-more"));
            button.with_icon(Icon::BookOpen).quiet().show(ui).clicked()
        });
        fix.cloned().map(Click::Fix).or(page.map(Click::Explain))
    };
    let contents = |ui: &mut Ui| {
        let text = diagnostic.message.text(language);
        let message = widgets::prose(ui, &text, theme::palette(ui).text);
        if ui.is_visible() {
            accessibility::announce(&message);
        }
        ui.horizontal_wrapped(buttons).inner
    };
    let row = ui.horizontal_top(|ui| {
        severity_icon(ui, diagnostic);
        ui.vertical(contents).inner
    });
    row.inner
}

/// What was chosen in the context menu.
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
    const GROUPS: [&[EditorAction]; 5] = [
        &[GoToDefinition, FindUses, Rename, Format],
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
        let is_of_use =
            |group: &&[EditorAction]| document.companion().is_none() || !group[0].is_pils_only();
        for group in GROUPS.into_iter().filter(is_of_use) {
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
    let keys = UiCommand::Edit(action).shortcut_text(ui.ctx(), language);
    let button = Button::new(action.label().text(language)).shortcut_text(keys);
    match action.disabled_reason(document) {
        Some(why) => ui.add_enabled(false, button).on_disabled_hover_text(why.text(language)),
        None => ui.add(button),
    }
}
