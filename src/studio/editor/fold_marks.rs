//! The arrows in the margin that fold and unfold, and the chip that stands for hidden lines.

use egui::{Align2, Id, Rangef, Rect, Role, Sense, Ui, Vec2, WidgetInfo, pos2, vec2};

use super::folds::Fold;
use super::gutter::explain;
use super::layout::Row;
use super::paint::Scene;
use super::surface::Click;
use crate::source::Span;
use crate::studio::documents::Lines;
use crate::studio::theme::{Icon, font, size, space};
use crate::studio::widgets;
use crate::words::{Language, msg};

/// The room that a chip takes after its line.
pub const CHIP_ROOM: f32 = space::XS + CHIP.x;
const CHIP: Vec2 = vec2(24.0, 16.0);

/// The arrows of open blocks show only while the pointer is in the margin.
pub fn show(
    ui: &Ui,
    id: Id,
    lane: Rangef,
    scene: &Scene,
    folds: &[Fold],
    language: Language,
) -> Option<Click> {
    let is_near = ui.rect_contains_pointer(ui.max_rect().with_max_x(lane.max));
    let mut click = None;
    for row in &scene.page.rows {
        let hidden = scene.page.viewport.hidden.behind(row.line);
        let fold = folds.iter().find(|fold| fold.body.start == row.stretch.line.end);
        if let Some(lines) = hidden.clone().filter(|_| row.stretch.ends_line()) {
            let text = scene.document.rope();
            let span = text.line_span(lines.start).to(text.line_span(lines.end - 1));
            if show_chip(ui, id, scene, row, span, language) {
                click = Some(Click::Unfold(row.line));
            }
        }
        let (icon, name, wish) = match (hidden, fold) {
            _ if !row.stretch.starts_line() => continue,
            (Some(_), _) => (Icon::ChevronRight, "editor-unfold-line", Click::Unfold(row.line)),
            (None, Some(fold)) => (Icon::ChevronDown, "editor-fold-line", Click::Fold(*fold)),
            (None, None) => continue,
        };
        let (rect, name) =
            (Rect::from_x_y_ranges(lane, row.y_range()), msg!(name, line = row.line + 1));
        let response = ui.interact(rect, id.with(("fold", row.line)), Sense::CLICK);
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name.text(language)));
        if is_near || matches!(wish, Click::Unfold(_)) {
            let color =
                if response.hovered() { scene.palette.accent } else { scene.palette.text_weak };
            let center = rect.center() + vec2(space::XS / 2.0, 0.0);
            widgets::paint_icon(ui.painter(), center, icon, font::BODY, color);
        }
        if response.clicked() {
            click = Some(wish);
        }
        explain(response, language, || name);
    }
    click
}

/// Its icon tells what is hidden: a problem, a breakpoint, or only code. Says whether it was clicked.
fn show_chip(ui: &Ui, id: Id, scene: &Scene, row: &Row, hidden: Span, language: Language) -> bool {
    let (palette, area) =
        (scene.palette, scene.page.viewport.rect.with_max_x(ui.max_rect().right()));
    let problems = scene.decorations.diagnostics.iter();
    let problems = problems.filter(|problem| hidden.covers(Span::at(problem.span.start)));
    let worst = problems.min_by_key(|problem| problem.severity);
    let stops = scene.breakpoints.iter().any(|breakpoint| hidden.covers(breakpoint.span));
    let (icon, color, holds) = match worst {
        Some(worst) if worst.is_error() => (Icon::CircleX, palette.danger, "problem"),
        Some(_) => (Icon::TriangleAlert, palette.warning, "problem"),
        None if stops => (Icon::CircleDot, palette.danger, "breakpoint"),
        None => (Icon::Ellipsis, palette.text_weak, "code"),
    };
    let count = scene.document.rope().part(hidden).len_lines();
    let name = msg!("editor-hidden-lines", count = count, holds = holds);

    let left = row.x_of(row.stretch.line.end) + space::XS;
    let rect = Align2::LEFT_CENTER.anchor_size(pos2(left, row.y_range().center()), CHIP);
    let response = ui.interact(rect.intersect(area), id.with(("chip", row.line)), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name.text(language)));
    let painter = ui.painter_at(area);
    let fill = if response.hovered() { palette.accent_soft } else { palette.hover };
    painter.rect_filled(rect, size::RADIUS, fill);
    widgets::paint_icon(&painter, rect.center(), icon, font::BODY, color);
    let clicked = response.clicked();
    explain(response, language, || name);
    clicked
}
