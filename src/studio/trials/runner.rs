//! Games played on a worker, with their progress and a way to stop.

use std::time::Duration;

use egui::{Context, ProgressBar, Ui};

use crate::studio::theme::{self, Icon, Tone};
use crate::studio::widgets::{self, Button};
use crate::studio::worker::Worker;
use crate::trial::{Crew, MOST_GAMES};
use crate::words::{Language, tr};

const REFRESH: Duration = Duration::from_millis(100);
/// Seconds before the bar appears, so that a quick run after each keystroke does not flicker.
const PATIENCE: f64 = 0.3;
const BAR_WIDTH: f32 = 110.0;
const BAR_HEIGHT: f32 = 8.0;

/// `Key` is all that decides the results.
pub struct Runner<Key, Results> {
    worker: Worker<Results>,
    asked: Option<Key>,
    crew: Crew,
    games: u64,
    started_at: f64,
    is_answered: bool,
}

impl<Key, Results> Default for Runner<Key, Results> {
    fn default() -> Self {
        let (worker, crew) = (Worker::default(), Crew::default());
        Self { worker, asked: None, crew, games: 0, started_at: 0.0, is_answered: true }
    }
}

impl<Key: PartialEq, Results: Send + 'static> Runner<Key, Results> {
    /// Plays that many games, unless they are the ones asked for last. Gives new results once.
    pub fn keep_up(
        &mut self,
        context: &Context,
        key: Key,
        games: u64,
        play: impl FnOnce(&Crew) -> Option<Results> + Send + 'static,
    ) -> Option<Results> {
        if self.asked.as_ref() != Some(&key) {
            (self.asked, self.games, self.is_answered) = (Some(key), games, false);
            (self.crew, self.started_at) = (Crew::default(), context.input(|input| input.time));
            self.worker.cancel();
            let mut crew = self.crew.clone();
            if games <= MOST_GAMES {
                self.worker.run(context, move |cancel| {
                    crew.cancel = cancel.clone();
                    play(&crew)
                });
            }
        }
        self.worker.poll().inspect(|_| self.is_answered = true)
    }

    /// There is nothing to play for now.
    pub fn rest(&mut self) {
        if self.worker.is_busy() || !self.is_answered {
            self.worker.cancel();
            (self.asked, self.is_answered) = (None, true);
        }
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    /// For a toolbar.
    pub fn show_progress(&mut self, ui: &mut Ui, language: Language) {
        if !self.worker.is_busy() {
            return;
        }
        ui.ctx().request_repaint_after(REFRESH);
        if ui.input(|input| input.time) - self.started_at < PATIENCE {
            return;
        }
        let played = self.crew.played();
        let bar = ProgressBar::new(played as f32 / self.games.max(1) as f32);
        let bar = bar.desired_width(BAR_WIDTH).desired_height(BAR_HEIGHT);
        let bar = ui.add(bar.fill(theme::palette(ui).accent_fill));
        bar.labelled_by(
            ui.label(tr!(language, "trial-progress", played = played, games = self.games)).id,
        );
        if Button::icon(Icon::Square, tr!(language, "trial-stop")).show(ui).clicked() {
            self.worker.cancel();
        }
    }

    /// Says so when what is on screen is not what was asked for, and will not be.
    pub fn show_halt(&mut self, ui: &mut Ui, language: Language) {
        if self.games > MOST_GAMES && !self.is_answered {
            let refusal =
                tr!(language, "trial-too-many", games = self.games.to_string(), most = MOST_GAMES);
            widgets::banner(ui, Tone::Warning, refusal);
        } else if !self.is_answered && !self.worker.is_busy() {
            let again = |ui: &mut Ui| Button::new(tr!(language, "trial-again")).show(ui).clicked();
            if widgets::banner_with(ui, Tone::Neutral, tr!(language, "trial-stopped"), again).inner
            {
                self.asked = None;
                ui.ctx().request_repaint();
            }
        }
    }
}
