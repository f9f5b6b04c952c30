//! Lower bounds on the turns still needed to reach the graal.

use std::cell::OnceCell;

use super::graph::{BoardGraph, DistanceField, Terrain, UNREACHABLE, add_distances};
use super::state::{SearchMode, State};
use crate::game::{Position, rules};
use crate::language::Square;

/// A walk to the graal by way of an item: to a fork, out to the item and back, then on. Vines on
/// the way out are cut once and walked twice.
pub struct Detour {
    /// The turns of the whole walk, from each square.
    whole: DistanceField,
    /// The turns to the item and back, from each fork.
    there_and_back: DistanceField,
}

impl Detour {
    pub fn new(
        graph: &BoardGraph,
        items: &[Position],
        [to_fork, to_item]: [Terrain; 2],
        onward: &DistanceField,
    ) -> Self {
        let items = items.iter().map(|item| (*item, 0));
        let there_and_back = graph.distances_to(to_item, items, |at| graph.entry_cost(at) + 1);
        let forks = there_and_back
            .known()
            .map(|(fork, turns)| (fork, add_distances(turns, onward.at(fork))));
        Self {
            whole: graph.distances_to(to_fork, forks, |at| graph.entry_cost(at)),
            there_and_back,
        }
    }

    /// The squares from the start to the item.
    pub fn way_out(&self, graph: &BoardGraph) -> Vec<Position> {
        let mut way = graph.descend(&self.whole, graph.level.player, |at| graph.entry_cost(at));
        let fork = way.last().copied().unwrap_or(graph.level.player);
        way.extend(graph.descend(&self.there_and_back, fork, |at| graph.entry_cost(at) + 1));
        way
    }
}

/// Two lower bounds for a walk that fetches a diving kit.
struct DivingBounds {
    /// The turns if the way out to the kit could already cross water.
    detour: DistanceField,
    /// The turns if all vines that can be reached on foot were gone once the kit is fetched.
    cleared: DistanceField,
}

/// The distance fields that give the search its lower bounds.
pub struct LowerBounds<'a> {
    graph: &'a BoardGraph<'a>,
    pub kits: Vec<Position>,
    pub boots: Vec<Position>,
    /// The turns to the graal, with no diving kit.
    pub on_foot: DistanceField,
    /// The life that all the fruits and soda on the board can give.
    healing: i64,
    swimming: OnceCell<DistanceField>,
    diving: OnceCell<DivingBounds>,
    /// The fewest fires on a way to the graal. None when the board has no fire.
    fires: Option<DistanceField>,
    by_boots: OnceCell<DistanceField>,
}

pub fn healing_of(item: Square) -> i64 {
    match item {
        Square::Fruits => rules::FRUITS_LIFE.into(),
        Square::Soda => rules::SODA_LIFE.into(),
        _ => 0,
    }
}

impl<'a> LowerBounds<'a> {
    pub fn new(graph: &'a BoardGraph<'a>) -> Self {
        let kits = graph.kits();
        let terrain = Terrain { water: !kits.is_empty(), fire: true };
        let burns = |at| u32::from(graph.board.get(at) == Square::Fire);
        Self {
            graph,
            kits,
            boots: graph.board.find(Square::Boots).collect(),
            on_foot: graph.to_graal(Terrain::LAND, |at| graph.entry_cost(at)),
            healing: graph.board.squares().iter().map(|square| healing_of(*square)).sum(),
            swimming: OnceCell::new(),
            diving: OnceCell::new(),
            fires: graph.board.find(Square::Fire).next().map(|_| graph.to_graal(terrain, burns)),
            by_boots: OnceCell::new(),
        }
    }

    pub fn has_fire(&self) -> bool {
        self.fires.is_some()
    }

    /// The terrain that the player may come to cross.
    pub fn terrain(&self) -> Terrain {
        Terrain { water: !self.kits.is_empty(), fire: true }
    }

    /// The turns to the graal, over [`Self::terrain`].
    pub fn swimming(&self) -> &DistanceField {
        if self.kits.is_empty() {
            return &self.on_foot;
        }
        self.swimming
            .get_or_init(|| self.graph.to_graal(Terrain::ALL, |at| self.graph.entry_cost(at)))
    }

    fn diving(&self) -> &DivingBounds {
        self.diving.get_or_init(|| {
            let graph = self.graph;
            let overseas =
                |at| if graph.on_foot.at(at) == UNREACHABLE { graph.entry_cost(at) } else { 1 };
            let onward = graph.to_graal(Terrain::ALL, overseas);
            let kits = self.kits.iter().map(|kit| (*kit, onward.at(*kit)));
            DivingBounds {
                detour: Detour::new(
                    graph,
                    &self.kits,
                    [Terrain::LAND, Terrain::ALL],
                    self.swimming(),
                )
                .whole,
                cleared: graph.distances_to(Terrain::LAND, kits, |at| graph.entry_cost(at)),
            }
        })
    }

    /// The squares from the start to a kit, by the way that is best if the vines on it are never
    /// walked again.
    pub fn straight_to_kit(&self) -> Vec<Position> {
        self.graph.descend(&self.diving().cleared, self.graph.level.player, |at| {
            self.graph.entry_cost(at)
        })
    }

    fn by_boots(&self) -> &DistanceField {
        let detour = || Detour::new(self.graph, &self.boots, [self.terrain(); 2], self.swimming());
        self.by_boots.get_or_init(|| detour().whole)
    }

    pub fn at_start(&self) -> u32 {
        self.at(&State::start(self.graph.level), SearchMode::Exact)
    }

    /// A lower bound on the turns from a state to the graal.
    pub fn at(&self, state: &State, mode: SearchMode) -> u32 {
        let at = state.at;
        // The rest of the walk avoids what has been cleared, or leaves it for the last time somewhere.
        let past_cleared = |field: &DistanceField| {
            let through = state
                .cleared(self.graph)
                .map(|last| add_distances(last.distance(at), field.at(last)));
            through.fold(field.at(at), u32::min)
        };
        let less_cleared = |field: &DistanceField| match field.at(at) {
            UNREACHABLE => UNREACHABLE,
            turns => turns.saturating_sub(
                state
                    .cleared(self.graph)
                    .map(|at| self.graph.clearing_cost(at))
                    .fold(0, add_distances),
            ),
        };
        let mut least = past_cleared(self.swimming());
        if !state.can_dive && !self.kits.is_empty() {
            let on_foot = past_cleared(&self.on_foot);
            if on_foot > least {
                let DivingBounds { detour, cleared } = self.diving();
                least = on_foot.min(least.max(less_cleared(detour)).max(past_cleared(cleared)));
            }
        }
        if let Some(fires) =
            self.fires.as_ref().filter(|_| mode == SearchMode::Exact && !state.has_boots)
            && i64::from(fires.at(at))
                >= i64::from(state.life) + self.healing - state.healing_spent(self.graph)
        {
            least = least.max(less_cleared(self.by_boots()));
        }
        least
    }
}
