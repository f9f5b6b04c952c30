//! The island between two turns, and what an agent senses of it.

use std::fmt;

use super::Board;
use crate::game::{self, LevelState, Side};
use crate::language::{self, Direction, Input, Inputs, NEARBY_OFFSET, NEARBY_TYPE, Scalar, Square};

/// The value of a variable's cell or of an expression. It displays as PILS writes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// An `integer`.
    Integer(i32),
    /// A `boolean`.
    Boolean(bool),
    /// A `square`.
    Square(Square),
}

impl Value {
    pub(super) fn new(value: language::Value) -> Self {
        match value.square() {
            Some(square) => Self::Square(square),
            None if value.scalar == Scalar::Boolean => Self::Boolean(value.raw != 0),
            None => Self::Integer(value.raw),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(f),
            Self::Boolean(truth) => truth.fmt(f),
            Self::Square(square) => square.name().fmt(f),
        }
    }
}

/// The island at one point of a game.
#[derive(Clone, Debug)]
pub struct State(pub(super) LevelState);

impl State {
    /// The board, with the agents and the zombies on it.
    pub fn board(&self) -> Board {
        Board(self.0.board().clone())
    }

    /// The player.
    pub fn player(&self) -> Agent {
        Agent(self.0.player().clone())
    }

    /// The ennemi, if the world has one.
    pub fn ennemi(&self) -> Option<Agent> {
        self.0.agent(Side::Ennemi).cloned().map(Agent)
    }
}

/// The player or the ennemi, in a [`State`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Agent(game::Agent);

impl Agent {
    /// Its x and y.
    pub fn position(&self) -> (i32, i32) {
        (self.0.position.x, self.0.position.y)
    }

    /// Its life points. At 0 it has left the board.
    pub fn life(&self) -> i32 {
        self.0.life
    }

    /// How many of an item it carries. Ammo counts shots.
    pub fn count(&self, item: Square) -> i32 {
        self.0.bag.count(item)
    }
}

/// The values that a strategy senses on one turn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sensed(pub(super) Inputs);

impl Sensed {
    fn get(&self, input: Input) -> i32 {
        self.0[input.offset()]
    }

    /// The value of `latitude`.
    pub fn latitude(&self) -> i32 {
        self.get(Input::Latitude)
    }

    /// The value of `longitude`.
    pub fn longitude(&self) -> i32 {
        self.get(Input::Longitude)
    }

    /// The value of `grid size`.
    pub fn grid_size(&self) -> i32 {
        self.get(Input::GridSize)
    }

    /// The value of `life`.
    pub fn life(&self) -> i32 {
        self.get(Input::Life)
    }

    /// The value of `map count`, `ammo count` and so on. None for a square that has no count.
    pub fn count(&self, item: Square) -> Option<i32> {
        let input = match item {
            Square::Map => Input::MapCount,
            Square::Radio => Input::RadioCount,
            Square::Ammo => Input::AmmoCount,
            Square::Fruits => Input::FruitsCount,
            Square::Soda => Input::SodaCount,
            _ => return None,
        };
        Some(self.get(input))
    }

    /// The value of `ennemi is north`, and so on.
    pub fn ennemi_is(&self, direction: Direction) -> bool {
        self.get(Input::EnnemiIs(direction)) != 0
    }

    /// The value of `graal is north`, and so on.
    pub fn graal_is(&self, direction: Direction) -> bool {
        self.get(Input::GraalIs(direction)) != 0
    }

    /// The value of `nearby[i, j]`, where the agent is at (4, 4). None outside 0 to 8.
    pub fn nearby(&self, i: i32, j: i32) -> Option<Square> {
        Square::from_code(self.0[NEARBY_OFFSET + NEARBY_TYPE.shape.offset(&[i, j])?])
    }

    /// The 98 numbers that start the input of [`Program::turn`](crate::Program::turn).
    pub fn stream(&self) -> &[i32] {
        &self.0
    }
}
