//! The 98 values that a program senses each turn (§12.1): 17 scalars, then `nearby`.

use super::{Direction, Scalar, Shape, Type};

pub const NEARBY_SIDE: usize = 9;
/// The index of the agent's own square, `nearby[4, 4]`.
pub const NEARBY_CENTRE: i32 = 4;
/// The index of `nearby[0, 0]` in the stream, from 0. `nearby[0, 1]` follows it.
pub const NEARBY_OFFSET: usize = Input::ALL.len();
pub const NEARBY_TYPE: Type =
    Type { scalar: Scalar::Square, shape: Shape::Grid(NEARBY_SIDE as u32, NEARBY_SIDE as u32) };
pub const INPUT_COUNT: usize = NEARBY_OFFSET + NEARBY_SIDE * NEARBY_SIDE;

/// The values sensed in one turn, which start the input stream.
pub type Inputs = [i32; INPUT_COUNT];

/// A sensed scalar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Input {
    Latitude,
    Longitude,
    GridSize,
    MapCount,
    RadioCount,
    AmmoCount,
    FruitsCount,
    SodaCount,
    Life,
    EnnemiIs(Direction),
    GraalIs(Direction),
}

impl Input {
    /// Every scalar input, in the stream's order.
    pub const ALL: [Self; 17] = [
        Self::Latitude,
        Self::Longitude,
        Self::GridSize,
        Self::MapCount,
        Self::RadioCount,
        Self::AmmoCount,
        Self::FruitsCount,
        Self::SodaCount,
        Self::Life,
        Self::EnnemiIs(Direction::North),
        Self::EnnemiIs(Direction::East),
        Self::EnnemiIs(Direction::South),
        Self::EnnemiIs(Direction::West),
        Self::GraalIs(Direction::North),
        Self::GraalIs(Direction::East),
        Self::GraalIs(Direction::South),
        Self::GraalIs(Direction::West),
    ];

    /// Its index in the stream, from 0.
    pub fn offset(self) -> usize {
        Self::ALL.iter().take_while(|input| **input != self).count()
    }

    pub fn scalar(self) -> Scalar {
        match self {
            Self::EnnemiIs(_) | Self::GraalIs(_) => Scalar::Boolean,
            _ => Scalar::Integer,
        }
    }

    /// Its name as PILS writes it: `graal is north`.
    pub fn name(self) -> String {
        let name = match self {
            Self::Latitude => "latitude",
            Self::Longitude => "longitude",
            Self::GridSize => "grid size",
            Self::MapCount => "map count",
            Self::RadioCount => "radio count",
            Self::AmmoCount => "ammo count",
            Self::FruitsCount => "fruits count",
            Self::SodaCount => "soda count",
            Self::Life => "life",
            Self::EnnemiIs(direction) => return format!("ennemi is {}", direction.name()),
            Self::GraalIs(direction) => return format!("graal is {}", direction.name()),
        };
        name.to_owned()
    }
}
