//! The frame around the panes: bars, menus, keys, the palette, and how panes are laid out.

mod bars;
mod borders;
mod code;
mod dialogs;
mod focus;
mod keys;
mod layout;
mod menus;
mod palette;
mod panes;
mod tiling;
mod verbs;

pub use bars::{status_bar, tool, top_bar};
pub use dialogs::Dialog;
pub use focus::{Focus, Region};
pub use keys::Keys;
pub use layout::{Arrangement, Layout, Room};
pub use panes::{Pane, Panes, Shared};
pub use tiling::Tiling;
pub use verbs::{Stride, Verb};
