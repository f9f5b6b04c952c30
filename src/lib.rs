//! PILS Studio.

#![allow(dead_code, unused_imports)]

mod art;
mod campaign;
mod check;
mod design;
mod diagnostic;
mod game;
mod language;
mod nxt;
mod source;
#[cfg(feature = "gui")]
mod studio;
mod syntax;
mod vm;
mod words;
