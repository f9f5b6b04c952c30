//! What the target does, how the program fits the brick, and the robot's settings.

use std::ops::RangeInclusive;

use egui::emath::Numeric;
use egui::{Align, DragValue, Frame, Label, Layout, RichText, ScrollArea, Sense, Ui, vec2};

use crate::i18n::{Language, Message, msg, tr};
use crate::language::ProgramKind;
use crate::nxt::{Gauge, Port, ResourceUsage, Robot, Target};
use crate::studio::ui::theme::{size, space};
use crate::studio::ui::widgets::prose;
use crate::studio::ui::{theme, widgets};

const BAR_HEIGHT: f32 = 6.0;
const FIELD_WIDTH: f32 = 104.0;
/// The share of a limit past which its bar takes the warning colour.
const NEARLY_FULL: f32 = 0.9;
const LARGEST_SHOWN: usize = 3;
/// The size of the smallest variable that is listed.
const MIN_SHOWN_BYTES: usize = 64;

/// What the brick is to do.
#[derive(Clone, Copy, PartialEq)]
pub enum BrickMode {
    Game,
    Picture,
    Stream,
}

impl BrickMode {
    pub fn of(target: Target, kind: Option<ProgramKind>) -> Self {
        match (target, kind) {
            (Target::Stream, _) => Self::Stream,
            (Target::Robot, Some(ProgramKind::World)) => Self::Picture,
            (Target::Robot, _) => Self::Game,
        }
    }

    fn name(self) -> &'static str {
        ["game", "picture", "turns"][self as usize]
    }
}

pub fn frame(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        Frame::new().inner_margin(vec2(space::M, space::S)).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = space::XS;
            contents(ui);
        });
    });
}

pub fn show(
    ui: &mut Ui,
    mode: BrickMode,
    usage: Option<&ResourceUsage>,
    robot: &mut Robot,
    language: Language,
) {
    let weak = theme::palette(ui).text_weak;
    prose(ui, &tr!(language, "export-purpose", purpose = mode.name()), weak);
    // The form comes first, so that it stays put while a change to it is compiled.
    if mode == BrickMode::Game {
        ui.add_space(space::S);
        widgets::section(ui, tr!(language, "export-robot"));
        show_form(ui, robot, language);
    }
    if let Some(usage) = usage {
        ui.add_space(space::S);
        widgets::section(ui, tr!(language, "export-fit"));
        show_usage(ui, usage, language);
    }
    ui.add_space(space::S);
    prose(ui, &tr!(language, "export-untried"), weak);
}

fn show_usage(ui: &mut Ui, usage: &ResourceUsage, language: Language) {
    let weak = theme::palette(ui).text_weak;
    show_gauge(ui, msg!("export-file"), usage.file, language);
    show_gauge(ui, msg!("export-memory"), usage.memory, language);
    for (name, bytes) in
        usage.largest.iter().filter(|(_, bytes)| *bytes >= MIN_SHOWN_BYTES).take(LARGEST_SHOWN)
    {
        let size = RichText::new(tr!(language, "export-bytes", bytes = *bytes)).color(weak);
        show_name_and_value(
            ui,
            RichText::new(name.text(language).replace('`', "")).color(weak),
            size,
        );
    }
    if let Some(bytes) = usage.stack_bytes.filter(|_| !usage.memory.is_over()) {
        prose(ui, &tr!(language, "export-stack", bytes = bytes), weak);
    }
}

fn show_gauge(ui: &mut Ui, name: Message, gauge: Gauge, language: Language) {
    let palette = theme::palette(ui);
    let amount = tr!(language, "export-share", used = gauge.used, limit = gauge.limit);
    show_name_and_value(ui, name.text(language).into(), amount.into());
    let share = gauge.used as f32 / gauge.limit as f32;
    let color = match share {
        _ if gauge.is_over() => palette.danger,
        NEARLY_FULL.. => palette.warning,
        _ => palette.success,
    };
    let (bar, _) = ui.allocate_exact_size(vec2(ui.available_width(), BAR_HEIGHT), Sense::hover());
    let filled = bar.with_max_x(bar.left() + (bar.width() * share.min(1.0)).max(BAR_HEIGHT));
    ui.painter().rect_filled(bar, size::RADIUS, palette.border);
    ui.painter().rect_filled(filled, size::RADIUS, color);
}

/// Shows a name on the left, cut short if need be, and its value on the right.
fn show_name_and_value(ui: &mut Ui, name: RichText, value: RichText) {
    let row = vec2(ui.available_width(), theme::font::LINE_HEIGHT);
    ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), |ui| {
        ui.label(value);
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(Label::new(name).truncate())
        });
    });
}

fn show_form(ui: &mut Ui, robot: &mut Robot, language: Language) {
    show_port(ui, tr!(language, "export-left"), &mut robot.left, &mut robot.right);
    show_port(ui, tr!(language, "export-right"), &mut robot.right, &mut robot.left);
    show_number(ui, tr!(language, "nxt-wheel"), &mut robot.wheel, Robot::WHEEL, " mm");
    show_number(ui, tr!(language, "nxt-track"), &mut robot.track, Robot::TRACK, " mm");
    show_number(ui, tr!(language, "nxt-square"), &mut robot.square, Robot::SQUARE, " mm");
    show_number(ui, tr!(language, "nxt-power"), &mut robot.power, Robot::POWER, " %");
}

/// Shows the choice of a motor's port. Choosing the other motor's port exchanges the two.
fn show_port(ui: &mut Ui, name: String, port: &mut Port, other: &mut Port) {
    let before = *port;
    show_field(ui, name, |ui, _| {
        _ = widgets::segmented(ui, port, Port::ALL.map(|port| (port, port.name().to_owned())))
    });
    if port == other {
        *other = before;
    }
}

fn show_number<N: Numeric>(
    ui: &mut Ui,
    name: String,
    value: &mut N,
    range: RangeInclusive<N>,
    unit: &str,
) {
    show_field(ui, name, |ui, label| {
        let field = DragValue::new(value)
            .range(range)
            .max_decimals(usize::from(!N::INTEGRAL))
            .suffix(unit)
            .update_while_editing(false);
        ui.add_sized([FIELD_WIDTH, size::CONTROL], field).labelled_by(label);
    });
}

fn show_field(ui: &mut Ui, name: String, field: impl FnOnce(&mut Ui, egui::Id)) {
    ui.horizontal(|ui| {
        let label = ui.label(name).id;
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| field(ui, label));
    });
}
