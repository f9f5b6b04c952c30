//! How many turns are still needed, at the least.

use std::cell::OnceCell;

use super::field::{FAR, Field, Map, Terrain, plus};
use super::state::{Detail, State};
use crate::game::{Position, rules};
use crate::language::Square;

/// A walk to the graal by way of an item: to a fork, out to the item and back, then on. Vines on
/// the way out are cut once and walked twice.
pub struct Errand {
    /// From each square, for the whole walk.
    whole: Field,
    /// From each fork, there and back.
    there_and_back: Field,
}

impl Errand {
    pub fn new(
        map: &Map,
        items: &[Position],
        [to_fork, to_item]: [Terrain; 2],
        onward: &Field,
    ) -> Self {
        let items = items.iter().map(|item| (*item, 0));
        let there_and_back = map.toward(to_item, items, |at| map.entry(at) + 1);
        let forks =
            there_and_back.known().map(|(fork, turns)| (fork, plus(turns, onward.at(fork))));
        Self { whole: map.toward(to_fork, forks, |at| map.entry(at)), there_and_back }
    }

    /// The squares from the start to the item.
    pub fn way_out(&self, map: &Map) -> Vec<Position> {
        let mut way = map.descend(&self.whole, map.level.player, |at| map.entry(at));
        let fork = way.last().copied().unwrap_or(map.level.player);
        way.extend(map.descend(&self.there_and_back, fork, |at| map.entry(at) + 1));
        way
    }
}

/// Two bounds for a walk that fetches a diving kit.
struct Diving {
    /// As if the way out to the kit could already cross water.
    errand: Field,
    /// As if all vines that can be reached on foot were gone once the kit is fetched.
    cleared: Field,
}

pub struct Bounds<'a> {
    map: &'a Map<'a>,
    pub kits: Vec<Position>,
    pub boots: Vec<Position>,
    /// To the graal, with no diving kit.
    pub on_foot: Field,
    /// The life that all the fruits and soda on the board can give.
    healing: i64,
    swimming: OnceCell<Field>,
    diving: OnceCell<Diving>,
    /// The fewest fires on a way to the graal. None when the board has no fire.
    fires: Option<Field>,
    by_boots: OnceCell<Field>,
}

pub fn life_in(item: Square) -> i64 {
    match item {
        Square::Fruits => rules::FRUITS_LIFE.into(),
        Square::Soda => rules::SODA_LIFE.into(),
        _ => 0,
    }
}

impl<'a> Bounds<'a> {
    pub fn new(map: &'a Map<'a>) -> Self {
        let kits = map.kits();
        let terrain = Terrain { water: !kits.is_empty(), fire: true };
        let burns = |at| u32::from(map.board.get(at) == Square::Fire);
        Self {
            map,
            kits,
            boots: map.board.find(Square::Boots).collect(),
            on_foot: map.to_graal(Terrain::LAND, |at| map.entry(at)),
            healing: map.board.squares().iter().map(|square| life_in(*square)).sum(),
            swimming: OnceCell::new(),
            diving: OnceCell::new(),
            fires: map.board.find(Square::Fire).next().map(|_| map.to_graal(terrain, burns)),
            by_boots: OnceCell::new(),
        }
    }

    pub fn has_fire(&self) -> bool {
        self.fires.is_some()
    }

    /// All that the player may come to cross.
    pub fn terrain(&self) -> Terrain {
        Terrain { water: !self.kits.is_empty(), fire: true }
    }

    /// To the graal, over that terrain.
    pub fn swimming(&self) -> &Field {
        if self.kits.is_empty() {
            return &self.on_foot;
        }
        self.swimming.get_or_init(|| self.map.to_graal(Terrain::ALL, |at| self.map.entry(at)))
    }

    fn diving(&self) -> &Diving {
        self.diving.get_or_init(|| {
            let map = self.map;
            let overseas = |at| if map.on_foot.at(at) == FAR { map.entry(at) } else { 1 };
            let onward = map.to_graal(Terrain::ALL, overseas);
            let kits = self.kits.iter().map(|kit| (*kit, onward.at(*kit)));
            Diving {
                errand: Errand::new(
                    map,
                    &self.kits,
                    [Terrain::LAND, Terrain::ALL],
                    self.swimming(),
                )
                .whole,
                cleared: map.toward(Terrain::LAND, kits, |at| map.entry(at)),
            }
        })
    }

    /// The squares from the start to a kit, by the way that is best if the vines on it are never
    /// walked again.
    pub fn straight_to_kit(&self) -> Vec<Position> {
        self.map.descend(&self.diving().cleared, self.map.level.player, |at| self.map.entry(at))
    }

    fn by_boots(&self) -> &Field {
        let errand = || Errand::new(self.map, &self.boots, [self.terrain(); 2], self.swimming());
        self.by_boots.get_or_init(|| errand().whole)
    }

    pub fn at_start(&self) -> u32 {
        self.at(&State::start(self.map.level), Detail::Everything)
    }

    pub fn at(&self, state: &State, detail: Detail) -> u32 {
        let at = state.at;
        // The rest of the walk avoids what has been cleared, or leaves it for the last time somewhere.
        let past_cleared = |field: &Field| {
            let through =
                state.cleared(self.map).map(|last| plus(last.distance(at), field.at(last)));
            through.fold(field.at(at), u32::min)
        };
        let less_cleared = |field: &Field| match field.at(at) {
            FAR => FAR,
            turns => turns
                .saturating_sub(state.cleared(self.map).map(|at| self.map.toll(at)).fold(0, plus)),
        };
        let mut least = past_cleared(self.swimming());
        if !state.can_dive && !self.kits.is_empty() {
            let on_foot = past_cleared(&self.on_foot);
            if on_foot > least {
                let Diving { errand, cleared } = self.diving();
                least = on_foot.min(least.max(less_cleared(errand)).max(past_cleared(cleared)));
            }
        }
        if let Some(fires) =
            self.fires.as_ref().filter(|_| detail == Detail::Everything && !state.has_boots)
            && i64::from(fires.at(at))
                >= i64::from(state.life) + self.healing - state.healing_spent(self.map)
        {
            least = least.max(less_cleared(self.by_boots()));
        }
        least
    }
}
