//! The lessons' panes: the map, and for the open lesson its brief and its board.

mod board;
mod celebration;
mod controls;
mod goals;
mod islands;
mod map;
mod page;
mod stars;
mod status;
mod trail;
mod variables;
mod warning;

use egui::Ui;

pub use self::board::LessonBoard;
use crate::studio::model::commands::Command;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;

/// Shows the open lesson's brief, or else the map.
pub fn show(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    let PaneContext { language, lessons, .. } = *cx;
    match &lessons.open {
        Some(open) => page::show(ui, open, cx, output),
        None if lessons.is_resuming() => {}
        None => {
            let map = map::LessonMap { language, lessons };
            output.commands.extend(map.show(ui).map(Command::Lesson));
        }
    }
}
