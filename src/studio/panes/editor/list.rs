//! A list of rows of code that the arrow keys go through while something else has the keyboard.

use egui::text::{LayoutJob, TextWrapping};
use egui::{
    Align2, Color32, CursorIcon, Id, Rect, Response, Role, ScrollArea, Sense, StrokeKind, Ui,
    UiBuilder, Vec2, WidgetInfo, pos2, vec2,
};

use crate::studio::ui::theme::{Icon, font, size, space};
use crate::studio::ui::{theme, widgets};

pub const ROW_HEIGHT: f32 = 24.0;
/// How many rows a list that floats, or stands in the bar, shows at once.
pub const PAGE: usize = 8;
const BADGE: f32 = 18.0;
/// From a row's left edge to its label.
pub const LABEL_START: f32 = space::XS + BADGE + space::S;

/// What is drawn left of an item's label: an icon, or a clause's badge.
#[derive(Clone, Copy)]
pub enum ItemIcon {
    Icon(Icon, Color32),
    Clause(usize),
}

/// One row of a [`SelectionList`].
pub struct ListItem {
    pub icon: ItemIcon,
    pub label: LayoutJob,
    /// Secondary text, drawn at the right.
    pub detail: String,
}

/// A list's selected row and scroll position.
#[derive(Default)]
pub struct SelectionList {
    pub selected: usize,
    /// The row that was last scrolled to, and how far down the list is scrolled.
    scrolled_to: Option<usize>,
    offset: f32,
}

/// Cuts a text to a length that still overflows any row or note. A name can be megabytes long.
pub fn truncated(text: &str) -> &str {
    const LONGEST: usize = 400;
    &text[..text.floor_char_boundary(LONGEST)]
}

pub fn height(count: usize) -> f32 {
    count.min(PAGE) as f32 * ROW_HEIGHT
}

impl SelectionList {
    /// Moves the selection by some rows. A step of one row wraps around the ends.
    pub fn move_selection(&mut self, rows: isize, count: usize) {
        let moved = self.selected as isize + rows;
        let count = count.max(1) as isize;
        let kept =
            if rows.abs() == 1 { moved.rem_euclid(count) } else { moved.clamp(0, count - 1) };
        self.selected = kept as usize;
    }

    /// The id of the selected row, which screen readers are told has the focus.
    pub fn selected_id(&self, id: Id) -> Id {
        id.with(self.selected)
    }

    /// Shows the list, building only the items in view. Returns the one that was clicked.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        (id, name): (Id, &str),
        size: Vec2,
        count: usize,
        entry: impl Fn(&Ui, usize) -> ListItem,
    ) -> Option<usize> {
        self.selected = self.selected.min(count.saturating_sub(1));
        let (_, rect) = ui.allocate_space(size);
        let mut ui = ui
            .new_child(UiBuilder::new().max_rect(rect).id_salt(id).layout(egui::Layout::default()));
        ui.response().widget_info(|| WidgetInfo::labeled(Role::ListBox, true, name));
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut area = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0);
        if !ui.is_sizing_pass() && self.scrolled_to.replace(self.selected) != Some(self.selected) {
            let top = self.selected as f32 * ROW_HEIGHT;
            area = area.vertical_scroll_offset(self.offset.max(top + ROW_HEIGHT - size.y).min(top));
        }
        let shown = area.show_rows(&mut ui, ROW_HEIGHT, count, |ui, rows| {
            let clicked = rows.filter(|index| {
                let entry = entry(ui, *index);
                show_row(ui, id.with(*index), entry, *index == self.selected).clicked()
            });
            clicked.last()
        });
        self.offset = shown.state.clamped_offset().y;
        shown.inner
    }
}

fn show_row(
    ui: &mut Ui,
    id: Id,
    ListItem { icon: mark, mut label, detail }: ListItem,
    selected: bool,
) -> Response {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
    let response = ui.interact(rect, id, Sense::CLICK).on_hover_cursor(CursorIcon::PointingHand);
    response.widget_info(|| {
        let name = if detail.is_empty() {
            label.text.clone()
        } else {
            format!("{}, {detail}", label.text)
        };
        WidgetInfo::selected(Role::ListBoxOption, true, selected, name)
    });
    let painter = ui.painter();
    let palette = theme::palette(ui);
    if selected {
        painter.rect(
            rect,
            size::RADIUS,
            palette.accent_soft,
            (1.0, palette.accent),
            StrokeKind::Inside,
        );
    } else if response.hovered() {
        painter.rect_filled(rect, size::RADIUS, palette.hover);
    }
    let center = rect.left_center() + vec2(space::XS + BADGE / 2.0, 0.0);
    match mark {
        ItemIcon::Icon(icon, color) => {
            widgets::paint_icon(painter, center, icon, size::ICON, color)
        }
        ItemIcon::Clause(number) => {
            let badge = Rect::from_center_size(center, Vec2::splat(BADGE));
            widgets::paint_clause_badge(painter, badge, number);
        }
    }
    let left = rect.left() + LABEL_START;
    let right = rect.right() - space::S - space::XS;
    let mut detail = LayoutJob::simple_singleline(detail, font::body(), palette.text_weak);
    detail.wrap = TextWrapping::truncate_at_width((right - left) / 2.0);
    let detail = painter.layout_job(detail);
    label.wrap = TextWrapping::truncate_at_width(right - left - detail.size().x - space::S);
    let label = painter.layout_job(label);
    for (galley, x, side) in
        [(label, left, Align2::LEFT_CENTER), (detail, right, Align2::RIGHT_CENTER)]
    {
        let place = side.anchor_size(pos2(x, center.y), galley.size());
        painter.galley(place.min, galley, palette.text);
    }
    response
}
