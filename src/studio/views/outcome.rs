//! How an outcome looks.

use crate::game::Outcome;
use crate::studio::ui::theme::{Icon, Tone};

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
