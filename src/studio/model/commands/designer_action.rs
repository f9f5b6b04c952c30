//! What menus, keys, the toolbar and the palette can ask of the designer.

use super::{EditorAction, UiCommand};
use crate::design::ClipTransform;
use crate::i18n::{Message, msg};
use crate::language::ProgramKind;
use crate::studio::model::designer_status::{DesignerStatus, Tool};
use crate::studio::ui::theme::Icon;

/// A command of the designer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DesignerAction {
    Tool(Tool),
    NextBrush,
    PreviousBrush,
    MirrorEastWest,
    MirrorNorthSouth,
    Transform(ClipTransform),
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

/// The commands that are not the designer's alone, and what each means on its board.
const SHARED: [(UiCommand, DesignerAction); 7] = [
    (UiCommand::Edit(EditorAction::Undo), DesignerAction::Undo),
    (UiCommand::Edit(EditorAction::Redo), DesignerAction::Redo),
    (UiCommand::Edit(EditorAction::Cut), DesignerAction::Cut),
    (UiCommand::Edit(EditorAction::Copy), DesignerAction::Copy),
    (UiCommand::Edit(EditorAction::Paste), DesignerAction::Paste),
    (UiCommand::Edit(EditorAction::SelectAll), DesignerAction::SelectAll),
    (UiCommand::New(ProgramKind::World), DesignerAction::NewWorld),
];

impl DesignerAction {
    /// The command that stands for it in menus and in the keymap.
    pub fn command(self) -> UiCommand {
        match SHARED.into_iter().find(|(_, action)| *action == self) {
            Some((command, _)) => command,
            None => UiCommand::Design(self),
        }
    }

    /// What a command means on the board, if anything.
    pub fn from_command(command: UiCommand) -> Option<Self> {
        match command {
            UiCommand::Design(action) => Some(action),
            _ => {
                SHARED.into_iter().find(|(shared, _)| *shared == command).map(|(_, action)| action)
            }
        }
    }

    pub fn label(self) -> Message {
        msg!("designer-action", action = self.name())
    }

    /// Its name in messages.
    pub fn name(self) -> &'static str {
        self.name_and_icon().0
    }

    pub fn icon(self) -> Icon {
        self.name_and_icon().1
    }

    fn name_and_icon(self) -> (&'static str, Icon) {
        match self {
            Self::Tool(Tool::Inspect) => ("inspect", Icon::MousePointer2),
            Self::Tool(Tool::Pencil) => ("pencil", Icon::Pencil),
            Self::Tool(Tool::Line) => ("line", Icon::Slash),
            Self::Tool(Tool::Outline) => ("outline", Icon::Square),
            Self::Tool(Tool::Rectangle) => ("rectangle", Icon::Grid3x3),
            Self::Tool(Tool::Flood) => ("flood", Icon::PaintBucket),
            Self::Tool(Tool::Eraser) => ("eraser", Icon::Eraser),
            Self::Tool(Tool::Picker) => ("picker", Icon::Pipette),
            Self::Tool(Tool::Select) => ("select", Icon::SquareDashed),
            Self::NextBrush => ("next-brush", Icon::ChevronRight),
            Self::PreviousBrush => ("previous-brush", Icon::ChevronLeft),
            Self::MirrorEastWest => ("mirror-east", Icon::SquareCenterlineDashedHorizontal),
            Self::MirrorNorthSouth => ("mirror-north", Icon::SquareCenterlineDashedVertical),
            Self::Transform(ClipTransform::FlipEastWest) => ("flip-east", Icon::FlipVertical2),
            Self::Transform(ClipTransform::FlipNorthSouth) => ("flip-north", Icon::FlipHorizontal2),
            Self::Transform(ClipTransform::Clockwise) => ("clockwise", Icon::RotateCw),
            Self::Transform(ClipTransform::Anticlockwise) => ("anticlockwise", Icon::RotateCcw),
            Self::SelectAll => ("select-all", Icon::SquareDashed),
            Self::Copy => ("copy", Icon::Copy),
            Self::Cut => ("cut", Icon::Scissors),
            Self::Paste => ("paste", Icon::ClipboardPaste),
            Self::Delete => ("delete", Icon::Trash2),
            Self::Cancel => ("cancel", Icon::X),
            Self::Undo => ("undo", Icon::Undo2),
            Self::Redo => ("redo", Icon::Redo2),
            Self::Resize => ("resize", Icon::Scaling),
            Self::Route => ("route", Icon::Route),
            Self::Path => ("path", Icon::Footprints),
            Self::Distances => ("distances", Icon::Radar),
            Self::Playtest => ("playtest", Icon::Gamepad2),
            Self::NewWorld => ("new-world", Icon::FilePlus),
        }
    }

    /// Whether a tool or a toggle is on. None for any other action.
    pub fn is_checked(self, status: &DesignerStatus) -> Option<bool> {
        Some(match self {
            Self::Tool(tool) => status.tool == tool,
            Self::MirrorEastWest => status.mirror.east_west,
            Self::MirrorNorthSouth => status.mirror.north_south,
            Self::Route => status.shows_route,
            Self::Path => status.shows_path,
            Self::Distances => status.shows_distances,
            Self::Playtest => status.is_playtesting,
            _ => return None,
        })
    }

    /// Why it would do nothing now.
    pub fn disabled_reason(self, status: &DesignerStatus) -> Option<Message> {
        Some(msg!(match self {
            Self::Playtest if status.is_unplayable && !status.is_playtesting => "design-unplayable",
            Self::Playtest | Self::NewWorld => return None,
            _ if status.is_playtesting => "designer-while-playing",
            Self::Undo if !status.can_undo => "designer-nothing-to-undo",
            Self::Redo if !status.can_redo => "designer-nothing-to-redo",
            Self::Paste if !status.has_clipboard => "designer-nothing-copied",
            Self::Transform(_) | Self::Cancel if status.is_pasting => return None,
            Self::Transform(_) | Self::Cancel | Self::Copy | Self::Cut | Self::Delete
                if !status.has_selection =>
                "designer-nothing-selected",
            _ => return None,
        }))
    }
}
