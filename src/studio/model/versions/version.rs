//! One earlier version of a text. docs/files.md describes how it is stored.

use serde::{Deserialize, Serialize};

use crate::game::Outcome;

/// The occasion on which a version is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VersionEvent {
    Editing,
    Saved,
    /// The text is what a file held when a save replaced it.
    BeforeSave,
    BeforeReload,
    BeforeRestore,
    BeforeRestart,
    LessonRun {
        stars: usize,
        out_of: usize,
    },
}

/// Why a version was last kept, as it is stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reason {
    Saved,
    BeforeSave,
    BeforeReload,
    BeforeRestore,
    BeforeRestart,
    LessonRun,
    /// A later release's reasons read as this one.
    #[default]
    #[serde(other)]
    Editing,
}

/// The stars that a lesson's code earned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Stars {
    pub earned: usize,
    pub out_of: usize,
}

/// How the game of a text ended.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct GameResult {
    /// The outcome's name, so that an unknown one does not make the version unreadable.
    outcome: String,
    pub turns: u32,
}

impl GameResult {
    pub fn new(outcome: Outcome, turns: u32) -> Self {
        Self { outcome: outcome.name().to_owned(), turns }
    }

    pub fn outcome(&self) -> Option<Outcome> {
        use Outcome::*;
        [Graal, Beaten, Dead, Fault, Timeout].into_iter().find(|known| known.name() == self.outcome)
    }
}

/// A text as it once was, with what is known of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Version {
    /// When it was last kept, in milliseconds since 1970 UTC.
    pub time: i64,
    #[serde(default)]
    pub reason: Reason,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stars: Option<Stars>,
    /// The stars that the lesson already had when this code was found, if no version accounted for
    /// them. The code may have earned them, or may have been changed since.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub earlier_stars: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub game: Option<GameResult>,
    pub text: String,
}

impl Version {
    /// A version without its time and text.
    pub fn of_event(event: VersionEvent) -> Self {
        let mut stars = None;
        let reason = match event {
            VersionEvent::Editing => Reason::Editing,
            VersionEvent::Saved => Reason::Saved,
            VersionEvent::BeforeSave => Reason::BeforeSave,
            VersionEvent::BeforeReload => Reason::BeforeReload,
            VersionEvent::BeforeRestore => Reason::BeforeRestore,
            VersionEvent::BeforeRestart => Reason::BeforeRestart,
            VersionEvent::LessonRun { stars: earned, out_of } => {
                stars = Some(Stars { earned, out_of });
                Reason::LessonRun
            }
        };
        Self { reason, stars, ..Self::default() }
    }

    pub fn earned_stars(&self) -> usize {
        self.stars.map_or(0, |stars| stars.earned)
    }

    /// Combines it with an older version of the same text, so that no result is forgotten.
    pub(super) fn merge(&mut self, older: &Self) {
        // What a file held is as old as it was, however late it is replaced.
        if matches!(self.reason, Reason::BeforeSave | Reason::BeforeReload) {
            self.time = older.time;
            self.reason = older.reason;
        }
        self.stars = self.stars.max(older.stars);
        self.earlier_stars = self.earlier_stars.max(older.earlier_stars);
        if self.game.is_none() {
            self.game.clone_from(&older.game);
        }
    }
}
