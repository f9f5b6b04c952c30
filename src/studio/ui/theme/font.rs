//! The faces and sizes of text. Nothing is smaller than [`BODY`].

use std::sync::Arc;

use egui::epaint::text::VariationCoords;
use egui::{FontData, FontDefinitions, FontFamily, FontId, FontTweak, RichText};

use super::{Icon, size};

pub const BODY: f32 = 14.0;
pub const HEADING: f32 = 17.0;
pub const TITLE: f32 = 22.0;
/// The distance from one line of a paragraph to the next.
pub const LINE_HEIGHT: f32 = 20.0;

const BOLD: &str = "bold";
const ICONS: &str = "icons";

pub fn body() -> FontId {
    FontId::proportional(BODY)
}

pub fn bold() -> FontId {
    bold_at(BODY)
}

pub fn heading() -> FontId {
    bold_at(HEADING)
}

pub fn title() -> FontId {
    bold_at(TITLE)
}

pub fn bold_at(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(BOLD.into()))
}

pub fn mono() -> FontId {
    FontId::monospace(BODY)
}

/// The font of [`Icon`]s. They have a family to themselves, as text faces use the same code points.
pub fn icons(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(ICONS.into()))
}

/// Bold text, for a label. egui's own `strong` only changes the colour.
pub fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).font(bold())
}

/// An icon as text, for a label or a menu: `ui.button((font::icon(Icon::Save), "Save"))`.
pub fn icon(icon: Icon) -> RichText {
    RichText::new(icon.unicode()).font(icons(size::ICON))
}

fn inter(weight: f32) -> FontData {
    let coords = VariationCoords::new([(b"wght", weight)]);
    FontData::from_static(ttf_inter::REGULAR).tweak(FontTweak { coords, ..FontTweak::default() })
}

pub(super) fn definitions() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    let faces = [
        ("text", inter(430.0)),
        ("text-bold", inter(640.0)),
        ("symbols", FontData::from_static(dejavu::sans::regular())),
        ("code-symbols", FontData::from_static(dejavu::sans_mono::regular())),
        ("lucide", FontData::from_static(lucide_icons::LUCIDE_FONT_BYTES)),
    ];
    for (name, face) in faces {
        fonts.font_data.insert(name.to_owned(), Arc::new(face));
    }
    let families: [(FontFamily, &[&str]); 4] = [
        (FontFamily::Proportional, &["text", "symbols", "egui-icons"]),
        (FontFamily::Name(BOLD.into()), &["text-bold", "symbols", "egui-icons"]),
        (FontFamily::Monospace, &["Hack", "code-symbols", "symbols", "egui-icons"]),
        (FontFamily::Name(ICONS.into()), &["lucide", "symbols"]),
    ];
    for (family, names) in families {
        fonts.families.insert(family, names.iter().map(|&name| name.to_owned()).collect());
    }
    fonts
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::fs;
    use std::path::Path;

    use egui::epaint::text::{Fonts, TextOptions};

    use super::*;

    fn collect_symbols(path: &Path, symbols: &mut BTreeSet<char>) {
        if path.is_dir() {
            for entry in fs::read_dir(path).unwrap() {
                collect_symbols(&entry.unwrap().path(), symbols);
            }
        } else if !path.ends_with("tests.rs") {
            let text = fs::read_to_string(path).unwrap();
            // Tests type all sorts of characters that the window never shows by itself.
            let shown = text.split("#[cfg(test)]\nmod tests").next().unwrap();
            symbols.extend(shown.chars().filter(|symbol| !symbol.is_ascii()));
        }
    }

    #[test]
    fn every_symbol_that_we_show_has_a_glyph() {
        let mut symbols = BTreeSet::new();
        for folder in ["assets/words", "src/studio", "worlds/lessons"] {
            collect_symbols(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), &mut symbols);
        }
        assert!(symbols.contains(&'é'));
        let mut fonts = Fonts::new(TextOptions::default(), definitions());
        for font in [body(), bold(), mono()] {
            let missing: String =
                symbols.iter().filter(|&&symbol| !fonts.has_glyph(&font, symbol)).collect();
            assert_eq!(missing, "", "missing from {font:?}");
        }
    }
}
