//! The Why pane: the chosen turn's clauses, and for each why it fired or did not.

use egui::{Frame, Margin, RichText, Ui};

use super::{code_and_value, finding, no_game, page, row, sentence, verdict_row};
use crate::check::ClauseId;
use crate::debug::{Explanation, Part, Topic, TurnReport, Verdict, value_text, whereabouts};
use crate::game::{Outcome, Side};
use crate::studio::command::Command;
use crate::studio::live::Replay;
use crate::studio::play::{Order, outcome_look};
use crate::studio::scene::{Place, Scene, Wishes};
use crate::studio::theme::{self, Icon, Tone, font, space};
use crate::studio::widgets::{self, Button};
use crate::words::{Message, tr};

/// Parts deeper than this are not indented further.
const DEEPEST_INDENT: usize = 4;
/// Of a longer strategy, only the clauses up to this many after the one that fired are listed.
const MOST_CLAUSES: usize = 100;

#[derive(Default)]
pub struct Why {
    /// The clause that was asked about. Without one, the clause that fired is unfolded.
    asked: Option<ClauseId>,
}

impl Why {
    pub fn show(&mut self, ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
        let report = scene.playhead.game_view().and_then(|view| view.report.as_ref());
        let Some((report, replay)) = report.zip(scene.live.game.as_deref()) else {
            return no_game(ui, scene);
        };
        page(ui, |ui| {
            if replay.recording.program(Side::Ennemi).is_some() {
                sides(ui, scene, wishes);
            }
            let findings = replay.survey(report.side).map_or(&[][..], |survey| &survey.findings);
            let is_lost = replay.recording.outcome() != Outcome::Graal;
            let first = findings.first().filter(|first| is_lost && first.topic != Topic::NeverTrue);
            first.into_iter().for_each(|first| finding(ui, first, scene, wishes));
            // The banner has said it, if this is the turn of the fault.
            let is_told = first.is_some_and(|first| {
                first.topic == Topic::Fault
                    && first.moment.is_some_and(|moment| moment.turn == report.turn)
            });
            if let Some(explanation) = report.explanation().filter(|_| !is_told) {
                let headline = tr!(
                    scene.language,
                    "why-headline",
                    turn = report.turn.number(),
                    what = explanation.headline()
                );
                widgets::prose(ui, &headline, theme::palette(ui).text);
            }
            match report.explanation() {
                Some(explanation) => self.turn(ui, report, explanation, replay, scene, wishes),
                None => no_decision(ui, report, replay, scene),
            }
        });
    }

    fn turn(
        &mut self,
        ui: &mut Ui,
        report: &TurnReport,
        explanation: &Explanation,
        replay: &Replay,
        scene: &Scene,
        wishes: &mut Wishes,
    ) {
        let (language, program) = (scene.language, &explanation.program);
        ui.spacing_mut().item_spacing.y = space::XS;
        let fired = explanation.clause.0 as usize;
        for clause in
            program.clause_ids().skip(fired.saturating_sub(MOST_CLAUSES)).take(2 * MOST_CLAUSES)
        {
            widgets::if_in_sight(ui, clause.0, |ui| {
                let response = verdict_row(ui, program, clause, explanation.verdict(clause), scene);
                if widgets::is_pointed(&response) {
                    wishes.pointing.clause = Some(clause);
                }
                if response.clicked() {
                    self.asked = Some(clause).filter(|clause| self.asked != Some(*clause));
                }
                if response.double_clicked() {
                    wishes.push(Command::Reveal(Place::new(
                        &program.source,
                        program.clause(clause).head,
                    )));
                }
                // Text that changes several times a second cannot be read, and would shake the list.
                if scene.playhead.is_playing() {
                    return;
                }
                let indented =
                    Frame::new().inner_margin(Margin { left: space::M as i8, ..Margin::ZERO });
                let is_unfolded = self.asked.unwrap_or(explanation.clause) == clause;
                for (tone, note) in notes(clause, is_unfolded, report, explanation, replay) {
                    indented.show(ui, |ui| widgets::banner(ui, tone, note.text(language)));
                }
                if is_unfolded {
                    indented.show(ui, |ui| {
                        unfolded(ui, clause, report, explanation, replay, scene, wishes)
                    });
                }
            });
        }
    }
}

/// What the clause's action did, and the slips that may lie behind it. A game that is won is not
/// nagged about, unless that clause is asked for.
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
        let is_outrun =
            explanation.verdict(clause) == Verdict::NotReached { would_hold: Some(true) };
        let findings = replay.survey(report.side).into_iter().flat_map(|survey| &survey.findings);
        let always = findings.filter(|found| {
            is_outrun && (found.topic, found.clause) == (Topic::Shadowed, Some(clause))
        });
        let slips =
            explanation.hints(clause).into_iter().chain(always.map(|found| found.message.clone()));
        notes.extend(slips.map(|slip| (Tone::Warning, slip)));
    }
    notes
}

fn sides(ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
    let mut side = scene.playhead.side();
    let names = [
        (Side::Player, tr!(scene.language, "why-your-robot")),
        (Side::Ennemi, tr!(scene.language, "why-the-rival")),
    ];
    if widgets::segmented(ui, &mut side, names).changed() {
        wishes.push(Order::Follow(side));
    }
}

fn no_decision(ui: &mut Ui, report: &TurnReport, replay: &Replay, scene: &Scene) {
    let (language, recording) = (scene.language, &replay.recording);
    if report.turn < recording.end() {
        widgets::prose(ui, &tr!(language, "why-rival-idle"), theme::palette(ui).text_weak);
    } else {
        let advice = tr!(language, "why-ending", outcome = recording.outcome().name());
        widgets::empty_state(
            ui,
            outcome_look(recording.outcome()).1,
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
    scene: &Scene,
    wishes: &mut Wishes,
) {
    sentence(ui, &explanation.why(clause), scene.language);
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ui.spacing_mut().interact_size.y = font::LINE_HEIGHT;
        for part in explanation.parts(clause) {
            part_row(ui, &part, report, explanation, scene, wishes);
        }
    });
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = space::XS;
        let firings = replay.recording.firings_around(report.side, clause, report.turn);
        let looks = [
            (Icon::ArrowLeft, "why-fired-before", "why-never-before"),
            (Icon::ArrowRight, "why-fires-next", "why-never-after"),
        ];
        ui.label(
            RichText::new(tr!(scene.language, "why-also-fired"))
                .color(theme::palette(ui).text_weak),
        );
        for (turn, (icon, name, none)) in firings.into_iter().zip(looks) {
            let name = tr!(scene.language, name);
            let label = turn.map_or_else(|| "–".to_owned(), |turn| turn.number().to_string());
            let button = Button::new(label)
                .with_icon(icon)
                .quiet()
                .hint(&name)
                .disabled(turn.is_none().then(|| tr!(scene.language, none)))
                .show(ui);
            button.widget_info(|| {
                egui::WidgetInfo::labeled(egui::Role::Button, turn.is_some(), &name)
            });
            wishes
                .commands
                .extend(turn.filter(|_| button.clicked()).map(|turn| Order::Turn(turn).into()));
        }
    });
}

fn part_row(
    ui: &mut Ui,
    part: &Part,
    report: &TurnReport,
    explanation: &Explanation,
    scene: &Scene,
    wishes: &mut Wishes,
) {
    let source = &explanation.program.source;
    let (text, value) = (source.excerpt(part.span), value_text(part.value));
    let square = part.nearby.and_then(|indexes| report.square_of(indexes));
    let response = row(
        ui,
        &format!("{text} → {value}"),
        square.is_some() && square == scene.pointed.square,
        |ui| {
            ui.add_space(space::M * part.depth.min(DEEPEST_INDENT) as f32);
            code_and_value(ui, &text, &value);
        },
    );
    if widgets::is_pointed(&response) {
        wishes.pointing.square = square;
        wishes.pointing.places.push(Place::new(source, part.span));
    }
    if response.clicked() {
        wishes.push(Command::Reveal(Place::new(source, part.span)));
    }
    if let Some(indexes) = part.nearby {
        response.on_hover_text(whereabouts(indexes).text(scene.language));
    }
}
