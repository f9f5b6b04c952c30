//! Choosing the world, the strategy, the opponent and the seed.

use egui::{DragValue, Popup, ScrollArea, Ui};

use crate::game::WorldSetting;
use crate::i18n::{tr, truncate};
use crate::language::ProgramKind;
use crate::source::{Origin, Source, bundled};
use crate::studio::model::commands::Command;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::Icon;
use crate::studio::ui::widgets;
use crate::studio::ui::widgets::Button;

const LONGEST_NAME: usize = 20;
const MENU_HEIGHT: f32 = 420.0;

/// A button with a menu of the open texts and the examples of one kind.
struct Picker<'a> {
    kind: ProgramKind,
    icon: Icon,
    current: Option<&'a Source>,
    /// What the button says while nothing is chosen, and the entry that chooses nothing.
    none: String,
    hint: String,
    /// Whether the button is only an icon while nothing is chosen.
    is_optional: bool,
    command: fn(Option<Origin>) -> Command,
}

impl Picker<'_> {
    fn show(self, ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
        let current = self.current.map(Source::origin);
        let button = match current {
            Some(origin) => {
                Button::new(truncate(&origin.file_name(), LONGEST_NAME)).with_icon(self.icon)
            }
            None if self.is_optional => Button::icon(self.icon, &self.none),
            None => Button::new(&self.none).with_icon(self.icon),
        };
        let button = button.hint(&self.hint).show(ui);
        Popup::menu(&button).show(|ui| {
            ScrollArea::vertical().max_height(MENU_HEIGHT).show(ui, |ui| {
                if ui.button(&self.none).clicked() {
                    output.push((self.command)(None));
                }
                let open =
                    cx.derived.checked().iter().filter(|checked| checked.kind() == self.kind);
                let open: Vec<_> =
                    open.map(|checked| checked.compiled.source.origin().clone()).collect();
                let examples =
                    bundled::all(self.kind).into_iter().map(|source| source.origin().clone());
                let examples: Vec<_> = examples.filter(|origin| !open.contains(origin)).collect();
                for (title, origins) in [("play-open-texts", open), ("play-examples", examples)]
                    .into_iter()
                    .filter(|(_, origins)| !origins.is_empty())
                {
                    widgets::section(ui, tr!(cx.language, title));
                    for origin in origins {
                        if ui
                            .selectable_label(current == Some(&origin), origin.file_name())
                            .clicked()
                        {
                            output.push((self.command)(Some(origin)));
                        }
                    }
                }
            });
        });
    }
}

pub fn world(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    let shown = cx.world().map(|world| &world.program.source);
    Picker {
        kind: ProgramKind::World,
        icon: Icon::Map,
        current: shown.or(cx.derived.inputs().world().map(|world| &world.source)),
        none: tr!(cx.language, "play-imported-world"),
        hint: tr!(cx.language, "play-choose-world"),
        is_optional: false,
        command: Command::ChooseWorld,
    }
    .show(ui, cx, output);
}

pub fn strategy(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    Picker {
        kind: ProgramKind::Strategy,
        icon: Icon::Bot,
        current: cx.derived.inputs().strategy.as_ref().map(|strategy| &strategy.source),
        none: tr!(cx.language, "play-no-strategy-chosen"),
        hint: tr!(cx.language, "play-choose-strategy"),
        is_optional: false,
        command: Command::ChooseStrategy,
    }
    .show(ui, cx, output);
}

pub fn opponent(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    Picker {
        kind: ProgramKind::Strategy,
        icon: Icon::Swords,
        current: cx.derived.inputs().opponent.as_ref().map(|opponent| &opponent.source),
        none: tr!(cx.language, "play-idle-rival"),
        hint: tr!(cx.language, "play-choose-opponent"),
        is_optional: true,
        command: Command::ChooseOpponent,
    }
    .show(ui, cx, output);
}

/// Shows the button that swaps starting squares, unless the rival is idle in its own square.
pub fn swap_button(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    let inputs = cx.derived.inputs();
    let button = Button::icon(Icon::ArrowLeftRight, tr!(cx.language, "play-swap"));
    if (inputs.opponent.is_some() || inputs.is_swapped)
        && button.selected(inputs.is_swapped).show(ui).clicked()
    {
        output.push(Command::SetSwapped(!inputs.is_swapped));
    }
}

/// Shows the seed's field, if a world declares `seed`.
pub fn seed(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    let programs = cx
        .derived
        .inputs()
        .worlds
        .iter()
        .filter_map(|world| world.program.as_ref())
        .chain(cx.derived.world().into_iter().map(|world| &world.program));
    if programs.filter_map(|program| WorldSetting::Seed.variable(program)).next().is_some() {
        let mut seed = cx.derived.inputs().seed;
        let label = ui.label(tr!(cx.language, "play-seed"));
        if ui.add(DragValue::new(&mut seed).speed(0.1)).labelled_by(label.id).changed() {
            output.push(Command::SetSeed(seed));
        }
    }
}
