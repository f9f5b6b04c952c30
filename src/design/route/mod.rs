//! Whether a world can be won, and in how few turns.
//!
//! Zombies are taken off the board and the ennemi stands still; every other rule counts. Distance
//! fields give a least number of turns (`bounds`) and likely routes (`guess`). When those do not
//! meet, `search` settles it. Each route that is reported has been played on a real island (`walk`).

mod bounds;
mod field;
mod guess;
mod search;
mod state;
mod walk;

use std::sync::Arc;

use crate::game::{Level, Position, World};
use crate::language::{Action, Square, limits};
use crate::vm::Cancel;
use crate::words::{Message, msg};
use bounds::Bounds;
use field::{FAR, Field, Map};
use search::{Found, Search};
use state::Detail;

/// Choosing which items to fetch is as hard as a salesman's tour, so a search's work has a limit.
/// It is counted, not timed, so that every machine gives the same answer.
const MOST_WORK: usize = 60_000_000;

/// A way to win.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Route {
    /// One for each turn.
    pub actions: Vec<Action>,
    /// The squares stood on, from the start to the graal.
    pub squares: Vec<Position>,
}

impl Route {
    pub fn turns(&self) -> u32 {
        self.actions.len() as u32
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The route may be longer than the turn limit.
    Won(Route),
    /// It has one of the world's flaws, such as no player.
    Unplayable,
    NoGraal,
    /// Rock or water cuts the graal off.
    Blocked,
    /// Every route takes at least this many turns, more than any game can last.
    Endless(u32),
    /// There is a way, but no one gets to its end alive.
    Deadly,
}

#[derive(Debug)]
pub struct Survey {
    pub verdict: Verdict,
    /// False when the search met its limit: a better route than the one found may then exist.
    pub is_exact: bool,
    /// Items that the player cannot walk to.
    pub stranded: Vec<Position>,
    turn_limit: u32,
    distances: Option<Field>,
}

impl Survey {
    /// None when cancelled.
    pub fn of(world: &World, cancel: &Cancel) -> Option<Self> {
        Some(Self::until(world, MOST_WORK, cancel)).filter(|_| !cancel.is_set())
    }

    pub fn complete(world: &World) -> Self {
        Self::until(world, MOST_WORK, &Cancel::default())
    }

    /// Once cancelled, it hurries to an answer that means nothing.
    pub(super) fn until(world: &World, most_work: usize, cancel: &Cancel) -> Self {
        let mut peaceful = world.clone();
        world.board.find(Square::Zombie).for_each(|at| peaceful.board.set(at, Square::Dirt));
        let Ok(level) = Level::new(peaceful) else {
            let verdict = Verdict::Unplayable;
            return Self {
                verdict,
                is_exact: true,
                stranded: Vec::new(),
                turn_limit: 0,
                distances: None,
            };
        };
        let map = Map::new(&level, cancel);
        let distances = map.distances();
        let is_cut_off = |at: &Position| distances.at(*at) == FAR;
        let items = world.board.iter().filter(|(_, square)| square.is_item()).map(|(at, _)| at);
        let (verdict, is_exact) = match &level.graals.places[..] {
            [] => (Verdict::NoGraal, true),
            graals if graals.iter().all(is_cut_off) => (Verdict::Blocked, true),
            _ => solve(&level, &map, most_work),
        };
        let stranded = items.filter(is_cut_off).collect();
        Self {
            verdict,
            is_exact,
            stranded,
            turn_limit: level.turn_limit,
            distances: Some(distances),
        }
    }

    pub fn route(&self) -> Option<&Route> {
        match &self.verdict {
            Verdict::Won(route) => Some(route),
            _ => None,
        }
    }

    /// Whether the route fits the world's turn limit.
    pub fn is_in_time(&self) -> bool {
        self.route().is_some_and(|route| route.turns() <= self.turn_limit)
    }

    /// The turns that it takes to walk to a square, if life is no concern.
    pub fn distance(&self, at: Position) -> Option<u32> {
        Some(self.distances.as_ref()?.at(at)).filter(|turns| *turns != FAR)
    }

    /// The verdict in a few words.
    pub fn headline(&self) -> Message {
        let too_far = |turns: u32| msg!("design-too-far", turns = turns, limit = self.turn_limit);
        match self.verdict {
            Verdict::Won(ref route) if !self.is_in_time() => too_far(route.turns()),
            Verdict::Won(ref route) if self.is_exact => msg!("design-won", turns = route.turns()),
            Verdict::Won(ref route) => msg!("design-won-at-most", turns = route.turns()),
            _ if !self.is_exact => msg!("design-undecided"),
            Verdict::Unplayable => msg!("design-unplayable"),
            Verdict::NoGraal => msg!("design-no-graal"),
            Verdict::Blocked => msg!("design-blocked"),
            Verdict::Endless(turns) => too_far(turns),
            Verdict::Deadly => msg!("design-deadly"),
        }
    }
}

/// Also whether the verdict is certain.
fn solve(level: &Arc<Level>, map: &Map, most_work: usize) -> (Verdict, bool) {
    let (bounds, limit) = (Bounds::new(map), limits::TURNS);
    let mut least = bounds.at_start();
    if least > limit {
        return (if least == FAR { Verdict::Deadly } else { Verdict::Endless(least) }, true);
    }
    let turns = |best: &Option<Route>| best.as_ref().map_or(FAR, Route::turns);
    let mut best = None;
    for route in guess::routes(level, map, &bounds) {
        if route.turns() < turns(&best) {
            best = Some(route);
        }
        if turns(&best) <= least {
            break;
        }
    }
    for detail in [Detail::Ground, Detail::Everything] {
        let to_beat = turns(&best).min(limit + 1);
        if to_beat <= least {
            break;
        }
        match Search::new(map, &bounds, detail).below(to_beat, most_work) {
            Found::Nothing => least = to_beat,
            // More detail would only be harder.
            Found::GaveUp if best.is_some() => break,
            Found::GaveUp => {}
            Found::Best { turns: fewest, actions } => {
                least = fewest;
                let route = match detail {
                    Detail::Ground => walk::along(level, &walk::squares(level.player, &actions)),
                    Detail::Everything => walk::replay(level, &actions),
                };
                best = route.filter(|route| route.turns() < turns(&best)).or(best);
            }
        }
    }
    let is_exact = turns(&best).min(limit + 1) <= least;
    (best.map_or(Verdict::Deadly, Verdict::Won), is_exact)
}
