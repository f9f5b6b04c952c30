//! The Trials pane: the strategy that is being edited, on the board of each seed.

use std::sync::Arc;

use egui::{Context, Ui};

use super::request::{TrialReport, TrialRequest, has_seed, without_seed};
use super::runner::BatchRunner;
use super::{choose_seeds, page, row, toolbar};
use crate::i18n::{Language, tr};
use crate::language::ProgramKind;
use crate::source::bundled;
use crate::studio::model::commands::Command;
use crate::studio::model::derived::GameInputs;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::{Icon, Tone, space};
use crate::studio::ui::widgets;
use crate::studio::ui::widgets::Button;
use crate::studio::views::pickers;
use crate::trial::Seeds;

/// The seconds that results must stay on screen to become the baseline for the next edit.
const TYPING_PAUSE: f64 = 2.5;
/// Bundled worlds that build another board for each seed.
const SEEDED_WORLDS: [&str; 3] = ["maze", "cave", "tropics"];

/// The pane that plays the current strategy on a range of seeds.
pub struct TrialPane {
    seeds: Seeds,
    runner: BatchRunner<TrialRequest, Arc<TrialReport>>,
    shown: Option<Arc<TrialReport>>,
    shown_at: f64,
    before_edit: Option<Arc<TrialReport>>,
}

impl Default for TrialPane {
    fn default() -> Self {
        let seeds = Seeds::new(1, 1000);
        let runner = BatchRunner::default();
        Self { seeds, runner, shown: None, shown_at: 0.0, before_edit: None }
    }
}

impl TrialPane {
    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.runner.is_busy()
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
        let language = cx.language;
        let inputs = cx.derived.inputs();
        toolbar(ui, |ui| {
            pickers::world(ui, cx, output);
            pickers::opponent(ui, cx, output);
            if has_seed(inputs) {
                choose_seeds(ui, &mut self.seeds, language);
            }
            self.runner.show_progress(ui, language);
        });
        let request = TrialRequest::new(inputs, self.seeds);
        let is_playable = request.is_some();
        self.update(ui.ctx(), request);
        let same_inputs =
            |report: &Arc<TrialReport>| report.request.inputs.has_same_files(&without_seed(inputs));
        self.shown = self.shown.take().filter(same_inputs);
        if self.shown.is_none() && !is_playable && !cx.derived.is_busy() {
            let title = tr!(language, "trial-nothing");
            let advice = tr!(language, "trial-nothing-advice");
            return widgets::empty_state(ui, Icon::FlaskConical, title, advice);
        }
        page(ui, |ui| {
            self.runner.show_stopped_banner(ui, language);
            let Some(report) = &self.shown else { return };
            if !is_playable {
                widgets::banner(ui, Tone::Neutral, tr!(language, "trial-stale"));
            } else if !has_seed(inputs) {
                suggest_worlds(ui, inputs, language, output);
            }
            report.show(ui, cx, output);
        });
    }

    fn update(&mut self, context: &Context, request: Option<TrialRequest>) {
        let Some(request) = request else { return self.runner.cancel() };
        let now = context.input(|input| input.time);
        if self.before_edit.is_none() || now - self.shown_at >= TYPING_PAUSE {
            self.before_edit.clone_from(&self.shown);
        }
        self.before_edit.take_if(|before| !before.request.is_comparable(&request));
        let before = self.before_edit.clone();
        let games = request.seeds.count();
        let own = context.clone();
        let asked = request.clone();
        if let Some(report) = self
            .runner
            .update(context, asked, games, move |control| request.run(before, &own, control))
        {
            self.shown = Some(report);
            self.shown_at = now;
        }
    }
}

fn suggest_worlds(ui: &mut Ui, inputs: &GameInputs, language: Language, output: &mut PaneOutput) {
    let world = inputs.world().map(|world| world.source.origin().file_name()).unwrap_or_default();
    widgets::banner(ui, Tone::Accent, tr!(language, "trial-no-seed", world = world));
    row(ui, |ui| {
        ui.label(tr!(language, "trial-try-world"));
        for world in
            SEEDED_WORLDS.iter().filter_map(|name| bundled::named(name, ProgramKind::World))
        {
            if Button::new(world.origin().file_name()).with_icon(Icon::Map).show(ui).clicked() {
                output.push(Command::ChooseWorld(Some(world.origin().clone())));
            }
        }
    });
    ui.add_space(space::S);
}
