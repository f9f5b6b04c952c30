//! The list of errors and warnings. A click goes to the place; buttons apply the fix, and explain.

use egui::{
    Frame, Label, Rangef, RichText, Role, ScrollArea, Sense, Shape, Ui, UiBuilder, WidgetInfo, vec2,
};

use crate::diagnostic::{Diagnostic, Fix, Problem};
use crate::help;
use crate::i18n::{Language, tr};
use crate::studio::model::commands::ProblemRequest;
use crate::studio::ui::theme::{Icon, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};
use crate::studio::views::diagnostic::{fix_button, severity_icon};

/// Shows the list: errors first, then warnings, each in the order given.
pub fn show(ui: &mut Ui, problems: &[Problem], language: Language) -> Option<ProblemRequest> {
    if problems.is_empty() {
        show_none(ui, language);
        return None;
    }
    let mut sorted: Vec<_> = problems.iter().collect();
    sorted.sort_by_key(|problem| problem.diagnostic.severity);
    let area =
        ScrollArea::vertical().id_salt("problems").auto_shrink(false).min_scrolled_height(0.0);
    area.show(ui, |ui| show_list(ui, &sorted, language)).inner
}

/// Shows the rows. Those far from the view are not built, and only take the height that they last
/// had.
fn show_list(ui: &mut Ui, problems: &[&Problem], language: Language) -> Option<ProblemRequest> {
    const USUAL_HEIGHT: f32 = 3.0 * theme::font::LINE_HEIGHT;
    /// How far beyond the view rows are built, since the focus can only move to a row that exists.
    const MARGIN: f32 = 8.0 * USUAL_HEIGHT;
    let id = ui.scope_id().with("heights");
    let near = ui.clip_rect().y_range().expand(MARGIN);
    let mut heights: Vec<f32> = ui.data_mut(|data| data.remove_temp(id)).unwrap_or_default();
    heights.resize(problems.len(), USUAL_HEIGHT);
    ui.spacing_mut().item_spacing.y = 0.0;
    let mut request = None;
    for (index, height) in heights.iter_mut().enumerate() {
        let top = ui.cursor().top();
        if near.intersects(Rangef::new(top, top + *height)) {
            request = show_problem(ui, problems, index, language).or(request);
            *height = ui.cursor().top() - top;
        } else {
            ui.allocate_space(vec2(0.0, *height));
        }
    }
    ui.data_mut(|data| data.insert_temp(id, heights));
    request
}

fn show_none(ui: &mut Ui, language: Language) {
    let palette = theme::palette(ui);
    Frame::new().inner_margin(vec2(space::S, space::XS)).show(ui, |ui| {
        ui.horizontal(|ui| {
            widgets::icon(ui, Icon::CircleCheck, palette.success);
            ui.label(RichText::new(tr!(language, "problems-none")).color(palette.text_weak));
        });
    });
}

fn show_problem(
    ui: &mut Ui,
    problems: &[&Problem],
    index: usize,
    language: Language,
) -> Option<ProblemRequest> {
    let problem = problems[index];
    let Problem { source, diagnostic } = problem;
    let palette = theme::palette(ui);
    let message = diagnostic.message.text(language);
    let line = source.line_of(diagnostic.span.start);
    let place = tr!(language, "problems-place", file = source.origin().file_name(), line = line);

    let is_new_file = index == 0 || problems[index - 1].source.origin() != source.origin();
    let shown_place =
        if is_new_file { place.clone() } else { tr!(language, "problems-line", line = line) };

    let backdrop = ui.painter().add(Shape::Noop);
    let mut pressed = None;
    let words = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.y = space::XS;
        ui.style_mut().interaction.selectable_labels = false;
        widgets::prose(ui, &message, palette.text);
        ui.horizontal_wrapped(|ui| {
            if diagnostic.fix.as_ref().is_some_and(|fix| fix_button(ui, fix, language).clicked()) {
                pressed = Some(ProblemRequest::Fix(problem.clone()));
            }
            if let Some(all) = fix_all_button(ui, problems, problem, language) {
                pressed = Some(ProblemRequest::Fix(all));
            }
            if let Some(page) = explain_button(ui, diagnostic, language) {
                pressed = Some(ProblemRequest::Explain(page));
            }
            ui.add(Label::new(RichText::new(shown_place).color(palette.text_weak)).extend());
        });
    };
    let row = ui.scope_builder(
        UiBuilder::new().scope_id(ui.scope_id().with(index)).sense(Sense::click()),
        |ui| {
            Frame::new().inner_margin(vec2(space::S, space::XS)).show(ui, |ui| {
                ui.set_width(ui.available_width());
                ui.spacing_mut().interact_size.y = 0.0;
                ui.horizontal_top(|ui| {
                    severity_icon(ui, diagnostic);
                    ui.vertical(words);
                });
            });
        },
    );
    let row = row.response.on_hover_cursor(egui::CursorIcon::PointingHand);
    row.widget_info(|| {
        WidgetInfo::labeled(
            Role::Link,
            true,
            tr!(language, "problems-go-to", place = place.as_str()),
        )
    });
    if row.hovered() {
        ui.painter().set(backdrop, Shape::rect_filled(row.rect, size::RADIUS, palette.raised));
    }
    widgets::paint_focus(ui, &row);
    if row.gained_focus() {
        row.scroll_to_me(None);
    }
    pressed.or_else(|| row.clicked().then(|| ProblemRequest::GoTo(problem.clone())))
}

/// Shows "Fix all" on the first of several errors of one kind. When clicked, returns the problem
/// with the combined fix.
fn fix_all_button(
    ui: &mut Ui,
    problems: &[&Problem],
    problem: &Problem,
    language: Language,
) -> Option<Problem> {
    let Problem { source, diagnostic } = problem;
    let alike = problems.iter().filter(|other| {
        other.diagnostic.message.id == diagnostic.message.id
            && other.diagnostic.fix.is_some()
            && other.source.origin() == source.origin()
    });
    let alike = alike.map(|other| &other.diagnostic);
    (diagnostic.is_error() && std::ptr::eq(alike.clone().next()?, diagnostic)).then_some(())?;
    let count = Some(alike.clone().count()).filter(|count| *count > 1)?;
    let button = Button::new(tr!(language, "problems-fix-all", count = count));
    button.hint(tr!(language, "problems-fix-all-hint")).show(ui).clicked().then(|| Problem {
        source: source.clone(),
        diagnostic: Diagnostic { fix: Some(Fix::combine(alike)), ..diagnostic.clone() },
    })
}

/// Shows "Explain". When clicked, returns the help page of the problem's code.
fn explain_button(
    ui: &mut Ui,
    diagnostic: &Diagnostic,
    language: Language,
) -> Option<&'static help::Page> {
    let page = help::page(diagnostic.code.name())?;
    let button = Button::new(tr!(language, "problems-explain")).with_icon(Icon::BookOpen).quiet();
    button.hint(tr!(language, "problems-explain-hint")).show(ui).clicked().then_some(page)
}

#[cfg(test)]
mod tests;
