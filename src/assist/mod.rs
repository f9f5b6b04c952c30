//! Editor features for PILS, shared by the window and the language server.
//!
//! An [`Analysis`] answers queries at any offset of any text, half typed or not. Changes come back
//! as text edits, or as an [`AssistError`] that says why not. All of it is linear in the text.

mod analysis;
mod clause;
mod complete;
mod error;
mod format;
mod hover;
mod navigate;
mod nesting;
mod outline;
mod rename;
mod signature;
mod symbols;
mod term;
#[cfg(test)]
mod tests;

pub use analysis::Analysis;
pub use clause::{ClauseMove, MoveDirection};
pub use complete::{Completion, CompletionKind, Completions, Snippet};
pub use error::AssistError;
pub use format::format;
pub use hover::Hover;
pub use navigate::{Definition, Reference, ReferenceKind};
pub use outline::{OutlineEntry, OutlineKind};
pub use signature::Signature;
pub use term::Term;
