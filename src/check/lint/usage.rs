//! Where each variable is read and set, and each function called: one pass that all the lints
//! share.

use crate::check::nodes::PackedKind;
use crate::check::{FunctionId, Instruction, InstructionKind, Program, Scope, VariableId};
use crate::source::Span;

/// How a variable is used.
#[derive(Clone, Copy, Default)]
pub struct VariableUse {
    pub is_read: bool,
    pub is_set: bool,
    /// Whether it is set to a value with a call in it. The call may be all that the author wanted.
    pub is_set_from_call: bool,
}

/// How a function is used, and its effects, including those of the functions that it calls.
#[derive(Clone, Copy, Default)]
pub struct FunctionUse {
    /// Whether anything but itself calls it.
    pub is_called: bool,
    /// The number of its calls, less those that are the whole operand of a `compute`.
    pub result_uses: isize,
    pub may_end_turn: bool,
    pub sets: GlobalSet,
}

/// A bit set of globals. It may hold too many, since past 128 globals they share bits.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct GlobalSet(u128);

impl GlobalSet {
    pub fn of(program: &Program, id: VariableId) -> Self {
        Self(u128::from(program.variable(id).scope == Scope::Global) << (id.0 % u128::BITS))
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

/// Sorted offsets in the text. Those inside a span are found by binary search.
#[derive(Default)]
pub struct SortedOffsets(Vec<u32>);

impl SortedOffsets {
    pub fn any_in(&self, span: Span) -> bool {
        self.0.get(self.count_before(span.start)).is_some_and(|at| (*at as usize) < span.end)
    }

    fn count_before(&self, offset: usize) -> usize {
        self.0.partition_point(|at| (*at as usize) < offset)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// The reads, assignments and calls of a whole program.
#[derive(Default)]
pub struct Usage {
    variables: Vec<VariableUse>,
    functions: Vec<FunctionUse>,
    sets: Vec<(VariableId, u32)>,
    pub calls: SortedOffsets,
    /// The offsets of each `next`, and of each call that may reach one.
    pub turn_endings: SortedOffsets,
    pub all_sets: SortedOffsets,
    pub global_sets: SortedOffsets,
    /// The calls that may set a global.
    pub mutating_calls: SortedOffsets,
    /// The globals that each of `mutating_calls` may set.
    mutated_globals: Vec<GlobalSet>,
}

impl Usage {
    pub fn of(program: &Program) -> Self {
        let mut usage = Self {
            variables: vec![VariableUse::default(); program.variables.len()],
            functions: vec![FunctionUse::default(); program.functions.len()],
            ..Self::default()
        };
        let mut calls = usage.record_expressions(program);
        calls.sort_unstable();
        usage.calls = SortedOffsets(calls.iter().map(|(at, _)| *at).collect());
        for (index, block) in program.blocks().enumerate() {
            usage.record_block(program, block, (index < program.functions.len()).then_some(index));
        }
        usage.propagate_to_callers(program, &calls);
        usage.sets.sort_unstable();
        usage.turn_endings.0.sort_unstable();
        usage
    }

    /// Records reads and uses of results. Returns each call's offset and function.
    fn record_expressions(&mut self, program: &Program) -> Vec<(u32, FunctionId)> {
        let mut calls = Vec::new();
        for node in &program.nodes.stored {
            match node.packed {
                PackedKind::Read(_, variable, _) => {
                    self.variables[variable.0 as usize].is_read = true
                }
                PackedKind::Call(_, function, _) => {
                    self.functions[function.0 as usize].result_uses += 1;
                    calls.push((Span::from(node.span).start as u32, function));
                }
                _ => {}
            }
        }
        calls
    }

    fn record_block(&mut self, program: &Program, block: &[Instruction], function: Option<usize>) {
        for instruction in block {
            let start = instruction.span.start as u32;
            match instruction.kind {
                InstructionKind::Set { variable, .. } => {
                    let used = &mut self.variables[variable.0 as usize];
                    used.is_set = true;
                    used.is_set_from_call = used.is_set_from_call
                        || (!used.is_read && self.calls.any_in(instruction.span));
                    let global = GlobalSet::of(program, variable);
                    self.global_sets.0.extend((!global.is_empty()).then_some(start));
                    if let Some(function) = function {
                        self.functions[function].sets = self.functions[function].sets.union(global);
                    }
                    self.all_sets.0.push(start);
                    self.sets.push((variable, start));
                }
                InstructionKind::Next(_) => {
                    if let Some(function) = function {
                        self.functions[function].may_end_turn = true;
                    }
                    self.turn_endings.0.push(start);
                }
                InstructionKind::Compute(operand) => {
                    if let PackedKind::Call(_, called, _) =
                        program.nodes.stored[operand.index()].packed
                    {
                        self.functions[called.0 as usize].result_uses -= 1;
                    }
                }
                _ => {
                    for inner in instruction.blocks() {
                        self.record_block(program, inner, function);
                    }
                }
            }
        }
    }

    /// Propagates each function's effects to its callers.
    fn propagate_to_callers(&mut self, program: &Program, calls: &[(u32, FunctionId)]) {
        let mut edges = Vec::new();
        for &(at, FunctionId(called)) in calls {
            let at = at as usize;
            let called = called as usize;
            let around = program.functions.partition_point(|function| function.done.end <= at);
            let caller = program
                .functions
                .get(around)
                .is_some_and(|function| function.span.start < at)
                .then_some(around);
            self.functions[called].is_called |= caller != Some(called);
            edges.extend(caller.map(|caller| (called, caller)));
        }
        edges.sort_unstable();
        let mut changed: Vec<_> = (0..self.functions.len()).collect();
        while let Some(called) = changed.pop() {
            let FunctionUse { may_end_turn, sets, .. } = self.functions[called];
            let first = edges.partition_point(|(other, _)| *other < called);
            for &(_, caller) in edges[first..].iter().take_while(|(other, _)| *other == called) {
                let own = &mut self.functions[caller];
                if (may_end_turn && !own.may_end_turn) || own.sets.union(sets) != own.sets {
                    own.may_end_turn |= may_end_turn;
                    own.sets = own.sets.union(sets);
                    changed.push(caller);
                }
            }
        }
        for &(at, function) in calls {
            let called = self.function(function);
            self.turn_endings.0.extend(called.may_end_turn.then_some(at));
            if !called.sets.is_empty() {
                self.mutating_calls.0.push(at);
                self.mutated_globals.push(called.sets);
            }
        }
    }

    pub fn variable(&self, id: VariableId) -> VariableUse {
        self.variables[id.0 as usize]
    }

    pub fn function(&self, id: FunctionId) -> FunctionUse {
        self.functions[id.0 as usize]
    }

    /// How many `set`s of a variable stand in a span.
    pub fn sets_in(&self, variable: VariableId, span: Span) -> usize {
        let before =
            |offset: usize| self.sets.partition_point(|set| *set < (variable, offset as u32));
        before(span.end) - before(span.start)
    }

    /// The globals that the calls in a span may set.
    pub fn set_by_calls_in(&self, span: Span) -> GlobalSet {
        let calls = self.mutating_calls.count_before(span.start)
            ..self.mutating_calls.count_before(span.end);
        self.mutated_globals[calls].iter().copied().fold(GlobalSet::default(), GlobalSet::union)
    }
}
