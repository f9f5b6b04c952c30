//! The programs, tried from outside. One binary, since linking is slow.

mod campaign;
mod cli;
mod companions;
mod design;
mod fmt;
mod help;
mod library;
mod lsp;
mod nxt;
mod support;
mod trials;
#[cfg(all(feature = "gui", target_os = "linux"))]
mod window;
