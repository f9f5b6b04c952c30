//! The robot pane: life, bag and the 9×9 view, at the chosen turn.

use egui::{Frame, ScrollArea, Ui};

use crate::i18n::tr;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::space;
use crate::studio::ui::{theme, widgets};
use crate::studio::views::board::Hud;

/// The fraction of a turn's animation from which the pane shows the turn's result.
const TAKES_EFFECT: f32 = 0.5;

pub fn show(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    let report = cx.playback.playhead.game_view().and_then(|view| view.report.as_ref());
    let level_state = report.map(|report| {
        if cx.playback.playhead.progress() < TAKES_EFFECT { &report.before } else { &report.after }
    });
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        Frame::new().inner_margin(space::S).show(ui, |ui| {
            match level_state.and_then(|level_state| {
                Some((level_state, level_state.agent(cx.playback.playhead.side())?))
            }) {
                Some((level_state, agent)) => {
                    let hud = Hud {
                        language: cx.language,
                        board: level_state.board(),
                        agent,
                        highlighted: cx.hover.square,
                    };
                    output.hover.square = hud.show(ui).hovered.or(output.hover.square);
                }
                None => drop(widgets::prose(
                    ui,
                    &tr!(cx.language, "play-no-robot"),
                    theme::palette(ui).text_weak,
                )),
            }
        });
    });
}
