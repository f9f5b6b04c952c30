//! The margin: breakpoints, line numbers, and the clauses with their guards' marks.

use egui::{
    Align2, CursorIcon, Id, Rangef, Rect, Response, Role, Sense, Shape, Stroke, Ui, Vec2,
    WidgetInfo, pos2, vec2,
};

use super::layout::Row;
use super::paint::{PaintContext, tone_of};
use super::text_area::Click;
use super::{ClauseBar, EditorOutput, GuardMark};
use crate::i18n::{Language, Message, msg};
use crate::source::Span;
use crate::studio::model::documents::Breakpoint;
use crate::studio::ui::theme::{Icon, font, space};
use crate::studio::ui::{theme, widgets};

const DOT_LANE: f32 = 17.0;
const DOT_RADIUS: f32 = 5.0;
const BADGE: f32 = 18.0;
const MARK_LANE: f32 = 13.0;
const FOLD_LANE: f32 = 14.0;
const BAR_WIDTH: f32 = 3.0;

/// The layout of the gutter's lanes.
pub struct Gutter {
    /// The x range of the dots and the line numbers, where a click toggles a breakpoint.
    numbers: Rangef,
    has_clause_lane: bool,
}

impl Gutter {
    pub fn new(left: f32, line_count: usize, cell: f32, has_clause_lane: bool) -> Self {
        let digits = line_count.max(10).ilog10() + 1;
        let right = left + DOT_LANE + (digits as f32 * cell).ceil() + space::XS;
        Self { numbers: Rangef::new(left, right), has_clause_lane }
    }

    pub fn right(&self) -> f32 {
        self.fold_lane().max
    }

    pub fn fold_lane(&self) -> Rangef {
        let left = self.numbers.max + if self.has_clause_lane { BADGE + MARK_LANE } else { 0.0 };
        Rangef::new(left, left + FOLD_LANE)
    }

    pub fn show_lines(
        &self,
        ui: &Ui,
        id: Id,
        cx: &PaintContext,
        language: Language,
    ) -> Option<Click> {
        let breakpoints = cx.breakpoints;
        let mut click = None;
        for rows in cx.page.rows.chunk_by(|row, next| row.line == next.line) {
            let row = &rows[0];
            let last = &rows[rows.len() - 1];
            let line = row.line + 1;
            let breakpoint = breakpoints.iter().find(|breakpoint| breakpoint.line == line);
            let rect = Rect::from_x_y_ranges(self.numbers, row.y_range().min..=last.y_range().max);
            let response = ui.interact(rect, id.with(("line", line)), Sense::CLICK);
            response.widget_info(|| {
                let name = msg!("editor-breakpoint-on-line", line = line).text(language);
                WidgetInfo::selected(Role::CheckBox, true, breakpoint.is_some(), name)
            });
            self.paint_number(ui, cx, row);
            self.paint_dot(ui, cx, row, breakpoint, response.hovered());
            if response.clicked() {
                click = Some(Click::Breakpoint(row.line));
            } else if response.secondary_clicked() {
                click = Some(Click::Condition(row.line));
            }
            add_tooltip(response, language, || match breakpoint.map(|stop| &stop.condition) {
                None => msg!("editor-breakpoint-add-hint"),
                Some(None) => msg!("editor-breakpoint-hint"),
                Some(Some(text)) => {
                    msg!("editor-breakpoint-condition-hint", condition = text.as_str())
                }
            });
        }
        click
    }

    fn paint_number(&self, ui: &Ui, cx: &PaintContext, row: &Row) {
        let on_row = |offset| row.segment.line.covers(Span::at(offset));
        let problems = cx.decorations.diagnostics.iter().filter(|found| on_row(found.span.start));
        let color = match problems.min_by_key(|found| found.severity) {
            Some(worst) => cx.palette.foreground(tone_of(worst)),
            None if on_row(cx.document.cursor()) => cx.palette.text,
            None => theme::code::dimmed(cx.palette),
        };
        let end = pos2(self.numbers.max - space::XS, row.y_range().center());
        ui.painter().text(end, Align2::RIGHT_CENTER, row.line + 1, font::mono(), color);
    }

    /// Paints a line's breakpoint: a dot, or a ring if it has a condition. An arrow marks the
    /// debugger's line.
    fn paint_dot(
        &self,
        ui: &Ui,
        cx: &PaintContext,
        row: &Row,
        breakpoint: Option<&Breakpoint>,
        hovered: bool,
    ) {
        let painter = ui.painter();
        let palette = cx.palette;
        let center = pos2(self.numbers.min + DOT_LANE / 2.0, row.y_range().center());
        if breakpoint.is_some() {
            painter.circle_filled(center, DOT_RADIUS, palette.danger);
        } else if hovered {
            painter.circle_filled(center, DOT_RADIUS, palette.danger.gamma_multiply(0.35));
        }
        if breakpoint.is_some_and(|breakpoint| breakpoint.condition.is_some()) {
            painter.circle_filled(center, DOT_RADIUS / 2.0, palette.panel);
        }
        if cx.decorations.current.is_some_and(|span| row.segment.line.covers(Span::at(span.start)))
        {
            let corners = [vec2(-2.0, -5.0), vec2(6.0, 0.0), vec2(-2.0, 5.0)].map(|to| center + to);
            let outline = Stroke::new(1.0, palette.warning);
            painter.add(Shape::convex_polygon(corners.to_vec(), palette.gold, outline));
        }
    }

    pub fn show_clauses(
        &self,
        ui: &Ui,
        id: Id,
        cx: &PaintContext,
        language: Language,
        output: &mut EditorOutput,
    ) {
        for (index, clause) in cx.decorations.clauses.iter().enumerate() {
            let rows = cx.page.rows_of(clause.span);
            let (Some(first), Some(last)) = (rows.first(), rows.last()) else { continue };
            let down = Rangef::new(first.y_range().min, last.y_range().max);
            let lane = Rect::from_x_y_ranges(self.numbers.max..=self.fold_lane().min, down);
            let response = ui.interact(lane, id.with(("clause", index)), Sense::CLICK);
            response.widget_info(|| {
                WidgetInfo::labeled(Role::Button, true, clause_name(clause).text(language))
            });

            let center = pos2(lane.left() + BADGE / 2.0, first.y_range().center());
            let width = if response.hovered() { BAR_WIDTH + 2.0 } else { BAR_WIDTH };
            let bar = Rect::from_x_y_ranges(
                Rangef::point(center.x).expand(width / 2.0),
                down.shrink(space::XS),
            );
            ui.painter().rect_filled(bar, width / 2.0, theme::clause_color(clause.number));
            if first.segment.span.start <= clause.span.start {
                let badge = Rect::from_center_size(center, Vec2::splat(BADGE));
                widgets::paint_clause_badge(ui.painter(), badge, clause.number);
                paint_mark(ui, center + vec2((BADGE + MARK_LANE) / 2.0 + 2.0, 0.0), clause.mark);
            }
            if response.hovered() {
                output.hovered_clause = Some(clause.number);
            }
            if response.clicked() {
                output.clicked_clause = Some(clause.number);
            }
            add_tooltip(response, language, || clause_name(clause));
        }
    }
}

pub fn add_tooltip(response: Response, language: Language, hint: impl FnOnce() -> Message) {
    response.on_hover_cursor(CursorIcon::PointingHand).on_hover_ui_at_pointer(|ui| {
        widgets::prose(ui, &hint().text(language), theme::palette(ui).text);
    });
}

fn clause_name(clause: &ClauseBar) -> Message {
    let name = msg!("editor-clause", number = clause.number);
    match clause.mark {
        None => name,
        Some(GuardMark::True) if clause.number == 0 => msg!("editor-clause-ran", clause = name),
        Some(GuardMark::True) => msg!("editor-clause-true", clause = name),
        Some(GuardMark::False) => msg!("editor-clause-false", clause = name),
        Some(GuardMark::NotReached) => msg!("editor-clause-not-reached", clause = name),
    }
}

fn paint_mark(ui: &Ui, center: egui::Pos2, mark: Option<GuardMark>) {
    let palette = theme::palette(ui);
    let (icon, color) = match mark {
        None => return,
        Some(GuardMark::True) => (Icon::Check, palette.success),
        Some(GuardMark::False) => (Icon::X, palette.danger),
        Some(GuardMark::NotReached) => (Icon::Minus, palette.border_strong),
    };
    widgets::paint_icon(ui.painter(), center, icon, font::BODY, color);
}
