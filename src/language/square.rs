//! The 17 things that a square of the board can hold.

/// What a square of the board holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
#[repr(u8)]
pub enum Square {
    /// Bare ground.
    #[default]
    Dirt,
    /// Blocks moves and shots.
    Rock,
    /// Blocks the way until it is cut.
    Vines,
    /// Bites agents that come close.
    Zombie,
    /// The other agent.
    Ennemi,
    /// The robot.
    Player,
    /// An item that tells where the graal is.
    Map,
    /// An item that tells where the other agent is.
    Radio,
    /// An item that gives three shots.
    Ammo,
    /// An item that heals a lot.
    Fruits,
    /// An item that heals a little.
    Soda,
    /// The goal.
    Graal,
    /// Burns an agent without boots.
    Fire,
    /// Can be crossed with a diving kit.
    Water,
    /// An item that protects from fire.
    Boots,
    /// The diving kit.
    Diving,
    /// An item that makes its agent stronger in fights.
    Bonus,
}

impl Square {
    /// Every square, in the order of their codes.
    pub(crate) const ALL: [Self; 17] = [
        Self::Dirt,
        Self::Rock,
        Self::Vines,
        Self::Zombie,
        Self::Ennemi,
        Self::Player,
        Self::Map,
        Self::Radio,
        Self::Ammo,
        Self::Fruits,
        Self::Soda,
        Self::Graal,
        Self::Fire,
        Self::Water,
        Self::Boots,
        Self::Diving,
        Self::Bonus,
    ];

    /// The number that stands for it in a stream.
    pub fn code(self) -> i32 {
        self as i32
    }

    pub(crate) fn from_code(code: i32) -> Option<Self> {
        Self::ALL.get(usize::try_from(code).ok()?).copied()
    }

    /// Its name in PILS, such as `rock`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dirt => "dirt",
            Self::Rock => "rock",
            Self::Vines => "vines",
            Self::Zombie => "zombie",
            Self::Ennemi => "ennemi",
            Self::Player => "player",
            Self::Map => "map",
            Self::Radio => "radio",
            Self::Ammo => "ammo",
            Self::Fruits => "fruits",
            Self::Soda => "soda",
            Self::Graal => "graal",
            Self::Fire => "fire",
            Self::Water => "water",
            Self::Boots => "boots",
            Self::Diving => "diving",
            Self::Bonus => "bonus",
        }
    }

    /// The square with this name. Some names are keywords; the others mean a square unless the
    /// program declares them.
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        let name = if name == "radar" { "radio" } else { name };
        Self::ALL.into_iter().find(|square| square.name() == name)
    }

    /// Whether an agent that steps here takes it.
    pub(crate) fn is_item(self) -> bool {
        use Square::{Ammo, Bonus, Boots, Diving, Fruits, Map, Radio, Soda};
        matches!(self, Map | Radio | Ammo | Fruits | Soda | Boots | Diving | Bonus)
    }

    /// Its everyday name, such as "diving kit".
    pub(crate) fn label(self) -> crate::i18n::Message {
        crate::i18n::msg!("square-label", square = self.name())
    }
}
