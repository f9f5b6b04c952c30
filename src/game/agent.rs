//! The player and the ennemi: where they stand, and what they carry and know.

use super::Position;
use crate::language::{Direction, Square};

/// Which of the two agents is meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Side {
    /// The agent that the strategy drives.
    #[default]
    Player,
    /// The agent that the opponent drives.
    Ennemi,
}

impl Side {
    /// The opposite side.
    pub fn other(self) -> Self {
        match self {
            Self::Player => Self::Ennemi,
            Self::Ennemi => Self::Player,
        }
    }

    /// The square that shows this side on the board.
    pub fn square(self) -> Square {
        match self {
            Self::Player => Square::Player,
            Self::Ennemi => Square::Ennemi,
        }
    }
}

/// How many of each item an agent carries. Ammo counts shots.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bag([i32; Self::ITEMS.len()]);

impl Bag {
    pub const ITEMS: [Square; 8] = [
        Square::Map,
        Square::Radio,
        Square::Ammo,
        Square::Fruits,
        Square::Soda,
        Square::Boots,
        Square::Diving,
        Square::Bonus,
    ];

    #[inline]
    fn slot(item: Square) -> Option<usize> {
        Self::ITEMS.iter().position(|kept| *kept == item)
    }

    #[inline]
    pub fn count(&self, item: Square) -> i32 {
        Self::slot(item).map_or(0, |slot| self.0[slot])
    }

    #[inline]
    pub fn has(&self, item: Square) -> bool {
        self.count(item) > 0
    }

    pub fn add(&mut self, item: Square, count: i32) {
        if let Some(slot) = Self::slot(item) {
            self.0[slot] = self.0[slot].saturating_add(count);
        }
    }

    /// Takes one item out, and returns whether there was one.
    pub fn spend(&mut self, item: Square) -> bool {
        let had = self.has(item);
        self.add(item, -i32::from(had));
        had
    }
}

/// The directions in which a target lies: the four flags that a map or a radio sets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bearing([bool; 4]);

impl Bearing {
    pub fn toward(from: Position, target: Option<Position>) -> Self {
        let to = target.unwrap_or(from);
        Self([to.y > from.y, to.x > from.x, to.y < from.y, to.x < from.x])
    }

    pub fn is(self, direction: Direction) -> bool {
        self.0[direction as usize]
    }
}

/// The state of the player or the ennemi.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Agent {
    pub position: Position,
    /// The ground under it: dirt, fire, water or the graal.
    pub ground: Square,
    /// Its life points. At 0 it has left the board.
    pub life: i32,
    pub bag: Bag,
    /// The `graal is` flags.
    pub graal: Bearing,
    /// The `ennemi is` flags.
    pub ennemi: Bearing,
    /// The last turn on which the radio's answer is seen, when it does not last for ever.
    pub radio_until: Option<u32>,
    /// How many radios it has picked up in this world.
    pub radios_found: u32,
}

impl Agent {
    pub fn new(position: Position, life: i32, bag: Bag) -> Self {
        let unknown = Bearing::default();
        Self {
            position,
            ground: Square::Dirt,
            life,
            bag,
            graal: unknown,
            ennemi: unknown,
            radio_until: None,
            radios_found: 0,
        }
    }

    pub fn is_alive(&self) -> bool {
        self.life > 0
    }
}
