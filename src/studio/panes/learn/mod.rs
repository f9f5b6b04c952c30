//! The Learn pane: a map of lessons, and for the open one its brief, hints, goals and stars.

mod goals;
mod map;
mod page;
mod stars;

use egui::Ui;

use crate::source::Origin;
use crate::studio::model::commands::Command;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;

/// Shows the open lesson, or else the map.
pub fn show(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    let PaneContext { language, lessons, .. } = *cx;
    let progress = &lessons.progress;
    let error = lessons.error();
    let command = match &lessons.open {
        Some(open_lesson) => {
            let origin = Origin::File(open_lesson.files.strategy.clone());
            let code = cx.derived.files().open.iter().find(|source| *source.origin() == origin);
            let position = lessons.position_of(&open_lesson.lesson);
            page::LessonPage { language, open_lesson, progress, code, position, error }.show(ui)
        }
        None => map::LessonMap { language, courses: &lessons.courses, progress, error }.show(ui),
    };
    output.commands.extend(command.map(Command::Lesson));
}
