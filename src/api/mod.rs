//! The library's public API. Its types wrap the inner ones, which stay free to change.

mod error;
mod play;
mod program;

pub use error::{Error, ErrorKind, Problem};
pub use play::{Board, Played, Settings};
pub use program::{Export, Program};
