//! What more than one pane draws: the board, the robot's path, coloured code, and the like.

pub mod blocks;
pub mod board;
pub mod command_button;
pub mod diagnostic;
pub mod diff;
pub mod outcome;
pub mod path;
pub mod pickers;
pub mod syntax;
