//! What happened in a turn, for animations and explanations.

use super::{Position, Side};
use crate::i18n::{Message, msg};
use crate::language::{Square, UsableItem};

/// Who acts or is hit in an event: an agent or a zombie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Actor {
    Agent(Side),
    Zombie,
}

impl Actor {
    pub const PLAYER: Self = Self::Agent(Side::Player);

    /// The square that shows this actor on the board.
    pub fn square(self) -> Square {
        match self {
            Self::Agent(side) => side.square(),
            Self::Zombie => Square::Zombie,
        }
    }
}

/// One thing that happened on the board during a turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Event {
    Moved {
        who: Actor,
        from: Position,
        to: Position,
    },
    /// A move was blocked by rock, the board's edge, or water without a diving kit.
    Blocked {
        who: Side,
        from: Position,
        at: Position,
        by: Square,
    },
    /// An agent cut vines. With no cuts left, they are gone.
    Cut {
        who: Side,
        from: Position,
        at: Position,
        cuts_left: i32,
    },
    PickedUp {
        who: Side,
        at: Position,
        item: Square,
    },
    /// An agent fired a shot, which stopped at `to`. A `Hit` follows if someone stood there.
    Shot {
        who: Side,
        from: Position,
        to: Position,
    },
    /// A blow, a shot or a bite. A victim that fell has left the board.
    Hit {
        who: Actor,
        from: Position,
        at: Position,
        victim: Actor,
        damage: i32,
        fell: bool,
    },
    Used {
        who: Side,
        at: Position,
        item: UsableItem,
        healed: i32,
    },
    /// An agent tried to shoot or to use an item, and had none.
    Lacked {
        who: Side,
        at: Position,
        item: Square,
    },
    Burned {
        who: Side,
        at: Position,
        fell: bool,
    },
    ReachedGraal {
        who: Side,
        at: Position,
    },
}

/// How a game ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outcome {
    /// The player reached the graal.
    Graal,
    /// The ennemi reached it first.
    Beaten,
    /// The player's life reached 0.
    Dead,
    /// The player's strategy faulted.
    Fault,
    /// The last turn passed.
    Timeout,
}

impl Outcome {
    /// Its name in JSON, such as `graal`.
    pub fn name(self) -> &'static str {
        ["graal", "beaten", "dead", "fault", "timeout"][self as usize]
    }

    /// The headline for this outcome after this many whole turns. A fault happens in the turn after
    /// them.
    pub(crate) fn message(self, turns: u32) -> Message {
        let id =
            ["outcome-graal", "outcome-beaten", "outcome-dead", "outcome-fault", "outcome-timeout"];
        msg!(id[self as usize], turns = turns + u32::from(self == Self::Fault))
    }
}
