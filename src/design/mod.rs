//! Designing worlds: painting as edits to their text, and whether they can be won.
//!
//! Tools ([`shapes`], [`Clip`]) make a [`Patch`] for a [`Drawing`]. [`paint`] turns it into text
//! edits, and runs the new text to prove them. A [`TracedWorld`] knows which statement set each
//! square, and [`Reachability`] finds the shortest route.

mod clip;
mod drawing;
mod paint;
mod route;
pub mod shapes;
mod template;
#[cfg(test)]
mod tests;
mod traced_world;

pub use clip::{Clip, ClipTransform, glyph};
pub use drawing::{Drawing, Patch, Rule, Tile};
pub use paint::{BoardChange, PaintError, Painted, ResizeMode, paint, rename};
pub use route::{Reachability, Route, RouteVerdict};
pub use shapes::{Area, Mirror};
pub use template::Template;
pub use traced_world::{TracedWorld, WorldBuildError, WriteSite, squares_set_by, statement_at};
