//! The Game pane: how often each clause fired, and what went wrong over the whole game.

use egui::{Align, Layout, Rect, RichText, Ui, vec2};

use super::{badge, code, finding, guard_text, no_game, page, row, sentence};
use crate::check::{ClauseId, Program};
use crate::debug::{Recording, TurnIndex, clause_name};
use crate::studio::command::Command;
use crate::studio::play::Order;
use crate::studio::scene::{Place, Scene, Wishes};
use crate::studio::theme::{self, font, space};
use crate::studio::widgets;
use crate::words::tr;

const BAR_HEIGHT: f32 = 3.0;
/// A longer list of clauses or findings is cut.
const MOST_ROWS: usize = 200;

pub fn whole_game(ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
    let (language, side) = (scene.language, scene.playhead.side());
    let Some((replay, program)) = scene
        .live
        .game
        .as_deref()
        .and_then(|replay| Some((replay, replay.recording.program(side)?)))
    else {
        return no_game(ui, scene);
    };
    page(ui, |ui| {
        ui.label(font::strong(tr!(
            language,
            "why-whole-game",
            outcome = replay.recording.headline()
        )));
        let Some(survey) = replay.survey(side) else { return };
        for found in survey.findings.iter().take(MOST_ROWS) {
            finding(ui, found, scene, wishes);
        }
        widgets::section(ui, tr!(language, "why-firings"));
        for (clause, count) in program.clause_ids().zip(&survey.firings).take(MOST_ROWS) {
            firings(ui, &replay.recording, program, clause, *count, scene, wishes);
        }
        let Some((first, summary)) =
            survey.never_ran.first().zip(survey.never_ran_summary.as_ref())
        else {
            widgets::prose(ui, &tr!(language, "why-all-ran"), theme::palette(ui).text_weak);
            return;
        };
        let lines = sentence(ui, summary, language);
        let lines = widgets::link(ui, &lines, &tr!(language, "shell-go-to-code"));
        if widgets::is_pointed(&lines) {
            wishes.pointing.places.extend(
                survey
                    .never_ran
                    .iter()
                    .take(MOST_ROWS)
                    .map(|span| Place::new(&program.source, *span)),
            );
        }
        if lines.clicked() {
            wishes.push(Command::Reveal(Place::new(&program.source, *first)));
        }
    });
}

fn firings(
    ui: &mut Ui,
    recording: &Recording,
    program: &Program,
    clause: ClauseId,
    count: usize,
    scene: &Scene,
    wishes: &mut Wishes,
) {
    let name = tr!(
        scene.language,
        "why-fired-times",
        clause = clause_name(program, clause),
        count = count
    );
    let response = row(ui, &name, scene.pointed.clause == Some(clause), |ui| {
        badge(ui, program, clause);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.label(RichText::new(count.to_string()).font(font::bold()));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                code(ui, &guard_text(program, clause))
            });
        });
    });
    let length =
        (response.rect.width() - space::S) * count as f32 / recording.end().0.max(1) as f32;
    let bar = Rect::from_min_size(
        response.rect.left_bottom() + vec2(space::XS, 1.0),
        vec2(length, BAR_HEIGHT),
    );
    ui.painter().rect_filled(
        bar,
        BAR_HEIGHT / 2.0,
        theme::clause_color(program.clause_number(clause) as usize),
    );
    if widgets::is_pointed(&response) {
        wishes.pointing.clause = Some(clause);
    }
    if response.clicked() {
        let turn = recording.next_firing(scene.playhead.side(), clause, scene.playhead.turn());
        wishes.push(turn.map_or_else(
            || Command::Reveal(Place::new(&program.source, program.clause(clause).head)),
            |turn: TurnIndex| Order::Turn(turn).into(),
        ));
    }
}
