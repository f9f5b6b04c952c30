//! The modal dialogs: the command palette, the earlier versions and the credits.

use egui::{Align2, Context, Frame, Id, Modal, RichText, Ui, vec2};

use super::palette::Palette;
use super::versions_dialog::VersionsDialog;
use crate::i18n::{Language, tr};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::{font, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};

pub enum Dialog {
    Palette(Palette),
    Versions(Box<VersionsDialog>),
    About,
}

impl Dialog {
    pub fn palette() -> Self {
        Self::Palette(Palette::default())
    }

    /// Shows the dialog. Returns false once it has closed.
    pub fn show(&mut self, context: &Context, cx: &PaneContext, output: &mut PaneOutput) -> bool {
        let id = Id::unique(("dialog", std::mem::discriminant(self)));
        let name = match self {
            Self::Palette(_) => "verb-palette",
            Self::Versions(_) => "versions-name",
            Self::About => "verb-about",
        };
        let area = Modal::default_area(id).anchor(Align2::CENTER_TOP, vec2(0.0, 2.0 * space::XL));
        let modal = Modal::new(id).area(area.accessible_name(tr!(cx.language, name)));
        let shown =
            modal.frame(Frame::window(&context.global_style())).show(context, |ui| match self {
                Self::Palette(palette) => palette.show(ui, cx, output),
                Self::Versions(versions) => versions.show(ui, cx, output),
                Self::About => about(ui, cx.language),
            });
        shown.inner && !shown.should_close()
    }
}

fn about(ui: &mut Ui, language: Language) -> bool {
    ui.set_width(size::PARAGRAPH);
    ui.label(RichText::new(concat!("PILS Studio ", env!("CARGO_PKG_VERSION"))).font(font::title()));
    widgets::prose(ui, &tr!(language, "shell-about"), theme::palette(ui).text);
    let close = Button::primary(tr!(language, "shell-close")).show(ui);
    close.request_focus();
    !close.clicked()
}
