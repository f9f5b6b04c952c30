//! The Memory pane: ε and σ as the specification draws them, the two streams, and watches.

mod cells;
mod contexts;
mod grid;
mod rows;
mod watches;

use egui::{Align, CentralPanel, Frame, Layout, Panel, RichText, Ui};

use super::{named_page, page, sentence};
use crate::debug::{Binding, Heading, Stop, value_text};
use crate::studio::command::Command;
use crate::studio::play::{Order, View};
use crate::studio::scene::{Place, Scene, Wishes};
use crate::studio::shell::{self, Stride, Verb};
use crate::studio::theme::{self, Icon, Tone, font, space};
use crate::studio::widgets::{self, Button};
use crate::vm::Address;
use crate::words::tr;
use cells::List;

/// From this width on, σ and the streams stand beside ε; under it, below.
const SIDE_BY_SIDE: f32 = 640.0;

#[derive(Default)]
pub struct Memory {
    contexts: contexts::Contexts,
    cells: cells::Cells,
    watches: watches::Watches,
    /// The list that a narrow pane shows.
    list: List,
}

/// What every part of the pane draws from.
#[derive(Clone, Copy)]
struct Shown<'a> {
    scene: &'a Scene<'a>,
    view: &'a View,
    stop: &'a Stop,
}

impl Shown<'_> {
    /// Whether a cell differs from the stop shown before, or did not exist then.
    fn has_changed(&self, address: Address) -> bool {
        self.view.before.as_ref().map_or(self.view.changed == Some(address), |before| {
            before.machine.cells().get(address.0) != self.stop.machine.cells().get(address.0)
        })
    }

    fn any_changed(&self, binding: &Binding) -> bool {
        let cells = binding.address.0..binding.address.0 + binding.ty.shape.cells();
        let is_first = self.view.changed.is_some_and(|address| binding.holds(address));
        self.view.before.as_ref().map_or(is_first, |before| {
            before.machine.cells().get(cells.clone()) != self.stop.machine.cells().get(cells)
        })
    }

    fn value_text(&self, binding: &Binding, address: Address) -> String {
        value_text(self.stop.value(binding, address.0 - binding.address.0))
    }

    /// Points at a cell, and on a click goes to where it was last set.
    fn offer(
        &self,
        response: &egui::Response,
        binding: &Binding,
        address: Address,
        wishes: &mut Wishes,
    ) {
        wishes.pointing.address = Some(address);
        wishes.pointing.square = self.square_of(binding, address).or(wishes.pointing.square);
        let value = self.value_text(binding, address);
        let advice = tr!(
            self.scene.language,
            if binding.is_sensed { "memory-sensed" } else { "memory-who-set" }
        );
        response.clone().on_hover_text_at_pointer(format!(
            "{} = {value}\n{advice}",
            binding.cell_name(address)
        ));
        if response.clicked() && !binding.is_sensed {
            wishes.push(Order::LastWrite(address));
        }
    }

    /// A cell of `nearby`, or of an array of the board's size, stands for a square.
    fn square_of(&self, binding: &Binding, address: Address) -> Option<crate::game::Position> {
        let crate::language::Shape::Grid(side, columns) = binding.ty.shape else { return None };
        let offset = (address.0 - binding.address.0) as u32;
        let (x, y) = ((offset / columns) as i32, (offset % columns) as i32);
        if binding.is_sensed {
            return self.view.report.as_ref()?.square_of([x, y]);
        }
        let board = self.view.board.as_ref().or(self
            .view
            .report
            .as_ref()
            .map(|report| report.before.board()))?;
        (side == columns && side == board.side()).then_some(crate::game::Position::new(x, y))
    }
}

impl Memory {
    pub fn show(&mut self, ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
        let is_wide = ui.available_width() >= SIDE_BY_SIDE;
        let margins = Frame::new().inner_margin(egui::vec2(space::S, space::XS));
        let view = scene.playhead.view();
        let shown = view.and_then(|view| Some(Shown { scene, view, stop: view.stop.as_deref()? }));
        Panel::top("steps").frame(margins).show(ui, |ui| toolbar(ui, is_wide, scene, wishes));
        let Some(shown) = shown else {
            let advice =
                scene.live.obstacle.as_ref().map(|obstacle| obstacle.message.text(scene.language));
            if !scene.live.is_busy() && !scene.playhead.is_busy() {
                widgets::empty_state(
                    ui,
                    Icon::MemoryStick,
                    tr!(scene.language, "memory-nothing-runs"),
                    advice.unwrap_or_default(),
                );
            }
            return;
        };
        if scene.settings.shows_addresses {
            self.lists(ui, is_wide, margins, shown, wishes);
        }
        if is_wide {
            // Where a deep stack of contexts cannot push them out of sight.
            let height = watches::Watches::height(shown).min(ui.available_height() / 2.0);
            Panel::bottom("watches")
                .frame(Frame::NONE)
                .exact_size(height)
                .show(ui, |ui| page(ui, |ui| self.watches.show(ui, shown, wishes)));
        }
        CentralPanel::no_frame().show(ui, |ui| {
            // Each program scrolls by itself.
            named_page(ui, shown.stop.machine.program().source.origin(), |ui| {
                ui.spacing_mut().item_spacing.y = space::XS;
                rule(ui, shown, wishes);
                self.contexts.show(ui, shown, wishes);
                if !is_wide {
                    self.watches.show(ui, shown, wishes);
                }
            });
        });
    }

    fn lists(
        &mut self,
        ui: &mut Ui,
        is_wide: bool,
        margins: Frame,
        shown: Shown,
        wishes: &mut Wishes,
    ) {
        let (language, size) = (shown.scene.language, ui.available_size());
        if !is_wide {
            Panel::bottom("lists").frame(margins).exact_size(size.y * 0.4).show(ui, |ui| {
                widgets::segmented(
                    ui,
                    &mut self.list,
                    List::ALL.map(|list| (list, list.title().text(language))),
                );
                self.cells.show(ui, self.list, shown, wishes);
            });
            return;
        }
        let mut titled = |ui: &mut Ui, list: List| {
            ui.spacing_mut().item_spacing.y = space::XS;
            widgets::section(ui, list.title().text(language));
            self.cells.show(ui, list, shown, wishes);
        };
        Panel::right("streams").frame(Frame::NONE).resizable(false).exact_size(size.x * 0.26).show(
            ui,
            |ui| {
                Panel::bottom("output")
                    .frame(margins)
                    .exact_size(size.y * 0.42)
                    .show(ui, |ui| titled(ui, List::Output));
                CentralPanel::no_frame().frame(margins).show(ui, |ui| titled(ui, List::Input));
            },
        );
        Panel::right("sigma")
            .frame(margins)
            .resizable(false)
            .exact_size(size.x * 0.3)
            .show(ui, |ui| titled(ui, List::Sigma));
    }
}

fn toolbar(ui: &mut Ui, is_wide: bool, scene: &Scene, wishes: &mut Wishes) {
    let steps = |heading| {
        Stride::ALL
            .map(|stride| Verb::Step(stride, heading))
            .into_iter()
            .chain([Verb::Continue(heading)])
    };
    let titles = [(Heading::Forward, "memory-forward"), (Heading::Backward, "memory-backward")];
    let group = |ui: &mut Ui, (heading, title): (Heading, &'static str), wishes: &mut Wishes| {
        ui.spacing_mut().item_spacing.x = 0.0;
        steps(heading).for_each(|verb| shell::tool(ui, verb, scene, wishes));
        ui.add_space(space::XS);
        ui.label(RichText::new(tr!(scene.language, title)).color(theme::palette(ui).text_weak));
    };
    let addresses = |ui: &mut Ui, wishes: &mut Wishes| {
        let toggle = Button::new("σ ε")
            .quiet()
            .selected(scene.settings.shows_addresses)
            .hint(tr!(scene.language, "memory-addresses-hint"));
        if ui
            .with_layout(Layout::right_to_left(Align::Center), |ui| toggle.show(ui))
            .inner
            .clicked()
        {
            wishes.push(Verb::ShowAddresses);
        }
    };
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.horizontal(|ui| {
        group(ui, titles[0], wishes);
        if is_wide {
            ui.add_space(space::L);
            group(ui, titles[1], wishes);
        }
        addresses(ui, wishes);
    });
    if !is_wide {
        ui.horizontal(|ui| group(ui, titles[1], wishes));
    }
}

/// A bar beside a row whose value has just changed, so that its colour is not the only sign.
fn paint_change(painter: &egui::Painter, row: egui::Rect, palette: &theme::Palette) {
    painter.rect_filled(row.with_max_x(row.left() + 3.0), 1.0, palette.warning);
}

/// What this step does and which rule says so, or the fault that ends the run.
fn rule(ui: &mut Ui, Shown { scene, view, stop }: Shown, wishes: &mut Wishes) {
    let language = scene.language;
    if let Some(remark) = &view.remark {
        widgets::banner(ui, Tone::Accent, remark.text(language));
    }
    let source = &stop.machine.program().source;
    if let Some((fault, message)) = stop.fault().zip(stop.fault_message()) {
        widgets::banner(ui, Tone::Danger, message.text(language));
        for (line, span) in
            fault.chain().iter().zip(fault.calls.iter().map(|(_, span)| Some(*span)).chain([None]))
        {
            let link = sentence(ui, line, language);
            let Some(span) = span else { continue };
            let link = widgets::link(ui, &link, &tr!(language, "shell-go-to-code"));
            let place = || Place::new(source, span);
            wishes.pointing.places.extend(widgets::is_pointed(&link).then(place));
            wishes.commands.extend(link.clicked().then(place).map(Command::Reveal));
        }
        if Button::new(tr!(language, "memory-way-back")).with_icon(Icon::UndoDot).show(ui).clicked()
        {
            wishes.push(Verb::Step(Stride::Into, Heading::Backward));
        }
        return;
    }
    let (section, text) = match view.is_stepping {
        true => stop.rule(),
        false if view.moment.turn < view.debuggee.end() => {
            ("12.1", crate::words::msg!("memory-turn-starts", turn = view.moment.turn.number()))
        }
        false => ("12.5", crate::words::msg!("memory-ended")),
    };
    ui.horizontal_top(|ui| {
        ui.label(
            RichText::new(format!("§{section}"))
                .font(font::bold())
                .line_height(Some(font::LINE_HEIGHT))
                .color(theme::palette(ui).accent),
        )
        .on_hover_text(tr!(language, "memory-section"));
        ui.vertical(|ui| sentence(ui, &text, language));
    });
}
