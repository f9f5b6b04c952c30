//! The panes, by name.

use serde::{Deserialize, Serialize};

use crate::i18n::{Message, msg};

/// The identity of a pane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Pane {
    Editor,
    Problems,
    Arena,
    Timeline,
    Robot,
    Why,
    Game,
    Memory,
    WhatIf,
    Learn,
    Designer,
    Nbc,
    Export,
    Outline,
    Reference,
    Picture,
    Steps,
    State,
    Output,
    Trials,
    Tournament,
}

impl Pane {
    /// The panes that a lesson keeps out of sight, and adds beside its brief when asked for.
    pub const LESSON_EXTRAS: [Self; 9] = {
        use Pane::*;
        [Why, Game, Memory, WhatIf, Robot, Timeline, Problems, Outline, Reference]
    };
    /// The panes of the companion languages.
    pub const COMPANIONS: [Self; 4] = [Self::Picture, Self::Steps, Self::State, Self::Output];
    /// The panes of PILS.
    pub const ALL: [Self; 17] = {
        use Pane::*;
        [
            Editor, Problems, Outline, Arena, Timeline, Robot, Why, Game, Memory, WhatIf, Learn,
            Designer, Trials, Tournament, Nbc, Export, Reference,
        ]
    };

    pub fn title(self) -> Message {
        msg!(match self {
            Self::Editor => "pane-editor",
            Self::Problems => "pane-problems",
            Self::Outline => "editor-outline",
            Self::Picture => "companion-pane-picture",
            Self::Steps => "companion-pane-steps",
            Self::State => "companion-pane-state",
            Self::Output => "companion-pane-output",
            Self::Reference => "reference-pane",
            Self::Arena => "pane-arena",
            Self::Timeline => "pane-timeline",
            Self::Robot => "pane-robot",
            Self::Why => "pane-why",
            Self::Game => "pane-game",
            Self::Memory => "pane-memory",
            Self::WhatIf => "pane-what-if",
            Self::Learn => "pane-learn",
            Self::Designer => "pane-designer",
            Self::Trials => "trial-pane",
            Self::Tournament => "tournament-pane",
            Self::Nbc => "pane-nbc",
            Self::Export => "pane-export",
        })
    }
}
