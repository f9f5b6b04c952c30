//! Shows the text of a brief or a hint.

use egui::text::{CCursor, LayoutJob};
use egui::{Frame, Label, Margin, Rect, Role, Sense, Ui, Vec2, WidgetInfo, vec2};

use crate::campaign::brief::Block;
use crate::i18n::markup::{self, Style};
use crate::language::Square;
use crate::studio::ui::theme;
use crate::studio::ui::theme::{font, size, space};
use crate::studio::ui::widgets::run_format;
use crate::studio::views::board::paint_square;
use crate::studio::views::syntax::highlight;

/// The room left in a text for a square's picture. No line breaks between it and the name.
const PICTURE_ROOM: &str = "\u{a0}\u{a0}\u{a0}";
/// The length up to which a piece of code is kept on one line.
const LONGEST_UNBROKEN: usize = 24;

pub fn blocks(ui: &mut Ui, blocks: &[Block]) {
    let palette = theme::palette(ui);
    for (index, block) in blocks.iter().enumerate() {
        match block {
            Block::Paragraph(text) => {
                paragraph(ui, text);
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
                    ui.vertical(|ui| paragraph(ui, text));
                });
            }
            Block::Code(code) => listing(ui, code),
        }
    }
}

/// Shows wrapped text. A square that is named in code marks has its picture before its name.
fn paragraph(ui: &mut Ui, text: &str) {
    let color = theme::palette(ui).text;
    let mut job = LayoutJob::default();
    let mut pictures = Vec::new();
    for (style, run) in markup::styled_runs(text) {
        let format = run_format(ui, style, color);
        let named = Square::ALL.into_iter().find(|square| square.name() == run);
        if let Some(square) = named.filter(|_| style == Style::Code) {
            pictures.push((job.text.chars().count(), square));
            job.append(PICTURE_ROOM, 0.0, format.clone());
        }
        if style == Style::Code && run.len() <= LONGEST_UNBROKEN {
            job.append(&run.replace(' ', "\u{a0}"), 0.0, format);
        } else {
            job.append(run, 0.0, format);
        }
    }
    let (corner, galley, response) = Label::new(job).wrap().layout_in_ui(ui);
    let spoken = || String::from_iter(markup::styled_runs(text).into_iter().map(|(_, run)| run));
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, spoken()));
    for (index, square) in pictures {
        // The room's first character may also be the end of the row above.
        let inside = galley.pos_from_cursor(CCursor::new(index + 1)).center();
        let center = corner + inside.to_vec2() + vec2(space::XS / 2.0, 0.0);
        paint_square(
            ui.painter(),
            Rect::from_center_size(center, Vec2::splat(font::LINE_HEIGHT)),
            square,
        );
    }
    ui.painter().galley(corner, galley, color);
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

#[cfg(test)]
mod tests {
    use egui::Shape;
    use egui_kittest::kittest::Queryable;

    use super::*;

    #[test]
    fn only_a_square_named_in_code_marks_gets_a_picture() {
        let brief = [Block::Paragraph("Cross `water`, not rock or `life`, to the `graal`.".into())];
        let mut harness = theme::harness(vec2(200.0, 200.0), (), move |ui, ()| blocks(ui, &brief));
        harness.run_steps(3);
        let text = harness.get_by_label("Cross water, not rock or life, to the graal.").rect();
        let mut pictures = Vec::new();
        for clipped in &harness.output().shapes {
            if let Shape::Rect(patch) = &clipped.shape
                && patch.brush.is_some()
            {
                pictures.push(patch.rect.center());
            }
        }
        assert_eq!(pictures.len(), 2);
        assert!(pictures.iter().all(|center| text.contains(*center)));
    }
}
