//! The designer's state for one world, and its layout.

use egui::{CentralPanel, Context, Frame, Id, Margin, Panel, Popup, ScrollArea, Ui};

use super::analysis::BoardAnalysis;
use super::board_sync::BoardSync;
use super::form::SettingsForm;
use super::gallery::{Choice, SeedGallery};
use super::gesture::{GestureState, ToolSettings};
use super::playtest::Playtest;
use super::{GameOverlay, notices, sidebar, toolbar};
use crate::design::{Area, BoardChange, Clip, RouteVerdict, WriteSite};
use crate::game::Position;
use crate::i18n::Language;
use crate::language::Square;
use crate::language::limits::StepLimit;
use crate::source::Span;
use crate::studio::model::commands::DesignerAction;
use crate::studio::model::commands::key_input::take_first;
use crate::studio::model::commands::keymap::{KeyboardFocus, Keymap};
use crate::studio::model::designer_status::{DesignerStatus, Tool};
use crate::studio::model::documents::{Document, DocumentId, Documents, Revision};
use crate::studio::ui::theme;
use crate::studio::ui::theme::space;
use crate::studio::views::board::BoardView;

const SIDEBAR_WIDTH: f32 = 240.0;

/// What a session borrows from the designer and the shell for one frame.
pub struct DesignerContext<'a> {
    pub settings: &'a mut ToolSettings,
    pub documents: &'a mut Documents,
    pub overlay: &'a mut dyn GameOverlay,
    pub id: DocumentId,
    pub seed: i32,
    pub steps: StepLimit,
    pub language: Language,
    pub wants_template: bool,
    /// The actions from menus and the palette that are still to be performed.
    pub requested: &'a mut Vec<DesignerAction>,
}

impl DesignerContext<'_> {
    pub fn document(&mut self) -> Option<&mut Document> {
        self.documents.get_mut(self.id)
    }
}

/// The designer's state for one open world.
#[derive(Default)]
pub struct DesignerSession {
    pub sync: BoardSync,
    pub gestures: GestureState,
    pub view: BoardView,
    pub analysis: BoardAnalysis,
    pub form: SettingsForm,
    pub playtest: Option<Playtest>,
    pub seeds: Option<SeedGallery>,
    /// The id of the canvas widget, as of the last frame.
    pub canvas: Option<Id>,
    pub hovered: Option<Position>,
    /// Whether the canvas should take the keyboard focus.
    pub wants_focus: bool,
    was_shown: bool,
    #[cfg(test)]
    pub mapping: Option<crate::studio::views::board::Mapping>,
}

impl DesignerSession {
    /// Polls the workers, and forgets the hovered square if the pane was not shown.
    pub fn poll(&mut self, ctx: &Context, document: &mut Document) {
        self.sync.update_if_busy(ctx, document);
        if !std::mem::take(&mut self.was_shown) && self.hovered.take().is_some() {
            ctx.request_repaint();
        }
        self.analysis.poll();
        if let Some(gallery) = &mut self.seeds {
            gallery.poll();
        }
    }

    #[cfg(any(test, feature = "bench"))]
    pub fn is_busy(&self) -> bool {
        self.sync.is_busy()
            || self.analysis.is_busy()
            || self.seeds.as_ref().is_some_and(SeedGallery::is_busy)
    }

    /// The statement that set the square under the pointer.
    pub fn write_site(&self) -> Option<WriteSite> {
        let at = self.hovered.filter(|_| self.playtest.is_none() && !self.gestures.is_active())?;
        self.sync.current()?.traced.write_site(at)
    }

    pub fn highlighted_spans(&self) -> Option<(Revision, Vec<Span>)> {
        let WriteSite { set, call } = self.write_site()?;
        Some((self.sync.current()?.key.revision, call.into_iter().chain([set]).collect()))
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &mut DesignerContext) {
        self.was_shown = true;
        self.sync_with_text(ui.ctx(), cx);
        self.perform_requested(ui.ctx(), cx);
        if self.seeds.is_some() {
            return self.show_seeds(ui, cx);
        }
        let mut actions = self.read_keys(ui);
        self.perform_all(ui.ctx(), cx, &mut actions);
        let palette = theme::palette(ui);
        let bar = Frame::new()
            .fill(palette.panel)
            .inner_margin(Margin::from(egui::vec2(space::S, space::XS)));
        Panel::top("tools")
            .resizable(false)
            .frame(bar)
            .show(ui, |ui| actions.extend(toolbar::show(ui, &self.status(ui, cx), cx.language)));
        Panel::bottom("status")
            .resizable(false)
            .frame(bar)
            .show(ui, |ui| notices::status(ui, self, cx));
        let side = Frame::new().fill(palette.panel);
        Panel::right("sidebar").resizable(false).exact_size(SIDEBAR_WIDTH).frame(side).show(
            ui,
            |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    let margin = Margin::from(egui::vec2(space::S + space::XS, space::S));
                    Frame::new()
                        .inner_margin(margin)
                        .show(ui, |ui| actions.extend(sidebar::show(ui, self, cx)));
                });
            },
        );
        self.wants_focus |= !actions.is_empty();
        self.perform_all(ui.ctx(), cx, &mut actions);
        CentralPanel::no_frame().show(ui, |ui| {
            let room = ui.max_rect();
            self.show_canvas(ui, cx);
            notices::banner(ui, room, self, cx);
        });
        self.sync_with_text(ui.ctx(), cx);
    }

    fn sync_with_text(&mut self, ctx: &Context, cx: &mut DesignerContext) {
        let DesignerContext { seed, steps, language, .. } = *cx;
        let before = self.sync.version();
        if let Some(document) = cx.document() {
            self.sync.update(ctx, document, seed, steps, language);
        }
        if self.sync.version() != before {
            ctx.request_repaint();
        }
    }

    fn show_seeds(&mut self, ui: &mut Ui, cx: &mut DesignerContext) {
        let (Some(seeds), Some(built)) = (&mut self.seeds, self.sync.built()) else { return };
        self.hovered = None;
        if let Some(choice) = seeds.show(ui, built, cx.language) {
            if let Choice::Picked(seed) = choice {
                cx.seed = seed;
            }
            self.seeds = None;
            self.wants_focus = true;
            ui.ctx().request_repaint();
        }
    }

    /// The designer's state while it shows this session.
    pub fn status(&self, ui: &Ui, cx: &DesignerContext) -> DesignerStatus {
        let document = cx.documents.get(cx.id);
        let selection = self.sync.shown().and_then(|shown| self.gestures.selection(shown.side()));
        let verdict = self.analysis.report().map(|report| &report.reachability.verdict);
        DesignerStatus {
            shows_board: true,
            has_keyboard: self.playtest.is_none() && self.reads_keys(ui),
            is_edit_target: self.canvas.is_some_and(|id| ui.memory(|memory| memory.has_focus(id))),
            has_selection: selection.is_some(),
            is_pasting: self.gestures.is_pasting(),
            is_playtesting: self.playtest.is_some(),
            is_unplayable: verdict.is_none_or(|verdict| *verdict == RouteVerdict::Unplayable),
            can_undo: self.sync.is_writing() || document.is_some_and(Document::can_undo),
            can_redo: document.is_some_and(Document::can_redo),
            ..cx.settings.status()
        }
    }

    /// Whether keys are for the board: it has the focus, or nothing has and the pointer is over the
    /// pane.
    fn reads_keys(&self, ui: &Ui) -> bool {
        let has_focus = match ui.memory(|memory| memory.focused()) {
            Some(focused) => Some(focused) == self.canvas,
            None => ui.rect_contains_pointer(ui.max_rect()),
        };
        has_focus && ui.is_enabled() && !Popup::is_any_open(ui.ctx())
    }

    /// Takes the designer's shortcuts out of the frame's input.
    fn read_keys(&mut self, ui: &Ui) -> Vec<DesignerAction> {
        if !self.reads_keys(ui) {
            return Vec::new();
        }
        if let Some(playtest) = &mut self.playtest {
            return Vec::from_iter(playtest.read_keys(ui));
        }
        let keymap = Keymap::of(ui.ctx());
        let action_for = |event: &egui::Event| {
            DesignerAction::from_command(keymap.command_for(event, KeyboardFocus::Designer)?)
        };
        let mut actions = Vec::new();
        while let Some((_, action)) = take_first(ui.ctx(), action_for) {
            actions.push(action);
        }
        actions
    }

    /// Performs the actions of menus and the palette, once the board is built and can take the
    /// focus. A dialog still holds the window for one frame after it closes.
    fn perform_requested(&mut self, ctx: &Context, cx: &mut DesignerContext) {
        if cx.requested.is_empty() {
            return;
        }
        self.seeds = None;
        let is_built = self.sync.built().is_some() || self.sync.build_error().is_some();
        if !is_built || ctx.memory(|memory| memory.top_modal_layer().is_some()) {
            return ctx.request_repaint();
        }
        let mut actions = std::mem::take(cx.requested);
        self.wants_focus = actions.last() != Some(&DesignerAction::Resize);
        self.perform_all(ctx, cx, &mut actions);
    }

    fn perform_all(
        &mut self,
        ctx: &Context,
        cx: &mut DesignerContext,
        actions: &mut Vec<DesignerAction>,
    ) {
        for action in actions.drain(..) {
            self.perform(ctx, cx, action);
            ctx.request_repaint();
        }
    }

    fn perform(&mut self, ctx: &Context, cx: &mut DesignerContext, action: DesignerAction) {
        #[cfg(test)]
        crate::studio::model::commands::command_log::record(ctx, action.command());
        let settings = &mut *cx.settings;
        match action {
            DesignerAction::Tool(tool) => {
                settings.tool = tool;
                self.gestures.select(None);
            }
            DesignerAction::NextBrush | DesignerAction::PreviousBrush => {
                let step =
                    if action == DesignerAction::NextBrush { 1 } else { Square::ALL.len() - 1 };
                settings.choose_square(sidebar::square_after(settings.square, step));
            }
            DesignerAction::MirrorEastWest => settings.mirror.east_west ^= true,
            DesignerAction::MirrorNorthSouth => settings.mirror.north_south ^= true,
            DesignerAction::Route => settings.shows_route ^= true,
            DesignerAction::Path => settings.shows_path ^= true,
            DesignerAction::Distances => settings.shows_distances ^= true,
            DesignerAction::NewWorld => cx.wants_template = true,
            DesignerAction::Resize => self.form.focus_side(),
            DesignerAction::Cancel => {
                self.gestures.cancel();
                self.form = SettingsForm::default();
            }
            DesignerAction::Playtest if self.playtest.take().is_some() => {}
            DesignerAction::Playtest => {
                self.gestures.select(None);
                self.playtest = self.sync.built().and_then(Playtest::new);
                self.wants_focus = true;
            }
            DesignerAction::Undo | DesignerAction::Redo => {
                self.gestures.select(None);
                match cx.document() {
                    Some(document) if action == DesignerAction::Undo => self.sync.undo(document),
                    Some(document) => document.redo(),
                    None => {}
                }
            }
            DesignerAction::Transform(_)
            | DesignerAction::SelectAll
            | DesignerAction::Copy
            | DesignerAction::Cut
            | DesignerAction::Paste
            | DesignerAction::Delete => {
                self.edit_selection(ctx, settings, action);
            }
        }
    }

    fn edit_selection(
        &mut self,
        ctx: &Context,
        settings: &mut ToolSettings,
        action: DesignerAction,
    ) {
        let Some(shown) = self.sync.shown() else { return };
        let board = Area::of_board(shown.side());
        let selection = self.gestures.selection(shown.side());
        if let Some(area) =
            selection.filter(|_| matches!(action, DesignerAction::Copy | DesignerAction::Cut))
        {
            // The system only reports a paste when its own clipboard holds something.
            ctx.copy_text(settings.clipboard.insert(Clip::copy(shown, area)).text());
        }
        let patch = match (action, &settings.clipboard) {
            (DesignerAction::Transform(turn), _) => self.gestures.turn(turn, shown),
            (DesignerAction::Cut | DesignerAction::Delete, _) => {
                selection.map(|area| area.squares().map(|at| (at, Square::Dirt.into())).collect())
            }
            (DesignerAction::SelectAll, _) => {
                settings.tool = Tool::Select;
                self.gestures.select(Some(board));
                None
            }
            (DesignerAction::Paste, Some(clip)) => {
                let middle = Position::new(board.width() / 2, board.height() / 2);
                self.gestures.start_paste(clip.clone(), self.hovered.unwrap_or(middle));
                settings.tool = Tool::Select;
                None
            }
            _ => None,
        };
        if let Some(patch) = patch {
            self.sync.queue_change(BoardChange::Tiles(patch));
        }
    }
}
