//! A* over whole states, dropping each state that another at its square dominates.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::bounds::{LowerBounds, healing_of};
use super::graph::{BoardGraph, add_distances};
use super::state::{COUNTED_ITEMS, SearchMode, State, item_slot};
use crate::game::{Position, rules};
use crate::language::{Action, Direction, Square, UsableItem};

/// The work charged for keeping a state, so that the limit on work bounds memory too.
const STATE_WORK: usize = 60;

/// How a search ended.
pub enum SearchResult {
    /// The best route. With [`SearchMode::Relaxed`], only the steps are listed, without the cuts.
    Best {
        turns: u32,
        actions: Vec<Action>,
    },
    NoRoute,
    GaveUp,
}

struct Node {
    state: State,
    turns: u32,
    /// The node before, and the action repeated since.
    from: Option<(usize, Action)>,
    is_dominated: bool,
}

/// One A* search for the shortest route.
pub struct Search<'a> {
    graph: &'a BoardGraph<'a>,
    bounds: &'a LowerBounds<'a>,
    mode: SearchMode,
    /// Whether life, and so boots, fruits and soda, can matter.
    burns: bool,
    /// The ennemi, when ammo and bonuses can matter.
    target: Option<Position>,
    nodes: Vec<Node>,
    at_square: HashMap<Position, Vec<usize>>,
    /// The open nodes: by least total, then nearest to the end, then with most life.
    pending: BinaryHeap<(Reverse<u32>, u32, i32, usize)>,
    work: usize,
}

impl<'a> Search<'a> {
    pub fn new(graph: &'a BoardGraph<'a>, bounds: &'a LowerBounds<'a>, mode: SearchMode) -> Self {
        let is_strict = mode == SearchMode::Exact;
        Self {
            graph,
            bounds,
            mode,
            burns: is_strict && bounds.has_fire(),
            target: graph.level.ennemi.filter(|_| is_strict),
            nodes: Vec::new(),
            at_square: HashMap::new(),
            pending: BinaryHeap::new(),
            work: 0,
        }
    }

    /// Searches for the best route of fewer than `limit` turns.
    pub fn run(mut self, limit: u32, most_work: usize) -> SearchResult {
        // A turn burns one life at most.
        self.burns &= self.graph.level.start_life.cast_unsigned() < limit;
        let state = State::start(self.graph.level);
        self.enqueue(Node { state, turns: 0, from: None, is_dominated: false }, limit);
        while let Some((_, turns, _, id)) = self.pending.pop() {
            let state = self.nodes[id].state.clone();
            if self.graph.board.get(state.at) == Square::Graal {
                return SearchResult::Best { turns, actions: self.actions_to(id) };
            }
            if self.work > most_work || self.graph.cancel.is_set() {
                return SearchResult::GaveUp;
            }
            if self.nodes[id].is_dominated {
                continue;
            }
            for action in Action::all() {
                if let Some((state, more)) = self.successor(&state, action) {
                    let turns = add_distances(turns, more);
                    let from = Some((id, action));
                    self.enqueue(Node { state, turns, from, is_dominated: false }, limit);
                }
            }
        }
        SearchResult::NoRoute
    }

    fn actions_to(&self, mut id: usize) -> Vec<Action> {
        let mut actions = Vec::new();
        while let Some((before, action)) = self.nodes[id].from {
            let turns = self.nodes[id].turns - self.nodes[before].turns;
            let times = if self.mode == SearchMode::Relaxed { 1 } else { turns as usize };
            actions.extend(std::iter::repeat_n(action, times));
            id = before;
        }
        actions.reverse();
        actions
    }

    fn enqueue(&mut self, node: Node, limit: u32) {
        let size = 1 + node.state.marks.len();
        self.work += size;
        let total = add_distances(node.turns, self.bounds.at(&node.state, self.mode));
        if total >= limit {
            return;
        }
        let mut rivals = self.at_square.remove(&node.state.at).unwrap_or_default();
        self.work += rivals.len() * size;
        if !rivals.iter().any(|rival| self.dominates(&self.nodes[*rival], &node)) {
            rivals.retain(|rival| {
                self.nodes[*rival].is_dominated = self.dominates(&node, &self.nodes[*rival]);
                !self.nodes[*rival].is_dominated
            });
            rivals.push(self.nodes.len());
            self.pending.push((Reverse(total), node.turns, node.state.life, self.nodes.len()));
            self.work += STATE_WORK + 2 * size;
            self.at_square.insert(node.state.at, rivals);
            self.nodes.push(node);
        } else {
            self.at_square.insert(node.state.at, rivals);
        }
    }

    /// Whether the first node can do all that the second can, and as soon.
    fn dominates(&self, first: &Node, second: &Node) -> bool {
        let one = &first.state;
        let other = &second.state;
        let is_as_fit = one.has_boots || (!other.has_boots && one.life >= other.life);
        if first.turns > second.turns
            || !is_as_fit
            || (other.can_dive && !one.can_dive)
            || one.ennemi_life > other.ennemi_life
        {
            return false;
        }
        let mut turns = first.turns;
        for (at, cuts) in other.marks.iter().filter(|(at, _)| self.graph.clearing_cost(*at) > 0) {
            let behind = cuts.saturating_sub(one.mark(*at));
            turns = add_distances(turns, behind);
            if turns > second.turns || (behind > 0 && !self.can_defer_cuts(one, *at)) {
                return false;
            }
        }
        // The other may still take the items that this one has taken.
        let mut needed = other.held;
        for (at, _) in one.marks.iter().filter(|(at, _)| other.mark(*at) == 0) {
            if let Some(slot) = item_slot(self.graph.board.get(*at)) {
                needed[slot] += COUNTED_ITEMS[slot].1;
            }
        }
        (0..COUNTED_ITEMS.len())
            .all(|slot| one.held[slot] >= needed[slot] || !self.matters(one, COUNTED_ITEMS[slot].0))
    }

    fn matters(&self, state: &State, item: Square) -> bool {
        match item {
            Square::Fruits | Square::Soda | Square::Boots => self.burns && !state.has_boots,
            Square::Ammo | Square::Bonus => self.target.is_some() && state.ennemi_life > 0,
            _ => false,
        }
    }

    /// Whether cutting these vines can wait until just before stepping on them. Not so if one may
    /// stand in fire by then, or if they stop a shot.
    fn can_defer_cuts(&self, state: &State, vines: Position) -> bool {
        let is_fire = |direction| self.graph.board.get(vines.step(direction)) == Square::Fire;
        let shields = |target: Position| {
            (target.x == vines.x || target.y == vines.y)
                && (target.distance(vines) as usize) < rules::SHOT_RANGE
        };
        !(self.matters(state, Square::Boots) && Direction::ALL.into_iter().any(is_fire)
            || self.matters(state, Square::Ammo) && self.target.is_some_and(shields))
    }

    /// The state after an action and the turns that it takes, unless it is useless or deadly.
    fn successor(&self, before: &State, action: Action) -> Option<(State, u32)> {
        let mut state = before.clone();
        let turns = match action {
            Action::Move(direction) => self.walk(&mut state, before.at.step(direction))?,
            Action::Shoot(direction)
                if before.count(Square::Ammo) > 0 && self.hits(before, direction) =>
            {
                state.add(Square::Ammo, -1);
                strike(&mut state, rules::SHOT_DAMAGE);
                1
            }
            Action::Use(item @ (UsableItem::Fruits | UsableItem::Soda))
                if before.count(item.square()) > 0 && self.matters(before, item.square()) =>
            {
                state.add(item.square(), -1);
                state.life = (state.life + healing_of(item.square()) as i32).min(rules::FULL_LIFE);
                1
            }
            _ => return None,
        };
        if self.matters(&state, Square::Boots) && self.graph.board.get(state.at) == Square::Fire {
            state.life -= rules::FIRE_DAMAGE;
        }
        (state.life > 0).then_some((state, turns))
    }

    fn walk(&self, state: &mut State, to: Position) -> Option<u32> {
        let square = self.graph.board.get(to);
        let mut turns = 1;
        match square {
            Square::Rock => return None,
            Square::Water if !state.can_dive => return None,
            Square::Ennemi if state.ennemi_life == 0 => {}
            Square::Ennemi if self.target.is_some() => {
                strike(state, rules::HIT_DAMAGE);
                return Some(1);
            }
            Square::Vines | Square::Ennemi if state.mark(to) < self.graph.clearing_cost(to) => {
                if !self.can_defer_cuts(state, to) {
                    state.set_mark(to, state.mark(to) + 1);
                    return Some(1);
                }
                turns += self.graph.clearing_cost(to) - state.mark(to);
                // With nothing left to fetch, no square is walked twice.
                let may_return = self.mode == SearchMode::Exact
                    || !(state.can_dive || self.bounds.kits.is_empty());
                if may_return {
                    state.set_mark(to, self.graph.clearing_cost(to));
                }
            }
            Square::Diving => state.can_dive = !self.bounds.kits.is_empty(),
            Square::Boots => state.has_boots = self.burns,
            item if self.matters(state, item) && state.mark(to) == 0 => {
                state.set_mark(to, 1);
                state.add(item, COUNTED_ITEMS[item_slot(item)?].1);
            }
            _ => {}
        }
        state.at = to;
        Some(turns)
    }

    /// Whether a shot would hit the ennemi.
    fn hits(&self, state: &State, direction: Direction) -> bool {
        let flight = std::iter::successors(Some(state.at), |at| Some(at.step(direction))).skip(1);
        let is_open = |at: &Position| match self.graph.board.get(*at) {
            Square::Rock => false,
            Square::Vines => state.mark(*at) == self.graph.clearing_cost(*at),
            _ => true,
        };
        let mut flight = flight.take(rules::SHOT_RANGE).take_while(is_open);
        state.ennemi_life > 0 && flight.any(|at| Some(at) == self.target)
    }
}

fn strike(state: &mut State, damage: i32) {
    let damage = damage + state.count(Square::Bonus) * rules::BONUS_ATTACK;
    state.ennemi_life = (state.ennemi_life - damage).max(0);
}
