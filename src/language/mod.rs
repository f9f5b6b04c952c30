//! The facts of PILS, each in one table: keywords, squares, actions, inputs, types and limits.

mod action;
mod input;
mod keyword;
pub mod limits;
mod operator;
mod square;
mod types;

pub use action::{Action, Direction, UsableItem};
pub use input::{
    INPUT_COUNT, Input, Inputs, NEARBY_CENTRE, NEARBY_OFFSET, NEARBY_SIDE, NEARBY_TYPE,
};
pub use keyword::Keyword;
pub use operator::Operator;
pub use square::Square;
pub use types::{Scalar, Shape, Type, Value};

/// The reserved name of a world's board.
pub const ARENA: &str = "arena";

/// Whether a program is a world or a strategy. `when your turn` decides it, never the extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ProgramKind {
    World,
    Strategy,
}

impl ProgramKind {
    pub fn extension(self) -> &'static str {
        match self {
            Self::World => "wld",
            Self::Strategy => "b314",
        }
    }
}
