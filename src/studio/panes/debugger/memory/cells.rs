//! σ and the two streams, as lists of numbered cells.
//!
//! They are too long for `widgets::Table`, as [`rows`] explains. That goes for the streams too,
//! which carry every cell of the global arrays.

use egui::{Align2, Rect, Role, Sense, Ui, WidgetInfo, pos2, vec2};

use super::MemoryContext;
use super::rows::{self, Axis, Scroll};
use crate::debug::{Binding, Moment, value_text};
use crate::i18n::{Message, msg, tr};
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::{Tone, font, size, space};
use crate::studio::ui::{theme, widgets};
use crate::vm::Address;

/// One of the three lists: σ, the input stream or the output stream.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CellList {
    #[default]
    Sigma,
    Input,
    Output,
}

impl CellList {
    pub const ALL: [Self; 3] = [Self::Sigma, Self::Input, Self::Output];

    pub fn title(self) -> Message {
        msg!(["memory-sigma", "memory-input", "memory-output"][self as usize])
    }
}

/// The scroll state of the three lists.
#[derive(Default)]
pub struct Cells {
    scrolls: [Scroll; 3],
    /// The moment and the rectangle for which σ last scrolled by itself.
    followed: Option<(Moment, Rect)>,
}

/// One row: its number, its value, and what it stands for.
struct Cell {
    number: usize,
    value: String,
    name: String,
    address: Option<Address>,
}

impl Cells {
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        list: CellList,
        memory: MemoryContext,
        output: &mut PaneOutput,
    ) {
        let stop = memory.stop;
        let palette = theme::palette(ui);
        let rows = match list {
            // One more, to show that the rest of memory is unset.
            CellList::Sigma => stop.machine.cells().len() + 1,
            CellList::Input => memory.view.input().len(),
            CellList::Output if stop.output().is_some() => 1 + stop.machine.globals().len(),
            CellList::Output => {
                return drop(widgets::prose(
                    ui,
                    &tr!(memory.cx.language, "memory-no-output"),
                    palette.text_weak,
                ));
            }
        };
        let (rect, area) = rows::allocate(ui, ui.available_size());
        area.widget_info(|| {
            WidgetInfo::labeled(Role::List, true, list.title().text(memory.cx.language))
        });
        let axis = Axis { rows, pitch: font::LINE_HEIGHT, dimension: 1 };
        if list == CellList::Sigma {
            self.auto_scroll(rect, axis, widgets::is_hovered_or_focused(&area), memory);
        }
        let scroll = &mut self.scrolls[list as usize];
        let chosen = scroll.select_with_keys(&area, rect, axis);
        scroll.update(ui, &area, rect, axis);
        let mut binding = None;
        for index in scroll.visible(rect, axis) {
            let line = Rect::from_min_size(
                pos2(rect.left(), scroll.start(index, rect, axis)),
                vec2(rect.width(), axis.pitch),
            );
            let cell = cell(list, index, &mut binding, memory);
            let response =
                ui.interact(line.intersect(rect), area.id.with(("row", index)), Sense::CLICK);
            let has_changed = list == CellList::Sigma
                && cell.address.is_some_and(|address| memory.has_changed(address));
            let spoken = format!(
                "{} {} ↦ {}",
                list.title().text(memory.cx.language),
                cell.number,
                cell.value
            );
            response
                .widget_info(|| WidgetInfo::selected(Role::ListItem, true, has_changed, &spoken));
            let is_chosen = chosen == Some(index);
            if is_chosen {
                ui.ctx().accesskit_node_builder(area.id, |node| node.set_value(spoken.as_str()));
            }
            let is_pointed =
                is_chosen || cell.address.is_some() && cell.address == memory.cx.hover.address;
            let fill = is_pointed
                .then_some(palette.accent_soft)
                .or(has_changed.then(|| palette.tint(Tone::Warning)));
            paint(ui, &cell, line, rect, rows, fill);
            if has_changed {
                super::paint_change(&ui.painter_at(rect), line, palette);
            }
            let is_active = is_chosen || response.hovered() || response.clicked();
            match (cell.address.filter(|_| is_active), &binding) {
                (Some(address), Some(binding)) if list == CellList::Sigma => memory
                    .handle_cell_hover(
                        if is_chosen { &area } else { &response },
                        binding,
                        address,
                        output,
                    ),
                (address, _) => output.hover.address = address.or(output.hover.address),
            }
        }
    }

    /// Scrolls σ to the cell that is hovered in another pane and, after a step, to the one that
    /// changed.
    fn auto_scroll(
        &mut self,
        rect: Rect,
        axis: Axis,
        is_pointed_here: bool,
        memory: MemoryContext,
    ) {
        let scroll = &mut self.scrolls[CellList::Sigma as usize];
        if self.followed.replace((memory.stop.moment, rect)) != Some((memory.stop.moment, rect)) {
            let first_own = Address::global(0).0;
            scroll.reveal(axis.rows - 1, rect, axis);
            let newest =
                memory.stop.machine.frames().last().filter(|frame| frame.base().0 + 1 < axis.rows);
            scroll.reveal(
                memory
                    .view
                    .changed
                    .map(|address| address.0)
                    .or(newest.map(|frame| frame.base().0))
                    .unwrap_or(first_own),
                rect,
                axis,
            );
        }
        if let Some(address) = memory.cx.hover.address.filter(|_| !is_pointed_here) {
            scroll.reveal(address.0, rect, axis);
        }
    }
}

/// Builds one row. `binding` caches the previous row's binding, which often holds this cell too.
fn cell(
    list: CellList,
    index: usize,
    binding: &mut Option<Binding>,
    memory: MemoryContext,
) -> Cell {
    let MemoryContext { stop, cx, .. } = memory;
    let address = match (list, index) {
        (CellList::Output, 0) => {
            let action = stop
                .ending
                .iter()
                .flatten()
                .map(|decision| decision.action())
                .next()
                .unwrap_or_default();
            return Cell {
                number: 1,
                value: action.code().to_string(),
                name: action.to_string(),
                address: None,
            };
        }
        (CellList::Output, _) => Address::global(index - 1),
        _ => Address(index),
    };
    *binding = binding
        .take()
        .filter(|binding| binding.contains(address))
        .or_else(|| stop.binding_at(address));
    let Some(binding) = binding else {
        return Cell {
            number: index + 1,
            value: value_text(None::<i32>),
            name: tr!(cx.language, "memory-free"),
            address: None,
        };
    };
    let value = match list {
        CellList::Sigma => memory.value_text(binding, address),
        CellList::Input => memory.view.input()[address.0].to_string(),
        CellList::Output => stop.machine.cells()[address.0].to_string(),
    };
    Cell { number: index + 1, value, name: binding.cell_name(address), address: Some(address) }
}

fn paint(ui: &Ui, cell: &Cell, line: Rect, clip: Rect, rows: usize, fill: Option<egui::Color32>) {
    let painter = ui.painter_at(clip);
    let palette = theme::palette(ui);
    if let Some(fill) = fill {
        painter.rect_filled(line, size::RADIUS / 2, fill);
    }
    let digits = rows.ilog10() as usize + 1;
    let left = line.left_center() + vec2(space::XS, 0.0);
    let number = painter.text(
        left,
        Align2::LEFT_CENTER,
        format!("{:>digits$} ↦ ", cell.number),
        font::mono(),
        palette.text_weak,
    );
    let value = painter.text(
        number.right_center(),
        Align2::LEFT_CENTER,
        &cell.value,
        font::mono(),
        palette.accent,
    );
    let mut name = egui::text::LayoutJob::simple_singleline(
        cell.name.clone(),
        font::body(),
        palette.text_weak,
    );
    name.wrap = egui::text::TextWrapping::truncate_at_width(
        line.right() - value.right() - space::S - space::XS,
    );
    let name = painter.layout_job(name);
    painter.galley(
        line.right_center() - vec2(name.size().x + space::XS, name.size().y / 2.0),
        name,
        palette.text_weak,
    );
}
