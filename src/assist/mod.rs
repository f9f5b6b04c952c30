//! Help with writing PILS, for the window and the language server alike.
//!
//! An [`Analysis`] answers questions about any offset of any text, half typed or not. Changes come
//! back as text edits, or as a [`Refusal`] that says why not. All of it is linear in the text.

mod analysis;
mod clause;
mod complete;
mod format;
mod hover;
mod names;
mod navigate;
mod outline;
mod refusal;
mod rename;
mod signature;
mod term;
#[cfg(test)]
mod tests;
mod walk;

pub use analysis::Analysis;
pub use clause::{Moved, Way};
pub use complete::{Completion, CompletionKind, Completions, Snippet};
pub use format::format;
pub use hover::Hover;
pub use navigate::{Definition, Reference, Role};
pub use outline::{Entry, EntryKind};
pub use refusal::Refusal;
pub use signature::Signature;
pub use term::Term;
