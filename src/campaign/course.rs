//! Lessons in order: the bundled campaign, or a teacher's folder.

use std::path::Path;
use std::sync::Arc;

use super::folder::{Folder, split_number};
use super::lesson::{Lesson, LessonError};

/// The lessons of one folder, in order.
#[derive(Clone, Debug, Default)]
pub struct Course {
    pub lessons: Vec<Arc<Lesson>>,
    /// Why some lessons are missing. One broken lesson does not hide the others.
    pub errors: Vec<LessonError>,
}

impl Course {
    pub fn bundled() -> Self {
        Self::read(&Folder::Bundled("lessons".to_owned()))
    }

    /// Opens a lesson's folder, or a folder of those.
    pub fn open(path: &Path) -> Self {
        Self::read(&Folder::Disk(path.to_owned()))
    }

    /// Finds a lesson by its folder's name, by that name without the number, or by the number.
    pub fn named(&self, wanted: &str) -> Option<&Arc<Lesson>> {
        self.lessons.iter().find(|lesson| {
            let (number, short) = split_number(&lesson.name);
            [&lesson.name, short].iter().any(|name| name.eq_ignore_ascii_case(wanted))
                || number.is_some() && number == wanted.parse().ok()
        })
    }

    fn read(folder: &Folder) -> Self {
        let found: Vec<_> = match Lesson::read(folder).transpose() {
            Some(lesson) => vec![lesson],
            None => match folder.subfolders() {
                Ok(inside) => {
                    inside.iter().filter_map(|folder| Lesson::read(folder).transpose()).collect()
                }
                Err(error) => vec![Err(error.into())],
            },
        };
        let mut course = Self::default();
        if found.is_empty() {
            course.errors.push(LessonError::no_lesson(folder));
        }
        for lesson in found {
            match lesson {
                Ok(lesson) => course.lessons.push(Arc::new(lesson)),
                Err(error) => course.errors.push(error),
            }
        }
        course
    }
}
