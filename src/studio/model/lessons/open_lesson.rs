//! The open lesson, and the verdict on its code.

use std::sync::Arc;

use egui::Context;

use crate::campaign::{Judge, Lesson, LessonError, LessonFiles, LessonVerdict};
use crate::language::limits::StepLimit;
use crate::source::Source;
use crate::studio::model::task::Task;

/// The lesson that the learner is working on.
pub struct OpenLesson {
    pub lesson: Arc<Lesson>,
    pub files: LessonFiles,
    /// Judges the code that is its key.
    pub judging: Task<Source, Result<LessonVerdict, LessonError>>,
    /// The time at which the verdict came, from which its stars pop up.
    pub reported_at: f64,
}

impl OpenLesson {
    pub fn new(lesson: Arc<Lesson>, files: LessonFiles) -> Self {
        Self { lesson, files, judging: Task::default(), reported_at: 0.0 }
    }

    pub fn verdict(&self) -> Option<&LessonVerdict> {
        self.judging.result()?.as_ref().ok()
    }

    /// Starts judging the code.
    pub fn check(&mut self, ctx: &Context, code: Source) {
        let lesson = self.lesson.clone();
        self.judging.start_stoppable(ctx, code.clone(), move |cancel| {
            let judge = Judge::new(&lesson, StepLimit::default());
            judge.map(|judge| judge.judge(&code, cancel)).transpose()
        });
    }

    /// Gives the stars of a verdict that has just come.
    pub(super) fn poll(&mut self, ctx: &Context) -> Option<usize> {
        if !self.judging.poll() {
            return None;
        }
        self.reported_at = ctx.input(|input| input.time);
        self.verdict().map(LessonVerdict::stars)
    }
}
