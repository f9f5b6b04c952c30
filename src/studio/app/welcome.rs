//! When the welcome screen is shown, and where its choices lead.

use std::path::{Path, PathBuf};

use egui::Context;

use super::{Studio, open_first_examples};
use crate::language::ProgramKind;
use crate::studio::model::commands::{LessonCommand, UiCommand};
use crate::studio::model::layout::Layout;
use crate::studio::model::settings::Settings;
use crate::studio::shell::{Welcome, WelcomeChoice};

/// What any earlier run, of any release, leaves in the data folder.
const STORED: [&str; 3] = ["settings.json", "recovery", "lessons"];

/// Whether this start is owed the welcome. Ask before anything is written to the data folder.
pub(super) fn is_due(data_folder: &Path, settings: &Settings, named: &[PathBuf]) -> bool {
    let is_first_start = !STORED.iter().any(|name| data_folder.join(name).exists());
    named.is_empty() && (is_first_start || settings.awaits_welcome)
}

impl Studio {
    /// Leaves the welcome screen once a choice is made, or a file is dropped on it.
    pub(super) fn update_welcome(&mut self, context: &Context) {
        let Some(welcome) = &self.welcome else { return };
        let is_file_dropped = context.input(|input| !input.raw.dropped_files.is_empty());
        match welcome.choice {
            _ if is_file_dropped => {}
            None => return,
            Some(WelcomeChoice::Close) => {}
            Some(WelcomeChoice::Learn) => {
                // The screen stays until the lessons are read, so that the map does not flash by.
                self.lessons.update(context);
                let first =
                    self.lessons.courses.first().and_then(|course| course.lessons().first());
                let Some(lesson) = first.cloned() else { return };
                self.switch_layout(Layout::Learn);
                self.perform_lesson_command(context, LessonCommand::Enter(lesson));
            }
            Some(WelcomeChoice::TryRobot) => {
                self.switch_layout(Layout::Code);
                open_first_examples(&mut self.documents);
                self.plays_when_ready = true;
            }
            Some(WelcomeChoice::MakeWorld) => {
                self.switch_layout(Layout::Design);
                self.perform_ui_command(context, UiCommand::New(ProgramKind::World));
            }
        }
        self.welcome = None;
        self.settings.awaits_welcome = false;
        self.panes.editor.focus();
        context.request_repaint();
    }

    pub(super) fn show_welcome(&mut self) {
        self.playback.halt();
        self.welcome = Some(Welcome::default());
    }
}
