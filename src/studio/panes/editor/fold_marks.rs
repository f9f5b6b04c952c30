//! The arrows in the margin that fold and unfold, and the chip that stands for hidden lines.

use egui::{Align2, Id, Rangef, Rect, Role, Sense, Ui, Vec2, WidgetInfo, pos2, vec2};

use super::folds::Fold;
use super::gutter::add_tooltip;
use super::layout::Row;
use super::paint::PaintContext;
use super::text_area::Click;
use crate::i18n::{Language, msg};
use crate::source::Span;
use crate::studio::model::documents::RopeExt;
use crate::studio::ui::theme::{Icon, font, size, space};
use crate::studio::ui::widgets;

/// The room that a chip takes after its line.
pub const CHIP_ROOM: f32 = space::XS + CHIP.x;
const CHIP: Vec2 = vec2(24.0, 16.0);

/// Shows the fold arrows and chips, and returns the one clicked. The arrows of open blocks show
/// only while the pointer is in the gutter.
pub fn show(
    ui: &Ui,
    id: Id,
    lane: Rangef,
    cx: &PaintContext,
    folds: &[Fold],
    language: Language,
) -> Option<Click> {
    let is_near = ui.rect_contains_pointer(ui.max_rect().with_max_x(lane.max));
    let mut click = None;
    for row in &cx.page.rows {
        let hidden = cx.page.viewport.hidden.folded_after(row.line);
        let fold = folds.iter().find(|fold| fold.body.start == row.segment.line.end);
        if let Some(lines) = hidden.clone().filter(|_| row.segment.ends_line()) {
            let text = cx.document.rope();
            let span = text.line_span(lines.start).to(text.line_span(lines.end - 1));
            if show_chip(ui, id, cx, row, span, language) {
                click = Some(Click::Unfold(row.line));
            }
        }
        let (icon, name, on_click) = match (hidden, fold) {
            _ if !row.segment.starts_line() => continue,
            (Some(_), _) => (Icon::ChevronRight, "editor-unfold-line", Click::Unfold(row.line)),
            (None, Some(fold)) => (Icon::ChevronDown, "editor-fold-line", Click::Fold(*fold)),
            (None, None) => continue,
        };
        let rect = Rect::from_x_y_ranges(lane, row.y_range());
        let name = msg!(name, line = row.line + 1);
        let response = ui.interact(rect, id.with(("fold", row.line)), Sense::CLICK);
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name.text(language)));
        if is_near || matches!(on_click, Click::Unfold(_)) {
            let color = if response.hovered() { cx.palette.accent } else { cx.palette.text_weak };
            let center = rect.center() + vec2(space::XS / 2.0, 0.0);
            widgets::paint_icon(ui.painter(), center, icon, font::BODY, color);
        }
        if response.clicked() {
            click = Some(on_click);
        }
        add_tooltip(response, language, || name);
    }
    click
}

/// Shows the chip for hidden lines, and returns whether it was clicked. Its icon tells what is
/// hidden: a problem, a breakpoint, or only code.
fn show_chip(
    ui: &Ui,
    id: Id,
    cx: &PaintContext,
    row: &Row,
    hidden: Span,
    language: Language,
) -> bool {
    let palette = cx.palette;
    let area = cx.page.viewport.rect.with_max_x(ui.max_rect().right());
    let problems = cx.decorations.diagnostics.iter();
    let problems = problems.filter(|problem| hidden.covers(Span::at(problem.span.start)));
    let worst = problems.min_by_key(|problem| problem.severity);
    let stops = cx.breakpoints.iter().any(|breakpoint| hidden.covers(breakpoint.span));
    let (icon, color, holds) = match worst {
        Some(worst) if worst.is_error() => (Icon::CircleX, palette.danger, "problem"),
        Some(_) => (Icon::TriangleAlert, palette.warning, "problem"),
        None if stops => (Icon::CircleDot, palette.danger, "breakpoint"),
        None => (Icon::Ellipsis, palette.text_weak, "code"),
    };
    let count = cx.document.rope().slice_span(hidden).len_lines();
    let name = msg!("editor-hidden-lines", count = count, holds = holds);

    let left = row.x_of(row.segment.line.end) + space::XS;
    let rect = Align2::LEFT_CENTER.anchor_size(pos2(left, row.y_range().center()), CHIP);
    let response = ui.interact(rect.intersect(area), id.with(("chip", row.line)), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name.text(language)));
    let painter = ui.painter_at(area);
    let fill = if response.hovered() { palette.accent_soft } else { palette.hover };
    painter.rect_filled(rect, size::RADIUS, fill);
    widgets::paint_icon(&painter, rect.center(), icon, font::BODY, color);
    let clicked = response.clicked();
    add_tooltip(response, language, || name);
    clicked
}
