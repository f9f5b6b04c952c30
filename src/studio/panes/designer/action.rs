//! The designer's tools, and the actions of its buttons and keys.

use egui::{Event, Key, KeyboardShortcut, Modifiers, Ui};

use crate::design::ClipTransform;
use crate::i18n::{Language, tr};
use crate::studio::ui::theme::Icon;
use crate::studio::ui::widgets;
use crate::studio::ui::widgets::Button;

/// What the primary button does on the board.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tool {
    /// Goes to a square's statement, and drags the view.
    #[default]
    Inspect,
    Pencil,
    Line,
    Outline,
    Rectangle,
    Flood,
    Eraser,
    Picker,
    Select,
}

impl Tool {
    pub const ALL: [Self; 9] = [
        Self::Inspect,
        Self::Pencil,
        Self::Line,
        Self::Outline,
        Self::Rectangle,
        Self::Flood,
        Self::Eraser,
        Self::Picker,
        Self::Select,
    ];

    pub fn uses_brush(self) -> bool {
        matches!(self, Self::Pencil | Self::Line | Self::Outline | Self::Rectangle | Self::Flood)
    }

    /// A line that says how to use the tool.
    pub fn hint(self, language: Language) -> String {
        tr!(language, "designer-hint", tool = DesignerAction::Tool(self).info().name)
    }
}

/// A command of the designer, from a button or a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DesignerAction {
    Tool(Tool),
    NextBrush,
    PreviousBrush,
    MirrorEastWest,
    MirrorNorthSouth,
    Turn(ClipTransform),
    SelectAll,
    Copy,
    Cut,
    Paste,
    Delete,
    Cancel,
    Undo,
    Redo,
    Resize,
    Route,
    Path,
    Distances,
    Playtest,
    NewWorld,
}

/// An action's name in messages, its icon and its shortcut.
struct ActionInfo {
    name: &'static str,
    icon: Icon,
    keys: KeyboardShortcut,
}

impl DesignerAction {
    pub const ON_SELECTION: [Self; 7] = [
        Self::Copy,
        Self::Cut,
        Self::Paste,
        Self::Turn(ClipTransform::FlipEastWest),
        Self::Turn(ClipTransform::FlipNorthSouth),
        Self::Turn(ClipTransform::Clockwise),
        Self::Delete,
    ];

    fn all() -> impl Iterator<Item = Self> {
        use DesignerAction::*;
        let editing = [
            Turn(crate::design::ClipTransform::Anticlockwise),
            SelectAll,
            Cancel,
            Undo,
            Redo,
            Resize,
        ];
        let painting = [NextBrush, PreviousBrush, MirrorEastWest, MirrorNorthSouth];
        let viewing = [Route, Path, Distances, Playtest, NewWorld];
        let tools = self::Tool::ALL.map(Tool);
        tools.into_iter().chain(Self::ON_SELECTION).chain(editing).chain(painting).chain(viewing)
    }

    /// Returns the action's name, icon and shortcut. Where Tiled has the same tool, the key is
    /// Tiled's.
    fn info(self) -> ActionInfo {
        let plain = Modifiers::NONE;
        let shift = Modifiers::SHIFT;
        let command = Modifiers::COMMAND;
        let (name, icon, modifiers, key) = match self {
            Self::Tool(Tool::Inspect) => ("inspect", Icon::MousePointer2, plain, Key::V),
            Self::Tool(Tool::Pencil) => ("pencil", Icon::Pencil, plain, Key::B),
            Self::Tool(Tool::Line) => ("line", Icon::Slash, plain, Key::L),
            Self::Tool(Tool::Outline) => ("outline", Icon::Square, plain, Key::O),
            Self::Tool(Tool::Rectangle) => ("rectangle", Icon::Grid3x3, plain, Key::P),
            Self::Tool(Tool::Flood) => ("flood", Icon::PaintBucket, plain, Key::F),
            Self::Tool(Tool::Eraser) => ("eraser", Icon::Eraser, plain, Key::E),
            Self::Tool(Tool::Picker) => ("picker", Icon::Pipette, plain, Key::I),
            Self::Tool(Tool::Select) => ("select", Icon::SquareDashed, plain, Key::R),
            Self::NextBrush => ("next-brush", Icon::ChevronRight, plain, Key::C),
            Self::PreviousBrush => ("previous-brush", Icon::ChevronLeft, shift, Key::C),
            Self::MirrorEastWest => {
                ("mirror-east", Icon::SquareCenterlineDashedHorizontal, plain, Key::M)
            }
            Self::MirrorNorthSouth => {
                ("mirror-north", Icon::SquareCenterlineDashedVertical, shift, Key::M)
            }
            Self::Turn(ClipTransform::FlipEastWest) => {
                ("flip-east", Icon::FlipVertical2, plain, Key::X)
            }
            Self::Turn(ClipTransform::FlipNorthSouth) => {
                ("flip-north", Icon::FlipHorizontal2, plain, Key::Y)
            }
            Self::Turn(ClipTransform::Clockwise) => ("clockwise", Icon::RotateCw, plain, Key::Z),
            Self::Turn(ClipTransform::Anticlockwise) => {
                ("anticlockwise", Icon::RotateCcw, shift, Key::Z)
            }
            Self::SelectAll => ("select-all", Icon::SquareDashed, command, Key::A),
            Self::Copy => ("copy", Icon::Copy, command, Key::C),
            Self::Cut => ("cut", Icon::Scissors, command, Key::X),
            Self::Paste => ("paste", Icon::ClipboardPaste, command, Key::V),
            Self::Delete => ("delete", Icon::Trash2, plain, Key::Delete),
            Self::Cancel => ("cancel", Icon::X, plain, Key::Escape),
            Self::Undo => ("undo", Icon::Undo2, command, Key::Z),
            Self::Redo => ("redo", Icon::Redo2, command, Key::Y),
            Self::Resize => ("resize", Icon::Scaling, plain, Key::S),
            Self::Route => ("route", Icon::Route, plain, Key::W),
            Self::Path => ("path", Icon::Footprints, plain, Key::A),
            Self::Distances => ("distances", Icon::Radar, plain, Key::D),
            Self::Playtest => ("playtest", Icon::Gamepad2, plain, Key::T),
            Self::NewWorld => ("new-world", Icon::FilePlus, plain, Key::N),
        };
        ActionInfo { name, icon, keys: KeyboardShortcut::new(modifiers, key) }
    }

    pub fn label(self, language: Language) -> String {
        tr!(language, "designer-deed", deed = self.info().name)
    }

    pub fn shortcut(self, ui: &Ui, language: Language) -> String {
        widgets::key_names(&ui.ctx().format_shortcut(&self.info().keys), language)
    }

    pub fn icon_button(self, ui: &Ui, language: Language) -> Button {
        Button::icon(self.info().icon, self.label(language)).shortcut(self.shortcut(ui, language))
    }

    pub fn labelled_button(self, ui: &Ui, language: Language) -> Button {
        Button::new(self.label(language))
            .with_icon(self.info().icon)
            .shortcut(self.shortcut(ui, language))
    }

    fn from_event(event: &Event) -> Option<Self> {
        match *event {
            Event::Copy => Some(Self::Copy),
            Event::Cut => Some(Self::Cut),
            Event::Paste(_) => Some(Self::Paste),
            Event::Key { key: Key::Backspace, pressed: true, .. } => Some(Self::Delete),
            Event::Key { key: Key::Z, pressed: true, modifiers, .. }
                if modifiers.matches_exact(Modifiers::COMMAND | Modifiers::SHIFT) =>
            {
                Some(Self::Redo)
            }
            Event::Key { key, pressed: true, modifiers, .. } => Self::all().find(|action| {
                let keys = action.info().keys;
                keys.logical_key == key && modifiers.matches_exact(keys.modifiers)
            }),
            _ => None,
        }
    }

    /// Takes the actions whose shortcuts were pressed out of the frame's input.
    pub fn take_from_input(ui: &Ui) -> Vec<Self> {
        take_events(ui, Self::from_event)
    }
}

/// Removes the events that `meaning` recognises from the frame's input, and returns their meanings.
pub fn take_events<T>(ui: &Ui, meaning: impl Fn(&Event) -> Option<T>) -> Vec<T> {
    let mut taken = Vec::new();
    ui.input_mut(|input| {
        input.events.retain(|event| meaning(event).map(|found| taken.push(found)).is_none())
    });
    taken
}
