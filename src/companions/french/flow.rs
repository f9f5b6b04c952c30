//! What is known of a function's variables at one point of its flow.
//!
//! A branch is tried in place and then undone, so it costs what it changes, not what there is.

use std::collections::HashMap;

use super::tree::Name;
use super::types::{Type, Types};
use crate::companions::arena::Id;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct State {
    pub ty: Type,
    /// Some path comes here without setting it.
    pub may_be_unset: bool,
}

impl State {
    pub const UNSET: Self = Self { ty: Type::NEVER, may_be_unset: true };

    pub fn set(ty: Type) -> Self {
        Self { ty, may_be_unset: false }
    }

    /// Where two paths meet.
    pub fn join(self, other: Self, types: &mut Types) -> Self {
        types.spend(1);
        let may_be_unset = self.may_be_unset || other.may_be_unset;
        Self { ty: types.union(&[self.ty, other.ty]), may_be_unset }
    }
}

pub type States = HashMap<Id<Name>, State>;

#[derive(Clone, Copy)]
pub struct Mark(usize);

#[derive(Default)]
pub struct Flow {
    states: States,
    /// Each change, with the state that it replaced.
    trail: Vec<(Id<Name>, State)>,
}

impl Flow {
    pub fn get(&self, name: Id<Name>) -> State {
        self.states.get(&name).copied().unwrap_or(State::UNSET)
    }

    pub fn set(&mut self, name: Id<Name>, state: State) {
        let before = self.states.insert(name, state).unwrap_or(State::UNSET);
        if before != state {
            self.trail.push((name, before));
        }
    }

    /// Lets in another path, on which these variables have these states.
    pub fn admit(&mut self, others: &States, types: &mut Types) {
        for (name, other) in others {
            self.set(*name, self.get(*name).join(*other, types));
        }
    }

    pub fn names(&self) -> impl Iterator<Item = Id<Name>> {
        self.states.keys().copied()
    }

    pub fn mark(&self) -> Mark {
        Mark(self.trail.len())
    }

    /// The present state of each variable that has changed since the mark.
    pub fn changes(&self, Mark(mark): Mark, types: &mut Types) -> States {
        types.spend(2 * (self.trail.len() - mark));
        self.trail[mark..].iter().map(|(name, _)| (*name, self.get(*name))).collect()
    }

    pub fn undo(&mut self, Mark(mark): Mark) {
        self.states.extend(self.trail.drain(mark..).rev());
    }
}

/// The branches of a `si` that reach its end.
#[derive(Default)]
pub struct Meeting {
    paths: usize,
    /// With how many of the paths changed each variable.
    changes: HashMap<Id<Name>, (State, usize)>,
}

impl Meeting {
    pub fn add(&mut self, changes: States, types: &mut Types) {
        self.paths += 1;
        for (name, state) in changes {
            let (joined, paths) = self.changes.entry(name).or_insert((state, 0));
            (*joined, *paths) = (joined.join(state, types), *paths + 1);
        }
    }

    /// Tells whether any path came.
    pub fn close(self, flow: &mut Flow, types: &mut Types) -> bool {
        for (name, (state, paths)) in self.changes {
            let is_everywhere = paths == self.paths;
            flow.set(name, if is_everywhere { state } else { state.join(flow.get(name), types) });
        }
        self.paths > 0
    }
}
