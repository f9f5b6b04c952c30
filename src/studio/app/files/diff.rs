//! Shows the first difference between two versions of a text, side by side.

use egui::{Label, RichText, Ui};
use ropey::Rope;

use crate::i18n::{Language, tr};
use crate::studio::ui::theme::{font, space};
use crate::studio::ui::widgets;

const MAX_LINES: usize = 5;
const MAX_LINE_CHARS: usize = 200;

/// A few lines of each of two texts, from the first line that differs.
pub struct DiffPreview {
    /// The number of the first line that differs, from 1.
    first_line: usize,
    /// The tab's lines, then the file's.
    sides: [Vec<String>; 2],
}

impl DiffPreview {
    pub fn between(mine: &Rope, theirs: &Rope) -> Self {
        let same = mine.lines().zip(theirs.lines()).take_while(|(one, other)| one == other).count();
        let side = |text: &Rope| {
            let lines = text.get_lines_at(same).into_iter().flatten().take(MAX_LINES);
            let shown =
                |line: ropey::RopeSlice| line.chars().take(MAX_LINE_CHARS).collect::<String>();
            lines.map(|line| shown(line).trim().to_owned()).collect()
        };
        Self { first_line: same + 1, sides: [side(mine), side(theirs)] }
    }

    pub fn show(&self, ui: &mut Ui, language: Language) {
        let titles = ["files-mine-from", "files-theirs-from"];
        // In a low window the buttons need the room.
        let count = if ui.ctx().content_rect().height() < 480.0 { 2 } else { MAX_LINES };
        ui.columns(2, |columns| {
            for ((ui, title), lines) in columns.iter_mut().zip(titles).zip(&self.sides) {
                widgets::card(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = space::XS / 2.0;
                    widgets::section(ui, tr!(language, title, line = self.first_line));
                    for index in 0..count {
                        let line = lines.get(index).map_or("", String::as_str);
                        ui.add(Label::new(RichText::new(line).font(font::mono())).truncate());
                    }
                });
            }
        });
    }
}
