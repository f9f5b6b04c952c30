//! Applies the lessons' commands. The learner's code is an ordinary file in the editor, so that
//! every pane works on it.

use std::sync::Arc;

use egui::Context;

use super::Studio;
use super::files::PathRequest;
use crate::campaign::{Lesson, LessonError};
use crate::i18n::tr;
use crate::source::{Origin, Source};
use crate::studio::model::commands::LessonCommand;
use crate::studio::model::documents::{Document, DocumentId};
use crate::studio::model::layout::Layout;
use crate::studio::model::lessons::OpenLesson;

impl Studio {
    /// Brings the lessons up to date, once the Learn layout has been shown.
    pub(super) fn update_lessons(&mut self, context: &Context) {
        let picked = self.lesson_picker.show(context, self.language());
        if let Some(folder) = picked.and_then(|paths| paths.into_iter().next()) {
            self.lessons.open_folder(&folder);
        }
        if self.settings.layout != Layout::Learn && self.lessons.open.is_none() {
            return;
        }
        self.lessons.update(context);
        if let Some(lesson) = self.lessons.lesson_to_resume() {
            self.perform_lesson_command(context, LessonCommand::Enter(lesson));
        }
        self.check_watched_game(context);
    }

    pub(super) fn perform_lesson_command(&mut self, context: &Context, command: LessonCommand) {
        // The learner never has to think of saving: each step in a lesson does it.
        self.save_lessons();
        self.lessons.failure = self.try_lesson_command(context, command).err().map(|error| error.0);
    }

    fn try_lesson_command(
        &mut self,
        context: &Context,
        command: LessonCommand,
    ) -> Result<(), LessonError> {
        let language = self.language();
        let open = self.lessons.open.as_ref().map(|open| open.lesson.clone());
        match (command, open) {
            (LessonCommand::Enter(lesson), _) => {
                self.lessons.open = Some(OpenLesson::new(
                    lesson.clone(),
                    self.lessons.progress.lesson_files(&lesson),
                ));
                self.lessons.progress.set_current(Some(&lesson));
                self.open_lesson_code(&lesson, lesson.seeds[0])?;
            }
            (LessonCommand::Leave, _) => self.lessons.leave(),
            (LessonCommand::ChooseFolder, _) => {
                let request = PathRequest::folder(tr!(language, "shell-choose-lessons"));
                self.lesson_picker.ask(context, request);
            }
            (LessonCommand::CloseFolder(folder), _) => self.lessons.close_folder(folder),
            (_, None) => {}
            (LessonCommand::Hint, Some(lesson)) => self.lessons.progress.open_hint(&lesson),
            (LessonCommand::OpenCode, Some(lesson)) => {
                self.open_lesson_code(&lesson, lesson.seeds[0])?
            }
            (LessonCommand::Watch(seed), Some(lesson)) => {
                self.open_lesson_code(&lesson, seed)?;
                self.plays_when_ready = true;
            }
            (LessonCommand::Restart, Some(lesson)) => {
                let path = self.lessons.progress.lesson_files(&lesson).strategy;
                let id = self.files.open_now(&path, &mut self.documents);
                if let Some(document) = id.and_then(|id| self.documents.get_mut(id)) {
                    document.set_text(lesson.starter(language).text());
                }
            }
            (LessonCommand::Check, Some(lesson)) => {
                let origin = Origin::File(self.lessons.progress.lesson_files(&lesson).strategy);
                let mut texts = self.derived.files().open.iter();
                let code = texts.find(|source| *source.origin() == origin).cloned();
                if let Some((open, code)) = self.lessons.open.as_mut().zip(code) {
                    open.check(context, code);
                }
            }
        }
        Ok(())
    }

    /// Checks the open lesson's code when its game has been watched to the end.
    fn check_watched_game(&mut self, context: &Context) {
        let (Some(open), Some(game)) = (&mut self.lessons.open, self.derived.game()) else {
            return;
        };
        let is_current = self.derived.no_game_reason().is_none() && !self.derived.is_busy();
        let is_at_end = self.playback.playhead.turn() == game.recording.end();
        let code: &Source = &game.recording.setup().strategy.program.source;
        let is_lesson_code = *code.origin() == Origin::File(open.files.strategy.clone());
        if is_current && is_at_end && is_lesson_code && !open.judging.is_for(code) {
            open.check(context, code.clone());
        }
    }

    /// Shows the learner's code, on the island of this seed.
    fn open_lesson_code(&mut self, lesson: &Arc<Lesson>, seed: i32) -> Result<(), LessonError> {
        let files = self.lessons.progress.create_lesson_files(lesson, self.language())?;
        let opened = self.files.open_now(&files.strategy, &mut self.documents);
        let Some(origin) = opened.and_then(|id| self.documents.get(id)).map(Document::origin)
        else {
            return Ok(());
        };
        // One lesson's tab takes the place of the last one's, once that is safely saved.
        for id in self.lesson_tabs(|tab| !tab.is_dirty() && tab.origin() != origin) {
            self.documents.remove(id);
        }
        let choices = &mut self.derived.choices;
        choices.seeds.insert(origin.clone(), seed);
        choices.opponents.extend(files.opponent.map(|rival| (origin, Origin::File(rival))));
        Ok(())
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
