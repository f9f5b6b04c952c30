//! Watching a game: the playhead, and the panes that follow it.

mod board;
pub mod path;
pub mod pickers;
mod playhead;
pub mod robot;
pub mod timeline;
mod view;

pub use board::ArenaPane;
pub use playhead::{DebugTarget, PlaybackCommand, Playhead};
pub use view::View;

use crate::game::Outcome;
use crate::studio::theme::{Icon, Tone};

/// The tone and the icon of an outcome.
pub fn outcome_style(outcome: Outcome) -> (Tone, Icon) {
    match outcome {
        Outcome::Graal => (Tone::Success, Icon::Trophy),
        Outcome::Timeout => (Tone::Warning, Icon::Hourglass),
        Outcome::Beaten => (Tone::Danger, Icon::Flag),
        Outcome::Dead => (Tone::Danger, Icon::HeartCrack),
        Outcome::Fault => (Tone::Danger, Icon::OctagonAlert),
    }
}
