//! The window's side of the companion languages. Nothing here knows one language from another.
//!
//! [`Panes`] draw what playback's companion session has found, and return playback commands.

mod canvas;
mod caption;
mod columns;
mod formula;
mod guide;
mod link;
mod listing;
mod output;
mod panes;
mod tables;
#[cfg(test)]
mod tests;
mod timeline;

pub use panes::Panes;
