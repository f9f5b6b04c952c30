//! Choosing the world, the strategy, the opponent and the seed.

use egui::{DragValue, Popup, ScrollArea, Ui};

use crate::game::Setting;
use crate::language::ProgramKind;
use crate::source::{Origin, Source, bundled};
use crate::studio::command::Command;
use crate::studio::scene::{Scene, Wishes};
use crate::studio::theme::Icon;
use crate::studio::widgets::{self, Button};
use crate::words::{cut_short, tr};

const LONGEST_NAME: usize = 20;
const MENU_HEIGHT: f32 = 420.0;

struct Picker<'a> {
    kind: ProgramKind,
    icon: Icon,
    current: Option<&'a Source>,
    /// What the button says while nothing is chosen, and the entry that chooses nothing.
    none: String,
    hint: String,
    /// While nothing is chosen, it is only an icon.
    is_optional: bool,
    command: fn(Option<Origin>) -> Command,
}

impl Picker<'_> {
    fn show(self, ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
        let current = self.current.map(Source::origin);
        let button = match current {
            Some(origin) => {
                Button::new(cut_short(&origin.file_name(), LONGEST_NAME)).with_icon(self.icon)
            }
            None if self.is_optional => Button::icon(self.icon, &self.none),
            None => Button::new(&self.none).with_icon(self.icon),
        };
        let button = button.hint(&self.hint).show(ui);
        Popup::menu(&button).show(|ui| {
            ScrollArea::vertical().max_height(MENU_HEIGHT).show(ui, |ui| {
                if ui.button(&self.none).clicked() {
                    wishes.push((self.command)(None));
                }
                let open = scene.live.checked.iter().filter(|checked| checked.kind() == self.kind);
                let open: Vec<_> =
                    open.map(|checked| checked.compiled.source.origin().clone()).collect();
                let examples =
                    bundled::all(self.kind).into_iter().map(|source| source.origin().clone());
                let examples: Vec<_> = examples.filter(|origin| !open.contains(origin)).collect();
                for (title, origins) in [("play-open-texts", open), ("play-examples", examples)]
                    .into_iter()
                    .filter(|(_, origins)| !origins.is_empty())
                {
                    widgets::section(ui, tr!(scene.language, title));
                    for origin in origins {
                        if ui
                            .selectable_label(current == Some(&origin), origin.file_name())
                            .clicked()
                        {
                            wishes.push((self.command)(Some(origin)));
                        }
                    }
                }
            });
        });
    }
}

pub fn world(ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
    let shown = scene.world().map(|world| &world.program.source);
    Picker {
        kind: ProgramKind::World,
        icon: Icon::Map,
        current: shown.or(scene.live.cast.world().map(|world| &world.source)),
        none: tr!(scene.language, "play-imported-world"),
        hint: tr!(scene.language, "play-choose-world"),
        is_optional: false,
        command: Command::ChooseWorld,
    }
    .show(ui, scene, wishes);
}

pub fn strategy(ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
    Picker {
        kind: ProgramKind::Strategy,
        icon: Icon::Bot,
        current: scene.live.cast.strategy.as_ref().map(|strategy| &strategy.source),
        none: tr!(scene.language, "play-no-strategy-chosen"),
        hint: tr!(scene.language, "play-choose-strategy"),
        is_optional: false,
        command: Command::ChooseStrategy,
    }
    .show(ui, scene, wishes);
}

pub fn opponent(ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
    Picker {
        kind: ProgramKind::Strategy,
        icon: Icon::Swords,
        current: scene.live.cast.opponent.as_ref().map(|opponent| &opponent.source),
        none: tr!(scene.language, "play-idle-rival"),
        hint: tr!(scene.language, "play-choose-opponent"),
        is_optional: true,
        command: Command::ChooseOpponent,
    }
    .show(ui, scene, wishes);
}

/// Nothing while the rival is idle in its own square.
pub fn sides(ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
    let cast = &scene.live.cast;
    let button = Button::icon(Icon::ArrowLeftRight, tr!(scene.language, "play-swap"));
    if (cast.opponent.is_some() || cast.is_swapped)
        && button.selected(cast.is_swapped).show(ui).clicked()
    {
        wishes.push(Command::SetSwapped(!cast.is_swapped));
    }
}

/// Nothing for a world that declares no `seed`.
pub fn seed(ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
    let programs = scene
        .live
        .cast
        .worlds
        .iter()
        .filter_map(|world| world.program.as_ref())
        .chain(scene.live.world.iter().map(|world| &world.program));
    if programs.filter_map(|program| Setting::Seed.variable(program)).next().is_some() {
        let (mut seed, label) = (scene.live.cast.seed, ui.label(tr!(scene.language, "play-seed")));
        if ui.add(DragValue::new(&mut seed).speed(0.1)).labelled_by(label.id).changed() {
            wishes.push(Command::SetSeed(seed));
        }
    }
}
