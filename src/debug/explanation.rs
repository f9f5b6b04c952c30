//! One turn's guards, with the value that each of their parts had.

use std::collections::HashMap;
use std::sync::Arc;

use crate::check::{ClauseId, NodeId, NodeKind, Program, Scope};
use crate::language::{NEARBY_OFFSET, NEARBY_TYPE, Shape, Value};
use crate::source::Span;
use crate::vm::{Address, CancelToken, Decision, Fault, Halt, Machine, Observer, Pc};

/// The most sub-expressions of a guard that are listed.
const MAX_PARTS: usize = 200;

/// What became of a clause on one turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClauseVerdict {
    /// Its guard held, and its body ran.
    Fired,
    /// Its guard did not hold.
    False,
    /// Its guard had a fault.
    Faulted,
    /// An earlier clause won.
    NotReached {
        /// Whether its guard holds when tried on a copy. None when that gave no answer.
        would_hold: Option<bool>,
    },
}

impl ClauseVerdict {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fired => "fired",
            Self::False => "false",
            Self::Faulted => "fault",
            Self::NotReached { .. } => "not-reached",
        }
    }
}

/// A sub-expression of a guard.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subexpression {
    pub node: NodeId,
    /// Its depth in the guard: 0 for the whole guard.
    pub depth: usize,
    pub span: Span,
    /// Its value. None when the turn ended before it had one.
    pub value: Option<Value>,
    /// For `nearby[i, j]`, the values of i and j.
    pub nearby: Option<[i32; 2]>,
}

/// One turn, explained: each clause's verdict, and the values inside its guard.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub program: Arc<Program>,
    /// The verdict of each clause.
    pub verdicts: Vec<ClauseVerdict>,
    /// The clause in which the turn ended.
    pub clause: ClauseId,
    pub ending: Result<Decision, Box<Fault>>,
    /// The `next`, `done` or fault at which it ended.
    pub end_span: Span,
    /// Whether the guards' values are known. False when the program is too long for them to be
    /// followed.
    pub(super) has_values: bool,
    values: HashMap<NodeId, i32>,
}

/// An observer that records the values in guards, and pauses when a guard has been decided.
pub(super) struct GuardObserver<'a> {
    pub values: HashMap<NodeId, i32>,
    previous: Option<Pc>,
    /// The globals' cells that were written, with what they held.
    overwritten: HashMap<Address, i32>,
    cancel: &'a CancelToken,
}

impl Observer for GuardObserver<'_> {
    fn before_step(&mut self, machine: &Machine) -> bool {
        let code = machine.code();
        let Some(previous) = self.previous.replace(machine.pc()) else { return true };
        let before = code.site(previous);
        if before.scope != Scope::Global {
            return true;
        }
        if before.gives_value {
            self.values.extend(before.node.zip(machine.computed_by(previous)));
        }
        // The operation that takes the guard's value belongs to no expression.
        before.node.is_some() && !(before.gives_value && code.site(machine.pc()).node.is_none())
    }

    fn on_write(&mut self, machine: &Machine, address: Address) {
        if address.0 < machine.program().stream_length() {
            self.overwritten.entry(address).or_insert(machine.cells()[address.0]);
        }
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_set()
    }
}

impl<'a> GuardObserver<'a> {
    pub fn new(cancel: &'a CancelToken) -> Self {
        Self { values: HashMap::new(), previous: None, overwritten: HashMap::new(), cancel }
    }

    /// Runs one guard, whose side effects stay. An error tells how it ended the turn instead.
    pub fn try_guard(&mut self, machine: &mut Machine, clause: ClauseId) -> Result<bool, Halt> {
        let Some(guard) = machine.program().clause(clause).guard else { return Ok(true) };
        machine.skip_to_clause(clause);
        self.previous = None;
        match machine.run(self) {
            Halt::Paused if !self.cancel.is_set() => Ok(self.values.get(&guard) == Some(&1)),
            halt => Err(halt),
        }
    }

    /// Takes back the side effects of the guards tried so far.
    pub fn undo(&mut self, machine: &mut Machine) {
        machine.rewind();
        for (address, value) in self.overwritten.drain() {
            machine.stream_mut()[address.0] = value;
        }
    }
}

impl Explanation {
    /// Explains the turn that a machine is about to run. None when cancelled.
    pub fn new(start: &Machine, cancel: &CancelToken) -> Option<Self> {
        let program = start.code().program.clone();
        let mut real = start.clone();
        let ending = real.run(&mut cancel.clone()).ended()?;
        let clause = real.clause();
        let last = real.span(real.pc());
        let has_entered = real.has_entered_clause();
        let mut machine = start.clone();
        let mut watcher = GuardObserver::new(cancel);
        let has_values = start.code().can_be_stepped();
        let mut holds = |id| has_values.then(|| watcher.try_guard(&mut machine, id).ok())?;
        let verdict = |id: ClauseId| match (id.cmp(&clause), holds(id)) {
            (std::cmp::Ordering::Less, _) => ClauseVerdict::False,
            (std::cmp::Ordering::Equal, _) if ending.is_err() && !has_entered => {
                ClauseVerdict::Faulted
            }
            (std::cmp::Ordering::Equal, _) => ClauseVerdict::Fired,
            (std::cmp::Ordering::Greater, would_hold) => ClauseVerdict::NotReached { would_hold },
        };
        let verdicts = program.clause_ids().map(verdict).collect();
        (!cancel.is_set()).then_some(Self {
            program,
            verdicts,
            clause,
            ending,
            end_span: last,
            has_values,
            values: watcher.values,
        })
    }

    /// Explains the same turn with some sensed values or globals changed.
    pub fn what_if(
        start: &Machine,
        changes: &[(Address, i32)],
        cancel: &CancelToken,
    ) -> Option<Self> {
        let mut machine = start.clone();
        for (address, value) in changes {
            if let Some(cell) = machine.stream_mut().get_mut(address.0) {
                *cell = *value;
            }
        }
        Self::new(&machine, cancel)
    }

    pub fn verdict(&self, clause: ClauseId) -> ClauseVerdict {
        self.verdicts[clause.0 as usize]
    }

    /// The value that a sub-expression of a guard had.
    pub fn value(&self, node: NodeId) -> Option<Value> {
        Some(self.program.node(node).ty?.value(*self.values.get(&node)?))
    }

    /// For `nearby[i, j]`, the values of i and j.
    pub fn nearby(&self, node: NodeId) -> Option<[i32; 2]> {
        let NodeKind::Nearby([i, j]) = self.program.node(node).kind else { return None };
        Some([*self.values.get(&i)?, *self.values.get(&j)?])
    }

    /// The sensed values and globals that the guards read themselves, in the order of the text.
    pub fn cells_read(&self) -> Vec<Address> {
        let program = &self.program;
        let guards = program.clauses.iter().filter_map(|clause| clause.guard);
        let mut cells = Vec::new();
        for (_, node) in guards.flat_map(|guard| program.evaluation_order(guard)).take(MAX_PARTS) {
            let (start, shape) = match node.kind {
                NodeKind::Input(input) => (Address(input.offset()), Shape::Single),
                NodeKind::Nearby(_) => (Address(NEARBY_OFFSET), NEARBY_TYPE.shape),
                NodeKind::Read { variable, .. } => (
                    Address::global(program.variable(variable).offset),
                    program.variable(variable).ty.shape,
                ),
                _ => continue,
            };
            let indexes: Option<Vec<_>> =
                node.kind.operands().iter().map(|index| self.values.get(index).copied()).collect();
            let address = indexes
                .and_then(|indexes| shape.offset(&indexes))
                .map(|offset| Address(start.0 + offset));
            cells.extend(address.filter(|address| !cells.contains(address)));
        }
        cells
    }

    /// A guard and its sub-expressions, each before its operands. Literal operands are left out.
    pub fn subexpressions(&self, clause: ClauseId) -> Vec<Subexpression> {
        let mut pending = Vec::from_iter(self.program.clause(clause).guard.map(|guard| (guard, 0)));
        let mut parts = Vec::new();
        while let Some((id, depth)) = pending.pop().filter(|_| parts.len() < MAX_PARTS) {
            let node = self.program.node(id);
            if depth == 0 || !matches!(node.kind, NodeKind::Literal(_)) {
                parts.push(Subexpression {
                    node: id,
                    depth,
                    span: node.span,
                    value: self.value(id),
                    nearby: self.nearby(id),
                });
                pending
                    .extend(node.kind.operands().iter().rev().map(|operand| (*operand, depth + 1)));
            }
        }
        parts
    }
}
