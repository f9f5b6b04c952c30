//! ε: the stack of contexts, the newest on top. The simple view shows names and values alone.

use std::collections::HashSet;

use egui::{Align, Label, Layout, RichText, Ui};

use super::super::row;
use super::{Shown, grid};
use crate::debug::{Binding, ContextView};
use crate::language::Shape;
use crate::studio::scene::{Place, Wishes};
use crate::studio::theme::{self, Icon, Tone, font, space};
use crate::studio::widgets::{self, Button};
use crate::words::tr;

/// A deep recursion shows this many contexts at a time.
const PAGE: usize = 10;
/// A context with more names than this shows only the first; σ has them all.
const MOST_NAMES: usize = 300;

#[derive(Default)]
pub struct Contexts {
    /// The arrays that are unfolded, by name.
    unfolded: HashSet<String>,
    shows_sensed: bool,
    /// Contexts passed over, from the top.
    skipped: usize,
}

impl Contexts {
    pub(super) fn show(&mut self, ui: &mut Ui, shown: Shown, wishes: &mut Wishes) {
        let (language, frames) = (shown.scene.language, shown.stop.context_count() - 1);
        if shown.scene.settings.shows_addresses {
            widgets::section(ui, tr!(language, "memory-epsilon"));
        }
        self.skipped = if self.skipped < frames { self.skipped } else { 0 };
        for index in (1..=frames).rev().skip(self.skipped).take(PAGE) {
            self.context(ui, index, &shown.stop.context(index), shown, wishes);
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
        self.context(ui, 0, &shown.stop.context(0), shown, wishes);
    }

    fn context(
        &mut self,
        ui: &mut Ui,
        index: usize,
        context: &ContextView,
        shown: Shown,
        wishes: &mut Wishes,
    ) {
        let (language, palette) = (shown.scene.language, theme::palette(ui));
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
                wishes.pointing.places.extend(
                    caller.map(|span| Place::new(&shown.stop.machine.program().source, span)),
                );
                for binding in own.into_iter().take(MOST_NAMES) {
                    self.binding(ui, binding, shown, wishes);
                }
                for name in context
                    .functions
                    .iter()
                    .take(MOST_NAMES)
                    .filter(|_| shown.scene.settings.shows_addresses)
                {
                    let text = RichText::new(format!("{name} ↦ function"))
                        .font(font::mono())
                        .color(palette.text_weak);
                    ui.horizontal(|ui| {
                        (ui.add_space(space::XS), ui.add(Label::new(text).truncate()))
                    });
                }
                self.sensed(ui, &sensed, shown, wishes);
            });
        });
    }

    fn sensed(&mut self, ui: &mut Ui, sensed: &[&Binding], shown: Shown, wishes: &mut Wishes) {
        if sensed.is_empty() {
            return;
        }
        let (title, palette) =
            (tr!(shown.scene.language, "memory-sensed-values"), theme::palette(ui));
        let is_pointed = !self.shows_sensed
            && shown
                .scene
                .pointed
                .address
                .is_some_and(|address| sensed.iter().any(|binding| binding.holds(address)));
        let fold = row(ui, &title, is_pointed, |ui| {
            widgets::icon(
                ui,
                if self.shows_sensed { Icon::ChevronDown } else { Icon::ChevronRight },
                palette.text_weak,
            );
            ui.label(RichText::new(&title).color(palette.text_weak));
        });
        self.shows_sensed ^= fold.clicked();
        if self.shows_sensed {
            sensed.iter().for_each(|binding| self.binding(ui, binding, shown, wishes));
        }
    }

    fn binding(&mut self, ui: &mut Ui, binding: &Binding, shown: Shown, wishes: &mut Wishes) {
        let (palette, is_array) = (theme::palette(ui), binding.ty.shape != Shape::Single);
        let is_unfolded = is_array && self.unfolded.contains(&binding.name);
        let value = if is_array {
            String::new()
        } else {
            shown.stop.value(binding, 0).map_or_else(|| "⊥".to_owned(), |value| value.to_string())
        };
        let (middle, end) = match (shown.scene.settings.shows_addresses, is_array) {
            (true, _) => {
                (format!("↦ ({}, {})", binding.ty, binding.address.number()), String::new())
            }
            (false, true) => (String::new(), binding.ty.to_string()),
            (false, false) => (String::new(), value),
        };
        let spoken = [binding.name.as_str(), &middle, &end]
            .into_iter()
            .filter(|part| !part.is_empty())
            .collect::<Vec<_>>()
            .join(" ");
        let spoken = if binding.is_shadowed {
            tr!(shown.scene.language, "memory-shadowed", name = spoken)
        } else {
            spoken
        };
        let has_changed = shown.any_changed(binding);
        let is_pointed = shown.scene.pointed.address.is_some_and(|address| binding.holds(address));
        let response = row(ui, &spoken, is_pointed, |ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if is_array {
                    widgets::icon(
                        ui,
                        if is_unfolded { Icon::ChevronDown } else { Icon::ChevronRight },
                        palette.text_weak,
                    );
                }
                ui.label(RichText::new(end).font(font::mono()).color(if is_array {
                    palette.text_weak
                } else {
                    palette.accent
                }));
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    let name = RichText::new(&binding.name).font(font::mono());
                    let name = if has_changed {
                        name.background_color(palette.wash(Tone::Warning)).color(palette.warning)
                    } else {
                        name
                    };
                    ui.add(
                        Label::new(if binding.is_shadowed {
                            name.strikethrough().color(palette.text_weak)
                        } else {
                            name
                        })
                        .truncate(),
                    );
                    ui.add(
                        Label::new(
                            RichText::new(middle).font(font::mono()).color(palette.text_weak),
                        )
                        .truncate(),
                    );
                });
            });
        });
        if !is_array && (response.contains_pointer() || response.clicked()) {
            shown.offer(&response, binding, binding.address, wishes);
        } else if response.contains_pointer() && binding.ty.shape.cells() > 0 {
            wishes.pointing.address = Some(binding.address);
        }
        if is_array && response.clicked() && !self.unfolded.remove(&binding.name) {
            self.unfolded.insert(binding.name.clone());
        }
        if is_unfolded {
            ui.push_id(&binding.name, |ui| grid::show(ui, binding, shown, wishes));
        }
    }
}
