//! Playback.

pub mod companion;
mod game;
mod view;

pub use game::{DebugTarget, PlaybackCommand, Playhead};
pub use view::View;
