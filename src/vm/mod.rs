//! The one machine that runs PILS: games, worlds and the debugger all use it.
//!
//! A [`Program`](crate::check::Program) becomes [`Bytecode`] for a stack machine. Calls live in the
//! machine's own memory, never on the host's stack. An [`Observer`] can watch or pause it.

mod bytecode;
mod emit;
mod fault;
mod machine;
mod memory;
mod observer;
pub mod stream;
#[cfg(test)]
mod tests;

pub use bytecode::{Boundary, Bytecode, Pc, Site};
pub use fault::{Fault, FaultKind, call_text};
pub use machine::{Decision, Halt, Machine};
pub use memory::Address;
pub use observer::{Cancel, Observer, Unobserved};
