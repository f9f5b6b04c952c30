//! The board: the pointer on it, and all that is drawn over it.

use egui::{CursorIcon, Event, EventFilter, Key, PointerButton, Popup, Spinner, Ui};

use super::deed::Tool;
use super::findings::Wanted;
use super::hand::Kit;
use super::marks;
use super::session::{Desk, Session};
use crate::design::{Change, Drawing};
use crate::studio::arena::{BoardOptions, Canvas};
use crate::studio::documents::Selection;
use crate::studio::theme::Icon;
use crate::studio::widgets;
use crate::words::tr;

impl Session {
    pub fn show_canvas(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if let Some(built) = self.easel.built() {
            self.playtest = self.playtest.take().and_then(|playtest| playtest.on(built));
        }
        let canvas = match (&self.playtest, self.easel.shown().cloned()) {
            (Some(playtest), _) => playtest.show_board(ui, &mut self.view, desk),
            (None, Some(shown)) => self.show_board(ui, desk, shown),
            (None, None) if self.easel.trouble().is_some() => {
                let [title, advice] = ["designer-no-board", "designer-no-board-advice"]
                    .map(|id| tr!(desk.language, id));
                return widgets::empty_state(ui, Icon::Map, title, advice);
            }
            (None, None) => {
                ui.centered_and_justified(|ui| ui.add(Spinner::new()));
                return;
            }
        };
        let response = &canvas.response;
        if std::mem::take(&mut self.wants_keys)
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

    fn show_board(&mut self, ui: &mut Ui, desk: &mut Desk, shown: Drawing) -> Canvas {
        if desk.kit.tool != Tool::Select && self.hand.selection(shown.side()).is_some() {
            self.hand.select(None);
        }
        self.follow_findings(ui, desk, &shown);
        let resized = self.form.preview(&shown, self.easel.version());
        let can_paint = self.easel.trouble().is_none() && resized.is_none();
        let drawn =
            resized.or_else(|| self.hand.preview(desk.kit, &shown)).unwrap_or(&shown).clone();
        let painting = can_paint && desk.kit.tool != Tool::Inspect;
        let options = BoardOptions { language: desk.language, painting, ..Default::default() };
        let canvas = self.view.show(ui, drawn.board(), &options, |canvas| {
            self.findings.paint_tints(canvas, drawn.side());
            if desk.kit.shows_path && drawn.side() == shown.side() {
                desk.rehearsal.paint_path(canvas);
            }
            self.findings.paint_report(canvas, drawn.side(), desk.kit);
        });
        marks::options(&canvas, &drawn);
        if painting {
            self.paint_tool(ui, &canvas, desk.kit, shown.side());
        }
        let is_link = !painting || ui.input(|input| input.modifiers.command);
        if is_link && canvas.response.clicked() {
            self.go_to_author(ui, &canvas, desk);
        }
        if let Some(tile) = canvas
            .hovered
            .and_then(|at| shown.tile(at))
            .filter(|_| canvas.response.secondary_clicked())
        {
            desk.kit.pick(tile);
        }
        if can_paint {
            self.use_pointer(ui, &canvas, desk.kit, !is_link);
            self.use_keys(ui, &canvas, desk.kit, !is_link);
        }
        canvas
    }

    fn follow_findings(&mut self, ui: &Ui, desk: &Desk, shown: &Drawing) {
        let Some(built) = self.easel.built() else { return };
        let (kit, has_keys) = (
            &*desk.kit,
            self.canvas.is_some() && ui.memory(|memory| memory.focused()) == self.canvas,
        );
        // While one paints, the text's cursor is only where it was left.
        let follows_cursor =
            self.easel.trouble().is_none() && (kit.tool == Tool::Inspect || !has_keys);
        let floods = kit.tool == Tool::Flood && !kit.brush().is_unique();
        let wanted = Wanted {
            cursor: desk
                .documents
                .get(desk.id)
                .map(|document| document.cursor())
                .filter(|_| follows_cursor),
            flood: self.hovered.filter(|_| floods).map(|at| (at, self.easel.version())),
        };
        self.findings.follow(ui.ctx(), built, shown, kit, wanted);
    }

    /// What the tool would do where it is.
    fn paint_tool(&self, ui: &Ui, canvas: &Canvas, kit: &Kit, side: u32) {
        if kit.tool != Tool::Select {
            marks::mirror_lines(canvas, kit.mirror);
        }
        let frame = self.hand.frame(side);
        frame.into_iter().for_each(|area| marks::frame(canvas, area));
        let Some(at) = canvas.hovered.filter(|_| !canvas.panning) else { return };
        let can_move = kit.tool == Tool::Select
            && !self.hand.is_working()
            && frame.is_some_and(|area| area.contains(at));
        ui.ctx().set_cursor_icon(if can_move { CursorIcon::Move } else { CursorIcon::Crosshair });
        if !self.hand.is_working() && (kit.tool.uses_brush() || kit.tool == Tool::Eraser) {
            for (at, tile) in kit.mirror.stamp([at], kit.brush(), side) {
                marks::ghost(canvas, at, tile.square);
            }
        }
    }

    /// The editor does not get the keys: the next tool's key would replace the statement.
    fn go_to_author(&self, ui: &Ui, canvas: &Canvas, desk: &mut Desk) {
        let Some(author) =
            self.easel.current().zip(canvas.hovered).and_then(|(built, at)| built.draft.author(at))
        else {
            return;
        };
        desk.documents.activate(desk.id);
        let Some(document) = desk.document() else { return };
        // A second click goes from the call to the `set` inside it.
        let span = author
            .call
            .filter(|call| document.selection() != Selection::of(*call))
            .unwrap_or(author.set);
        document.select(Selection::of(span));
        document.scroll_to(span);
        ui.ctx().request_repaint();
    }

    /// Enter puts the tool down, and again lifts it. The pencil and the eraser lift at once, unless Shift is held.
    fn use_keys(&mut self, ui: &Ui, canvas: &Canvas, kit: &mut Kit, may_start: bool) {
        let Some((at, shown)) = canvas.hovered.filter(|_| canvas.is_keyed).zip(self.easel.shown())
        else {
            return;
        };
        self.hand.drag(at, shown.side());
        let (enters, holds) =
            ui.input(|input| (input.key_pressed(Key::Enter), input.modifiers.shift));
        let patch = match enters {
            true if self.hand.is_working() && !self.hand.is_pasting() => {
                self.hand.release(kit, shown.side())
            }
            true if may_start => self.hand.press(at, kit, shown).or_else(|| {
                (self.hand.is_tracing() && !holds).then(|| self.hand.release(kit, shown.side()))?
            }),
            _ => None,
        };
        patch.into_iter().for_each(|patch| self.easel.change(Change::Tiles(patch)));
    }

    /// Reads each event, so that a stroke is the same however slow the frames are.
    fn use_pointer(&mut self, ui: &Ui, canvas: &Canvas, kit: &mut Kit, may_start: bool) {
        let response = &canvas.response;
        let may_start = may_start
            && !canvas.panning
            && !Popup::is_any_open(ui.ctx())
            && (response.hovered() || response.is_pointer_button_down_on());
        for event in ui.input(|input| input.events.clone()) {
            let Some(shown) = self.easel.shown() else { return };
            let patch = match event {
                Event::PointerMoved(pointer) if self.hand.is_working() && !canvas.panning => {
                    self.hand.drag(canvas.mapping.position(pointer), shown.side());
                    None
                }
                Event::PointerButton { button: PointerButton::Primary, pressed: false, .. } => {
                    self.hand.release(kit, shown.side())
                }
                Event::PointerButton { button: PointerButton::Primary, pos, .. }
                    if may_start && response.rect.contains(pos) =>
                {
                    self.hand.press(canvas.mapping.position(pos), kit, shown)
                }
                _ => continue,
            };
            patch.into_iter().for_each(|patch| self.easel.change(Change::Tiles(patch)));
            ui.ctx().request_repaint();
        }
    }
}
