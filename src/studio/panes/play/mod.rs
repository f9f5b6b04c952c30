//! The panes that follow a game: the arena, the robot and the timeline.

mod board;
mod footer;
pub mod robot;
pub mod timeline;

pub use board::ArenaPane;
