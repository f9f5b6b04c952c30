//! Designing worlds: painting as edits to their text, and whether they can be won.
//!
//! Tools ([`shapes`], [`Clip`]) make a [`Patch`] for a [`Drawing`]. [`paint`] turns it into text
//! edits, and runs the new text to prove them. A [`Draft`] knows which statement set each square,
//! and [`Survey`] finds the shortest route.

mod clip;
mod draft;
mod drawing;
mod paint;
mod route;
pub mod shapes;
mod template;
#[cfg(test)]
mod tests;

pub use clip::{Clip, Turn, glyph};
pub use draft::{Author, Draft, Unbuilt, squares_set_by, statement_at};
pub use drawing::{Drawing, Patch, Rule, Tile};
pub use paint::{Change, Painted, Refusal, Resize, paint, rename};
pub use route::{Route, Survey, Verdict};
pub use shapes::{Area, Mirror};
pub use template::Template;
