//! The window's current game, as the designer shows it.

use egui::Ui;

use super::GameOverlay;
use super::sidebar::note;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::{Icon, Tone};
use crate::studio::views::board::Canvas;
use crate::studio::views::outcome::outcome_style;
use crate::studio::views::{path, pickers};

/// The `GameOverlay` that shows the window's current game.
pub struct LiveGameOverlay<'a> {
    pub cx: PaneContext<'a>,
    pub output: &'a mut PaneOutput,
}

impl GameOverlay for LiveGameOverlay<'_> {
    fn show_strategy_picker(&mut self, ui: &mut Ui) {
        let cx = self.cx;
        let derived = self.cx.derived;
        pickers::strategy(ui, &cx, self.output);
        let (tone, icon, message) =
            match (&derived.inputs().strategy, derived.no_game_reason(), derived.game()) {
                (Some(strategy), Some(reason), _) if strategy.program.is_none() => {
                    (Tone::Warning, Icon::TriangleAlert, reason.message.clone())
                }
                (Some(_), None, Some(game)) => {
                    let (tone, icon) = outcome_style(game.recording.outcome());
                    (tone, icon, game.recording.headline())
                }
                _ => return,
            };
        note(ui, tone, icon, &message.text(cx.language));
    }

    fn paint_path(&self, canvas: &Canvas) {
        path::paint(canvas, &self.cx);
    }
}
