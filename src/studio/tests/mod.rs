//! The whole window, driven as a user would drive it.

mod accessibility;
mod bugs;
mod closing;
mod companions;
mod debugging;
mod frame;
mod journey;
mod layers;
mod lessons;
mod limits;
mod shortcuts;
mod stored;
mod versions;
mod welcome;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::{Key, Modifiers, vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use tempfile::TempDir;

use super::app::Studio;
use crate::campaign::Course;
use crate::i18n::Language;
use crate::studio::model::commands::{Command, LessonCommand};
use crate::studio::model::settings::Settings;
use crate::studio::model::task::Jobs;
use crate::studio::ui::theme;

/// The longest wait for a condition. Only a window that hangs comes near it.
const TIMEOUT: Duration = Duration::from_secs(120);

/// A headless window with its own temporary folder.
pub struct Window {
    pub harness: Harness<'static, Option<Studio>>,
    pub folder: TempDir,
}

impl Window {
    /// Opens a window as on a first start, and closes the welcome screen.
    pub fn new() -> Self {
        let mut window = Self::with_files(&[]);
        window.press(Modifiers::NONE, Key::Escape);
        window
    }

    /// Writes the files, and names the first on the command line.
    pub fn with_files(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            std::fs::write(folder.path().join(name), text).unwrap();
        }
        let named = Vec::from_iter(files.first().map(|(name, _)| folder.path().join(name)));
        Self::start(folder, &named)
    }

    fn start(folder: TempDir, named: &[PathBuf]) -> Self {
        let show = |ui: &mut egui::Ui, studio: &mut Option<Studio>| {
            for studio in studio.iter_mut() {
                studio.show(ui);
            }
        };
        let mut harness = theme::harness(vec2(1280.0, 720.0), None, show);
        let data = folder.path().join("data");
        let mut settings = Settings::load(&data);
        settings.language.get_or_insert(Language::English);
        *harness.state_mut() = Some(Studio::new(&harness.ctx, data, settings, named));
        let mut window = Self { harness, folder };
        window.settle();
        window
    }

    /// Closes the window, and opens another on the same data folder.
    pub fn restart(self) -> Self {
        let Self { harness, folder } = self;
        let mut studio = harness.into_state().unwrap();
        assert!(studio.files.may_quit(&mut studio.documents));
        studio.save_settings_now();
        drop(studio);
        Self::start(folder, &[])
    }

    pub fn studio(&self) -> &Studio {
        self.harness.state().as_ref().unwrap()
    }

    pub fn perform(&mut self, command: impl Into<Command>) {
        let context = self.harness.ctx.clone();
        self.harness.state_mut().as_mut().unwrap().perform(&context, command.into());
        self.settle();
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    pub fn run_until(&mut self, is_done: impl Fn(&Self) -> bool) {
        let start = Instant::now();
        while !is_done(self) {
            assert!(start.elapsed() < TIMEOUT, "the window hangs");
            std::thread::sleep(Duration::from_millis(1));
            self.harness.step();
        }
    }

    /// Runs until no work is under way, and what the last of it led to is drawn.
    pub fn settle(&mut self) {
        let jobs = Jobs::of(&self.harness.ctx);
        let is_idle = |window: &Self| {
            // Playing and held keys go on from frame to frame, with no job.
            let Studio { playback, panes, .. } = window.studio();
            !(jobs.has_unfinished()
                || playback.companion.is_busy()
                || playback.playhead.is_busy()
                || panes.editor.is_busy())
        };
        let mut idle_frames = 0;
        while idle_frames < 5 {
            let started = jobs.started_count();
            self.harness.step();
            let was_idle = is_idle(self) && jobs.started_count() == started;
            idle_frames = if was_idle { idle_frames + 1 } else { 0 };
            self.run_until(is_idle);
        }
    }

    #[track_caller]
    pub fn find<'a>(&'a self, label: &'a str) -> Node<'a> {
        let found = self.harness.query_all_by_label(label).next();
        found.unwrap_or_else(|| panic!("no {label:?} among {:?}", self.labels()))
    }

    #[track_caller]
    pub fn click(&mut self, label: &str) {
        self.find(label).click();
        self.settle();
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    pub fn type_text(&mut self, text: &str) {
        self.harness.event(egui::Event::Text(text.to_owned()));
        self.settle();
    }

    /// Runs a command through the command palette.
    pub fn command(&mut self, name: &str) {
        self.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::P);
        self.type_text(name);
        self.press(Modifiers::NONE, Key::Enter);
    }

    /// Opens a bundled lesson, counted from 1.
    pub fn enter_lesson(&mut self, number: usize) {
        self.perform(LessonCommand::Enter(Course::bundled().lessons[number - 1].clone()));
    }

    /// Selects the first occurrence of a text in the editor.
    pub fn select(&mut self, text: &str) {
        let document = self.harness.state_mut().as_mut().unwrap().documents.active_mut().unwrap();
        let start = document.text().find(text).unwrap();
        document.reveal(crate::source::Span::new(start, start + text.len()));
        self.settle();
    }

    pub fn replace(&mut self, old: &str, new: &str) {
        self.select(old);
        self.type_text(new);
    }

    /// Whether a label with this text lies inside the window.
    pub fn shows(&self, text: &str) -> bool {
        let screen = self.harness.ctx.content_rect();
        self.harness.query_all_by_label_contains(text).any(|node| screen.contains_rect(node.rect()))
    }

    #[track_caller]
    pub fn assert_shows(&self, text: &str) {
        assert!(self.shows(text), "no {text:?} among {:?}", self.labels());
    }

    fn labels(&self) -> Vec<String> {
        let nodes = self
            .harness
            .root()
            .children_recursive()
            .filter(|node| node.accesskit_node().role() != egui::Role::TextRun);
        nodes.filter_map(|node| node.accesskit_node().label().or_else(|| node.value())).collect()
    }

    /// The chosen turn, from 1.
    pub fn turn(&self) -> usize {
        self.studio().playback.playhead.turn().number()
    }

    /// The text at which a step has stopped.
    pub fn stopped_at(&self) -> Option<String> {
        let view = self.studio().playback.playhead.view().filter(|view| view.is_stepping)?;
        Some(view.debuggee.program().source.excerpt(view.stop.as_ref()?.span()))
    }
}

const STRIP: &str = "declare and retain arena as square[7, 7];
by default do
set arena[0, 0] to player
set arena[6, 0] to graal
done
";

const WALKER: &str = "declare and retain import strip.wld
steps as integer;
twice as function(steps as integer): integer do
set twice to 2 * steps
done
when your turn
when life < 20 do next use soda done
when nearby[5, 4] = dirt do
set steps to twice(steps) + 1
next move east
done
by default do next move east done
";

/// Opens a strategy that reaches the graal in six turns, of which the default clause takes the
/// last.
fn walker() -> Window {
    Window::with_files(&[("walker.b314", WALKER), ("strip.wld", STRIP)])
}
