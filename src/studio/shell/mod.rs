//! The frame around the panes: bars, menus, keys, the palette, and how panes are laid out.

mod bars;
mod borders;
mod dialogs;
mod editor_pane;
mod focus;
mod keys;
mod layout;
mod menus;
mod palette;
mod panes;
mod tiling;
mod ui_command;

pub use bars::{status_bar, tool_button, top_bar};
pub use dialogs::Dialog;
pub use focus::{Focus, Region};
pub use keys::Keys;
pub use layout::{Arrangement, Layout, SizeClass};
pub use panes::{Pane, PaneContextMut, Panes};
pub use tiling::Tiling;
pub use ui_command::{StepKind, UiCommand};
