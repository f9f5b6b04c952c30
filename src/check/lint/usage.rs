//! Who reads, sets and calls what, and where: one pass that all the warnings share.

use crate::check::nodes::Packed;
use crate::check::{FunctionId, Instruction, InstructionKind, Program, Scope, VariableId};
use crate::source::Span;

#[derive(Clone, Copy, Default)]
pub struct VariableUse {
    pub is_read: bool,
    pub is_set: bool,
    pub is_set_in_function: bool,
    /// A value that it is set to has a call in it, which may be all that the author wanted.
    pub takes_call: bool,
}

/// What a function does counts what those that it calls do.
#[derive(Clone, Copy, Default)]
pub struct FunctionUse {
    /// By anything but itself.
    pub is_called: bool,
    /// Calls, less those that are the whole operand of a `compute`.
    pub result_uses: isize,
    pub may_end_turn: bool,
    pub sets_globals: bool,
}

/// Offsets in the text, sorted, so that a span's share is found by bisection.
#[derive(Default)]
pub struct Places(Vec<u32>);

impl Places {
    pub fn any_in(&self, span: Span) -> bool {
        let first = self.0.partition_point(|at| (*at as usize) < span.start);
        self.0.get(first).is_some_and(|at| (*at as usize) < span.end)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

#[derive(Default)]
pub struct Usage {
    variables: Vec<VariableUse>,
    functions: Vec<FunctionUse>,
    sets: Vec<(VariableId, u32)>,
    pub calls: Places,
    /// Each `next`, and each call that may reach one.
    pub endings: Places,
    pub global_sets: Places,
    /// The calls that may set a global.
    pub changing_calls: Places,
}

impl Usage {
    pub fn of(program: &Program) -> Self {
        let mut usage = Self {
            variables: vec![VariableUse::default(); program.variables.len()],
            functions: vec![FunctionUse::default(); program.functions.len()],
            ..Self::default()
        };
        let mut calls = usage.note_expressions(program);
        calls.sort_unstable();
        usage.calls = Places(calls.iter().map(|(at, _)| *at).collect());
        for (index, block) in program.blocks().enumerate() {
            usage.note_block(program, block, (index < program.functions.len()).then_some(index));
        }
        usage.follow_calls(program, &calls);
        usage.sets.sort_unstable();
        usage.endings.0.sort_unstable();
        usage
    }

    /// Gives each call's place and function.
    fn note_expressions(&mut self, program: &Program) -> Vec<(u32, FunctionId)> {
        let mut calls = Vec::new();
        for node in &program.nodes.stored {
            match node.packed {
                Packed::Read(_, variable, _) => self.variables[variable.0 as usize].is_read = true,
                Packed::Call(_, function, _) => {
                    self.functions[function.0 as usize].result_uses += 1;
                    calls.push((Span::from(node.span).start as u32, function));
                }
                _ => {}
            }
        }
        calls
    }

    fn note_block(&mut self, program: &Program, block: &[Instruction], function: Option<usize>) {
        for instruction in block {
            let start = instruction.span.start as u32;
            match instruction.kind {
                InstructionKind::Set { variable, .. } => {
                    let used = &mut self.variables[variable.0 as usize];
                    used.is_set = true;
                    used.takes_call =
                        used.takes_call || (!used.is_read && self.calls.any_in(instruction.span));
                    let is_global = program.variable(variable).scope == Scope::Global;
                    self.global_sets.0.extend(is_global.then_some(start));
                    if let Some(function) = function.filter(|_| is_global) {
                        (used.is_set_in_function, self.functions[function].sets_globals) =
                            (true, true);
                    }
                    self.sets.push((variable, start));
                }
                InstructionKind::Next(_) => {
                    function
                        .into_iter()
                        .for_each(|function| self.functions[function].may_end_turn = true);
                    self.endings.0.push(start);
                }
                InstructionKind::Compute(operand) => {
                    if let Packed::Call(_, called, _) = program.nodes.stored[operand.index()].packed
                    {
                        self.functions[called.0 as usize].result_uses -= 1;
                    }
                }
                _ => instruction
                    .blocks()
                    .into_iter()
                    .for_each(|inner| self.note_block(program, inner, function)),
            }
        }
    }

    /// Passes what each function does on to its callers.
    fn follow_calls(&mut self, program: &Program, calls: &[(u32, FunctionId)]) {
        let mut edges = Vec::new();
        for &(at, FunctionId(called)) in calls {
            let (at, called) = (at as usize, called as usize);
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
            let FunctionUse { may_end_turn, sets_globals, .. } = self.functions[called];
            let first = edges.partition_point(|(other, _)| *other < called);
            for &(_, caller) in edges[first..].iter().take_while(|(other, _)| *other == called) {
                let own = &mut self.functions[caller];
                if (may_end_turn && !own.may_end_turn) || (sets_globals && !own.sets_globals) {
                    own.may_end_turn |= may_end_turn;
                    own.sets_globals |= sets_globals;
                    changed.push(caller);
                }
            }
        }
        for &(at, function) in calls {
            let called = self.function(function);
            self.endings.0.extend(called.may_end_turn.then_some(at));
            self.changing_calls.0.extend(called.sets_globals.then_some(at));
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

    /// Whether a call in a span may set a variable.
    pub fn calls_may_set(&self, variable: VariableId, span: Span) -> bool {
        self.variable(variable).is_set_in_function && self.changing_calls.any_in(span)
    }
}
