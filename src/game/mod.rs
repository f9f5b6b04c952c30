//! The game.

mod agent;
mod board;
mod event;

pub use agent::{Agent, Bag, Bearing, Side};
pub use board::{Board, Position};
pub use event::{Actor, Event, Outcome};
