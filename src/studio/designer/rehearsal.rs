//! The window's live game, as the designer shows it.

use egui::Ui;

use super::Rehearsal;
use super::sidebar::note;
use crate::studio::arena::Canvas;
use crate::studio::play::{outcome_look, path, pickers};
use crate::studio::scene::{Scene, Wishes};
use crate::studio::theme::{Icon, Tone};

pub struct LiveRehearsal<'a> {
    pub scene: Scene<'a>,
    pub wishes: &'a mut Wishes,
}

impl Rehearsal for LiveRehearsal<'_> {
    fn show_choice(&mut self, ui: &mut Ui) {
        let (scene, live) = (self.scene, self.scene.live);
        pickers::strategy(ui, &scene, self.wishes);
        let (tone, icon, message) = match (&live.cast.strategy, &live.obstacle, &live.game) {
            (Some(strategy), Some(obstacle), _) if strategy.program.is_none() => {
                (Tone::Warning, Icon::TriangleAlert, obstacle.message.clone())
            }
            (Some(_), None, Some(game)) => {
                let (tone, icon) = outcome_look(game.recording.outcome());
                (tone, icon, game.recording.headline())
            }
            _ => return,
        };
        note(ui, tone, icon, &message.text(scene.language));
    }

    fn paint_path(&self, canvas: &Canvas) {
        path::paint(canvas, &self.scene);
    }
}
