//! The window's colours, sizes and fonts.
//!
//! [`install`] styles a context once, for both the light and the dark theme. Panes then ask
//! [`palette`] for colours, and take sizes from [`space`], [`size`] and [`font`].

pub mod code;
mod colors;
pub mod font;
pub mod game;
mod style;

pub use colors::{Palette, Tone, clause_color, text_on};
pub use lucide_icons::Icon;

/// Gaps and margins, on an 8-point grid.
pub mod space {
    pub const XS: f32 = 4.0;
    pub const S: f32 = 8.0;
    pub const M: f32 = 16.0;
    pub const L: f32 = 24.0;
    pub const XL: f32 = 32.0;
}

/// The sizes that controls share.
pub mod size {
    /// The height of a button, and the side of an icon button.
    pub const CONTROL: f32 = 28.0;
    /// The height of a screen's main buttons.
    pub const LARGE_CONTROL: f32 = 40.0;
    /// The height of a tab or a toolbar.
    pub const BAR: f32 = 36.0;
    /// The height of a chip or a badge.
    pub const CHIP: f32 = 22.0;
    pub const ICON: f32 = 16.0;
    /// The corners of a control.
    pub const RADIUS: u8 = 6;
    /// The corners of a card, a menu or a dialog.
    pub const CARD_RADIUS: u8 = 10;
    /// The widest that a paragraph stays easy to read.
    pub const PARAGRAPH: f32 = 400.0;
}

/// Gives a context our fonts and both our themes. Choose between them with `Context::set_theme`.
pub fn install(ctx: &egui::Context) {
    ctx.set_fonts(font::definitions());
    set_contrast(ctx, false);
}

/// Chooses the usual or the high-contrast palette, for both themes.
pub fn set_contrast(ctx: &egui::Context, is_high: bool) {
    for theme in [egui::Theme::Light, egui::Theme::Dark] {
        ctx.style_mut_of(theme, |style| style::apply(style, Palette::new(theme, is_high)));
    }
}

/// The colours of the theme that `ui` is drawn in.
pub fn palette(ui: &egui::Ui) -> &'static Palette {
    Palette::of_visuals(ui.visuals())
}

/// A test window of the given size, in our theme, that draws `show`.
#[cfg(test)]
pub fn harness<'a, State>(
    size: egui::Vec2,
    state: State,
    mut show: impl FnMut(&mut egui::Ui, &mut State) + 'a,
) -> egui_kittest::Harness<'a, State> {
    let mut installed = false;
    // A background job that ends asks for a frame at any time, so the default of 4 is too few.
    egui_kittest::Harness::builder().with_size(size).with_max_steps(32).build_ui_state(
        move |ui, state| {
            if std::mem::replace(&mut installed, true) {
                show(ui, state);
            } else {
                install(ui.ctx());
                super::environment::Environment::headless().install(ui.ctx());
                ui.ctx().request_repaint();
            }
        },
        state,
    )
}
