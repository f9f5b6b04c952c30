//! The frame around the panes: bars, menus, keys, the palette, and how panes are laid out.

mod bars;
mod borders;
mod companion_decorations;
mod context;
mod dialogs;
mod editor_pane;
mod focus;
mod keys;
mod menus;
mod palette;
mod panes;
mod tiling;
mod versions_dialog;
mod welcome;

pub use bars::{status_bar, top_bar};
pub use context::PaneContextMut;
pub use dialogs::Dialog;
pub use focus::{Focus, Region};
pub use keys::Keys;
pub use panes::Panes;
pub use tiling::Tiling;
pub use versions_dialog::VersionsDialog;
pub use welcome::{Welcome, WelcomeChoice};
