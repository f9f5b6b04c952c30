//! Keyboard focus: moving it between panes, and keeping it in view.

use egui::accesskit::{Action, ActionRequest, TreeId};
use egui::{
    Context, Event, EventFilter, FocusDirection, Id, Key, Popup, Rect, Response, Role, Sense,
    Stroke, StrokeKind, Ui, WidgetInfo, vec2,
};

use crate::i18n::{Language, tr};
use crate::studio::model::layout::Pane;
use crate::studio::ui::theme::{Palette, font, size};

/// A part of the window that the focus cycles through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Region {
    /// The top bar.
    Menus,
    Pane(Pane),
}

/// The state of the keyboard focus across panes, menus and dialogs.
#[derive(Default)]
pub struct Focus {
    /// The panes on screen, in reading order.
    panes: Vec<(Pane, Rect)>,
    requested: Option<Region>,
    opens_menu: bool,
    was_menu_open: bool,
    /// The widget that had the focus at the last frame.
    last: Option<Id>,
    /// The last focused widget inside a pane. It gets the focus back from a menu or a dialog.
    last_in_pane: Option<Id>,
    restores_focus: bool,
    /// Whether a key was pressed since the last click.
    is_using_keyboard: bool,
}

impl Focus {
    pub fn go_to(&mut self, region: Region) {
        self.requested = Some(region);
    }

    pub fn open_menus(&mut self) {
        self.requested = Some(Region::Menus);
        self.opens_menu = true;
    }

    /// Returns the focus to the pane's widget that had it last, unless something else takes it
    /// first.
    pub fn restore(&mut self) {
        self.restores_focus = true;
    }

    /// Moves the focus by `step` regions, wrapping around.
    pub fn cycle(&mut self, context: &Context, step: isize) {
        let panes = self.panes.iter().map(|(pane, _)| Region::Pane(*pane));
        let round: Vec<_> = [Region::Menus].into_iter().chain(panes).collect();
        let here = focused(context).and_then(|widget| self.pane_of(&widget));
        let index = here.map_or(0, |index| index as isize + 1) + step;
        self.go_to(round[index.rem_euclid(round.len() as isize) as usize]);
    }

    fn pane_of(&self, widget: &Response) -> Option<usize> {
        let holds = |(_, rect): &(Pane, Rect)| rect.contains(widget.interact_rect.center());
        self.panes
            .iter()
            .position(holds)
            .filter(|_| widget.layer_id.order == egui::Order::Background)
    }

    /// Takes a pending request to focus the editor pane, whose text gets the focus in place of the
    /// pane.
    pub fn take_editor_request(&mut self, has_text: bool) -> bool {
        self.requested.take_if(|region| has_text && *region == Region::Pane(Pane::Editor)).is_some()
    }

    /// Starts a frame, scrolling a newly focused widget into view. Call it before anything is
    /// drawn.
    pub fn begin(&mut self, context: &Context) {
        self.panes.clear();
        context.input(|input| {
            for event in &input.events {
                match event {
                    Event::Key { pressed: true, .. } => self.is_using_keyboard = true,
                    Event::PointerButton { pressed: true, .. } => self.is_using_keyboard = false,
                    _ => {}
                }
            }
        });
        let widget = focused(context);
        let id = widget.as_ref().map(|widget| widget.id);
        let has_moved = std::mem::replace(&mut self.last, id) != id;
        if let Some(widget) = widget.filter(|_| has_moved && self.is_using_keyboard) {
            scroll_into_view(&widget);
        }
    }

    /// Handles the focus for the menu bar's buttons. Left and Right go from an open menu to the
    /// next.
    pub fn register_menus(&mut self, buttons: &[Response]) {
        let Some(first) = buttons.first() else { return };
        let context = &first.ctx;
        let popup = Popup::default_response_id;
        if self.requested.take_if(|region| *region == Region::Menus).is_some() {
            first.request_focus();
            if std::mem::take(&mut self.opens_menu) {
                Popup::open_id(context, popup(first));
            }
            context.request_repaint();
        }
        let is_open = buttons.iter().any(|button| Popup::is_id_open(context, popup(button)));
        let presses = |key| context.input(|input| input.num_presses(key));
        let step = presses(Key::ArrowRight) + presses(Key::ArrowLeft) * (buttons.len() - 1);
        let here = buttons
            .iter()
            .position(|button| Some(button.id) == self.last)
            .filter(|_| is_open && step > 0);
        if let Some(next) = here.map(|index| &buttons[(index + step) % buttons.len()]) {
            next.request_focus();
            Popup::open_id(context, popup(next));
            context.memory_mut(|memory| memory.move_focus(FocusDirection::None));
        }
        self.restores_focus |= std::mem::replace(&mut self.was_menu_open, is_open) && !is_open;
    }

    /// Makes a pane a tab stop before its controls. It has an accessible name there, and the arrows
    /// scroll it.
    pub fn register_pane(&mut self, ui: &Ui, pane: Pane, language: Language) {
        let rect = ui.max_rect();
        self.panes.push((pane, rect));
        let stop = ui.interact(rect, Id::unique(("pane", pane)), Sense::focusable_noninteractive());
        stop.widget_info(|| {
            WidgetInfo::labeled(Role::Pane, true, tr!(language, "shell-pane", title = pane.title()))
        });
        if self.requested.take_if(|region| *region == Region::Pane(pane)).is_some() {
            stop.request_focus();
            ui.ctx().request_repaint();
        }
        if stop.has_focus() {
            let arrows = EventFilter { vertical_arrows: true, ..EventFilter::default() };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(stop.id, arrows));
            let line = 2.0 * font::LINE_HEIGHT;
            let page = 0.8 * rect.height();
            let moves = [
                (Key::ArrowUp, line),
                (Key::ArrowDown, -line),
                (Key::PageUp, page),
                (Key::PageDown, -page),
            ];
            let distance = |(key, step)| step * ui.input(|input| input.num_presses(key)) as f32;
            ui.scroll_with_delta(vec2(0.0, moves.into_iter().map(distance).sum()));
        }
    }

    /// Ends a frame: restores the focus if asked, and draws the focus ring, except on text, which
    /// has its cursor.
    pub fn end(&mut self, context: &Context, is_editing: bool) {
        self.requested.take_if(|region| *region != Region::Menus);
        let Some(widget) = focused(context) else {
            if let Some(home) =
                self.last_in_pane.filter(|_| std::mem::take(&mut self.restores_focus))
            {
                context.memory_mut(|memory| memory.request_focus(home));
                context.request_repaint();
            }
            return;
        };
        if self.pane_of(&widget).is_some() {
            self.last_in_pane = Some(widget.id);
            self.restores_focus = false;
        }
        if self.is_using_keyboard && !is_editing && !context.text_edit_focused() {
            let stroke = Stroke::new(2.0, Palette::of(context).accent);
            let painter = context.layer_painter(widget.layer_id);
            painter.rect_stroke(widget.interact_rect, size::RADIUS, stroke, StrokeKind::Inside);
        }
    }
}

fn focused(context: &Context) -> Option<Response> {
    context.read_response(context.memory(|memory| memory.focused())?)
}

/// Scrolls a widget into view by a screen reader's request, since that reaches any widget in any
/// scrolled area.
fn scroll_into_view(widget: &Response) {
    if widget.interact_rect.expand(1.0).contains_rect(widget.rect) {
        return;
    }
    let request = ActionRequest {
        action: Action::ScrollIntoView,
        target_tree: TreeId::ROOT,
        target_node: widget.id.accesskit_id(),
        data: None,
    };
    widget.ctx.input_mut(|input| input.events.push(Event::AccessKitActionRequest(request)));
}
