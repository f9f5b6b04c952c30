//! Playing a route on a real island, so that only true wins are reported.

use std::sync::Arc;

use super::Route;
use crate::game::{Bag, Event, Level, LevelState, Outcome, Position, rules};
use crate::language::{Action, Direction, Square, UsableItem, limits};

/// Plays actions on an island, and records them as a route.
#[derive(Clone)]
pub struct Walker {
    pub island: LevelState,
    route: Route,
    events: Vec<Event>,
}

impl Walker {
    /// Starts on a level. It plays on past the level's own turn limit.
    pub fn new(level: &Arc<Level>) -> Self {
        let level_state = LevelState::new(level.clone(), Bag::default(), Some(limits::TURNS));
        Self {
            island: level_state,
            route: Route { actions: Vec::new(), squares: vec![level.player] },
            events: Vec::new(),
        }
    }

    pub fn at(&self) -> Position {
        self.island.player().position
    }

    fn play(&mut self, action: Action) {
        let from = self.at();
        self.events.clear();
        self.island.play(action, &mut self.events);
        self.route.actions.push(action);
        self.route.squares.extend(Some(self.at()).filter(|to| *to != from));
    }

    /// Goes through these squares, clearing what is in the way and healing when it must.
    pub fn follow(&mut self, squares: &[Position]) {
        for to in squares {
            while let Some(action) = self.action_toward(*to) {
                self.play(action);
            }
        }
    }

    fn action_toward(&self, to: Position) -> Option<Action> {
        let player = self.island.player();
        let square = self.island.board().get(to);
        let direction =
            Direction::ALL.into_iter().find(|direction| self.at().step(*direction) == to)?;
        let is_barred =
            square == Square::Rock || (square == Square::Water && !player.bag.has(Square::Diving));
        if is_barred || self.island.outcome().is_some() {
            return None;
        }
        let ends_on =
            if matches!(square, Square::Vines | Square::Ennemi) { player.ground } else { square };
        let would_fall = ends_on == Square::Fire
            && !player.bag.has(Square::Boots)
            && player.life <= rules::FIRE_DAMAGE;
        let cure = [UsableItem::Fruits, UsableItem::Soda]
            .into_iter()
            .find(|item| player.bag.has(item.square()));
        Some(match cure {
            Some(item) if would_fall => Action::Use(item),
            _ if square == Square::Ennemi && player.bag.has(Square::Ammo) => {
                Action::Shoot(direction)
            }
            _ => Action::Move(direction),
        })
    }

    /// Its route, if it has won.
    pub fn finish(self) -> Option<Route> {
        (self.island.outcome() == Some(Outcome::Graal)).then_some(self.route)
    }
}

/// The route through these squares, if it wins.
pub fn along(level: &Arc<Level>, squares: &[Position]) -> Option<Route> {
    let mut walker = Walker::new(level);
    walker.follow(squares);
    walker.finish()
}

/// The route of these actions, if it wins.
pub fn replay(level: &Arc<Level>, actions: &[Action]) -> Option<Route> {
    let mut walker = Walker::new(level);
    for action in actions {
        walker.play(*action);
    }
    walker.finish()
}

/// The squares that moves lead through, when each is a step.
pub fn squares(start: Position, actions: &[Action]) -> Vec<Position> {
    let step = |at: &mut Position, action: &Action| {
        let Action::Move(direction) = action else { return None };
        *at = at.step(*direction);
        Some(*at)
    };
    actions.iter().scan(start, step).collect()
}
