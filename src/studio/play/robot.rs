//! The robot pane: life, bag and the 9×9 view, at the chosen turn.

use egui::{Frame, ScrollArea, Ui};

use crate::studio::arena::Hud;
use crate::studio::scene::{Scene, Wishes};
use crate::studio::theme::{self, space};
use crate::studio::widgets;
use crate::words::tr;

/// From here on in a turn's animation, the pane shows what the turn led to.
const TAKES_EFFECT: f32 = 0.5;

pub fn show(ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
    let report = scene.playhead.game_view().and_then(|view| view.report.as_ref());
    let island = report.map(|report| {
        if scene.playhead.progress() < TAKES_EFFECT { &report.before } else { &report.after }
    });
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        Frame::new().inner_margin(space::S).show(ui, |ui| {
            match island.and_then(|island| Some((island, island.agent(scene.playhead.side())?))) {
                Some((island, agent)) => {
                    let hud = Hud {
                        language: scene.language,
                        board: island.board(),
                        agent,
                        lit: scene.pointed.square,
                    };
                    wishes.pointing.square = hud.show(ui).hovered.or(wishes.pointing.square);
                }
                None => drop(widgets::prose(
                    ui,
                    &tr!(scene.language, "play-no-robot"),
                    theme::palette(ui).text_weak,
                )),
            }
        });
    });
}
