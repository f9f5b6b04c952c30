//! The panes, and the state that each keeps for itself.

use std::path::Path;

use egui::Ui;
use serde::{Deserialize, Serialize};

use super::code;
use crate::studio::command::Command;
use crate::studio::companion;
use crate::studio::debugger::{self, Memory, WhatIf, Why};
use crate::studio::designer::{self, Designer};
use crate::studio::documents::Documents;
use crate::studio::editor::Editor;
use crate::studio::export::{self, Exporter};
use crate::studio::learn::Learn;
use crate::studio::live::Live;
use crate::studio::play::{self, ArenaPane, Playhead};
use crate::studio::problems;
use crate::studio::reference::Reference;
use crate::studio::scene::{Place, Pointing, Scene, Wishes};
use crate::studio::settings::Settings;
use crate::studio::trials::{TournamentPane, TrialPane};
use crate::words::{Language, Message, msg};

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
    /// Those of the companion languages.
    pub const COMPANIONS: [Self; 4] = [Self::Picture, Self::Steps, Self::State, Self::Output];
    /// Those of PILS.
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

/// A [`Scene`] whose documents the editor may change: typing cannot wait for a command.
pub struct Shared<'a> {
    pub language: Language,
    pub documents: &'a mut Documents,
    pub live: &'a Live,
    pub playhead: &'a Playhead,
    pub companion: &'a companion::Session,
    pub settings: &'a Settings,
    pub pointed: &'a Pointing,
    pub is_working: bool,
}

impl<'a> Shared<'a> {
    pub fn scene(&self) -> Scene<'_> {
        Scene { active: self.documents.active(), ..self.scene_without_text() }
    }

    /// For a pane that holds the documents meanwhile.
    fn scene_without_text(&self) -> Scene<'a> {
        let Self { language, live, playhead, companion, settings, pointed, is_working, .. } = *self;
        Scene { language, active: None, live, playhead, companion, settings, pointed, is_working }
    }
}

pub struct Panes {
    pub editor: Editor,
    pub learn: Learn,
    pub designer: Designer,
    pub export: Exporter,
    pub what_if: WhatIf,
    pub trial: TrialPane,
    pub tournament: TournamentPane,
    pub reference: Reference,
    arena: ArenaPane,
    why: Why,
    memory: Memory,
    companion: companion::Panes,
}

impl Panes {
    pub fn new(data_folder: &Path) -> Self {
        Self {
            editor: Editor::default(),
            learn: Learn::new(data_folder),
            designer: Designer::default(),
            export: Exporter::default(),
            what_if: WhatIf::default(),
            trial: TrialPane::default(),
            tournament: TournamentPane::default(),
            reference: Reference::default(),
            arena: ArenaPane::default(),
            why: Why::default(),
            memory: Memory::default(),
            companion: companion::Panes::default(),
        }
    }

    pub fn show(&mut self, ui: &mut Ui, pane: Pane, shared: &mut Shared, wishes: &mut Wishes) {
        let scene = &shared.scene();
        match pane {
            Pane::Editor => code::show(ui, &mut self.editor, &self.designer, shared, wishes),
            Pane::Problems => wishes
                .commands
                .extend(problems::show(ui, scene.problems(), scene.language).map(Command::Problem)),
            Pane::Outline => {
                self.editor.show_outline(ui, shared.documents.active_mut(), shared.language)
            }
            Pane::Reference => {
                wishes.commands.extend(self.reference.show(ui, scene.language).map(Command::Try))
            }
            Pane::Arena => self.arena.show(ui, scene, wishes),
            Pane::Timeline => play::timeline::show(ui, scene, wishes),
            Pane::Robot => play::robot::show(ui, scene, wishes),
            Pane::Why => self.why.show(ui, scene, wishes),
            Pane::Game => debugger::whole_game(ui, scene, wishes),
            Pane::Memory => self.memory.show(ui, scene, wishes),
            Pane::WhatIf => self.what_if.show(ui, scene, wishes),
            Pane::Learn => wishes.commands.extend(
                self.learn
                    .show(ui, scene.language, &scene.live.files)
                    .into_iter()
                    .map(Command::Learn),
            ),
            Pane::Trials => self.trial.show(ui, scene, wishes),
            Pane::Tournament => self.tournament.show(ui, scene, wishes),
            Pane::Designer => self.show_designer(ui, shared, wishes),
            Pane::Nbc | Pane::Export => self.show_export(ui, pane, scene, wishes),
            Pane::Picture | Pane::Steps | Pane::State | Pane::Output => {
                let show = match pane {
                    Pane::Picture => companion::Panes::show_picture,
                    Pane::Steps => companion::Panes::show_steps,
                    Pane::State => companion::Panes::show_state,
                    _ => companion::Panes::show_output,
                };
                let request = show(&mut self.companion, ui, scene.companion, scene, wishes);
                wishes.commands.extend(request.map(Command::Companion));
            }
        }
    }

    fn show_designer(&mut self, ui: &mut Ui, shared: &mut Shared, wishes: &mut Wishes) {
        let cast = &shared.live.cast;
        let world = cast.world().and_then(|world| shared.documents.find(world.source.origin()));
        let input = designer::Input {
            world,
            seed: cast.seed,
            steps: cast.steps,
            language: shared.language,
        };
        let scene = shared.scene_without_text();
        let rehearsal = &mut designer::LiveRehearsal { scene, wishes };
        if let Some(designer::Request::Seed(seed)) =
            self.designer.show(ui, shared.documents, rehearsal, &input)
        {
            wishes.push(Command::SetSeed(seed));
        }
    }

    fn show_export(&mut self, ui: &mut Ui, pane: Pane, scene: &Scene, wishes: &mut Wishes) {
        self.export.steps = scene.live.cast.steps;
        let compiled = scene.live.exported.as_ref();
        let cursor_line = scene.active.map(|document| document.location(document.cursor()).line);
        let input = export::Input {
            compiled,
            seed: scene.live.cast.seed,
            cursor_line,
            language: scene.language,
        };
        let request = if pane == Pane::Nbc {
            self.export.show_nbc(ui, &input)
        } else {
            self.export.show(ui, &input)
        };
        if let Some((export::Request::Reveal(span), compiled)) = request.zip(compiled) {
            wishes.push(Command::Reveal(Place::new(&compiled.source, span)));
        }
    }
}
