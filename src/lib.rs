//! PILS Studio.

#![allow(dead_code, unused_imports)]

mod art;
mod campaign;
mod check;
mod cli;
mod debug;
mod design;
mod diagnostic;
mod game;
mod language;
mod nxt;
mod source;
#[cfg(feature = "gui")]
mod studio;
mod syntax;
#[cfg(test)]
mod testing;
mod vm;
mod words;

#[doc(hidden)]
pub use cli::main as run_command_line;
#[cfg(feature = "gui")]
#[doc(hidden)]
pub use studio::main as run_studio;

/// The crate's insides, for its own benchmarks. Nothing here is stable.
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod internals {
    macro_rules! open {
        ($($module:ident)*) => {$(pub mod $module { pub use crate::$module::*; })*};
    }
    open!(art check debug design game language nxt source studio vm words);
}
