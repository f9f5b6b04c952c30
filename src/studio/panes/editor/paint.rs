//! Draws the text, with what lies behind it and over it.

use egui::text::{LayoutJob, TextWrapping};
use egui::{Align2, Color32, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, Ui, pos2, vec2};

use super::assists::HoverInfo;
use super::fold_marks::CHIP_ROOM;
use super::layout::{Row, VisibleRows};
use super::view::{RowSlot, Viewport};
use super::{Decorations, Note, brackets, indentation, list, motion};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::studio::model::documents::{Breakpoint, Document, RopeExt};
use crate::studio::ui::theme;
use crate::studio::ui::theme::code::HighlightKind;
use crate::studio::ui::theme::{Palette, Tone, code, font, space};

const CORNER: f32 = 3.0;
const CURSOR_WIDTH: f32 = 2.0;

pub fn tone_of(diagnostic: &Diagnostic) -> Tone {
    if diagnostic.is_error() { Tone::Danger } else { Tone::Warning }
}

/// Lays out the rows in view, and colours them by their tokens.
pub fn lay_out(
    ui: &Ui,
    document: &Document,
    viewport: Viewport,
    slots: &[RowSlot],
    tokens: &[(Span, HighlightKind)],
    dimmed: &[Span],
) -> VisibleRows {
    let text = document.rope();
    let palette = theme::palette(ui);
    let row = |slot: &RowSlot| {
        let span = slot.segment.span;
        let dimmed: Vec<_> =
            dimmed.iter().filter(|dim| dim.start < span.end && span.start < dim.end).collect();
        let mut next = tokens.partition_point(|(token, _)| token.end <= span.start);
        Row::new(ui, text, *slot, &viewport).coloured(|offset| {
            while tokens.get(next).is_some_and(|(token, _)| token.end <= offset) {
                next += 1;
            }
            match tokens.get(next).filter(|(token, _)| token.contains(offset)) {
                _ if dimmed.iter().any(|dim| dim.contains(offset)) => code::dimmed(palette),
                token => {
                    code::color(palette, token.map_or(HighlightKind::Plain, |(_, token)| *token))
                }
            }
        })
    };
    VisibleRows { rows: slots.iter().map(row).collect(), viewport }
}

/// Everything that is needed to draw one frame of the editor.
pub struct PaintContext<'a> {
    pub page: &'a VisibleRows,
    pub document: &'a Document,
    pub decorations: &'a Decorations,
    /// The span of the problem that is shown under its line, and so needs no popup.
    pub boxed: Option<Span>,
    pub tokens: &'a [(Span, HighlightKind)],
    pub breakpoints: &'a [Breakpoint],
    /// The search's matches in view.
    pub matches: &'a [Span],
    /// The places of a template that are still to be filled in.
    pub tab_stops: &'a [Span],
    /// The hover information of the word that was last hovered.
    pub hover_info: Option<&'a HoverInfo>,
    pub preedit: &'a str,
    pub focused: bool,
    pub palette: &'static Palette,
}

impl PaintContext<'_> {
    /// Paints the text and its decorations. `whole` includes the gutter, across which the cursor's
    /// line is tinted.
    pub fn paint(&self, ui: &Ui, whole: Rect) {
        let selection = self.document.selection();
        if let Some(row) = self.page.row_at(selection.cursor).filter(|_| selection.is_empty()) {
            let band = Rect::from_x_y_ranges(whole.x_range(), row.y_range());
            ui.painter().rect_filled(band, 0, code::backgrounds(self.palette).cursor_line);
        }
        // After a blank that ends a full row, the cursor stands under the scrollbar.
        let painter = ui.painter_at(self.page.viewport.rect.with_max_x(whole.right()));
        self.paint_indent_guides(&painter);
        self.paint_backgrounds(&painter);
        for row in &self.page.rows {
            painter.galley(row.galley_position(), row.galley.clone(), self.palette.text);
        }
        self.paint_underlines(&painter);
        self.paint_notes(&painter);
        if self.focused {
            self.paint_matching_brackets(&painter);
            self.paint_tab_stops(&painter);
            self.paint_cursor(&painter);
        }
    }

    fn paint_indent_guides(&self, painter: &Painter) {
        let text = self.document.rope();
        let viewport = &self.page.viewport;
        let step = indentation::unit(text).chars().map(|blank| motion::width(blank, 0)).sum();
        let mut depth = 0;
        for row in self.page.rows.iter().filter(|row| !motion::is_long(row.segment.line)) {
            let indentation = text.indentation(row.line);
            // A blank line carries on the guides that the next line shares with the one before.
            depth = match indentation.end < row.segment.line.end {
                true => motion::column(text, indentation.end),
                false => motion::column(text, text.indentation(row.line + 1).end).min(depth),
            };
            let free = if row.segment.starts_line() { depth } else { row.segment.column };
            for column in (0..depth.min(free)).step_by(step).skip(1) {
                let x = viewport.x_of_column(column);
                painter.vline(
                    painter.round_to_pixel_center(x),
                    row.y_range(),
                    (1.0, self.palette.border),
                );
            }
        }
    }

    fn paint_backgrounds(&self, painter: &Painter) {
        let colors = code::backgrounds(self.palette);
        let text = self.document.rope();
        // A tint that leaves text at its full contrast is too faint to be seen by itself.
        let edge = match self.palette.high_contrast {
            true => Stroke::new(1.0, self.palette.border_strong),
            false => Stroke::NONE,
        };
        let fill = |spans: &[Span], color| {
            for rect in spans.iter().flat_map(|span| self.page.word_boxes(text, *span)) {
                painter.rect(rect.expand2(vec2(1.0, 0.0)), CORNER, color, edge, StrokeKind::Inside);
            }
        };
        fill(&self.decorations.highlighted, colors.highlighted);
        fill(self.decorations.current.as_slice(), colors.running);
        fill(self.matches, colors.search_match);

        let selected = self.document.selection().span();
        let is_match = self.matches.contains(&selected);
        let color =
            if self.focused || is_match { colors.selection } else { colors.unfocused_selection };
        for rect in self.page.boxes(selected).filter(|rect| rect.width() > 0.0) {
            painter.rect(rect, 0, color, edge, StrokeKind::Inside);
            if is_match {
                painter.rect_stroke(rect, CORNER, (1.0, self.palette.accent), StrokeKind::Middle);
            }
        }
    }

    fn paint_underlines(&self, painter: &Painter) {
        let mut diagnostics: Vec<_> = self.decorations.diagnostics.iter().collect();
        diagnostics.sort_by_key(|diagnostic| diagnostic.is_error());
        for diagnostic in diagnostics {
            for rect in self.page.word_boxes(self.document.rope(), diagnostic.span) {
                paint_squiggle(painter, rect, self.palette.foreground(tone_of(diagnostic)));
            }
        }
    }

    /// Paints the notes after their lines. One that has too little room is truncated.
    fn paint_notes(&self, painter: &Painter) {
        for row in self.page.rows.iter().filter(|row| row.segment.ends_line()) {
            let line = row.segment.line;
            let notes =
                self.decorations.notes.iter().filter(|note| line.covers(Span::at(note.offset)));
            let chip = self.page.viewport.hidden.folded_after(row.line).map_or(0.0, |_| CHIP_ROOM);
            notes.fold(row.x_of(line.end) + chip, |end, note| {
                self.paint_note(
                    painter,
                    note,
                    pos2(end + space::S + space::XS, row.y_range().center()),
                )
            });
        }
    }

    /// Paints a note, and returns the x where it ends.
    fn paint_note(&self, painter: &Painter, note: &Note, start: Pos2) -> f32 {
        let ink = self.palette.foreground(note.tone);
        let text = list::truncated(&note.text).replace('\n', " ");
        let mut job = LayoutJob::simple_singleline(text, font::body(), ink);
        job.wrap =
            TextWrapping::truncate_at_width(self.page.viewport.rect.right() - start.x - space::XS);
        let galley = painter.layout_job(job);
        let rect = Align2::LEFT_CENTER.anchor_size(start, galley.size());
        let chip = rect.expand2(vec2(space::XS, 1.0));
        painter.rect_filled(chip, theme::size::RADIUS, self.palette.tint(note.tone));
        painter.galley(rect.min, galley, ink);
        rect.right()
    }

    fn paint_matching_brackets(&self, painter: &Painter) {
        let selection = self.document.selection();
        let pair = brackets::matching_pair(
            self.document.companion(),
            self.document.rope(),
            self.tokens,
            selection.cursor,
        );
        for span in pair.into_iter().flatten().filter(|_| selection.is_empty()) {
            for rect in self.page.boxes(span) {
                let stroke = (1.0, self.palette.border_strong);
                painter.rect_stroke(
                    rect.expand2(vec2(1.0, -1.0)),
                    CORNER,
                    stroke,
                    StrokeKind::Inside,
                );
            }
        }
    }

    /// Outlines the tab stops. An empty one is a wedge under its place, where it hides none of the
    /// signs around it.
    fn paint_tab_stops(&self, painter: &Painter) {
        let accent = self.palette.accent;
        for rect in self.tab_stops.iter().flat_map(|stop| self.page.boxes(*stop)) {
            if rect.width() > 0.0 {
                let rect = rect.expand2(vec2(1.0, -2.0));
                painter.rect_stroke(rect, CORNER, (1.0, accent), StrokeKind::Inside);
            } else {
                let corners = [vec2(-3.0, 0.0), vec2(0.0, -5.0), vec2(3.0, 0.0)];
                let corners = corners.map(|corner| rect.left_bottom() + corner);
                painter.add(Shape::convex_polygon(corners.to_vec(), accent, Stroke::NONE));
            }
        }
    }

    /// Underlines the name under the pointer, if a click would go to its declaration.
    pub fn paint_link(&self, ui: &Ui, hovered: Option<usize>) {
        let Some((hover_info, offset)) = self.hover_info.zip(hovered) else { return };
        if hover_info.has_definition && hover_info.hover.span.contains(offset) {
            ui.ctx().set_cursor_icon(egui::CursorIcon::PointingHand);
            for rect in self.page.boxes(hover_info.hover.span) {
                ui.painter().hline(rect.x_range(), rect.bottom() - 2.0, (1.0, self.palette.accent));
            }
        }
    }

    /// Paints the cursor, and any text being composed. It does not blink, so that an idle window
    /// draws nothing.
    fn paint_cursor(&self, painter: &Painter) {
        let Some(mut place) = self.page.cursor_box(self.document.cursor()) else { return };
        if !self.preedit.is_empty() {
            let ink = self.palette.text;
            let galley = painter.layout_no_wrap(self.preedit.to_owned(), font::mono(), ink);
            let rect = Align2::LEFT_CENTER.anchor_size(place.center(), galley.size());
            painter.rect_filled(rect, 0, self.palette.panel);
            painter.hline(rect.x_range(), rect.bottom(), (1.0, ink));
            painter.galley(rect.min, galley, ink);
            place = place.translate(vec2(rect.width(), 0.0));
        }
        let x = painter.round_to_pixel_center(place.left()) - 0.5;
        painter.vline(x, place.y_range().shrink(1.0), (CURSOR_WIDTH, self.palette.accent));
    }
}

fn paint_squiggle(painter: &Painter, under: Rect, color: Color32) {
    const STEP: f32 = 2.5;
    let across = under.x_range().intersection(painter.clip_rect().x_range().expand(STEP));
    let points = (0..=(across.span() / STEP).ceil() as usize).map(|index| {
        let rise = if index % 2 == 0 { 1.0 } else { 3.0 };
        pos2(across.min + index as f32 * STEP, under.bottom() - rise)
    });
    painter.line(points.collect(), Stroke::new(1.2, color));
}
