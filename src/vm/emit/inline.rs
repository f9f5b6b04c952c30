//! Inlining: a call of a small function that calls no other is replaced by its body.

use super::{Emitter, Operand, frame};
use crate::check::{
    Function, FunctionId, InstructionKind, NodeKind, Program, Scope, VariableId, walk,
};
use crate::vm::bytecode::InlinedCall;
use crate::vm::layout::INLINED_SIZE;
use crate::vm::op::{Op, Reg};

/// What inlining may add to any program, in nodes and instructions.
const INLINING_BUDGET: usize = 20_000;

/// Which functions can be inlined, and how much more code inlining may add.
pub struct Inlining {
    /// For each function that can be inlined, its size.
    sizes: Vec<Option<usize>>,
    budget: usize,
}

impl Inlining {
    pub fn new(program: &Program) -> Self {
        let sizes = program.functions.iter().map(|function| size(program, function)).collect();
        Self { sizes, budget: INLINING_BUDGET }
    }

    /// Takes one more copy of this function out of the budget. False when it cannot be inlined, or
    /// does not fit.
    pub fn try_reserve(&mut self, function: FunctionId) -> bool {
        let left = self.sizes[function.0 as usize].and_then(|size| self.budget.checked_sub(size));
        left.inspect(|left| self.budget = *left).is_some()
    }
}

/// A function's size in variables, instructions and nodes. None when it is too large to inline, or
/// makes a call.
fn size(program: &Program, function: &Function) -> Option<usize> {
    let mut size = function.context.variables.len();
    for instruction in walk(&function.body) {
        size += 1;
        for (_, node) in instruction.expressions().flat_map(|root| program.evaluation_order(root)) {
            size += 1;
            if size > INLINED_SIZE || matches!(node.kind, NodeKind::Call { .. }) {
                return None;
            }
        }
    }
    (size <= INLINED_SIZE).then_some(size)
}

fn is_assigned(function: &Function, id: VariableId) -> bool {
    walk(&function.body)
        .any(|found| matches!(found.kind, InstructionKind::Set { variable, .. } if variable == id))
}

impl Emitter<'_> {
    /// Emits a function's body in place of its call. The arguments are the operands from `rank` on,
    /// and the result replaces them.
    pub(super) fn inline(&mut self, id: FunctionId, rank: usize) {
        let function = self.program.function(id);
        let own = self.temporary(rank);
        let mut spare = (own.0 + function.parameters.len().max(1) as u16..).map(Reg);
        let mut fresh = || spare.next().unwrap_or_default();
        let caller = self.push(Op::Inlined { cells: function.context.cells as u8 });
        let parameters = Vec::from_iter((rank..).zip(&function.parameters).map(|(rank, id)| {
            let storage = self
                .reuse_argument_register(rank, is_assigned(function, *id))
                .unwrap_or_else(&mut fresh);
            self.copy(self.operands[rank], storage);
            self.variable_registers[id.0 as usize] = Some(storage);
            storage
        }));
        for local in
            function.context.variables.iter().filter(|id| !function.parameters.contains(id))
        {
            let is_result = function.result == Some(*local);
            let to = if is_result && !parameters.contains(&own) { own } else { fresh() };
            self.variable_registers[local.0 as usize] = Some(to);
            if frame::always_sets(self.program, &function.body, *local).is_none() {
                self.push(Op::Literal { to, value: 0 });
            }
        }
        self.operands.truncate(rank);

        let waiting = std::mem::take(&mut self.operands);
        let outer = (self.first_temporary, self.scope, self.statement, self.node);
        self.first_temporary = fresh().index();
        self.scope = Scope::Function(id);
        let start = self.here();
        self.block(&function.body);
        let body = start..self.here();
        self.listing.inlined.push(InlinedCall { function: id, caller, body, parameters });
        (self.first_temporary, self.scope, self.statement, self.node) = outer;
        self.operands = waiting;

        if let Some(result) =
            function.result.and_then(|result| self.variable_registers[result.0 as usize])
        {
            self.redirect(result, own);
        }
        self.operands.push(Operand::Register(own));
    }

    /// The register that an argument is in already, if the parameter can live there.
    fn reuse_argument_register(&mut self, rank: usize, is_assigned: bool) -> Option<Reg> {
        match self.operands[rank] {
            Operand::Register(register) if register == self.temporary(rank) => Some(register),
            _ if is_assigned => None,
            // A global could change during the call. The caller's locals cannot.
            Operand::Register(register) => {
                (register.index() < self.first_temporary).then_some(register)
            }
            Operand::Constant(value) => {
                let register = self.pooled(value)?;
                self.operands[rank] = Operand::Register(register);
                Some(register)
            }
            Operand::Sum(..) => None,
        }
    }
}
