//! Routes that are quick to find and often the best.

use std::sync::Arc;

use super::Route;
use super::bounds::{Bounds, Errand};
use super::field::{Field, Map, Terrain};
use super::walk::{self, Walker};
use crate::game::{Level, Position};
use crate::language::Square;

/// How many turns a careful walker would rather spend than stand in one fire.
const FEAR_OF_FIRE: u32 = 1_000;
/// How many squares a careful walker surveys in all, one board for each item that it fetches.
const MOST_SURVEYED: usize = 4_000_000;

#[derive(Clone, Copy)]
enum Guess {
    Straight,
    ByKit,
    ByBoots,
    Careful,
}

/// Each is worked out only when it is asked for.
pub fn routes(level: &Arc<Level>, map: &Map, bounds: &Bounds) -> impl Iterator<Item = Route> {
    let guesses = [Guess::Straight, Guess::ByKit, Guess::ByBoots, Guess::Careful];
    guesses.into_iter().filter_map(move |guess| match guess {
        Guess::Straight => {
            walk::along(level, &map.descend(&bounds.on_foot, level.player, |at| map.entry(at)))
        }
        Guess::ByKit if !bounds.kits.is_empty() => {
            walk::along(level, &errand(map, &bounds.kits, Terrain::LAND, bounds.swimming()))
        }
        Guess::ByBoots if bounds.has_fire() && !bounds.boots.is_empty() => {
            let safe = Terrain { water: false, fire: false };
            walk::along(level, &errand(map, &bounds.boots, safe, &bounds.on_foot))
        }
        Guess::Careful if bounds.has_fire() => careful(level, map),
        _ => None,
    })
}

fn errand(map: &Map, items: &[Position], terrain: Terrain, onward: &Field) -> Vec<Position> {
    let Errand { whole, there_and_back } = Errand::new(map, items, [terrain; 2], onward);
    let to_fork = map.descend(&whole, map.level.player, |at| map.entry(at));
    let fork = to_fork.last().copied().unwrap_or(map.level.player);
    let there = map.descend(&there_and_back, fork, |at| map.entry(at) + 1);
    let back = [fork].into_iter().chain(there.clone()).rev().skip(1).collect();
    [to_fork, there, back, map.descend(onward, fork, |at| map.entry(at))].concat()
}

/// Keeps out of fire, and fetches one useful item after another until it gets through.
fn careful(level: &Arc<Level>, map: &Map) -> Option<Route> {
    let mut walker = Walker::new(level);
    for _ in 0..MOST_SURVEYED / map.board.squares().len() {
        let bag = walker.island.player().bag;
        let terrain = Terrain { water: bag.has(Square::Diving), fire: true };
        let fear = if bag.has(Square::Boots) { 0 } else { FEAR_OF_FIRE };
        let cost = |at| map.entry(at) + if map.board.get(at) == Square::Fire { fear } else { 0 };
        let way_to = |wanted: &dyn Fn(Square) -> bool| {
            let goals = walker.island.board().iter().filter(|(_, square)| wanted(*square));
            map.descend(&map.toward(terrain, goals.map(|(at, _)| (at, 0)), cost), walker.at(), cost)
        };
        let mut attempt = walker.clone();
        attempt.follow(&way_to(&|square| square == Square::Graal));
        if let Some(route) = attempt.finish() {
            return Some(route);
        }
        let gear =
            way_to(&|square| matches!(square, Square::Boots | Square::Diving) && !bag.has(square));
        let survives = |way: Vec<Position>| {
            let mut attempt = walker.clone();
            attempt.follow(&way);
            (!way.is_empty() && attempt.island.outcome().is_none()).then_some(attempt)
        };
        walker = survives(gear).or_else(|| {
            survives(way_to(&|square| matches!(square, Square::Fruits | Square::Soda)))
        })?;
    }
    None
}
