//! Playing, seeking and stepping, for PILS and the companion languages alike.
//!
//! [`Playback`] takes every [`PlaybackCommand`], and gives it to the timeline of the active text's
//! language. The timelines share their queue of seeks and their clock, and differ in what a moment is.

mod clock;
mod command;
pub mod companion;
mod game;
mod seeker;
mod view;

use egui::Context;

pub use self::command::{PlaybackCommand, StepKind};
use self::companion::Session;
pub use self::game::{DebugTarget, Playhead};
pub use self::view::View;
use super::derived::DerivedState;
use super::documents::Documents;
use super::source_span::SourceSpan;
use crate::i18n::Message;

/// A recording, and a position in it that commands move.
trait Timeline {
    fn is_playing(&self) -> bool;

    /// Whether the user waits for a result, which Stop would give up.
    fn is_seeking(&self) -> bool;

    /// Why a command would do nothing now.
    fn disabled_reason(&self, command: &PlaybackCommand, derived: &DerivedState)
    -> Option<Message>;

    fn handle(&mut self, command: PlaybackCommand, documents: &Documents);

    /// Stops playing, and cancels any seek at once.
    fn halt(&mut self);
}

/// Where in time the window is.
#[derive(Default)]
pub struct Playback {
    /// The position in the PILS game.
    pub playhead: Playhead,
    /// The active text's run, if it is in a companion language.
    pub companion: Session,
}

impl Playback {
    /// Whether the active text is in a companion language.
    pub fn is_companion(&self) -> bool {
        self.companion.dialect().is_some()
    }

    pub fn is_playing(&self) -> bool {
        self.timeline().is_playing()
    }

    /// Whether the user waits for a result, which Stop would give up.
    pub fn is_seeking(&self) -> bool {
        self.timeline().is_seeking()
    }

    /// Why a command would do nothing now.
    pub fn disabled_reason(
        &self,
        command: &PlaybackCommand,
        derived: &DerivedState,
    ) -> Option<Message> {
        self.timeline().disabled_reason(command, derived)
    }

    pub fn handle(&mut self, command: PlaybackCommand, documents: &Documents) {
        let timeline: &mut dyn Timeline =
            if self.is_companion() { &mut self.companion } else { &mut self.playhead };
        timeline.handle(command, documents);
    }

    /// Stops playing, and cancels any seek at once.
    pub fn halt(&mut self) {
        self.playhead.halt();
        self.companion.halt();
    }

    /// Advances by a frame. Returns the code that a step has just reached, for the editor to show.
    pub fn update(
        &mut self,
        context: &Context,
        derived: &DerivedState,
        documents: &Documents,
        speed: f32,
    ) -> Option<SourceSpan> {
        let in_companion = self.companion.update(context, documents, derived.choices.steps, speed);
        if self.is_companion() && self.playhead.is_playing() {
            // A game must not play on out of sight.
            self.playhead.handle(PlaybackCommand::Pause, documents);
        }
        let in_game = self.playhead.update(context, derived, documents, speed);
        if self.is_companion() { in_companion } else { in_game }
    }

    /// Makes the timeline that of the active text, before a command that follows a change of tab.
    pub fn follow_active_text(
        &mut self,
        context: &Context,
        derived: &DerivedState,
        documents: &Documents,
    ) {
        self.companion.check_if_changed(context, documents, derived.choices.steps);
    }

    fn timeline(&self) -> &dyn Timeline {
        if self.is_companion() { &self.companion } else { &self.playhead }
    }
}
