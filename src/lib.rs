//! PILS Studio.

#![allow(dead_code, unused_imports)]

mod art;
mod campaign;
mod design;
mod nxt;
#[cfg(feature = "gui")]
mod studio;
