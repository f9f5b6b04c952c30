//! The settings of a run, and cancelling it.

use super::Program;
use crate::game::SetupOptions;
use crate::i18n::Language;
use crate::language::limits::{self, StepLimit};
use crate::{nxt, vm};

/// How a program is run. Start from [`Settings::default`] and change the fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The world to play in, in place of the strategy's imports.
    pub world: Option<Program>,
    /// The ennemi's strategy. An exported game has an ennemi that stands still.
    pub opponent: Option<Program>,
    /// The value of a world's `seed`.
    pub seed: i32,
    /// A limit on turns that replaces each world's own. It is kept within 1 to 1,000,000.
    pub turns: Option<u32>,
    /// The limit on loop passes and calls, in one turn or in building a world.
    pub steps: u64,
    /// The token that stops the run, and later work on its replay, debugger, grader or trial.
    pub cancel: CancelToken,
    /// The language of an exported program's screen and comments.
    pub export_language: Language,
    /// Whether an exported program is made smaller and faster.
    pub optimize_export: bool,
    /// The motors and measures of the robot that an export drives.
    pub(crate) robot: nxt::Robot,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            world: None,
            opponent: None,
            seed: 0,
            turns: None,
            steps: StepLimit::default().0,
            cancel: CancelToken::default(),
            export_language: Language::default(),
            optimize_export: true,
            robot: nxt::Robot::default(),
        }
    }
}

impl Settings {
    pub(super) fn setup_options(&self) -> SetupOptions {
        SetupOptions {
            seed: self.seed,
            steps: StepLimit(self.steps),
            turn_limit: self.turns.map(|turns| turns.clamp(1, limits::TURNS)),
            is_swapped: false,
        }
    }

    /// The observer that stops a machine when the token is cancelled.
    pub(super) fn observer(&self) -> vm::CancelToken {
        self.cancel.0.clone()
    }
}

/// A flag through which one thread stops another's work, which then gives
/// [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled). Clones share it, and it stays set.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(vm::CancelToken);

impl CancelToken {
    /// Stops the programs that run under this token, now or later.
    pub fn cancel(&self) {
        self.0.cancel();
    }

    /// Whether [`Self::cancel`] has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.is_set()
    }
}
