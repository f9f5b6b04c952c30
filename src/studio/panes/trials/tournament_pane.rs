//! The Tournament pane: who takes part, and where.

use std::sync::Arc;

use egui::{Popup, PopupCloseBehavior, ScrollArea, Ui};

use super::runner::BatchRunner;
use super::standings::{PairSelection, Standings};
use super::{choose_seeds, page, toolbar};
use crate::check::{Program, compile};
use crate::i18n::tr;
use crate::language::ProgramKind;
use crate::language::limits::StepLimit;
use crate::source::{Origin, Source, bundled};
use crate::studio::model::derived::DerivedState;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::Icon;
use crate::studio::ui::widgets;
use crate::studio::ui::widgets::Button;
use crate::trial::{BatchControl, Entrant, GameLimits, LevelFactory, Seeds, Tournament};
use crate::vm::Bytecode;

const MENU_HEIGHT: f32 = 420.0;
const DEFAULT_STRATEGIES: [&str; 2] = ["duelist.b314", "rival.b314"];
const DEFAULT_WORLD: &str = "clearing.wld";

/// The pane that plays the ticked strategies against each other in the ticked worlds.
pub struct TournamentPane {
    strategies: EntrantList,
    worlds: EntrantList,
    seeds: Seeds,
    runner: BatchRunner<TournamentRequest, Standings>,
    shown: Option<Standings>,
    selection: PairSelection,
}

/// The open texts and the examples of one kind, some of which are ticked.
struct EntrantList {
    kind: ProgramKind,
    examples: Vec<Source>,
    /// The examples that are ticked by default, as open strategies are.
    by_default: &'static [&'static str],
    choices: Vec<(Origin, bool)>,
}

/// The inputs of a tournament: all that decides its results.
#[derive(Clone, PartialEq)]
struct TournamentRequest {
    strategies: Vec<Source>,
    worlds: Vec<Source>,
    seeds: Seeds,
    steps: StepLimit,
}

impl Default for TournamentPane {
    fn default() -> Self {
        let entrant_list = |kind, by_default| EntrantList {
            kind,
            examples: Vec::new(),
            by_default,
            choices: Vec::new(),
        };
        Self {
            strategies: entrant_list(ProgramKind::Strategy, &DEFAULT_STRATEGIES),
            worlds: entrant_list(ProgramKind::World, &[DEFAULT_WORLD]),
            seeds: Seeds::new(1, 100),
            runner: BatchRunner::default(),
            shown: None,
            selection: PairSelection::default(),
        }
    }
}

impl EntrantList {
    /// Each text, whether it is open, and whether it is ticked. The order does not follow the tabs'.
    fn entries(&mut self, derived: &DerivedState) -> Vec<(Source, bool, bool)> {
        if self.examples.is_empty() {
            self.examples = bundled::all(self.kind);
        }
        let open = derived.checked().iter().filter(|checked| checked.kind() == self.kind);
        let mut open: Vec<_> = open.map(|checked| &checked.compiled.source).collect();
        open.sort_by_cached_key(|source| {
            (source.origin().file_name(), source.origin().to_string())
        });
        let is_open = |example: &Source| open.iter().any(|text| text.origin() == example.origin());
        let closed = self
            .examples
            .iter()
            .filter(|example| !is_open(example))
            .map(|example| (example, false));
        let entries = open.iter().map(|source| (*source, true)).chain(closed).map(|(source, is_open)| {
            let origin = source.origin();
            let is_first = matches!(origin, Origin::Bundled(path) if self.by_default.contains(&path.as_str()));
            let chosen = self.choices.iter().find(|(own, _)| own == origin).map(|(_, is_in)| *is_in);
            let is_ticked = chosen.unwrap_or(is_first || (is_open && self.kind == ProgramKind::Strategy));
            (source.clone(), is_open, is_ticked)
        });
        entries.collect()
    }

    /// Shows a button with a menu of check boxes. Returns the texts that are ticked.
    fn show(&mut self, ui: &mut Ui, cx: &PaneContext) -> Vec<Source> {
        let entries = self.entries(cx.derived);
        let ticked =
            Vec::from_iter(entries.iter().filter(|entry| entry.2).map(|entry| entry.0.clone()));
        let (id, icon) = match self.kind {
            ProgramKind::Strategy => ("tournament-strategies", Icon::Bot),
            ProgramKind::World => ("tournament-worlds", Icon::Map),
        };
        let button =
            Button::new(tr!(cx.language, id, count = ticked.len())).with_icon(icon).show(ui);
        Popup::menu(&button).close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| {
            ScrollArea::vertical().max_height(MENU_HEIGHT).show(ui, |ui| {
                for group in entries.chunk_by(|one, other| one.1 == other.1) {
                    let title = if group[0].1 { "play-open-texts" } else { "play-examples" };
                    widgets::section(ui, tr!(cx.language, title));
                    for (source, _, is_ticked) in group {
                        if ui.checkbox(&mut { *is_ticked }, source.origin().file_name()).changed() {
                            self.choices.retain(|(origin, _)| origin != source.origin());
                            self.choices.push((source.origin().clone(), !is_ticked));
                            ui.ctx().request_repaint();
                        }
                    }
                }
            });
        });
        ticked
    }
}

impl TournamentRequest {
    fn match_count(&self) -> u64 {
        let entrants = self.strategies.len();
        self.seeds.count().saturating_mul((entrants * (entrants - 1) * self.worlds.len()) as u64)
    }

    fn run(self, control: &BatchControl) -> Option<Standings> {
        let checked = |source: &Source, kind| -> Option<Arc<Program>> {
            compile(source).checked_as(kind).ok()
        };
        let entrant = |source: &Source| {
            let name = source.origin().file_name();
            let namesakes =
                self.strategies.iter().filter(|other| other.origin().file_name() == name);
            let name = if namesakes.count() > 1 { source.origin().to_string() } else { name };
            Entrant { name, code: checked(source, ProgramKind::Strategy).map(Bytecode::new) }
        };
        let mut worlds = Vec::new();
        let mut broken_worlds = Vec::new();
        for source in &self.worlds {
            match checked(source, ProgramKind::World) {
                Some(world) => worlds.push(LevelFactory::new(world)),
                None => broken_worlds.push(source.origin().file_name()),
            }
        }
        let tournament = Tournament {
            entrants: self.strategies.iter().map(entrant).collect(),
            worlds,
            seeds: self.seeds,
            limits: GameLimits { turn_limit: None, steps: self.steps },
        };
        let origins = self.strategies.iter().map(|source| source.origin().clone()).collect();
        Some(Standings::new(tournament.run(control)?, tournament, origins, broken_worlds))
    }
}

impl TournamentPane {
    pub fn show(&mut self, ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
        let language = cx.language;
        let mut strategies = Vec::new();
        let mut worlds = Vec::new();
        toolbar(ui, |ui| {
            strategies = self.strategies.show(ui, cx);
            worlds = self.worlds.show(ui, cx);
            choose_seeds(ui, &mut self.seeds, language);
            self.runner.show_progress(ui, language);
        });
        if strategies.len() < 2 || worlds.is_empty() {
            self.runner.cancel();
            let title = tr!(language, "tournament-nothing");
            let advice = tr!(language, "tournament-nothing-advice");
            return widgets::empty_state(ui, Icon::Trophy, title, advice);
        }
        let request = TournamentRequest {
            strategies,
            worlds,
            seeds: self.seeds,
            steps: cx.derived.inputs().steps,
        };
        let asked = request.clone();
        let games = request.match_count();
        if let Some(standings) =
            self.runner.update(ui.ctx(), asked, games, |control| request.run(control))
        {
            self.selection.forget_matches();
            self.shown = Some(standings);
        }
        page(ui, |ui| {
            self.runner.show_stopped_banner(ui, language);
            if let Some(shown) = &self.shown {
                shown.show(ui, &mut self.selection, language, output);
            }
        });
    }
}
