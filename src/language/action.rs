//! What an agent can do in a turn (§9.2).

use std::fmt;

use super::Square;

/// A direction in which to move or shoot. North is toward greater y, east toward greater x.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    North,
    East,
    South,
    West,
}

impl Direction {
    /// Every direction, in the order of the action codes and of the stream's flags.
    pub const ALL: [Self; 4] = [Self::North, Self::East, Self::South, Self::West];

    pub fn name(self) -> &'static str {
        ["north", "east", "south", "west"][self as usize]
    }

    /// One step, as (x, y).
    pub fn offset(self) -> (i32, i32) {
        [(0, 1), (1, 0), (0, -1), (-1, 0)][self as usize]
    }
}

/// An item that `use` spends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UsableItem {
    Map,
    Radio,
    Fruits,
    Soda,
}

impl UsableItem {
    /// Every usable item, in the order of the action codes.
    pub const ALL: [Self; 4] = [Self::Map, Self::Radio, Self::Fruits, Self::Soda];

    pub fn square(self) -> Square {
        [Square::Map, Square::Radio, Square::Fruits, Square::Soda][self as usize]
    }
}

/// An agent's action for one turn: what follows `next`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Action {
    #[default]
    Nothing,
    Move(Direction),
    Shoot(Direction),
    Use(UsableItem),
}

impl Action {
    /// The number that stands for it in a stream.
    pub fn code(self) -> i32 {
        match self {
            Self::Nothing => 0,
            Self::Move(direction) => 1 + direction as i32,
            Self::Shoot(direction) => 5 + direction as i32,
            Self::Use(item) => 9 + item as i32,
        }
    }

    /// Every action, in the order of their codes.
    pub fn all() -> impl Iterator<Item = Self> {
        let directed =
            Direction::ALL.map(Self::Move).into_iter().chain(Direction::ALL.map(Self::Shoot));
        [Self::Nothing].into_iter().chain(directed).chain(UsableItem::ALL.map(Self::Use))
    }
}

/// Writes it as PILS does: `move north`.
impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nothing => write!(f, "do nothing"),
            Self::Move(direction) => write!(f, "move {}", direction.name()),
            Self::Shoot(direction) => write!(f, "shoot {}", direction.name()),
            Self::Use(item) => write!(f, "use {}", item.square().name()),
        }
    }
}
