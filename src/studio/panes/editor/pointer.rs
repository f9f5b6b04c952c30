//! Selecting with the mouse.

use egui::{Event, OutputCommand, PointerButton, Pos2, Response, Ui};
use ropey::Rope;

use super::layout::Row;
use super::view::{LINE_HEIGHT, Viewport};
use super::{motion, typing};
use crate::source::Span;
use crate::studio::model::documents::{Document, RopeExt, Selection};

/// How fast a drag past the edge scrolls: its distance from the edge, this many times a second.
const EDGE_SPEED: f32 = 12.0;

/// The state of mouse selection between frames.
#[derive(Default)]
pub struct PointerState {
    /// When and where the button last went down.
    last_press: Option<(f64, Pos2)>,
    /// The count of successive clicks: one selects by letters, two by words, three by lines.
    clicks: u8,
    /// What the press selected. A drag keeps all of it.
    drag_origin: Option<Span>,
    /// Whether a word was clicked with Ctrl.
    link_clicked: bool,
}

impl PointerState {
    pub fn take_link_click(&mut self) -> bool {
        std::mem::take(&mut self.link_clicked)
    }

    pub fn handle_input(
        &mut self,
        ui: &Ui,
        area: &Response,
        viewport: &mut Viewport,
        document: &mut Document,
    ) {
        if area.contains_pointer() && area.enabled() {
            for event in ui.input(|input| input.events.clone()) {
                self.handle_event(ui, &event, area, viewport, document);
            }
        }
        let Some(origin) = self.drag_origin else { return };
        let (position, down, elapsed) = ui.input(|input| {
            (input.pointer.interact_pos(), input.pointer.primary_down(), input.stable_dt.min(0.1))
        });
        if let Some(position) = position.filter(|_| area.dragged() || area.drag_stopped()) {
            let beyond = (position - viewport.rect.clamp(position)) * EDGE_SPEED * elapsed;
            if beyond != egui::Vec2::ZERO {
                let farthest = viewport.max_scroll_x(document.rope());
                viewport.scroll_x = farthest.min(viewport.scroll_x + f64::from(beyond.x));
                viewport.scroll_down(document.rope(), beyond.y);
                viewport.clamp(document.rope());
                ui.ctx().request_repaint();
            }
            self.extend_selection(
                origin,
                offset_at(ui, document.rope(), viewport, position),
                document,
            );
        }
        if !down {
            self.drag_origin = None;
            set_primary_selection(ui, document);
        }
    }

    fn handle_event(
        &mut self,
        ui: &Ui,
        event: &Event,
        area: &Response,
        viewport: &Viewport,
        document: &mut Document,
    ) {
        let (Event::PointerButton { pos, pressed: true, .. } | Event::MiddleClickPaste { pos, .. }) =
            event
        else {
            return;
        };
        let is_ours = area.hovered() || area.is_pointer_button_down_on();
        if !is_ours || !area.rect.contains(*pos) {
            return;
        }
        area.request_focus();
        let offset = offset_at(ui, document.rope(), viewport, *pos);
        match event {
            Event::PointerButton { button: PointerButton::Primary, modifiers, .. }
                if modifiers.command_only() =>
            {
                document.select(Selection::at(offset));
                self.link_clicked = true;
            }
            Event::PointerButton { button: PointerButton::Primary, modifiers, .. } => {
                self.count_click(ui, *pos);
                let origin = match modifiers.shift {
                    true => Span::at(document.selection().anchor),
                    false => self.unit_at(document.rope(), offset),
                };
                self.drag_origin = Some(origin);
                self.extend_selection(origin, offset, document);
            }
            Event::PointerButton { button: PointerButton::Secondary, .. }
                if !document.selection().span().covers(Span::at(offset)) =>
            {
                document.select(Selection::at(offset));
            }
            Event::MiddleClickPaste { text, .. } => {
                document.select(Selection::at(offset));
                typing::paste(document, text);
            }
            _ => {}
        }
    }

    /// Counts successive clicks at the press. egui counts them at the release, which is too late
    /// for dragging by words.
    fn count_click(&mut self, ui: &Ui, position: Pos2) {
        let now = ui.input(|input| input.time);
        let limits = ui.ctx().options(|options| options.input_options);
        let repeated = self.last_press.replace((now, position)).is_some_and(|(then, there)| {
            now - then < limits.max_double_click_delay
                && there.distance(position) < limits.max_click_dist
        });
        self.clicks = if repeated { self.clicks % 3 + 1 } else { 1 };
    }

    fn unit_at(&self, text: &Rope, offset: usize) -> Span {
        match self.clicks {
            2 => motion::word_around(text, offset),
            3 => motion::whole_line(text, text.line_at(offset)),
            _ => Span::at(offset),
        }
    }

    fn extend_selection(&self, origin: Span, offset: usize, document: &mut Document) {
        let reached = self.unit_at(document.rope(), offset);
        document.select(if reached.start < origin.start {
            Selection { anchor: origin.end, cursor: reached.start }
        } else {
            Selection::of(origin.to(reached))
        });
    }
}

fn offset_at(ui: &Ui, text: &Rope, viewport: &Viewport, position: Pos2) -> usize {
    let y = position.y.min(viewport.rect.bottom() - 1.0).max(viewport.rect.top());
    match viewport.slots(text).into_iter().find(|slot| y < slot.y + LINE_HEIGHT) {
        None => text.len_bytes(),
        Some(slot) => {
            let offset = Row::new(ui, text, slot, viewport).offset_near(position.x);
            offset.min(slot.segment.last_offset(text))
        }
    }
}

/// Publishes the selection as Linux's primary selection, which a middle click pastes.
fn set_primary_selection(ui: &Ui, document: &Document) {
    if !document.selection().is_empty() {
        let text = document.rope().string(document.selection().span());
        ui.ctx().send_cmd(OutputCommand::TextSelectionSettled(text));
    }
}
