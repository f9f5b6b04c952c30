//! The Trials and Tournament panes. Each plays its games while it is on screen, again after each edit.

mod charts;
mod report;
mod request;
mod runner;
mod standings;
#[cfg(test)]
mod tests;
mod thumbnail;
mod tournament_pane;
mod trial_pane;

pub use tournament_pane::TournamentPane;
pub use trial_pane::TrialPane;

use egui::{DragValue, Frame, Margin, ScrollArea, Ui};

use crate::i18n::{Language, tr};
use crate::studio::ui::theme::{Tone, size, space};
use crate::studio::ui::widgets;
use crate::trial::{Seeds, SkipReason};

const SEEDS_WIDTH: f32 = 230.0;

fn page(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    let area = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0);
    area.show(ui, |ui| Frame::new().inner_margin(space::S).show(ui, contents));
}

fn heading(ui: &mut Ui, title: String) {
    ui.add_space(space::S);
    widgets::section(ui, title);
}

/// A wrapping row, whose labels are level with its buttons.
fn row(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.horizontal_wrapped(|ui| {
        ui.set_row_height(size::CONTROL);
        contents(ui);
    });
}

fn toolbar(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    let margin = Margin { bottom: 0, ..space::S.into() };
    Frame::new().inner_margin(margin).show(ui, |ui| row(ui, contents));
}

fn choose_seeds(ui: &mut Ui, seeds: &mut Seeds, language: Language) {
    // The two ends stay on one row.
    if ui.available_size_before_wrap().x < SEEDS_WIDTH {
        ui.end_row();
    }
    let mut ends = [seeds.first(), seeds.last()];
    for (end, title) in ends.iter_mut().zip(["trial-seeds-from", "trial-seeds-to"]) {
        let label = ui.label(tr!(language, title));
        ui.add(DragValue::new(end).update_while_editing(false)).labelled_by(label.id);
    }
    *seeds = Seeds::new(ends[0], ends[1]);
}

fn skipped(ui: &mut Ui, reason: &SkipReason, count: usize, seed: i32, language: Language) {
    let skipped = tr!(language, "trial-skipped", count = count, seed = seed.to_string());
    widgets::banner(ui, Tone::Warning, format!("{skipped} {}", reason.message().text(language)));
}
