//! What opens over the window: the palette, the language's summary, and the credits.

use egui::{
    Align, Align2, Context, Frame, Id, Label, Layout, Modal, RichText, ScrollArea, Ui, vec2,
};
use egui_extras::{Column, TableBuilder};

use super::palette::Palette;
use crate::language::Square;
use crate::studio::scene::{Scene, Wishes};
use crate::studio::theme::{self, font, size, space};
use crate::studio::widgets::{self, Button};
use crate::studio::{arena, editor};
use crate::words::{Language, tr};

const REFERENCE_WIDTH: f32 = 760.0;
const NAME_WIDTH: f32 = 72.0;
const CODE_WIDTH: f32 = 340.0;
/// What the reference leaves of the window's height.
const AROUND_REFERENCE: f32 = 220.0;

/// A piece of PILS, and the id of what it means.
const REFERENCE: &[(&str, &str)] = &[
    ("when life < 20 do\n    next use soda\ndone", "reference-clause"),
    ("by default do\n    next move north\ndone", "reference-default"),
    ("next move east\nnext shoot west\nnext use map\nnext do nothing", "reference-actions"),
    ("nearby[5, 4] = rock", "reference-nearby"),
    (
        "life    longitude    latitude\ngrid size    soda count\ngraal is north    ennemi is east",
        "reference-senses",
    ),
    ("=  <  >    and  or  not\n+  -  *  /  %", "reference-operators"),
    ("steps as integer;\nseen as boolean[27, 27];\nset steps to steps + 1", "reference-variables"),
    ("if steps > 3 then skip else skip done\nwhile steps > 0 do skip done", "reference-control"),
    (
        "twice as function(n as integer): integer\ndo\n    set twice to 2 * n\ndone",
        "reference-functions",
    ),
    ("import island.wld", "reference-import"),
];

pub enum Dialog {
    Palette(Palette),
    Reference,
    About,
}

impl Dialog {
    pub fn palette() -> Self {
        Self::Palette(Palette::default())
    }

    /// False once it has closed.
    pub fn show(&mut self, context: &Context, scene: &Scene, wishes: &mut Wishes) -> bool {
        let id = Id::unique(("dialog", std::mem::discriminant(self)));
        let area = Modal::default_area(id).anchor(Align2::CENTER_TOP, vec2(0.0, 2.0 * space::XL));
        let shown = Modal::new(id).area(area).frame(Frame::window(&context.global_style())).show(
            context,
            |ui| {
                match self {
                    Self::Palette(palette) => return palette.show(ui, scene, wishes),
                    Self::Reference => reference(ui, scene.language),
                    Self::About => about(ui, scene.language),
                }
                !Button::primary(tr!(scene.language, "shell-close")).show(ui).clicked()
            },
        );
        shown.inner && !shown.should_close()
    }
}

fn reference(ui: &mut Ui, language: Language) {
    ui.set_width(REFERENCE_WIDTH);
    ui.label(RichText::new(tr!(language, "verb-reference")).font(font::title()));
    let (text, height) =
        (theme::palette(ui).text, ui.ctx().content_rect().height() - AROUND_REFERENCE);
    ScrollArea::vertical()
        .min_scrolled_height(height)
        .max_height(height)
        .auto_shrink([false, true])
        .show(ui, |ui| {
            for (code, meaning) in REFERENCE {
                ui.horizontal_top(|ui| {
                    ui.vertical(|ui| {
                        ui.set_width(CODE_WIDTH);
                        ui.add(Label::new(editor::highlight(ui, code)).extend());
                    });
                    ui.vertical(|ui| widgets::prose(ui, &tr!(language, meaning), text));
                });
                ui.separator();
            }
            squares(ui, language);
        });
}

fn squares(ui: &mut Ui, language: Language) {
    let table =
        TableBuilder::new(ui).vscroll(false).cell_layout(Layout::left_to_right(Align::Center));
    let table = table
        .column(Column::exact(size::CONTROL))
        .column(Column::exact(NAME_WIDTH))
        .column(Column::remainder());
    table.body(|body| {
        body.rows(size::CONTROL, Square::ALL.len(), |mut row| {
            let square = Square::ALL[row.index()];
            row.col(|ui| arena::paint_square(ui.painter(), ui.max_rect(), square));
            row.col(|ui| drop(ui.label(editor::highlight(ui, square.name()))));
            row.col(|ui| drop(ui.label(tr!(language, "reference-square", square = square.name()))));
        });
    });
}

fn about(ui: &mut Ui, language: Language) {
    ui.set_width(size::PARAGRAPH);
    ui.label(RichText::new(concat!("PILS Studio ", env!("CARGO_PKG_VERSION"))).font(font::title()));
    widgets::prose(ui, &tr!(language, "shell-about"), theme::palette(ui).text);
}
