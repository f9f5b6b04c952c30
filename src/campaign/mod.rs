//! Lessons: reading their folders, judging a strategy against one, and keeping a learner's progress.
//!
//! A lesson is a folder of plain files, bundled in `worlds/lessons` or a teacher's own. The format
//! is described in `docs/lessons.md`.

pub mod brief;
mod course;
mod folder;
mod goal;
mod judge;
mod lesson;
mod progress;
mod progress_file;
mod writing_place;

pub use course::Course;
pub use goal::Goal;
pub use judge::{GoalResult, Judge, LessonVerdict};
pub use lesson::{Lesson, LessonError};
pub use progress::{LessonFiles, Progress, is_unedited_copy};
pub use writing_place::writing_place;

/// The most stars that a lesson gives: one for winning, and one for each further goal.
pub const MAX_STARS: usize = 3;

#[cfg(test)]
mod tests;
