//! The world's settings: its seed, its size and its rules.

use egui::{DragValue, Key, Ui, vec2};

use super::buttons;
use super::gallery::SeedGallery;
use super::session::{DesignerContext, DesignerSession};
use super::sidebar::row;
use crate::design::{BoardChange, Drawing, ResizeMode, Rule};
use crate::game::WorldSetting;
use crate::i18n::{Language, tr};
use crate::language::limits;
use crate::studio::model::commands::DesignerAction;
use crate::studio::ui::theme::{Icon, size};
use crate::studio::ui::widgets::Button;

const FIELD_WIDTH: f32 = 64.0;

/// The values that are being edited in the sidebar and are not yet applied.
#[derive(Default)]
pub struct SettingsForm {
    side: Option<u32>,
    /// Whether a resize keeps the board. None is the default for the world: a generator follows its
    /// code.
    keeps_board: Option<bool>,
    dragged: Option<(Rule, i32)>,
    wants_side: bool,
    /// The board at the new size, and the version that it was made from.
    resized: Option<(u64, Drawing)>,
}

impl SettingsForm {
    pub fn focus_side(&mut self) {
        self.wants_side = true;
    }

    /// The board at the size that is being chosen.
    pub fn preview(&mut self, shown: &Drawing, version: u64) -> Option<&Drawing> {
        let side = self.side?;
        self.resized
            .take_if(|(made_from, resized)| (*made_from, resized.side()) != (version, side));
        Some(&self.resized.get_or_insert_with(|| (version, shown.resized(side))).1)
    }

    fn show_side(
        &mut self,
        ui: &mut Ui,
        present: u32,
        has_seed: bool,
        language: Language,
    ) -> Option<BoardChange> {
        let mut side = self.side.unwrap_or(present);
        let response = row(ui, tr!(language, "designer-side"), |ui, label| {
            let hint = tr!(
                language,
                "designer-side-hint",
                keys = buttons::shortcut(ui, DesignerAction::Resize, language)
            );
            ui.add(field(&mut side).range(1..=limits::ARENA_SIDE).speed(0.2))
                .labelled_by(label)
                .on_hover_text(hint)
        });
        if std::mem::take(&mut self.wants_side) {
            response.request_focus();
            response.scroll_to_me(None);
        }
        let is_entered = response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        self.side = Some(side).filter(|side| *side != present);
        self.side?;
        let keeps_board = self.keeps_board.get_or_insert(!has_seed);
        ui.checkbox(keeps_board, tr!(language, "designer-keep-board"))
            .on_hover_text(tr!(language, "designer-keep-board-hint"));
        let resize = if *keeps_board { ResizeMode::KeepBoard } else { ResizeMode::FollowCode };
        let buttons = |ui: &mut Ui| {
            [
                Button::primary(tr!(language, "designer-apply-side")),
                Button::new(tr!(language, "designer-cancel-side")),
            ]
            .map(|button| button.show(ui).clicked())
        };
        let [is_confirmed, is_cancelled] = ui.horizontal_wrapped(buttons).inner;
        if is_confirmed || is_entered || is_cancelled {
            *self = Self::default();
        }
        (is_confirmed || is_entered).then_some(BoardChange::Side(side, resize))
    }

    /// Shows the field of one rule. A whole drag gives one change.
    fn show_rule(
        &mut self,
        ui: &mut Ui,
        rule: Rule,
        present: i32,
        language: Language,
    ) -> Option<BoardChange> {
        let mut value = self
            .dragged
            .take_if(|(dragged, _)| *dragged == rule)
            .map_or(present, |(_, value)| value);
        let name = rule.setting().name();
        let response = row(ui, tr!(language, "designer-rule", rule = name), |ui, label| {
            let range = rule.default_value().min(1)..=rule.setting().max_value();
            let shown =
                |value: f64, _| if value == 0.0 { "∞".to_owned() } else { value.to_string() };
            let field =
                field(&mut value).range(range).custom_formatter(shown).update_while_editing(false);
            ui.add(field).labelled_by(label).on_hover_text(tr!(
                language,
                "designer-rule-hint",
                rule = name
            ))
        });
        if response.dragged() {
            self.dragged = Some((rule, value));
            return None;
        }
        (value != present).then_some(BoardChange::Rule(rule, value))
    }
}

pub fn field<Number: egui::emath::Numeric>(value: &mut Number) -> DragValue<'_> {
    DragValue::new(value).min_size(vec2(FIELD_WIDTH, size::CONTROL)).clamp_existing_to_range(false)
}

pub fn show(ui: &mut Ui, session: &mut DesignerSession, cx: &mut DesignerContext) {
    let (Some(built), Some(shown)) = (session.sync.built(), session.sync.shown()) else { return };
    let language = cx.language;
    let has_seed = WorldSetting::Seed.variable(&built.traced.world.program).is_some();
    if has_seed {
        row(ui, tr!(language, "designer-seed"), |ui, label| {
            ui.add(field(&mut cx.seed).speed(0.1))
                .labelled_by(label)
                .on_hover_text(tr!(language, "designer-seed-hint"));
            for (icon, id, step) in
                [(Icon::Plus, "designer-next-seed", 1), (Icon::Minus, "designer-previous-seed", -1)]
            {
                if Button::icon(icon, tr!(language, id)).show(ui).clicked() {
                    cx.seed = cx.seed.saturating_add(step);
                }
            }
            if Button::icon(Icon::LayoutGrid, tr!(language, "designer-seeds")).show(ui).clicked() {
                session.seeds = Some(SeedGallery::around(cx.seed));
            }
        });
    }
    let fields = |ui: &mut Ui| {
        let side = session.form.show_side(ui, shown.side(), has_seed, language);
        let rules =
            Rule::ALL.map(|rule| session.form.show_rule(ui, rule, shown.rule(rule), language));
        rules.into_iter().chain([side]).flatten().collect::<Vec<_>>()
    };
    for change in ui.add_enabled_ui(session.sync.build_error().is_none(), fields).inner {
        session.sync.queue_change(change);
    }
}
