//! Heuristic routes, which are quick to find and often the best.

use std::collections::HashSet;
use std::sync::Arc;

use super::Route;
use super::bounds::{Detour, LowerBounds};
use super::graph::{BoardGraph, Terrain};
use super::walk::{self, Walker};
use crate::game::{Level, Position};
use crate::language::Square;

/// The cost of one fire on a careful route, in turns.
const FIRE_PENALTY: u32 = 1_000;
/// The most squares scanned for a careful route: one board for each item that it fetches.
const MAX_SQUARES_SCANNED: usize = 4_000_000;

/// A way to find a likely route without a search.
#[derive(Clone, Copy)]
enum Heuristic {
    Straight,
    StraightToKit,
    ForkToKit,
    ForkToBoots,
    Careful,
}

/// The route of each heuristic that wins. Each is worked out only when it is asked for.
pub fn routes(
    level: &Arc<Level>,
    graph: &BoardGraph,
    bounds: &LowerBounds,
) -> impl Iterator<Item = Route> {
    use Heuristic::*;
    let has_kits = !bounds.kits.is_empty();
    [Straight, StraightToKit, ForkToKit, ForkToBoots, Careful].into_iter().filter_map(
        move |heuristic| match heuristic {
            Straight => walk::along(
                level,
                &graph.descend(&bounds.on_foot, level.player, |at| graph.entry_cost(at)),
            ),
            StraightToKit if has_kits => {
                then_to_graal(level, graph, bounds.straight_to_kit(), Terrain::ALL)
            }
            ForkToKit if has_kits => {
                let detour =
                    Detour::new(graph, &bounds.kits, [Terrain::LAND; 2], bounds.swimming());
                then_to_graal(level, graph, detour.way_out(graph), Terrain::ALL)
            }
            ForkToBoots if bounds.has_fire() && !bounds.boots.is_empty() => {
                let safe = Terrain { water: false, fire: false };
                let detour = Detour::new(graph, &bounds.boots, [safe; 2], &bounds.on_foot);
                then_to_graal(level, graph, detour.way_out(graph), Terrain::LAND)
            }
            Careful if bounds.has_fire() => careful_route(level, graph),
            _ => None,
        },
    )
}

/// Extends a way to the graal by the best route, counting the way's own squares as cleared.
fn then_to_graal(
    level: &Arc<Level>,
    graph: &BoardGraph,
    mut way: Vec<Position>,
    terrain: Terrain,
) -> Option<Route> {
    let end = *way.last()?;
    let cleared = way.iter().copied().collect::<HashSet<_>>();
    let cost = |at| {
        if graph.clearing_cost(at) > 0 && cleared.contains(&at) { 1 } else { graph.entry_cost(at) }
    };
    way.extend(graph.descend(&graph.to_graal(terrain, cost), end, cost));
    walk::along(level, &way)
}

/// A route that keeps out of fire, and fetches one useful item after another until it gets through.
fn careful_route(level: &Arc<Level>, graph: &BoardGraph) -> Option<Route> {
    let mut walker = Walker::new(level);
    for _ in 0..MAX_SQUARES_SCANNED / graph.board.squares().len() {
        let bag = walker.island.player().bag;
        let terrain = Terrain { water: bag.has(Square::Diving), fire: true };
        let fire_penalty = if bag.has(Square::Boots) { 0 } else { FIRE_PENALTY };
        let cost = |at| {
            graph.entry_cost(at)
                + if graph.board.get(at) == Square::Fire { fire_penalty } else { 0 }
        };
        let way_to = |wanted: &dyn Fn(Square) -> bool| {
            let goals = walker.island.board().iter().filter(|(_, square)| wanted(*square));
            graph.descend(
                &graph.distances_to(terrain, goals.map(|(at, _)| (at, 0)), cost),
                walker.at(),
                cost,
            )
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
