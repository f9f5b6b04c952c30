//! Applies a palette to egui's own widgets.

use egui::style::{HandleShape, ScrollStyle, WidgetVisuals};
use egui::{Color32, CornerRadius, Margin, Shadow, Stroke, Style, TextStyle, Visuals, vec2};

use super::{Palette, font, size, space};

pub(super) fn apply(style: &mut Style, palette: &Palette) {
    style.text_styles = [
        (TextStyle::Small, font::body()),
        (TextStyle::Body, font::body()),
        (TextStyle::Button, font::body()),
        (TextStyle::Heading, font::heading()),
        (TextStyle::Monospace, font::mono()),
    ]
    .into();
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.35;

    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(space::S, space::S);
    spacing.button_padding = vec2(space::S, space::XS);
    spacing.interact_size = vec2(size::CONTROL, space::L);
    spacing.window_margin = Margin::from(space::M);
    spacing.menu_margin = Margin::from(space::S);
    spacing.indent = space::M;
    spacing.icon_width = size::ICON;
    spacing.icon_spacing = space::S;
    spacing.slider_rail_height = space::XS;
    spacing.tooltip_width = size::PARAGRAPH;
    spacing.scroll = ScrollStyle { foreground_color: true, ..ScrollStyle::floating() };
    // A bar that shows at rest tells a beginner that there is more to see.
    spacing.scroll.floating_width = space::XS;
    let boost = if palette.high_contrast { 0.4 } else { 0.0 };
    spacing.scroll.dormant_handle_opacity = 0.25 + boost;
    spacing.scroll.active_handle_opacity = 0.4 + boost;
    spacing.scroll.interact_handle_opacity = 0.6 + boost;

    color_surfaces(&mut style.visuals, palette);
    color_widgets(&mut style.visuals, palette);
}

fn color_surfaces(visuals: &mut Visuals, palette: &Palette) {
    visuals.weak_text_color = Some(palette.text_weak);
    visuals.hyperlink_color = palette.accent;
    visuals.warn_fg_color = palette.warning;
    visuals.error_fg_color = palette.danger;
    visuals.panel_fill = palette.panel;
    visuals.faint_bg_color = palette.raised;
    visuals.extreme_bg_color = palette.window;
    visuals.text_edit_bg_color = Some(palette.window);
    visuals.code_bg_color = palette.raised;
    visuals.window_fill = palette.panel;
    visuals.window_stroke = Stroke::new(1.0, palette.border);
    visuals.window_corner_radius = CornerRadius::same(size::CARD_RADIUS);
    visuals.menu_corner_radius = CornerRadius::same(size::CARD_RADIUS);
    visuals.window_shadow = Shadow { offset: [0, 8], blur: 32, spread: 0, color: palette.shadow };
    visuals.popup_shadow = Shadow { offset: [0, 4], blur: 16, spread: 0, color: palette.shadow };
    visuals.selection.bg_fill = palette.selection();
    visuals.selection.stroke = Stroke::new(1.0, palette.text);
    visuals.text_cursor.stroke = Stroke::new(2.0, palette.accent);
    // An idle window draws nothing.
    visuals.text_cursor.blink = false;
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = HandleShape::Circle;
}

fn color_widgets(visuals: &mut Visuals, palette: &Palette) {
    let look = |fill: Color32, button_fill: Color32, border: Color32| WidgetVisuals {
        bg_fill: fill,
        weak_bg_fill: button_fill,
        bg_stroke: Stroke::new(1.0, border),
        corner_radius: CornerRadius::same(size::RADIUS),
        fg_stroke: Stroke::new(1.5, palette.text),
        expansion: 0.0,
    };
    let widgets = &mut visuals.widgets;
    widgets.noninteractive = look(palette.panel, palette.panel, palette.border);
    // A slider's rail is a fill alone.
    let rail = if palette.high_contrast { palette.border } else { palette.hover };
    widgets.inactive = look(rail, palette.raised, palette.border);
    widgets.hovered = look(palette.hover, palette.hover, palette.border_strong);
    widgets.active = look(palette.accent_soft, palette.accent_soft, palette.accent);
    widgets.open = look(palette.hover, palette.hover, palette.border);
}
