//! The warning that progress is not being kept, or that a lesson could not be opened.

use egui::Ui;

use crate::i18n::{Language, tr};
use crate::studio::model::commands::LessonCommand;
use crate::studio::model::lessons::Lessons;
use crate::studio::ui::theme::{Icon, Tone};
use crate::studio::ui::widgets::{self, Button};

pub fn show(ui: &mut Ui, lessons: &Lessons, language: Language) -> Option<LessonCommand> {
    let close =
        |ui: &mut Ui| Button::icon(Icon::X, tr!(language, "files-dismiss")).show(ui).clicked();
    let banner = widgets::banner_with(ui, Tone::Warning, lessons.error()?.text(language), close);
    banner.inner.then_some(LessonCommand::DismissError)
}
