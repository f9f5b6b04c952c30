//! The colours of syntax, and of what the editor draws behind it.

use egui::Color32;

use super::Palette;
use super::colors::rgb;

/// What a piece of code is, as far as its colour goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HighlightKind {
    Plain,
    Keyword,
    /// What the robot does.
    Action,
    Type,
    /// What the robot senses.
    Sensor,
    Constant,
    Number,
    Function,
    Comment,
    Punctuation,
}

/// Picks a palette's colour from one for each of `Palette::ALL`: light, dark, and the same two in
/// high contrast.
fn pick(palette: &Palette, colors: [u32; 4]) -> Color32 {
    rgb(colors[usize::from(palette.dark) + 2 * usize::from(palette.high_contrast)])
}

pub fn color(palette: &Palette, token: HighlightKind) -> Color32 {
    let colors = match token {
        HighlightKind::Plain => return palette.text,
        HighlightKind::Punctuation => return palette.text_weak,
        HighlightKind::Keyword => [0x6d28d9, 0xc9adff, 0x4a00b0, 0xe3ccff],
        HighlightKind::Action => [0xb0175c, 0xff9ac6, 0x7d0038, 0xffc2de],
        HighlightKind::Type => [0x086470, 0x62d8d8, 0x00434d, 0x6ff5f5],
        HighlightKind::Sensor => [0x0b57b8, 0x88c2ff, 0x00358c, 0xb0dcff],
        HighlightKind::Constant => [0x17682c, 0x94dc8c, 0x004512, 0x9dfa94],
        HighlightKind::Number => [0x9a4200, 0xffb67e, 0x692800, 0xffcc9c],
        HighlightKind::Function => [0x735500, 0xecd67c, 0x4d3800, 0xffee70],
        HighlightKind::Comment => [0x565f6e, 0xa3adbf, 0x383c44, 0xd2d6de],
    };
    pick(palette, colors)
}

/// The colour of code that never ran: grey, but still readable.
pub fn dimmed(palette: &Palette) -> Color32 {
    pick(palette, [0x6b7382, 0x828ca0, 0x555555, 0xaaaaaa])
}

/// The background colours behind code.
pub struct Backgrounds {
    pub cursor_line: Color32,
    pub selection: Color32,
    /// The selection while the keyboard is elsewhere.
    pub unfocused_selection: Color32,
    /// What the search found.
    pub search_match: Color32,
    /// What the debugger is about to run.
    pub running: Color32,
    /// What is pointed at in another pane.
    pub highlighted: Color32,
}

pub fn backgrounds(palette: &Palette) -> Backgrounds {
    Backgrounds {
        cursor_line: pick(palette, [0xf5f6fb, 0x202534, 0xf0f0f0, 0x1a1a1a]),
        selection: pick(palette, [0xd7dcff, 0x343a72, 0xc4d3ff, 0x0a3578]),
        unfocused_selection: pick(palette, [0xe1e4ee, 0x323950, 0xdadada, 0x363636]),
        search_match: pick(palette, [0xffe3b8, 0x4f3a1c, 0xffd08a, 0x522f00]),
        running: pick(palette, [0xfff0a0, 0x443e14, 0xffee58, 0x403900]),
        highlighted: pick(palette, [0xd4f0f5, 0x17404b, 0xb0ecf5, 0x003d47]),
    }
}

#[cfg(test)]
mod tests {
    use super::super::colors::contrast;
    use super::HighlightKind::*;
    use super::*;

    #[test]
    fn code_can_be_read_on_every_backdrop() {
        for palette in Palette::ALL {
            let Backgrounds {
                cursor_line,
                selection,
                unfocused_selection: idle_selection,
                search_match: found,
                running,
                highlighted: lit,
            } = backgrounds(palette);
            let surfaces =
                [palette.panel, cursor_line, selection, idle_selection, found, running, lit];
            let tokens =
                [Keyword, Action, Type, Sensor, Constant, Number, Function, Comment, Punctuation];
            for (token, surface) in tokens.iter().flat_map(|token| surfaces.map(|on| (*token, on)))
            {
                let ratio = contrast(color(palette, token), surface);
                assert!(
                    ratio >= palette.least_contrast(),
                    "{token:?} on {surface:?} has contrast {ratio}"
                );
            }
            assert!(contrast(dimmed(palette), palette.panel) >= palette.least_contrast());
        }
    }
}
