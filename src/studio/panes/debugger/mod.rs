//! The debugger's panes: Why, Game, What if and Memory.
//!
//! Their contents come from `debug`. These panes only lay them out.

mod game;
mod memory;
mod what_if;
mod why;

pub use game::whole_game;
pub use memory::Memory;
pub use what_if::WhatIf;
pub use why::Why;

use egui::{
    CursorIcon, Frame, Label, Response, Role, ScrollArea, Sense, Shape, Ui, UiBuilder, WidgetInfo,
    vec2,
};

use crate::check::{ClauseId, Program};
use crate::debug::{ClauseVerdict, Finding, FindingKind, TurnIndex, clause_name};
use crate::i18n::{Language, Message, tr};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::PlaybackCommand;
use crate::studio::ui::theme::{Icon, Tone, size, space};
use crate::studio::ui::{theme, widgets};
use crate::studio::views::syntax;

/// Shows a pane's contents with margins, scrolling when they do not fit.
fn page(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    named_page(ui, (), contents);
}

/// Like [`page`], with the scroll position remembered under `name`.
fn named_page(ui: &mut Ui, name: impl egui::AsIdSalt, contents: impl FnOnce(&mut Ui)) {
    let area = ScrollArea::vertical().id_salt(name).auto_shrink(false).min_scrolled_height(0.0);
    area.show(ui, |ui| Frame::new().inner_margin(space::S).show(ui, contents));
}

fn no_game(ui: &mut Ui, cx: &PaneContext) {
    if !cx.derived.is_busy() && !cx.playback.playhead.is_busy() {
        let advice = cx.derived.no_game_reason().map(|reason| reason.message.text(cx.language));
        widgets::empty_state(
            ui,
            Icon::Bot,
            tr!(cx.language, "why-no-game"),
            advice.unwrap_or_default(),
        );
    }
}

fn sentence(ui: &mut Ui, message: &Message, language: Language) -> Response {
    widgets::prose(ui, &message.text(language), theme::palette(ui).text)
}

/// Shows one line of PILS, truncated if it does not fit.
fn code(ui: &mut Ui, text: &str) -> Response {
    ui.add(Label::new(syntax::highlight(ui, text)).truncate())
}

/// Shows a piece of PILS followed by its value. The code is truncated when there is no room.
fn code_and_value(ui: &mut Ui, text: &str, value: &str) {
    let value = ui.painter().layout_no_wrap(
        format!("→ {value}"),
        theme::font::mono(),
        theme::palette(ui).accent,
    );
    ui.scope(|ui| {
        ui.set_max_width(
            (ui.available_width() - value.size().x - ui.spacing().item_spacing.x).max(0.0),
        );
        code(ui, text);
    });
    ui.label(value);
}

/// Shows a row that is hovered and clicked as a whole.
fn row(ui: &mut Ui, name: &str, is_lit: bool, contents: impl FnOnce(&mut Ui)) -> Response {
    let backdrop = ui.painter().add(Shape::Noop);
    let response = ui.scope_builder(UiBuilder::new().sense(Sense::click()), |ui| {
        Frame::new().inner_margin(vec2(space::XS, 1.0)).show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.horizontal(contents);
        });
    });
    let response = response.response.on_hover_cursor(CursorIcon::PointingHand);
    let palette = theme::palette(ui);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name));
    if is_lit || response.contains_pointer() {
        ui.painter().set(
            backdrop,
            Shape::rect_filled(
                response.rect,
                size::RADIUS,
                if is_lit { palette.accent_soft } else { palette.hover },
            ),
        );
    }
    widgets::paint_focus(ui, &response);
    response
}

/// Shows a clause's number on its colour. Clicks go to the row around it.
fn badge(ui: &mut Ui, program: &Program, clause: ClauseId) {
    let (rect, _) = ui.allocate_exact_size(egui::Vec2::splat(size::CHIP), Sense::hover());
    widgets::paint_clause_badge(ui.painter(), rect, program.clause_number(clause) as usize);
}

/// A clause's guard, or `by default`.
fn guard_text(program: &Program, clause: ClauseId) -> String {
    let clause = program.clause(clause);
    program.source.excerpt(clause.guard.map_or(clause.head, |guard| program.node(guard).span))
}

/// Shows a clause with the verdict on its guard.
fn verdict_row(
    ui: &mut Ui,
    program: &Program,
    clause: ClauseId,
    verdict: ClauseVerdict,
    cx: &PaneContext,
) -> Response {
    let palette = theme::palette(ui);
    let (icon, color) = match verdict {
        ClauseVerdict::Fired => (Icon::Check, palette.success),
        ClauseVerdict::False => (Icon::X, palette.danger),
        ClauseVerdict::Faulted => (Icon::OctagonAlert, palette.danger),
        ClauseVerdict::NotReached { .. } => (Icon::Minus, palette.text_weak),
    };
    let name = tr!(
        cx.language,
        "why-verdict",
        clause = clause_name(program, clause),
        verdict = verdict.name()
    );
    row(ui, &name, cx.hover.clause == Some(clause), |ui| {
        ui.spacing_mut().item_spacing.x = space::XS + 2.0;
        badge(ui, program, clause);
        widgets::icon(ui, icon, color);
        code(ui, &guard_text(program, clause));
    })
}

/// Shows a finding as a banner. A click goes to the moment at which it began.
fn finding(
    ui: &mut Ui,
    finding: &Finding,
    explained_turn: Option<TurnIndex>,
    cx: &PaneContext,
    output: &mut PaneOutput,
) {
    let tone = match finding.kind {
        FindingKind::Fault => Tone::Danger,
        FindingKind::NeverTrue => Tone::Neutral,
        _ => Tone::Warning,
    };
    let is_fault = finding.kind == FindingKind::Fault;
    let id = if is_fault { "why-go-to-fault" } else { "why-go-to-turn" };
    // A link to the turn that is being explained would lead nowhere.
    let target = finding.moment.filter(|moment| is_fault || Some(moment.turn) != explained_turn);
    let link = target.map(|moment| (moment, tr!(cx.language, id, turn = moment.turn.number())));
    let link_text = link.as_ref().map(|(_, name)| format!(" **{name} →**")).unwrap_or_default();
    let banner = widgets::banner(ui, tone, finding.message.text(cx.language) + &link_text);
    if banner.contains_pointer() {
        output.hover.clause = finding.clause;
    }
    let Some((moment, name)) = link else { return };
    if widgets::link(ui, &banner, &name).clicked() {
        output.push(if is_fault {
            PlaybackCommand::GoToMoment(moment)
        } else {
            PlaybackCommand::GoToTurn(moment.turn)
        });
        output.push(crate::studio::model::commands::UiCommand::Show(if is_fault {
            crate::studio::model::layout::Pane::Memory
        } else {
            crate::studio::model::layout::Pane::Why
        }));
    }
}
