//! The game of `docs/game.md`. Nothing in it is random.
//!
//! A world's program builds a [`World`]; a playable one becomes a [`Level`]; a [`LevelState`] is a
//! level in play, under the [`rules`]; a [`Game`] is a chain of levels played by strategies.

mod agent;
mod board;
mod event;
mod graals;
mod level;
mod level_state;
mod play;
pub mod rules;
mod setup;
#[cfg(test)]
mod tests;
mod world;
mod zombies;

pub use agent::{Agent, Bag, Bearing, Side};
pub use board::{Board, Position};
pub use event::{Actor, Event, Outcome};
pub use level::Level;
pub use level_state::LevelState;
pub use play::{FinishedGame, Game, GameSetup, PlayedTurn};
pub use setup::{SetupError, SetupOptions};
pub use world::{World, WorldSetting};
