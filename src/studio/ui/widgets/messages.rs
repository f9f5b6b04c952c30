//! Frames for text: cards, banners, headings and empty states.

use egui::{Align, Frame, InnerResponse, Layout, Margin, Response, Sense, Stroke, Ui, Vec2, vec2};

use super::{paint_icon, prose};
use crate::studio::ui::theme;
use crate::studio::ui::theme::{Icon, Tone, font, size, space};

/// A raised box, as wide as there is room.
pub fn card<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> InnerResponse<R> {
    let palette = theme::palette(ui);
    Frame::new()
        .fill(palette.raised)
        .stroke(Stroke::new(1.0, palette.border))
        .corner_radius(size::CARD_RADIUS)
        .inner_margin(Margin::from(space::S + space::XS))
        .show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.vertical(contents).inner
        })
}

/// The heading of a group of controls.
pub fn section(ui: &mut Ui, title: impl Into<String>) -> Response {
    ui.label(font::strong(title).color(theme::palette(ui).text_weak))
}

/// A coloured strip with one message.
pub fn banner(ui: &mut Ui, tone: Tone, text: impl Into<String>) -> Response {
    banner_with(ui, tone, text, |_| ()).response
}

/// A banner with buttons, which `actions` adds from right to left.
pub fn banner_with<R>(
    ui: &mut Ui,
    tone: Tone,
    text: impl Into<String>,
    actions: impl FnOnce(&mut Ui) -> R,
) -> InnerResponse<R> {
    let palette = theme::palette(ui);
    let symbol = match tone {
        Tone::Neutral | Tone::Accent => Icon::Info,
        Tone::Success => Icon::CircleCheck,
        Tone::Warning => Icon::TriangleAlert,
        Tone::Danger => Icon::CircleX,
    };
    let frame = Frame::new().fill(palette.tint(tone)).corner_radius(size::RADIUS);
    frame.inner_margin(Margin::from(vec2(space::S, space::XS))).show(ui, |ui| {
        let row = vec2(ui.available_width(), size::CONTROL);
        let contents = |ui: &mut Ui| {
            let result = actions(ui);
            ui.with_layout(Layout::left_to_right(Align::Min), |ui| {
                let (rect, _) =
                    ui.allocate_exact_size(vec2(size::ICON, size::CONTROL), Sense::hover());
                paint_icon(
                    ui.painter(),
                    rect.center(),
                    symbol,
                    size::ICON,
                    palette.foreground(tone),
                );
                // Centres the first line on the icon, however many lines follow.
                let inset = (size::CONTROL - font::LINE_HEIGHT) / 2.0;
                Frame::new().inner_margin(vec2(0.0, inset)).show(ui, |ui| {
                    ui.vertical(|ui| prose(ui, &text.into(), palette.text));
                });
            });
            result
        };
        ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Min), contents).inner
    })
}

/// What a pane with nothing to show says: what is missing, and how to fill it.
/// Buttons may follow, in a `ui.vertical_centered`.
pub fn empty_state(ui: &mut Ui, icon: Icon, title: impl Into<String>, advice: impl Into<String>) {
    const DISC: f32 = 48.0;
    const HEIGHT: f32 = 136.0;
    let palette = theme::palette(ui);
    let spare = ui.available_height().min(ui.clip_rect().height()) - HEIGHT;
    let width = (ui.available_width() - 2.0 * space::M).clamp(0.0, size::PARAGRAPH);
    ui.vertical_centered(|ui| {
        ui.set_max_width(width);
        ui.spacing_mut().item_spacing.y = space::S;
        ui.add_space((spare * 0.4).max(space::S));
        if spare > 0.0 {
            let (rect, _) = ui.allocate_exact_size(Vec2::splat(DISC), Sense::hover());
            ui.painter().circle_filled(rect.center(), DISC / 2.0, palette.accent_soft);
            paint_icon(ui.painter(), rect.center(), icon, DISC / 2.0, palette.accent);
        }
        ui.label(font::strong(title));
        prose(ui, &advice.into(), palette.text_weak);
    });
}
