//! What the editor and the designer are given.

use crate::i18n::Language;
use crate::studio::model::derived::DerivedState;
use crate::studio::model::designer_status::DesignerStatus;
use crate::studio::model::documents::Documents;
use crate::studio::model::lessons::Lessons;
use crate::studio::model::pane_context::{HoverState, PaneContext};
use crate::studio::model::playback::Playback;
use crate::studio::model::settings::Settings;

/// A [`PaneContext`] whose documents the editor may change: typing cannot wait for a command.
pub struct PaneContextMut<'a> {
    pub language: Language,
    pub documents: &'a mut Documents,
    pub derived: &'a DerivedState,
    pub playback: &'a Playback,
    pub lessons: &'a Lessons,
    pub settings: &'a Settings,
    pub hover: &'a HoverState,
    pub is_working: bool,
    pub designer: DesignerStatus,
}

impl<'a> PaneContextMut<'a> {
    pub fn read_only(&self) -> PaneContext<'_> {
        let cx = self.without_document();
        PaneContext { active: self.documents.active().filter(|_| !cx.shows_lesson_map()), ..cx }
    }

    /// A context with no active document, for a pane that borrows the documents mutably meanwhile.
    pub(super) fn without_document(&self) -> PaneContext<'a> {
        let Self {
            language,
            derived,
            playback,
            lessons,
            settings,
            hover,
            is_working,
            designer,
            ..
        } = *self;
        PaneContext {
            language,
            active: None,
            derived,
            playback,
            lessons,
            settings,
            hover,
            is_working,
            designer,
        }
    }
}
