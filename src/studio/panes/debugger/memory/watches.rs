//! Watches: expressions that are evaluated again at every step.

use egui::{Align, Key, Layout, TextEdit, Ui};

use super::super::code_and_value;
use super::MemoryContext;
use crate::debug::value_text;
use crate::i18n::tr;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::PlaybackCommand;
use crate::studio::ui::theme::{Icon, font, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};

#[derive(Default)]
pub struct Watches {
    typed: String,
}

impl Watches {
    /// The height of the list with its margins, assuming that no watch shows an error.
    pub(super) fn height(memory: MemoryContext) -> f32 {
        (memory.view.watches.len() + 1) as f32 * (size::CONTROL + space::XS) + space::S + space::XS
    }

    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        MemoryContext { cx, view, .. }: MemoryContext,
        output: &mut PaneOutput,
    ) {
        let language = cx.language;
        let palette = theme::palette(ui);
        let mut watches = cx.playback.playhead.watches().to_vec();
        ui.spacing_mut().item_spacing.y = space::XS;
        for (text, value) in &view.watches {
            ui.horizontal(|ui| {
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    if Button::icon(
                        Icon::X,
                        tr!(language, "memory-remove-watch", text = text.as_str()),
                    )
                    .quiet()
                    .show(ui)
                    .clicked()
                    {
                        watches.retain(|kept| kept != text);
                    }
                    let value = value_text(value.as_ref().ok());
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                        code_and_value(ui, text, &value)
                    });
                });
            });
            if let Err(reason) = value {
                widgets::prose(ui, &reason.text(language), palette.text_weak);
            }
        }
        let field = TextEdit::singleline(&mut self.typed)
            .id(egui::Id::unique("new-watch"))
            .font(font::mono())
            .hint_text(tr!(language, "memory-add-watch"))
            .desired_width(f32::INFINITY);
        let titled = ui.horizontal(|ui| {
            let title = widgets::section(ui, tr!(language, "memory-watches"));
            ui.add(field).labelled_by(title.id)
        });
        let field = titled.inner;
        if field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
            let text = std::mem::take(&mut self.typed).trim().to_owned();
            if !text.is_empty() && !watches.contains(&text) {
                watches.push(text);
            }
            field.request_focus();
        }
        if watches != cx.playback.playhead.watches() {
            output.push(PlaybackCommand::SetWatches(watches));
        }
    }
}
