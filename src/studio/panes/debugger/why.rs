//! The Why pane: the chosen turn's clauses, and for each why it fired or did not.

use egui::{Frame, Margin, Ui};

use super::{code_and_value, finding, no_game, page, row, sentence, verdict_row};
use crate::check::ClauseId;
use crate::debug::{
    ClauseVerdict, Explanation, Finding, FindingKind, Subexpression, TurnReport, describe_nearby,
    value_text,
};
use crate::game::{Outcome, Side};
use crate::i18n::{Message, tr};
use crate::studio::model::commands::Command;
use crate::studio::model::derived::Replay;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::PlaybackCommand;
use crate::studio::model::source_span::SourceSpan;
use crate::studio::ui::theme::{Icon, Tone, font, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};
use crate::studio::views::outcome::outcome_style;

/// The deepest level to which a guard's parts are indented.
const DEEPEST_INDENT: usize = 4;
/// The number of clauses listed on each side of the one that fired.
const MAX_CLAUSES: usize = 100;

/// The state of the Why pane.
#[derive(Default)]
pub struct Why {
    /// The clause that the user unfolded. Without one, the clause that fired is unfolded.
    selected: Option<ClauseId>,
}

impl Why {
    pub fn show(&mut self, ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
        let report = cx.playback.playhead.game_view().and_then(|view| view.report.as_ref());
        let Some((report, replay)) = report.zip(cx.derived.game().map(AsRef::as_ref)) else {
            return no_game(ui, cx);
        };
        page(ui, |ui| {
            if replay.recording.program(Side::Ennemi).is_some() {
                sides(ui, cx, output);
            }
            let first = main_finding(report, replay);
            if let Some(first) = first {
                finding(ui, first, Some(report.turn), cx, output);
            }
            // The banner has said it, if this is the turn of the fault.
            let is_in_banner = first.is_some_and(|first| {
                first.kind == FindingKind::Fault
                    && first.moment.is_some_and(|moment| moment.turn == report.turn)
            });
            if let Some(explanation) = report.explanation().filter(|_| !is_in_banner) {
                let headline = tr!(
                    cx.language,
                    "why-headline",
                    turn = report.turn.number(),
                    what = explanation.headline()
                );
                widgets::prose(ui, &headline, theme::palette(ui).text);
            }
            match report.explanation() {
                Some(explanation) => self.turn(ui, report, explanation, replay, cx, output),
                None => no_decision(ui, report, replay, cx),
            }
        });
    }

    fn turn(
        &mut self,
        ui: &mut Ui,
        report: &TurnReport,
        explanation: &Explanation,
        replay: &Replay,
        cx: &PaneContext,
        output: &mut PaneOutput,
    ) {
        let language = cx.language;
        let program = &explanation.program;
        ui.spacing_mut().item_spacing.y = space::XS;
        let fired = explanation.clause.0 as usize;
        for clause in
            program.clause_ids().skip(fired.saturating_sub(MAX_CLAUSES)).take(2 * MAX_CLAUSES)
        {
            widgets::show_if_visible(ui, clause.0, |ui| {
                let response = verdict_row(ui, program, clause, explanation.verdict(clause), cx);
                if widgets::is_hovered_or_focused(&response) {
                    output.hover.clause = Some(clause);
                }
                if response.clicked() {
                    self.selected = Some(clause).filter(|clause| self.selected != Some(*clause));
                }
                if response.double_clicked() {
                    output.push(Command::Reveal(SourceSpan::new(
                        &program.source,
                        program.clause(clause).head,
                    )));
                }
                // Text that changes several times a second cannot be read, and would shake the list.
                if cx.playback.is_playing() {
                    return;
                }
                let indented =
                    Frame::new().inner_margin(Margin { left: space::M as i8, ..Margin::ZERO });
                let is_unfolded = self.selected.unwrap_or(explanation.clause) == clause;
                for (tone, note) in notes(clause, is_unfolded, report, explanation, replay) {
                    indented.show(ui, |ui| widgets::banner(ui, tone, note.text(language)));
                }
                if is_unfolded {
                    indented.show(ui, |ui| {
                        unfolded(ui, clause, report, explanation, replay, cx, output)
                    });
                }
            });
        }
    }
}

/// The finding in the banner at the top: the likeliest cause of a lost game.
fn main_finding<'a>(report: &TurnReport, replay: &'a Replay) -> Option<&'a Finding> {
    let first = replay.stats(report.side)?.findings.first()?;
    let is_lost = replay.recording.outcome() != Outcome::Graal;
    (is_lost && first.kind != FindingKind::NeverTrue).then_some(first)
}

/// The notes under a clause: what its action did, and the likely mistakes behind it. In a game that
/// is won, mistakes are shown only for the unfolded clause.
fn notes(
    clause: ClauseId,
    is_unfolded: bool,
    report: &TurnReport,
    explanation: &Explanation,
    replay: &Replay,
) -> Vec<(Tone, Message)> {
    let effects = report.effects.iter().filter(|_| clause == explanation.clause);
    let mut notes: Vec<_> = effects
        .map(|effect| {
            (if effect.is_setback { Tone::Warning } else { Tone::Success }, effect.message.clone())
        })
        .collect();
    if is_unfolded || replay.recording.outcome() != Outcome::Graal {
        let is_shadowed =
            explanation.verdict(clause) == ClauseVerdict::NotReached { would_hold: Some(true) };
        let findings = replay.stats(report.side).into_iter().flat_map(|stats| &stats.findings);
        let always = findings.filter(|found| {
            is_shadowed && (found.kind, found.clause) == (FindingKind::Shadowed, Some(clause))
        });
        let warnings =
            explanation.hints(clause).into_iter().chain(always.map(|found| found.message.clone()));
        notes.extend(warnings.map(|warning| (Tone::Warning, warning)));
    }
    if let Some(in_banner) = main_finding(report, replay) {
        notes.retain(|(_, note)| *note != in_banner.message);
    }
    notes
}

fn sides(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    let mut side = cx.playback.playhead.side();
    let names = [
        (Side::Player, tr!(cx.language, "why-your-robot")),
        (Side::Ennemi, tr!(cx.language, "why-the-rival")),
    ];
    if widgets::segmented(ui, &mut side, names).changed() {
        output.push(PlaybackCommand::FollowSide(side));
    }
}

fn no_decision(ui: &mut Ui, report: &TurnReport, replay: &Replay, cx: &PaneContext) {
    let language = cx.language;
    let recording = &replay.recording;
    if report.turn < recording.end() {
        widgets::prose(ui, &tr!(language, "why-rival-idle"), theme::palette(ui).text_weak);
    } else {
        let advice = tr!(language, "why-ending", outcome = recording.outcome().name());
        widgets::empty_state(
            ui,
            outcome_style(recording.outcome()).1,
            recording.headline().text(language),
            advice,
        );
    }
}

fn unfolded(
    ui: &mut Ui,
    clause: ClauseId,
    report: &TurnReport,
    explanation: &Explanation,
    replay: &Replay,
    cx: &PaneContext,
    output: &mut PaneOutput,
) {
    sentence(ui, &explanation.why(clause), cx.language);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().interact_size.y = font::LINE_HEIGHT;
        for part in explanation.subexpressions(clause) {
            part_row(ui, &part, report, explanation, cx, output);
        }
    });
    let firings = replay.recording.firings_around(report.side, clause, report.turn);
    let looks = [
        (Icon::ArrowLeft, "why-fired-on", "why-fired-before"),
        (Icon::ArrowRight, "why-fires-on", "why-fires-next"),
    ];
    for (turn, (icon, label, name)) in firings.into_iter().zip(looks) {
        let Some(turn) = turn else { continue };
        let name = tr!(cx.language, name);
        let label = tr!(cx.language, label, turn = turn.number());
        let button = Button::new(label).with_icon(icon).quiet().hint(&name).show(ui);
        button.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, &name));
        if button.clicked() {
            output.push(PlaybackCommand::GoToTurn(turn));
        }
    }
}

fn part_row(
    ui: &mut Ui,
    part: &Subexpression,
    report: &TurnReport,
    explanation: &Explanation,
    cx: &PaneContext,
    output: &mut PaneOutput,
) {
    let source = &explanation.program.source;
    let text = source.excerpt(part.span);
    let value = value_text(part.value);
    let square = part.nearby.and_then(|indexes| report.square_of(indexes));
    let response = row(
        ui,
        &format!("{text} → {value}"),
        square.is_some() && square == cx.hover.square,
        |ui| {
            ui.add_space(space::M * part.depth.min(DEEPEST_INDENT) as f32);
            code_and_value(ui, &text, &value);
        },
    );
    if widgets::is_hovered_or_focused(&response) {
        output.hover.square = square;
        output.hover.spans.push(SourceSpan::new(source, part.span));
    }
    if response.clicked() {
        output.push(Command::Reveal(SourceSpan::new(source, part.span)));
    }
    if let Some(indexes) = part.nearby {
        response.on_hover_text(describe_nearby(indexes).text(cx.language));
    }
}
