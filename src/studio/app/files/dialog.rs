//! The frame that the file dialogs share.

use egui::{Align, Context, Frame, Id, Layout, Modal, Response, RichText, Ui, vec2};

use crate::studio::ui::theme::{Palette, font, size, space};

const WIDTH: f32 = 600.0;

/// Shows a modal dialog. Returns the contents' result, and whether Escape or a click outside
/// dismissed it.
pub fn show<R>(
    ctx: &Context,
    id: Id,
    title: &str,
    contents: impl FnOnce(&mut Ui) -> R,
) -> (R, bool) {
    let frame = Frame::popup(&ctx.global_style())
        .fill(Palette::of(ctx).panel)
        .corner_radius(size::CARD_RADIUS)
        .inner_margin(space::M);
    let shown = Modal::new(id)
        .area(Modal::default_area(id).accessible_name(title))
        .frame(frame)
        .show(ctx, |ui| {
            ui.set_width(WIDTH.min(ctx.content_rect().width() - 2.0 * space::XL).max(space::XL));
            ui.spacing_mut().item_spacing = vec2(space::S, space::S);
            ui.label(RichText::new(title).font(font::heading()));
            contents(ui)
        });
    let dismissed = shown.should_close();
    (shown.inner, dismissed)
}

/// Shows the bottom row of buttons, filled from the right.
pub fn buttons<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> R {
    ui.add_space(space::S);
    let size = vec2(ui.available_width(), size::CONTROL);
    ui.allocate_ui_with_layout(
        size,
        Layout::right_to_left(Align::Min).with_main_wrap(true),
        contents,
    )
    .inner
}

/// Gives a widget the keyboard focus when nothing else has it.
pub fn focus_by_default(ui: &Ui, widget: &Response) {
    if ui.memory(|memory| memory.focused().is_none()) {
        widget.request_focus();
    }
}
