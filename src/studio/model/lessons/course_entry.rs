//! A course on the map, read in the background along with a picture of each lesson.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{ColorImage, Context, TextureHandle, TextureOptions};

use crate::art;
use crate::campaign::{Course, Lesson};
use crate::game::Board;
use crate::studio::model::task::Task;

/// The widest that a lesson's picture is drawn, in points.
const PICTURE_WIDTH: f32 = 208.0;

/// A course on the lesson map: the bundled campaign, or a teacher's folder.
pub struct CourseEntry {
    /// The course's folder, or None for the bundled campaign.
    pub folder: Option<PathBuf>,
    loader: Task<(), LoadedCourse>,
}

/// A course that has been read, with its pictures.
pub struct LoadedCourse {
    pub course: Course,
    /// A picture for each lesson, or None if its world cannot be built.
    pub pictures: Vec<Option<TextureHandle>>,
}

/// Where a lesson stands in its course.
#[derive(Clone, Copy)]
pub struct LessonPosition<'a> {
    pub number: usize,
    pub count: usize,
    pub next: Option<&'a Arc<Lesson>>,
}

impl CourseEntry {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self { folder, loader: Task::default() }
    }

    /// Starts reading the course the first time, and takes it in once it is read.
    pub fn update(&mut self, ctx: &Context) {
        if !self.loader.is_for(&()) {
            let folder = self.folder.clone();
            let textures = ctx.clone();
            self.loader.start(ctx, (), move |_| {
                let course = folder.as_deref().map_or_else(Course::bundled, Course::open);
                let pictures = course
                    .lessons
                    .iter()
                    .map(|lesson| {
                        Some(picture(&textures, &lesson.first_board().ok()?, PICTURE_WIDTH))
                    })
                    .collect();
                Some(LoadedCourse { course, pictures })
            });
        }
        self.loader.poll();
    }

    pub fn is_loading(&self) -> bool {
        self.loader.is_running() || !self.loader.is_for(&())
    }

    /// The course, once it is read.
    pub fn contents(&self) -> Option<&LoadedCourse> {
        self.loader.result()
    }

    pub fn lessons(&self) -> &[Arc<Lesson>] {
        self.contents().map_or(&[], |contents| &contents.course.lessons)
    }

    pub fn position_of(&self, lesson: &Arc<Lesson>) -> Option<LessonPosition<'_>> {
        let lessons = self.lessons();
        let index = lessons.iter().position(|other| other.key == lesson.key)?;
        Some(LessonPosition {
            number: index + 1,
            count: lessons.len(),
            next: lessons.get(index + 1),
        })
    }
}

/// A small picture of a board, at most `width` points wide.
pub(super) fn picture(ctx: &Context, board: &Board, width: f32) -> TextureHandle {
    let picture = art::thumbnail(board, (width * ctx.pixels_per_point()) as u32);
    let image = ColorImage::from_rgba_premultiplied([picture.side as usize; 2], &picture.rgba);
    ctx.load_texture("island", image, TextureOptions::LINEAR)
}
