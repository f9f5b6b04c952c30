//! The bar above the panes, and the one below.

use egui::{Align, Frame, Layout as Flow, MenuBar, Panel, RichText, Ui, vec2};

use super::verbs::{Stride, Verb};
use super::{Layout, Pane, menus};
use crate::debug::Heading;
use crate::studio::scene::{Scene, Wishes};
use crate::studio::theme::{self, Icon, Tone, size, space};
use crate::studio::widgets::{self, Button};
use crate::words::tr;

const PLAY_WIDTH: f32 = 88.0;
/// In a narrower window the step buttons are left to the Run menu and the Memory pane.
const ROOM_FOR_STEPS: f32 = 1_180.0;

fn described(button: Button, ui: &Ui, verb: Verb, scene: &Scene) -> Button {
    let button =
        button.disabled(verb.obstacle(scene).map(|obstacle| obstacle.text(scene.language)));
    match verb.shortcut() {
        Some(shortcut) => button.shortcut(ui.ctx().format_shortcut(&shortcut)),
        None => button,
    }
}

/// A command as an icon in a toolbar.
pub fn tool(ui: &mut Ui, verb: Verb, scene: &Scene, wishes: &mut Wishes) {
    let button = Button::icon(verb.icon(), verb.label(scene).text(scene.language)).quiet();
    if described(button, ui, verb, scene).show(ui).clicked() {
        wishes.push(verb);
    }
}

pub fn top_bar(ui: &mut Ui, is_rearranging: bool, scene: &Scene, wishes: &mut Wishes) {
    let frame =
        Frame::new().fill(theme::palette(ui).window).inner_margin(vec2(space::S, space::XS + 2.0));
    Panel::top("top-bar").frame(frame).show(ui, |ui| {
        let width = ui.available_width();
        ui.horizontal(|ui| {
            ui.set_height(size::CONTROL);
            ui.with_layout(Flow::right_to_left(Align::Center), |ui| {
                let mut layout = scene.settings.layout;
                let titles =
                    Layout::ALL.map(|layout| (layout, layout.title().text(scene.language)));
                if widgets::segmented(ui, &mut layout, titles).changed() {
                    wishes.push(Verb::Layout(layout));
                }
                MenuBar::new().ui(ui, |ui| {
                    ui.spacing_mut().button_padding.x = space::S;
                    ui.spacing_mut().item_spacing.x = 0.0;
                    menus::show(ui, scene, wishes);
                    ui.add_space(
                        (width * 0.41 - ui.min_rect().width().min(ui.cursor().left()))
                            .min(ui.available_width() - transport_width(width))
                            .max(space::S),
                    );
                    ui.spacing_mut().item_spacing.x = space::XS;
                    transport(ui, width >= ROOM_FOR_STEPS, scene, wishes);
                });
            });
        });
        if is_rearranging {
            widgets::banner_with(
                ui,
                Tone::Accent,
                tr!(scene.language, "shell-rearranging"),
                |ui| {
                    if Button::new(tr!(scene.language, "shell-done")).show(ui).clicked() {
                        wishes.push(Verb::Rearrange);
                    }
                },
            );
        }
    });
}

fn transport_width(window: f32) -> f32 {
    let tools = if window >= ROOM_FOR_STEPS { 7.0 } else { 2.5 };
    PLAY_WIDTH + tools * (size::CONTROL + space::XS)
}

fn transport(ui: &mut Ui, with_steps: bool, scene: &Scene, wishes: &mut Wishes) {
    tool(ui, Verb::PreviousTurn, scene, wishes);
    let icon = if scene.playhead.is_playing() { Icon::Pause } else { Icon::Play };
    let play = Button::primary(Verb::Play.label(scene).text(scene.language))
        .with_icon(icon)
        .min_width(PLAY_WIDTH);
    if described(play, ui, Verb::Play, scene).show(ui).clicked() {
        wishes.push(Verb::Play);
    }
    tool(ui, Verb::NextTurn, scene, wishes);
    if with_steps {
        ui.separator();
        for stride in [Stride::Clause, Stride::Over, Stride::Into, Stride::Out] {
            tool(ui, Verb::Step(stride, Heading::Forward), scene, wishes);
        }
    }
}

pub fn status_bar(ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
    let (palette, language, live) = (theme::palette(ui), scene.language, scene.live);
    let frame = Frame::new().fill(palette.window).inner_margin(vec2(space::S, 0.0));
    Panel::bottom("status-bar").frame(frame).show(ui, |ui| {
        ui.horizontal(|ui| {
            let weak = |ui: &mut Ui, text: String| {
                drop(ui.label(RichText::new(text).color(palette.text_weak)))
            };
            let errors =
                live.problems.iter().filter(|problem| problem.diagnostic.is_error()).count();
            let warnings = live.problems.len() - errors;
            let (tone, icon) = match (errors, warnings) {
                (0, 0) => (Tone::Success, Icon::CircleCheck),
                (0, _) => (Tone::Warning, Icon::TriangleAlert),
                _ => (Tone::Danger, Icon::CircleX),
            };
            let count = tr!(language, "shell-problem-count", errors = errors, warnings = warnings);
            if Button::new(count).with_icon(icon).quiet().tone(tone).show(ui).clicked() {
                wishes.push(Verb::Show(Pane::Problems));
            }
            if let Some(world) = scene.world() {
                weak(
                    ui,
                    format!(
                        "{} · {side}×{side}",
                        world.program.source.origin().file_name(),
                        side = world.board.side()
                    ),
                );
            }
            if has_been_busy(ui, live.is_busy() || scene.playhead.is_seeking()) {
                ui.spinner();
                weak(ui, tr!(language, "shell-working"));
            }
            ui.with_layout(Flow::right_to_left(Align::Center), |ui| {
                let Some(document) = scene.active else { return };
                let (place, format) = (document.location(document.cursor()), document.format());
                let place = tr!(language, "shell-place", line = place.line, column = place.column);
                weak(
                    ui,
                    format!("{place} · {} · {}", format.encoding.name(), format.line_end.name()),
                );
            });
        });
    });
}

/// Whether the work has lasted long enough to be worth a word. Most of it ends within a frame.
fn has_been_busy(ui: &Ui, is_busy: bool) -> bool {
    const NOTICEABLE: f64 = 0.3;
    let (id, now) = (egui::Id::unique("busy-since"), ui.input(|input| input.time));
    if !is_busy {
        ui.data_mut(|data| data.remove::<f64>(id));
        return false;
    }
    let left = ui.data_mut(|data| *data.get_temp_mut_or(id, now)) + NOTICEABLE - now;
    ui.ctx().request_repaint_after_secs(left.max(0.0) as f32);
    left <= 0.0
}
