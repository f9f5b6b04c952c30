//! The bar above the panes, and the one below.

use egui::{Align, Color32, Frame, Layout as Flow, MenuBar, Panel, Popup, RichText, Ui, vec2};

use super::verbs::{Stride, Verb};
use super::{Focus, Layout, Pane, Room, menus};
use crate::debug::Heading;
use crate::studio::scene::{Scene, Wishes};
use crate::studio::theme::{self, Icon, Tone, size, space};
use crate::studio::widgets::{self, Button};
use crate::words::tr;

const PLAY_WIDTH: f32 = 88.0;

fn described(button: Button, ui: &Ui, verb: Verb, scene: &Scene) -> Button {
    let button =
        button.disabled(verb.obstacle(scene).map(|obstacle| obstacle.text(scene.language)));
    match verb.shortcut() {
        Some(_) => button.shortcut(verb.keys(ui.ctx(), scene.language)),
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

pub fn top_bar(
    ui: &mut Ui,
    is_rearranging: bool,
    focus: &mut Focus,
    scene: &Scene,
    wishes: &mut Wishes,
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
                menus::show(ui, focus, scene, wishes);
                let spare = ui.available_width() - layouts_width(ui, scene) - space::M;
                let tools = Transport::fitting(spare);
                let centred = width * 0.41 - ui.cursor().left();
                ui.add_space(centred.min(spare - tools.width()).max(space::S));
                ui.spacing_mut().item_spacing.x = space::XS;
                tools.show(ui, scene, wishes);
                ui.with_layout(Flow::right_to_left(Align::Center), |ui| layouts(ui, scene, wishes));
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

fn layouts_width(ui: &Ui, scene: &Scene) -> f32 {
    let width = |layout: Layout| {
        let title = layout.title().text(scene.language);
        ui.painter().layout_no_wrap(title, theme::font::bold(), Color32::PLACEHOLDER).size().x
            + space::L
    };
    match Room::of(ui.ctx()) {
        Room::Wide => Layout::ALL.into_iter().map(width).sum(),
        Room::Compact => width(scene.layout()) + space::L,
    }
}

/// Side by side where there is room, else as a menu.
fn layouts(ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
    let mut layout = scene.layout();
    if Room::of(ui.ctx()) == Room::Compact {
        let button = Button::new(layout.title().text(scene.language)).with_icon(Icon::ChevronDown);
        let button = button.hint(tr!(scene.language, "menu-layouts")).show(ui);
        Popup::menu(&button).show(|ui| {
            for layout in Layout::ALL {
                menus::item(ui, Verb::Layout(layout), scene, wishes);
            }
        });
        return;
    }
    let titles = Layout::ALL.map(|layout| (layout, layout.title().text(scene.language)));
    if widgets::segmented(ui, &mut layout, titles).changed() {
        wishes.push(Verb::Layout(layout));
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

    fn show(self, ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
        if self >= Self::Turns {
            tool(ui, Verb::PreviousTurn, scene, wishes);
        }
        let icon = if scene.is_playing() { Icon::Pause } else { Icon::Play };
        let play = Button::primary(Verb::Play.label(scene).text(scene.language))
            .with_icon(icon)
            .min_width(PLAY_WIDTH);
        if described(play, ui, Verb::Play, scene).show(ui).clicked() {
            wishes.push(Verb::Play);
        }
        if self >= Self::Turns {
            tool(ui, Verb::NextTurn, scene, wishes);
        }
        tool(ui, Verb::Stop, scene, wishes);
        if self >= Self::Steps {
            ui.separator();
            for stride in [Stride::Clause, Stride::Over, Stride::Into, Stride::Out] {
                let verb = Verb::Step(stride, Heading::Forward);
                if verb.is_offered(scene) {
                    tool(ui, verb, scene, wishes);
                }
            }
        }
    }
}

pub fn status_bar(ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
    let (palette, language, problems) = (theme::palette(ui), scene.language, scene.problems());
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
                wishes.push(Verb::Show(Pane::Problems));
            }
            let is_wide = Room::of(ui.ctx()) == Room::Wide;
            let is_slow = has_been_busy(ui, scene.is_working);
            if let Some(dialect) = scene.companion.dialect() {
                weak(ui, dialect.name().text(language));
            } else if let Some(game) = scene.live.game.as_ref().filter(|_| !is_wide && !is_slow) {
                weak(ui, game.recording.headline().text(language));
            } else if let Some(world) = scene.world().filter(|_| is_wide || !is_slow) {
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
                    Button::new(tr!(language, "shell-stop-now")).with_icon(Verb::Stop.icon());
                if described(stop.tone(Tone::Danger), ui, Verb::Stop, scene).show(ui).clicked() {
                    wishes.push(Verb::Stop);
                }
            }
            ui.with_layout(Flow::right_to_left(Align::Center), |ui| {
                let Some(document) = scene.active.filter(|_| is_wide || !is_slow) else { return };
                let (place, format) = (document.location(document.cursor()), document.format());
                let place = tr!(language, "shell-place", line = place.line, column = place.column);
                let format = format!(" · {} · {}", format.encoding.name(), format.line_end.name());
                weak(ui, place + if is_wide { &format } else { "" });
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
    if left > 0.0 {
        ui.ctx().request_repaint_after_secs(left as f32);
    }
    left <= 0.0
}
