//! Check.

mod program;

pub use program::*;
