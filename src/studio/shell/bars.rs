//! The bar above the panes, and the one below.

use egui::{Align, Color32, Frame, Layout as Flow, MenuBar, Panel, Popup, RichText, Ui, vec2};

use super::focus::Focus;
use super::menus;
use crate::debug::TimeDirection;
use crate::i18n::tr;
use crate::studio::model::commands::UiCommand;
use crate::studio::model::layout::{Layout, Pane, SizeClass};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::StepKind;
use crate::studio::ui::theme::{Icon, Tone, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};
use crate::studio::views::command_button::{tool_button, with_command_state};

const PLAY_WIDTH: f32 = 88.0;

pub fn top_bar(
    ui: &mut Ui,
    is_rearranging: bool,
    focus: &mut Focus,
    cx: &PaneContext,
    output: &mut PaneOutput,
) {
    let frame =
        Frame::new().fill(theme::palette(ui).window).inner_margin(vec2(space::S, space::XS + 2.0));
    Panel::top("top-bar").frame(frame).show(ui, |ui| {
        let width = ui.available_width();
        ui.horizontal(|ui| {
            ui.set_height(size::CONTROL);
            MenuBar::new().ui(ui, |ui| {
                ui.set_height(size::CONTROL);
                ui.spacing_mut().button_padding.x = space::S;
                ui.spacing_mut().item_spacing.x = 0.0;
                menus::show(ui, focus, cx, output);
                let spare = ui.available_width() - layouts_width(ui, cx) - space::M;
                let tools = Transport::fitting(spare);
                let centred = width * 0.41 - ui.cursor().left();
                ui.add_space(centred.min(spare - tools.width()).max(space::S));
                ui.spacing_mut().item_spacing.x = space::XS;
                // A lesson has its one button beside the board.
                if cx.layout() != Layout::Learn {
                    tools.show(ui, cx, output);
                }
                ui.with_layout(Flow::right_to_left(Align::Center), |ui| layouts(ui, cx, output));
            });
        });
        if is_rearranging {
            widgets::banner_with(ui, Tone::Accent, tr!(cx.language, "shell-rearranging"), |ui| {
                if Button::new(tr!(cx.language, "shell-done")).show(ui).clicked() {
                    output.push(UiCommand::Rearrange);
                }
            });
        }
    });
}

fn layouts_width(ui: &Ui, cx: &PaneContext) -> f32 {
    let width = |layout: Layout| {
        let title = layout.title().text(cx.language);
        ui.painter().layout_no_wrap(title, theme::font::bold(), Color32::PLACEHOLDER).size().x
            + space::L
    };
    match SizeClass::of(ui.ctx()) {
        SizeClass::Wide => Layout::ALL.into_iter().map(width).sum(),
        SizeClass::Compact => width(cx.layout()) + space::L,
    }
}

/// Shows the layout switcher: side by side where there is room, else as a menu.
fn layouts(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    let mut layout = cx.layout();
    if SizeClass::of(ui.ctx()) == SizeClass::Compact {
        let button = Button::new(layout.title().text(cx.language)).with_icon(Icon::ChevronDown);
        let button = button.hint(tr!(cx.language, "menu-layouts")).show(ui);
        Popup::menu(&button).show(|ui| {
            for layout in Layout::ALL {
                menus::item(ui, UiCommand::Layout(layout), true, cx, output);
            }
        });
        return;
    }
    let titles = Layout::ALL.map(|layout| (layout, layout.title().text(cx.language)));
    if widgets::segmented(ui, &mut layout, titles).changed() {
        output.push(UiCommand::Layout(layout));
    }
}

/// Which buttons stand beside Play and Stop. The Run menu has the others.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Transport {
    Bare,
    Turns,
    Steps,
}

impl Transport {
    fn fitting(width: f32) -> Self {
        [Self::Steps, Self::Turns]
            .into_iter()
            .find(|tools| tools.width() <= width)
            .unwrap_or(Self::Bare)
    }

    fn width(self) -> f32 {
        PLAY_WIDTH + [1.0, 3.0, 7.5][self as usize] * (size::CONTROL + space::XS)
    }

    fn show(self, ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
        if self >= Self::Turns {
            tool_button(ui, UiCommand::PreviousTurn, cx, output);
        }
        let icon = if cx.is_playing() { Icon::Pause } else { Icon::Play };
        let play = Button::primary(UiCommand::Play.label(cx).text(cx.language))
            .with_icon(icon)
            .min_width(PLAY_WIDTH);
        if with_command_state(play, ui, UiCommand::Play, cx).show(ui).clicked() {
            output.push(UiCommand::Play);
        }
        if self >= Self::Turns {
            tool_button(ui, UiCommand::NextTurn, cx, output);
        }
        tool_button(ui, UiCommand::Stop, cx, output);
        if self >= Self::Steps {
            ui.separator();
            for kind in [StepKind::Clause, StepKind::Over, StepKind::Into, StepKind::Out] {
                let command = UiCommand::Step(kind, TimeDirection::Forward);
                if command.is_applicable(cx) {
                    tool_button(ui, command, cx, output);
                }
            }
        }
    }
}

/// Shows the status bar, except in a lesson, which shows its problems at their lines.
pub fn status_bar(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    if cx.layout() == Layout::Learn {
        return;
    }
    let palette = theme::palette(ui);
    let language = cx.language;
    let problems = cx.problems();
    let frame = Frame::new().fill(palette.window).inner_margin(vec2(space::S, 0.0));
    Panel::bottom("status-bar").frame(frame).show(ui, |ui| {
        ui.horizontal(|ui| {
            let weak = |ui: &mut Ui, text: String| {
                drop(ui.label(RichText::new(text).color(palette.text_weak)))
            };
            let errors = problems.iter().filter(|problem| problem.diagnostic.is_error()).count();
            let warnings = problems.len() - errors;
            let (tone, icon) = match (errors, warnings) {
                (0, 0) => (Tone::Success, Icon::CircleCheck),
                (0, _) => (Tone::Warning, Icon::TriangleAlert),
                _ => (Tone::Danger, Icon::CircleX),
            };
            let count = tr!(language, "shell-problem-count", errors = errors, warnings = warnings);
            if Button::new(count).with_icon(icon).quiet().tone(tone).show(ui).clicked() {
                output.push(UiCommand::Show(Pane::Problems));
            }
            let is_wide = SizeClass::of(ui.ctx()) == SizeClass::Wide;
            let is_slow = widgets::has_been_busy(
                ui,
                egui::Id::unique("status-bar-work"),
                cx.is_working.then_some(0),
            );
            if let Some(dialect) = cx.playback.companion.dialect() {
                weak(ui, dialect.name().text(language));
            } else if let Some(game) = cx.derived.game().filter(|_| !is_wide && !is_slow) {
                weak(ui, game.recording.headline().text(language));
            } else if let Some(world) = cx.world().filter(|_| is_wide || !is_slow) {
                weak(
                    ui,
                    format!(
                        "{} · {side}×{side}",
                        world.program.source.origin().file_name(),
                        side = world.board.side()
                    ),
                );
            }
            if is_slow {
                widgets::icon(ui, Icon::Hourglass, palette.text_weak);
                weak(ui, tr!(language, "shell-working"));
                let stop =
                    Button::new(tr!(language, "shell-stop-now")).with_icon(UiCommand::Stop.icon());
                if with_command_state(stop.tone(Tone::Danger), ui, UiCommand::Stop, cx)
                    .show(ui)
                    .clicked()
                {
                    output.push(UiCommand::Stop);
                }
            }
            ui.with_layout(Flow::right_to_left(Align::Center), |ui| {
                let Some(document) = cx.active.filter(|_| is_wide || !is_slow) else { return };
                let place = document.location(document.cursor());
                let format = document.format();
                let place = tr!(language, "shell-place", line = place.line, column = place.column);
                let format = format!(" · {} · {}", format.encoding.name(), format.line_end.name());
                weak(ui, place + if is_wide { &format } else { "" });
            });
        });
    });
}
