//! The window's side of the companion languages. Nothing here knows one language from another.
//!
//! A [`Session`] checks, records and steps through the active text on workers. [`Panes`] draw what
//! it has found, and return [`Request`]s.

mod canvas;
mod caption;
mod columns;
mod formula;
mod guide;
mod listing;
mod output;
mod panes;
mod tables;
#[cfg(test)]
mod tests;
mod timeline;

pub use panes::Panes;
