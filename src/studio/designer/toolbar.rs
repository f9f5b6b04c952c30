//! The row of tools.

use egui::{Align, Layout, Ui};

use super::deed::{Deed, Tool};
use super::session::{Desk, Session};
use crate::design::Verdict;
use crate::studio::theme::{size, space};
use crate::studio::widgets::Button;
use crate::words::tr;

/// Below this width the test-play button loses its label.
const ROOMY: f32 = 720.0;

pub fn show(ui: &mut Ui, session: &Session, desk: &Desk) -> Option<Deed> {
    let (language, is_roomy) = (desk.language, ui.available_width() >= ROOMY);
    let mut asked = None;
    let row = egui::vec2(ui.available_width(), size::CONTROL);
    ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Min), |ui| {
        ui.spacing_mut().item_spacing = egui::Vec2::splat(space::XS / 2.0);
        let is_playing = session.playtest.is_some();
        let verdict = session.findings.report().map(|report| &report.survey.verdict);
        let can_play = is_playing || verdict.is_some_and(|verdict| *verdict != Verdict::Unplayable);
        let play = if is_roomy { Deed::labelled_button } else { Deed::icon_button }(
            Deed::Playtest,
            ui,
            language,
        );
        let play = play
            .selected(is_playing)
            .disabled((!can_play).then(|| tr!(language, "design-unplayable")));
        if play.show(ui).clicked() {
            asked = Some(Deed::Playtest);
        }
        if Deed::NewWorld.icon_button(ui, language).show(ui).clicked() {
            asked = Some(Deed::NewWorld);
        }
        ui.with_layout(Layout::left_to_right(Align::Min).with_main_wrap(true), |ui| {
            for group in groups(ui, session, desk) {
                for (deed, button) in group {
                    let button = match is_playing {
                        true => button.disabled(Some(tr!(language, "designer-while-playing"))),
                        false => button,
                    };
                    if button.show(ui).clicked() {
                        asked = Some(deed);
                    }
                }
                ui.add_space(space::S + space::XS);
            }
        });
    });
    asked
}

/// The tools, the history, and the present tool's own buttons.
fn groups(ui: &Ui, session: &Session, desk: &Desk) -> [Vec<(Deed, Button)>; 3] {
    let (kit, language) = (&*desk.kit, desk.language);
    let toggle = |deed: Deed, is_on| (deed, deed.icon_button(ui, language).selected(is_on));
    let unless = |deed: Deed, can: bool, why| {
        (deed, deed.icon_button(ui, language).disabled((!can).then(|| tr!(language, why))))
    };
    let tools = Tool::ALL.map(|tool| {
        let (deed, button) = toggle(Deed::Tool(tool), kit.tool == tool);
        (deed, button.hint(tool.hint(language)))
    });
    let has_selection =
        session.easel.shown().is_some_and(|shown| session.hand.selection(shown.side()).is_some());
    let on_selection = Deed::ON_SELECTION.map(|deed| match deed {
        Deed::Paste => unless(deed, kit.clipboard.is_some(), "designer-nothing-copied"),
        Deed::Turn(_) => {
            unless(deed, has_selection || session.hand.is_pasting(), "designer-nothing-selected")
        }
        _ => unless(deed, has_selection, "designer-nothing-selected"),
    });
    let mirrors = [
        toggle(Deed::MirrorEastWest, kit.mirror.east_west),
        toggle(Deed::MirrorNorthSouth, kit.mirror.north_south),
    ];
    let document = desk.documents.get(desk.id);
    let can_undo =
        session.easel.is_writing() || document.is_some_and(|document| document.can_undo());
    let history = [
        unless(Deed::Undo, can_undo, "designer-nothing-to-undo"),
        unless(
            Deed::Redo,
            document.is_some_and(|document| document.can_redo()),
            "designer-nothing-to-redo",
        ),
    ];
    [
        tools.into(),
        history.into(),
        if kit.tool == Tool::Select { on_selection.into() } else { mirrors.into() },
    ]
}
