//! A course on the map, read by a worker along with a picture of each lesson.

use std::path::PathBuf;
use std::sync::Arc;

use egui::{ColorImage, Context, TextureHandle, TextureOptions};

use crate::art;
use crate::campaign::{Course, Lesson};
use crate::studio::model::worker::Worker;

/// The widest that a lesson's picture is drawn, in points.
const PICTURE_WIDTH: f32 = 208.0;

/// A course on the lesson map: the bundled campaign, or a teacher's folder.
pub(super) struct CourseEntry {
    /// The course's folder, or None for the bundled campaign.
    pub folder: Option<PathBuf>,
    pub contents: Option<LoadedCourse>,
    /// The worker that reads the course. It starts when the entry is first shown, and ends with its
    /// one job.
    loader: Option<Worker<LoadedCourse>>,
}

/// A course that has been read, with its pictures.
pub(super) struct LoadedCourse {
    pub course: Course,
    /// A picture for each lesson, or None if its world cannot be built.
    pub pictures: Vec<Option<TextureHandle>>,
}

/// Where a lesson stands in its course.
#[derive(Clone, Copy)]
pub(super) struct LessonPosition<'a> {
    pub number: usize,
    pub count: usize,
    pub next: Option<&'a Arc<Lesson>>,
}

impl CourseEntry {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self { folder, contents: None, loader: None }
    }

    pub fn poll(&mut self, ctx: &Context) {
        if self.contents.is_some() {
            return;
        }
        let loader = self.loader.get_or_insert_with(|| {
            let mut worker = Worker::default();
            let folder = self.folder.clone();
            let textures = ctx.clone();
            worker.start(ctx, move |_| {
                let course = folder.as_deref().map_or_else(Course::bundled, Course::open);
                let pictures =
                    course.lessons.iter().map(|lesson| picture(&textures, lesson)).collect();
                Some(LoadedCourse { course, pictures })
            });
            worker
        });
        self.contents = loader.poll();
        self.loader.take_if(|_| self.contents.is_some());
    }

    pub fn lessons(&self) -> &[Arc<Lesson>] {
        self.contents.as_ref().map_or(&[], |contents| &contents.course.lessons)
    }

    pub fn position_of(&self, lesson: &Arc<Lesson>) -> Option<LessonPosition<'_>> {
        let lessons = self.lessons();
        let index = lessons.iter().position(|other| Arc::ptr_eq(other, lesson))?;
        Some(LessonPosition {
            number: index + 1,
            count: lessons.len(),
            next: lessons.get(index + 1),
        })
    }
}

fn picture(ctx: &Context, lesson: &Lesson) -> Option<TextureHandle> {
    let picture = art::thumbnail(
        &lesson.first_board().ok()?,
        (PICTURE_WIDTH * ctx.pixels_per_point()) as u32,
    );
    let image = ColorImage::from_rgba_premultiplied([picture.side as usize; 2], &picture.rgba);
    Some(ctx.load_texture(&lesson.key, image, TextureOptions::LINEAR))
}
