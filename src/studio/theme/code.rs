//! The colours of syntax, and of what the editor draws behind it.

use egui::Color32;

use super::Palette;
use super::colors::rgb;

/// What a piece of code is, as far as its colour goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Token {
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

pub fn color(palette: &Palette, token: Token) -> Color32 {
    let (light, dark) = match token {
        Token::Plain => return palette.text,
        Token::Punctuation => return palette.text_weak,
        Token::Keyword => (0x6d28d9, 0xc9adff),
        Token::Action => (0xb0175c, 0xff9ac6),
        Token::Type => (0x086470, 0x62d8d8),
        Token::Sensor => (0x0b57b8, 0x88c2ff),
        Token::Constant => (0x17682c, 0x94dc8c),
        Token::Number => (0x9a4200, 0xffb67e),
        Token::Function => (0x735500, 0xecd67c),
        Token::Comment => (0x565f6e, 0xa3adbf),
    };
    rgb(if palette.dark { dark } else { light })
}

/// Code that never ran: it loses its colours, and stays readable.
pub fn dimmed(palette: &Palette) -> Color32 {
    rgb(if palette.dark { 0x828ca0 } else { 0x6b7382 })
}

/// The surfaces that lie behind code.
pub struct Backdrops {
    pub cursor_line: Color32,
    pub selection: Color32,
    /// The selection while the keyboard is elsewhere.
    pub idle_selection: Color32,
    /// What the search found.
    pub found: Color32,
    /// What the debugger is about to run.
    pub running: Color32,
    /// What is pointed at in another pane.
    pub lit: Color32,
}

pub fn backdrops(palette: &Palette) -> Backdrops {
    let pick = |light, dark| rgb(if palette.dark { dark } else { light });
    Backdrops {
        cursor_line: pick(0xf5f6fb, 0x202534),
        selection: pick(0xd7dcff, 0x343a72),
        idle_selection: pick(0xe1e4ee, 0x323950),
        found: pick(0xffe3b8, 0x4f3a1c),
        running: pick(0xfff0a0, 0x443e14),
        lit: pick(0xd4f0f5, 0x17404b),
    }
}

#[cfg(test)]
mod tests {
    use super::super::colors::contrast;
    use super::Token::*;
    use super::*;

    #[test]
    fn code_can_be_read_on_every_backdrop() {
        for palette in [&Palette::LIGHT, &Palette::DARK] {
            let Backdrops { cursor_line, selection, idle_selection, found, running, lit } =
                backdrops(palette);
            let surfaces =
                [palette.panel, cursor_line, selection, idle_selection, found, running, lit];
            let tokens =
                [Keyword, Action, Type, Sensor, Constant, Number, Function, Comment, Punctuation];
            for (token, surface) in tokens.iter().flat_map(|token| surfaces.map(|on| (*token, on)))
            {
                let ratio = contrast(color(palette, token), surface);
                assert!(ratio >= 4.5, "{token:?} on {surface:?} has contrast {ratio}");
            }
            assert!(contrast(dimmed(palette), palette.panel) >= 4.5);
        }
    }
}
