//! The one place where commands change the window's state.

use egui::Context;

use super::{Studio, open_first_examples};
use crate::debug::TurnIndex;
use crate::game::Side;
use crate::help;
use crate::i18n::{msg, tr};
use crate::source::{Origin, Source, Span, WorldLink, bundled};
use crate::studio::model::commands::{Command, ExampleRequest, GameSpec, ProblemRequest};
use crate::studio::model::documents::Document;
use crate::studio::model::layout::{Layout, Pane};
use crate::studio::model::playback::PlaybackCommand;
use crate::studio::model::source_span::SourceSpan;
use crate::studio::model::task::Jobs;
use crate::studio::ui::theme::Tone;
use crate::syntax::{is_valid_name, without_accents};

const TEMPLATE: &str = include_str!("../../../assets/templates/strategy.b314");
const TEMPLATE_WORLD: &str = "island.wld";

impl Studio {
    pub(in crate::studio) fn perform(&mut self, context: &Context, command: Command) {
        let origin = |program: Option<&std::sync::Arc<crate::check::Compiled>>| {
            program.map(|program| program.source.origin().clone())
        };
        let strategy = origin(self.derived.inputs().strategy.as_ref());
        let world = origin(self.derived.inputs().world());
        let choices = &mut self.derived.choices;
        match command {
            Command::Ui(command) => self.perform_ui_command(context, command),
            Command::Playback(command) => self.playback.handle(command, &self.documents),
            Command::Reveal(place) => {
                if let Some((document, span)) = self.open_place(&place) {
                    document.reveal(span);
                }
                self.tiling.bring_forward(Pane::Editor, &mut self.settings);
            }
            Command::OpenSource(source) => {
                self.open(&source);
                self.leave_lesson_map();
            }
            Command::OpenFile(path) => self.files.open(&path, &mut self.documents),
            Command::ClearRecentFiles => self.settings.recent.clear(),
            Command::Close(id) => self.files.close(id, &mut self.documents),
            Command::RestoreVersion(id, text) => self.restore_version(context, id, &text),
            Command::ChooseWorld(chosen) => set_choice(&mut choices.worlds, strategy, chosen),
            Command::ChooseOpponent(chosen) => set_choice(&mut choices.opponents, strategy, chosen),
            Command::ChooseStrategy(chosen) => {
                choices.strategies.extend(world.map(|world| (world, chosen)))
            }
            Command::SetSeed(seed) => self.set_seed(seed),
            Command::SetSwapped(is_swapped) => {
                choices.swaps.extend(strategy.map(|strategy| (strategy, is_swapped)))
            }
            Command::Replay(game) => self.replay(context, game),
            Command::SetSpeed(speed) => self.settings.speed = speed,
            Command::SetStepLimit(steps) => choices.steps = steps,
            Command::Explain(page) | Command::Problem(ProblemRequest::Explain(page)) => {
                self.explain(page)
            }
            Command::Problem(request) => {
                super::problems::go_to_problem(&request, &mut self.documents, &mut self.files)
            }
            Command::TryExample(ExampleRequest { sources, plays }) => {
                for source in &sources {
                    self.open(source);
                }
                self.plays_when_ready = plays;
                self.tiling.bring_forward(Pane::Arena, &mut self.settings);
            }
            Command::Lesson(command) => self.perform_lesson_command(context, command),
            Command::SaveExport(request) => {
                self.export_saver.ask_for_path(context, request, self.language())
            }
        }
    }

    /// Gives the seed to each program of the game, so that it stays whichever of their tabs is active.
    fn set_seed(&mut self, seed: i32) {
        let programs = self.derived.inputs().programs();
        let origins: Vec<_> = programs.map(|program| program.source.origin().clone()).collect();
        for origin in origins {
            self.derived.choices.seeds.insert(origin, seed);
        }
    }

    fn replay(
        &mut self,
        context: &Context,
        GameSpec { strategy, world, seed, opponent, is_swapped }: GameSpec,
    ) {
        let opened = self.documents.find(&strategy).or_else(|| match &strategy {
            Origin::File(path) => self.files.open_now(path, &mut self.documents),
            Origin::Bundled(path) => Some(self.documents.open_example(&bundled::file(path)?)),
            Origin::Memory(_) => None,
        });
        let Some(document) = opened.and_then(|id| self.documents.get(id)) else {
            return self
                .files
                .notify(Tone::Warning, msg!("shell-closed", name = strategy.file_name()));
        };
        let id = document.id();
        let strategy = document.origin();
        self.documents.activate(id);
        let choices = &mut self.derived.choices;
        // Or the strategy would be taken for the rival of the one that played last.
        choices.opponents.retain(|_, rival| *rival != strategy);
        set_choice(&mut choices.worlds, Some(strategy.clone()), world);
        set_choice(&mut choices.opponents, Some(strategy.clone()), opponent);
        choices.swaps.insert(strategy.clone(), is_swapped);
        choices.seeds.insert(strategy, seed);
        self.settings.layout = Layout::Debug;
        self.follow_active_text(context);
        self.playback.handle(PlaybackCommand::FollowSide(Side::Player), &self.documents);
        self.playback.handle(PlaybackCommand::GoToTurn(TurnIndex(0)), &self.documents);
    }

    fn open(&mut self, source: &Source) -> Option<&mut Document> {
        let id = self.files.open_source(source, &mut self.documents)?;
        self.documents.get_mut(id)
    }

    /// Opens a span's text if need be, and maps the span to that text's current revision.
    pub(in crate::studio) fn open_place(
        &mut self,
        place: &SourceSpan,
    ) -> Option<(&mut Document, Span)> {
        let id = self.files.open_source(&place.source, &mut self.documents)?;
        let document = self.documents.get_mut(id)?;
        let span = self.derived.map_span(place, document)?;
        Some((document, span))
    }

    /// Starts playing, with the pane that shows it in front.
    pub(super) fn play(&mut self, context: &Context) {
        if let Some(code) = self.lesson_code() {
            return self.run_lesson(context, code);
        }
        if !self.playback.is_companion() {
            if self.derived.is_stopped() {
                self.derived.resume();
                self.plays_when_ready = true;
                return;
            }
            self.tiling.bring_forward(Pane::Arena, &mut self.settings);
        } else if !self.playback.companion.is_asking() {
            self.tiling.bring_forward(Pane::Picture, &mut self.settings);
        }
        self.playback.handle(PlaybackCommand::Play, &self.documents);
    }

    pub(super) fn stop(&mut self, context: &Context) {
        self.plays_when_ready = false;
        self.derived.stop();
        Jobs::of(context).stop();
        self.playback.halt();
    }

    fn explain(&mut self, page: &'static help::Page) {
        self.panes.reference.open_problem(page);
        self.show_pane(Pane::Reference);
    }

    /// Opens the reference, at the problem or else the word under the cursor, if it has a page.
    pub(super) fn open_reference_at_cursor(&mut self, context: &Context) {
        if let Some(page) = self.panes.editor.problem_at_cursor() {
            return self.explain(page);
        }
        if let Some(document) = self.documents.active().filter(|tab| tab.companion().is_none()) {
            self.term_lookup.start(context, document);
        }
        self.show_pane(Pane::Reference);
    }

    pub(super) fn show_pane(&mut self, pane: Pane) {
        if !Layout::Companion.arrangement(self.tiling.size_class).panes().contains(&pane) {
            self.leave_companion();
        }
        self.tiling.bring_forward(pane, &mut self.settings);
    }

    /// Leaves a companion language's tab for the last PILS tab, or for the first examples if there
    /// is none.
    fn leave_companion(&mut self) {
        if std::mem::take(&mut self.tiling.shows_companion) {
            let pils = self.documents.by_recency().find(|tab| tab.companion().is_none());
            match pils.map(Document::id) {
                Some(id) => self.documents.activate(id),
                None => open_first_examples(&mut self.documents),
            }
        }
    }

    /// Switches layout. Entering Design opens the world's tab, and leaving it returns to the
    /// strategy's.
    pub(super) fn switch_layout(&mut self, layout: Layout) {
        self.leave_companion();
        let left_design = std::mem::replace(&mut self.settings.layout, layout) == Layout::Design;
        if layout == Layout::Learn {
            return;
        }
        let inputs = self.derived.inputs();
        let strategy = inputs.strategy.as_ref().filter(|strategy| {
            left_design && self.documents.find(strategy.source.origin()).is_some()
        });
        if let Some(program) =
            if layout == Layout::Design { inputs.world() } else { strategy }.cloned()
        {
            self.open(&program.source);
        }
    }

    /// Opens a new strategy from the template, importing the world that is on screen.
    pub(super) fn new_strategy(&mut self) {
        let link =
            self.world_on_screen().map(|world| WorldLink { import: import_name(&world), world });
        let import = link.as_ref().map_or(TEMPLATE_WORLD, |link| &link.import);
        let text = TEMPLATE.replace(TEMPLATE_WORLD, import);
        let comment = tr!(self.language(), "shell-template-comment");
        let id = self.documents.open_untitled(
            &tr!(self.language(), "shell-new-strategy-name"),
            &format!("// {comment}\n{text}"),
        );
        if let Some(document) = self.documents.get_mut(id) {
            document.set_world_link(link);
        }
        self.tiling.bring_forward(Pane::Editor, &mut self.settings);
        self.panes.editor.focus();
    }

    /// The world on the board: in a chain, that of the chosen turn.
    fn world_on_screen(&self) -> Option<Origin> {
        let worlds = &self.derived.inputs().worlds;
        let mut origins = worlds.iter().map(|world| world.source.origin());
        let first = origins.next()?;
        let report = self.playback.playhead.game_view().and_then(|view| view.report.as_ref());
        let shown = report.map(|report| report.before.level().world.program.source.origin());
        Some(origins.find(|origin| Some(*origin) == shown).unwrap_or(first).clone())
    }

    pub(super) fn play_from_start(&mut self, context: &Context) {
        self.playback.handle(PlaybackCommand::First, &self.documents);
        self.play(context);
    }
}

/// A name by which a world can be imported: its own, less what `import` does not take.
fn import_name(world: &Origin) -> String {
    let name = world.file_name();
    let mut stem =
        without_accents(name.rsplit_once('.').map_or(&name, |(stem, _)| stem)).to_string();
    stem.retain(|letter| letter.is_ascii_alphanumeric());
    if is_valid_name(&stem) { format!("{stem}.wld") } else { format!("world{stem}.wld") }
}

fn set_choice(
    choices: &mut std::collections::HashMap<Origin, Origin>,
    owner: Option<Origin>,
    chosen: Option<Origin>,
) {
    match (owner, chosen) {
        (Some(owner), Some(chosen)) => drop(choices.insert(owner, chosen)),
        (Some(owner), None) => drop(choices.remove(&owner)),
        (None, _) => {}
    }
}
