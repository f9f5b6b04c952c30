//! The theme and the widgets, which know nothing of PILS.

pub mod environment;
pub mod theme;
pub mod widgets;
