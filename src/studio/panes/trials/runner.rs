//! Games played in the background, with their progress and a way to stop.

use std::time::Duration;

use egui::{Context, ProgressBar, Ui};

use crate::i18n::{Language, tr};
use crate::studio::model::task::{Task, TaskState};
use crate::studio::ui::theme::{Icon, Tone};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};
use crate::trial::{BatchControl, MAX_GAMES};

const REFRESH: Duration = Duration::from_millis(100);
/// Seconds before the bar appears, so that a quick run after each keystroke does not flicker.
const PROGRESS_DELAY: f64 = 0.3;
const BAR_WIDTH: f32 = 110.0;
const BAR_HEIGHT: f32 = 8.0;

/// Plays a batch of games in the background, again whenever the key changes. `Key` is all that decides
/// the results.
pub struct BatchRunner<Key, Results> {
    task: Task<Key, Results>,
    control: BatchControl,
    games: u64,
    started_at: f64,
}

impl<Key, Results> Default for BatchRunner<Key, Results> {
    fn default() -> Self {
        Self { task: Task::default(), control: BatchControl::default(), games: 0, started_at: 0.0 }
    }
}

impl<Key: PartialEq, Results: Send + 'static> BatchRunner<Key, Results> {
    /// Starts `play` if the key is new and `games` is within the limit. Returns new results once.
    pub fn update(
        &mut self,
        context: &Context,
        key: Key,
        games: u64,
        play: impl FnOnce(&BatchControl) -> Option<Results> + Send + 'static,
    ) -> Option<Results> {
        if !self.task.is_for(&key) {
            self.games = games;
            self.control = BatchControl::default();
            self.started_at = context.input(|input| input.time);
            let mut control = self.control.clone();
            if games <= MAX_GAMES {
                self.task.start_stoppable(context, key, move |cancel| {
                    control.cancel = cancel.clone();
                    play(&control)
                });
            } else {
                self.task.skip(key);
            }
        }
        self.task.take()
    }

    /// Cancels the unfinished batch, if any, for when there is nothing to play.
    pub fn cancel(&mut self) {
        if !matches!(self.task.state(), TaskState::Idle) {
            self.task.reset();
        }
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.task.is_running()
    }

    /// Shows a progress bar and a stop button in a toolbar, while games are running.
    pub fn show_progress(&mut self, ui: &mut Ui, language: Language) {
        if !self.task.is_running() {
            return;
        }
        ui.ctx().request_repaint_after(REFRESH);
        if ui.input(|input| input.time) - self.started_at < PROGRESS_DELAY {
            return;
        }
        let played = self.control.played();
        let bar = ProgressBar::new(played as f32 / self.games.max(1) as f32);
        let bar = bar.desired_width(BAR_WIDTH).desired_height(BAR_HEIGHT);
        let bar = ui.add(bar.fill(theme::palette(ui).accent_fill));
        bar.labelled_by(
            ui.label(tr!(language, "trial-progress", played = played, games = self.games)).id,
        );
        if Button::icon(Icon::Square, tr!(language, "trial-stop")).show(ui).clicked() {
            self.task.stop();
        }
    }

    /// Shows a banner if the requested games were stopped, failed, or are too many to play.
    pub fn show_stopped_banner(&mut self, ui: &mut Ui, language: Language) {
        let text = match self.task.state() {
            TaskState::Stopped if self.games > MAX_GAMES => {
                let games = self.games.to_string();
                let refusal = tr!(language, "trial-too-many", games = games, most = MAX_GAMES);
                widgets::banner(ui, Tone::Warning, refusal);
                return;
            }
            TaskState::Stopped => tr!(language, "trial-stopped"),
            TaskState::Failed => tr!(language, "shell-unfinished"),
            _ => return,
        };
        let again = |ui: &mut Ui| Button::new(tr!(language, "trial-again")).show(ui).clicked();
        if widgets::banner_with(ui, Tone::Neutral, text, again).inner {
            self.task.reset();
            ui.ctx().request_repaint();
        }
    }
}
