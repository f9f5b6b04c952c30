//! Playing the world with the keyboard, by the real rules.

use std::sync::Arc;

use egui::{Grid, Key, Modifiers, RichText, Ui};

use super::deed::{Deed, take_events};
use super::easel::{Built, Stamp};
use super::session::Desk;
use crate::game::{Bag, Event, Island, Level, Outcome, Side};
use crate::language::{Action, Direction, Usable};
use crate::studio::arena::{BoardOptions, BoardView, Canvas, Hud, Turn, Veil};
use crate::studio::theme::{Icon, Tone, font, space};
use crate::studio::widgets::{self, Button};
use crate::words::tr;

const STEP_SECONDS: f64 = 0.16;
/// For a turn in which more happens than a step.
const EVENT_SECONDS: f64 = 0.5;

#[derive(Clone, Copy)]
enum Wish {
    Act(Action),
    Restart,
    Leave,
}

impl Wish {
    fn of_event(event: &egui::Event) -> Option<Self> {
        let egui::Event::Key { key, pressed: true, modifiers, .. } = *event else { return None };
        let arrows = [Key::ArrowUp, Key::ArrowRight, Key::ArrowDown, Key::ArrowLeft];
        let direction = arrows.into_iter().zip(Direction::ALL).find(|(arrow, _)| *arrow == key);
        Some(match (key, direction) {
            (_, Some((_, direction))) if modifiers.shift_only() => {
                Self::Act(Action::Shoot(direction))
            }
            _ if modifiers != Modifiers::NONE => return None,
            (_, Some((_, direction))) => Self::Act(Action::Move(direction)),
            (Key::Space, _) => Self::Act(Action::Nothing),
            (Key::F, _) => Self::Act(Action::Use(Usable::Fruits)),
            (Key::S, _) => Self::Act(Action::Use(Usable::Soda)),
            (Key::M, _) => Self::Act(Action::Use(Usable::Map)),
            (Key::R, _) => Self::Act(Action::Use(Usable::Radio)),
            (Key::Enter, _) => Self::Restart,
            (Key::Escape | Key::T, _) => Self::Leave,
            _ => return None,
        })
    }
}

pub struct Playtest {
    stamp: Stamp,
    island: Island,
    /// Those of the last turn, and when it was played.
    events: Vec<Event>,
    played_at: f64,
}

impl Playtest {
    /// None for a world that cannot be played.
    pub fn new(built: &Built) -> Option<Self> {
        Some(Self::starting(built.stamp, Level::new(built.draft.world.clone()).ok()?))
    }

    fn starting(stamp: Stamp, level: Arc<Level>) -> Self {
        let island = Island::new(level, Bag::default(), None);
        Self { stamp, island, events: Vec::new(), played_at: f64::NEG_INFINITY }
    }

    /// Starts again if the world has changed.
    pub fn on(self, built: &Built) -> Option<Self> {
        if self.stamp == built.stamp { Some(self) } else { Self::new(built) }
    }

    fn restart(&mut self) {
        *self = Self::starting(self.stamp, self.island.level().clone());
    }

    pub fn read_keys(&mut self, ui: &Ui) -> Option<Deed> {
        for wish in take_events(ui, Wish::of_event) {
            match wish {
                Wish::Act(action) if self.island.outcome().is_none() => {
                    self.events.clear();
                    self.island.play(action, &mut self.events);
                    self.played_at = ui.input(|input| input.time);
                }
                Wish::Act(_) => {}
                Wish::Restart => self.restart(),
                Wish::Leave => return Some(Deed::Playtest),
            }
        }
        None
    }

    pub fn show_board(&self, ui: &mut Ui, view: &mut BoardView, desk: &Desk) -> Canvas {
        let is_step = self.events.iter().all(|event| matches!(event, Event::Moved { .. }));
        let seconds = if is_step { STEP_SECONDS } else { EVENT_SECONDS };
        let progress = ((ui.input(|input| input.time) - self.played_at) / seconds).min(1.0) as f32;
        if progress < 1.0 {
            ui.ctx().request_repaint();
        }
        let options = BoardOptions {
            language: desk.language,
            player: Some(self.island.player()),
            ennemi: self.island.agent(Side::Ennemi),
            turn: Some(Turn { events: &self.events, progress }),
            veil: desk.kit.has_fog.then_some(Veil::Fog),
            ..Default::default()
        };
        view.show(ui, self.island.board(), &options, |_| ())
    }

    /// A click on one of them gives the keys back to the board.
    pub fn show_controls(
        &mut self,
        ui: &mut Ui,
        desk: &mut Desk,
        wants_keys: &mut bool,
    ) -> Option<Deed> {
        let (language, turns) = (desk.language, self.island.turns());
        let (tone, headline) = match self.island.outcome() {
            Some(outcome @ Outcome::Graal) => {
                (Tone::Success, outcome.message(turns).text(language))
            }
            Some(outcome) => (Tone::Danger, outcome.message(turns).text(language)),
            None => (
                Tone::Accent,
                tr!(language, "designer-turn", turn = turns + 1, limit = self.island.turn_limit()),
            ),
        };
        widgets::banner(ui, tone, headline);
        let buttons = |ui: &mut Ui| {
            let restart = Button::icon(Icon::RotateCcw, tr!(language, "designer-restart"))
                .shortcut(Key::Enter.name());
            let fog = Button::new(tr!(language, "designer-fog"))
                .with_icon(Icon::CloudFog)
                .hint(tr!(language, "designer-fog-hint"));
            let leave = Button::icon(Icon::X, tr!(language, "designer-leave"))
                .shortcut(Deed::Cancel.shortcut(ui, language));
            [fog.selected(desk.kit.has_fog), restart, leave].map(|button| button.show(ui).clicked())
        };
        let [toggles_fog, restarts, leaves] = ui.horizontal(buttons).inner;
        desk.kit.has_fog ^= toggles_fog;
        *wants_keys |= toggles_fog || restarts;
        if restarts {
            self.restart();
        }
        ui.add_space(space::XS);
        Grid::new("keys").spacing([space::S, 0.0]).min_row_height(font::LINE_HEIGHT).show(
            ui,
            |ui| {
                for action in ["move", "shoot", "wait", "heal", "ask"] {
                    ui.label(font::strong(tr!(language, "designer-keys", action = action)));
                    ui.label(
                        RichText::new(tr!(language, "designer-keys-do", action = action)).weak(),
                    );
                    ui.end_row();
                }
            },
        );
        ui.separator();
        Hud { language, board: self.island.board(), agent: self.island.player(), lit: None }
            .show(ui);
        leaves.then_some(Deed::Playtest)
    }
}
