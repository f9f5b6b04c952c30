//! The four panes, and which part of a machine's picture goes in which.

use egui::{ScrollArea, Ui, UiBuilder};

use super::canvas::Canvas;
use super::listing::ListingView;
use super::output::OutputView;
use super::tables::TablesView;
use super::{caption, guide, timeline};
use crate::companions::Table;
use crate::i18n::{Language, tr};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::PlaybackCommand;
use crate::studio::model::playback::companion::{RunView, Session};
use crate::studio::ui::theme::Icon;
use crate::studio::ui::{theme, widgets};

/// The number of tables that the Picture pane shows for a language with neither a ground nor a
/// listing.
const PICTURED_TABLES: usize = 2;

/// The state of the Picture, Steps, State and Output panes.
#[derive(Default)]
pub struct Panes {
    canvas: Canvas,
    listing: ListingView,
    output: OutputView,
    picture_tables: TablesView,
    state: TablesView,
}

impl Panes {
    pub fn show_picture(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        cx: &PaneContext,
        output: &mut PaneOutput,
    ) -> Option<PlaybackCommand> {
        let Some((shown, dialect)) = session.shown().zip(session.dialect()) else {
            show_empty_state(ui, session, cx.language);
            return None;
        };
        let whole = ui.available_rect_before_wrap();
        let height = caption::show(
            &mut child_ui(ui, whole, "caption"),
            session,
            shown,
            dialect,
            cx.language,
        );
        let below = whole.with_min_y(whole.top() + height);
        ui.painter().hline(whole.x_range(), below.top(), (1.0, theme::palette(ui).border));
        let ui = &mut child_ui(ui, below.with_min_y(below.top() + 1.0), "picture");
        if let Some(ground) = dialect.info().canvas_kind {
            self.canvas.show(ui, ground, shown, cx);
        } else if let Some(listing) = shown.run.recording.inputs.program.listing() {
            self.listing.show(ui, listing, shown, cx, output);
        } else {
            self.picture_tables.show(ui, split(session, shown).0, shown, cx.language, output);
        }
        None
    }

    pub fn show_state(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        cx: &PaneContext,
        output: &mut PaneOutput,
    ) -> Option<PlaybackCommand> {
        let Some(shown) = session.shown() else {
            // Nothing has run, and whoever is fixing errors has more use for the grammar.
            let dialect = session.dialect().filter(|_| session.has_errors())?;
            let area = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0);
            area.show(ui, |ui| guide::show(ui, dialect, cx.language));
            return None;
        };
        self.state.show(ui, split(session, shown).1, shown, cx.language, output);
        None
    }

    pub fn show_steps(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        cx: &PaneContext,
        output: &mut PaneOutput,
    ) -> Option<PlaybackCommand> {
        timeline::show(ui, session, cx, output)
    }

    pub fn show_output(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        cx: &PaneContext,
        _: &mut PaneOutput,
    ) -> Option<PlaybackCommand> {
        self.output.show(ui, session, cx.language)
    }
}

fn child_ui(ui: &mut Ui, rect: egui::Rect, name: &str) -> Ui {
    let mut part = ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
    part.shrink_clip_rect(rect);
    part
}

/// Splits the tables into those of the Picture pane and those of the State pane.
fn split<'a>(session: &Session, shown: &'a RunView) -> (&'a [Table], &'a [Table]) {
    let info = session.dialect().map(|dialect| dialect.info());
    let has_picture = info.is_some_and(|info| info.canvas_kind.is_some() || info.has_listing);
    let tables = &shown.view.tables;
    tables.split_at(if has_picture { 0 } else { PICTURED_TABLES.min(tables.len()) })
}

fn show_empty_state(ui: &mut Ui, session: &Session, language: Language) {
    if !session.is_busy() {
        let advice = match session.dialect() {
            Some(_) => tr!(language, "companion-has-errors"),
            None => tr!(language, "companion-open-one"),
        };
        widgets::empty_state(ui, Icon::Turtle, tr!(language, "companion-nothing-ran"), advice);
    }
}
