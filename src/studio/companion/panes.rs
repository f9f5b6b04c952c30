//! The four panes, and which part of a machine's picture goes in which.

use egui::{ScrollArea, Ui, UiBuilder};

use super::canvas::Canvas;
use super::listing::ListingView;
use super::output::OutputView;
use super::playback::Shown;
use super::tables::TablesView;
use super::{Request, Session, caption, guide, timeline};
use crate::companions::Table;
use crate::studio::scene::{Scene, Wishes};
use crate::studio::theme::{self, Icon};
use crate::studio::widgets;
use crate::words::{Language, tr};

/// With neither a ground nor a listing, this many tables are the picture.
const PICTURED_TABLES: usize = 2;

#[derive(Default)]
pub struct Panes {
    canvas: Canvas,
    listing: ListingView,
    output: OutputView,
    pictured: TablesView,
    state: TablesView,
}

impl Panes {
    pub fn show_picture(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        scene: &Scene,
        wishes: &mut Wishes,
    ) -> Option<Request> {
        let Some((shown, dialect)) = session.shown().zip(session.dialect()) else {
            nothing_ran(ui, session, scene.language);
            return None;
        };
        let whole = ui.available_rect_before_wrap();
        let height =
            caption::show(&mut part(ui, whole, "caption"), session, shown, dialect, scene.language);
        let below = whole.with_min_y(whole.top() + height);
        ui.painter().hline(whole.x_range(), below.top(), (1.0, theme::palette(ui).border));
        let ui = &mut part(ui, below.with_min_y(below.top() + 1.0), "picture");
        if let Some(ground) = dialect.facts().ground {
            self.canvas.show(ui, ground, shown, scene);
        } else if let Some(listing) = shown.run.recording.script.program.listing() {
            self.listing.show(ui, listing, shown, scene, wishes);
        } else {
            self.pictured.show(ui, split(session, shown).0, shown, scene.language, wishes);
        }
        None
    }

    pub fn show_state(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        scene: &Scene,
        wishes: &mut Wishes,
    ) -> Option<Request> {
        let Some(shown) = session.shown() else {
            // Nothing has run, and whoever is fixing errors has more use for the grammar.
            let dialect = session.dialect().filter(|_| session.has_errors())?;
            let area = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0);
            area.show(ui, |ui| guide::show(ui, dialect, scene.language));
            return None;
        };
        self.state.show(ui, split(session, shown).1, shown, scene.language, wishes);
        None
    }

    pub fn show_steps(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        scene: &Scene,
        wishes: &mut Wishes,
    ) -> Option<Request> {
        timeline::show(ui, session, scene, wishes)
    }

    pub fn show_output(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        scene: &Scene,
        _: &mut Wishes,
    ) -> Option<Request> {
        self.output.show(ui, session, scene.language)
    }
}

fn part(ui: &mut Ui, rect: egui::Rect, name: &str) -> Ui {
    let mut part = ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
    part.shrink_clip_rect(rect);
    part
}

/// The tables of the picture, and those of the state.
fn split<'a>(session: &Session, shown: &'a Shown) -> (&'a [Table], &'a [Table]) {
    let facts = session.dialect().map(|dialect| dialect.facts());
    let has_picture = facts.is_some_and(|facts| facts.ground.is_some() || facts.has_listing);
    let tables = &shown.view.tables;
    tables.split_at(if has_picture { 0 } else { PICTURED_TABLES.min(tables.len()) })
}

fn nothing_ran(ui: &mut Ui, session: &Session, language: Language) {
    if !session.is_busy() {
        let advice = match session.dialect() {
            Some(_) => tr!(language, "companion-has-errors"),
            None => tr!(language, "companion-open-one"),
        };
        widgets::empty_state(ui, Icon::Turtle, tr!(language, "companion-nothing-ran"), advice);
    }
}
