//! The screen. Text is kept as characters, since the brick's font is not ours to copy.

use std::collections::{BTreeMap, BTreeSet};

use crate::nxt::firmware::{
    GLYPH_HEIGHT, GLYPH_WIDTH, SCREEN_COLUMNS, SCREEN_HEIGHT, SCREEN_LINES, SCREEN_WIDTH,
};

/// The bits of a drawing's options that ask for an empty screen first.
const CLEAR_FIRST: i32 = 3;

/// The contents of the brick's screen: characters and single pixels.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Screen {
    /// The characters, keyed by line from the top, then by left edge in pixels.
    letters: BTreeMap<(u8, u8), char>,
    /// The dark pixels, as `(x, y)` from the top left.
    points: BTreeSet<(u8, u8)>,
}

impl Screen {
    /// Each line's text, from the top.
    pub fn lines(&self) -> [String; SCREEN_LINES] {
        let mut cells = [[' '; SCREEN_COLUMNS]; SCREEN_LINES];
        for (&(line, left), &letter) in &self.letters {
            cells[usize::from(line)][usize::from(left) / GLYPH_WIDTH] = letter;
        }
        cells.map(|line| line.iter().collect::<String>().trim_end().to_owned())
    }

    /// The dark pixels that are not text, as `(x, y)` from the top left.
    pub fn points(&self) -> impl Iterator<Item = (usize, usize)> {
        self.points.iter().map(|&(x, y)| (x.into(), y.into()))
    }

    /// Renders the screen for a terminal: the pixels, two rows to a line, then the lines that have
    /// text.
    pub fn to_text(&self) -> String {
        let dark = |x: usize, y: usize| usize::from(self.points.contains(&(x as u8, y as u8)));
        let row = |y: usize| -> String {
            let block = |x| [' ', '▀', '▄', '█'][dark(x, y) + 2 * dark(x, y + 1)];
            (0..SCREEN_WIDTH).map(block).collect::<String>().trim_end().to_owned()
        };
        let rows = self.points().map(|(_, y)| y + 1).max().unwrap_or(0);
        let text = self.lines().into_iter().filter(|line| !line.is_empty());
        (0..rows).step_by(2).map(row).chain(text).map(|line| line + "\n").collect()
    }

    pub(super) fn clear_if_requested(&mut self, options: i32) {
        if options & CLEAR_FIRST != 0 {
            *self = Self::default();
        }
    }

    /// Draws text on the line that holds `y`, which counts from the bottom, as in the firmware.
    pub(super) fn draw_text(&mut self, x: u8, y: u8, text: &[u8]) {
        let line = flipped(y) / GLYPH_HEIGHT as u8;
        if usize::from(line) >= SCREEN_LINES {
            return;
        }
        let places = (usize::from(x)..SCREEN_WIDTH - GLYPH_WIDTH).step_by(GLYPH_WIDTH);
        let letters = text.iter().take_while(|&&byte| byte != 0).map(|&byte| char::from(byte));
        for (left, letter) in places.zip(letters.filter(|letter| (' '..='~').contains(letter))) {
            for covered in left.saturating_sub(GLYPH_WIDTH - 1)..left + GLYPH_WIDTH {
                self.letters.remove(&(line, covered as u8));
            }
            self.letters.insert((line, left as u8), letter);
        }
    }

    pub(super) fn draw_point(&mut self, x: u8, y: u8) {
        if usize::from(x) < SCREEN_WIDTH && usize::from(y) < SCREEN_HEIGHT {
            self.points.insert((x, flipped(y)));
        }
    }
}

fn flipped(y: u8) -> u8 {
    (SCREEN_HEIGHT as u8 - 1).wrapping_sub(y)
}
