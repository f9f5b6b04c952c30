//! The column beside the board: the squares, whether the world can be won, and its settings.

use egui::{Align, Layout, RichText, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo};

use super::analysis::{AnalysisReport, BoardAnalysis};
use super::buttons::{self, ButtonStyle};
use super::form;
use super::gesture::ToolSettings;
use super::session::{DesignerContext, DesignerSession};
use crate::design::RouteVerdict;
use crate::i18n::{Language, tr};
use crate::language::Square;
use crate::studio::model::commands::DesignerAction;
use crate::studio::model::designer_status::DesignerStatus;
use crate::studio::ui::theme::{Icon, Tone, font, size, space};
use crate::studio::ui::{theme, widgets};
use crate::studio::views::board::paint_square;

/// The squares in palette order: terrain first, then characters and items.
const PALETTE: [Square; Square::ALL.len()] = {
    use Square::*;
    [
        Dirt, Rock, Water, Vines, Fire, Zombie, Player, Ennemi, Graal, Map, Radio, Ammo, Fruits,
        Soda, Boots, Diving, Bonus,
    ]
};
const PALETTE_COLUMNS: usize = 6;
const MAX_CUTS: i32 = 99;

/// Returns the square `step` places after `square` in the palette, wrapping around.
pub fn square_after(square: Square, step: usize) -> Square {
    let place = PALETTE.iter().position(|other| *other == square).unwrap_or(0);
    PALETTE[(place + step) % PALETTE.len()]
}

pub fn show(
    ui: &mut Ui,
    session: &mut DesignerSession,
    cx: &mut DesignerContext,
) -> Option<DesignerAction> {
    ui.spacing_mut().item_spacing = Vec2::splat(space::XS);
    if let Some(playtest) = &mut session.playtest {
        return playtest.show_controls(ui, cx, &mut session.wants_focus);
    }
    session.wants_focus |= palette(ui, cx.settings, cx.language);
    brush(ui, cx.settings, cx.language);
    ui.separator();
    let action = analysis(ui, &session.analysis, &session.status(ui, cx), cx);
    ui.separator();
    form::show(ui, session, cx);
    action
}

/// Shows the palette of squares. Returns whether one was chosen.
fn palette(ui: &mut Ui, settings: &mut ToolSettings, language: Language) -> bool {
    let colors = theme::palette(ui);
    let side = ((ui.available_width() + space::XS) / PALETTE_COLUMNS as f32 - space::XS)
        .floor()
        .max(size::ICON);
    let mut has_chosen = false;
    for row in PALETTE.chunks(PALETTE_COLUMNS) {
        ui.horizontal(|ui| {
            for square in row {
                let (rect, response) = ui.allocate_exact_size(Vec2::splat(side), Sense::click());
                let name = square.label().text(language);
                let is_chosen = settings.square == *square;
                response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_chosen, &name));
                paint_square(ui.painter(), rect, *square);
                if is_chosen || response.hovered() {
                    let color = if is_chosen && settings.tool.uses_brush() {
                        colors.accent
                    } else {
                        colors.border_strong
                    };
                    ui.painter().rect_stroke(
                        rect,
                        space::XS,
                        Stroke::new(3.0, color),
                        StrokeKind::Outside,
                    );
                }
                widgets::paint_focus(ui, &response);
                let response = response.on_hover_ui(|ui| {
                    ui.horizontal(|ui| {
                        ui.label(font::strong(&name));
                        ui.label(RichText::new(square.name()).monospace().weak());
                    });
                    let keys =
                        [DesignerAction::NextBrush, DesignerAction::PreviousBrush].map(|action| {
                            let keys = buttons::shortcut(ui, action, language);
                            format!("{keys}: {}", action.label().text(language))
                        });
                    ui.label(RichText::new(keys.join("\n")).weak());
                });
                if response.clicked() {
                    settings.choose_square(*square);
                    has_chosen = true;
                }
            }
        });
    }
    has_chosen
}

/// Shows a row with a label on the left, and controls that are added from the right.
pub fn row<R>(
    ui: &mut Ui,
    label: impl Into<RichText>,
    controls: impl FnOnce(&mut Ui, egui::Id) -> R,
) -> R {
    let room = egui::vec2(ui.available_width(), size::CONTROL);
    let contents = |ui: &mut Ui| {
        ui.set_min_height(size::CONTROL);
        let label = ui.label(label.into()).id;
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| controls(ui, label)).inner
    };
    ui.allocate_ui_with_layout(room, Layout::left_to_right(Align::Center), contents).inner
}

/// Shows the chosen square's name and its option.
fn brush(ui: &mut Ui, settings: &mut ToolSettings, language: Language) {
    row(ui, font::strong(settings.square.label().text(language)), |ui, _| match settings.square {
        Square::Vines => {
            let field = ui.add(form::field(&mut settings.cuts).range(1..=MAX_CUTS).speed(0.1));
            field
                .labelled_by(ui.label(tr!(language, "designer-cuts")).id)
                .on_hover_text(tr!(language, "designer-cuts-hint"));
        }
        Square::Zombie => {
            ui.checkbox(&mut settings.is_calm, tr!(language, "designer-calm"))
                .on_hover_text(tr!(language, "designer-calm-hint"));
        }
        _ => {}
    });
}

fn analysis(
    ui: &mut Ui,
    analysis: &BoardAnalysis,
    status: &DesignerStatus,
    cx: &mut DesignerContext,
) -> Option<DesignerAction> {
    let language = cx.language;
    let title =
        font::strong(tr!(language, "designer-can-it-be-won")).color(theme::palette(ui).text_weak);
    let action = row(ui, title, |ui, _| {
        ui.spacing_mut().item_spacing.x = space::XS / 2.0;
        let mut clicked = None;
        for action in [DesignerAction::Distances, DesignerAction::Path, DesignerAction::Route] {
            if buttons::show(ui, action, ButtonStyle::Icon, status, language) {
                clicked = Some(action);
            }
        }
        clicked
    });
    if analysis.is_analyzing() {
        widgets::banner(ui, Tone::Neutral, tr!(language, "designer-surveying"));
    } else if let Some(report) = analysis.report() {
        verdict(ui, report, language);
    }
    ui.label(RichText::new(tr!(language, "design-left-out")).weak());
    ui.add_space(space::XS);
    cx.overlay.show_strategy_picker(ui);
    action
}

/// Shows an icon, with text that wraps beside it.
pub fn note(ui: &mut Ui, tone: Tone, icon: Icon, text: &str) {
    let colors = theme::palette(ui);
    ui.horizontal_top(|ui| {
        let (rect, _) = ui.allocate_exact_size(Vec2::splat(font::LINE_HEIGHT), Sense::hover());
        widgets::paint_icon(ui.painter(), rect.center(), icon, size::ICON, colors.foreground(tone));
        ui.vertical(|ui| widgets::prose(ui, text, colors.text));
    });
}

fn verdict(ui: &mut Ui, report: &AnalysisReport, language: Language) {
    let reachability = &report.reachability;
    let tone = match reachability.verdict {
        RouteVerdict::Won(_) if reachability.is_in_time() => Tone::Success,
        RouteVerdict::Won(_) => Tone::Warning,
        _ if !reachability.is_exact => Tone::Warning,
        _ => Tone::Danger,
    };
    widgets::banner(ui, tone, reachability.headline().text(language));
    let flaws = report.flaws.iter().map(|flaw| flaw.text(language));
    let lacks_graal = report.graals == 0 && reachability.verdict != RouteVerdict::NoGraal;
    let remarks = [
        lacks_graal.then(|| tr!(language, "design-no-graal")),
        (report.graals > 1).then(|| tr!(language, "designer-graals", count = report.graals)),
        (!reachability.unreachable_items.is_empty()).then(|| {
            tr!(language, "designer-stranded", count = reachability.unreachable_items.len())
        }),
    ];
    for remark in flaws.chain(remarks.into_iter().flatten()) {
        note(ui, Tone::Warning, Icon::TriangleAlert, &remark);
    }
}
