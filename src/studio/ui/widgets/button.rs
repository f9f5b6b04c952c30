//! Buttons with an icon, a label or both.

use egui::{
    Color32, Rect, Response, RichText, Role, Sense, Stroke, StrokeKind, Ui, Vec2, Widget,
    WidgetInfo, pos2, vec2,
};

use super::{paint_focus, paint_icon};
use crate::studio::ui::theme;
use crate::studio::ui::theme::{Icon, Palette, Tone, font, size, space};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Emphasis {
    Quiet,
    Framed,
    Primary,
    Toned(Tone),
}

/// A button whose tooltip gives its shortcut and, when it is disabled, the reason.
#[must_use = "add it with `ui.add` or `show`"]
pub struct Button {
    name: String,
    labelled: bool,
    icon: Option<Icon>,
    emphasis: Emphasis,
    selected: Option<bool>,
    shortcut: Option<String>,
    hint: Option<String>,
    disabled: Option<String>,
    min_width: f32,
    height: f32,
}

impl Button {
    pub fn new(label: impl Into<String>) -> Self {
        Self {
            name: super::shortened(&label.into()).into_owned(),
            labelled: true,
            icon: None,
            emphasis: Emphasis::Framed,
            selected: None,
            shortcut: None,
            hint: None,
            disabled: None,
            min_width: size::CONTROL,
            height: size::CONTROL,
        }
    }

    /// The one button of a pane that a newcomer should press.
    pub fn primary(label: impl Into<String>) -> Self {
        Self { emphasis: Emphasis::Primary, ..Self::new(label) }
    }

    /// An icon alone. `name` goes to the tooltip and to screen readers.
    pub fn icon(icon: Icon, name: impl Into<String>) -> Self {
        Self { labelled: false, ..Self::new(name).with_icon(icon).quiet() }
    }

    pub fn with_icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    /// Hides its frame until it is hovered.
    pub fn quiet(self) -> Self {
        Self { emphasis: Emphasis::Quiet, ..self }
    }

    /// Colours it in a tone.
    pub fn tone(self, tone: Tone) -> Self {
        Self { emphasis: Emphasis::Toned(tone), ..self }
    }

    /// Makes it a toggle, lit while `selected`.
    pub fn selected(self, selected: bool) -> Self {
        Self { selected: Some(selected), ..self }
    }

    pub fn shortcut(self, keys: impl Into<String>) -> Self {
        Self { shortcut: Some(keys.into()), ..self }
    }

    /// Adds a sentence to the tooltip.
    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// Disables the button if there is a reason to.
    pub fn disabled(self, reason: Option<String>) -> Self {
        Self { disabled: reason, ..self }
    }

    /// Sets its least width, so that a button whose label changes does not move its neighbours.
    pub fn min_width(self, min_width: f32) -> Self {
        Self { min_width, ..self }
    }

    /// Makes it taller, for a screen's main buttons.
    pub fn large(self) -> Self {
        Self {
            height: size::LARGE_CONTROL,
            min_width: self.min_width.max(size::LARGE_CONTROL),
            ..self
        }
    }

    pub fn show(self, ui: &mut Ui) -> Response {
        ui.add(self)
    }

    /// The colours of the fill, the border and the text.
    fn colors(&self, palette: &Palette, response: &Response) -> (Color32, Color32, Color32) {
        let lit = response.enabled() && response.hovered();
        let none = Color32::TRANSPARENT;
        let (fill, border, foreground) = match self.emphasis {
            Emphasis::Primary if response.enabled() => {
                let shade = if lit { 0.14 } else { 0.0 };
                (palette.accent_fill.lerp_to_gamma(Color32::BLACK, shade), none, palette.on_accent)
            }
            _ if self.selected == Some(true) => {
                (palette.accent_soft, palette.accent, palette.accent)
            }
            Emphasis::Toned(tone) => (
                palette.tint(tone),
                if lit { palette.foreground(tone) } else { none },
                palette.foreground(tone),
            ),
            Emphasis::Quiet => (if lit { palette.hover } else { none }, none, palette.text),
            _ if lit => (palette.hover, palette.border_strong, palette.text),
            _ => (palette.raised, palette.border, palette.text),
        };
        if response.is_pointer_button_down_on() {
            (fill.lerp_to_gamma(palette.accent, 0.2), border, foreground)
        } else if response.enabled() {
            (fill, border, foreground)
        } else {
            (fill, border, foreground.gamma_multiply(0.45))
        }
    }

    /// Takes room, and for a disabled button senses the pointer without any click.
    fn allocate(&self, ui: &mut Ui, size: Vec2) -> Response {
        let (id, rect) = ui.allocate_space(size);
        if self.disabled.is_none() {
            return ui.interact(rect, id, Sense::click());
        }
        ui.new_child(egui::UiBuilder::new().max_rect(rect).disabled()).interact(
            rect,
            id,
            Sense::click(),
        )
    }

    fn with_tooltip(&self, response: Response) -> Response {
        let detail = self.disabled.as_ref().or(self.hint.as_ref());
        if self.labelled && self.shortcut.is_none() && detail.is_none() {
            return response;
        }
        let tooltip = |ui: &mut Ui| {
            ui.set_max_width(size::PARAGRAPH);
            ui.spacing_mut().item_spacing.y = space::XS;
            ui.horizontal(|ui| {
                ui.label(font::strong(&self.name));
                if let Some(keys) = &self.shortcut {
                    ui.label(RichText::new(keys).weak());
                }
            });
            if let Some(detail) = detail {
                ui.label(detail);
            }
        };
        response.on_hover_ui(tooltip).on_disabled_hover_ui(tooltip)
    }
}

impl Widget for Button {
    fn ui(self, ui: &mut Ui) -> Response {
        let primary = self.emphasis == Emphasis::Primary;
        let face = if primary { font::bold() } else { font::body() };
        let label = self
            .labelled
            .then(|| ui.painter().layout_no_wrap(self.name.clone(), face, Color32::PLACEHOLDER));
        let icon_width = match (self.icon, &label) {
            (None, _) => 0.0,
            (Some(_), None) => size::ICON,
            (Some(_), Some(_)) => size::ICON + 6.0,
        };
        let content = icon_width + label.as_ref().map_or(0.0, |label| label.size().x);
        let padding = if self.labelled { space::L } else { 0.0 };
        let response =
            self.allocate(ui, vec2((content + padding).max(self.min_width).ceil(), self.height));
        response.widget_info(|| match self.selected {
            Some(selected) => {
                WidgetInfo::selected(Role::Button, response.enabled(), selected, &self.name)
            }
            None => WidgetInfo::labeled(Role::Button, response.enabled(), &self.name),
        });

        let (fill, border, foreground) = self.colors(theme::palette(ui), &response);
        let painter = ui.painter();
        painter.rect(
            response.rect,
            size::RADIUS,
            fill,
            Stroke::new(1.0, border),
            StrokeKind::Inside,
        );
        let inner = Rect::from_center_size(response.rect.center(), vec2(content, 0.0));
        if let Some(icon) = self.icon {
            paint_icon(
                painter,
                inner.min + vec2(size::ICON / 2.0, 0.0),
                icon,
                size::ICON,
                foreground,
            );
        }
        if let Some(label) = label {
            painter.galley(
                pos2(inner.left() + icon_width, inner.top() - label.size().y / 2.0),
                label,
                foreground,
            );
        }
        paint_focus(ui, &response);
        self.with_tooltip(response)
    }
}
