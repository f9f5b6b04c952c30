//! The row of tools.

use egui::{Align, Layout, Ui};

use super::action::{DesignerAction, Tool};
use super::session::{DesignerContext, DesignerSession};
use crate::design::RouteVerdict;
use crate::i18n::tr;
use crate::studio::ui::theme::{size, space};
use crate::studio::ui::widgets::Button;

/// The toolbar width below which the playtest button loses its label.
const MIN_WIDTH_FOR_LABEL: f32 = 720.0;

pub fn show(
    ui: &mut Ui,
    session: &DesignerSession,
    cx: &DesignerContext,
) -> Option<DesignerAction> {
    let language = cx.language;
    let is_roomy = ui.available_width() >= MIN_WIDTH_FOR_LABEL;
    let mut asked = None;
    let row = egui::vec2(ui.available_width(), size::CONTROL);
    ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Min), |ui| {
        ui.spacing_mut().item_spacing = egui::Vec2::splat(space::XS / 2.0);
        let is_playing = session.playtest.is_some();
        let verdict = session.analysis.report().map(|report| &report.reachability.verdict);
        let can_play =
            is_playing || verdict.is_some_and(|verdict| *verdict != RouteVerdict::Unplayable);
        let play =
            if is_roomy { DesignerAction::labelled_button } else { DesignerAction::icon_button }(
                DesignerAction::Playtest,
                ui,
                language,
            );
        let play = play
            .selected(is_playing)
            .disabled((!can_play).then(|| tr!(language, "design-unplayable")));
        if play.show(ui).clicked() {
            asked = Some(DesignerAction::Playtest);
        }
        if DesignerAction::NewWorld.icon_button(ui, language).show(ui).clicked() {
            asked = Some(DesignerAction::NewWorld);
        }
        ui.with_layout(Layout::left_to_right(Align::Min).with_main_wrap(true), |ui| {
            for group in groups(ui, session, cx) {
                for (action, button) in group {
                    let button = match is_playing {
                        true => button.disabled(Some(tr!(language, "designer-while-playing"))),
                        false => button,
                    };
                    if button.show(ui).clicked() {
                        asked = Some(action);
                    }
                }
                ui.add_space(space::S + space::XS);
            }
        });
    });
    asked
}

/// The tools, the history, and the present tool's own buttons.
fn groups(
    ui: &Ui,
    session: &DesignerSession,
    cx: &DesignerContext,
) -> [Vec<(DesignerAction, Button)>; 3] {
    let settings = &*cx.settings;
    let language = cx.language;
    let toggle =
        |action: DesignerAction, is_on| (action, action.icon_button(ui, language).selected(is_on));
    let unless = |action: DesignerAction, can: bool, why| {
        (action, action.icon_button(ui, language).disabled((!can).then(|| tr!(language, why))))
    };
    let tools = Tool::ALL.map(|tool| {
        let (action, button) = toggle(DesignerAction::Tool(tool), settings.tool == tool);
        (action, button.hint(tool.hint(language)))
    });
    let has_selection = session
        .sync
        .shown()
        .is_some_and(|shown| session.gestures.selection(shown.side()).is_some());
    let on_selection = DesignerAction::ON_SELECTION.map(|action| match action {
        DesignerAction::Paste => {
            unless(action, settings.clipboard.is_some(), "designer-nothing-copied")
        }
        DesignerAction::Turn(_) => unless(
            action,
            has_selection || session.gestures.is_pasting(),
            "designer-nothing-selected",
        ),
        _ => unless(action, has_selection, "designer-nothing-selected"),
    });
    let mirrors = [
        toggle(DesignerAction::MirrorEastWest, settings.mirror.east_west),
        toggle(DesignerAction::MirrorNorthSouth, settings.mirror.north_south),
    ];
    let document = cx.documents.get(cx.id);
    let can_undo =
        session.sync.is_writing() || document.is_some_and(|document| document.can_undo());
    let history = [
        unless(DesignerAction::Undo, can_undo, "designer-nothing-to-undo"),
        unless(
            DesignerAction::Redo,
            document.is_some_and(|document| document.can_redo()),
            "designer-nothing-to-redo",
        ),
    ];
    [
        tools.into(),
        history.into(),
        if settings.tool == Tool::Select { on_selection.into() } else { mirrors.into() },
    ]
}
