//! `pils lsp`: the compiler's problems and [`crate::assist`], served to other editors by the
//! Language Server Protocol.
//!
//! One thread reads a message, answers it, and reads the next. Nothing that a client sends ends the
//! server, other than `exit` and closing its input.

mod client;
mod completion;
mod diagnostics;
mod document;
mod handlers;
mod server;
mod transport;
mod uri;
mod workspace;

pub use server::{ExitKind, serve};
