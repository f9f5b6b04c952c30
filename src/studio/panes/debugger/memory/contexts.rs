//! ε: the stack of contexts, the newest on top. The simple view shows names and values alone.

use std::collections::HashSet;

use egui::{Color32, Label, RichText, Ui};

use super::super::row;
use super::{MemoryContext, grid};
use crate::debug::{Binding, ContextView};
use crate::i18n::tr;
use crate::language::Shape;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::source_span::SourceSpan;
use crate::studio::ui::theme::{Icon, Palette, Tone, font, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};

/// The number of contexts shown at a time in a deep recursion.
const PAGE: usize = 10;

/// The state of the view of ε.
#[derive(Default)]
pub struct Contexts {
    /// The arrays that are unfolded, by name.
    unfolded: HashSet<String>,
    shows_sensed: bool,
    /// The number of contexts skipped, from the top.
    skipped: usize,
}

impl Contexts {
    pub(super) fn show(&mut self, ui: &mut Ui, memory: MemoryContext, output: &mut PaneOutput) {
        let language = memory.cx.language;
        let frames = memory.stop.context_count() - 1;
        if memory.cx.settings.shows_addresses {
            widgets::section(ui, tr!(language, "memory-epsilon"));
        }
        self.skipped = if self.skipped < frames { self.skipped } else { 0 };
        for index in (1..=frames).rev().skip(self.skipped).take(PAGE) {
            self.context(ui, index, &memory.stop.context(index), memory, output);
        }
        if frames > PAGE {
            let older = frames.saturating_sub(self.skipped + PAGE);
            if Button::new(tr!(language, "memory-older-calls", count = older))
                .quiet()
                .show(ui)
                .clicked()
            {
                self.skipped += PAGE;
            }
        }
        self.context(ui, 0, &memory.stop.context(0), memory, output);
    }

    fn context(
        &mut self,
        ui: &mut Ui,
        index: usize,
        context: &ContextView,
        memory: MemoryContext,
        output: &mut PaneOutput,
    ) {
        let language = memory.cx.language;
        let palette = theme::palette(ui);
        let card = egui::Frame::new()
            .fill(palette.raised)
            .corner_radius(theme::size::RADIUS)
            .inner_margin(space::XS);
        let (sensed, own): (Vec<_>, Vec<_>) =
            context.bindings.iter().partition(|binding| binding.is_sensed);
        ui.push_id(index, |ui| {
            card.show(ui, |ui| {
                ui.set_width(ui.available_width());
                ui.spacing_mut().item_spacing.y = 0.0;
                ui.spacing_mut().interact_size.y = font::LINE_HEIGHT;
                let title = row(ui, "", false, |ui| {
                    drop(ui.add(Label::new(font::strong(context.title.text(language))).truncate()))
                });
                title.widget_info(|| {
                    egui::WidgetInfo::labeled(
                        egui::Role::Group,
                        true,
                        tr!(language, "memory-context", number = index + 1),
                    )
                });
                let caller = context.caller.filter(|_| title.contains_pointer());
                output.hover.spans.extend(
                    caller.map(|span| SourceSpan::new(&memory.stop.machine.program().source, span)),
                );
                for binding in own {
                    self.binding(ui, binding, memory, output);
                }
                for name in context.functions.iter().filter(|_| memory.cx.settings.shows_addresses)
                {
                    let text = RichText::new(format!("{name} ↦ function"))
                        .font(font::mono())
                        .color(palette.text_weak);
                    ui.horizontal(|ui| {
                        (ui.add_space(space::XS), ui.add(Label::new(text).truncate()))
                    });
                }
                self.sensed(ui, &sensed, memory, output);
            });
        });
    }

    fn sensed(
        &mut self,
        ui: &mut Ui,
        sensed: &[&Binding],
        memory: MemoryContext,
        output: &mut PaneOutput,
    ) {
        if sensed.is_empty() {
            return;
        }
        let title = tr!(memory.cx.language, "memory-sensed-values");
        let palette = theme::palette(ui);
        let is_pointed = !self.shows_sensed
            && memory
                .cx
                .hover
                .address
                .is_some_and(|address| sensed.iter().any(|binding| binding.contains(address)));
        let fold = row(ui, &title, is_pointed, |ui| {
            fold_mark(ui, self.shows_sensed);
            ui.label(RichText::new(&title).color(palette.text_weak));
        });
        self.shows_sensed ^= fold.clicked();
        if self.shows_sensed {
            for binding in sensed {
                self.binding(ui, binding, memory, output);
            }
        }
    }

    fn binding(
        &mut self,
        ui: &mut Ui,
        binding: &Binding,
        memory: MemoryContext,
        output: &mut PaneOutput,
    ) {
        let palette = theme::palette(ui);
        let is_array = binding.ty.shape != Shape::Single;
        let is_unfolded = is_array && self.unfolded.contains(&binding.name);
        let (meaning, color) = binding_detail(binding, memory, palette);
        let spoken = format!("{} {meaning}", binding.name);
        let spoken = if binding.is_shadowed {
            tr!(memory.cx.language, "memory-shadowed", name = spoken)
        } else {
            spoken
        };
        let is_pointed = memory.cx.hover.address.is_some_and(|address| binding.contains(address));
        let response = row(ui, &spoken, is_pointed, |ui| {
            if is_array {
                fold_mark(ui, is_unfolded);
            }
            ui.add(Label::new(name(binding, memory, palette)).truncate());
            ui.add(Label::new(RichText::new(meaning).font(font::mono()).color(color)).truncate());
        });
        if !is_array && (widgets::is_hovered_or_focused(&response) || response.clicked()) {
            memory.handle_cell_hover(&response, binding, binding.address, output);
        } else if widgets::is_hovered_or_focused(&response) && binding.ty.shape.cells() > 0 {
            output.hover.address = Some(binding.address);
        }
        if is_array && response.clicked() && !self.unfolded.remove(&binding.name) {
            self.unfolded.insert(binding.name.clone());
        }
        if is_unfolded {
            ui.push_id(&binding.name, |ui| grid::show(ui, binding, memory, output));
        }
    }
}

fn fold_mark(ui: &mut Ui, is_unfolded: bool) {
    let icon = if is_unfolded { Icon::ChevronDown } else { Icon::ChevronRight };
    widgets::icon(ui, icon, theme::palette(ui).text_weak);
}

fn name(binding: &Binding, memory: MemoryContext, palette: &Palette) -> RichText {
    let mut name = RichText::new(&binding.name).font(font::mono());
    if memory.any_changed(binding) {
        name = name.background_color(palette.tint(Tone::Warning)).color(palette.warning);
    }
    if binding.is_shadowed { name.strikethrough().color(palette.text_weak) } else { name }
}

/// What follows a name: its type and address, or in the simple view its value.
fn binding_detail(
    binding: &Binding,
    memory: MemoryContext,
    palette: &Palette,
) -> (String, Color32) {
    if memory.cx.settings.shows_addresses {
        (format!("↦ ({}, {})", binding.ty, binding.address.number()), palette.text_weak)
    } else if binding.ty.shape == Shape::Single {
        (format!("= {}", memory.value_text(binding, binding.address)), palette.accent)
    } else {
        (binding.ty.to_string(), palette.text_weak)
    }
}
