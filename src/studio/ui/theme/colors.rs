//! The light and dark palettes, each also in high contrast, and the clauses' colours.

use egui::{Color32, Context, Theme, Visuals};

/// Every colour of one theme. Each text colour can be read on each surface.
#[derive(Debug)]
pub struct Palette {
    pub dark: bool,
    pub high_contrast: bool,
    /// The surface behind the panes: bars and gaps.
    pub window: Color32,
    /// The surface of a pane, the editor's included.
    pub panel: Color32,
    /// The surface of a card or a button on a pane.
    pub raised: Color32,
    /// The surface of what is under the pointer.
    pub hover: Color32,
    /// The surface of what is selected.
    pub accent_soft: Color32,
    pub border: Color32,
    pub border_strong: Color32,
    pub shadow: Color32,
    pub text: Color32,
    pub text_weak: Color32,
    /// The accent as text, an icon or a line.
    pub accent: Color32,
    /// The accent as a fill under `on_accent`.
    pub accent_fill: Color32,
    pub on_accent: Color32,
    pub success: Color32,
    pub warning: Color32,
    pub danger: Color32,
    /// An earned star.
    pub gold: Color32,
    pub gold_edge: Color32,
    /// What surrounds the board.
    pub backdrop: Color32,
}

/// What a message or a mark means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Neutral,
    Accent,
    Success,
    Warning,
    Danger,
}

pub(super) const fn rgb(hex: u32) -> Color32 {
    let [_, red, green, blue] = hex.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

impl Palette {
    pub const LIGHT: Self = Self {
        dark: false,
        high_contrast: false,
        window: rgb(0xeceef3),
        panel: rgb(0xffffff),
        raised: rgb(0xf4f5f9),
        hover: rgb(0xe2e6ee),
        accent_soft: rgb(0xe4e6fd),
        border: rgb(0xdce0e9),
        border_strong: rgb(0xaab2c3),
        shadow: Color32::from_black_alpha(36),
        text: rgb(0x1c2333),
        text_weak: rgb(0x525c70),
        accent: rgb(0x4a45d6),
        accent_fill: rgb(0x5650e6),
        on_accent: rgb(0xffffff),
        success: rgb(0x146c3c),
        warning: rgb(0x8a5200),
        danger: rgb(0xb9232f),
        gold: rgb(0xffc226),
        gold_edge: rgb(0xc98400),
        backdrop: rgb(0xdcedf5),
    };

    pub const DARK: Self = Self {
        dark: true,
        high_contrast: false,
        window: rgb(0x12151e),
        panel: rgb(0x1a1e2a),
        raised: rgb(0x242a39),
        hover: rgb(0x2f3648),
        accent_soft: rgb(0x2e3260),
        border: rgb(0x30374a),
        border_strong: rgb(0x566079),
        shadow: Color32::from_black_alpha(110),
        text: rgb(0xe8ebf4),
        text_weak: rgb(0xa6afc4),
        accent: rgb(0xa5a8ff),
        accent_fill: rgb(0x5f59ec),
        on_accent: rgb(0xffffff),
        success: rgb(0x5fd695),
        warning: rgb(0xf5bd55),
        danger: rgb(0xff9090),
        gold: rgb(0xffc83d),
        gold_edge: rgb(0xffdd85),
        backdrop: rgb(0x111c2a),
    };

    pub const CONTRAST_LIGHT: Self = Self {
        dark: false,
        high_contrast: true,
        window: rgb(0xffffff),
        panel: rgb(0xffffff),
        raised: rgb(0xf2f2f2),
        hover: rgb(0xe0e0e0),
        accent_soft: rgb(0xd9dfff),
        border: rgb(0x595959),
        border_strong: rgb(0x000000),
        shadow: Color32::from_black_alpha(60),
        text: rgb(0x000000),
        text_weak: rgb(0x2b2b2b),
        accent: rgb(0x1a14a8),
        accent_fill: rgb(0x1a14a8),
        on_accent: rgb(0xffffff),
        success: rgb(0x004a1e),
        warning: rgb(0x5c3300),
        danger: rgb(0x850010),
        gold: rgb(0xffc226),
        gold_edge: rgb(0x5c3300),
        backdrop: rgb(0xffffff),
    };

    pub const CONTRAST_DARK: Self = Self {
        dark: true,
        high_contrast: true,
        window: rgb(0x000000),
        panel: rgb(0x000000),
        raised: rgb(0x161616),
        hover: rgb(0x2b2b2b),
        accent_soft: rgb(0x0f2c47),
        border: rgb(0x9a9a9a),
        border_strong: rgb(0xffffff),
        shadow: Color32::from_black_alpha(160),
        text: rgb(0xffffff),
        text_weak: rgb(0xdedede),
        accent: rgb(0x7fdcff),
        accent_fill: rgb(0x7fdcff),
        on_accent: rgb(0x000000),
        success: rgb(0x73f5a8),
        warning: rgb(0xffd966),
        danger: rgb(0xffb0b0),
        gold: rgb(0xffc83d),
        gold_edge: rgb(0xffffff),
        backdrop: rgb(0x000000),
    };

    pub const ALL: [&'static Self; 4] =
        [&Self::LIGHT, &Self::DARK, &Self::CONTRAST_LIGHT, &Self::CONTRAST_DARK];

    pub(super) fn new(theme: Theme, high_contrast: bool) -> &'static Self {
        Self::ALL[usize::from(theme == Theme::Dark) + 2 * usize::from(high_contrast)]
    }

    /// The palette that these visuals were made from, recognised by its accent.
    pub(super) fn of_visuals(visuals: &Visuals) -> &'static Self {
        let found = Self::ALL.into_iter().find(|palette| palette.accent == visuals.hyperlink_color);
        found.unwrap_or_else(|| Self::new(Theme::from_dark_mode(visuals.dark_mode), false))
    }

    pub fn of(ctx: &Context) -> &'static Self {
        Self::of_visuals(&ctx.global_style().visuals)
    }

    /// The WCAG ratio that all its text reaches.
    #[cfg(test)]
    pub fn least_contrast(&self) -> f32 {
        if self.high_contrast { 7.0 } else { 4.5 }
    }

    /// The colour of text and icons in a tone.
    pub fn foreground(&self, tone: Tone) -> Color32 {
        match tone {
            Tone::Neutral => self.text_weak,
            Tone::Accent => self.accent,
            Tone::Success => self.success,
            Tone::Warning => self.warning,
            Tone::Danger => self.danger,
        }
    }

    /// The background of a field's selected text.
    pub(super) fn selection(&self) -> Color32 {
        self.panel.lerp_to_gamma(self.accent_fill, 0.35)
    }

    /// A pale background in a tone, on which the tone's foreground can be read.
    pub fn tint(&self, tone: Tone) -> Color32 {
        // The ink of warnings is brown on white, which would thin to mud.
        let (dye, share) =
            if tone == Tone::Warning { (self.gold, 0.16) } else { (self.foreground(tone), 0.12) };
        self.panel.lerp_to_gamma(dye, share)
    }
}

/// Hues after Okabe and Ito's set for colour-blind eyes, ordered so that neighbours differ most.
const CLAUSES: [Color32; 8] = [
    rgb(0x1272c4),
    rgb(0xe69f00),
    rgb(0x00a47a),
    rgb(0xdb7fb4),
    rgb(0x56b4e9),
    rgb(0xc24f00),
    rgb(0xdccb2e),
    rgb(0x8a46b8),
];
const DEFAULT_CLAUSE: Color32 = rgb(0x667085);

/// The colour of a clause, the same in both themes. Clauses count from 1, and 0 is the default.
pub fn clause_color(number: usize) -> Color32 {
    match number.checked_sub(1) {
        Some(index) => CLAUSES[index % CLAUSES.len()],
        None => DEFAULT_CLAUSE,
    }
}

/// Black or white, whichever reads better on `fill`.
pub fn text_on(fill: Color32) -> Color32 {
    if contrast(Color32::WHITE, fill) >= contrast(Color32::BLACK, fill) {
        Color32::WHITE
    } else {
        Color32::BLACK
    }
}

/// The WCAG contrast ratio of two opaque colours, from 1 to 21.
pub(super) fn contrast(first: Color32, second: Color32) -> f32 {
    let luminance = |color: Color32| {
        let linear = egui::Rgba::from(color);
        0.2126 * linear.r() + 0.7152 * linear.g() + 0.0722 * linear.b() + 0.05
    };
    let ratio = luminance(first) / luminance(second);
    ratio.max(ratio.recip())
}

#[cfg(test)]
mod tests {
    use super::*;

    const TONES: [Tone; 5] =
        [Tone::Neutral, Tone::Accent, Tone::Success, Tone::Warning, Tone::Danger];

    #[track_caller]
    fn assert_readable(text: Color32, surface: Color32, least: f32) {
        let ratio = contrast(text, surface);
        assert!(ratio >= least, "{text:?} on {surface:?} has contrast {ratio}");
    }

    #[test]
    fn black_on_white_has_the_greatest_contrast() {
        assert!((contrast(Color32::BLACK, Color32::WHITE) - 21.0).abs() < 0.01);
    }

    #[test]
    fn every_text_can_be_read_on_every_surface() {
        for palette in Palette::ALL {
            let least = palette.least_contrast();
            let Palette { window, panel, raised, hover, accent_soft, backdrop, .. } = *palette;
            let tints = TONES.map(|tone| palette.tint(tone));
            for surface in
                [window, panel, raised, hover, accent_soft, backdrop].into_iter().chain(tints)
            {
                assert_readable(palette.text, surface, least);
                for tone in TONES {
                    assert_readable(palette.foreground(tone), surface, least);
                }
            }
            assert_readable(palette.on_accent, palette.accent_fill, least);
            assert_readable(palette.text, palette.selection(), least);
        }
    }

    #[test]
    fn in_high_contrast_every_border_stands_out() {
        for palette in Palette::ALL.into_iter().filter(|palette| palette.high_contrast) {
            for surface in [palette.window, palette.panel, palette.raised, palette.hover] {
                assert_readable(palette.border, surface, 3.0);
            }
        }
    }

    #[test]
    fn a_themed_context_gives_its_palette_back() {
        let ctx = Context::default();
        for palette in Palette::ALL {
            ctx.set_theme(Theme::from_dark_mode(palette.dark));
            super::super::set_contrast(&ctx, palette.high_contrast);
            let found = Palette::of(&ctx);
            assert_eq!((found.dark, found.high_contrast), (palette.dark, palette.high_contrast));
        }
    }

    #[test]
    fn a_clauses_number_can_be_read_on_its_colour() {
        for color in (0..=CLAUSES.len()).map(clause_color) {
            assert_readable(text_on(color), color, 4.5);
        }
    }

    #[test]
    fn no_numbered_clause_looks_like_the_default() {
        assert!((1..100).all(|number| clause_color(number) != clause_color(0)));
    }
}
