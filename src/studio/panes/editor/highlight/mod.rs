//! The colours, blocks and outline of an open document, worked out in the background.

mod structure;
mod tree_cache;
mod worker;

pub(super) use structure::{Structure, SymbolKind, label};
pub(super) use worker::Highlighter;

#[cfg(test)]
mod agreement;
#[cfg(test)]
mod tests;
