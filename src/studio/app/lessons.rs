//! Entering and leaving lessons. The learner's code is an ordinary file in the editor, so that every
//! pane works on it.

use std::sync::Arc;

use egui::text_selection::LabelSelectionState;
use egui::{Context, Popup};

use super::Studio;
use super::files::PathRequest;
use crate::campaign::{Lesson, LessonError, is_unedited_copy, writing_place};
use crate::i18n::{msg, tr};
use crate::source::Origin;
use crate::studio::model::commands::LessonCommand;
use crate::studio::model::documents::{Document, DocumentId};
use crate::studio::model::layout::{Layout, Pane};
use crate::studio::model::lessons::OpenLesson;
use crate::studio::model::playback::PlaybackCommand;
use crate::studio::model::versions::VersionEvent;
use crate::studio::ui::theme::Tone;

/// What the Learn layout showed at the last update. It has no tabs, so it gives way to the Code
/// layout when another text is opened.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum LearnScreen {
    #[default]
    Hidden,
    /// The map, with this tab active behind it.
    Map(Option<DocumentId>),
    /// A lesson, whose code is in this tab.
    Lesson(DocumentId),
}

impl Studio {
    /// Keeps the Learn layout, the open lesson and the active tab in step.
    pub(super) fn update_lessons(&mut self, context: &Context) {
        let picked = self.lesson_picker.show(context, self.language());
        if let Some(folder) = picked.and_then(|paths| paths.into_iter().next()) {
            self.lessons.open_folder(&folder);
        }
        let active = self.documents.active_id();
        match self.learn_screen {
            _ if self.settings.layout != Layout::Learn => {}
            LearnScreen::Lesson(code) if self.documents.get(code).is_none() => self.lessons.leave(),
            LearnScreen::Lesson(code) if Some(code) != active => {
                self.settings.layout = Layout::Code
            }
            LearnScreen::Map(behind) if behind != active => self.settings.layout = Layout::Code,
            _ => {}
        }
        if self.settings.layout == Layout::Learn {
            self.update_learn_layout(context);
        } else {
            self.hide_lesson();
        }
        self.choose_lesson_game();
    }

    fn update_learn_layout(&mut self, context: &Context) {
        self.lessons.update(context);
        if let Some(lesson) = self.lessons.lesson_to_resume() {
            self.perform_lesson_command(context, LessonCommand::Enter(lesson));
        }
        match (&self.lessons.open, self.learn_screen) {
            (None, _) => self.learn_screen = LearnScreen::Map(self.documents.active_id()),
            (Some(_), LearnScreen::Lesson(code)) => self.update_run(context, code),
            (Some(open), _) => match self.documents.find(&open.code_origin()) {
                Some(code) => self.return_to_lesson(context, code),
                None => {
                    let lesson = open.lesson.clone();
                    self.perform_lesson_command(context, LessonCommand::Enter(lesson));
                }
            },
        }
    }

    /// Shows the open lesson again, after another layout.
    fn return_to_lesson(&mut self, context: &Context, code: DocumentId) {
        let Some(open) = &mut self.lessons.open else { return };
        open.forget_run();
        let world =
            self.documents.find_path(&open.files.world()).and_then(|id| self.documents.get(id));
        if world.is_some_and(|world| !is_unedited_copy(&world.text(), &open.lesson.world)) {
            self.files.notify(Tone::Accent, msg!("learn-own-world"));
        }
        self.show_lesson_code(context, code);
    }

    fn show_lesson_code(&mut self, context: &Context, code: DocumentId) {
        self.documents.activate(code);
        self.learn_screen = LearnScreen::Lesson(code);
        self.settings.layout = Layout::Learn;
        self.follow_active_text(context);
        self.playback.handle(PlaybackCommand::First, &self.documents);
        self.panes.editor.focus();
        context.request_repaint();
    }

    fn hide_lesson(&mut self) {
        if let LearnScreen::Lesson(_) = std::mem::take(&mut self.learn_screen) {
            self.save_lessons();
        }
    }

    /// Makes the game on screen the open lesson's. The other layouts keep its island and its rival.
    fn choose_lesson_game(&mut self) {
        self.tiling.has_lesson = self.lessons.open.is_some();
        let choices = &mut self.derived.choices;
        let open = self.lessons.open.as_ref().filter(|_| self.settings.layout == Layout::Learn);
        choices.lesson = open.map(OpenLesson::game);
        if let Some((open, game)) = open.zip(choices.lesson.as_ref()) {
            choices.seeds.insert(open.code_origin(), game.seed);
            let rival = open.files.opponent.clone().map(Origin::File);
            choices.opponents.extend(rival.map(|rival| (open.code_origin(), rival)));
        }
    }

    /// Gives the keyboard back to a lesson's code after a click that left it nowhere, so that a
    /// learner who opens a hint can type on.
    pub(super) fn keep_keyboard_in_lesson(&mut self, context: &Context) {
        let is_dropped = context.input(|input| input.pointer.any_released())
            && context.memory(|memory| memory.focused().is_none());
        let is_selecting = context.plugin::<LabelSelectionState>().lock().has_selection();
        let is_elsewhere = is_selecting || Popup::is_any_open(context) || self.is_in_dialog();
        if self.lesson_code().is_some() && is_dropped && !is_elsewhere {
            self.panes.editor.focus();
            context.request_repaint();
        }
    }

    /// The tab of the lesson that is on screen.
    pub(super) fn lesson_code(&self) -> Option<DocumentId> {
        match self.learn_screen {
            LearnScreen::Lesson(code) if self.settings.layout == Layout::Learn => Some(code),
            _ => None,
        }
    }

    /// Leaves the map for the Code layout, since a text has been asked for.
    pub(super) fn leave_lesson_map(&mut self) {
        if self.settings.layout == Layout::Learn && self.lessons.open.is_none() {
            self.settings.layout = Layout::Code;
        }
    }

    pub(super) fn perform_lesson_command(&mut self, context: &Context, command: LessonCommand) {
        // The learner never has to think of saving: each step in a lesson does it.
        self.save_lessons();
        match command {
            LessonCommand::Enter(lesson) => {
                self.lessons.failure =
                    self.enter_lesson(context, lesson).err().map(|error| error.0);
                if self.lessons.failure.is_some() {
                    self.leave_lesson();
                }
            }
            LessonCommand::Leave => self.leave_lesson(),
            LessonCommand::ChooseFolder => {
                let request = PathRequest::folder(tr!(self.language(), "shell-choose-lessons"));
                self.lesson_picker.ask(context, request);
            }
            LessonCommand::CloseFolder(folder) => self.lessons.close_folder(folder),
            LessonCommand::Hint => {
                if let Some(open) = &self.lessons.open {
                    self.lessons.progress.open_hint(&open.lesson);
                }
            }
            LessonCommand::DismissError => self.lessons.dismiss_error(),
            LessonCommand::Restart => self.restart_lesson(context),
            LessonCommand::ShowIsland(island) => self.show_island(island),
            LessonCommand::Hurry => {
                if let Some(open) = &mut self.lessons.open {
                    open.is_hurried ^= true;
                }
            }
            LessonCommand::Skip => self.skip_run(),
            LessonCommand::Why => self.explain_run(),
        }
        self.choose_lesson_game();
        context.request_repaint();
    }

    fn enter_lesson(&mut self, context: &Context, lesson: Arc<Lesson>) -> Result<(), LessonError> {
        let files = self.lessons.progress.create_lesson_files(&lesson, self.language())?;
        let was_open = self.documents.find_path(&files.strategy).is_some();
        let code = self.files.open_now(&files.strategy, &mut self.documents);
        let code = code.ok_or_else(|| LessonError(msg!("learn-code-unreadable")))?;
        // One lesson's tab takes the place of the last one's, once that is safely saved.
        for id in self.lesson_tabs(|tab| !tab.is_dirty() && tab.id() != code) {
            self.documents.remove(id);
        }
        if !was_open {
            self.go_to_writing_place(code);
        }
        self.lessons.progress.set_current(Some(&lesson));
        for path in &files.set_aside {
            self.settings.add_recent(path.clone());
            let name = path.file_name().unwrap_or_default().display().to_string();
            self.files.notify(Tone::Warning, msg!("learn-world-set-aside", name = name));
        }
        self.lessons.open = Some(OpenLesson::new(context, lesson, files));
        self.tiling.begin_lesson();
        self.show_lesson_code(context, code);
        Ok(())
    }

    fn leave_lesson(&mut self) {
        self.playback.halt();
        self.lessons.leave();
        self.learn_screen = LearnScreen::Hidden;
    }

    /// Puts the starter code back, as one edit that can be undone.
    fn restart_lesson(&mut self, context: &Context) {
        let (Some(open), Some(code)) = (&self.lessons.open, self.lesson_code()) else { return };
        let starter = open.lesson.starter(self.language()).clone();
        self.keep_version(context, code, VersionEvent::BeforeRestart);
        if let Some(document) =
            self.documents.get_mut(code).filter(|code| *code.rope() != starter.text())
        {
            document.set_text(starter.text());
            self.files.notify(Tone::Accent, msg!("learn-restarted"));
        }
        if let Some(open) = &mut self.lessons.open {
            open.last_try = None;
        }
        self.go_to_writing_place(code);
        self.tiling.bring_forward(Pane::Editor, &mut self.settings);
    }

    fn go_to_writing_place(&mut self, code: DocumentId) {
        if let Some(document) = self.documents.get_mut(code) {
            document.reveal(writing_place(&document.text()));
        }
    }

    /// Saves the edited lesson tabs without asking, so that a learner's code is kept between runs.
    pub(in crate::studio) fn save_lessons(&mut self) {
        for id in self.lesson_tabs(Document::is_dirty) {
            self.files.save(id, &mut self.documents);
        }
    }

    fn lesson_tabs(&self, is_wanted: impl Fn(&Document) -> bool) -> Vec<DocumentId> {
        let folder = self.data_folder.join("lessons");
        let is_lesson = |tab: &Document| tab.path().is_some_and(|path| path.starts_with(&folder));
        self.documents
            .iter()
            .filter(|tab| is_lesson(tab) && is_wanted(tab))
            .map(Document::id)
            .collect()
    }
}
