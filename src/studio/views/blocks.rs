//! Shows the text of a brief or a hint.

use egui::{Frame, Label, Margin, Sense, Ui, vec2};

use crate::campaign::brief::Block;
use crate::studio::ui::theme;
use crate::studio::ui::theme::{font, size, space};
use crate::studio::ui::widgets::prose;
use crate::studio::views::syntax::highlight;

pub fn blocks(ui: &mut Ui, blocks: &[Block]) {
    let palette = theme::palette(ui);
    for (index, block) in blocks.iter().enumerate() {
        match block {
            Block::Paragraph(text) => {
                prose(ui, text, palette.text);
            }
            Block::Bullet(text) => {
                if matches!(blocks[..index].last(), Some(Block::Bullet(_))) {
                    ui.add_space(-space::XS);
                }
                ui.horizontal_top(|ui| {
                    let (rect, _) = ui.allocate_exact_size(
                        vec2(space::S, font::LINE_HEIGHT - 2.0),
                        Sense::hover(),
                    );
                    ui.painter().circle_filled(rect.center(), 2.5, palette.accent);
                    ui.vertical(|ui| prose(ui, text, palette.text));
                });
            }
            Block::Code(code) => listing(ui, code),
        }
    }
}

/// Shows code that can be selected and copied.
fn listing(ui: &mut Ui, code: &str) {
    let palette = theme::palette(ui);
    Frame::new()
        .fill(palette.window)
        .corner_radius(size::RADIUS)
        .inner_margin(Margin::from(space::S))
        .show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.add(Label::new(highlight(ui, code)).wrap().selectable(true));
        });
}
