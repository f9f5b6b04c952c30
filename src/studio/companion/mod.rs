//! The window's side of the companion languages. Nothing here knows one language from another.
//!
//! A [`Session`] checks, records and steps through the active text on workers. [`Panes`] draw what
//! it has found, and return [`Request`]s.

mod canvas;
mod caption;
mod columns;
mod decorations;
mod formula;
mod guide;
mod listing;
mod output;
mod panes;
mod playback;
mod session;
mod tables;
#[cfg(test)]
mod tests;
mod timeline;

pub use panes::Panes;
pub use session::Session;

/// What a companion pane asks of the [`Session`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    /// Goes to the moment after that many steps.
    Seek(u64),
    RunTo {
        line: usize,
    },
    /// Gives a line of input to the program that is waiting for one.
    Answer(String),
    ClearAnswers,
}
