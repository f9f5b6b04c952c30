//! What menus and toolbars need to know of the designer.

use crate::design::Mirror;

/// The designer's state as of its last frame, from which its commands are enabled and checked.
#[derive(Clone, Copy, Debug, Default)]
pub struct DesignerStatus {
    pub tool: Tool,
    pub mirror: Mirror,
    pub shows_route: bool,
    pub shows_path: bool,
    pub shows_distances: bool,
    pub has_clipboard: bool,
    /// Whether a board is on screen. If not, all that follows is false.
    pub shows_board: bool,
    /// Whether the board reads the keys of the designer's commands.
    pub has_keyboard: bool,
    /// Whether the board had the keyboard more recently than the editor, so that undo and the
    /// clipboard act on it.
    pub is_edit_target: bool,
    pub has_selection: bool,
    pub is_pasting: bool,
    pub is_playtesting: bool,
    pub is_unplayable: bool,
    pub can_undo: bool,
    pub can_redo: bool,
}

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
}
