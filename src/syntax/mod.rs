//! Syntax.

pub mod ast;

pub use ast::NodeId;
