//! Room that is kept free under one line, for the problem box.

use egui::Rangef;
use ropey::Rope;

use super::view::{LINE_HEIGHT, PADDING, Viewport};
use crate::studio::model::documents::RopeExt;

/// Free room under a line. For scrolling, it is a part of that line's height.
#[derive(Clone, Copy, PartialEq)]
pub struct Gap {
    pub line: usize,
    pub height: f32,
}

impl Viewport {
    /// The height of the gap under a line, in points. It is 0 for a line that has none.
    pub fn gap_under(&self, line: usize) -> f32 {
        self.gap.filter(|gap| gap.line == line).map_or(0.0, |gap| gap.height)
    }

    /// Opens, moves or closes the gap. The row of `anchor` keeps its place on the screen, or else
    /// the first row in view does. A text that fits with its gap is shown whole instead.
    pub fn set_gap(&mut self, text: &Rope, gap: Option<Gap>, anchor: Option<usize>) {
        let first = self.slots(text).first().map(|slot| (slot.segment.span.start, slot.y));
        let anchor = anchor.and_then(|offset| Some((offset, self.y_of(text, offset)?)));
        self.gap = gap;
        // Lines that scroll out of a half-empty editor would look lost.
        if gap.is_some()
            && self.advance(text, text.len_lines() as f64, PADDING - self.rect.height()) == 0.0
        {
            self.top = 0.0;
            self.held_top = 0.0;
            self.headroom = 0.0;
            return;
        }
        let Some((offset, y)) = anchor.or(first) else { return };
        let distance = y - self.rect.top() - PADDING;
        self.top = self.advance(text, self.position_of(text, offset), -distance);
        // Rounding must not leave a text that was at its start a hair below it.
        if self.top < 1e-4 {
            self.top = 0.0;
        }
        self.held_top = self.top;
        self.headroom = 0.0;
        if self.top == 0.0 {
            self.headroom = self.y_of(text, offset).map_or(0.0, |now| (y - now).max(0.0));
        }
    }

    /// The top of the row that holds an offset, if it is in view.
    fn y_of(&self, text: &Rope, offset: usize) -> Option<f32> {
        let line = text.line_at(offset);
        let rows = self.wrap.rows(text, line);
        let span = rows.get(rows.index_of(offset)).span;
        Some(self.slots(text).into_iter().find(|slot| slot.segment.span == span)?.y)
    }

    /// Where the gap is on the screen, if it or the end of its line is in view.
    pub fn gap_range(&self, text: &Rope) -> Option<Rangef> {
        let gap = self.gap?;
        let slots = self.slots(text);
        let own = slots.iter().find(|slot| slot.line == gap.line && slot.segment.ends_line());
        let top = match own {
            Some(slot) => slot.y + LINE_HEIGHT,
            None if self.top as usize == gap.line => {
                slots.first().filter(|next| next.line > gap.line)?.y - gap.height
            }
            None => return None,
        };
        Some(Rangef::new(top, top + gap.height))
    }
}
