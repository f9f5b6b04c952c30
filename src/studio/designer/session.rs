//! The designer's state for one world, and its layout.

use egui::{CentralPanel, Context, Frame, Id, Margin, Panel, Popup, ScrollArea, Ui};

use super::deed::{Deed, Tool};
use super::easel::Easel;
use super::findings::Findings;
use super::form::Form;
use super::gallery::{Choice, Seeds};
use super::hand::{Hand, Kit};
use super::playtest::Playtest;
use super::{Rehearsal, notices, sidebar, toolbar};
use crate::design::{Area, Author, Change, Clip};
use crate::game::Position;
use crate::language::Square;
use crate::language::limits::StepLimit;
use crate::source::Span;
use crate::studio::arena::BoardView;
use crate::studio::documents::{Document, DocumentId, Documents, Revision};
use crate::studio::theme::{self, space};
use crate::words::Language;

const SIDEBAR_WIDTH: f32 = 240.0;

/// What the pane is lent for one frame.
pub struct Desk<'a> {
    pub kit: &'a mut Kit,
    pub documents: &'a mut Documents,
    pub rehearsal: &'a mut dyn Rehearsal,
    pub id: DocumentId,
    pub seed: i32,
    pub steps: StepLimit,
    pub language: Language,
    pub wants_template: bool,
}

impl Desk<'_> {
    pub fn document(&mut self) -> Option<&mut Document> {
        self.documents.get_mut(self.id)
    }
}

#[derive(Default)]
pub struct Session {
    pub easel: Easel,
    pub hand: Hand,
    pub view: BoardView,
    pub findings: Findings,
    pub form: Form,
    pub playtest: Option<Playtest>,
    pub seeds: Option<Seeds>,
    /// The canvas, as of the last frame.
    pub canvas: Option<Id>,
    pub hovered: Option<Position>,
    /// The canvas should take the keyboard.
    pub wants_keys: bool,
    was_shown: bool,
    #[cfg(test)]
    pub mapping: Option<crate::studio::arena::Mapping>,
}

impl Session {
    pub fn rest(&mut self, ctx: &Context, document: &mut Document) {
        self.easel.rest(ctx, document);
        if !std::mem::take(&mut self.was_shown) && self.hovered.take().is_some() {
            ctx.request_repaint();
        }
        self.findings.poll();
        self.seeds.iter_mut().for_each(Seeds::poll);
    }

    #[cfg(any(test, feature = "bench"))]
    pub fn is_busy(&self) -> bool {
        self.easel.is_busy()
            || self.findings.is_busy()
            || self.seeds.as_ref().is_some_and(Seeds::is_busy)
    }

    /// Of the square under the pointer.
    pub fn author(&self) -> Option<Author> {
        let at = self.hovered.filter(|_| self.playtest.is_none() && !self.hand.is_working())?;
        self.easel.current()?.draft.author(at)
    }

    pub fn lit(&self) -> Option<(Revision, Vec<Span>)> {
        let Author { set, call } = self.author()?;
        Some((self.easel.current()?.stamp.revision, call.into_iter().chain([set]).collect()))
    }

    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        self.was_shown = true;
        self.follow_text(ui.ctx(), desk);
        if self.seeds.is_some() {
            return self.show_seeds(ui, desk);
        }
        let mut deeds = self.read_keys(ui);
        self.perform_all(ui.ctx(), desk, &mut deeds);
        let palette = theme::palette(ui);
        let bar = Frame::new()
            .fill(palette.panel)
            .inner_margin(Margin::from(egui::vec2(space::S, space::XS)));
        Panel::top("tools")
            .resizable(false)
            .frame(bar)
            .show(ui, |ui| deeds.extend(toolbar::show(ui, self, desk)));
        Panel::bottom("status")
            .resizable(false)
            .frame(bar)
            .show(ui, |ui| notices::status(ui, self, desk));
        let side = Frame::new().fill(palette.panel);
        Panel::right("sidebar").resizable(false).exact_size(SIDEBAR_WIDTH).frame(side).show(
            ui,
            |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    let margin = Margin::from(egui::vec2(space::S + space::XS, space::S));
                    Frame::new()
                        .inner_margin(margin)
                        .show(ui, |ui| deeds.extend(sidebar::show(ui, self, desk)));
                });
            },
        );
        self.wants_keys |= !deeds.is_empty();
        self.perform_all(ui.ctx(), desk, &mut deeds);
        CentralPanel::no_frame().show(ui, |ui| {
            let room = ui.max_rect();
            self.show_canvas(ui, desk);
            notices::banner(ui, room, self, desk);
        });
        self.follow_text(ui.ctx(), desk);
    }

    fn follow_text(&mut self, ctx: &Context, desk: &mut Desk) {
        let Desk { seed, steps, language, .. } = *desk;
        let before = self.easel.version();
        if let Some(document) = desk.document() {
            self.easel.update(ctx, document, seed, steps, language);
        }
        if self.easel.version() != before {
            ctx.request_repaint();
        }
    }

    fn show_seeds(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let (Some(seeds), Some(built)) = (&mut self.seeds, self.easel.built()) else { return };
        self.hovered = None;
        if let Some(choice) = seeds.show(ui, built, desk.language) {
            if let Choice::Picked(seed) = choice {
                desk.seed = seed;
            }
            (self.seeds, self.wants_keys) = (None, true);
            ui.ctx().request_repaint();
        }
    }

    /// The keys are ours when the canvas has them, or when no one has and the pointer is here.
    fn read_keys(&mut self, ui: &Ui) -> Vec<Deed> {
        let has_keys = match ui.memory(|memory| memory.focused()) {
            Some(focused) => Some(focused) == self.canvas,
            None => ui.rect_contains_pointer(ui.max_rect()),
        };
        match &mut self.playtest {
            _ if !has_keys || !ui.is_enabled() || Popup::is_any_open(ui.ctx()) => Vec::new(),
            Some(playtest) => playtest.read_keys(ui).into_iter().collect(),
            None => Deed::take_typed(ui),
        }
    }

    fn perform_all(&mut self, ctx: &Context, desk: &mut Desk, deeds: &mut Vec<Deed>) {
        for deed in deeds.drain(..) {
            self.perform(ctx, desk, deed);
            ctx.request_repaint();
        }
    }

    fn perform(&mut self, ctx: &Context, desk: &mut Desk, deed: Deed) {
        let kit = &mut *desk.kit;
        match deed {
            Deed::Tool(tool) => {
                kit.tool = tool;
                self.hand.select(None);
            }
            Deed::NextBrush | Deed::PreviousBrush => {
                let step = if deed == Deed::NextBrush { 1 } else { Square::ALL.len() - 1 };
                kit.choose(sidebar::square_after(kit.square, step));
            }
            Deed::MirrorEastWest => kit.mirror.east_west ^= true,
            Deed::MirrorNorthSouth => kit.mirror.north_south ^= true,
            Deed::Route => kit.shows_route ^= true,
            Deed::Path => kit.shows_path ^= true,
            Deed::Distances => kit.shows_distances ^= true,
            Deed::NewWorld => desk.wants_template = true,
            Deed::Resize => self.form.focus_side(),
            Deed::Cancel => {
                self.hand.cancel();
                self.form = Form::default();
            }
            Deed::Playtest if self.playtest.take().is_some() => {}
            Deed::Playtest => {
                self.hand.select(None);
                (self.playtest, self.wants_keys) =
                    (self.easel.built().and_then(Playtest::new), true);
            }
            Deed::Undo | Deed::Redo => {
                self.hand.select(None);
                match desk.document() {
                    Some(document) if deed == Deed::Undo => self.easel.undo(document),
                    Some(document) => document.redo(),
                    None => {}
                }
            }
            Deed::Turn(_)
            | Deed::SelectAll
            | Deed::Copy
            | Deed::Cut
            | Deed::Paste
            | Deed::Delete => {
                self.edit_selection(ctx, kit, deed);
            }
        }
    }

    fn edit_selection(&mut self, ctx: &Context, kit: &mut Kit, deed: Deed) {
        let Some(shown) = self.easel.shown() else { return };
        let (board, selection) = (Area::of_board(shown.side()), self.hand.selection(shown.side()));
        if let Some(area) = selection.filter(|_| matches!(deed, Deed::Copy | Deed::Cut)) {
            // The system only reports a paste when its own clipboard holds something.
            ctx.copy_text(kit.clipboard.insert(Clip::copy(shown, area)).text());
        }
        let patch = match (deed, &kit.clipboard) {
            (Deed::Turn(turn), _) => self.hand.turn(turn, shown),
            (Deed::Cut | Deed::Delete, _) => {
                selection.map(|area| area.squares().map(|at| (at, Square::Dirt.into())).collect())
            }
            (Deed::SelectAll, _) => {
                kit.tool = Tool::Select;
                self.hand.select(Some(board));
                None
            }
            (Deed::Paste, Some(clip)) => {
                let middle = Position::new(board.width() / 2, board.height() / 2);
                self.hand.float(clip.clone(), self.hovered.unwrap_or(middle));
                kit.tool = Tool::Select;
                None
            }
            _ => None,
        };
        patch.into_iter().for_each(|patch| self.easel.change(Change::Tiles(patch)));
    }
}
