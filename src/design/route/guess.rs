//! Routes that are quick to find and often the best.

use std::collections::HashSet;
use std::sync::Arc;

use super::Route;
use super::bounds::{Bounds, Errand};
use super::field::{Map, Terrain};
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
    StraightToKit,
    ForkToKit,
    ForkToBoots,
    Careful,
}

/// Each is worked out only when it is asked for.
pub fn routes(level: &Arc<Level>, map: &Map, bounds: &Bounds) -> impl Iterator<Item = Route> {
    use Guess::*;
    let has_kits = !bounds.kits.is_empty();
    [Straight, StraightToKit, ForkToKit, ForkToBoots, Careful].into_iter().filter_map(
        move |guess| match guess {
            Straight => {
                walk::along(level, &map.descend(&bounds.on_foot, level.player, |at| map.entry(at)))
            }
            StraightToKit if has_kits => {
                then_to_graal(level, map, bounds.straight_to_kit(), Terrain::ALL)
            }
            ForkToKit if has_kits => {
                let errand = Errand::new(map, &bounds.kits, [Terrain::LAND; 2], bounds.swimming());
                then_to_graal(level, map, errand.way_out(map), Terrain::ALL)
            }
            ForkToBoots if bounds.has_fire() && !bounds.boots.is_empty() => {
                let safe = Terrain { water: false, fire: false };
                let errand = Errand::new(map, &bounds.boots, [safe; 2], &bounds.on_foot);
                then_to_graal(level, map, errand.way_out(map), Terrain::LAND)
            }
            Careful if bounds.has_fire() => careful(level, map),
            _ => None,
        },
    )
}

/// Goes on by the best way, now that this one is cleared.
fn then_to_graal(
    level: &Arc<Level>,
    map: &Map,
    mut way: Vec<Position>,
    terrain: Terrain,
) -> Option<Route> {
    let (end, cleared) = (*way.last()?, way.iter().copied().collect::<HashSet<_>>());
    let cost = |at| if map.toll(at) > 0 && cleared.contains(&at) { 1 } else { map.entry(at) };
    way.extend(map.descend(&map.to_graal(terrain, cost), end, cost));
    walk::along(level, &way)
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
