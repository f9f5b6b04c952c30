//! A trial's results, as the Trials pane shows them.

use std::sync::Arc;

use egui::{Align, Layout, Rangef, RichText, Ui};

use super::request::{Comparison, TrialReport};
use super::thumbnail::Thumbnail;
use super::{charts, heading, skipped};
use crate::check::Compiled;
use crate::i18n::{Language, tr};
use crate::studio::model::commands::{Command, GameSpec};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::{Icon, Tone, font, space};
use crate::studio::ui::{theme, widgets};
use crate::trial::{TrialComparison, WORST_KEPT};

/// The width from which the turns and the clauses are shown side by side.
const TWO_COLUMNS: f32 = 560.0;
/// The range of a thumbnail's side, within which thumbnails grow to fill a row.
const THUMBNAIL: Rangef = Rangef { min: 104.0, max: 220.0 };

impl TrialReport {
    pub fn show(&self, ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
        let language = cx.language;
        let summary = &self.summary;
        if let Some((reason, seed)) =
            self.results.skip_reason.as_ref().zip(self.results.skipped.first())
        {
            skipped(ui, reason, self.results.skipped.len(), *seed, language);
        }
        if summary.games == 0 {
            return;
        }
        ui.horizontal_wrapped(|ui| {
            ui.label(RichText::new(summary.percentage().text(language)).font(font::title()));
            ui.label(tr!(language, "trial-won", wins = summary.wins(), games = summary.games));
            if let Some(comparison) = &self.comparison {
                comparison.show(ui, language);
            }
        });
        charts::outcomes(ui, summary, language);
        if let Some(comparison) =
            self.comparison.as_ref().filter(|found| !found.regressions.is_empty())
        {
            self.gallery(ui, "trial-regressions", &comparison.regressions, cx, output);
        }
        let title = if summary.wins() == summary.games { "trial-slowest" } else { "trial-worst" };
        self.gallery(ui, title, &self.worst, cx, output);
        let turns = |ui: &mut Ui| {
            heading(ui, tr!(language, "trial-turns"));
            charts::histogram(ui, &summary.histogram, language);
            if let Some([least, median, most]) =
                summary.winning_turns.filter(|turns| turns[0] < turns[2])
            {
                let spread =
                    tr!(language, "trial-spread", least = least, median = median, most = most);
                widgets::prose(ui, &spread, theme::palette(ui).text_weak);
            }
        };
        let mut clauses = |ui: &mut Ui| {
            heading(ui, tr!(language, "trial-clauses"));
            charts::clauses(ui, &self.strategy, &self.results.firings, language, output);
        };
        if ui.available_width() < TWO_COLUMNS {
            turns(ui);
            return clauses(ui);
        }
        let gap = std::mem::replace(&mut ui.spacing_mut().item_spacing.x, space::L);
        ui.columns_const(|[left, right]| {
            left.spacing_mut().item_spacing.x = gap;
            right.spacing_mut().item_spacing.x = gap;
            left.with_layout(Layout::top_down(Align::Min), turns);
            clauses(right);
        });
    }

    fn gallery(
        &self,
        ui: &mut Ui,
        title: &'static str,
        games: &[Thumbnail],
        cx: &PaneContext,
        output: &mut PaneOutput,
    ) {
        heading(ui, tr!(cx.language, title));
        let gap = ui.spacing().item_spacing.x;
        let side =
            THUMBNAIL.clamp(((ui.available_width() + gap) / WORST_KEPT as f32 - gap).floor());
        ui.horizontal_wrapped(|ui| {
            for game in games {
                if game.show(ui, side, cx.language).clicked() {
                    output.commands.extend(self.replay(game.attempt.seed));
                }
            }
        });
    }

    fn replay(&self, seed: i32) -> Option<Command> {
        let inputs = &self.request.inputs;
        let origin = |compiled: &Arc<Compiled>| compiled.source.origin().clone();
        let strategy = inputs.strategy.as_ref()?;
        let imported = strategy.worlds.iter().map_while(|world| world.compiled.as_ref());
        let plays_imports = imported.map(origin).eq(inputs.worlds.iter().map(origin));
        Some(Command::Replay(GameSpec {
            strategy: origin(strategy),
            world: inputs.world().filter(|_| !plays_imports).map(origin),
            opponent: inputs.opponent.as_ref().map(origin),
            is_swapped: inputs.is_swapped,
            seed,
        }))
    }
}

impl Comparison {
    fn show(&self, ui: &mut Ui, language: Language) {
        let TrialComparison { newly_won, newly_lost, faster, slower, .. } = self.change;
        let weak = |ui: &mut Ui, text: String| {
            ui.label(RichText::new(text).color(theme::palette(ui).text_weak))
        };
        if self.change == TrialComparison::default() {
            weak(ui, tr!(language, "trial-unchanged"));
            return;
        }
        weak(ui, tr!(language, "trial-before", share = self.before.percentage()));
        for (count, id, tone, icon) in [
            (newly_won, "trial-newly-won", Tone::Success, Icon::TrendingUp),
            (newly_lost, "trial-newly-lost", Tone::Danger, Icon::TrendingDown),
            (faster, "trial-faster", Tone::Success, Icon::Rabbit),
            (slower, "trial-slower", Tone::Warning, Icon::Turtle),
        ] {
            if count > 0 {
                widgets::chip(ui, tone, Some(icon), tr!(language, id, count = count));
            }
        }
    }
}
