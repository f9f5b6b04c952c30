//! The panes, a folder each. No pane uses another: what two of them draw is in `views`.

pub mod companion;
pub mod debugger;
pub mod designer;
pub mod editor;
pub mod export;
pub mod learn;
pub mod play;
pub mod problems;
pub mod reference;
pub mod trials;
