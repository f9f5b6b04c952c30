//! The panes, and the state that each keeps for itself.

use egui::Ui;

use super::context::PaneContextMut;
use super::editor_pane;
use crate::studio::model::commands::Command;
use crate::studio::model::layout::Pane;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::source_span::SourceSpan;
use crate::studio::panes::debugger::{Memory, WhatIf, Why};
use crate::studio::panes::designer::Designer;
use crate::studio::panes::editor::Editor;
use crate::studio::panes::export::Exporter;
use crate::studio::panes::learn;
use crate::studio::panes::play::ArenaPane;
use crate::studio::panes::reference::Reference;
use crate::studio::panes::trials::{TournamentPane, TrialPane};
use crate::studio::panes::{companion, debugger, designer, export, play, problems};

/// The state that each pane keeps for itself.
#[derive(Default)]
pub struct Panes {
    pub editor: Editor,
    pub designer: Designer,
    pub export: Exporter,
    pub what_if: WhatIf,
    pub trial: TrialPane,
    pub tournament: TournamentPane,
    pub reference: Reference,
    arena: ArenaPane,
    lesson_board: learn::LessonBoard,
    why: Why,
    memory: Memory,
    companion: companion::Panes,
}

impl Panes {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        pane: Pane,
        cx_mut: &mut PaneContextMut,
        output: &mut PaneOutput,
    ) {
        let cx = &cx_mut.read_only();
        match pane {
            Pane::Editor => editor_pane::show(ui, &mut self.editor, &self.designer, cx_mut, output),
            Pane::Problems => output
                .commands
                .extend(problems::show(ui, cx.problems(), cx.language).map(Command::Problem)),
            Pane::Outline => {
                self.editor.show_outline(ui, cx_mut.documents.active_mut(), cx_mut.language)
            }
            Pane::Reference => output
                .commands
                .extend(self.reference.show(ui, cx.language).map(Command::TryExample)),
            Pane::Arena => match cx.lesson() {
                Some(lesson) => self.lesson_board.show(ui, lesson, cx, output),
                None => self.arena.show(ui, cx, output),
            },
            Pane::Timeline => play::timeline::show(ui, cx, output),
            Pane::Robot => play::robot::show(ui, cx, output),
            Pane::Why => self.why.show(ui, cx, output),
            Pane::Game => debugger::whole_game(ui, cx, output),
            Pane::Memory => self.memory.show(ui, cx, output),
            Pane::WhatIf => self.what_if.show(ui, cx, output),
            Pane::Learn => learn::show(ui, cx, output),
            Pane::Trials => self.trial.show(ui, cx, output),
            Pane::Tournament => self.tournament.show(ui, cx, output),
            Pane::Designer => self.show_designer(ui, cx_mut, output),
            Pane::Nbc | Pane::Export => self.show_export(ui, pane, cx, output),
            Pane::Picture | Pane::Steps | Pane::State | Pane::Output => {
                let show = match pane {
                    Pane::Picture => companion::Panes::show_picture,
                    Pane::Steps => companion::Panes::show_steps,
                    Pane::State => companion::Panes::show_state,
                    _ => companion::Panes::show_output,
                };
                let request = show(&mut self.companion, ui, &cx.playback.companion, cx, output);
                output.commands.extend(request.map(Command::Playback));
            }
        }
    }

    fn show_designer(&mut self, ui: &mut Ui, cx_mut: &mut PaneContextMut, output: &mut PaneOutput) {
        let inputs = cx_mut.derived.inputs();
        let world = inputs.world().and_then(|world| cx_mut.documents.find(world.source.origin()));
        let input = designer::DesignerInput {
            world,
            seed: inputs.seed,
            steps: inputs.steps,
            language: cx_mut.language,
        };
        let cx = cx_mut.without_document();
        let overlay = &mut designer::LiveGameOverlay { cx, output };
        if let Some(designer::DesignerRequest::Seed(seed)) =
            self.designer.show(ui, cx_mut.documents, overlay, &input)
        {
            output.push(Command::SetSeed(seed));
        }
    }

    fn show_export(&mut self, ui: &mut Ui, pane: Pane, cx: &PaneContext, output: &mut PaneOutput) {
        self.export.steps = cx.derived.inputs().steps;
        let compiled = cx.derived.exported();
        let cursor_line = cx.active.map(|document| document.location(document.cursor()).line);
        let input = export::Input {
            compiled,
            seed: cx.derived.inputs().seed,
            cursor_line,
            language: cx.language,
        };
        let request = if pane == Pane::Nbc {
            self.export.show_nbc(ui, &input)
        } else {
            self.export.show(ui, &input)
        };
        output.commands.extend(self.export.take_save_request().map(Command::SaveExport));
        if let Some((export::Request::Reveal(span), compiled)) = request.zip(compiled) {
            output.push(Command::Reveal(SourceSpan::new(&compiled.source, span)));
        }
    }
}
