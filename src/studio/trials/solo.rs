//! The Trials pane: the strategy that is being edited, on the board of each seed.

use std::sync::Arc;

use egui::{Context, Ui};

use super::question::{Judged, Question, has_seed, without_seed};
use super::runner::Runner;
use super::{choose_seeds, page, row, toolbar};
use crate::language::ProgramKind;
use crate::source::bundled;
use crate::studio::command::Command;
use crate::studio::live::Cast;
use crate::studio::play::pickers;
use crate::studio::scene::{Scene, Wishes};
use crate::studio::theme::{Icon, Tone, space};
use crate::studio::widgets::{self, Button};
use crate::trial::Seeds;
use crate::words::{Language, tr};

/// Results that stay this many seconds are what the next edit is compared with.
const TYPING_PAUSE: f64 = 2.5;
/// Bundled worlds that build another board for each seed.
const SEEDED_WORLDS: [&str; 3] = ["maze", "cave", "tropics"];

pub struct TrialPane {
    seeds: Seeds,
    runner: Runner<Question, Arc<Judged>>,
    shown: Option<Arc<Judged>>,
    shown_at: f64,
    before_edit: Option<Arc<Judged>>,
}

impl Default for TrialPane {
    fn default() -> Self {
        let (seeds, runner) = (Seeds::new(1, 1000), Runner::default());
        Self { seeds, runner, shown: None, shown_at: 0.0, before_edit: None }
    }
}

impl TrialPane {
    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.runner.is_busy()
    }

    pub fn show(&mut self, ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
        let (language, cast) = (scene.language, &scene.live.cast);
        toolbar(ui, |ui| {
            pickers::world(ui, scene, wishes);
            pickers::opponent(ui, scene, wishes);
            if has_seed(cast) {
                choose_seeds(ui, &mut self.seeds, language);
            }
            self.runner.show_progress(ui, language);
        });
        let question = Question::new(cast, self.seeds);
        let is_playable = question.is_some();
        self.keep_up(ui.ctx(), question);
        let same_cast =
            |judged: &Arc<Judged>| judged.question.cast.has_same_members(&without_seed(cast));
        self.shown = self.shown.take().filter(same_cast);
        if self.shown.is_none() && !is_playable && !scene.live.is_busy() {
            let (title, advice) =
                (tr!(language, "trial-nothing"), tr!(language, "trial-nothing-advice"));
            return widgets::empty_state(ui, Icon::FlaskConical, title, advice);
        }
        page(ui, |ui| {
            self.runner.show_halt(ui, language);
            let Some(judged) = &self.shown else { return };
            if !is_playable {
                widgets::banner(ui, Tone::Neutral, tr!(language, "trial-stale"));
            } else if !has_seed(cast) {
                suggest_worlds(ui, cast, language, wishes);
            }
            judged.show(ui, scene, wishes);
        });
    }

    fn keep_up(&mut self, context: &Context, question: Option<Question>) {
        let Some(question) = question else { return self.runner.rest() };
        let now = context.input(|input| input.time);
        if self.before_edit.is_none() || now - self.shown_at >= TYPING_PAUSE {
            self.before_edit.clone_from(&self.shown);
        }
        self.before_edit.take_if(|before| !before.question.is_comparable(&question));
        let (before, games, own) =
            (self.before_edit.clone(), question.seeds.count(), context.clone());
        let asked = question.clone();
        if let Some(judged) = self
            .runner
            .keep_up(context, asked, games, move |crew| question.judge(before, &own, crew))
        {
            (self.shown, self.shown_at) = (Some(judged), now);
        }
    }
}

fn suggest_worlds(ui: &mut Ui, cast: &Cast, language: Language, wishes: &mut Wishes) {
    let world = cast.world().map(|world| world.source.origin().file_name()).unwrap_or_default();
    widgets::banner(ui, Tone::Accent, tr!(language, "trial-no-seed", world = world));
    row(ui, |ui| {
        ui.label(tr!(language, "trial-try-world"));
        for world in
            SEEDED_WORLDS.iter().filter_map(|name| bundled::named(name, ProgramKind::World))
        {
            if Button::new(world.origin().file_name()).with_icon(Icon::Map).show(ui).clicked() {
                wishes.push(Command::ChooseWorld(Some(world.origin().clone())));
            }
        }
    });
    ui.add_space(space::S);
}
