//! What is known of a function's variables at one point of its flow.
//!
//! A branch is tried in place and then undone, so it costs what it changes, not what there is.

use std::collections::HashMap;

use super::tree::Name;
use super::types::{Type, TypeTable};
use crate::companions::ids::Id;

/// What is known of one variable at one point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct VariableState {
    pub ty: Type,
    /// Whether some path comes here without setting the variable.
    pub may_be_unset: bool,
}

impl VariableState {
    pub const UNSET: Self = Self { ty: Type::NEVER, may_be_unset: true };

    pub fn set(ty: Type) -> Self {
        Self { ty, may_be_unset: false }
    }

    /// The state where two paths meet.
    pub fn join(self, other: Self, types: &mut TypeTable) -> Self {
        types.spend_fuel(1);
        let may_be_unset = self.may_be_unset || other.may_be_unset;
        Self { ty: types.union(&[self.ty, other.ty]), may_be_unset }
    }
}

pub type VariableStates = HashMap<Id<Name>, VariableState>;

/// A position in a [`Flow`]'s undo log.
#[derive(Clone, Copy)]
pub struct Checkpoint(usize);

/// The states of a function's variables, with an undo log.
#[derive(Default)]
pub struct Flow {
    states: VariableStates,
    /// Each change, with the state that it replaced.
    undo_log: Vec<(Id<Name>, VariableState)>,
}

impl Flow {
    pub fn get(&self, name: Id<Name>) -> VariableState {
        self.states.get(&name).copied().unwrap_or(VariableState::UNSET)
    }

    pub fn set(&mut self, name: Id<Name>, state: VariableState) {
        let before = self.states.insert(name, state).unwrap_or(VariableState::UNSET);
        if before != state {
            self.undo_log.push((name, before));
        }
    }

    /// Joins in another path, on which these variables have these states.
    pub fn join_path(&mut self, others: &VariableStates, types: &mut TypeTable) {
        for (name, other) in others {
            self.set(*name, self.get(*name).join(*other, types));
        }
    }

    pub fn names(&self) -> impl Iterator<Item = Id<Name>> {
        self.states.keys().copied()
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.undo_log.len())
    }

    /// The current state of each variable that has changed since the checkpoint.
    pub fn changes(
        &self,
        Checkpoint(checkpoint): Checkpoint,
        types: &mut TypeTable,
    ) -> VariableStates {
        types.spend_fuel(2 * (self.undo_log.len() - checkpoint));
        self.undo_log[checkpoint..].iter().map(|(name, _)| (*name, self.get(*name))).collect()
    }

    pub fn rollback(&mut self, Checkpoint(checkpoint): Checkpoint) {
        self.states.extend(self.undo_log.drain(checkpoint..).rev());
    }
}

/// The join of the branches of a `si` that reach its end.
#[derive(Default)]
pub struct BranchJoin {
    paths: usize,
    /// Each changed variable's joined state, and how many of the paths changed it.
    changes: HashMap<Id<Name>, (VariableState, usize)>,
}

impl BranchJoin {
    pub fn add(&mut self, changes: VariableStates, types: &mut TypeTable) {
        self.paths += 1;
        for (name, state) in changes {
            let (joined, paths) = self.changes.entry(name).or_insert((state, 0));
            *joined = joined.join(state, types);
            *paths += 1;
        }
    }

    /// Applies the joined states to the flow. Returns whether any path reached the end.
    pub fn finish(self, flow: &mut Flow, types: &mut TypeTable) -> bool {
        for (name, (state, paths)) in self.changes {
            let is_everywhere = paths == self.paths;
            flow.set(name, if is_everywhere { state } else { state.join(flow.get(name), types) });
        }
        self.paths > 0
    }
}
