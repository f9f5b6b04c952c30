//! Finds whether a world can be won, and in how few turns.
//!
//! Zombies are taken off the board and the ennemi stands still; every other rule counts. Distance
//! fields give a least number of turns (`bounds`) and likely routes (`heuristics`). When those do
//! not meet, `search` settles it. Each route that is reported has been played on a real island
//! (`walk`).

mod bounds;
mod graph;
mod heuristics;
mod search;
mod state;
mod walk;

use std::sync::Arc;

use crate::game::{Level, Position, World};
use crate::i18n::{Message, msg};
use crate::language::{Action, Square, limits};
use crate::vm::CancelToken;
use bounds::LowerBounds;
use graph::{BoardGraph, DistanceField, UNREACHABLE};
use search::{Search, SearchResult};
use state::SearchMode;

/// The limit on a search's work, since choosing which items to fetch is as hard as a salesman's
/// tour. It is counted, not timed, so that every machine gives the same answer.
const MAX_WORK: usize = 60_000_000;

/// A sequence of actions that wins.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Route {
    /// The action of each turn.
    pub actions: Vec<Action>,
    /// The squares stood on, from the start to the graal.
    pub squares: Vec<Position>,
}

impl Route {
    pub fn turns(&self) -> u32 {
        self.actions.len() as u32
    }
}

/// Whether a world can be won, or why it cannot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RouteVerdict {
    /// It can be won by this route, which may be longer than the turn limit.
    Won(Route),
    /// It has one of the world's flaws, such as no player.
    Unplayable,
    NoGraal,
    /// Rock or water cuts the graal off.
    Blocked,
    /// Every route takes at least this many turns, more than any game can last.
    TooLong(u32),
    /// There is a way, but no one gets to its end alive.
    Deadly,
}

/// A world's analysis: its shortest route, and the distance to each square.
#[derive(Debug)]
pub struct Reachability {
    pub verdict: RouteVerdict,
    /// Whether the verdict is certain. False when the search met its limit: a better route than the
    /// one found may then exist.
    pub is_exact: bool,
    /// Items that the player cannot walk to.
    pub unreachable_items: Vec<Position>,
    turn_limit: u32,
    distances: Option<DistanceField>,
}

impl Reachability {
    /// Analyses a world. None when cancelled.
    pub fn of(world: &World, cancel: &CancelToken) -> Option<Self> {
        Some(Self::with_work_limit(world, MAX_WORK, cancel)).filter(|_| !cancel.is_set())
    }

    /// Analyses a world, with no way to cancel.
    pub fn of_uncancellable(world: &World) -> Self {
        Self::with_work_limit(world, MAX_WORK, &CancelToken::default())
    }

    /// Analyses a world within a limit on work. Once cancelled, it returns early with a meaningless
    /// result.
    pub(super) fn with_work_limit(world: &World, most_work: usize, cancel: &CancelToken) -> Self {
        let mut peaceful = world.clone();
        for at in world.board.find(Square::Zombie) {
            peaceful.board.set(at, Square::Dirt);
        }
        let Ok(level) = Level::new(peaceful) else {
            let verdict = RouteVerdict::Unplayable;
            return Self {
                verdict,
                is_exact: true,
                unreachable_items: Vec::new(),
                turn_limit: 0,
                distances: None,
            };
        };
        let graph = BoardGraph::new(&level, cancel);
        let distances = graph.distances();
        let is_cut_off = |at: &Position| distances.at(*at) == UNREACHABLE;
        let items = world.board.iter().filter(|(_, square)| square.is_item()).map(|(at, _)| at);
        let (verdict, is_exact) = match &level.graals.positions[..] {
            [] => (RouteVerdict::NoGraal, true),
            graals if graals.iter().all(is_cut_off) => (RouteVerdict::Blocked, true),
            _ => solve(&level, &graph, most_work),
        };
        let unreachable_items = items.filter(is_cut_off).collect();
        Self {
            verdict,
            is_exact,
            unreachable_items,
            turn_limit: level.turn_limit,
            distances: Some(distances),
        }
    }

    pub fn route(&self) -> Option<&Route> {
        match &self.verdict {
            RouteVerdict::Won(route) => Some(route),
            _ => None,
        }
    }

    /// Whether the route fits the world's turn limit.
    pub fn is_in_time(&self) -> bool {
        self.route().is_some_and(|route| route.turns() <= self.turn_limit)
    }

    /// The turns that it takes to walk to a square, if life is no concern.
    pub fn distance(&self, at: Position) -> Option<u32> {
        Some(self.distances.as_ref()?.at(at)).filter(|turns| *turns != UNREACHABLE)
    }

    /// The verdict in a few words.
    pub fn headline(&self) -> Message {
        let too_far = |turns: u32| msg!("design-too-far", turns = turns, limit = self.turn_limit);
        match self.verdict {
            RouteVerdict::Won(ref route) if !self.is_in_time() => too_far(route.turns()),
            RouteVerdict::Won(ref route) if self.is_exact => {
                msg!("design-won", turns = route.turns())
            }
            RouteVerdict::Won(ref route) => msg!("design-won-at-most", turns = route.turns()),
            _ if !self.is_exact => msg!("design-undecided"),
            RouteVerdict::Unplayable => msg!("design-unplayable"),
            RouteVerdict::NoGraal => msg!("design-no-graal"),
            RouteVerdict::Blocked => msg!("design-blocked"),
            RouteVerdict::TooLong(turns) => too_far(turns),
            RouteVerdict::Deadly => msg!("design-deadly"),
        }
    }
}

/// Finds the verdict, and whether it is certain.
fn solve(level: &Arc<Level>, graph: &BoardGraph, most_work: usize) -> (RouteVerdict, bool) {
    let bounds = LowerBounds::new(graph);
    let limit = limits::TURNS;
    let mut least = bounds.at_start();
    if least > limit {
        return (
            if least == UNREACHABLE { RouteVerdict::Deadly } else { RouteVerdict::TooLong(least) },
            true,
        );
    }
    let turns = |best: &Option<Route>| best.as_ref().map_or(UNREACHABLE, Route::turns);
    let mut best = None;
    for route in heuristics::routes(level, graph, &bounds) {
        if route.turns() < turns(&best) {
            best = Some(route);
        }
        if turns(&best) <= least {
            break;
        }
    }
    for mode in [SearchMode::Relaxed, SearchMode::Exact] {
        let to_beat = turns(&best).min(limit + 1);
        if to_beat <= least {
            break;
        }
        match Search::new(graph, &bounds, mode).run(to_beat, most_work) {
            SearchResult::NoRoute => least = to_beat,
            // More detail would only be harder.
            SearchResult::GaveUp if best.is_some() => break,
            SearchResult::GaveUp => {}
            SearchResult::Best { turns: fewest, actions } => {
                least = fewest;
                let route = match mode {
                    SearchMode::Relaxed => {
                        walk::along(level, &walk::squares(level.player, &actions))
                    }
                    SearchMode::Exact => walk::replay(level, &actions),
                };
                best = route.filter(|route| route.turns() < turns(&best)).or(best);
            }
        }
    }
    let is_exact = turns(&best).min(limit + 1) <= least;
    (best.map_or(RouteVerdict::Deadly, RouteVerdict::Won), is_exact)
}
