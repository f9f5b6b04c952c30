//! A read-only column of numbered lines, of which only the visible ones are laid out.

use egui::text::LayoutJob;
use egui::{Align2, CursorIcon, Rect, Role, ScrollArea, Sense, Ui, WidgetInfo, pos2, vec2};

use crate::i18n::truncate;
use crate::studio::ui::theme::{code, font, space};
use crate::studio::ui::{theme, widgets};

const GUTTER: f32 = 56.0;
const MARK_WIDTH: f32 = 3.0;
/// The most characters shown of a line.
const MAX_LINE_CHARS: usize = 240;
/// Lines that stay in sight above the one that was asked for.
const CONTEXT_LINES: usize = 3;

/// A scrolling list of numbered lines, each of which may link to a source line.
pub struct LineList<'a> {
    /// The list's name, for screen readers.
    pub name: String,
    pub count: usize,
    pub text: &'a dyn Fn(usize) -> &'a str,
    /// The source line that a row stands for.
    pub link: &'a dyn Fn(usize) -> Option<u32>,
    pub highlight: fn(&Ui, &str) -> LayoutJob,
    pub selected: Option<u32>,
    pub hovered: Option<u32>,
    pub scroll_to: Option<usize>,
}

/// The source lines whose rows were hovered or clicked in this frame.
#[derive(Clone, Copy, Default)]
pub struct LineResponse {
    pub hovered: Option<u32>,
    pub clicked: Option<u32>,
    pub double_clicked: Option<u32>,
}

impl LineList<'_> {
    pub fn show(&self, ui: &mut Ui) -> LineResponse {
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut area =
            ScrollArea::both().id_salt(&self.name).auto_shrink(false).min_scrolled_height(0.0);
        if let Some(row) = self.scroll_to {
            let above = CONTEXT_LINES.min((ui.available_height() / font::LINE_HEIGHT) as usize / 4);
            area =
                area.vertical_scroll_offset(row.saturating_sub(above) as f32 * font::LINE_HEIGHT);
        }
        let mut line_response = LineResponse::default();
        area.show_rows(ui, font::LINE_HEIGHT, self.count, |ui, rows| {
            for row in rows {
                self.show_row(ui, row, &mut line_response);
            }
        });
        line_response
    }

    fn show_row(&self, ui: &mut Ui, row: usize, line_response: &mut LineResponse) {
        let palette = theme::palette(ui);
        let link = (self.link)(row);
        let text = truncate((self.text)(row), MAX_LINE_CHARS);
        let galley = ui.painter().layout_job((self.highlight)(ui, &text));
        let width = ui.available_width().max(GUTTER + galley.size().x + space::M);
        let (_, rect) = ui.allocate_space(vec2(width, font::LINE_HEIGHT));
        let rect = rect.with_max_x(rect.right().max(ui.clip_rect().right()));
        let sense = if link.is_some() { Sense::click() } else { Sense::hover() };
        let response = ui.interact(rect, ui.scope_id().with(row), sense);
        let is_selected = link.is_some() && link == self.selected;
        let label = || format!("{} {}: {}", self.name, row + 1, text.trim());
        response.widget_info(|| {
            WidgetInfo::selected(Role::Button, link.is_some(), is_selected, label())
        });

        let painter = ui.painter();
        let backdrops = code::backgrounds(palette);
        if is_selected {
            painter.rect_filled(rect, 0, backdrops.selection);
            painter.rect_filled(
                Rect::from_min_size(rect.min, vec2(MARK_WIDTH, rect.height())),
                0,
                palette.accent,
            );
        } else if link.is_some() && link == self.hovered {
            painter.rect_filled(rect, 0, backdrops.highlighted);
        }
        let number_color = if link.is_some() { palette.text } else { code::dimmed(palette) };
        let number_end = pos2(rect.left() + GUTTER - space::S - space::XS, rect.center().y);
        painter.text(number_end, Align2::RIGHT_CENTER, row + 1, font::mono(), number_color);
        painter.galley(
            pos2(rect.left() + GUTTER, rect.center().y - galley.size().y / 2.0),
            galley,
            palette.text,
        );
        widgets::paint_focus(ui, &response);

        line_response.hovered = link.filter(|_| response.hovered()).or(line_response.hovered);
        line_response.clicked = link.filter(|_| response.clicked()).or(line_response.clicked);
        line_response.double_clicked =
            link.filter(|_| response.double_clicked()).or(line_response.double_clicked);
        if link.is_some() {
            response.on_hover_cursor(CursorIcon::PointingHand);
        }
    }
}
