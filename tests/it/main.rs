//! The programs, tried from outside. One binary, since linking is slow.

mod campaign;
mod cli;
mod design;
mod nxt;
mod support;
