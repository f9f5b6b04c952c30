//! What an agent can do in a turn (§9.2).

use std::fmt;

use super::Square;

/// A direction in which to move or shoot. North is toward greater y, east toward greater x.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Toward greater y.
    North,
    /// Toward greater x.
    East,
    /// Toward smaller y.
    South,
    /// Toward smaller x.
    West,
}

impl Direction {
    /// Every direction, in the order of the action codes and of the stream's flags.
    pub const ALL: [Self; 4] = [Self::North, Self::East, Self::South, Self::West];

    /// Its name in PILS, such as `north`.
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
#[non_exhaustive]
pub enum UsableItem {
    /// A map, which sets the `graal is` flags.
    Map,
    /// A radio, which sets the `ennemi is` flags.
    Radio,
    /// Fruits, which give life back.
    Fruits,
    /// A soda, which gives life back.
    Soda,
}

impl UsableItem {
    /// Every usable item, in the order of the action codes.
    pub(crate) const ALL: [Self; 4] = [Self::Map, Self::Radio, Self::Fruits, Self::Soda];

    /// The square that shows it on the board.
    pub fn square(self) -> Square {
        [Square::Map, Square::Radio, Square::Fruits, Square::Soda][self as usize]
    }
}

/// An agent's action for one turn: what follows `next`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action {
    /// `do nothing`, which is also the action of a turn with no `next`.
    #[default]
    Nothing,
    /// `move north`, and so on.
    Move(Direction),
    /// `shoot north`, and so on.
    Shoot(Direction),
    /// `use map`, and so on.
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

    /// The action that a number of a stream stands for.
    pub fn from_code(code: i32) -> Option<Self> {
        Self::all().find(|action| action.code() == code)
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
