//! The Memory pane: ε and σ as the specification draws them, the two streams, and watches.

mod cells;
mod contexts;
mod grid;
mod rows;
mod watches;

use egui::{Align, CentralPanel, Frame, Layout, Panel, RichText, Ui};

use super::{named_page, page, sentence};
use crate::debug::{Binding, Stop, TimeDirection, value_text};
use crate::i18n::tr;
use crate::studio::model::commands::{Command, UiCommand};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::{PlaybackCommand, StepKind, View};
use crate::studio::model::source_span::SourceSpan;
use crate::studio::ui::theme::{Icon, Tone, font, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};
use crate::studio::views::command_button::tool_button;
use crate::vm::Address;
use cells::CellList;

/// The pane width from which σ and the streams are shown beside ε instead of below it.
const SIDE_BY_SIDE: f32 = 640.0;

/// The state of the Memory pane.
#[derive(Default)]
pub struct Memory {
    contexts: contexts::Contexts,
    cells: cells::Cells,
    watches: watches::Watches,
    /// The list that a narrow pane shows.
    list: CellList,
}

/// What every part of the pane draws from.
#[derive(Clone, Copy)]
struct MemoryContext<'a> {
    cx: &'a PaneContext<'a>,
    view: &'a View,
    stop: &'a Stop,
}

impl MemoryContext<'_> {
    /// Whether a cell differs from the stop shown before, or did not exist then.
    fn has_changed(&self, address: Address) -> bool {
        self.view.before.as_ref().map_or(self.view.changed == Some(address), |before| {
            before.machine.cells().get(address.0) != self.stop.machine.cells().get(address.0)
        })
    }

    fn any_changed(&self, binding: &Binding) -> bool {
        let cells = binding.address.0..binding.address.0 + binding.ty.shape.cells();
        let is_first = self.view.changed.is_some_and(|address| binding.contains(address));
        self.view.before.as_ref().map_or(is_first, |before| {
            before.machine.cells().get(cells.clone()) != self.stop.machine.cells().get(cells)
        })
    }

    fn value_text(&self, binding: &Binding, address: Address) -> String {
        value_text(self.stop.value(binding, address.0 - binding.address.0))
    }

    /// Highlights a cell and shows its tooltip. A click goes to where it was last set.
    fn handle_cell_hover(
        &self,
        response: &egui::Response,
        binding: &Binding,
        address: Address,
        output: &mut PaneOutput,
    ) {
        output.hover.address = Some(address);
        output.hover.square = self.square_of(binding, address).or(output.hover.square);
        let value = self.value_text(binding, address);
        let advice = tr!(
            self.cx.language,
            if binding.is_sensed { "memory-sensed" } else { "memory-who-set" }
        );
        response.clone().on_hover_text_at_pointer(format!(
            "{} = {value}\n{advice}",
            binding.cell_name(address)
        ));
        if response.clicked() && !binding.is_sensed {
            output.push(PlaybackCommand::GoToLastWrite(address));
        }
    }

    /// The board square that a cell stands for, if it is in `nearby` or in an array of the board's
    /// size.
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
    pub fn show(&mut self, ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
        let is_wide = ui.available_width() >= SIDE_BY_SIDE;
        let margins = Frame::new().inner_margin(egui::vec2(space::S, space::XS));
        let view = cx.playback.playhead.view();
        let memory =
            view.and_then(|view| Some(MemoryContext { cx, view, stop: view.stop.as_deref()? }));
        Panel::top("steps").frame(margins).show(ui, |ui| toolbar(ui, is_wide, cx, output));
        let Some(memory) = memory else {
            let advice = cx.derived.no_game_reason().map(|reason| reason.message.text(cx.language));
            if !cx.derived.is_busy() && !cx.playback.playhead.is_busy() {
                widgets::empty_state(
                    ui,
                    Icon::MemoryStick,
                    tr!(cx.language, "memory-nothing-runs"),
                    advice.unwrap_or_default(),
                );
            }
            return;
        };
        if cx.settings.shows_addresses {
            self.lists(ui, is_wide, margins, memory, output);
        }
        if is_wide {
            // Where a deep stack of contexts cannot push them out of sight.
            let height = watches::Watches::height(memory).min(ui.available_height() / 2.0);
            Panel::bottom("watches")
                .frame(Frame::NONE)
                .exact_size(height)
                .show(ui, |ui| page(ui, |ui| self.watches.show(ui, memory, output)));
        }
        CentralPanel::no_frame().show(ui, |ui| {
            // Each program scrolls by itself.
            named_page(ui, memory.stop.machine.program().source.origin(), |ui| {
                ui.spacing_mut().item_spacing.y = space::XS;
                rule(ui, memory, output);
                self.contexts.show(ui, memory, output);
                if !is_wide {
                    self.watches.show(ui, memory, output);
                }
            });
        });
    }

    fn lists(
        &mut self,
        ui: &mut Ui,
        is_wide: bool,
        margins: Frame,
        memory: MemoryContext,
        output: &mut PaneOutput,
    ) {
        let language = memory.cx.language;
        let size = ui.available_size();
        if !is_wide {
            Panel::bottom("lists").frame(margins).exact_size(size.y * 0.4).show(ui, |ui| {
                widgets::segmented(
                    ui,
                    &mut self.list,
                    CellList::ALL.map(|list| (list, list.title().text(language))),
                );
                self.cells.show(ui, self.list, memory, output);
            });
            return;
        }
        let mut titled = |ui: &mut Ui, list: CellList| {
            ui.spacing_mut().item_spacing.y = space::XS;
            widgets::section(ui, list.title().text(language));
            self.cells.show(ui, list, memory, output);
        };
        Panel::right("streams").frame(Frame::NONE).resizable(false).exact_size(size.x * 0.26).show(
            ui,
            |ui| {
                Panel::bottom("output")
                    .frame(margins)
                    .exact_size(size.y * 0.42)
                    .show(ui, |ui| titled(ui, CellList::Output));
                CentralPanel::no_frame().frame(margins).show(ui, |ui| titled(ui, CellList::Input));
            },
        );
        Panel::right("sigma")
            .frame(margins)
            .resizable(false)
            .exact_size(size.x * 0.3)
            .show(ui, |ui| titled(ui, CellList::Sigma));
    }
}

fn toolbar(ui: &mut Ui, is_wide: bool, cx: &PaneContext, output: &mut PaneOutput) {
    let steps = |direction| {
        StepKind::ALL
            .map(|kind| UiCommand::Step(kind, direction))
            .into_iter()
            .chain([UiCommand::Continue(direction)])
    };
    let titles =
        [(TimeDirection::Forward, "memory-forward"), (TimeDirection::Backward, "memory-backward")];
    let group = |ui: &mut Ui,
                 (direction, title): (TimeDirection, &'static str),
                 output: &mut PaneOutput| {
        ui.spacing_mut().item_spacing.x = 0.0;
        for command in steps(direction) {
            tool_button(ui, command, cx, output);
        }
        ui.add_space(space::XS);
        ui.label(RichText::new(tr!(cx.language, title)).color(theme::palette(ui).text_weak));
    };
    let addresses = |ui: &mut Ui, output: &mut PaneOutput| {
        let toggle = Button::new("σ ε")
            .quiet()
            .selected(cx.settings.shows_addresses)
            .hint(tr!(cx.language, "memory-addresses-hint"));
        if ui
            .with_layout(Layout::right_to_left(Align::Center), |ui| toggle.show(ui))
            .inner
            .clicked()
        {
            output.push(UiCommand::ShowAddresses);
        }
    };
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.horizontal(|ui| {
        group(ui, titles[0], output);
        if is_wide {
            ui.add_space(space::L);
            group(ui, titles[1], output);
        }
        addresses(ui, output);
    });
    if !is_wide {
        ui.horizontal(|ui| group(ui, titles[1], output));
    }
}

/// Paints a bar beside a row whose value has just changed, so that colour is not the only sign.
fn paint_change(painter: &egui::Painter, row: egui::Rect, palette: &theme::Palette) {
    painter.rect_filled(row.with_max_x(row.left() + 3.0), 1.0, palette.warning);
}

/// Shows what this step does and which rule says so, or the fault that ends the run.
fn rule(ui: &mut Ui, MemoryContext { cx, view, stop }: MemoryContext, output: &mut PaneOutput) {
    let language = cx.language;
    if let Some(remark) = &view.remark {
        widgets::banner(ui, Tone::Accent, remark.text(language));
    }
    let source = &stop.machine.program().source;
    if let Some((fault, message)) = stop.fault().zip(stop.fault_message()) {
        widgets::banner(ui, Tone::Danger, message.text(language));
        for (line, span) in fault
            .backtrace()
            .iter()
            .zip(fault.calls.iter().map(|(_, span)| Some(*span)).chain([None]))
        {
            let link = sentence(ui, line, language);
            let Some(span) = span else { continue };
            let link = widgets::link(ui, &link, &tr!(language, "shell-go-to-code"));
            let place = || SourceSpan::new(source, span);
            output.hover.spans.extend(widgets::is_hovered_or_focused(&link).then(place));
            output.commands.extend(link.clicked().then(place).map(Command::Reveal));
        }
        if Button::new(tr!(language, "memory-way-back")).with_icon(Icon::UndoDot).show(ui).clicked()
        {
            output.push(UiCommand::Step(StepKind::Into, TimeDirection::Backward));
        }
        return;
    }
    let (section, text) = match view.is_stepping {
        true => stop.spec_rule(),
        false if view.moment.turn < view.debuggee.end() => {
            ("12.1", crate::i18n::msg!("memory-turn-starts", turn = view.moment.turn.number()))
        }
        false => ("12.5", crate::i18n::msg!("memory-ended")),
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
