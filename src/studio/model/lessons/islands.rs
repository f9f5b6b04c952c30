//! A lesson's islands, with what the screen shows of them before any run.

use std::sync::Arc;

use egui::{Context, TextureHandle};

use super::course_entry::picture;
use crate::campaign::{Judge, Lesson, LessonError};
use crate::game::{Bag, Level};
use crate::language::Square;
use crate::language::limits::StepLimit;
use crate::vm::CancelToken;

/// The width at which an island's picture is made, in points. It is shown at half that.
const PICTURE_WIDTH: f32 = 88.0;

/// The board of one of a lesson's seeds.
pub struct Island {
    pub level: Arc<Level>,
    pub picture: TextureHandle,
}

pub struct Islands {
    pub all: Vec<Island>,
    /// The items that lie on any of them. No other can ever be in the bag.
    pub items: Vec<Square>,
}

impl Islands {
    pub(super) fn build(
        ctx: &Context,
        lesson: &Lesson,
        cancel: &mut CancelToken,
    ) -> Result<Self, LessonError> {
        let judge = Judge::new(lesson, StepLimit::default(), cancel)?;
        let levels = judge.levels();
        let is_there =
            |item: &Square| levels.iter().any(|level| level.world.board.squares().contains(item));
        let island = |level: &Arc<Level>| Island {
            level: level.clone(),
            picture: picture(ctx, &level.world.board, PICTURE_WIDTH),
        };
        Ok(Self {
            all: levels.iter().map(island).collect(),
            items: Bag::ITEMS.into_iter().filter(is_there).collect(),
        })
    }
}
