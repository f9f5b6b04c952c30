//! The row of tools.

use egui::{Align, Layout, Ui};

use super::buttons::{self, ButtonStyle};
use crate::design::ClipTransform;
use crate::i18n::Language;
use crate::studio::model::commands::DesignerAction;
use crate::studio::model::designer_status::{DesignerStatus, Tool};
use crate::studio::ui::theme::{size, space};

/// The toolbar width below which the playtest button loses its label.
const MIN_WIDTH_FOR_LABEL: f32 = 720.0;

/// Shows the toolbar. Returns the action whose button was clicked.
pub fn show(ui: &mut Ui, status: &DesignerStatus, language: Language) -> Option<DesignerAction> {
    let is_roomy = ui.available_width() >= MIN_WIDTH_FOR_LABEL;
    let playtest_style = if is_roomy { ButtonStyle::Labelled } else { ButtonStyle::Icon };
    let mut clicked = None;
    let mut button = |ui: &mut Ui, action, style| {
        if buttons::show(ui, action, style, status, language) {
            clicked = Some(action);
        }
    };
    let row = egui::vec2(ui.available_width(), size::CONTROL);
    ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Min), |ui| {
        ui.spacing_mut().item_spacing = egui::Vec2::splat(space::XS / 2.0);
        button(ui, DesignerAction::Playtest, playtest_style);
        button(ui, DesignerAction::NewWorld, ButtonStyle::Icon);
        ui.with_layout(Layout::left_to_right(Align::Min).with_main_wrap(true), |ui| {
            for group in groups(status.tool) {
                for action in group {
                    button(ui, action, ButtonStyle::Icon);
                }
                ui.add_space(space::S + space::XS);
            }
        });
    });
    clicked
}

/// The tools, the history, and the present tool's own buttons.
fn groups(tool: Tool) -> [Vec<DesignerAction>; 3] {
    use DesignerAction::{
        Copy, Cut, Delete, MirrorEastWest, MirrorNorthSouth, Paste, Redo, Transform, Undo,
    };
    let own = match tool {
        Tool::Select => vec![
            Copy,
            Cut,
            Paste,
            Transform(ClipTransform::FlipEastWest),
            Transform(ClipTransform::FlipNorthSouth),
            Transform(ClipTransform::Clockwise),
            Delete,
        ],
        _ => vec![MirrorEastWest, MirrorNorthSouth],
    };
    [Tool::ALL.map(DesignerAction::Tool).into(), vec![Undo, Redo], own]
}
