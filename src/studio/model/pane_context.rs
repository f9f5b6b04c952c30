//! What every pane is given.

use super::derived::DerivedState;
use super::designer_status::DesignerStatus;
use super::documents::Document;
use super::layout::Layout;
use super::lessons::Lessons;
use super::lessons::OpenLesson;
use super::playback::Playback;
use super::settings::Settings;
use super::source_span::SourceSpan;
use crate::check::ClauseId;
use crate::diagnostic::Problem;
use crate::game::{Position, World};
use crate::i18n::Language;
use crate::vm::Address;

/// The window's shared state, which panes only read.
#[derive(Clone, Copy)]
pub struct PaneContext<'a> {
    pub language: Language,
    /// The tab that the editor shows.
    pub active: Option<&'a Document>,
    pub derived: &'a DerivedState,
    pub playback: &'a Playback,
    pub lessons: &'a Lessons,
    pub settings: &'a Settings,
    /// What was hovered during the previous frame.
    pub hover: &'a HoverState,
    /// Whether some pane is waiting for a program to end, so that Stop applies.
    pub is_working: bool,
    pub designer: DesignerStatus,
}

impl<'a> PaneContext<'a> {
    /// The lesson that is on screen.
    pub fn lesson(&self) -> Option<&'a OpenLesson> {
        self.lessons.open.as_ref().filter(|_| self.settings.layout == Layout::Learn)
    }

    /// Whether the map of lessons fills the window, and so hides the texts.
    pub fn shows_lesson_map(&self) -> bool {
        self.settings.layout == Layout::Learn && self.lessons.open.is_none()
    }

    pub fn is_companion(&self) -> bool {
        self.playback.is_companion()
    }

    pub fn layout(&self) -> Layout {
        if self.is_companion() { Layout::Companion } else { self.settings.layout }
    }

    pub fn problems(&self) -> &[Problem] {
        if self.is_companion() {
            self.playback.companion.problems()
        } else {
            self.derived.problems()
        }
    }

    pub fn is_playing(&self) -> bool {
        self.playback.is_playing()
    }

    /// The world on screen: in a chain, that of the chosen turn.
    pub fn world(&self) -> Option<&World> {
        let report = self.playback.playhead.game_view().and_then(|view| view.report.as_ref());
        report.map(|report| &report.before.level().world).or(self.derived.world())
    }
}

/// What the pointer is over in one pane, which every pane then highlights.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct HoverState {
    pub square: Option<Position>,
    /// The hovered clause of the strategy that is being debugged.
    pub clause: Option<ClauseId>,
    pub spans: Vec<SourceSpan>,
    pub address: Option<Address>,
    /// The offset of the character under the pointer, in the editor's text as it is now.
    pub text_offset: Option<usize>,
}
