//! The board on screen, for every pane that shows one.
//!
//! A [`BoardView`] draws a board under its own camera, animates one turn from its events, and gives
//! back a [`Canvas`] on which callers paint. [`hud`] shows what an agent has and sees. Nothing here
//! runs a game.

mod animation;
mod atlas;
mod camera;
mod cursor;
mod detail;
mod effects;
mod hud;
mod overview;
mod rulers;
mod squares;
mod view;

pub use animation::TurnAnimation;
#[cfg(any(test, feature = "bench"))]
pub use camera::Mapping;
pub use hud::Hud;
pub use squares::{paint_figure, paint_grid, paint_square, square_color};
pub use view::{BoardOptions, BoardView, Canvas, SightMask};

/// How many squares an agent sees each way.
const SIGHT: i32 = 4;

#[cfg(test)]
mod tests;
