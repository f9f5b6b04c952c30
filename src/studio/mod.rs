//! The window. Only this module knows egui.
//!
//! It has six layers, each of which uses only those before it: [`ui`], [`model`], [`views`],
//! [`panes`], `shell` and [`app`].

pub mod app;
pub mod model;
pub mod panes;
mod shell;
#[cfg(test)]
mod tests;
pub mod ui;
pub mod views;

pub use app::launch::main;
