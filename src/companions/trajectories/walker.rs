//! The state `(X, Y, D)`, and the basic moves.

use std::fmt;

use crate::companions::Pose;

/// A compass direction. The variants go anticlockwise from the east.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    #[default]
    East,
    North,
    West,
    South,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Direction {
    const ALL: [Self; 4] = [Self::East, Self::North, Self::West, Self::South];
    pub const NAMES: [&str; 4] = ["East", "North", "West", "South"];

    pub fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|direction| direction.name() == word)
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

/// The walker's state: its square and the direction that it faces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Walker {
    pub x: i64,
    pub y: i64,
    pub direction: Direction,
}

impl Walker {
    /// The walker after moving forward. None past the last square that 64 bits can number.
    pub fn advanced(self, squares: u64) -> Option<Self> {
        Some(match self.direction {
            Direction::East => Self { x: self.x.checked_add_unsigned(squares)?, ..self },
            Direction::North => Self { y: self.y.checked_add_unsigned(squares)?, ..self },
            Direction::West => Self { x: self.x.checked_sub_unsigned(squares)?, ..self },
            Direction::South => Self { y: self.y.checked_sub_unsigned(squares)?, ..self },
        })
    }

    pub fn turned(self, side: Side) -> Self {
        let quarters = if side == Side::Left { 1 } else { 3 };
        Self { direction: Direction::ALL[(self.direction as usize + quarters) % 4], ..self }
    }

    pub fn pose(self) -> Pose {
        Pose {
            x: self.x as f64,
            y: self.y as f64,
            heading: self.direction as u16 * 90,
            is_pen_down: true,
        }
    }
}

impl fmt::Display for Walker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}, {})", self.x, self.y, self.direction.name())
    }
}
