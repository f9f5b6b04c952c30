//! What an action did, or why it did nothing, in a beginner's words.

use crate::game::{Actor, Board, Event, Side};
use crate::i18n::{Message, msg};
use crate::language::{Square, UsableItem};

/// A sentence about what happened in a turn. A setback is an action that did nothing, or a wound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Effect {
    pub message: Message,
    pub is_setback: bool,
}

/// What the events of a turn meant for one side.
pub fn effects(events: &[Event], side: Side, board: &Board) -> Vec<Effect> {
    let own = Actor::Agent(side);
    let has_hit = events.iter().any(|event| matches!(event, Event::Hit { who, .. } if *who == own));
    let effect = |event: &Event| {
        let (message, is_setback) = match *event {
            Event::Blocked { who, at, by, .. } if who == side => match by {
                Square::Water => (msg!("debug-effect-water"), true),
                _ if board.contains(at) => (msg!("debug-effect-rock"), true),
                _ => (msg!("debug-effect-edge"), true),
            },
            Event::Lacked { who, item, .. } if who == side => {
                (msg!("debug-effect-lacked", item = item.name()), true)
            }
            Event::Shot { who, .. } if who == side && !has_hit => {
                (msg!("debug-effect-missed"), true)
            }
            Event::Cut { who, cuts_left, .. } if who == side => {
                (msg!("debug-effect-cut", left = cuts_left), false)
            }
            Event::PickedUp { who, item, .. } if who == side => {
                (msg!("debug-effect-took", item = item.label()), false)
            }
            Event::Used { who, item, healed, .. } if who == side => match item {
                UsableItem::Map => (msg!("debug-effect-map"), false),
                UsableItem::Radio => (msg!("debug-effect-radio"), false),
                UsableItem::Fruits | UsableItem::Soda => {
                    (msg!("debug-effect-healed", life = healed), healed == 0)
                }
            },
            Event::Hit { who, victim, damage, fell, .. } if who == own => (
                msg!(
                    if fell { "debug-effect-felled" } else { "debug-effect-hit" },
                    victim = victim.square().label(),
                    damage = damage
                ),
                false,
            ),
            Event::Hit { who, victim, damage, .. } if victim == own => {
                (msg!("debug-effect-hurt", by = who.square().label(), damage = damage), true)
            }
            Event::Burned { who, .. } if who == side => (msg!("debug-effect-burned"), true),
            Event::ReachedGraal { who, .. } if who == side => (msg!("debug-effect-graal"), false),
            _ => return None,
        };
        Some(Effect { message, is_setback })
    };
    events.iter().filter_map(effect).collect()
}
