//! Playing the world with the keyboard, by the real rules.

use std::sync::Arc;

use egui::{Grid, Key, Modifiers, RichText, Ui};

use super::board_sync::{BoardKey, BuiltBoard};
use super::buttons;
use super::session::DesignerContext;
use crate::game::{Bag, Event, Level, LevelState, Outcome, Side};
use crate::i18n::tr;
use crate::language::{Action, Direction, UsableItem};
use crate::studio::model::commands::DesignerAction;
use crate::studio::model::commands::key_input::take_first;
use crate::studio::ui::theme::{Icon, Tone, font, space};
use crate::studio::ui::widgets;
use crate::studio::ui::widgets::Button;
use crate::studio::views::board::{BoardOptions, BoardView, Canvas, Hud, SightMask, TurnAnimation};

const STEP_SECONDS: f64 = 0.16;
/// The length of the animation of a turn in which more happens than a step.
const EVENT_SECONDS: f64 = 0.5;

/// What a key does during a playtest.
#[derive(Clone, Copy)]
enum PlaytestCommand {
    Act(Action),
    Restart,
    Leave,
}

impl PlaytestCommand {
    fn from_event(event: &egui::Event) -> Option<Self> {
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
            (Key::F, _) => Self::Act(Action::Use(UsableItem::Fruits)),
            (Key::S, _) => Self::Act(Action::Use(UsableItem::Soda)),
            (Key::M, _) => Self::Act(Action::Use(UsableItem::Map)),
            (Key::R, _) => Self::Act(Action::Use(UsableItem::Radio)),
            (Key::Enter, _) => Self::Restart,
            (Key::Escape | Key::T, _) => Self::Leave,
            _ => return None,
        })
    }
}

/// A game that the user plays with the keyboard, in the world being designed.
pub struct Playtest {
    key: BoardKey,
    island: LevelState,
    /// The events of the last turn, which was played at `played_at`.
    events: Vec<Event>,
    played_at: f64,
}

impl Playtest {
    /// Starts a playtest. Returns None if the world cannot be played.
    pub fn new(built: &BuiltBoard) -> Option<Self> {
        Some(Self::starting(built.key, Level::new(built.traced.world.clone()).ok()?))
    }

    fn starting(key: BoardKey, level: Arc<Level>) -> Self {
        let level_state = LevelState::new(level, Bag::default(), None);
        Self { key, island: level_state, events: Vec::new(), played_at: f64::NEG_INFINITY }
    }

    /// Returns this playtest, or a new one if the world has changed.
    pub fn synced_with(self, built: &BuiltBoard) -> Option<Self> {
        if self.key == built.key { Some(self) } else { Self::new(built) }
    }

    fn restart(&mut self) {
        *self = Self::starting(self.key, self.island.level().clone());
    }

    pub fn read_keys(&mut self, ui: &Ui) -> Option<DesignerAction> {
        while let Some((_, command)) = take_first(ui.ctx(), PlaytestCommand::from_event) {
            match command {
                PlaytestCommand::Act(action) if self.island.outcome().is_none() => {
                    self.events.clear();
                    self.island.play(action, &mut self.events);
                    self.played_at = ui.input(|input| input.time);
                }
                PlaytestCommand::Act(_) => {}
                PlaytestCommand::Restart => self.restart(),
                PlaytestCommand::Leave => return Some(DesignerAction::Playtest),
            }
        }
        None
    }

    pub fn show_board(&self, ui: &mut Ui, view: &mut BoardView, cx: &DesignerContext) -> Canvas {
        let is_step = self.events.iter().all(|event| matches!(event, Event::Moved { .. }));
        let seconds = if is_step { STEP_SECONDS } else { EVENT_SECONDS };
        let progress = ((ui.input(|input| input.time) - self.played_at) / seconds).min(1.0) as f32;
        if progress < 1.0 {
            ui.ctx().request_repaint();
        }
        let options = BoardOptions {
            language: cx.language,
            player: Some(self.island.player()),
            ennemi: self.island.agent(Side::Ennemi),
            turn: Some(TurnAnimation { events: &self.events, progress }),
            mask: cx.settings.has_fog.then_some(SightMask::Fog),
            ..Default::default()
        };
        view.show(ui, self.island.board(), &options, |_| ())
    }

    /// Shows the playtest's status, buttons, keys and HUD. A click on a button gives the focus back
    /// to the board.
    pub fn show_controls(
        &mut self,
        ui: &mut Ui,
        cx: &mut DesignerContext,
        wants_focus: &mut bool,
    ) -> Option<DesignerAction> {
        let language = cx.language;
        let turns = self.island.turns();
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
                .shortcut(buttons::shortcut(ui, DesignerAction::Cancel, language));
            [fog.selected(cx.settings.has_fog), restart, leave]
                .map(|button| button.show(ui).clicked())
        };
        let [toggles_fog, restarts, leaves] = ui.horizontal(buttons).inner;
        cx.settings.has_fog ^= toggles_fog;
        *wants_focus |= toggles_fog || restarts;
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
        Hud {
            language,
            board: self.island.board(),
            agent: self.island.player(),
            highlighted: None,
        }
        .show(ui);
        leaves.then_some(DesignerAction::Playtest)
    }
}
