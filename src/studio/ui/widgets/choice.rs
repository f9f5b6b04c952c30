//! Ways to choose one of a few things: segments and tabs.

use egui::{
    Color32, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, pos2, vec2,
};

use super::{paint_focus, paint_icon};
use crate::studio::ui::theme;
use crate::studio::ui::theme::{Icon, font, size, space};

/// A row of joined buttons, of which `current` is lit. The response is `changed` by a new choice.
pub fn segmented<T: Copy + PartialEq>(
    ui: &mut Ui,
    current: &mut T,
    options: impl IntoIterator<Item = (T, String)>,
) -> Response {
    const INSET: f32 = 2.0;
    let palette = theme::palette(ui);
    let segments: Vec<_> = options
        .into_iter()
        .map(|(value, label)| {
            let label = ui.painter().layout_no_wrap(label, font::bold(), Color32::PLACEHOLDER);
            (value, (label.size().x + space::L).ceil(), label)
        })
        .collect();
    let width = segments.iter().map(|(_, width, _)| width).sum::<f32>() + 2.0 * INSET;
    let (track, mut whole) = ui.allocate_exact_size(vec2(width, size::CONTROL), Sense::hover());
    ui.painter().rect_filled(track, size::RADIUS + 2, palette.hover);

    let mut corner = track.min + Vec2::splat(INSET);
    for (index, (value, width, label)) in segments.into_iter().enumerate() {
        let rect = Rect::from_min_size(corner, vec2(width, track.height() - 2.0 * INSET));
        corner.x += width;
        let response = ui.interact(rect, whole.id.with(index), Sense::click());
        if response.clicked() && *current != value {
            *current = value;
            whole.mark_changed();
            ui.ctx().request_repaint();
        }
        let chosen = *current == value;
        response.widget_info(|| {
            WidgetInfo::selected(Role::Button, ui.is_enabled(), chosen, label.text())
        });
        if chosen {
            ui.painter().rect(
                rect,
                size::RADIUS,
                palette.panel,
                Stroke::new(1.0, palette.border_strong),
                StrokeKind::Inside,
            );
        }
        let foreground = match (chosen, response.hovered()) {
            (true, _) => palette.accent,
            (false, true) => palette.text,
            (false, false) => palette.text_weak,
        };
        ui.painter().galley(rect.center() - label.size() / 2.0, label, foreground);
        paint_focus(ui, &response);
    }
    whole
}

/// One tab of a row, underlined while it is the active one.
#[must_use = "draw it with `show`"]
pub struct Tab {
    label: String,
    active: bool,
    icon: Option<Icon>,
    modified: bool,
    close_name: Option<String>,
    id: Option<egui::Id>,
}

/// What happened to a [`Tab`] in one frame.
pub struct TabResponse {
    /// The tab's own response, which senses clicks and drags.
    pub response: Response,
    /// Whether its cross was clicked, or the tab with the middle button.
    pub closed: bool,
}

impl Tab {
    pub fn new(label: impl Into<String>, active: bool) -> Self {
        Self {
            label: label.into(),
            active,
            icon: None,
            modified: false,
            close_name: None,
            id: None,
        }
    }

    pub fn with_icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    /// Shows a dot for edits that are not saved.
    pub fn modified(self, modified: bool) -> Self {
        Self { modified, ..self }
    }

    /// Senses clicks and drags under this id, for an owner that asks egui about them.
    pub fn with_id(self, id: egui::Id) -> Self {
        Self { id: Some(id), ..self }
    }

    /// Adds a cross, which screen readers call `name`.
    pub fn closable(self, name: impl Into<String>) -> Self {
        Self { close_name: Some(name.into()), ..self }
    }

    pub fn show(self, ui: &mut Ui) -> TabResponse {
        const SLOT: f32 = size::ICON + 6.0;
        let palette = theme::palette(ui);
        let label =
            ui.painter().layout_no_wrap(self.label.clone(), font::body(), Color32::PLACEHOLDER);
        let padding = if self.icon.is_some() { 12.0 } else { space::S };
        let lead = if self.icon.is_some() { SLOT } else { 0.0 };
        let trail = if self.modified || self.close_name.is_some() { SLOT } else { 0.0 };
        let width = (lead + label.size().x + trail + 2.0 * padding).ceil();
        let (own_id, rect) = ui.allocate_space(vec2(width, size::BAR));
        let response = ui.interact(rect, self.id.unwrap_or(own_id), Sense::click_and_drag());
        response.widget_info(|| {
            WidgetInfo::selected(Role::Tab, ui.is_enabled(), self.active, &self.label)
        });

        let painter = ui.painter();
        let pointed = response.contains_pointer();
        if pointed && !self.active {
            painter.rect_filled(rect.shrink2(vec2(2.0, space::XS)), size::RADIUS, palette.hover);
        }
        if self.active {
            let line = rect.shrink2(vec2(padding - space::XS, 0.0)).with_min_y(rect.bottom() - 2.0);
            painter.rect_filled(line, 1, palette.accent);
        }
        let foreground = if self.active || pointed { palette.text } else { palette.text_weak };
        let start = rect.left_center() + vec2(padding, 0.0);
        if let Some(icon) = self.icon {
            let foreground = if self.active { palette.accent } else { foreground };
            paint_icon(painter, start + vec2(size::ICON / 2.0, 0.0), icon, size::ICON, foreground);
        }
        painter.galley(start + vec2(lead, -label.size().y / 2.0), label, foreground);
        paint_focus(ui, &response);

        let end = pos2(rect.right() - padding - 6.0, rect.center().y);
        let closed = self.show_end(ui, &response, Rect::from_center_size(end, Vec2::splat(20.0)));
        TabResponse { response, closed }
    }

    /// Shows the dot, or the cross that replaces it under the pointer. Returns whether to close the
    /// tab.
    fn show_end(&self, ui: &Ui, tab: &Response, rect: Rect) -> bool {
        let palette = theme::palette(ui);
        let shows_cross =
            self.close_name.is_some() && (tab.contains_pointer() || self.active && !self.modified);
        if self.modified && !shows_cross {
            ui.painter().circle_filled(rect.center(), space::XS, palette.accent);
        }
        let Some(name) = &self.close_name else {
            return false;
        };
        let cross = ui.interact(rect, tab.id.with("close"), Sense::click());
        cross.widget_info(|| WidgetInfo::labeled(Role::Button, ui.is_enabled(), name));
        if cross.hovered() {
            ui.painter().rect_filled(rect, size::RADIUS, palette.border);
        }
        if shows_cross {
            paint_icon(ui.painter(), rect.center(), Icon::X, font::BODY, palette.text_weak);
        }
        paint_focus(ui, &cross);
        cross.on_hover_text(name).clicked() || tab.middle_clicked()
    }
}
