//! The one machine that runs PILS: games, worlds and the debugger all use it.
//!
//! A [`Program`](crate::check::Program) becomes [`Bytecode`] for a register machine, in two modes
//! that share one instruction set: fused for speed, and fine for stepping. Calls live in the
//! machine's own memory, never on the host's stack. An [`Observer`] can watch or pause it.

mod bytecode;
mod emit;
mod execute;
mod fault;
mod frames;
mod layout;
mod machine;
mod memory;
mod observer;
mod op;
mod slow_path;
mod state;
pub mod stream;
#[cfg(test)]
mod tests;
mod threading;

pub use bytecode::{
    Boundary, Bytecode, CodegenMode, Listing, Loop, MAX_NODES_STEPPED, Pc, SourceSite, UsedInputs,
};
pub use fault::{Fault, FaultKind, call_text, missing_cell_message};
pub use machine::{Decision, Halt, Machine};
pub use memory::Address;
pub use observer::{CancelToken, Observer, TraceLevel, TurnPosition, Unobserved};
