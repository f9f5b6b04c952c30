//! A trial's numbers, drawn: outcomes, turns, and clauses.

use egui::{
    Align, Align2, Label, Layout, Rangef, Rect, Role, Sense, Stroke, StrokeKind, Ui, Vec2,
    WidgetInfo, pos2, vec2,
};

use crate::check::Program;
use crate::debug::clause_name;
use crate::i18n::{Language, tr};
use crate::studio::model::commands::Command;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::source_span::SourceSpan;
use crate::studio::ui::theme::{font, size, space};
use crate::studio::ui::{theme, widgets};
use crate::studio::views::outcome::outcome_style;
use crate::studio::views::syntax;
use crate::trial::{Bin, OUTCOMES, TrialSummary, outcome_label};

const SHARE_HEIGHT: f32 = 10.0;
/// The range of the histogram's height, which grows with its width.
const HISTOGRAM_HEIGHT: Rangef = Rangef { min: 80.0, max: 220.0 };
const MAX_BIN_WIDTH: f32 = 40.0;
const BAR_HEIGHT: f32 = 3.0;
const MAX_CLAUSES: usize = 200;

/// Shows the outcomes of all the games as one stacked bar, with a legend.
pub fn outcomes(ui: &mut Ui, summary: &TrialSummary, language: Language) {
    let palette = theme::palette(ui);
    let seen = OUTCOMES.into_iter().zip(summary.outcomes).filter(|(_, count)| *count > 0);
    let (bar, _) = ui.allocate_exact_size(vec2(ui.available_width(), SHARE_HEIGHT), Sense::hover());
    let mut left = bar.left();
    for (outcome, count) in seen.clone() {
        let right = left + bar.width() * count as f32 / summary.games as f32;
        let part = Rect::from_x_y_ranges(left..=(right - 2.0).max(left + 2.0), bar.y_range());
        ui.painter().rect_filled(part, 2.0, palette.foreground(outcome_style(outcome).0));
        left = right;
    }
    ui.horizontal_wrapped(|ui| {
        for (outcome, count) in seen {
            let (tone, icon) = outcome_style(outcome);
            let text = tr!(
                language,
                "trial-outcome-count",
                outcome = outcome_label(outcome),
                count = count
            );
            widgets::chip(ui, tone, Some(icon), text);
        }
    });
}

/// Shows the histogram of turns. Wins are solid and the other games hollow, so that colour is not
/// all that tells them apart.
pub fn histogram(ui: &mut Ui, bins: &[Bin], language: Language) {
    let (Some(lowest), Some(highest)) = (bins.first(), bins.last()) else { return };
    let tall = HISTOGRAM_HEIGHT.clamp((ui.available_width() / 3.5).floor());
    let (room, _) = ui
        .allocate_exact_size(vec2(ui.available_width(), tall + font::LINE_HEIGHT), Sense::hover());
    let palette = theme::palette(ui);
    let floor = room.top() + tall;
    let width = (room.width() / bins.len() as f32).min(MAX_BIN_WIDTH);
    let tallest = bins.iter().map(|bin| bin.won + bin.lost).max().unwrap_or(1);
    let height = |count: usize| match count {
        0 => 0.0,
        _ => ((tall - BAR_HEIGHT) * count as f32 / tallest as f32).max(BAR_HEIGHT),
    };
    for (rank, bin) in bins.iter().enumerate() {
        let left = room.left() + width * rank as f32;
        let column = Rect::from_x_y_ranges(left..=left + width - 2.0, room.top()..=floor);
        let name = tr!(
            language,
            "trial-bin",
            first = bin.first,
            last = bin.last,
            won = bin.won,
            lost = bin.lost
        );
        let response = ui.interact(column, ui.scope_id().with(("bin", rank)), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &name));
        if response.on_hover_text(&name).hovered() {
            ui.painter().rect_filled(column, 0, palette.hover);
        }
        let won = column.with_min_y(floor - height(bin.won));
        ui.painter().rect_filled(won, 0, palette.success);
        if bin.lost > 0 {
            let lost = column.with_max_y(won.top()).with_min_y(won.top() - height(bin.lost));
            let fill = palette.danger.gamma_multiply(0.15);
            let edge = Stroke::new(1.5, palette.danger);
            ui.painter().rect(lost, 0, fill, edge, StrokeKind::Inside);
        }
    }
    let right = room.left() + width * bins.len() as f32 - 2.0;
    ui.painter().hline(room.left()..=right, floor, Stroke::new(1.0, palette.border_strong));
    let label = |x: f32, anchor, text: String| {
        ui.painter().text(pos2(x, floor + space::XS), anchor, text, font::body(), palette.text_weak)
    };
    if bins.len() > 2 {
        label(room.left(), Align2::LEFT_TOP, lowest.first.to_string());
        label(right, Align2::RIGHT_TOP, highest.last.to_string());
    } else {
        label(room.left(), Align2::LEFT_TOP, Bin { last: highest.last, ..*lowest }.turns());
    }
}

/// Shows how often each clause fired. A click goes to its text.
pub fn clauses(
    ui: &mut Ui,
    program: &Program,
    firings: &[u64],
    language: Language,
    output: &mut PaneOutput,
) {
    let total = firings.iter().sum::<u64>().max(1);
    for (id, count) in program.clause_ids().zip(firings).take(MAX_CLAUSES) {
        let clause = program.clause(id);
        let number = program.clause_number(id) as usize;
        let guard = clause.guard.map_or(clause.head, |guard| program.node(guard).span);
        let row = ui.horizontal(|ui| {
            let (badge, _) = ui.allocate_exact_size(Vec2::splat(size::CHIP), Sense::hover());
            widgets::paint_clause_badge(ui.painter(), badge, number);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.label(font::strong(count.to_string()));
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add(
                        Label::new(syntax::highlight(ui, &program.source.excerpt(guard)))
                            .truncate(),
                    );
                });
            });
        });
        let rect = row.response.rect;
        let bar = Rect::from_min_size(
            rect.left_bottom(),
            vec2(rect.width() * *count as f32 / total as f32, BAR_HEIGHT),
        );
        ui.painter().rect_filled(bar, BAR_HEIGHT / 2.0, theme::clause_color(number));
        let name =
            tr!(language, "why-fired-times", clause = clause_name(program, id), count = *count);
        let link = widgets::link(ui, &row.response, &name);
        let place = SourceSpan::new(&program.source, clause.head);
        if link.clicked() {
            output.push(Command::Reveal(place));
        } else if widgets::is_hovered_or_focused(&link) {
            output.hover.spans.push(place);
        }
    }
}
