//! How zombies hunt, and how they die.

use std::sync::Arc;

use super::{Actor, Agent, Event, LevelState, Position, Side, rules};
use crate::language::Square;

/// The state of one zombie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zombie {
    /// Where it started. Zombies act in the order of their starting positions.
    start: Position,
    life: i32,
    is_calm: bool,
}

impl LevelState {
    /// The zombie that stands on a square.
    fn zombie(&self, at: Position) -> Zombie {
        let untouched =
            || Zombie { start: at, life: rules::ZOMBIE_LIFE, is_calm: self.level.is_calm(at) };
        self.zombies.get(&at).copied().unwrap_or_else(untouched)
    }

    /// Takes life from the zombie on a square, and returns whether it died.
    pub(super) fn damage_zombie(&mut self, at: Position, damage: i32) -> bool {
        let zombie = self.zombie(at);
        let life = zombie.life - damage;
        let zombies = Arc::make_mut(&mut self.zombies);
        if life > 0 {
            zombies.insert(at, Zombie { life, is_calm: false, ..zombie });
        } else {
            zombies.remove(&at);
            self.board.set(at, Square::Dirt);
        }
        life <= 0
    }

    /// Lets the zombies act. Only those in sight of an agent can, so a turn costs the same however
    /// many there are.
    #[inline(always)]
    pub(super) fn move_zombies(&mut self, events: &mut Vec<Event>) {
        const _: () = assert!(rules::ZOMBIE_SIGHT == 3, "`may_have_near` looks as far");
        let is_near = |agent: &Agent| self.board.may_have_near(agent.position, Square::Zombie);
        let agents = [self.living(Side::Player), self.living(Side::Ennemi)];
        if self.level.has_zombies && agents.into_iter().flatten().any(is_near) {
            self.move_near_zombies(events);
        }
    }

    #[inline(never)]
    fn move_near_zombies(&mut self, events: &mut Vec<Event>) {
        let mut near = Vec::new();
        for agent in [Side::Player, Side::Ennemi].into_iter().filter_map(|side| self.living(side)) {
            for x in -rules::ZOMBIE_SIGHT..rules::ZOMBIE_SIGHT + 1 {
                let reach = rules::ZOMBIE_SIGHT - x.abs();
                for at in (-reach..reach + 1).map(|y| agent.position.shifted(x, y)) {
                    if self.board.get(at) == Square::Zombie {
                        near.push((self.zombie(at), at));
                    }
                }
            }
        }
        near.sort_by_key(|(zombie, _)| zombie.start);
        near.dedup();
        for (zombie, at) in near {
            if self.outcome.is_none() && !zombie.is_calm {
                self.hunt(zombie, at, events);
            }
        }
    }

    fn hunt(&mut self, zombie: Zombie, from: Position, events: &mut Vec<Event>) {
        let agents = [Side::Player, Side::Ennemi]
            .into_iter()
            .filter_map(|side| Some((side, self.living(side)?.position)));
        let Some((prey, target)) = agents.min_by_key(|(_, at)| at.distance(from)) else { return };
        let distance = target.distance(from);
        if distance == 1 {
            return self.hit_agent(Actor::Zombie, from, prey, rules::HIT_DAMAGE, events);
        }
        if distance > rules::ZOMBIE_SIGHT.cast_unsigned() || !self.turns().is_multiple_of(2) {
            return;
        }
        let (x, y) = (target.x - from.x, target.y - from.y);
        let mut steps = [from.shifted(x.signum(), 0), from.shifted(0, y.signum())];
        if y.abs() > x.abs() {
            steps.reverse();
        }
        // With no gap on an axis, that step is the zombie's own square, which is not empty dirt.
        if let Some(to) = steps.into_iter().find(|to| self.board.get(*to) == Square::Dirt) {
            let zombies = Arc::make_mut(&mut self.zombies);
            zombies.remove(&from);
            zombies.insert(to, zombie);
            self.board.set_all([(from, Square::Dirt), (to, Square::Zombie)]);
            events.push(Event::Moved { who: Actor::Zombie, from, to });
        }
    }
}
