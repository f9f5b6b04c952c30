//! Small marks: icons, chips and the clauses' badges.

use egui::{
    Align2, Color32, Painter, Pos2, Rect, Response, Role, Sense, Ui, Vec2, WidgetInfo, vec2,
};

use crate::studio::ui::theme;
use crate::studio::ui::theme::{Icon, Tone, font, size, space};

pub fn paint_icon(painter: &Painter, center: Pos2, icon: Icon, size: f32, color: Color32) {
    painter.text(center, Align2::CENTER_CENTER, icon.unicode(), font::icons(size), color);
}

/// An icon that only decorates the text beside it.
pub fn icon(ui: &mut Ui, icon: Icon, color: Color32) -> Response {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(size::ICON), Sense::hover());
    paint_icon(ui.painter(), rect.center(), icon, size::ICON, color);
    response
}

/// A few words in a coloured pill. To make it clickable, give the response to `link`.
pub fn chip(ui: &mut Ui, tone: Tone, icon: Option<Icon>, text: impl Into<String>) -> Response {
    let palette = theme::palette(ui);
    let foreground = palette.foreground(tone);
    let label = ui.painter().layout_no_wrap(text.into(), font::body(), foreground);
    let lead = chip_lead(icon);
    let width = chip_width(icon, label.size().x);
    let (rect, response) = ui.allocate_exact_size(vec2(width, size::CHIP), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Label, ui.is_enabled(), label.text()));
    ui.painter().rect_filled(rect, size::CHIP / 2.0, palette.tint(tone));
    let start = rect.left_center() + vec2(space::S, 0.0);
    if let Some(icon) = icon {
        paint_icon(ui.painter(), start + vec2(font::BODY / 2.0, 0.0), icon, font::BODY, foreground);
    }
    ui.painter().galley(start + vec2(lead, -label.size().y / 2.0), label, foreground);
    response
}

/// The width of a chip whose text is `text_width` wide.
pub fn chip_width(icon: Option<Icon>, text_width: f32) -> f32 {
    (chip_lead(icon) + text_width + space::M).ceil()
}

/// The room that a chip's icon takes before the text.
fn chip_lead(icon: Option<Icon>) -> f32 {
    icon.map_or(0.0, |_| font::BODY + space::XS)
}

/// A clause's number on its colour. Number 0, the default clause, shows the arrow of "otherwise".
pub fn paint_clause_badge(painter: &Painter, rect: Rect, number: usize) {
    let fill = theme::clause_color(number);
    let foreground = theme::text_on(fill);
    painter.rect_filled(rect, size::RADIUS, fill);
    if number == 0 {
        paint_icon(painter, rect.center(), Icon::CornerDownRight, font::BODY, foreground);
    } else {
        painter.text(rect.center(), Align2::CENTER_CENTER, number, font::bold(), foreground);
    }
}
