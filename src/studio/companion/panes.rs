//! The four panes, and which part of a machine's picture goes in which.

use egui::{Align, Frame, Label, Layout, RichText, ScrollArea, Ui, UiBuilder, vec2};

use super::canvas::Canvas;
use super::listing::ListingView;
use super::output::OutputView;
use super::playback::Shown;
use super::{Request, Session, tables, timeline};
use crate::companions::Table;
use crate::companions::recording::Ending;
use crate::studio::scene::{Scene, Wishes};
use crate::studio::theme::{self, Icon, Tone, font, size, space};
use crate::studio::widgets;
use crate::words::{Language, msg, tr};

/// With neither a ground nor a listing, this many tables are the picture.
const PICTURED_TABLES: usize = 2;
/// The caption keeps its height from step to step, so that the picture stays still.
const CAPTION_HEIGHT: f32 = size::CHIP + space::XS + 2.0 * font::LINE_HEIGHT + 2.0 * space::S;

#[derive(Default)]
pub struct Panes {
    canvas: Canvas,
    listing: ListingView,
    output: OutputView,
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
        let (above, below) = whole.split_top_bottom_at_y(whole.top() + CAPTION_HEIGHT);
        caption(&mut part(ui, above, "caption"), session, shown, scene.language);
        ui.painter().hline(whole.x_range(), below.top(), (1.0, theme::palette(ui).border));
        let ui = &mut part(ui, below.with_min_y(below.top() + 1.0), "picture");
        if let Some(ground) = dialect.facts().ground {
            self.canvas.show(ui, ground, shown, scene);
        } else if let Some(listing) = shown.run.recording.script.program.listing() {
            self.listing.show(ui, listing, shown, scene, wishes);
        } else {
            tables::show(ui, split(session, shown).0, shown, scene.language, wishes);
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
        let shown = session.shown()?;
        tables::show(ui, split(session, shown).1, shown, scene.language, wishes);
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

/// The rule that the next step applies, or how the run ended.
fn caption(ui: &mut Ui, session: &Session, Shown { run, view }: &Shown, language: Language) {
    let steps = run.recording.end;
    let ended = |tone, icon, title, says| (tone, Some(icon), tr!(language, title), vec![says]);
    let (tone, icon, title, lines) = match (&view.next, &run.recording.ending) {
        _ if session.has_errors() => {
            ended(Tone::Warning, Icon::History, "companion-stale", msg!("companion-stale-why"))
        }
        _ if !session.is_current(run) && !session.is_busy() => {
            ended(Tone::Warning, Icon::History, "companion-stale", msg!("companion-stopped-early"))
        }
        (Some((_, rule)), _) => (Tone::Accent, None, rule.name.to_owned(), vec![rule.says.clone()]),
        (None, Ending::Done) => ended(
            Tone::Success,
            Icon::CircleCheck,
            "companion-done",
            msg!("companion-done-why", count = steps),
        ),
        (None, Ending::Asks) => {
            ended(Tone::Accent, Icon::Keyboard, "companion-waiting", msg!("companion-asks"))
        }
        (None, Ending::Cut) if session.is_recording() => ended(
            Tone::Warning,
            Icon::Hourglass,
            "companion-running",
            msg!("companion-running-why", count = steps),
        ),
        (None, Ending::Cut) => ended(
            Tone::Warning,
            Icon::CircleStop,
            "companion-stopped",
            msg!("companion-stopped-why", count = steps),
        ),
        (None, Ending::Fault(fault)) => {
            let lines =
                [&fault.diagnostic.message].into_iter().chain(&fault.chain).cloned().collect();
            (Tone::Danger, Some(Icon::OctagonAlert), tr!(language, "companion-fault"), lines)
        }
    };
    let palette = theme::palette(ui);
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
        Frame::new().inner_margin(space::S).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = space::XS;
            let row = vec2(ui.available_width(), size::CHIP);
            ui.allocate_ui_with_layout(row, Layout::left_to_right(Align::Center), |ui| {
                widgets::chip(ui, tone, icon, title);
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    let name = session.dialect().map(|dialect| dialect.name().text(language));
                    ui.add(
                        Label::new(
                            RichText::new(name.unwrap_or_default()).color(palette.text_weak),
                        )
                        .truncate(),
                    );
                });
            });
            for (index, line) in lines.iter().enumerate() {
                widgets::prose(
                    ui,
                    &line.text(language),
                    if index == 0 { palette.text } else { palette.text_weak },
                );
            }
        });
    });
}
