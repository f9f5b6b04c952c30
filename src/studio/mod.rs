//! The window.

pub mod arena;
pub mod designer;
pub mod documents;
pub mod editor;
pub mod export;
pub mod files;
pub mod learn;
pub mod problems;
pub mod theme;
pub mod widgets;
pub mod worker;
