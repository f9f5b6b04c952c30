//! The Game pane: how often each clause fired, and what went wrong over the whole game.

use egui::{Align, Layout, Rect, RichText, Ui, vec2};

use super::{badge, code, finding, guard_text, no_game, page, row, sentence};
use crate::check::{ClauseId, Program};
use crate::debug::{Recording, TurnIndex, clause_name};
use crate::i18n::tr;
use crate::studio::model::commands::Command;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::PlaybackCommand;
use crate::studio::model::source_span::SourceSpan;
use crate::studio::ui::theme::{font, space};
use crate::studio::ui::{theme, widgets};

const BAR_HEIGHT: f32 = 3.0;
/// The most clauses or findings that are listed.
const MAX_ROWS: usize = 200;

/// Shows the Game pane.
pub fn whole_game(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    let language = cx.language;
    let side = cx.playback.playhead.side();
    let Some((replay, program)) = cx
        .derived
        .game()
        .map(AsRef::as_ref)
        .and_then(|replay| Some((replay, replay.recording.program(side)?)))
    else {
        return no_game(ui, cx);
    };
    page(ui, |ui| {
        ui.label(font::strong(tr!(
            language,
            "why-whole-game",
            outcome = replay.recording.headline()
        )));
        let Some(stats) = replay.stats(side) else { return };
        for found in stats.findings.iter().take(MAX_ROWS) {
            finding(ui, found, None, cx, output);
        }
        widgets::section(ui, tr!(language, "why-firings"));
        for (clause, count) in program.clause_ids().zip(&stats.firings).take(MAX_ROWS) {
            firings(ui, &replay.recording, program, clause, *count, cx, output);
        }
        let Some((first, summary)) = stats.never_ran.first().zip(stats.never_ran_summary.as_ref())
        else {
            widgets::prose(ui, &tr!(language, "why-all-ran"), theme::palette(ui).text_weak);
            return;
        };
        let lines = sentence(ui, summary, language);
        let lines = widgets::link(ui, &lines, &tr!(language, "shell-go-to-code"));
        if widgets::is_hovered_or_focused(&lines) {
            output.hover.spans.extend(
                stats
                    .never_ran
                    .iter()
                    .take(MAX_ROWS)
                    .map(|span| SourceSpan::new(&program.source, *span)),
            );
        }
        if lines.clicked() {
            output.push(Command::Reveal(SourceSpan::new(&program.source, *first)));
        }
    });
}

fn firings(
    ui: &mut Ui,
    recording: &Recording,
    program: &Program,
    clause: ClauseId,
    count: usize,
    cx: &PaneContext,
    output: &mut PaneOutput,
) {
    let name =
        tr!(cx.language, "why-fired-times", clause = clause_name(program, clause), count = count);
    let response = row(ui, &name, cx.hover.clause == Some(clause), |ui| {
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
    if widgets::is_hovered_or_focused(&response) {
        output.hover.clause = Some(clause);
    }
    if response.clicked() {
        let turn =
            recording.next_firing(cx.playback.playhead.side(), clause, cx.playback.playhead.turn());
        output.push(turn.map_or_else(
            || Command::Reveal(SourceSpan::new(&program.source, program.clause(clause).head)),
            |turn: TurnIndex| PlaybackCommand::GoToTurn(turn).into(),
        ));
    }
}
