//! The designer's board: pointer and keyboard input, and everything drawn over it.

use egui::{CursorIcon, Event, EventFilter, Key, PointerButton, Popup, Spinner, Ui};

use super::analysis::HighlightRequest;
use super::gesture::ToolSettings;
use super::overlays;
use super::session::{DesignerContext, DesignerSession};
use crate::design::{BoardChange, Drawing};
use crate::i18n::tr;
use crate::studio::model::designer_status::Tool;
use crate::studio::model::documents::Selection;
use crate::studio::ui::theme::Icon;
use crate::studio::ui::widgets;
use crate::studio::views::board::{BoardOptions, Canvas};

impl DesignerSession {
    pub fn show_canvas(&mut self, ui: &mut Ui, cx: &mut DesignerContext) {
        if let Some(built) = self.sync.built() {
            self.playtest = self.playtest.take().and_then(|playtest| playtest.synced_with(built));
        }
        let canvas = match (&self.playtest, self.sync.shown().cloned()) {
            (Some(playtest), _) => playtest.show_board(ui, &mut self.view, cx),
            (None, Some(shown)) => self.show_board(ui, cx, shown),
            (None, None) if self.sync.build_error().is_some() => {
                let [title, advice] = ["designer-no-board", "designer-no-board-advice"]
                    .map(|id| tr!(cx.language, id));
                return widgets::empty_state(ui, Icon::Map, title, advice);
            }
            (None, None) => {
                ui.centered_and_justified(|ui| ui.add(Spinner::new()));
                return;
            }
        };
        let response = &canvas.response;
        if std::mem::take(&mut self.wants_focus)
            || response.is_pointer_button_down_on()
            || response.clicked()
        {
            response.request_focus();
        }
        let filter = EventFilter {
            horizontal_arrows: true,
            vertical_arrows: true,
            escape: true,
            tab: false,
        };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
        self.canvas = Some(response.id);
        #[cfg(test)]
        self.mapping.replace(canvas.mapping);
        if std::mem::replace(&mut self.hovered, canvas.hovered) != canvas.hovered {
            // The status line and the editor were drawn with the square before.
            ui.ctx().request_repaint();
        }
    }

    fn show_board(&mut self, ui: &mut Ui, cx: &mut DesignerContext, shown: Drawing) -> Canvas {
        if cx.settings.tool != Tool::Select && self.gestures.selection(shown.side()).is_some() {
            self.gestures.select(None);
        }
        self.update_analysis(ui, cx, &shown);
        let resized = self.form.preview(&shown, self.sync.version());
        let can_paint = self.sync.build_error().is_none() && resized.is_none();
        let drawn = resized
            .or_else(|| self.gestures.preview(cx.settings, &shown))
            .unwrap_or(&shown)
            .clone();
        let painting = can_paint && cx.settings.tool != Tool::Inspect;
        let options = BoardOptions { language: cx.language, painting, ..Default::default() };
        let canvas = self.view.show(ui, drawn.board(), &options, |canvas| {
            self.analysis.paint_tints(canvas, drawn.side());
            if cx.settings.shows_path && drawn.side() == shown.side() {
                cx.overlay.paint_path(canvas);
            }
            self.analysis.paint_report(canvas, drawn.side(), cx.settings);
        });
        overlays::paint_option_badges(&canvas, &drawn);
        if painting {
            self.paint_tool(ui, &canvas, cx.settings, shown.side());
        }
        let is_link = !painting || ui.input(|input| input.modifiers.command);
        if is_link && canvas.response.clicked() {
            self.go_to_write_site(ui, &canvas, cx);
        }
        if let Some(tile) = canvas
            .hovered
            .and_then(|at| shown.tile(at))
            .filter(|_| canvas.response.secondary_clicked())
        {
            cx.settings.pick_tile(tile);
        }
        if can_paint {
            self.handle_pointer(ui, &canvas, cx.settings, !is_link);
            self.handle_keys(ui, &canvas, cx.settings, !is_link);
        }
        canvas
    }

    fn update_analysis(&mut self, ui: &Ui, cx: &DesignerContext, shown: &Drawing) {
        let Some(built) = self.sync.built() else { return };
        let settings = &*cx.settings;
        let has_focus =
            self.canvas.is_some() && ui.memory(|memory| memory.focused()) == self.canvas;
        // While one paints, the text's cursor is only where it was left.
        let follows_cursor =
            self.sync.build_error().is_none() && (settings.tool == Tool::Inspect || !has_focus);
        let floods = settings.tool == Tool::Flood && !settings.brush().is_unique();
        let request = HighlightRequest {
            cursor: cx
                .documents
                .get(cx.id)
                .map(|document| document.cursor())
                .filter(|_| follows_cursor),
            flood: self.hovered.filter(|_| floods).map(|at| (at, self.sync.version())),
        };
        self.analysis.update(ui.ctx(), built, shown, settings, request);
    }

    /// Paints a preview of what the tool would do at the pointer.
    fn paint_tool(&self, ui: &Ui, canvas: &Canvas, settings: &ToolSettings, side: u32) {
        if settings.tool != Tool::Select {
            overlays::paint_mirror_lines(canvas, settings.mirror);
        }
        let frame = self.gestures.marquee(side);
        if let Some(area) = frame {
            overlays::paint_marquee(canvas, area);
        }
        let Some(at) = canvas.hovered.filter(|_| !canvas.panning) else { return };
        let can_move = settings.tool == Tool::Select
            && !self.gestures.is_active()
            && frame.is_some_and(|area| area.contains(at));
        ui.ctx().set_cursor_icon(if can_move { CursorIcon::Move } else { CursorIcon::Crosshair });
        if !self.gestures.is_active()
            && (settings.tool.uses_brush() || settings.tool == Tool::Eraser)
        {
            for (at, tile) in settings.mirror.stamp([at], settings.brush(), side) {
                overlays::paint_brush_preview(canvas, at, tile.square);
            }
        }
    }

    /// Selects the statement that set the hovered square. The editor does not get the focus, since
    /// the next tool shortcut would replace the statement.
    fn go_to_write_site(&self, ui: &Ui, canvas: &Canvas, cx: &mut DesignerContext) {
        let Some(write_site) = self
            .sync
            .current()
            .zip(canvas.hovered)
            .and_then(|(built, at)| built.traced.write_site(at))
        else {
            return;
        };
        cx.documents.activate(cx.id);
        let Some(document) = cx.document() else { return };
        // A second click goes from the call to the `set` inside it.
        let span = write_site
            .call
            .filter(|call| document.selection() != Selection::of(*call))
            .unwrap_or(write_site.set);
        document.select(Selection::of(span));
        document.scroll_to(span);
        ui.ctx().request_repaint();
    }

    /// Paints with the keyboard: Enter presses the tool, and a second Enter releases it. The pencil
    /// and the eraser release at once, unless Shift is held.
    fn handle_keys(
        &mut self,
        ui: &Ui,
        canvas: &Canvas,
        settings: &mut ToolSettings,
        may_start: bool,
    ) {
        let Some((at, shown)) =
            canvas.hovered.filter(|_| canvas.is_keyboard_hover).zip(self.sync.shown())
        else {
            return;
        };
        self.gestures.drag(at, shown.side());
        let (enters, holds) =
            ui.input(|input| (input.key_pressed(Key::Enter), input.modifiers.shift));
        let patch = match enters {
            true if self.gestures.is_active() && !self.gestures.is_pasting() => {
                self.gestures.release(settings, shown.side())
            }
            true if may_start => self.gestures.press(at, settings, shown).or_else(|| {
                (self.gestures.is_freehand() && !holds)
                    .then(|| self.gestures.release(settings, shown.side()))?
            }),
            _ => None,
        };
        if let Some(patch) = patch {
            self.sync.queue_change(BoardChange::Tiles(patch));
        }
    }

    /// Paints with the pointer. It reads each event, so that a stroke is the same however slow the
    /// frames are.
    fn handle_pointer(
        &mut self,
        ui: &Ui,
        canvas: &Canvas,
        settings: &mut ToolSettings,
        may_start: bool,
    ) {
        let response = &canvas.response;
        let may_start = may_start
            && !canvas.panning
            && !Popup::is_any_open(ui.ctx())
            && (response.hovered() || response.is_pointer_button_down_on());
        for event in ui.input(|input| input.events.clone()) {
            let Some(shown) = self.sync.shown() else { return };
            let patch = match event {
                Event::PointerMoved(pointer) if self.gestures.is_active() && !canvas.panning => {
                    self.gestures.drag(canvas.mapping.position(pointer), shown.side());
                    None
                }
                Event::PointerButton { button: PointerButton::Primary, pressed: false, .. } => {
                    self.gestures.release(settings, shown.side())
                }
                Event::PointerButton { button: PointerButton::Primary, pos, .. }
                    if may_start && response.rect.contains(pos) =>
                {
                    self.gestures.press(canvas.mapping.position(pos), settings, shown)
                }
                _ => continue,
            };
            if let Some(patch) = patch {
                self.sync.queue_change(BoardChange::Tiles(patch));
            }
            ui.ctx().request_repaint();
        }
    }
}
