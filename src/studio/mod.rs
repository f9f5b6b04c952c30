//! The window. Only this module knows egui.
//!
//! Texts live in [`documents`]. [`derived`] computes checks, boards and games from them in the
//! background. Panes draw from a [`pane_context::PaneContext`] and return commands, which [`app`]
//! alone applies.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod address_space;
mod app;
pub mod arena;
pub mod command;
pub mod companion;
mod debugger;
pub mod derived;
pub mod designer;
pub mod documents;
pub mod editor;
pub mod export;
pub mod files;
pub mod launch;
pub mod learn;
pub mod pane_context;
mod perform;
pub mod play;
pub mod problems;
pub mod reference;
mod settings;
mod shell;
#[cfg(test)]
mod tests;
pub mod theme;
mod trials;
pub mod widgets;
pub mod worker;

pub use launch::main;
#[cfg(feature = "bench")]
pub use {app::Studio, settings::Settings};
